"""Calls of the C interface in Python's terms: handles that free themselves, values, and exceptions."""

import ctypes
import operator
import os
import warnings
from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, NoReturn

from . import errors
from ._library import CValue, library, quick

if TYPE_CHECKING:
    from typing_extensions import Self

# The kinds of value, and of error, as the header numbers them.
NONE, FLAG, INTEGER, REAL, TEXT, BYTES, REALS = range(7)
DATA, TYPE, RANGE, SYSTEM, EMPTY, CUTOFFS, SERVER, BUG = range(1, 9)

# Python runs signal handlers only between calls, so this is how long Ctrl-C may go unnoticed.
WAIT_MILLISECONDS = 50


def check(error: int | None) -> None:
    """Raises what a function returned, if that is an error."""
    if error is None:
        return
    kind = quick.easel_error_kind(error)
    code = quick.easel_error_code(error)
    message = quick.easel_error_message(error).decode()
    quick.easel_error_free(error)
    if kind == SYSTEM:
        # Windows has numbers of its own, which go in the fourth place.
        raise OSError(code, message, None, code) if code else OSError(message)
    if kind == SERVER:
        raise errors.ServerError(code, message)
    if kind == CUTOFFS:
        raise errors.MissingCutoffs(message=message)
    if kind == BUG:
        raise errors.EaselError(code, message)
    raise {TYPE: TypeError, RANGE: IndexError, EMPTY: EOFError}.get(kind, ValueError)(message)


def c_string(text: str | bytes) -> bytes:
    if not isinstance(text, str | bytes):
        raise TypeError(f"expected str, found {type(text).__name__}")
    data = os.fsencode(text)
    if b"\0" in data:
        raise ValueError(f"{text!r} has a NUL in it")
    return data


def spell(options: dict[str, Any]) -> bytes:
    """Options as the words name=value. Those that are None are left out."""
    words = []
    for name, value in options.items():
        if value is None:
            continue
        if isinstance(value, bool):
            word = str(value).lower()
        elif isinstance(value, list | tuple | array):
            word = ",".join(map(str, value))
        else:
            word = str(value)
        # A blank would begin another option.
        if word.split() not in ([], [word]):
            raise errors.InvalidParameter(name, value)
        words.append(f"{name}={word}")
    return c_string(" ".join(words))


def take(value: CValue) -> Any:
    """The Python object for a value that the library gave, which is then freed."""
    kind = value.kind
    if kind == REAL:
        return value.real
    if kind == INTEGER:
        return value.integer
    if kind == FLAG:
        return bool(value.integer)
    if kind == NONE:
        return None
    size = value.size * (8 if kind == REALS else 1)
    # ctypes.string_at would do, but stops at 2 GiB.
    data = (ctypes.c_char * size).from_address(value.data).raw if size >> 31 else ctypes.string_at(value.data, size)
    quick.easel_value_clear(value)
    if kind == TEXT:
        return data.decode()
    return tuple(array("d", data)) if kind == REALS else data


def give(value: object) -> tuple[CValue, bytes]:
    """A value for the library, and the bytes that must be kept for as long as it is used."""
    if value is None:
        return CValue(NONE), b""
    if isinstance(value, bool):
        return CValue(FLAG, value), b""
    if isinstance(value, str | bytes):
        data = value.encode() if isinstance(value, str) else value
        kind, size = TEXT, len(data)
    elif isinstance(value, Iterable):
        numbers = array("d", value)
        data = numbers.tobytes()
        kind, size = REALS, len(numbers)
    else:
        raise TypeError(f"this attribute cannot be of type {type(value).__name__}")
    address = ctypes.cast(ctypes.c_char_p(data), ctypes.c_void_p)
    return CValue(kind, data=address, size=size), data


class Handle:
    """The one owner of an easel_object. It cannot be freed while a call that was given it is running."""

    __slots__ = ("_as_parameter_",)
    # Kept here, since the module's names may be gone by the time that Python frees its last objects.
    calls: ctypes.CDLL = quick

    def __init__(self, address: int) -> None:
        # ctypes passes this attribute in place of the handle.
        self._as_parameter_ = address

    def __del__(self) -> None:
        self.calls.easel_free(self._as_parameter_)

    def __reduce__(self) -> NoReturn:
        raise TypeError("an open file, a connection or a running search cannot be pickled or copied")

    def get(self, field: bytes) -> Any:
        value = CValue()
        check(self.calls.easel_get(self, field, value))
        return take(value)

    def set(self, field: bytes, value: object) -> None:
        c_value, _kept = give(value)
        check(self.calls.easel_set(self, field, c_value))

    def item(self, index: int) -> "Handle":
        return create(quick.easel_item, self, index)

    def derive(self, operation: str, **options: Any) -> "Handle":
        return create(library.easel_derive, self, operation.encode(), spell(options))

    def write(self, format: str, **options: Any) -> bytes:
        value = CValue()
        check(library.easel_write(self, c_string(format), spell(options), value))
        data: bytes = take(value)
        return data

    def equals(self, other: "Handle") -> bool:
        equal = ctypes.c_uint32()
        check(quick.easel_equal(self, other, equal))
        return bool(equal.value)


class Handles:
    """A C array of objects, which keeps them alive."""

    def __init__(self, handles: Sequence[Handle]) -> None:
        self.handles = tuple(handles)
        self.addresses = array("Q" if ctypes.sizeof(ctypes.c_void_p) == 8 else "I")
        self.addresses.extend(map(operator.attrgetter("_as_parameter_"), self.handles))
        self._as_parameter_, self.count = self.addresses.buffer_info()


def address_from(function: Callable[..., int | None], *arguments: object) -> int | None:
    """Calls a function whose answer is a new object, or NULL."""
    address = ctypes.c_void_p()
    check(function(*arguments, address))
    return address.value


def create(function: Callable[..., int | None], *arguments: object) -> Handle:
    """Calls a function whose answer is a new object."""
    address = address_from(function, *arguments)
    if address is None:
        raise errors.UnexpectedError(0, function.__name__)
    return Handle(address)


class Job:
    """Work that goes on in the library's threads. Leaving its `with` block cancels what is left of it.

    Waiting for it to be collected would not do: the traceback of a KeyboardInterrupt keeps it alive.
    """

    def __init__(self, function: Callable[..., int | None], *arguments: object) -> None:
        self._handle: Handle | None = create(function, *arguments)

    def __enter__(self) -> "Self":
        return self

    def __exit__(self, *details: object) -> None:
        self._handle = None

    def __iter__(self) -> Iterator[Handle]:
        while (address := self._next()) is not None:
            yield Handle(address)
        pass_on_warnings()

    def _next(self) -> int | None:
        ready = ctypes.c_uint32()
        while not ready.value:
            check(library.easel_wait(self._handle, WAIT_MILLISECONDS, ready))
        address = ctypes.c_void_p()
        check(library.easel_next(self._handle, address))
        return address.value

    def only_result(self) -> Handle:
        with self:
            (result,) = self
        return result


def pass_on_warnings() -> None:
    value = CValue()
    check(quick.easel_take_warnings(value))
    for line in (take(value) or "").splitlines():
        warnings.warn(line, errors.InputWarning, stacklevel=3)

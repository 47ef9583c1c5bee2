"""What the package's classes share: fields that live in the library, indexing, and pickling."""

import operator
from types import GenericAlias
from typing import TYPE_CHECKING, Any, Generic, SupportsIndex, TypeVar, overload

from . import _pickles
from ._native import Handle

if TYPE_CHECKING:
    from typing_extensions import Self

T = TypeVar("T")


class Subscriptable:
    """Lets annotations that were written for pyhmmer, such as `HMM[AA]`, be evaluated."""

    def __class_getitem__(cls, parameters: Any) -> GenericAlias:
        return GenericAlias(cls, parameters)


class Picklable:
    """Pickles as a version, the name of a public class, and plain data."""

    def _state(self) -> tuple[Any, ...]:
        raise TypeError(f"cannot pickle {type(self).__name__}")

    @classmethod
    def _restore(cls, *state: Any) -> Any:
        return cls(*state)

    def __reduce__(self) -> tuple[Any, ...]:
        ours = next(cls for cls in type(self).__mro__ if cls.__module__.startswith("easel_rs."))
        return _pickles.restore, (_pickles.FORMAT, ours.__name__, self._state())


class Wrapper(Picklable):
    """An object whose data are in the library."""

    _handle: Handle

    @classmethod
    def _of(cls, handle: Handle, **attributes: object) -> "Self":
        made = cls.__new__(cls)
        made._handle = handle
        for name, value in attributes.items():
            setattr(made, name, value)
        return made


class Copyable(Wrapper):
    def copy(self) -> "Self":
        """A copy that can be changed without changing this one."""
        made = self._of(self._handle.derive("copy"))
        vars(made).update(vars(self), _handle=made._handle)
        return made

    def __copy__(self) -> "Self":
        return self.copy()


class Field(Generic[T]):
    """An attribute that reads a field of the library's object."""

    def __init__(self, name: str, doc: str) -> None:
        self.name = name.encode()
        self.__doc__ = doc

    @overload
    def __get__(self, owner: None, cls: type) -> "Field[T]": ...
    @overload
    def __get__(self, owner: Wrapper, cls: type) -> T: ...
    def __get__(self, owner: Wrapper | None, cls: type) -> Any:
        return self if owner is None else owner._handle.get(self.name)

    def __set__(self, owner: Wrapper, value: T) -> None:
        raise AttributeError(f"this attribute of {type(owner).__name__} cannot be changed")


class Writable(Field[T]):
    """One that also writes it."""

    def __set__(self, owner: Wrapper, value: T) -> None:
        owner._handle.set(self.name, value)


class Flag(Writable[bool]):
    """One that takes anything with a truth value, such as NumPy's booleans."""

    def __set__(self, owner: Wrapper, value: bool) -> None:
        super().__set__(owner, bool(value))


def place_of(index: SupportsIndex, length: int) -> int:
    """The place from 0 that `index` means in a list of this length."""
    place = operator.index(index)
    if not -length <= place < length:
        raise IndexError("index out of range")
    return place % length


def expect(value: object, *classes: type) -> None:
    if not isinstance(value, classes):
        names = " or ".join(cls.__name__ for cls in classes)
        raise TypeError(f"expected {names}, found {type(value).__name__}")

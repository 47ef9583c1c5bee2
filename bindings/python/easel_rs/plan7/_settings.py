"""Attributes that become the library's options of the same names."""

import operator
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Generic, TypeVar, overload

from .._base import Picklable
from ..errors import InvalidParameter

if TYPE_CHECKING:
    from typing_extensions import Self

T = TypeVar("T")


class Setting(Generic[T]):
    """Checks the type of a value, or that it is one of some choices. The library checks ranges."""

    def __init__(self, convert: Callable[[str, Any], T], doc: str) -> None:
        self.convert = convert
        self.__doc__ = doc

    def __set_name__(self, cls: type, name: str) -> None:
        self.name = name

    @overload
    def __get__(self, owner: None, cls: type) -> "Setting[T]": ...
    @overload
    def __get__(self, owner: "Configured", cls: type) -> T: ...
    def __get__(self, owner: "Configured | None", cls: type) -> Any:
        return self if owner is None else owner._settings[self.name]

    def __set__(self, owner: "Configured", value: T) -> None:
        owner._settings[self.name] = self.convert(self.name, value)


class Configured(Picklable):
    """An object with Settings. Its pickled state is its positional arguments, and then those."""

    _settings: dict[str, Any]

    def _configure(self, **settings: Any) -> None:
        for name, value in settings.items():
            setattr(self, name, value)

    def copy(self) -> "Self":
        """A copy that can be changed without changing this one."""
        made: Self = self._restore(*self._state())
        return made

    __copy__ = copy

    @classmethod
    def _restore(cls, *state: Any) -> Any:
        *arguments, settings = state
        return cls(*arguments, **settings)


def real(name: str, value: Any) -> float:
    # float() would also take a string.
    if not hasattr(value, "__float__"):
        raise TypeError(f"{name} is a number, not {type(value).__name__}")
    return float(value)


def count(name: str, value: Any) -> int:
    number = operator.index(value)
    if number < 0:
        raise InvalidParameter(name, value, hint="0 or more")
    return number


def length(name: str, value: Any) -> int:
    number = operator.index(value)
    if number < 1:
        raise InvalidParameter(name, value, hint="1 or more")
    return number


def flag(name: str, value: Any) -> bool:
    return bool(value)


def optional(convert: Callable[[str, Any], T]) -> Callable[[str, Any], T | None]:
    return lambda name, value: None if value is None else convert(name, value)


def one_of(*choices: T) -> Callable[[str, Any], T]:
    def convert(name: str, value: Any) -> T:
        if value not in choices:
            raise InvalidParameter(name, value, choices=choices)
        return choices[choices.index(value)]

    return convert

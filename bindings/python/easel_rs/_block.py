"""A list that checks what is put into it."""

import sys
from collections.abc import Iterable, Iterator, MutableSequence
from typing import TYPE_CHECKING, Any, TypeVar, overload

from ._base import Picklable

if TYPE_CHECKING:
    from typing_extensions import Self

Item = TypeVar("Item")


class Block(Picklable, MutableSequence[Item]):
    """Its items are shared with whoever put them in, as a list's are."""

    def __init__(self, iterable: Iterable[Item] = ()) -> None:
        self._items = self._checked(iterable)

    def _check(self, item: object) -> None:
        raise NotImplementedError

    def _checked(self, items: Iterable[Item]) -> list[Item]:
        listed = list(items)
        for item in listed:
            self._check(item)
        return listed

    def _with(self, items: list[Any]) -> "Self":
        """A block like this one, of items that need no check."""
        made = object.__new__(type(self))
        vars(made).update(vars(self), _items=items)
        return made

    def copy(self) -> "Self":
        """Another block of the same items."""
        return self._with(self._items.copy())

    __copy__ = copy

    def __len__(self) -> int:
        return len(self._items)

    def __iter__(self) -> Iterator[Item]:
        return iter(self._items)

    @overload
    def __getitem__(self, index: int) -> Item: ...
    @overload
    def __getitem__(self, index: slice) -> "Self": ...
    def __getitem__(self, index: int | slice) -> Any:
        return self._with(self._items[index]) if isinstance(index, slice) else self._items[index]

    def __setitem__(self, index: int | slice, value: Any) -> None:
        if isinstance(index, slice):
            self._items[index] = self._checked(value)
        else:
            self._check(value)
            self._items[index] = value

    def __delitem__(self, index: int | slice) -> None:
        del self._items[index]

    def insert(self, index: int, value: Item) -> None:
        self._check(value)
        self._items.insert(index, value)

    def extend(self, values: Iterable[Item]) -> None:
        self._items.extend(self._checked(values))

    def clear(self) -> None:
        self._items.clear()

    def index(self, value: Any, start: int = 0, stop: int = sys.maxsize) -> int:
        self._check(value)
        return self._items.index(value, start, stop)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, type(self)):
            return NotImplemented
        return self._state() == other._state()

    def _state(self) -> tuple[Any, ...]:
        return (self._items,)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(map(repr, self._state()))})"

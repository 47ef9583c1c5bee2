"""Names in the order of their arrival."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from .._base import Picklable, expect


class KeyHash(Picklable, Mapping[str, int]):
    """Numbers names from 0. It holds the ranking for `TopHits.compare_ranking`."""

    def __init__(self, keys: Iterable[str] = ()) -> None:
        self._numbers: dict[str, int] = {}
        for key in keys:
            self.add(key)

    def add(self, key: str) -> int:
        """The number of a name, which is given the next if it is new."""
        expect(key, str)
        return self._numbers.setdefault(key, len(self._numbers))

    def clear(self) -> None:
        """Forgets all the names."""
        self._numbers.clear()

    def copy(self) -> "KeyHash":
        """Another with the same names."""
        return KeyHash(self)

    __copy__ = copy

    def __getitem__(self, key: str) -> int:
        return self._numbers[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._numbers)

    def __len__(self) -> int:
        return len(self._numbers)

    def _state(self) -> tuple[Any, ...]:
        return (list(self._numbers),)

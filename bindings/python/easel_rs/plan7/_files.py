"""Files of profiles."""

import os

from .._base import expect
from .._files import File, Source
from .._native import Handle
from ..easel._alphabet import NAMED, Alphabet, check_same
from ._hmm import HMM
from ._profile import OptimizedProfile


class HMMFile(File[HMM]):
    """Profiles from a path or a binary file object, in any of HMMER's formats, compressed or not.

    With `db`, the pressed copy of a file is read in its place, if there is one that can be trusted.
    """

    alphabet: Alphabet | None
    """That of the profiles: as given, or else the first one's, once that is read."""

    def __init__(self, file: Source, db: bool = True, *, alphabet: Alphabet | None = None) -> None:
        if alphabet is not None:
            expect(alphabet, Alphabet)
        self.alphabet = alphabet
        is_path = isinstance(file, str | bytes | os.PathLike)
        super().__init__("profiles", file, pressed=bool(db) if is_path else None)

    def _wrap(self, handle: Handle) -> HMM:
        found = NAMED[handle.get(b"alphabet")]
        self.alphabet = self.alphabet or found
        check_same(self.alphabet, found)
        return HMM._of(handle)

    def is_pressed(self) -> bool:
        """Whether it is read from a pressed copy."""
        return bool(self._open_reader().get(b"pressed") and self._options["pressed"])

    def optimized_profiles(self) -> "HMMPressedFile":
        """The pressed copy. It is a ValueError if there is none."""
        if self.name is None or not self.is_pressed():
            raise ValueError(f"{self!r} has not been pressed")
        return HMMPressedFile(self.name, alphabet=self.alphabet)


class HMMPressedFile(File[OptimizedProfile]):
    """A pressed database, by its name without `.h3m`. As the targets of a scan, it is streamed from the disk."""

    alphabet: Alphabet
    """That of the profiles."""

    def __init__(self, file: str | os.PathLike[str], *, alphabet: Alphabet | None = None) -> None:
        self._count: int | None = None
        super().__init__("profiles", os.fspath(file))
        if not self._open_reader().get(b"pressed"):
            raise ValueError(f"{self.name} has not been pressed, or has changed since")
        (first,) = self._read(1)
        self.alphabet = NAMED[first.get(b"alphabet")]
        check_same(alphabet or self.alphabet, self.alphabet)
        self.rewind()

    def _wrap(self, handle: Handle) -> OptimizedProfile:
        return OptimizedProfile._of(handle.derive("prepare"), L=400)

    def __len__(self) -> int:
        """How many profiles are left to read."""
        if self._count is None:
            self._count = int(self._open_reader().get(b"count"))
        return self._count - self._records_read

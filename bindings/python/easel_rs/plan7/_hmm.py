"""A profile HMM as probabilities."""

import enum
import time
from typing import IO, TYPE_CHECKING, Any

from .._base import Field, Writable, expect
from .._files import write_all
from ..easel import Alphabet
from ..errors import InvalidHMM, Unsupported
from ._profile import Background, Model, Profile, background_option, blank_profile, read_binary

if TYPE_CHECKING:
    from datetime import datetime

Matrix = tuple[tuple[float, ...], ...]


class Transitions(enum.IntEnum):
    """The columns of `HMM.transition_probabilities`: from and to the Match, Insert and Delete states."""

    MM = 0
    MI = 1
    MD = 2
    IM = 3
    II = 4
    DM = 5
    DD = 6


class HMM(Model):
    """A profile hidden Markov model. Its matrices are read-only copies, with a row for each node from 0 to M."""

    name = Writable[str]("name", "Its name, which should be one word.")
    accession = Writable[str | None]("accession", "A database's lasting identifier for it.")
    description = Writable[str | None]("description", "One line about it.")
    command_line = Writable[str | None]("commands", "The commands that made it, a line each.")
    consensus_accessibility = Field[str | None]("accessibility", "Each node's surface accessibility.")
    checksum = Field[int | None]("checksum", "That of the alignment that it was built from.")
    composition = Field[tuple[float, ...] | None]("composition", "The mean frequencies of the residues that it emits.")
    nseq = Field[int | None]("sequences", "How many sequences it was built from.")
    nseq_effective = Field[float | None]("effective_sequences", "How many independent ones those were counted as.")

    def __init__(self, alphabet: Alphabet, M: int, name: str) -> None:
        """One whose probabilities are all zero. Profiles to search with come from an HMMFile or a Builder."""
        self._handle = blank_profile(alphabet, M)
        self.name = name

    @property
    def creation_time(self) -> "datetime | None":
        """When it was built, if it says so in HMMER's way."""
        # Few programs ask, and the import takes as long as a small search.
        from datetime import datetime

        try:
            return datetime.strptime(self._handle.get(b"date") or "", "%a %b %d %H:%M:%S %Y")
        except ValueError:
            return None

    @creation_time.setter
    def creation_time(self, moment: "datetime | None") -> None:
        self._handle.set(b"date", None if moment is None else time.asctime(moment.timetuple()))

    def _matrix(self, field: bytes) -> Matrix:
        numbers = self._handle.get(field)
        width = len(numbers) // (self.M + 1)
        return tuple(numbers[start : start + width] for start in range(0, len(numbers), width))

    @property
    def match_emissions(self) -> Matrix:
        """The probability of each canonical residue in each match state. Node 0 has no such state, and zeros."""
        return self._matrix(b"match_emissions")

    @property
    def insert_emissions(self) -> Matrix:
        """The probability of each canonical residue in each insert state."""
        return self._matrix(b"insert_emissions")

    @property
    def transition_probabilities(self) -> Matrix:
        """The probability of each of the seven Transitions out of each node."""
        return self._matrix(b"transitions")

    def match_occupancy(self) -> tuple[float, ...]:
        """For each node from 0 to M, the probability that a path uses its match state."""
        shares: tuple[float, ...] = self._handle.get(b"occupancy")
        return shares

    def _against(self, background: Background, field: bytes) -> float:
        prepared = self._handle.derive("prepare", background=background_option(background, self.alphabet))
        bits: float = prepared.get(field)
        return bits

    def mean_match_information(self, background: Background) -> float:
        """How many bits less entropy the match states have than `background`, on average."""
        return self._against(background, b"information")

    def mean_match_relative_entropy(self, background: Background) -> float:
        """The expected score of a residue in a match state, in bits."""
        return self._against(background, b"relative_entropy")

    def mean_match_entropy(self) -> float:
        """The mean entropy of the match states, in bits."""
        bits: float = self._handle.get(b"entropy")
        return bits

    def renormalize(self) -> None:
        """Scales each state's probabilities to add up to 1."""
        self._handle = self._handle.derive("normalize")

    def set_composition(self) -> None:
        """Works out `composition` afresh."""
        self._handle = self._handle.derive("set_composition")

    def set_consensus(self, sequence: None = None) -> None:
        """Works out `consensus` afresh."""
        if sequence is not None:
            raise Unsupported("HMM.set_consensus from a sequence")
        self._handle = self._handle.derive("set_consensus")

    def validate(self, tolerance: float = 1e-4) -> None:
        """Raises InvalidHMM unless the probabilities of each state add up to 1, within `tolerance`."""
        try:
            self._handle.derive("validate", tolerance=float(tolerance))
        except ValueError as error:
            raise InvalidHMM(self, str(error)) from None

    def to_profile(
        self, background: Background | None = None, L: int = 400, multihit: bool = True, local: bool = True
    ) -> Profile:
        """Its scores against `background`, or the standard one."""
        profile = Profile(1, self.alphabet)
        profile.configure(self, Background(self.alphabet) if background is None else background, L, multihit, local)
        return profile

    def write(self, fh: IO[bytes], binary: bool = False) -> None:
        """Writes it to a binary file, in HMMER's text or binary format."""
        write_all(fh, self._handle.write("binary" if binary else "text"))

    def _state(self) -> tuple[Any, ...]:
        return (self._handle.write("binary"),)

    @classmethod
    def _restore(cls, *state: Any) -> "HMM":
        (data,) = state
        expect(data, bytes)
        return cls._of(read_binary(data))

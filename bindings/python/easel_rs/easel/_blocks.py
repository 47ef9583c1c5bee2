"""Lists of sequences of one kind."""

from collections.abc import Iterable, Mapping
from types import MappingProxyType
from typing import IO, Any, TypeVar

from .._base import expect
from .._block import Block
from ._alphabet import Alphabet, GeneticCode, check_same
from ._sequence import DigitalSequence, Sequence, TextSequence

S = TypeVar("S", bound=Sequence)


def by_name(sequences: Iterable[S]) -> Mapping[str, S]:
    """It is a KeyError if two have the same name."""
    index = {}
    for sequence in sequences:
        name = sequence.name
        if name in index:
            raise KeyError(f"two sequences are named {name!r}")
        index[name] = sequence
    return MappingProxyType(index)


class SequenceBlock(Block[S]):
    """What the two kinds of block share."""

    @property
    def indexed(self) -> Mapping[str, S]:
        """The sequences by name, as they are now. It is made anew each time, so keep it for many look-ups."""
        return by_name(self._items)

    def largest(self) -> S:
        """The longest sequence. It is a ValueError if there is none."""
        if not self._items:
            raise ValueError("the block is empty")
        return max(self._items, key=len)

    def total_length(self) -> int:
        """The residues of all the sequences."""
        return sum(map(len, self._items))

    def write(self, fh: IO[bytes]) -> None:
        """Writes them as FASTA to a binary file."""
        for sequence in self._items:
            sequence.write(fh)


class TextSequenceBlock(SequenceBlock[TextSequence]):
    """A list of sequences of letters."""

    def _check(self, item: object) -> None:
        expect(item, TextSequence)

    def digitize(self, alphabet: Alphabet) -> "DigitalSequenceBlock":
        """The same as codes."""
        return DigitalSequenceBlock(alphabet, (sequence.digitize(alphabet) for sequence in self._items))


class DigitalSequenceBlock(SequenceBlock[DigitalSequence]):
    """A list of sequences in one alphabet: the usual targets of a search."""

    def __init__(self, alphabet: Alphabet, iterable: Iterable[DigitalSequence] = ()) -> None:
        expect(alphabet, Alphabet)
        self._alphabet = alphabet
        super().__init__(iterable)

    @property
    def alphabet(self) -> Alphabet:
        """The alphabet of them all."""
        return self._alphabet

    def _check(self, item: Any) -> None:
        expect(item, DigitalSequence)
        check_same(self._alphabet, item._alphabet)

    def textize(self) -> TextSequenceBlock:
        """The same as capital letters."""
        return TextSequenceBlock(sequence.textize() for sequence in self._items)

    def translate(self, genetic_code: GeneticCode | None = None) -> "DigitalSequenceBlock":
        """The protein of each."""
        if genetic_code is not None or self._alphabet.is_amino():
            check_same((genetic_code or GeneticCode()).nucleotide_alphabet, self._alphabet)
        proteins = (sequence.translate(genetic_code) for sequence in self._items)
        return DigitalSequenceBlock(Alphabet.amino(), proteins)

    def _state(self) -> tuple[Any, ...]:
        return self._alphabet, self._items

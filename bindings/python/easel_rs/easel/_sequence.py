"""One sequence, as letters or as codes."""

from collections.abc import Mapping
from typing import IO, TYPE_CHECKING, Any, Literal, overload

from .._base import Copyable, Field, Subscriptable, Writable, expect
from .._files import write_all
from .._native import Handle, c_string
from ._alphabet import NAMED, Alphabet, Codes, GeneticCode, check_same, new_codes, new_letters

if TYPE_CHECKING:
    from typing_extensions import Self

LABELS = ("name", "description", "accession", "source")


class Sequence(Copyable):
    """What TextSequence and DigitalSequence share. A label that is absent is an empty string."""

    name = Writable[str]("name", "Its name, which should be one word.")
    accession = Writable[str]("accession", "A database's lasting identifier for it.")
    description = Writable[str]("description", "One line about it.")
    source = Writable[str]("source", "The name of the sequence that it was cut from.")
    L = Field[int]("length", "The number of residues.")

    def __init__(self) -> None:
        raise TypeError("make a TextSequence or a DigitalSequence")

    def _begin(self, handle: Handle, markups: Mapping[str, str] | None, **labels: str | None) -> None:
        self._handle = handle
        for field, text in labels.items():
            if text is not None:
                setattr(self, field, text)
        if markups is not None:
            self.residue_markups = markups

    @property
    def residue_markups(self) -> Mapping[str, str]:
        """A copy of its annotation by residue: for each tag, such as 'SS', one symbol a residue."""
        tags = self._handle.get(b"tracks").split()
        return {tag: self._handle.get(b"track:" + tag.encode()) for tag in tags}

    @residue_markups.setter
    def residue_markups(self, markups: Mapping[str, str]) -> None:
        changed = self._handle.derive("copy")
        for tag, symbols in {**dict.fromkeys(self.residue_markups), **markups}.items():
            changed.set(b"track:" + c_string(tag), symbols)
        self._handle = changed

    def __len__(self) -> int:
        return self.L

    def __buffer__(self, flags: int) -> memoryview:
        """From Python 3.12, this lets `memoryview` and NumPy take a read-only copy of the residues."""
        return memoryview(self._handle.get(b"residues"))

    def __eq__(self, other: object) -> bool:
        return self._handle.equals(other._handle) if isinstance(other, Sequence) else NotImplemented

    def __repr__(self) -> str:
        return f"<{type(self).__name__} name={self.name!r} L={self.L}>"

    def checksum(self) -> int:
        """A 32-bit hash of the residues."""
        value: int = self._handle.get(b"checksum")
        return value

    def clear(self) -> None:
        """Removes the residues and the labels."""
        self._handle = new_letters("")

    def write(self, fh: IO[bytes]) -> None:
        """Writes it as FASTA to a binary file."""
        write_all(fh, self._handle.write("fasta"))

    @overload
    def reverse_complement(self, inplace: Literal[False] = False) -> "Self": ...
    @overload
    def reverse_complement(self, inplace: Literal[True]) -> None: ...
    def reverse_complement(self, inplace: bool = False) -> Any:
        """The other strand. With `inplace`, this sequence becomes that, and nothing is returned."""
        other = self if inplace else self.copy()
        other._handle = self._handle.derive("reverse_complement")
        return None if inplace else other

    def _state(self) -> tuple[Any, ...]:
        labels = {field: getattr(self, field) for field in LABELS}
        return self._handle.get(b"alphabet"), self._handle.get(b"residues"), labels, self.residue_markups

    @classmethod
    def _restore(cls, *state: Any) -> "Sequence":
        alphabet, residues, labels, markups = state
        if alphabet is None:
            return TextSequence(sequence=residues, residue_markups=markups, **labels)
        return DigitalSequence(NAMED[alphabet], sequence=residues, residue_markups=markups, **labels)


class TextSequence(Sequence):
    """A sequence of letters, as a file spells them."""

    sequence = Field[str]("letters", "The letters.")

    def __init__(
        self,
        name: str | None = None,
        description: str | None = None,
        accession: str | None = None,
        sequence: str | None = None,
        source: str | None = None,
        residue_markups: Mapping[str, str] | None = None,
    ) -> None:
        handle = new_letters("" if sequence is None else sequence)
        self._begin(handle, residue_markups, name=name, description=description, accession=accession, source=source)

    def digitize(self, alphabet: Alphabet) -> "DigitalSequence":
        """The same as codes. A letter that the alphabet lacks is a ValueError."""
        expect(alphabet, Alphabet)
        return DigitalSequence._of(self._handle.derive("digitize", alphabet=alphabet.type), _alphabet=alphabet)


class DigitalSequence(Sequence, Subscriptable):
    """A sequence of an alphabet's codes, which is what a search needs."""

    _alphabet: Alphabet

    def __init__(
        self,
        alphabet: Alphabet,
        name: str | None = None,
        description: str | None = None,
        accession: str | None = None,
        sequence: Codes | None = None,
        source: str | None = None,
        residue_markups: Mapping[str, str] | None = None,
    ) -> None:
        handle = new_codes(alphabet, b"" if sequence is None else sequence)
        self._alphabet = alphabet
        self._begin(handle, residue_markups, name=name, description=description, accession=accession, source=source)

    @property
    def alphabet(self) -> Alphabet:
        """The alphabet of its codes."""
        return self._alphabet

    @property
    def sequence(self) -> memoryview:
        """A read-only copy of the codes, one byte each."""
        return memoryview(self._handle.get(b"residues"))

    def clear(self) -> None:
        """Removes the residues and the labels."""
        self._handle = new_codes(self._alphabet, b"")

    def textize(self) -> TextSequence:
        """The same as capital letters."""
        return TextSequence._of(self._handle.derive("textize"))

    def translate(self, genetic_code: GeneticCode | None = None) -> "DigitalSequence":
        """The protein that its whole codons spell, by the standard code unless given another."""
        code = GeneticCode() if genetic_code is None else genetic_code
        expect(code, GeneticCode)
        if genetic_code is not None or self._alphabet.is_amino():
            check_same(code.nucleotide_alphabet, self._alphabet)
        protein = self._handle.derive("translate", table=code.translation_table)
        return DigitalSequence._of(protein, _alphabet=code.amino_alphabet)


def wrap_sequence(handle: Handle, alphabet: Alphabet | None) -> Any:
    """A TextSequence if there is no alphabet, and else a DigitalSequence."""
    return TextSequence._of(handle) if alphabet is None else DigitalSequence._of(handle, _alphabet=alphabet)

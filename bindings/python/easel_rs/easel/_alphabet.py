"""The residues that sequences are made of."""

import operator
from collections.abc import Iterable
from typing import Any

from .._base import Field, Picklable, Wrapper, expect
from .._library import quick
from .._native import Handle, create
from ..errors import AlphabetMismatch

Codes = bytes | bytearray | memoryview | Iterable[int]


class Alphabet(Wrapper):
    """Gives each letter a small number, its *code*. The canonical residues come first, and then the gap."""

    _name: str

    symbols = Field[str]("symbols", "The letter of each code.")
    K = Field[int]("canonical", "The number of canonical residues.")

    def __init__(self) -> None:
        if type(self) is Alphabet:
            raise TypeError("use Alphabet.amino(), Alphabet.dna() or Alphabet.rna()")
        self._handle = create(quick.easel_new_alphabet, self._name.encode())

    @staticmethod
    def amino() -> "AA":
        """The twenty amino acids."""
        return AA()

    @staticmethod
    def dna() -> "DNA":
        """A, C, G and T."""
        return DNA()

    @staticmethod
    def rna() -> "RNA":
        """A, C, G and U."""
        return RNA()

    @property
    def type(self) -> str:
        """'amino', 'DNA' or 'RNA'."""
        return self._name

    @property
    def Kp(self) -> int:
        """The number of codes."""
        return len(self.symbols)

    @property
    def gap_index(self) -> int:
        """The code of a gap."""
        return self.K

    @property
    def gap_symbol(self) -> str:
        """The letter of a gap."""
        return self.symbols[self.K]

    def is_amino(self) -> bool:
        return self._name == "amino"

    def is_dna(self) -> bool:
        return self._name == "DNA"

    def is_rna(self) -> bool:
        return self._name == "RNA"

    def is_nucleotide(self) -> bool:
        return not self.is_amino()

    def encode(self, sequence: str) -> memoryview:
        """The codes of these letters. One that the alphabet lacks is a ValueError."""
        digital = new_letters(sequence).derive("digitize", alphabet=self._name)
        return memoryview(digital.get(b"residues"))

    def decode(self, sequence: Codes) -> str:
        """The letters of these codes."""
        letters: str = new_codes(self, sequence).get(b"letters")
        return letters

    def __eq__(self, other: object) -> bool:
        return self._name == other._name if isinstance(other, Alphabet) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._name)

    def __repr__(self) -> str:
        return f"{type(self).__name__}()"

    def _state(self) -> tuple[Any, ...]:
        return ()


class AA(Alphabet):
    """The alphabet of proteins."""

    _name = "amino"


class DNA(Alphabet):
    """The alphabet of DNA."""

    _name = "DNA"


class RNA(Alphabet):
    """The alphabet of RNA."""

    _name = "RNA"


NAMED: dict[str, Alphabet] = {alphabet.type: alphabet for alphabet in (AA(), DNA(), RNA())}


def check_same(expected: Alphabet, actual: Alphabet) -> None:
    if expected is not actual and expected != actual:
        raise AlphabetMismatch(expected, actual)


def new_letters(letters: str | bytes) -> Handle:
    expect(letters, str, bytes)
    data = letters.encode() if isinstance(letters, str) else letters
    return create(quick.easel_new_sequence, None, data, len(data))


def new_codes(alphabet: Alphabet, codes: Codes) -> Handle:
    expect(alphabet, Alphabet)
    if isinstance(codes, bytes | bytearray) or (isinstance(codes, memoryview) and codes.itemsize == 1):
        data = bytes(codes)
    else:
        # By items: the buffer of an array of wide integers is not its codes.
        data = bytes(iter(codes))
    return create(quick.easel_new_sequence, alphabet.type.encode(), data, len(data))


class GeneticCode(Picklable):
    """One of NCBI's tables for translating codons, by its number."""

    def __init__(
        self,
        translation_table: int = 1,
        *,
        nucleotide_alphabet: Alphabet = NAMED["DNA"],
        amino_alphabet: Alphabet = NAMED["amino"],
    ) -> None:
        check_same(NAMED["amino"], amino_alphabet)
        self.translation_table = operator.index(translation_table)
        self.nucleotide_alphabet = nucleotide_alphabet
        self.amino_alphabet = amino_alphabet
        # The library says whether there is such a table, and whether that alphabet has codons.
        self.translate(b"")

    def translate(self, sequence: Codes) -> memoryview:
        """The codes of the amino acids for whole codons."""
        bases = new_codes(self.nucleotide_alphabet, sequence)
        return memoryview(bases.derive("translate", table=self.translation_table).get(b"residues"))

    def __repr__(self) -> str:
        return f"GeneticCode({self.translation_table})"

    def _state(self) -> tuple[Any, ...]:
        return self.translation_table, self.nucleotide_alphabet

    @classmethod
    def _restore(cls, *state: Any) -> "GeneticCode":
        table, alphabet = state
        return cls(table, nucleotide_alphabet=alphabet)

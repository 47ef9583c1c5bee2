"""Multiple alignments."""

import io
import operator
from collections import abc
from collections.abc import Callable, Iterable, Mapping
from typing import IO, TYPE_CHECKING, Any, Literal, TypeVar, overload

from .._base import Copyable, Field, Subscriptable, Writable, expect, place_of
from .._files import File, write_all
from .._library import library
from .._native import Handle, Handles, create
from ..errors import InvalidParameter
from ._alphabet import NAMED, Alphabet, check_same
from ._blocks import by_name
from ._sequence import DigitalSequence, Sequence, TextSequence, wrap_sequence

if TYPE_CHECKING:
    from typing_extensions import Self

T = TypeVar("T")

FORMATS = (
    *("stockholm", "pfam", "a2m", "psiblast", "selex", "afa", "clustal", "clustallike", "phylip", "phylips"),
    *("a3m", "msf", "nexus"),
)
LABELS = ("name", "description", "accession", "author")


def checked_format(format: str | None, choices: tuple[str, ...]) -> str | None:
    if format is None:
        return None
    expect(format, str)
    if format.lower() not in choices:
        raise InvalidParameter("format", format, choices=choices)
    return format.lower()


class Rows(abc.Sequence[T]):
    """The rows of an alignment, each copied out when it is asked for."""

    def __init__(self, alignment: Handle, convert: Callable[[Handle], T]) -> None:
        self._alignment = alignment
        self._convert = convert

    def __len__(self) -> int:
        count: int = self._alignment.get(b"count")
        return count

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> list[T]: ...
    def __getitem__(self, index: int | slice) -> T | list[T]:
        if isinstance(index, slice):
            return [self[place] for place in range(len(self))[index]]
        return self._convert(self._alignment.item(place_of(index, len(self))))


class MSA(Copyable):
    """What TextMSA and DigitalMSA share. Its length is its number of columns."""

    _alphabet: Alphabet | None = None

    name = Writable[str | None]("name", "Its name, which a profile that is built from it takes.")
    accession = Writable[str | None]("accession", "A database's lasting identifier for it.")
    description = Writable[str | None]("description", "One line about it.")
    author = Writable[str | None]("author", "Who or what made it.")
    reference = Writable[str | None]("reference", "Stockholm's RF line, which has a gap in each insert column.")
    model_mask = Writable[str | None]("mask", "The MM line, which has an m in each masked column.")
    secondary_structure = Writable[str | None]("structure", "The SS_cons line.")
    surface_accessibility = Writable[str | None]("accessibility", "The SA_cons line.")
    posterior_probabilities = Writable[str | None]("posteriors", "The PP_cons line.")
    sequence_weights = Writable[abc.Sequence[float]]("weights", "The weight of each row. None resets them to 1.")
    _width = Field[int]("width", "The number of columns.")

    def __init__(self) -> None:
        raise TypeError("make a TextMSA or a DigitalMSA")

    def _begin(self, sequences: Iterable[Sequence], **labels: str | None) -> None:
        rows = Handles([sequence._handle for sequence in sequences])
        alphabet = None if self._alphabet is None else self._alphabet.type.encode()
        self._handle = create(library.easel_new_alignment, alphabet, rows, rows.count)
        if len(set(self.names)) < rows.count:
            raise ValueError("two rows have the same name")
        for field, text in labels.items():
            setattr(self, field, text)

    def _derive(self, operation: str, **options: Any) -> "Self":
        return self._of(self._handle.derive(operation, **options), _alphabet=self._alphabet)

    def _unaligned(self) -> Rows[Any]:
        return Rows(self._handle, lambda row: wrap_sequence(row.derive("ungap"), self._alphabet))

    @property
    def names(self) -> tuple[str, ...]:
        """The name of each row."""
        return tuple(self._handle.get(b"names").split("\n")) if self._handle.get(b"count") else ()

    @property
    def sequences(self) -> abc.Sequence[Sequence]:
        """Copies of the rows, without their gaps."""
        return self._unaligned()

    @property
    def indexed(self) -> Mapping[str, Sequence]:
        """`sequences` by name. It is made anew each time, so keep it for many look-ups."""
        return by_name(self.sequences)

    def __len__(self) -> int:
        return self._width

    def __eq__(self, other: object) -> bool:
        return self._handle.equals(other._handle) if isinstance(other, MSA) else NotImplemented

    def __repr__(self) -> str:
        return f"<{type(self).__name__} name={self.name!r} rows={len(self.sequences)} columns={len(self)}>"

    def checksum(self) -> int:
        """A 32-bit hash of the rows. That of a DigitalMSA is what its profile records."""
        value: int = self._handle.get(b"checksum")
        return value

    def select(self, sequences: Iterable[int] | None = None, columns: Iterable[int] | None = None) -> "Self":
        """The alignment of only these rows and columns, counted from 0, in their present order."""
        return self._derive("select", rows=indices(sequences), columns=indices(columns))

    def compute_weights(
        self, method: Literal["pb", "gsc", "blosum"] = "pb", max_identity: float = 0.62, **rules: float
    ) -> abc.Sequence[float]:
        """Sets and returns `sequence_weights`: by position, by a tree, or by clusters of this identity.

        `rules` decide the consensus columns. They are fragment_threshold, consensus_fraction, ignore_rf,
        sample, sample_threshold, sample_count, max_fragments and seed.
        """
        self._handle = self._handle.derive("weigh", method=method, max_identity=max_identity, **rules)
        return self.sequence_weights

    def write(self, fh: IO[bytes], format: str) -> None:
        """Writes it to a binary file, in a format such as 'stockholm', 'afa' or 'a2m'."""
        expect(format, str)
        write_all(fh, self._handle.write(checked_format(format, FORMATS) or ""))

    def _state(self) -> tuple[Any, ...]:
        # Stockholm keeps all annotation. But it rounds weights, and has rules for names and labels.
        alphabet = self._handle.get(b"alphabet")
        labels = {field: getattr(self, field) for field in LABELS}
        weights = self.sequence_weights if self._handle.get(b"weighted") else None
        if not self.names or not len(self):
            return alphabet, None, self.names, labels, weights
        plain = self._handle.derive("copy")
        plain.set(b"names", "\n".join(map(str, range(len(self.names)))))
        for field in (*LABELS, "weights"):
            plain.set(field.encode(), None)
        return alphabet, plain.write("pfam"), self.names, labels, weights

    @classmethod
    def _restore(cls, *state: Any) -> "MSA":
        alphabet, text, names, labels, weights = state
        if text is None:
            empty = TextMSA(sequences=[TextSequence(name=str(number)) for number in range(len(names))])
            handle = (empty if alphabet is None else empty.digitize(NAMED[alphabet]))._handle
        else:
            (handle,) = File[Any]("alignments", io.BytesIO(text), format="pfam", alphabet=alphabet)._read(1)
        if names:
            handle.set(b"names", "\n".join(names))
        for field, value in {**labels, "weights": weights}.items():
            handle.set(field.encode(), value)
        msa: MSA = wrap_alignment(handle, NAMED.get(alphabet))
        return msa


class TextMSA(MSA):
    """An alignment of letters."""

    def __init__(
        self,
        name: str | None = None,
        description: str | None = None,
        accession: str | None = None,
        sequences: Iterable[TextSequence] | None = None,
        author: str | None = None,
    ) -> None:
        """`sequences` are the rows, with their gaps. They must be equally long, and differently named."""
        rows = [] if sequences is None else list(sequences)
        for row in rows:
            expect(row, TextSequence)
        self._begin(rows, name=name, description=description, accession=accession, author=author)

    @property
    def alignment(self) -> abc.Sequence[str]:
        """The letters of each row, with its gaps."""
        return Rows(self._handle, lambda row: row.get(b"letters"))

    @property
    def sequences(self) -> abc.Sequence[TextSequence]:
        """Copies of the rows, without their gaps."""
        return self._unaligned()

    def digitize(self, alphabet: Alphabet) -> "DigitalMSA":
        """The same as codes. A letter that the alphabet lacks is a ValueError."""
        expect(alphabet, Alphabet)
        return DigitalMSA._of(self._handle.derive("digitize", alphabet=alphabet.type), _alphabet=alphabet)


class DigitalMSA(MSA, Subscriptable):
    """An alignment of an alphabet's codes, which is what a profile is built from."""

    _alphabet: Alphabet

    def __init__(
        self,
        alphabet: Alphabet,
        name: str | None = None,
        description: str | None = None,
        accession: str | None = None,
        sequences: Iterable[DigitalSequence] | None = None,
        author: str | None = None,
    ) -> None:
        """`sequences` are the rows, with their gaps. They must be equally long, and differently named."""
        expect(alphabet, Alphabet)
        rows = [] if sequences is None else list(sequences)
        for row in rows:
            expect(row, DigitalSequence)
            check_same(alphabet, row.alphabet)
        self._alphabet = alphabet
        self._begin(rows, name=name, description=description, accession=accession, author=author)

    @property
    def alphabet(self) -> Alphabet:
        """The alphabet of its codes."""
        return self._alphabet

    @property
    def alignment(self) -> abc.Sequence[memoryview]:
        """The codes of each row, with its gaps."""
        return Rows(self._handle, lambda row: memoryview(row.get(b"residues")))

    @property
    def sequences(self) -> abc.Sequence[DigitalSequence]:
        """Copies of the rows, without their gaps."""
        return self._unaligned()

    def textize(self) -> TextMSA:
        """The same as capital letters."""
        return TextMSA._of(self._handle.derive("textize"))

    def identity_filter(
        self,
        max_identity: float = 0.8,
        *,
        preference: Literal["conscover", "origorder", "random"] = "conscover",
        **rules: float,
    ) -> "DigitalMSA":
        """The rows that are left when no two may be this identical. `rules` are those of `compute_weights`."""
        return self._derive("filter", max_identity=max_identity, preference=preference, **rules)


def indices(places: Iterable[int] | None) -> list[int] | None:
    if places is None:
        return None
    listed = list(map(operator.index, places))
    if listed and min(listed) < 0:
        raise IndexError("rows and columns count from 0")
    return listed


def wrap_alignment(handle: Handle, alphabet: Alphabet | None) -> Any:
    """A TextMSA if there is no alphabet, and else a DigitalMSA."""
    return TextMSA._of(handle) if alphabet is None else DigitalMSA._of(handle, _alphabet=alphabet)

"""All the hits of one query."""

import ctypes
import io
from collections.abc import Iterable, Iterator, Sequence
from typing import IO, Any, Generic, Literal, TypeVar, overload

from .._base import Copyable, Field, Picklable, Wrapper, expect
from .._files import File, write_all
from .._library import library
from .._native import Handles, c_string, check, create, spell
from ..easel import MSA, Alphabet, DigitalSequence, KeyHash, TextSequence
from ..easel._alphabet import check_same
from ..easel._msa import wrap_alignment
from ..errors import InvalidParameter
from ._hit import Hit, SizedIterator
from ._profile import Model
from ._rows import Row, rows

Query = TypeVar("Query")

ORDERS = {"key": "key", "seqidx": "position"}
FORMATS = ("targets", "domains", "pfam", "tsv", "json", "gff", "bed", "report")


class Trace(Picklable):
    """The path of a sequence through its own profile, for `TopHits.to_msa`."""

    def __init__(self, length: int) -> None:
        self.M = length
        self.L = length

    @classmethod
    def from_sequence(cls, sequence: TextSequence | DigitalSequence) -> "Trace":
        """The path in which each residue matches the node of its own number."""
        expect(sequence, TextSequence, DigitalSequence)
        return cls(len(sequence))

    def _state(self) -> tuple[Any, ...]:
        return (self.L,)


class Evalue(Field[float]):
    """An E-value threshold. Where a score stands in for it, the library has none, and this is the default."""

    def __init__(self, name: str, default: float, doc: str) -> None:
        super().__init__(name, doc)
        self.default = default

    def __get__(self, owner: Wrapper | None, cls: type) -> Any:
        value = super().__get__(owner, cls)
        return self.default if value is None else value


class TopHits(Copyable, Sequence[Hit], Generic[Query]):
    """The hits of one query, the best first, with the thresholds and the size of its search."""

    _query: Query

    mode = Field[Literal["search", "scan"]]("mode", "Whether the hits are sequences or profiles.")
    Z = Field[float]("Z", "The number of comparisons behind E-values.")
    domZ = Field[float]("domZ", "The number of comparisons behind conditional E-values.")
    E = Evalue("E", 10.0, "The E-value up to which a hit is reported.")
    domE = Evalue("domE", 10.0, "The conditional E-value up to which a domain is reported.")
    incE = Evalue("incE", 0.01, "The E-value up to which a hit is included.")
    incdomE = Evalue("incdomE", 0.01, "The conditional E-value up to which a domain is included.")
    T = Field[float | None]("T", "The score that stands in for E, if one does.")
    domT = Field[float | None]("domT", "The score that stands in for domE, if one does.")
    incT = Field[float | None]("incT", "The score that stands in for incE, if one does.")
    incdomT = Field[float | None]("incdomT", "The score that stands in for incdomE, if one does.")
    bit_cutoffs = Field[str | None]("bit_cutoffs", "Which of the profiles' own cut-offs stand in for all those.")
    long_targets = Field[bool]("long_targets", "Whether each hit is one domain in a long nucleotide sequence.")
    strand = Field[str | None]("strand", "'watson' or 'crick', if only one strand was searched.")
    block_length = Field[int | None]("block_length", "How many bases of a long target were searched at a time.")
    searched_models = Field[int]("searched_profiles", "How many profiles were compared.")
    searched_nodes = Field[int]("searched_nodes", "Their nodes.")
    searched_sequences = Field[int]("searched_sequences", "How many sequences were compared.")
    searched_residues = Field[int]("searched_residues", "Their residues, on all the strands searched.")
    query_name = Field[str]("query", "The query's name.")
    query_accession = Field[str | None]("query_accession", "The query's accession.")
    query_length = Field[int]("query_length", "The query's nodes or residues.")
    _count = Field[int]("count", "The number of hits.")

    def __init__(self, query: Query) -> None:
        """No hits yet. Others can be merged into it."""
        expect(query, Model, DigitalSequence, TextSequence, MSA)
        assert isinstance(query, Wrapper)
        self._handle = query._handle.derive("no_hits")
        self._query = query

    @property
    def query(self) -> Query:
        """The very object that was searched with."""
        return self._query

    def __len__(self) -> int:
        return self._count

    @overload
    def __getitem__(self, index: int) -> Hit: ...
    @overload
    def __getitem__(self, index: slice) -> list[Hit]: ...
    def __getitem__(self, index: int | slice) -> Hit | list[Hit]:
        if isinstance(index, slice):
            return [Hit(self, place) for place in range(len(self))[index]]
        return Hit(self, index)

    def __iter__(self) -> Iterator[Hit]:
        for place in range(len(self)):
            yield Hit._of(self._handle.item(place), hits=self)

    def __repr__(self) -> str:
        return f"<TopHits query={self.query_name!r} hits={len(self)}>"

    @property
    def reported(self) -> SizedIterator[Hit]:
        """The hits that are reported."""
        return SizedIterator(hit for hit in self if hit.reported)

    @property
    def included(self) -> SizedIterator[Hit]:
        """The hits that are included."""
        return SizedIterator(hit for hit in self if hit.included)

    def rows(self) -> list[Row]:
        """A row for each reported domain, for `pandas.DataFrame` or `polars.DataFrame`."""
        return rows([self])

    def sort(self, by: Literal["key", "seqidx"] = "key") -> None:
        """Puts the best first, or goes by target and position. A Hit that you hold stays the same hit."""
        check(library.easel_sort(self._handle, order_named(by)))

    def is_sorted(self, by: Literal["key", "seqidx"] = "key") -> bool:
        """Whether the hits are in this order."""
        return bool(self._handle.get(b"sorted_by_" + order_named(by)))

    def merge(self, *others: "TopHits[Query]") -> "TopHits[Query]":
        """The hits that one search of all these searches' targets would have given.

        Sizes that were counted add up, and sizes that were set stay. It is a ValueError if the queries or
        the settings differ. Flags are set afresh by the thresholds.
        """
        for other in others:
            expect(other, TopHits)
            if other._query is not self._query and other._query != self._query:
                raise ValueError("hits of different queries cannot be merged")
        parts = Handles([hits._handle for hits in (self, *others)])
        return self._of(create(library.easel_merge, parts, parts.count), _query=self._query)

    def __add__(self, other: "TopHits[Query]") -> "TopHits[Query]":
        return self.merge(other) if isinstance(other, TopHits) else NotImplemented

    def compare_ranking(self, ranking: KeyHash) -> int:
        """Marks hits as new or dropped since a round that included these names, and counts the new.

        `ranking` then holds the names of the hits that are included now.
        """
        expect(ranking, KeyHash)
        names = (ctypes.c_char_p * len(ranking))(*map(c_string, ranking))
        new = ctypes.c_size_t()
        check(library.easel_compare_ranking(self._handle, names, len(names), new))
        ranking.clear()
        for hit in self.included:
            ranking.add(hit.name)
        return new.value

    def to_msa(
        self,
        alphabet: Alphabet,
        sequences: Iterable[TextSequence | DigitalSequence] | None = None,
        traces: Iterable[Trace] | None = None,
        *,
        trim: bool = False,
        digitize: bool = False,
        all_consensus_cols: bool = False,
    ) -> MSA:
        """The included domains as one alignment. It is a ValueError if there are none.

        `sequences`, each with its Trace, come first. With `all_consensus_cols`, a node gets a column even
        if no row has a residue there.
        """
        expect(alphabet, Alphabet)
        first = Handles([sequence._handle for sequence in with_traces(alphabet, sequences or (), traces or ())])
        flags = {"trim": bool(trim), "digitize": bool(digitize), "all_consensus_cols": bool(all_consensus_cols)}
        options = spell({"alphabet": alphabet.type, **flags})
        handle = create(library.easel_align_hits, self._handle, first, first.count, options)
        msa: MSA = wrap_alignment(handle, alphabet if digitize else None)
        return msa

    def write(self, fh: IO[bytes], format: str = "targets", header: bool = True) -> None:
        """Writes the reported hits to a binary file.

        The formats 'targets', 'domains' and 'pfam' are HMMER's tables, and 'report' is its main output.
        There are also 'tsv', 'json', 'gff' and 'bed', each with a line for each domain.
        """
        if format not in FORMATS:
            raise InvalidParameter("format", format, choices=FORMATS)
        write_all(fh, self._handle.write(format, header=None if format == "report" else bool(header)))

    def _state(self) -> tuple[Any, ...]:
        return self._query, self._handle.write("saved")

    @classmethod
    def _restore(cls, *state: Any) -> "TopHits[Any]":
        query, saved = state
        (handle,) = File[Any]("hits", io.BytesIO(saved))._read(1)
        return cls._of(handle, _query=query)


def order_named(by: str) -> bytes:
    if by not in ORDERS:
        raise InvalidParameter("by", by, choices=list(ORDERS))
    return ORDERS[by].encode()


def with_traces(
    alphabet: Alphabet, sequences: Iterable[TextSequence | DigitalSequence], traces: Iterable[Trace]
) -> Iterator[DigitalSequence]:
    """The sequences as codes, once each is known to have a trace that fits."""
    for sequence, trace in zip(sequences, traces, strict=True):
        expect(sequence, TextSequence, DigitalSequence)
        expect(trace, Trace)
        if trace.L != len(sequence):
            raise ValueError(f"the trace for {sequence.name} is of another length")
        digital = sequence.digitize(alphabet) if isinstance(sequence, TextSequence) else sequence
        check_same(alphabet, digital.alphabet)
        yield digital

"""A hit, its domains, and their alignments. Each is a view that keeps its results alive."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, Literal, TypeVar, overload

from .._base import Field, Flag, Picklable, Wrapper, Writable, place_of

if TYPE_CHECKING:
    from ._hits import TopHits

T = TypeVar("T")


class SizedIterator(Iterator[T]):
    """An iterator whose length is the number of items that it has left."""

    def __init__(self, items: Iterable[T]) -> None:
        self._left = list(items)
        self._left.reverse()

    def __len__(self) -> int:
        return len(self._left)

    def __next__(self) -> T:
        if not self._left:
            raise StopIteration
        return self._left.pop()


class Hit(Wrapper):
    """A target that matched: a sequence in a search, a profile in a scan.

    Its flags can be changed. Whichever is set last, an included hit is reported, a dropped one is not
    included, and a duplicate is not reported.
    """

    hits: "TopHits[Any]"
    """The results that it is one of."""

    name = Writable[str]("name", "The target's name.")
    accession = Writable[str | None]("accession", "The target's accession.")
    description = Writable[str | None]("description", "The target's description.")
    length = Field[int]("length", "The target's residues or nodes.")
    score = Field[float]("score", "The score in bits, over all domains.")
    pre_score = Field[float]("pre_score", "The score before the correction for biased composition.")
    sum_score = Field[float]("sum_score", "The score as the sum of the envelopes'.")
    bias = Field[float]("bias", "The bits that were taken off for biased composition.")
    evalue = Field[float]("evalue", "How many hits this good chance would give in this search.")
    pvalue = Field[float]("pvalue", "The probability that one unrelated target scores as well.")
    reported = Flag("reported", "Whether tables show it.")
    included = Flag("included", "Whether it is taken as significant, and so goes into alignments.")
    dropped = Flag("dropped", "Whether it is kept out of the next round of an iteration.")
    new = Flag("new", "Whether the round before did not include it.")
    duplicate = Flag("duplicate", "Whether a better hit covers the same place of a long target.")

    def __init__(self, hits: "TopHits[Any]", index: int) -> None:
        self._handle = hits._handle.item(place_of(index, len(hits)))
        self.hits = hits

    @property
    def domains(self) -> "Domains":
        """Its domains, in the order of the sequence."""
        return Domains(self)

    @property
    def best_domain(self) -> "Domain":
        """The domain with the highest score."""
        return Domain(self, self._handle.get(b"best_domain"))

    def __eq__(self, other: object) -> bool:
        return self._identity() == other._identity() if isinstance(other, Hit) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._identity())

    def _identity(self) -> tuple[int, int]:
        return id(self.hits), self._handle.get(b"number")

    def __repr__(self) -> str:
        return f"<Hit name={self.name!r} score={self.score:.1f} evalue={self.evalue:.2g}>"

    def _state(self) -> tuple[Any, ...]:
        return self.hits, self._handle.get(b"place")


class Domains(Picklable, Sequence["Domain"]):
    """The domains of one hit."""

    def __init__(self, hit: Hit) -> None:
        self.hit = hit

    def __len__(self) -> int:
        count: int = self.hit._handle.get(b"count")
        return count

    @overload
    def __getitem__(self, index: int) -> "Domain": ...
    @overload
    def __getitem__(self, index: slice) -> "list[Domain]": ...
    def __getitem__(self, index: int | slice) -> "Domain | list[Domain]":
        if isinstance(index, slice):
            return [Domain(self.hit, place) for place in range(len(self))[index]]
        return Domain(self.hit, index)

    def __iter__(self) -> Iterator["Domain"]:
        return iter(self[:])

    @property
    def reported(self) -> SizedIterator["Domain"]:
        """Those that are reported."""
        return SizedIterator(domain for domain in self if domain.reported)

    @property
    def included(self) -> SizedIterator["Domain"]:
        """Those that are included."""
        return SizedIterator(domain for domain in self if domain.included)

    def _state(self) -> tuple[Any, ...]:
        return (self.hit,)


class Domain(Wrapper):
    """A stretch of a sequence that matches a profile once. Coordinates count from 1, and include both ends."""

    hit: Hit
    """The hit that it is part of."""

    env_from = Field[int]("env_from", "The first residue of the envelope, in which nearly all likely alignments lie.")
    env_to = Field[int]("env_to", "The last residue of the envelope.")
    strand = Field[Literal["+", "-"] | None]("strand", "The strand, in a search of long targets.")
    score = Field[float]("score", "The score in bits, as if this were the only domain.")
    bias = Field[float]("bias", "The bits that were taken off for biased composition.")
    correction = Field[float]("correction", "The bits that the envelope scores under its own composition.")
    envelope_score = Field[float]("envelope_score", "The Forward score of the envelope, in bits.")
    c_evalue = Field[float]("c_evalue", "The E-value given that the hit is real.")
    i_evalue = Field[float]("i_evalue", "The E-value as if this were the only domain.")
    pvalue = Field[float]("pvalue", "The probability that one unrelated target scores as well.")
    accuracy = Field[float]("accuracy", "The mean probability that a residue of the envelope is aligned rightly.")
    reported = Flag("reported", "Whether tables show it.")
    included = Flag("included", "Whether it is taken as significant.")

    def __init__(self, hit: Hit, index: int) -> None:
        self._place = place_of(index, hit._handle.get(b"count"))
        self._handle = hit._handle.item(self._place)
        self.hit = hit

    @property
    def alignment(self) -> "Alignment":
        """Its most accurate alignment."""
        return Alignment(self)

    def __eq__(self, other: object) -> bool:
        return self._state() == other._state() if isinstance(other, Domain) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._state())

    def __repr__(self) -> str:
        return f"<Domain {self.env_from}..{self.env_to} score={self.score:.1f} i_evalue={self.i_evalue:.2g}>"

    def _state(self) -> tuple[Any, ...]:
        return self.hit, self._place


class Alignment(Wrapper):
    """A profile and a sequence, column by column. In a scan too, the `target` is the sequence."""

    domain: Domain
    """The domain that it aligns."""

    hmm_name = Field[str]("hmm_name", "The profile's name.")
    hmm_accession = Field[str]("hmm_accession", "The profile's accession, or an empty string.")
    hmm_from = Field[int]("hmm_from", "The first aligned node.")
    hmm_to = Field[int]("hmm_to", "The last aligned node.")
    hmm_length = Field[int]("hmm_length", "The profile's nodes.")
    hmm_coverage = Field[float]("hmm_coverage", "The share of the nodes from the first aligned to the last.")
    hmm_sequence = Field[str]("hmm_sequence", "The profile's consensus, with a dot at each insertion.")
    target_name = Field[str]("target_name", "The sequence's name.")
    target_from = Field[int]("target_from", "The first aligned residue.")
    target_to = Field[int]("target_to", "The last aligned residue: below the first on the bottom strand.")
    target_length = Field[int]("target_length", "The sequence's residues.")
    target_coverage = Field[float]("target_coverage", "The share of the sequence that is aligned.")
    target_sequence = Field[str]("target_sequence", "The residues: small letters are inserted, and dashes deleted.")
    identity_sequence = Field[str]("identity_sequence", "The letter where the two agree, and + for a good score.")
    identity = Field[float]("identity", "The share of the columns in which the two agree.")
    posterior_probabilities = Field[str]("posteriors", "How sure each residue's place is, from 0 to 9 and *.")

    def __init__(self, domain: Domain) -> None:
        self._handle = domain._handle
        self.domain = domain

    def __len__(self) -> int:
        return len(self.hmm_sequence)

    def __str__(self) -> str:
        """Its lines as a report shows them, unbroken."""
        # A report has a blank line after each alignment.
        return self._handle.write("report", width=0).decode(errors="replace").removesuffix("\n")

    def _state(self) -> tuple[Any, ...]:
        return (self.domain,)

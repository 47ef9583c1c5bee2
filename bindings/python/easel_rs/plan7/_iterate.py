"""Iterated search."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from .._base import expect
from .._library import library
from .._native import Handle, address_from, create
from ..easel import DigitalMSA, DigitalSequence
from ..easel._alphabet import check_same
from ._builder import Builder
from ._hits import TopHits
from ._hmm import HMM
from ._profile import Background

SelectHits = Callable[[TopHits[HMM]], object]


class IterationResult(NamedTuple):
    """One round: its profile, what that found, and the alignment that the next profile is built from."""

    hmm: HMM
    hits: TopHits[HMM]
    msa: DigitalMSA
    converged: bool
    iteration: int


class IterativeSearch(Iterator[IterationResult]):
    """The rounds of a search as jackhmmer makes them, until one adds nothing. That may be never: set a limit.

    `select_hits` is given each round's hits before they are aligned, and may change their flags.
    """

    def __init__(
        self,
        search: Callable[[HMM], TopHits[HMM]],
        builder: Builder,
        query: DigitalSequence | HMM,
        select_hits: SelectHits | None = None,
        background: Background | None = None,
    ) -> None:
        expect(builder, Builder)
        expect(query, DigitalSequence, HMM)
        check_same(builder.alphabet, query.alphabet)
        self.builder = builder
        self.query = query
        self.select_hits = select_hits
        self.background = background
        self._search = search
        self._handle = create(library.easel_new_iteration, query._handle)
        # The profile of a round that was interrupted waits here to be tried again.
        self._hmm: HMM | None = None

    @property
    def iteration(self) -> int:
        """How many rounds have been done."""
        return int(self._handle.get(b"rounds"))

    @property
    def converged(self) -> bool:
        """Whether the last one added nothing."""
        return bool(self._handle.get(b"converged"))

    def __next__(self) -> IterationResult:
        if self._hmm is None:
            address = address_from(library.easel_begin_round, self._handle, self.builder._native(self.background))
            if address is None:
                raise StopIteration
            self._hmm = HMM._of(Handle(address))
        hmm = self._hmm
        hits: TopHits[Any] = self._search(hmm)
        if self.select_hits is not None:
            self.select_hits(hits)
        self._hmm = None
        msa = DigitalMSA._of(create(library.easel_end_round, self._handle, hits._handle), _alphabet=hmm.alphabet)
        return IterationResult(hmm, hits, msa, self.converged, self.iteration)

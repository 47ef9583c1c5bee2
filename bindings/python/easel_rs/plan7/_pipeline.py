"""The settings of a search, and searches with one query."""

from collections.abc import Iterable, Sequence
from typing import Any, TypeVar

from .._base import Subscriptable, expect
from .._library import library
from .._native import Handle, Handles, Job, spell
from ..easel import Alphabet, DigitalMSA, DigitalSequence, DigitalSequenceBlock, SequenceFile
from ..easel._alphabet import check_same
from ..errors import AlphabetMismatch
from ._builder import Builder
from ._files import HMMPressedFile
from ._hits import TopHits
from ._hmm import HMM
from ._iterate import IterativeSearch, SelectHits
from ._profile import Background, Model, OptimizedProfileBlock, background_option
from ._settings import Configured, Setting, count, flag, length, one_of, optional, real

ProfileQuery = TypeVar("ProfileQuery", bound=Model)
Sequences = Iterable[DigitalSequence]


class Pipeline(Configured, Subscriptable):
    """The thresholds and filters of a search. Its own searches use one thread, and let go of the GIL."""

    _mode = b"search"

    E = Setting(real, "Hits are reported up to this E-value.")
    domE = Setting(real, "Domains are reported up to this conditional E-value.")
    incE = Setting(real, "Hits are included up to this E-value.")
    incdomE = Setting(real, "Domains are included up to this conditional E-value.")
    T = Setting(optional(real), "A score in bits, in place of E.")
    domT = Setting(optional(real), "A score in bits, in place of domE.")
    incT = Setting(optional(real), "A score in bits, in place of incE.")
    incdomT = Setting(optional(real), "A score in bits, in place of incdomE.")
    bit_cutoffs = Setting(one_of("gathering", "trusted", "noise", None), "A profile's own, in place of all those.")
    Z = Setting(optional(real), "The number of comparisons for E-values, if not the number of targets.")
    domZ = Setting(optional(real), "The same for conditional E-values, if not the number of reported hits.")
    F1 = Setting(real, "The P-value that the ungapped filter lets through.")
    F2 = Setting(real, "The P-value that the Viterbi filter lets through.")
    F3 = Setting(real, "The P-value that the Forward filter lets through.")
    bias_filter = Setting(flag, "Whether the filters allow for biased composition.")
    null2 = Setting(flag, "Whether scores are corrected for biased composition.")
    seed = Setting(count, "The seed for sampling alignments; 0 for an arbitrary one.")

    def __init__(
        self,
        alphabet: Alphabet,
        background: Background | None = None,
        *,
        bias_filter: bool = True,
        null2: bool = True,
        seed: int = 42,
        Z: float | None = None,
        domZ: float | None = None,
        F1: float = 0.02,
        F2: float = 1e-3,
        F3: float = 1e-5,
        E: float = 10.0,
        T: float | None = None,
        domE: float = 10.0,
        domT: float | None = None,
        incE: float = 0.01,
        incT: float | None = None,
        incdomE: float = 0.01,
        incdomT: float | None = None,
        bit_cutoffs: str | None = None,
    ) -> None:
        expect(alphabet, Alphabet)
        background_option(background, alphabet)
        self.alphabet = alphabet
        self.background = Background(alphabet) if background is None else background.copy()
        self._settings = {}
        self._configure(E=E, domE=domE, incE=incE, incdomE=incdomE, T=T, domT=domT, incT=incT, incdomT=incdomT)
        self._configure(bit_cutoffs=bit_cutoffs, Z=Z, domZ=domZ, seed=seed)
        self._configure(F1=F1, F2=F2, F3=F3, bias_filter=bias_filter, null2=null2)

    def clear(self) -> None:
        """Has nothing to do: no search leaves anything behind for the next."""

    def search_hmm(self, query: ProfileQuery, sequences: Sequences) -> TopHits[ProfileQuery]:
        """Searches sequences with a profile, as hmmsearch does. They may be a block or a digital SequenceFile."""
        expect(query, Model)
        return self._search_one(query, self._sequences(sequences))

    def search_seq(
        self, query: DigitalSequence, sequences: Sequences, builder: Builder | None = None
    ) -> TopHits[DigitalSequence]:
        """Searches sequences with the profile of one sequence, as phmmer does."""
        expect(query, DigitalSequence)
        return self._search_one(query, self._sequences(sequences), self._builder(builder))

    def search_msa(
        self, query: DigitalMSA, sequences: Sequences, builder: Builder | None = None
    ) -> TopHits[DigitalMSA]:
        """Searches sequences with the profile of an alignment, which needs a name."""
        expect(query, DigitalMSA)
        return self._search_one(query, self._sequences(sequences), self._builder(builder))

    def scan_seq(self, query: DigitalSequence, optimized_profiles: Iterable[Model]) -> TopHits[DigitalSequence]:
        """Searches profiles with a sequence, as hmmscan does. They may be a block or an HMMPressedFile."""
        expect(query, DigitalSequence)
        return self._search_one(query, self._profiles(optimized_profiles), mode=b"scan")

    def iterate_seq(
        self,
        query: DigitalSequence,
        sequences: Sequences,
        builder: Builder | None = None,
        select_hits: SelectHits | None = None,
    ) -> IterativeSearch:
        """Searches again and again from a sequence. jackhmmer does so with incE and incdomE at 0.001."""
        expect(query, DigitalSequence)
        return self._iterate(query, self._sequences(sequences), self._builder(builder), select_hits)

    def iterate_hmm(
        self, query: HMM, sequences: Sequences, builder: Builder | None = None, select_hits: SelectHits | None = None
    ) -> IterativeSearch:
        """Like `iterate_seq`, starting from a profile."""
        expect(query, HMM)
        return self._iterate(query, self._sequences(sequences), self._builder(builder), select_hits)

    def _sequences(self, sequences: Sequences) -> Handles:
        """The targets of a search. A file on the disk is streamed, from its start; anything else is held."""
        if isinstance(sequences, SequenceFile):
            if sequences.alphabet is None:
                raise ValueError("the targets must be codes: open their file with digital=True")
            check_same(self.alphabet, sequences.alphabet)
            reader = sequences._open_reader()
            if reader.get(b"searchable"):
                return Handles([reader])
            sequences = sequences._whole()
        if not isinstance(sequences, DigitalSequenceBlock):
            sequences = DigitalSequenceBlock(self.alphabet, sequences)
        check_same(self.alphabet, sequences.alphabet)
        return Handles([sequence._handle for sequence in sequences])

    def _profiles(self, profiles: Iterable[Model]) -> Handles:
        """The targets of a scan, made ready once for all its queries."""
        if isinstance(profiles, HMMPressedFile):
            check_same(self.alphabet, profiles.alphabet)
            return Handles([profiles._open_reader()])
        if isinstance(profiles, OptimizedProfileBlock):
            check_same(self.alphabet, profiles.alphabet)
            return Handles([profile._handle for profile in profiles])
        background = background_option(self.background, self.alphabet)
        handles = []
        for profile in profiles:
            expect(profile, Model)
            check_same(self.alphabet, profile.alphabet)
            is_ready = not isinstance(profile, HMM)
            handles.append(profile._handle if is_ready else profile._handle.derive("prepare", background=background))
        return Handles(handles)

    def _builder(self, builder: Builder | None) -> Builder:
        if builder is None:
            return Builder(self.alphabet, seed=self.seed)
        expect(builder, Builder)
        check_same(self.alphabet, builder.alphabet)
        return builder

    def _start(
        self, mode: bytes, queries: Sequence[Handle], targets: Handles, builder: Builder | None, cpus: int
    ) -> Job:
        background = background_option(self.background, self.alphabet)
        options = spell({**self._settings, "background": background, "cpus": cpus})
        native = None if builder is None else builder._native(self.background)
        batch = Handles(queries)
        return Job(library.easel_search, mode, native, batch, batch.count, targets, targets.count, options)

    def _search_one(
        self, query: Any, targets: Handles, builder: Builder | None = None, *, mode: bytes = b"", cpus: int = 1
    ) -> TopHits[Any]:
        check_same(self.alphabet, query.alphabet)
        job = self._start(mode or self._mode, [query._handle], targets, builder, cpus)
        return TopHits._of(job.only_result(), _query=query)

    def _iterate(
        self,
        query: DigitalSequence | HMM,
        targets: Handles,
        builder: Builder,
        select_hits: SelectHits | None,
        cpus: int = 1,
    ) -> IterativeSearch:
        def search(hmm: HMM) -> TopHits[HMM]:
            return self._search_one(hmm, targets, cpus=cpus)

        return IterativeSearch(search, builder, query, select_hits, self.background)

    def _state(self) -> tuple[Any, ...]:
        return self.alphabet, self.background, self._settings


class LongTargetsPipeline(Pipeline):
    """Searches both strands of nucleotide sequences of any length, as nhmmer does. Each hit is one domain.

    It takes the options of Pipeline too. Its Z counts megabases.
    """

    _mode = b"long"

    strand = Setting(one_of("watson", "crick", None), "The only strand to search: the top, or the bottom.")
    B1 = Setting(count, "Over how many bases biased composition counts in the ungapped filter.")
    B2 = Setting(count, "The same for the Viterbi filter.")
    B3 = Setting(count, "The same for the Forward filter.")
    block_length = Setting(count, "How many bases are searched at a time.")
    window_length = Setting(optional(length), "The greatest length of a hit, if not the profile's own.")
    window_beta = Setting(optional(real), "Without that, the share of the profile's sequences that may be longer.")

    def __init__(
        self,
        alphabet: Alphabet,
        background: Background | None = None,
        *,
        F2: float = 3e-3,
        F3: float = 3e-5,
        strand: str | None = None,
        B1: int = 100,
        B2: int = 240,
        B3: int = 1000,
        block_length: int = 1 << 18,
        window_length: int | None = None,
        window_beta: float | None = None,
        **options: Any,
    ) -> None:
        super().__init__(alphabet, background, F2=F2, F3=F3, **options)
        if not alphabet.is_nucleotide():
            raise AlphabetMismatch(Alphabet.dna(), alphabet)
        self._configure(strand=strand, B1=B1, B2=B2, B3=B3, block_length=block_length)
        self._configure(window_length=window_length, window_beta=window_beta)

"""Searches with many queries on many threads, one function for each of HMMER's programs.

The functions share these arguments:

    queries    one query, or any iterable of them, which is read some way ahead of the results
    cpus       how many threads to use; 0 for all the cores. No result depends on it
    callback   is called with each query and the number of queries, as far as known, before its result is given
    options    those of plan7.Pipeline, and `alphabet` and `background`

A search begins when its first result is asked for, and results come in the order of the queries.
"""

import itertools
import operator
import os
from collections.abc import Callable, Iterable, Iterator
from typing import Any, Literal, TypeVar, overload

from ._base import expect
from ._files import Reader
from ._library import library
from ._native import Handle, Handles, Job, c_string, check, spell
from .easel import MSA, Alphabet, DigitalMSA, DigitalSequence, DigitalSequenceBlock, SequenceFile
from .easel._alphabet import check_same
from .easel._msa import wrap_alignment
from .errors import InvalidParameter, Unsupported
from .plan7 import HMM, Builder, IterationResult, LongTargetsPipeline, Pipeline, TopHits
from .plan7._iterate import SelectHits
from .plan7._profile import Model

__all__ = ["hmmalign", "hmmpress", "hmmscan", "hmmsearch", "jackhmmer", "nhmmer", "phmmer"]

Q = TypeVar("Q")
ProfileQuery = TypeVar("ProfileQuery", bound=Model)
DataQuery = TypeVar("DataQuery", bound=DigitalSequence | DigitalMSA)
AnyQuery = TypeVar("AnyQuery", bound=Model | DigitalSequence | DigitalMSA)
Callback = Callable[[Q, int], object]
Sequences = Iterable[DigitalSequence]

# How many queries make one job. They are in memory together, so few are best, as long as every thread
# has work. But each job reads a file of targets afresh, and its queries share that cost.
SEARCHES_A_THREAD = 32
SEARCHES_A_READING = 256
SCANS_A_JOB = 16384


class Queries:
    """The user's queries, checked and counted as they are read."""

    def __init__(self, queries: Any, classes: tuple[type, ...], callback: Callback[Any] | None) -> None:
        many = queries if isinstance(queries, Iterable) else [queries]
        self.known = operator.length_hint(many)
        self.read = 0
        self.iterator = iter(many)
        self.classes = classes
        self.callback = callback

    def alphabet(self) -> Alphabet:
        """That of the first query; or any, if there is none."""
        for first in self.iterator:
            expect(first, *self.classes)
            self.iterator = itertools.chain([first], self.iterator)
            found: Alphabet = first.alphabet
            return found
        return Alphabet.amino()

    def take(self, count: int, alphabet: Alphabet) -> tuple[list[Any], list[Handle]]:
        """The next queries, and what each held when it was read."""
        queries = []
        handles = []
        for query in itertools.islice(self.iterator, count):
            expect(query, *self.classes)
            check_same(alphabet, query.alphabet)
            queries.append(query)
            handles.append(query._handle)
        self.read += len(queries)
        return queries, handles

    def announce(self, query: object) -> None:
        if self.callback is not None:
            self.callback(query, max(self.known, self.read))


def threads(cpus: int, backend: str = "threading") -> int:
    if backend == "multiprocessing":
        raise Unsupported("backend='multiprocessing'; threads here do not wait for the GIL")
    if backend != "threading":
        raise InvalidParameter("backend", backend, choices=["threading"])
    return max(operator.index(cpus), 0)


def pipeline_for(kind: type[Pipeline], queries: Queries, targets: object, options: dict[str, Any]) -> Pipeline:
    """A pipeline in the alphabet that the options name, or else the targets', or else the queries'."""
    alphabet = options.pop("alphabet", None) or getattr(targets, "alphabet", None) or queries.alphabet()
    return kind(alphabet, **options)


def job_size(mode: bytes, targets: Handles, cpus: int) -> int:
    if mode == b"scan":
        return SCANS_A_JOB
    size = SEARCHES_A_THREAD * (cpus or os.cpu_count() or 1)
    is_file = targets.count == 1 and isinstance(targets.handles[0], Reader)
    return max(size, SEARCHES_A_READING) if is_file else size


def run(
    pipeline: Pipeline, mode: bytes, queries: Queries, targets: Handles, builder: Builder | None, cpus: int
) -> Iterator[TopHits[Any]]:
    size = job_size(mode, targets, cpus)
    batch, handles = queries.take(size, pipeline.alphabet)
    while batch:
        with pipeline._start(mode, handles, targets, builder, cpus) as job:
            # The next queries are read while the library searches with these.
            following, handles = queries.take(size, pipeline.alphabet)
            for query, result in zip(batch, job, strict=True):
                queries.announce(query)
                yield TopHits._of(result, _query=query)
        batch = following


def hmmsearch(
    queries: ProfileQuery | Iterable[ProfileQuery],
    sequences: Sequences,
    *,
    cpus: int = 0,
    callback: Callback[ProfileQuery] | None = None,
    backend: str = "threading",
    parallel: Literal["queries", "targets"] | None = None,
    **options: Any,
) -> Iterator[TopHits[ProfileQuery]]:
    """Searches sequences with each profile. A digital SequenceFile is streamed, and needs no room in memory.

    The threads share out both the queries and the targets, so either value of `parallel` is met.
    """
    if parallel not in ("queries", "targets", None):
        raise InvalidParameter("parallel", parallel, choices=["queries", "targets", None])
    asked = Queries(queries, (Model,), callback)
    pipeline = pipeline_for(Pipeline, asked, sequences, options)
    return run(pipeline, b"search", asked, pipeline._sequences(sequences), None, threads(cpus, backend))


def hmmscan(
    queries: DigitalSequence | Iterable[DigitalSequence],
    profiles: Iterable[Model],
    *,
    cpus: int = 0,
    callback: Callback[DigitalSequence] | None = None,
    backend: str = "threading",
    **options: Any,
) -> Iterator[TopHits[DigitalSequence]]:
    """Searches profiles with each sequence. An HMMPressedFile is streamed; other profiles are held in memory."""
    asked = Queries(queries, (DigitalSequence,), callback)
    pipeline = pipeline_for(Pipeline, asked, profiles, options)
    return run(pipeline, b"scan", asked, pipeline._profiles(profiles), None, threads(cpus, backend))


def phmmer(
    queries: DataQuery | Iterable[DataQuery],
    sequences: Sequences,
    *,
    cpus: int = 0,
    callback: Callback[DataQuery] | None = None,
    backend: str = "threading",
    builder: Builder | None = None,
    **options: Any,
) -> Iterator[TopHits[DataQuery]]:
    """Searches sequences with the profile that `builder` makes of each sequence or alignment."""
    asked = Queries(queries, (DigitalSequence, DigitalMSA), callback)
    pipeline = pipeline_for(Pipeline, asked, sequences, options)
    targets = pipeline._sequences(sequences)
    return run(pipeline, b"search", asked, targets, pipeline._builder(builder), threads(cpus, backend))


def nhmmer(
    queries: AnyQuery | Iterable[AnyQuery],
    sequences: Sequences,
    *,
    cpus: int = 0,
    callback: Callback[AnyQuery] | None = None,
    backend: str = "threading",
    builder: Builder | None = None,
    **options: Any,
) -> Iterator[TopHits[AnyQuery]]:
    """Searches both strands of DNA or RNA with each profile, alignment or sequence.

    The options are those of plan7.LongTargetsPipeline.
    """
    asked = Queries(queries, (Model, DigitalSequence, DigitalMSA), callback)
    pipeline = pipeline_for(LongTargetsPipeline, asked, sequences, options)
    targets = pipeline._sequences(sequences)
    return run(pipeline, b"long", asked, targets, pipeline._builder(builder), threads(cpus, backend))


@overload
def jackhmmer(
    queries: DigitalSequence | HMM | Iterable[DigitalSequence | HMM],
    sequences: Sequences,
    *,
    checkpoints: Literal[False] = False,
    **options: Any,
) -> Iterator[IterationResult]: ...
@overload
def jackhmmer(
    queries: DigitalSequence | HMM | Iterable[DigitalSequence | HMM],
    sequences: Sequences,
    *,
    checkpoints: Literal[True],
    **options: Any,
) -> Iterator[list[IterationResult]]: ...
def jackhmmer(
    queries: DigitalSequence | HMM | Iterable[DigitalSequence | HMM],
    sequences: Sequences,
    *,
    max_iterations: int | None = 5,
    select_hits: SelectHits | None = None,
    checkpoints: bool = False,
    cpus: int = 0,
    callback: Callback[DigitalSequence | HMM] | None = None,
    backend: str = "threading",
    builder: Builder | None = None,
    **options: Any,
) -> Iterator[Any]:
    """Searches again and again from each sequence or profile, until nothing is added or for `max_iterations`.

    It gives each query's last round, or with `checkpoints` a list of all its rounds. Hits and domains are
    included up to an E-value of 0.001, unless the options say otherwise.
    """
    if max_iterations is not None and operator.index(max_iterations) < 1:
        raise InvalidParameter("max_iterations", max_iterations, hint="1 or more, or None")
    asked = Queries(queries, (DigitalSequence, HMM), callback)
    pipeline = pipeline_for(Pipeline, asked, sequences, {"incE": 0.001, "incdomE": 0.001, **options})
    targets = pipeline._sequences(sequences)
    chosen = pipeline._builder(builder)
    cpus = threads(cpus, backend)

    def each_query() -> Iterator[Any]:
        while batch := asked.take(1, pipeline.alphabet)[0]:
            (query,) = batch
            kept: list[IterationResult] = []
            for result in itertools.islice(
                pipeline._iterate(query, targets, chosen, select_hits, cpus), max_iterations
            ):
                if not checkpoints:
                    kept.clear()
                kept.append(result)
            asked.announce(query)
            yield kept if checkpoints else kept[-1]

    return each_query()


def hmmalign(
    hmm: HMM,
    sequences: Sequences,
    *,
    cpus: int = 0,
    digitize: bool = False,
    trim: bool = False,
    all_consensus_cols: bool = True,
) -> MSA:
    """Aligns sequences to a profile. With `trim`, residues before its first node and after its last are left out."""
    expect(hmm, HMM)
    if isinstance(sequences, SequenceFile) and not sequences.digital:
        raise ValueError("the sequences must be codes: open their file with digital=True")
    handles = Handles([sequence._handle for sequence in DigitalSequenceBlock(hmm.alphabet, sequences)])
    flags = {"trim": bool(trim), "digitize": bool(digitize), "all_consensus_cols": bool(all_consensus_cols)}
    job = Job(library.easel_align, hmm._handle, handles, handles.count, spell({"cpus": threads(cpus), **flags}))
    msa: MSA = wrap_alignment(job.only_result(), hmm.alphabet if digitize else None)
    return msa


def hmmpress(hmms: Iterable[HMM], output: str | os.PathLike[str]) -> int:
    """Writes profiles as the pressed database `output`.h3m, .h3i, .h3f and .h3p, and counts them."""
    # Few programs press, and the import takes as long as a small search.
    import tempfile

    path = os.path.abspath(output)
    count = 0
    # The library presses a file, and writes beside it. `output` itself may be the user's, and must not be touched.
    with tempfile.TemporaryDirectory(dir=os.path.dirname(path)) as folder:
        source = os.path.join(folder, os.path.basename(path))
        with open(source, "wb") as file:
            for hmm in hmms:
                expect(hmm, HMM)
                hmm.write(file, binary=True)
                count += 1
        check(library.easel_press(c_string(source)))
        for suffix in (".h3m", ".h3i", ".h3f", ".h3p"):
            os.replace(source + suffix, path + suffix)
    return count

"""Misuse, threads, Ctrl-C and memory. What could crash or hang runs in an interpreter of its own."""

import gc
import io
import threading
import time

import easel_rs
import pytest
from easel_rs import easel, errors, plan7
from test_python_search import DATA, SAMPLES, block, facts, profiles

PREAMBLE = f"""
import easel_rs
from easel_rs import easel, errors, plan7
hmm = plan7.HMMFile("{SAMPLES}/receiver.hmm").read()
proteins = easel.SequenceFile("{SAMPLES}/proteins.faa", digital=True).read_block()
pipeline = plan7.Pipeline(hmm.alphabet)
"""


@pytest.fixture
def hmm():
    return profiles(easel_rs, SAMPLES / "receiver.hmm")[0]


@pytest.fixture
def proteins():
    return block(easel_rs, SAMPLES / "proteins.faa")


def test_a_wrong_type_or_alphabet_is_an_exception(hmm, proteins):
    dna = block(easel_rs, SAMPLES / "region.fna", "dna")
    pipeline = plan7.Pipeline(hmm.alphabet)
    gapped = easel.TextSequence("gapped", sequence="AC-DE").digitize(hmm.alphabet)
    for exception, mistake in [
        (TypeError, lambda: pipeline.search_hmm(proteins[0], proteins)),
        (TypeError, lambda: pipeline.search_hmm(hmm, proteins.textize())),
        (TypeError, lambda: pipeline.search_hmm(hmm, None)),
        (TypeError, lambda: pipeline.scan_seq(proteins[0], proteins)),
        (TypeError, lambda: list(easel_rs.hmmsearch([hmm, "hmm"], proteins))),
        (TypeError, lambda: easel_rs.hmmsearch(hmm, proteins, evalue=1)),
        (TypeError, lambda: easel_rs.hmmsearch(hmm, proteins, E="1 cpus=2")),
        (TypeError, lambda: easel.SequenceFile(io.StringIO(">a\nA\n"))),
        (errors.AlphabetMismatch, lambda: pipeline.search_hmm(hmm, dna)),
        (errors.AlphabetMismatch, lambda: pipeline.search_seq(dna[0], proteins)),
        (errors.AlphabetMismatch, lambda: list(easel_rs.hmmscan(dna, [hmm]))),
        (errors.AlphabetMismatch, lambda: easel_rs.nhmmer(hmm, proteins)),
        (errors.AlphabetMismatch, lambda: easel_rs.hmmalign(hmm, dna)),
        (errors.AlphabetMismatch, lambda: proteins.append(dna[0])),
        (errors.MissingCutoffs, lambda: list(easel_rs.hmmsearch(hmm, proteins, bit_cutoffs="noise"))),
        (errors.InvalidParameter, lambda: plan7.Pipeline(hmm.alphabet, bit_cutoffs="ga")),
        (errors.InvalidHMM, lambda: plan7.HMM(hmm.alphabet, 5, "zeros").validate()),
        (ValueError, lambda: list(easel_rs.hmmsearch(hmm, proteins, E=-1))),
        (ValueError, lambda: pipeline.search_hmm(plan7.HMM(hmm.alphabet, 5, "zeros"), proteins)),
        (ValueError, lambda: pipeline.search_hmm(hmm, [gapped])),
        (ValueError, lambda: pipeline.search_hmm(hmm, proteins).to_msa(dna.alphabet)),
        (ValueError, lambda: easel.DigitalSequence(dna.alphabet, sequence=b"ACGT")),
        (ValueError, lambda: easel.TextSequence(name="one\n>two")),
    ]:
        with pytest.raises(exception):
            mistake()


def test_a_closed_file_is_an_exception_and_does_not_stop_a_search(hmm):
    file = easel.SequenceFile(SAMPLES / "proteins.faa", digital=True)
    results = easel_rs.hmmsearch(hmm, file)
    file.close()
    for use in (file.read, file.read_block, file.rewind, file.guess_alphabet, lambda: easel_rs.hmmsearch(hmm, file)):
        with pytest.raises(ValueError, match="closed"):
            use()
    assert len(next(results).included) == 18

    stream = io.BytesIO((DATA / "uniprot20k.faa").read_bytes())
    file = easel.SequenceFile(stream)
    stream.close()
    with pytest.raises(ValueError, match="closed file"):
        file.read_block()


def test_an_exception_in_a_file_object_comes_through():
    class Failing(io.BytesIO):
        def read(self, size):
            if self.tell() > 3_000_000:
                raise KeyboardInterrupt
            return super().read(size)

    with pytest.raises(KeyboardInterrupt):
        easel.SequenceFile(Failing((DATA / "uniprot20k.faa").read_bytes())).read_block()


def test_a_hit_outlives_its_results_and_their_sorting(hmm, proteins):
    hits = plan7.Pipeline(hmm.alphabet).search_hmm(hmm, proteins)
    alignments = [hit.best_domain.alignment for hit in hits]
    expected = list(map(str, alignments))
    hits.sort("seqidx")
    for alignment in alignments:
        # Not even Python's reference to the results is needed.
        del alignment.domain
    del hits
    proteins.clear()
    gc.collect()
    assert list(map(str, alignments)) == expected


def test_any_call_with_any_arguments_is_at_worst_an_exception(python):
    program = """
import copy, io, random, warnings
warnings.simplefilter("ignore")
def make():
    hits = pipeline.search_hmm(hmm, proteins[:6])
    msa = hits.to_msa(hmm.alphabet, digitize=True)
    dna = easel.TextSequence("dna", sequence="ACGTTGCAATGC").digitize(easel.Alphabet.dna())
    closed = easel.SequenceFile(io.BytesIO(b">a\\nACDEFGHIKL\\n"), digital=True)
    closed.close()
    ours = [hmm.copy(), hmm.to_profile(), hmm.to_profile().to_optimized(), plan7.HMM(hmm.alphabet, 3, "zeros"),
        plan7.Profile(2, hmm.alphabet), hmm.alphabet, dna.alphabet, dna, dna.textize(), proteins[0].copy(),
        easel.DigitalSequence(hmm.alphabet), proteins[:2], proteins[:0], msa, msa.textize(), easel.TextMSA(),
        easel.DigitalMSA(hmm.alphabet, "empty"), hits, hits[0], hits[0].domains, hits[0].best_domain,
        hits[0].best_domain.alignment, plan7.TopHits(hmm), pipeline.copy(), plan7.LongTargetsPipeline(dna.alphabet),
        plan7.Builder(hmm.alphabet), plan7.Background(hmm.alphabet), hmm.copy().cutoffs, hmm.copy().evalue_parameters,
        closed, easel.SequenceFile(io.BytesIO(b">a\\nACDEFGHIKL\\n"), digital=True), easel.KeyHash("ab")]
    return ours, [*ours, None, True, 0, 1, -1, 2**70, 1e300, float("nan"), "", "afa", "a\\0", "é", b"\\xff", [], [0, 1],
        (1.0, 2.0), {}, io.BytesIO()]
generator = random.Random(1)
searches = [easel_rs.hmmsearch, easel_rs.hmmscan, easel_rs.phmmer, easel_rs.nhmmer, easel_rs.jackhmmer, easel_rs.hmmalign]
outcomes = [0, 0]
for _ in range(60):
    ours, values = make()
    for _ in range(1000):
        owner = generator.choice(ours)
        name = generator.choice([name for name in dir(owner) if not name.startswith("_")])
        arguments = generator.choices(values, k=generator.choice([0, 1, 1, 2, 2, 3]))
        try:
            if generator.random() < 0.2:
                result = generator.choice(searches)(*generator.choices(values, k=2))
                hasattr(result, "__next__") and next(result, None)
            elif callable(getattr(owner, name)):
                getattr(owner, name)(*arguments)
            elif arguments:
                setattr(owner, name, arguments[0])
            outcomes[0] += 1
        except (errors.EaselError, errors.UnexpectedError):
            print(owner, name, arguments)
            raise
        except Exception:
            outcomes[1] += 1
print(*outcomes)
"""
    assert min(map(int, python("-c", PREAMBLE + program).split())) > 5000


def test_a_search_lets_other_threads_run():
    (kinase,), targets = profiles(easel_rs, DATA / "Pkinase.hmm"), block(easel_rs, DATA / "proteome.faa")[:300]
    pipeline = plan7.Pipeline(kinase.alphabet, F1=1, F2=1, F3=1)
    search = threading.Thread(target=pipeline.search_hmm, args=(kinase, targets))
    start = time.perf_counter()
    search.start()
    ticks = 0
    while search.is_alive():
        time.sleep(0.001)
        ticks += 1
    # A search that held the GIL for each of its waits would allow one tick in 50 ms.
    assert ticks > (time.perf_counter() - start) / 0.02


def test_threads_share_objects_and_change_them(hmm, proteins):
    pipeline = plan7.Pipeline(hmm.alphabet)
    shared = pipeline.search_hmm(hmm, proteins)
    expected = facts(shared)
    held = [(hit, hit.name) for hit in shared]
    outcomes = []

    def work():
        for order in ["seqidx", "key"] * 10:
            hmm.description = order
            shared.sort(order)
            is_same = facts(pipeline.search_hmm(hmm, proteins)) == expected
            outcomes.append(is_same and all(hit.name == name for hit, name in held))

    threads = [threading.Thread(target=work) for _ in range(4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert outcomes == [True] * 80


# Each would run for minutes.
LONG_CALLS = [
    "list(easel_rs.hmmsearch([hmm] * 100, many, cpus=2, F1=1, F2=1, F3=1))",
    "plan7.Pipeline(hmm.alphabet, F1=1, F2=1, F3=1).search_hmm(hmm, many)",
    "list(easel_rs.jackhmmer(hmm, many, F1=1, F2=1, F3=1))",
    "easel_rs.hmmalign(hmm, many, cpus=1)",
]


@pytest.mark.parametrize("call", LONG_CALLS)
def test_ctrl_c_stops_the_work(call, python):
    program = f"""
import os, signal, threading, time
signal.signal(signal.SIGINT, signal.default_int_handler)
many = easel.DigitalSequenceBlock(hmm.alphabet, list(proteins) * 5000)
threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
start = time.perf_counter()
try:
    {call}
except KeyboardInterrupt as interrupt:
    # An interactive session keeps the traceback, and with it every frame.
    kept = interrupt
    print(time.perf_counter() - start)
while len(os.listdir("/proc/self/task")) > 1 and time.perf_counter() < start + 20:
    time.sleep(0.01)
print(time.perf_counter() - start, len(pipeline.search_hmm(hmm, proteins).included))
"""
    raised, threads_gone, hits_afterwards = map(float, python("-c", PREAMBLE + program).split())
    assert 0.5 <= raised < 3
    assert threads_gone < 10
    assert hits_afterwards == 18


def test_the_interpreter_exits_with_a_search_under_way(python):
    program = """
results = easel_rs.hmmsearch([hmm] * 2000, proteins, cpus=2)
print(len(next(results).included))
"""
    assert python("-c", PREAMBLE + program) == "18\n"


def test_memory_is_flat_over_ten_thousand_searches(python):
    program = """
import ctypes, io
# glibc opens another arena whenever more threads overlap than ever before, which is a step in memory but no leak.
M_ARENA_MAX = -8
assert ctypes.CDLL(None).mallopt(M_ARENA_MAX, 1)
def resident():
    with open("/proc/self/statm") as file:
        return int(file.read().split()[1]) * 4096
target = pipeline.search_hmm(hmm, proteins).to_msa(hmm.alphabet, digitize=True).sequences[0]
for number in range(11_000):
    if number == 1000:
        before = resident()
    targets = [target.copy(), proteins[-1]]
    hits = pipeline.search_hmm(hmm, targets) if number % 2 else next(easel_rs.hmmsearch(hmm, targets, cpus=2))
    assert hits.rows() and str(hits[0].best_domain.alignment)
    try:
        hits.write(io.BytesIO(), "tsv")
        hits[0].name = None
    except TypeError:
        pass
print(before, resident())
"""
    before, after = map(int, python("-c", PREAMBLE + program).split())
    # A leak of 100 bytes a search would be twice this.
    assert after - before < 500_000

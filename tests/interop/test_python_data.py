"""The Python package's sequences, alignments, profiles and files against pyhmmer's."""

import bz2
import copy
import gzip
import io
import pickle
import re
from pathlib import Path

import easel_rs
import pyhmmer
import pytest
from conftest import ROOT
from easel_rs import _lacking
from test_python_search import DATA, SAMPLES, alignment, block, profiles, written


def same(program):
    """`program` takes a module, and yields things that must be equal for the two."""
    for ours, theirs in zip(program(easel_rs), program(pyhmmer), strict=True):
        assert ours == theirs


def test_alphabets():
    def program(m):
        for a in (m.easel.Alphabet.amino(), m.easel.Alphabet.dna(), m.easel.Alphabet.rna()):
            yield a.type, a.symbols, a.K, a.Kp, a.gap_index, a.gap_symbol, a.is_nucleotide(), repr(a)
            yield list(a.encode("acgtn-")), a.decode(bytes([0, 3, 5]))
            yield list(m.plan7.Background(a).residue_frequencies)

    same(program)


@pytest.mark.parametrize("name", ["globins45.fa", "swissprot100.dat", "dna_target.fa", "fn3.sto"])
def test_sequence_files(name):
    def program(m):
        with m.easel.SequenceFile(DATA / name) as file:
            alphabet = file.guess_alphabet()
            yield alphabet.type, file.digital, file.name
            sequences = file.read_block()
        yield [(s.name, s.accession, s.sequence, len(s), s.checksum()) for s in sequences]
        with m.easel.SequenceFile(DATA / name, digital=True) as file:
            yield [bytes(s.sequence) for s in file.read_block(sequences=3)], len(file.read_block(residues=500))
            file.rewind()
            yield file.read_block() == sequences.digitize(alphabet), file.read()
        yield file.closed, sequences.largest().name, sequences.total_length()

    same(program)


def test_operations_on_sequences():
    def program(m):
        text = m.easel.TextSequence(name="gene", description="a test", sequence="ATGtgaAGAnTTCCC")
        digital = text.digitize(m.easel.Alphabet.dna())
        yield text.reverse_complement().sequence, digital.reverse_complement().textize().sequence
        yield [digital.translate(m.easel.GeneticCode(table)).textize().sequence for table in (1, 2, 11)]
        other = digital.copy()
        other.name = "other"
        yield digital.name, other == digital, digital == digital.copy(), written(digital), written(text)
        marked = m.easel.TextSequence(name="a", sequence="ACGU", residue_markups={"XX": "abcd"})
        yield marked.residue_markups

    same(program)


@pytest.mark.parametrize("name", ["fn3.sto", "MADE1.sto", "globins4.sto"])
def test_alignments(name):
    def program(m):
        with m.easel.MSAFile(DATA / name) as file:
            text = file.read()
        yield text.name, text.accession, text.description, text.author, len(text), list(text.names)
        yield text.reference, text.secondary_structure, list(text.alignment), [s.sequence for s in text.sequences]
        yield [written(text, format) for format in ("stockholm", "afa", "a2m", "phylip", "clustal")]
        msa = alignment(m, DATA / name)
        yield msa.checksum(), msa.alphabet.type, msa == text.digitize(msa.alphabet)
        yield list(msa.select(sequences=[0, 2], columns=range(3, 40)).textize().alignment)
        yield list(msa.identity_filter(0.4).names)
        for method in ("pb", "gsc", "blosum"):
            yield (
                pytest.approx(list(msa.compute_weights(method))) if m is easel_rs else list(msa.compute_weights(method))
            )

    same(program)


def test_profiles():
    def program(m):
        for hmm in profiles(m, DATA / "Pkinase.hmm") + profiles(m, DATA / "MADE1.hmm"):
            yield hmm.name, hmm.accession, hmm.description, hmm.M, hmm.consensus, hmm.consensus_structure
            yield hmm.checksum, hmm.nseq, hmm.nseq_effective, hmm.creation_time, hmm.command_line, hmm.reference
            yield hmm.cutoffs.gathering, hmm.cutoffs.noise2, hmm.evalue_parameters.f_tau, hmm.alphabet.type
            background = m.plan7.Background(hmm.alphabet)
            numbers = [hmm.mean_match_entropy(), hmm.mean_match_information(background), *hmm.composition]
            numbers += [hmm.mean_match_relative_entropy(background), *list(hmm.match_occupancy())[: hmm.M]]
            for matrix in (hmm.match_emissions, hmm.insert_emissions, hmm.transition_probabilities):
                numbers += [number for node in range(1, hmm.M + 1) for number in matrix[node]]
            yield pytest.approx(numbers, rel=1e-5) if m is easel_rs else numbers
            hmm.validate(tolerance=1e-3)
            hmm.name, hmm.accession, hmm.cutoffs.trusted, hmm.cutoffs.noise = "renamed", None, (30.5, 20), None
            yield written(hmm).splitlines()[1:]

    same(program)


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"weighting": "gsc", "effective_number": "clust", "eid": 0.5, "prior_scheme": "laplace"},
        {"weighting": "blosum", "wid": 0.5, "effective_number": 3.5, "symfrac": 0.8, "fragthresh": 0.9},
        {"ere": 0.8, "esigma": 30, "seed": 7, "EmL": 100, "EmN": 50, "EvL": 90, "EvN": 60, "EfL": 80, "EfN": 70},
    ],
)
def test_builder(options, check_agreement):
    def program(m):
        msa = alignment(m, DATA / "fn3.sto")
        hmm, _, _ = m.plan7.Builder(msa.alphabet, **options).build_msa(msa, m.plan7.Background(msa.alphabet))
        return re.sub(r"(?m)^(HMMER3|DATE|COM ).*\n", "", written(hmm))

    check_agreement(program(easel_rs), program(pyhmmer))


class Trickle:
    """A file object with nothing but `read`, which gives a few bytes at a time."""

    def __init__(self, data):
        self.data = io.BytesIO(data)

    def read(self, size):
        return self.data.read(min(size, 1000))


@pytest.mark.parametrize("pack", [bytes, gzip.compress, bz2.compress])
def test_file_objects_give_what_paths_do(pack):
    for kind, name in [
        (easel_rs.easel.SequenceFile, "proteins.faa"),
        (easel_rs.easel.MSAFile, "receiver.sto"),
        (easel_rs.plan7.HMMFile, "receiver.hmm"),
    ]:
        data = pack((SAMPLES / name).read_bytes())
        expected = list(kind(SAMPLES / name))
        assert expected
        assert list(kind(Trickle(data))) == expected
        file = kind(io.BytesIO(data))
        next(file)
        file.rewind()
        assert list(file) == expected


def test_the_errors_of_files(tmp_path):
    (tmp_path / "empty").touch()
    for m in (easel_rs, pyhmmer):
        for kind in (m.easel.SequenceFile, m.plan7.HMMFile):
            with pytest.raises(FileNotFoundError, match="absent"):
                kind(str(tmp_path / "absent"))
            with pytest.raises(IsADirectoryError):
                kind(tmp_path)
        with pytest.raises(EOFError):
            m.plan7.HMMFile(tmp_path / "empty")
        with pytest.raises(ValueError):
            m.plan7.HMMFile(SAMPLES / "proteins.faa")
    (tmp_path / "bad.fa").write_text(">a\nACGT\n>b\nACJT\n")
    with pytest.raises(ValueError, match=r"bad\.fa:4: "):
        block(easel_rs, tmp_path / "bad.fa", "dna")
    (tmp_path / "gaps.fa").write_text(">a\nAC-GT\n")
    with pytest.warns(easel_rs.errors.InputWarning, match=r"gaps\.fa:2: "):
        block(easel_rs, tmp_path / "gaps.fa", "dna")


def things_to_pickle():
    easel, plan7 = easel_rs.easel, easel_rs.plan7
    dna = easel.Alphabet.dna()
    rows = [easel.TextSequence(f"#row {n}", "é", sequence=s, residue_markups={"SS": "<<..>>"}) for n, s in ROWS]
    text = easel.TextMSA("two words", sequences=rows, author="us")
    text.sequence_weights = [1 / 3, 5 / 3]
    text.reference = "xx..xx"
    block = easel.TextSequenceBlock([easel.TextSequence("s", accession="S1", source="t", sequence="GATTACAGGCTT")])
    builder = plan7.Builder(dna, seed=7)
    hmm, profile, optimized = builder.build(block[0].digitize(dna), plan7.Background(dna, uniform=True))
    hmm.creation_time = None
    pipeline = plan7.LongTargetsPipeline(dna, strand="watson", T=-5)
    hits = plan7.Pipeline(dna, F1=1, F2=1, F3=1).search_hmm(hmm, block.digitize(dna))
    data = [dna, rows[0], text, text.digitize(dna), easel.TextMSA(), block, block.digitize(dna), hmm, profile]
    data += [plan7.OptimizedProfileBlock(dna, [optimized]), easel.KeyHash("ab")]
    return data, (builder, pipeline, easel.GeneticCode(11), hits[0].best_domain.alignment)


ROWS = [(1, "AC-.GT"), (2, "ACgtG-")]


def check_settings(builder, pipeline, code, aligned):
    assert (builder.seed, pipeline.strand, pipeline.T, code.translation_table) == (7, "watson", -5, 11)
    assert (aligned.target_sequence, aligned.domain.hit.hits.query.M) == ("GATTACAGGCTT", 12)


@pytest.mark.parametrize("clone", [lambda thing: pickle.loads(pickle.dumps(thing)), copy.deepcopy])
def test_pickles_and_copies_are_equal(clone):
    data, others = things_to_pickle()
    for thing in data:
        assert clone(thing) == thing == copy.copy(thing)
        assert type(clone(thing)) is type(thing)
    check_settings(*clone(others))


def test_a_pickle_of_version_1_opens():
    stored = Path(__file__).with_name("version-1.pickle").read_bytes()
    data, others = pickle.loads(stored)
    assert data[:7] == things_to_pickle()[0][:7]
    assert [data[7].consensus.upper(), data[8].M, len(data[9]), list(data[10])] == ["GATTACAGGCTT", 12, 1, ["a", "b"]]
    check_settings(*others)
    with pytest.raises(ValueError, match="of a later easel_rs"):
        pickle.loads(stored.replace(b"easel-pickle 1", b"easel-pickle 9"))


def test_all_that_pyhmmer_has_is_here_or_says_that_it_is_not():
    data, others = things_to_pickle()
    hmm, block, hit = data[7], data[6], others[-1].domain.hit
    pipeline = easel_rs.plan7.Pipeline(hmm.alphabet)
    client = easel_rs.daemon.Client()
    # Some attributes are made by constructors, so there is an instance of each class that has such.
    instances = [*data, *others, hit, hit.domains, hit.best_domain, data[9][0], pipeline, pipeline.background, client]
    instances += [pipeline.iterate_hmm(hmm, block), client.iterate_hmm(hmm), easel_rs.plan7.Trace(1)]
    instances += [easel_rs.easel.MSAFile(DATA / "fn3.sto"), easel_rs.easel.SequenceFile(DATA / "fn3.sto")]
    instances += [easel_rs.plan7.HMMFile(DATA / "fn3.hmm"), easel_rs.plan7.HMMPressedFile(DATA / "pfam2766.hmm")]
    names = {type(instance): dir(instance) for instance in instances}
    for module in ("easel", "plan7", "daemon", "errors", "hmmer"):
        for name, theirs in vars(getattr(pyhmmer, module)).items():
            if name.startswith("_") or not getattr(theirs, "__module__", "").startswith(f"pyhmmer.{module}"):
                continue
            ours = getattr(getattr(easel_rs, module), name)
            if isinstance(ours, _lacking.LackingClass):
                with pytest.raises(easel_rs.errors.Unsupported, match=f"lacks pyhmmer's {name}"):
                    ours()
            elif isinstance(theirs, type) and module != "errors":
                wanted = {attribute for attribute in dir(theirs) if not attribute.startswith("_")}
                assert wanted <= set(names.get(ours, dir(ours))), name
    with pytest.raises(easel_rs.errors.Unsupported, match=r"HMM\.emit_sequence"):
        hmm.emit_sequence()


def test_the_manual_lists_what_is_lacking():
    table = (ROOT / "docs/python.md").read_text().split("## What is lacking")[1]
    listed = {place: set(re.findall(r"`(\w+)`", cell)) for place, cell in re.findall(r"(?m)^\| `(.*)` \| (.*)", table)}
    assert listed == {place: set(names.split()) for place, names in {**_lacking.CLASSES, **_lacking.ATTRIBUTES}.items()}

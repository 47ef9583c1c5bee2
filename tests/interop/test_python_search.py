"""The Python package's searches against pyhmmer's: each test is one program, run with both."""

import io
import itertools
import pickle

import easel_rs
import pyhmmer
import pytest
from conftest import REFERENCE, ROOT
from test_daemon import master

DATA = REFERENCE / "data"
SAMPLES = ROOT / "examples/data"

HITS = "mode Z domZ E domE incE incdomE bit_cutoffs long_targets strand block_length"
COUNTS = "searched_models searched_nodes searched_sequences searched_residues"
HIT = "name accession length score pre_score sum_score bias evalue pvalue reported included dropped new duplicate"
DOMAIN = "env_from env_to strand score bias correction envelope_score c_evalue i_evalue pvalue reported included"
ALIGNMENT = """hmm_name hmm_accession hmm_from hmm_to hmm_length hmm_sequence identity_sequence
    target_name target_from target_to target_length target_sequence posterior_probabilities"""
# Of long targets, pyhmmer gives E-values as P-values, and leaves the other numbers unset.
NOT_IN_LONG = {"Z", "domZ", "pvalue", "pre_score", "sum_score", "bias", "correction", "envelope_score"}


def facts(hits, without=()):
    """Every attribute of the results, as a flat list of names and values."""
    found = []

    def add(owner, names):
        found.extend((name, getattr(owner, name)) for name in names.split() if name not in without)

    add(hits, f"{HITS} {COUNTS}")
    # With a profile's own cut-offs, pyhmmer shows here whichever it used last.
    if hits.bit_cutoffs is None:
        add(hits, "T domT incT incdomT")
    for hit in hits.reported:
        add(hit, HIT)
        # Our readers drop the blanks that end a line.
        found.append(("description", (hit.description or "").rstrip()))
        found.append(("best", hit.best_domain.env_from))
        for domain in hit.domains:
            add(domain, DOMAIN)
            add(domain.alignment, ALIGNMENT)
    return found


def assert_close(ours, theirs):
    assert len(ours) == len(theirs)
    for (name, a), (other_name, b) in zip(ours, theirs, strict=True):
        assert name == other_name
        if isinstance(b, float):
            # A hundredth of a bit, which is a tenth of what reports show, and what that makes of an E-value.
            tolerance = {"rel": 7e-3, "abs": 1e-300} if name.endswith("value") else {"abs": 0.01}
            assert a == pytest.approx(b, **tolerance), name
        else:
            assert a == b, name


def compare(program, without=()):
    """`program` takes a module, and gives results with at least one hit among them."""
    ours, theirs = list(program(easel_rs)), list(program(pyhmmer))
    assert any(theirs)
    for a, b in zip(ours, theirs, strict=True):
        assert a.query.name == b.query.name
        assert_close(facts(a, without), facts(b, without))


def block(module, path, alphabet="amino"):
    with module.easel.SequenceFile(path, digital=True, alphabet=getattr(module.easel.Alphabet, alphabet)()) as file:
        return file.read_block()


def profiles(module, path):
    with module.plan7.HMMFile(path) as file:
        return list(file)


def alignment(module, path):
    with module.easel.MSAFile(path, digital=True) as file:
        return file.read()


def written(thing, *arguments, **keywords):
    out = io.BytesIO()
    thing.write(out, *arguments, **keywords)
    return out.getvalue().decode()


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"bit_cutoffs": "gathering", "cpus": 1},
        {"E": 1e-5, "domE": 1e-3, "incE": 1e-20, "incdomE": 1e-10, "Z": 1e5, "domZ": 50},
        {"T": 12, "domT": 8.5, "incT": 60, "incdomT": 30, "seed": 7},
        {"F1": 0.05, "F2": 0.01, "F3": 1e-3, "bias_filter": False, "null2": False},
    ],
)
def test_hmmsearch(options):
    compare(lambda m: m.hmmsearch(profiles(m, DATA / "pfam24.hmm"), block(m, DATA / "proteome.faa"), **options))


def test_a_background_of_ones_own():
    def program(m):
        background = m.plan7.Background(m.easel.Alphabet.amino(), uniform=True)
        pipeline = m.plan7.Pipeline(background.alphabet, background)
        yield pipeline.search_hmm(profiles(m, SAMPLES / "receiver.hmm")[0], block(m, SAMPLES / "proteins.faa"))

    compare(program)


def test_more_queries_than_one_job_takes_come_in_order_with_callbacks():
    calls = {easel_rs: [], pyhmmer: []}

    def program(m):
        queries = profiles(m, DATA / "pfam308.hmm")
        targets = block(m, DATA / "proteome.faa")[:100]
        results = list(m.hmmsearch(queries, targets, cpus=1, callback=lambda q, n: calls[m].append((q.name, n))))
        assert all(hits.query is query for hits, query in zip(results, queries, strict=True))
        return results

    compare(program)
    assert calls[easel_rs] == [(name, 308) for name, _ in calls[pyhmmer]]


def test_every_kind_of_target_gives_the_same_hits():
    (hmm,) = profiles(easel_rs, SAMPLES / "receiver.hmm")
    path = SAMPLES / "proteins.faa"
    sequences = block(easel_rs, path)
    begun = easel_rs.easel.SequenceFile(io.BytesIO(path.read_bytes()), digital=True)
    begun.read()
    expected = facts(next(easel_rs.hmmsearch(hmm, sequences)))
    for targets in [list(sequences), iter(sequences), easel_rs.easel.SequenceFile(path, digital=True), begun]:
        for query in [hmm] if iter(targets) is targets else [hmm.to_profile(), hmm.to_profile().to_optimized()]:
            assert facts(next(easel_rs.hmmsearch([query], targets))) == expected


@pytest.mark.parametrize("form", ["list", "pressed", "block"])
def test_hmmscan(form, tmp_path):
    def program(m):
        targets = profiles(m, DATA / "pfam308.hmm")[:60] + profiles(m, DATA / "fn3.hmm")
        if form != "list":
            assert m.hmmpress(targets, tmp_path / m.__name__) == 61
            targets = m.plan7.HMMFile(tmp_path / m.__name__).optimized_profiles()
            assert len(targets) == 61
        if form == "block":
            targets = m.plan7.OptimizedProfileBlock(m.easel.Alphabet.amino(), targets)
        queries = [*block(m, DATA / "queries100.faa")[:30], *block(m, DATA / "7LESS_DROME")]
        return m.hmmscan(queries, targets, cpus=1)

    compare(program)


def test_phmmer_with_sequences_alignments_and_a_builder():
    def program(m):
        targets = block(m, SAMPLES / "proteins.faa")
        builder = m.plan7.Builder(targets.alphabet, score_matrix="PAM120", popen=0.03, pextend=0.5)
        yield from m.phmmer(targets[:3], targets)
        # pyhmmer's phmmer forgets a builder's matrix, but its Pipeline does not.
        if m is easel_rs:
            yield from m.phmmer(targets[:1], targets, builder=builder, E=1e-3)
        else:
            yield m.plan7.Pipeline(targets.alphabet, E=1e-3).search_seq(targets[0], targets, builder)
        yield from m.phmmer([alignment(m, SAMPLES / "receiver.sto"), targets[5]], targets)

    compare(program)


@pytest.mark.parametrize("options", [{}, {"strand": "crick"}, {"window_length": 300, "B1": 110}])
def test_nhmmer(options):
    def program(m):
        queries = [*profiles(m, DATA / "MADE1.hmm"), alignment(m, DATA / "MADE1.sto")]
        yield from m.nhmmer(queries, block(m, DATA / "dna_target.fa", "dna"), cpus=1, **options)

    compare(program, NOT_IN_LONG)


def test_short_blocks_give_what_nhmmer_gives(theirs, check_agreement):
    # pyhmmer counts the overlaps of blocks twice, so HMMER is the reference here.
    theirs("nhmmer --block_length 50000 --B1 100 --tblout table $DATA/MADE1.hmm $DATA/dna_target.fa")
    targets = block(easel_rs, DATA / "dna_target.fa", "dna")
    (hits,) = easel_rs.nhmmer(profiles(easel_rs, DATA / "MADE1.hmm"), targets, block_length=50000)
    assert len(hits.reported) > 3
    check_agreement(written(hits), theirs.read("table"))


def test_nhmmer_with_a_sequence_and_a_file():
    def program(m):
        targets = m.easel.SequenceFile(SAMPLES / "region.fna", digital=True, alphabet=m.easel.Alphabet.dna())
        return m.nhmmer(block(m, SAMPLES / "trna.fna", "dna"), targets, cpus=1)

    compare(program, NOT_IN_LONG)


def drop_the_best(hits):
    hits[0].dropped = True


@pytest.mark.parametrize("select_hits", [None, drop_the_best])
@pytest.mark.parametrize("start", ["sequence", "profile"])
def test_jackhmmer(start, select_hits):
    def rounds(m):
        queries = block(m, SAMPLES / "query.faa") if start == "sequence" else profiles(m, SAMPLES / "receiver.hmm")
        targets = block(m, SAMPLES / "proteins.faa")
        (found,) = m.jackhmmer(queries, targets, checkpoints=True, select_hits=select_hits, cpus=1)
        (last,) = m.jackhmmer(queries, targets, max_iterations=1, cpus=1)
        return [*found, last]

    assert len(rounds(pyhmmer)) > 2
    for ours, theirs in zip(rounds(easel_rs), rounds(pyhmmer), strict=True):
        assert (ours.iteration, ours.converged, ours.hmm.M) == (theirs.iteration, theirs.converged, theirs.hmm.M)
        assert_close(facts(ours.hits), facts(theirs.hits))
        assert (ours.msa.name, ours.msa.names) == (theirs.msa.name, tuple(theirs.msa.names))
        assert list(map(bytes, ours.msa.alignment)) == list(map(bytes, theirs.msa.alignment))


@pytest.mark.parametrize("options", [{"trim": True}, {}, {"all_consensus_cols": False, "cpus": 1}])
def test_hmmalign(options):
    def program(m):
        msa = m.hmmalign(profiles(m, DATA / "globins4.hmm")[0], block(m, DATA / "globins45.fa"), **options)
        return type(msa).__name__, written(msa, "pfam").split()

    assert program(easel_rs) == program(pyhmmer)


def test_hmmalign_as_codes():
    def program(m, digitize):
        return m.hmmalign(profiles(m, DATA / "globins4.hmm")[0], block(m, DATA / "globins45.fa"), digitize=digitize)

    # With `digitize`, pyhmmer's rows have stray bytes in them.
    expected = program(pyhmmer, False).digitize(pyhmmer.easel.Alphabet.amino())
    assert list(map(bytes, program(easel_rs, True).alignment)) == list(map(bytes, expected.alignment))


def test_what_is_done_with_hits():
    def program(m):
        targets = block(m, SAMPLES / "proteins.faa")
        (query,) = block(m, SAMPLES / "query.faa")
        pipeline = m.plan7.Pipeline(targets.alphabet)
        hits = pipeline.search_seq(query, targets[:20]).merge(pipeline.search_seq(query, targets[20:]))
        ranking = m.easel.KeyHash()
        for name in (hits[1].name, hits[2].name, "another"):
            ranking.add(name)
        hits[2].included = False
        yield hits.compare_ranking(ranking), list(ranking), [(hit.new, hit.dropped) for hit in hits]
        yield [written(hits, format).split() for format in ("targets", "domains", "pfam")]
        yield written(hits, header=False).split()
        yield str(hits[0].best_domain.alignment)
        yield written(hits.to_msa(targets.alphabet), "pfam").split()
        trace = m.plan7.Trace.from_sequence(query)
        yield written(hits.to_msa(targets.alphabet, [query], [trace], all_consensus_cols=True), "a2m").split()

    for ours, theirs in zip(program(easel_rs), program(pyhmmer), strict=True):
        assert ours == theirs


def test_sorting_by_place_follows_the_targets():
    targets = block(easel_rs, SAMPLES / "proteins.faa")
    (hits,) = easel_rs.hmmsearch(profiles(easel_rs, SAMPLES / "receiver.hmm"), targets)
    ranked = [hit.name for hit in hits]
    hits.sort("seqidx")
    assert [hit.name for hit in hits] == [target.name for target in targets if target.name in ranked] != ranked


def test_the_daemons_client(tmp_path):
    (tmp_path / "two.hmm").write_bytes((DATA / "fn3.hmm").read_bytes() + (DATA / "Pkinase.hmm").read_bytes())

    def program(m):
        with m.daemon.Client(port=server.cport) as client:
            (hmm,) = profiles(m, DATA / "fn3.hmm")
            yield client.search_hmm(hmm, E=1e-3)
            yield client.search_hmm(hmm, ranges=[(1, 5000), (9000, 15000)], bit_cutoffs="trusted")
            with pytest.raises(m.errors.ServerError):
                client.search_hmm(hmm, db=7)
            yield client.search_seq(block(m, DATA / "HBB_HUMAN")[0])
            yield client.scan_seq(block(m, DATA / "7LESS_DROME")[0])

    with master("--hmmdb", tmp_path / "two.hmm") as server:
        # The protocol carries neither a target's length with its hit, nor all the counts.
        compare(program, {"length", *COUNTS.split()})
        with easel_rs.daemon.Client(port=server.cport) as client:
            remote = list(itertools.islice(client.iterate_seq(block(easel_rs, DATA / "HBB_HUMAN")[0]), 2))
        with pytest.raises(ValueError, match="not connected"):
            client.search_seq(block(easel_rs, DATA / "HBB_HUMAN")[0])
    with pytest.raises(ConnectionRefusedError):
        client.connect()
    targets = block(pyhmmer, DATA / "uniprot20k.faa")
    (local,) = pyhmmer.jackhmmer(block(pyhmmer, DATA / "HBB_HUMAN"), targets, checkpoints=True, max_iterations=2)
    for ours, theirs in zip(remote, local, strict=True):
        assert list(ours.msa.names) == list(theirs.msa.names)


def test_results_survive_pickling_with_what_was_changed():
    (hits,) = easel_rs.hmmsearch(
        profiles(easel_rs, SAMPLES / "receiver.hmm"), block(easel_rs, SAMPLES / "proteins.faa")
    )
    hit = hits[3]
    hit.name = "renamed"
    hit.dropped = True
    hit.domains[0].reported = False
    hits.sort("seqidx")
    copy, hit_copy, aligned = pickle.loads(pickle.dumps((hits, hit, hit.domains[0].alignment)))
    assert facts(copy) == facts(hits)
    assert copy.query == hits.query
    assert (hit_copy.name, hit_copy.dropped, hit_copy.hits) == ("renamed", True, copy)
    assert str(aligned) == str(hit.domains[0].alignment)
    assert aligned.domain.hit == hit_copy


def test_rows_go_into_pandas_and_polars(theirs):
    import pandas
    import polars

    theirs("hmmsearch --domtblout table $DATA/pfam24.hmm $DATA/proteome.faa")
    lines = [line.split() for line in theirs.read("table").splitlines() if not line.startswith("#")]
    results = easel_rs.hmmsearch(profiles(easel_rs, DATA / "pfam24.hmm"), block(easel_rs, DATA / "proteome.faa"))
    rows = easel_rs.rows(results)
    order = """target target_accession target_length query query_accession query_length evalue score bias domain domains
        c_evalue i_evalue domain_score domain_bias hmm_from hmm_to ali_from ali_to env_from env_to accuracy"""
    for frame in (pandas.DataFrame(rows), polars.DataFrame(rows)):
        assert list(frame.columns) == list(easel_rs.Row._fields)
        for place, name in enumerate(order.split()):
            column = [line[place] for line in lines]
            kind = easel_rs.Row.__annotations__[name]
            if kind is float:
                tolerance = {"rel": 0.051} if name.endswith("value") else {"abs": 0.052}
                assert list(frame[name]) == pytest.approx(list(map(float, column)), **tolerance)
            else:
                assert list(frame[name]) == [kind("" if word == "-" else word) for word in column]

"""hmmsearch, hmmscan, phmmer and jackhmmer against HMMER's."""

import pytest

TABLES = "--tblout hits --domtblout domains"
FEW = "head -n 1500 $DATA/uniprot20k.faa >few.faa; cat $DATA/globins45.fa $DATA/7LESS_DROME.fa >>few.faa"
PROFILES = "cat $DATA/globins4.hmm $DATA/fn3.hmm $DATA/Pkinase.hmm >three.hmm"


@pytest.fixture
def small(ours, theirs):
    """A few hundred proteins, and profiles of three families among them."""
    for side in (ours, theirs):
        side(f"esl-reformat fasta $DATA/7LESS_DROME >7less.fa; {FEW.replace('$DATA/7LESS_DROME.fa', '7less.fa')}")
        side(f"{PROFILES}; cat $DATA/fn3.hmm $DATA/Pkinase.hmm >cut.hmm; hmmpress three.hmm; hmmpress cut.hmm")


def test_all_profiles_against_a_proteome(both_agree):
    command = f"hmmsearch --cpu 2 {TABLES} --pfamtblout pfam $DATA/pfam2766.hmm $DATA/proteome.faa"
    both_agree(command, "hits", "domains", "pfam")


@pytest.mark.parametrize(
    "command",
    [
        "hmmsearch -A aligned $DATA/pfam24.hmm $DATA/uniprot20k.faa",
        "hmmsearch -A aligned $DATA/Pkinase.hmm $DATA/uniprot20k.faa",
        "phmmer -A aligned $DATA/queries5.faa $DATA/uniprot20k.faa",
        "jackhmmer -A aligned $DATA/queries3.faa $DATA/uniprot20k.faa",
        "hmmsearch -A aligned $DATA/MADE1.hmm <(esl-reformat fasta $DATA/MADE1.sto)",
    ],
)
def test_real_searches(both_agree, command):
    program, rest = command.split(" ", 1)
    both_agree(f"{program} --cpu 0 {TABLES} {rest}", "hits", "domains", "aligned")


@pytest.mark.parametrize(
    ("program", "profiles", "targets"),
    [("hmmsearch", "pfam24.hmm", "proteome.faa"), ("nhmmer", "MADE1.hmm", "ecoli.fna")],
)
def test_profiles_that_record_no_composition(both_agree, program, profiles, targets):
    both_agree(f"grep -v COMPO $DATA/{profiles} >bare.hmm; {program} --cpu 0 bare.hmm $DATA/{targets}")


def test_real_scan(both_agree):
    command = f"hmmscan --cpu 0 {TABLES} --pfamtblout pfam $DATA/pfam2766.hmm $DATA/queries100.faa"
    both_agree(command, "hits", "domains", "pfam")


COMMON = [
    "--acc",
    "--noali",
    "--notextw",
    "--textw 150",
    "-E 1e-5 --domE 1e-3",
    "-T 20 --domT 15",
    "-T -5 --incT 30 --incdomT 25",
    "--incE 1e-20 --incdomE 1e-10",
    "--F1 0.1 --F2 0.05 --F3 0.01",
    "--nobias",
    "--nonull2",
    "--max",
    "-Z 1e6 --domZ 1000",
    "--seed 7",
]


@pytest.mark.parametrize("options", [*COMMON, "--cut_ga", "--cut_nc", "--cut_tc", "--tformat fasta"])
def test_hmmsearch_options(small, both_agree, options):
    profiles = "cut.hmm" if "cut_" in options else "three.hmm"
    both_agree(f"hmmsearch --cpu 0 {options} {TABLES} -A aligned {profiles} few.faa", "hits", "domains", "aligned")


@pytest.mark.parametrize("options", [*COMMON, "--cut_ga", "--cut_nc", "--cut_tc", "--qformat fasta"])
def test_hmmscan_options(small, both_agree, options):
    profiles = "cut.hmm" if "cut_" in options else "three.hmm"
    both_agree(f"hmmscan {options} {TABLES} {profiles} <(tail -n 400 few.faa)", "hits", "domains")


@pytest.mark.parametrize(
    "options",
    [
        "--popen 0.1 --pextend 0.2",
        "--mx PAM120",
        "--EmL 100 --EmN 50 --EvL 80 --EvN 60 --EfL 70 --EfN 300 --Eft 0.1",
        "--acc --seed 3",
    ],
)
def test_phmmer_options(small, both_agree, options):
    both_agree(f"phmmer --cpu 0 {options} {TABLES} -A aligned 7less.fa few.faa", "hits", "domains", "aligned")


@pytest.mark.parametrize(
    "options",
    [
        "",
        "-N 2 --acc",
        "--wgsc --eclust",
        "--wblosum --wid 0.5 --ere 0.8",
        "--wnone --enone --plaplace",
        "--fragthresh 1 --eset 3",
    ],
)
def test_jackhmmer_options(small, both_agree, options):
    command = f"jackhmmer --cpu 0 {options} {TABLES} -A aligned --chkali round $DATA/HBB_HUMAN few.faa"
    both_agree(command, "hits", "domains", "aligned", "round-1.sto", "round-2.sto")


def test_jackhmmer_checkpoints(small, both_agree):
    both_agree("jackhmmer --chkhmm round -o /dev/null $DATA/HBB_HUMAN few.faa; grep -hv '^DATE\\|^HMMER' round-?.hmm")


def test_a_profile_of_one_node(small, ours, theirs, both_agree):
    theirs(
        "printf '# STOCKHOLM 1.0\\na W\\nb W\\n//\\n' >one.sto; hmmbuild --amino one.hmm one.sto; cp one.hmm ../ours"
    )
    both_agree("hmmsearch --cpu 0 --max -T -50 one.hmm few.faa")


@pytest.mark.parametrize("backend", ["avx2", "sse2", "plain", "plain64"])
def test_back_ends(ours, theirs, check_agreement, backend):
    command = "hmmsearch --cpu 0 $DATA/pfam24.hmm $DATA/proteome.faa"
    check_agreement(ours(f"EASEL_SIMD={backend} {command}"), theirs(command))


def test_threads_change_nothing(ours):
    command = "hmmsearch --cpu {} $DATA/pfam308.hmm $DATA/proteome.faa | grep -v '^#'"
    assert len({ours(command.format(threads)) for threads in (0, 1, 2, 7)}) == 1


def test_gzipped_and_piped_targets_with_many_batches(ours):
    search = (
        "cat $DATA/pfam308.hmm $DATA/pfam308.hmm | hmmsearch -o /dev/null --domtblout /dev/stdout - {} | grep -v '^#'"
    )
    ours("head -n 3000 $DATA/proteome.faa >part.faa; gzip -k part.faa")
    assert len({ours(search.format(targets)) for targets in ("part.faa", "part.faa.gz", "<(cat part.faa.gz)")}) == 1

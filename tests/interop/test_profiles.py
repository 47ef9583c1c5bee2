"""The programs that make, copy and inspect profiles, against HMMER 3.4 and pyhmmer."""

import re
import shutil
import struct
from xml.etree import ElementTree

import pyhmmer
import pytest

PROTEIN, DNA, RNA = "$DATA/fn3.sto", "$DATA/MADE1.sto", "$DATA/rnaseP-eubact.sto"
WEIGHTINGS = ["--wpb", "--wgsc", "--wblosum", "--wblosum --wid 0.8", "--wnone", "--wgiven"]
BUILD_OPTIONS = [
    "--eclust",
    "--eclust --eid 0.9",
    "--enone",
    "--eset 3.5",
    "--eentexp",
    "--ere 0.8",
    "--esigma 90",
    "--plaplace",
    "--pnone",
    "--symfrac 0.9",
    "--symfrac 0",
    "--fragthresh 0",
    "--fragthresh 1",
    "--maxinsertlen 5",
    "--popen 0.1 --pextend 0.5",
    "--singlemx",
    "--EmL 90 --EmN 70 --EvL 80 --EvN 60 --EfL 50 --EfN 150 --Eft 0.1 --seed 7",
    "--w_beta 0.01",
    "--w_beta 0",
    "--w_length 500",
    "-n renamed",
]
SIM = "hmmsim --seed 3 -N 150"


def numbers(ours, theirs, command):
    outputs = (re.sub(r"(?m)^#.*", "", side(command)) for side in (ours, theirs))
    return [[float(x) for x in re.findall(r"-?\d+\.?\d*(?:e-\d+)?", output)] for output in outputs]


def build(both_agree, options, alignment):
    both_agree(f"hmmbuild --cpu 0 -O out.sto {options} out.hmm {alignment}", "out.hmm", "out.sto")


@pytest.mark.parametrize("alignment", [PROTEIN, DNA, RNA])
@pytest.mark.parametrize("weighting", WEIGHTINGS)
def test_build_under_each_weighting(both_agree, alignment, weighting):
    build(both_agree, weighting, alignment)


@pytest.mark.parametrize("alignment", [PROTEIN, DNA])
@pytest.mark.parametrize("options", BUILD_OPTIONS)
def test_build_with_each_option(both_agree, alignment, options):
    build(both_agree, options, alignment)


@pytest.mark.parametrize(
    "options, alignment",
    [
        ("", "$DATA/Pkinase.sto"),
        ("", "$DATA/globins4.sto"),
        ("", "$DATA/tRNA1415G.sto"),
        ("", "$SUITES/testsuite/minifam"),
        ("--amino", "$SUITES/testsuite/M1.sto"),
        ("", "$SUITES/testsuite/PSE.sto"),
        ("--dna", "$SUITES/testsuite/ecori.sto"),
        ("--hand", "$DATA/tRNA1415G.sto"),
        ("--hand --amino", "$SUITES/testsuite/20aa.sto"),
        ("--singlemx --informat afa", "$DATA/HBB_HUMAN"),
        ("--singlemx --informat afa --mx PAM70 --popen 0.1", "$DATA/HBB_HUMAN"),
        ("--singlemx --informat afa --dna", "<(head -5 $DATA/dna_target.fa)"),
    ],
)
def test_build_from_other_alignments(both_agree, options, alignment):
    both_agree(f"cat {alignment} > in.ali; hmmbuild {options} out.hmm in.ali", "out.hmm")


def test_the_summary_has_the_same_settings_lines(ours, theirs):
    command = f"hmmbuild -n x --amino --symfrac 0.6 --wgsc --eset 2 --plaplace --EmL 99 --cpu 1 --seed 3 x {PROTEIN}"
    assert ours(command).splitlines()[4:-1] == theirs(command).splitlines()[4:-1]


@pytest.mark.parametrize(
    "options",
    ["", "-2", "--outfmt 3/a", "--outfmt 3/b", "--outfmt 3/c", "--outfmt 3/d", "--outfmt 3/e"],
)
@pytest.mark.parametrize("profiles", ["pfam24.hmm", "MADE1.hmm"])
def test_convert_to_text_and_back(both_agree, ours, theirs, options, profiles):
    both_agree(f"hmmconvert {options} $DATA/{profiles} | tee old.hmm | grep -v ^HMMER2")
    shutil.copy(theirs.folder / "old.hmm", ours.folder)
    both_agree("hmmconvert old.hmm")


@pytest.mark.parametrize("version", "abcdef")
def test_binary_profiles_are_the_same_bytes(ours, theirs, version):
    command = f"hmmconvert -b --outfmt 3/{version} $DATA/pfam24.hmm"
    assert ours(command) == theirs(command)


def test_stat(both_agree):
    both_agree("hmmstat $DATA/pfam308.hmm; hmmstat $DATA/MADE1.hmm")


@pytest.mark.parametrize("options", ["", "--height_relent_abovebg", "--height_score", "--no_indel"])
@pytest.mark.parametrize("profile", ["Pkinase.hmm", "MADE1.hmm"])
def test_logo(both_agree, ours, options, profile):
    both_agree(f"hmmlogo {options} $DATA/{profile} | tr '()' '  '")
    picture = ElementTree.fromstring(ours(f"hmmlogo --svg {options} $DATA/{profile}"))
    assert len(picture.findall(".//{*}use")) > 80


@pytest.mark.parametrize(
    "options",
    [
        "-N 50",
        "-a -N 20",
        "-c",
        "-C --minl 0.2 --minu 0.6",
        "-p -N 20",
        "-p -N 20 --unilocal -L 0",
        "-p -N 50 --glocal -L 30",
        "-p -N 50 --uniglocal",
    ],
)
def test_emit(both_agree, options):
    both_agree(f"hmmemit --seed 11 {options} $DATA/pfam24.hmm; hmmemit --seed 5 {options} $DATA/MADE1.hmm")


@pytest.mark.parametrize(
    "arguments",
    [
        "$DATA/globins4.hmm $DATA/globins45.fa",
        "--trim $DATA/globins4.hmm $DATA/globins45.fa",
        "--outformat A2M $DATA/globins4.hmm $DATA/globins45.fa",
        "--outformat Pfam $DATA/globins4.hmm $DATA/globins45.fa",
        "--outformat afa --amino $DATA/fn3.hmm $DATA/fn3.sto",
        "--mapali $DATA/globins4.sto $DATA/globins4.hmm $DATA/globins45.fa",
        "$DATA/fn3.hmm $DATA/7LESS_DROME",
        "$DATA/Pkinase.hmm $DATA/Pkinase.sto",
        "$DATA/MADE1.hmm $DATA/MADE1.sto",
        "--trim $DATA/Pkinase.hmm $DATA/queries500.faa",
    ],
)
def test_align(both_agree, arguments):
    both_agree(f"hmmalign {arguments}")


def test_align_with_a_training_alignment_that_has_fragments(both_agree):
    both_agree(f"hmmbuild -o log x.hmm {DNA}; hmmalign --mapali {DNA} x.hmm {DNA}")


@pytest.mark.parametrize("options", ["--alirange 10-20,30..31", "--modelrange 5-9", "--modelrange 5-9 --wgsc"])
@pytest.mark.parametrize("alignment", [PROTEIN, DNA])
def test_mask_and_build(both_agree, options, alignment):
    both_agree(
        f"alimask -o log {options} {alignment} one.sto && alimask -o log --appendmask --alirange 50-55 one.sto two.sto"
        " && hmmbuild out.hmm two.sto && hmmemit -c out.hmm",
        "two.sto",
        "out.hmm",
    )


def test_mask_coordinates(both_agree):
    both_agree(f"alimask --model2ali 1-5,20-60 {DNA}; alimask --ali2model 1-2,20-60,100-200 {DNA}")


@pytest.mark.parametrize("prepare", ["true", "hmmfetch --index db.hmm", "hmmpress db.hmm"])
def test_fetch(both_agree, ours, theirs, prepare):
    both_agree(f"cp $DATA/pfam24.hmm db.hmm; {prepare}; grep -E '^(NAME|ACC)' db.hmm | cut -c7- > all; wc -l all")
    commands = "sed -n '40p;7p;21p' all | tac > keys; hmmfetch -f db.hmm keys; hmmfetch -o one db.hmm $(tail -1 all)"
    both_agree(commands, "one")
    ours.programs, theirs.programs = theirs.programs, ours.programs
    both_agree(commands, "one")


def same_but_for_rounding(ours, theirs):
    """Whether two tables differ only in the last bits of floats, wherever those are aligned."""
    differing = [at for at, (a, b) in enumerate(zip(ours, theirs, strict=True)) if a != b]

    def is_close(at):
        pairs = ((struct.unpack_from("<f", x, start)[0] for x in (ours, theirs)) for start in range(at - 2, at + 1))
        return any(abs(a - b) <= 1e-6 * abs(b) for a, b in pairs)

    return all(map(is_close, differing))


@pytest.mark.parametrize("profiles", ["$DATA/pfam24.hmm", "$SUITES/testsuite/M1.hmm", "$DATA/MADE1.hmm"])
def test_pressed_files_are_the_same(both_agree, ours, theirs, profiles):
    both_agree(f"cp {profiles} db.hmm; hmmpress db.hmm")
    parts = {x: [(side.folder / f"db.hmm.h3{x}").read_bytes() for side in (ours, theirs)] for x in "mifp"}
    assert all(parts[x][0] == parts[x][1] for x in "mif")
    assert same_but_for_rounding(*parts["p"])


def test_each_reads_the_others_pressed_files_alone(both_agree, ours, theirs, check_agreement):
    both_agree("cp $DATA/pfam24.hmm db.hmm; hmmpress db.hmm; rm db.hmm")
    scan = "hmmscan --cpu 0 db.hmm $DATA/proteome.faa"
    expected = theirs(scan)
    assert expected.count(">> ") > 20
    ours.programs, theirs.programs = theirs.programs, ours.programs
    check_agreement(ours(scan), expected)
    both_agree("hmmconvert db.hmm")


def test_pyhmmer_searches_with_our_profiles_and_pressed_files(ours, theirs, data):
    with pyhmmer.easel.SequenceFile(data / "globins45.fa", digital=True) as file:
        globins = file.read_block()

    def scores(side):
        side("hmmbuild db.hmm $DATA/globins4.sto; cp db.hmm text.hmm; hmmpress db.hmm")
        with pyhmmer.plan7.HMMFile(side.folder / "text.hmm") as file:
            hmm = file.read()
        hmm.validate()
        with pyhmmer.plan7.HMMFile(side.folder / "db.hmm") as file:
            scanned = [hits[0].score for hits in pyhmmer.hmmscan(globins, file.optimized_profiles(), cpus=1)]
        return [hit.score for hit in next(pyhmmer.hmmsearch(hmm, globins, cpus=1))] + scanned

    found = scores(ours)
    assert len(found) == 90 and found == pytest.approx(scores(theirs), abs=0.01)


@pytest.mark.parametrize(
    "options",
    [
        "",
        "--sw",
        "--ls",
        "--s",
        "--fast",
        "--msv",
        "--msv --fast",
        "--msv --nu 3",
        "--bgflat",
        "--bgcomp",
        "--x-no-lengthmodel",
        "--fwd --fast --tmin 0.1 --tmax 0.4 --tpoints 3",
        "--fwd --fast --tmin 0.1 --tmax 0.5 --tpoints 3 --tlinear",
    ],
)
def test_sim(ours, theirs, options):
    """HMMER sums in single precision, so the last digits differ."""
    found, expected = numbers(ours, theirs, f"{SIM} -v --efile e {options} $DATA/fn3.hmm; cat e")
    assert len(found) > 450 and found == pytest.approx(expected, rel=1e-3, abs=1.1e-3)


@pytest.mark.parametrize("options", ["--fwd --tmin 0.2", "--fwd --ls --tmin 0.2", "--hyb"])
def test_sim_where_hmmer_looks_up_logarithms(ours, theirs, options):
    """The table errs by thousandths of a bit: HMMER is 0.004 from its own --fast, and more over a whole model."""
    found, expected = numbers(ours, theirs, f"{SIM} -v -o fits {options} $DATA/fn3.hmm")
    assert len(found) == 150 and found == pytest.approx(expected, abs=0.01)


def test_sim_alignment_lengths(ours, theirs):
    """HMMER's traceback takes any path within a tolerance of the best, so a near tie can go either way."""
    found, expected = numbers(ours, theirs, f"{SIM} -a -L 50 -o fits --afile a $DATA/fn3.hmm; cut -d' ' -f1 a")
    assert len(found) == 150 and sum(a != b for a, b in zip(found, expected, strict=True)) <= 1


def test_sim_plots(ours, theirs):
    found, expected = numbers(ours, theirs, f"{SIM} --fast --ffile f --pthresh 0.1 --pfile p $DATA/fn3.hmm; cat f p")
    assert len(found) > 500 and found == pytest.approx(expected, rel=1e-4, abs=1e-4)

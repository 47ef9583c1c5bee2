"""esl-histplot and esl-mixdchlet against Easel's, on the scores of a search and the columns of an alignment."""

import shutil
import subprocess
from xml.etree import ElementTree

import numpy as np
import pytest
from conftest import REFERENCE
from scipy import stats


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("numerics")
    search = f"""{REFERENCE}/bin/hmmsearch --cpu 0 --max --nonull2 -T -99 --tblout table -o /dev/null \
        {REFERENCE}/data/fn3.hmm {REFERENCE}/data/proteome.faa && grep -v '^#' table >hits"""
    subprocess.run(search, shell=True, cwd=folder, check=True)
    scores = np.loadtxt(folder / "hits", usecols=5)
    assert len(scores) > 500
    np.savetxt(folder / "scores", scores, "%.1f")
    np.savetxt(folder / "high", scores[scores > -2], "%.1f")
    scores.tofile(folder / "binary")
    reformat = [REFERENCE / "bin/esl-reformat", "pfam", REFERENCE / "data/fn3.sto"]
    lines = subprocess.run(reformat, capture_output=True, text=True, check=True).stdout.splitlines()
    rows = [line.split()[1] for line in lines if line[:1].isalnum()]
    counts = [[column.count(residue) for residue in "ACDEFGHIKLMNPQRSTVWY"] for column in zip(*rows)]
    np.savetxt(folder / "counts", counts, "%d")
    return folder


@pytest.fixture(autouse=True)
def copy_inputs(inputs, ours, theirs):
    for side in (ours, theirs):
        shutil.copytree(inputs, side.folder, dirs_exist_ok=True)


def numbers(line):
    return [float(word) for word in line.split() if word.lstrip("-").replace(".", "").isdigit()]


def parse(output):
    """The fitted parameters, the text of the observed points, and the expected points."""
    comment, rest = output.split("\n", 1) if output.startswith("#") else ("", output)
    observed, expected, _ = rest.split("&\n")
    return numbers(comment), observed, dict(np.loadtxt(expected.splitlines()))


@pytest.mark.parametrize(
    "options",
    [
        "scores",
        "-f 6 hits",
        "-b binary",
        "- <scores",
        "-w 0.1 scores",
        "-w 0.3 --min 1 --max 2 scores",
        "--surv scores",
    ],
)
def test_histograms(ours, theirs, options):
    assert ours(f"esl-histplot {options}") == theirs(f"esl-histplot {options}")


def test_output_file(both_agree):
    both_agree("esl-histplot -o plot scores", "plot")


@pytest.mark.parametrize("plot", ["", "--surv"])
@pytest.mark.parametrize(
    "options",
    [
        "--gumbel",
        "--gumloc --lambda 0.6",
        "--exptail -t 0.1",
        "--exptailloc -t 0.05 --lambda 0.5",
        "--normal",
        "--showgum --mu -1 --lambda 0.8",
        "--showexp --mu 2.5 -t 0.2",
        "--showgev --mu -1 --alpha -0.02",
    ],
)
def test_curves_agree_above_the_rounding_noise_of_the_reference(ours, theirs, options, plot):
    a, b = (parse(side(f"esl-histplot {options} {plot} scores")) for side in (ours, theirs))
    assert a[:2] == b[:2]
    clear = {x: y for x, y in b[2].items() if y > (1e-9 if plot else 1e-6)}
    assert len(clear) > 10
    assert {x: a[2][x] for x in clear} == pytest.approx(clear, rel=1e-5, abs=0)
    assert abs(len(a[2]) - len(b[2])) <= 2


def test_far_tails_are_those_of_scipy(ours):
    _, _, expected = parse(ours("esl-histplot --surv --showgev --mu -1 --lambda 0.5 --alpha 0.05 scores"))
    assert expected == pytest.approx({x: stats.genextreme.sf(x, -0.05, -1, 2) for x in expected}, rel=1e-5, abs=0)


@pytest.mark.parametrize(("options", "name"), [("--gev", "scores"), ("--gumbel --trunc -2", "high")])
def test_climbs_end_no_lower(ours, theirs, inputs, options, name):
    def likelihood(mu, rate, alpha=0):
        law = stats.genextreme(-alpha, mu, 1 / rate)
        return (law.logpdf(np.loadtxt(inputs / name)) - (law.logsf(-2) if name == "high" else 0)).sum()

    a, b = (parse(side(f"esl-histplot {options} {name}")) for side in (ours, theirs))
    assert a[0] == pytest.approx(b[0], abs=0.01) and a[1] == b[1]
    assert likelihood(*a[0]) >= likelihood(*b[0]) - 1e-6


@pytest.mark.parametrize("plot", ["", "--surv", "--qq"])
def test_svg_is_xml(ours, plot):
    drawing = ElementTree.fromstring(ours(f"cp scores '<a&b>' && esl-histplot --svg --gev {plot} '<a&b>'"))
    assert drawing.find("{*}title").text.startswith("<a&b>, n = ")
    assert len(drawing.find(".//{*}polyline").get("points").split()) >= 2


@pytest.mark.parametrize(
    "command",
    [
        "esl-mixdchlet sample -s 7",
        "esl-mixdchlet sample -s 7 -Q 3 -K 4",
        "esl-mixdchlet sample -s 7 >m && esl-mixdchlet score m counts",
        "esl-mixdchlet sample -s 7 >m && esl-mixdchlet gen -s 5 m",
        "esl-mixdchlet sample -s 7 -K 4 >m && esl-mixdchlet gen -s 5 -M 7 -N 30 m",
    ],
)
def test_mixtures(both_agree, command):
    both_agree(command)


@pytest.mark.parametrize("components", [1, 2])
def test_the_reference_scores_our_fit_no_worse_than_its_own(ours, theirs, components):
    a, b = (float(side(f"esl-mixdchlet fit -s 1 {components} 20 counts m").split()[-1]) for side in (ours, theirs))
    assert a <= b
    assert float(theirs(f"esl-mixdchlet score {ours.folder}/m counts").split()[-1]) == pytest.approx(a, rel=1e-4)

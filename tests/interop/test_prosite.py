"""prosite-scan against ps_scan.pl, with the motifs among pftools' examples."""

import random

import pytest

EXAMPLES = "$DATA/../debian/usr/share/doc/pftools/examples"


def check(ours, theirs, options, motifs, proteins, least):
    mine = ours(f"prosite-scan --format epff {options} {motifs} {proteins}")
    motifs = motifs if motifs.startswith("-p") else f"-d {motifs}"
    expected = sorted(theirs(f"ps_scan.pl -o epff {options} {motifs} {proteins}").splitlines())
    assert sorted(mine.splitlines()) == expected
    assert len(expected) >= least


@pytest.mark.parametrize("motifs", ["prosite13.prf", "PS00741_PS50010.dat", "coils.prf", "sh3.prf"])
def test_profiles(ours, theirs, motifs):
    """The first proteins of the database, whatever they are, and the first in which we find something."""
    ours(f"prosite-scan -l -1 {EXAMPLES}/{motifs} $DATA/uniprot20k.faa | cut -f1 | uniq > found")
    pick = """awk 'NR == FNR { if (NR <= 100) found[">" $1]; next } /^>/ { p = ++n <= 60 || $1 in found } p'"""
    ours(f"{pick} found $DATA/uniprot20k.faa > in.fa")
    check(ours, theirs, "-l -1", f"{EXAMPLES}/{motifs}", ours.folder / "in.fa", 10)


@pytest.mark.parametrize("options", ["", "-g", "-v", "-i", "-g -i"])
def test_random_patterns(ours, theirs, options):
    rng = random.Random(1)
    sets = ["x", "x", "L", "G", "[ST]", "[DE]", "[LIVM]", "[KRN]", "{P}", "{DE}"]
    repeats = ["", "", "", "(2)", "(1,3)", "(0,2)", "(2,9)"]
    with open(ours.folder / "m.dat", "w") as out:
        for n in range(40):
            middle = "-".join(rng.choice(sets) + rng.choice(repeats) for _ in range(4))
            pattern = rng.choice(["C-", "W-", "[HY]-", "<M-"]) + middle + rng.choice(["-F", "-[WC>]", "-[QE]"])
            out.write(f"ID   P{n}; PATTERN.\nAC   PS9{n:04};\nDE   Random.\nPA   {pattern}.\n//\n")
    proteins = "$DATA/queries500.faa"
    if options == "-v":
        # A deliberate difference: ps_scan lets a match that it rejects for an X hide the next one.
        ours(f"sed '/^>/!s/X/A/g' {proteins} > known.fa")
        proteins = ours.folder / "known.fa"
    check(ours, theirs, options, str(ours.folder / "m.dat"), proteins, 1000)


@pytest.mark.parametrize(("layout", "columns"), [("pff", "1-"), ("gff", "1,3-")])
def test_layouts(ours, theirs, layout, columns):
    files = f"{EXAMPLES}/PS00741_PS50010.dat {EXAMPLES}/VAV_HUMAN.seq"
    expected = theirs(f"ps_scan.pl -o {layout} -d {files} | cut -f{columns}")
    assert ours(f"prosite-scan --format {layout} {files} | cut -f{columns}") == expected
    assert expected.count("\n") == 2

"""prorule against Swiss-Prot's annotation and Biopython's reader, and its predictors against ncoils."""

import io
import json
import re

from Bio import SwissProt

EXAMPLES = "$DATA/../debian/usr/share/doc/pftools/examples"
KINASE = """\
AC   KINASE;
DC   Domain;
TR   PROSITE; PS50011; KINASE; 1; level=0
KW   Kinase
CC   -!- SIMILARITY: A kinase.
FT   DOMAIN          from..to
FT   BINDING         7..15
FT   BINDING         30
FT   Condition: K
FT   ACT_SITE        124
FT                   /note="Proton acceptor"
FT   Condition: D
//
"""


def predict(ours, kinds, proteins):
    """The features that General rules give each protein, by name."""
    calls = "".join(f"DR   General; {kind}; -; unlimited; trigger=yes\n" for kind in kinds)
    (ours.folder / "r.dat").write_text(f"AC   R;\nDC   Protein;\nTR   PROSITE; ANY; ANY; 1; level=0\n{calls}//\n")
    (ours.folder / "m.dat").write_text("ID   ANY; PATTERN.\nPA   <x.\n//\n")
    entries = json.loads(ours(f"prorule apply --rules r.dat --motifs m.dat --format json {proteins}"))
    return {entry["name"]: entry["features"] for entry in entries}


def test_a_kinase_is_mapped_as_in_swiss_prot(ours):
    """The positions are those of UniProt P13368."""
    (ours.folder / "r.dat").write_text(KINASE)
    text = ours(f"prorule apply --explain --rules r.dat --motifs {EXAMPLES}/prosite13.prf $DATA/7LESS_DROME")
    entry = SwissProt.read(io.StringIO(text))
    assert [(feature.type, feature.location.start + 1, feature.location.end) for feature in entry.features] == [
        ("DOMAIN", 2209, 2485),
        ("ACT_SITE", 2343, 2343),
        ("BINDING", 2215, 2223),
        ("BINDING", 2242, 2242),
    ]
    assert entry.features[1].qualifiers["note"] == "Proton acceptor"


def test_masses_and_checksums_are_swiss_prots(ours, data):
    predict(ours, [], "$DATA/swissprot100.dat")
    text = ours("prorule apply --rules r.dat --motifs m.dat $DATA/swissprot100.dat")
    with open(data / "swissprot100.dat") as entries:
        pairs = list(zip(SwissProt.parse(io.StringIO(text)), SwissProt.parse(entries), strict=True))
    assert [(a.sequence, a.seqinfo) for a, _ in pairs] == [(b.sequence, b.seqinfo) for _, b in pairs]


def test_coils_are_those_of_ncoils(ours, theirs):
    found = predict(ours, ["Coiled_coil"], "$DATA/queries500.faa")
    masked = theirs("COILSDIR=$DATA/../debian/usr/share/ncoils ncoils -f < $DATA/queries500.faa")
    expected = {}
    for record in masked[1:].split("\n>"):
        header, _, letters = record.partition("\n")
        expected[header.split()[0]] = [
            (run.start() + 1, run.end()) for run in re.finditer("x+", letters.replace("\n", ""))
        ]
    assert {name: [(x["start"], x["end"]) for x in features] for name, features in found.items()} == expected
    assert sum(map(len, expected.values())) > 100


def test_signals_and_helices_are_as_accurate_as_the_manual_says(ours, data):
    found = predict(ours, ["Signal", "Transmembrane"], "$DATA/swissprot100.dat")
    counts = {"SIGNAL": [0, 0, 0, 0], "TRANSMEM": [0, 0, 0, 0]}
    with open(data / "swissprot100.dat") as entries:
        for entry in SwissProt.parse(entries):
            for key, tally in counts.items():
                known = [(x.location.start + 1, x.location.end) for x in entry.features if x.type == key]
                predicted = [(x["start"], x["end"]) for x in found[entry.entry_name] if x["key"] == key]
                tally[0] += len(known)
                tally[1] += len(predicted)
                tally[2] += sum(any(min(b, d) - max(a, c) >= 9 for c, d in predicted) for a, b in known)
                tally[3] += len(set(known) & set(predicted))
    # Known, predicted, known ones that share ten residues with a prediction, and exact ones.
    assert counts == {"SIGNAL": [4, 16, 4, 2], "TRANSMEM": [125, 105, 94, 2]}

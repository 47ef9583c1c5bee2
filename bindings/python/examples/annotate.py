"""Scans proteins against a library of profiles, and writes their domains as CSV.

usage: annotate.py [PROFILES PROTEINS]

`pandas.DataFrame(rows)` or `polars.DataFrame(rows)` would take the same rows.
"""

import csv
import sys
from pathlib import Path

import easel_rs
from easel_rs.easel import Alphabet, SequenceFile
from easel_rs.plan7 import HMMFile

SAMPLES = Path(__file__).resolve().parents[3] / "examples/data"


def main(profile_path: Path, protein_path: Path) -> None:
    table = csv.writer(sys.stdout, lineterminator="\n")
    table.writerow(["protein", "family", "from", "to", "bits", "share_of_family"])
    with (
        HMMFile(profile_path) as profiles,
        SequenceFile(protein_path, digital=True, alphabet=Alphabet.amino()) as proteins,
    ):
        # A family's curators chose its gathering threshold, so no E-value has to be picked here.
        for hits in easel_rs.hmmscan(proteins, profiles, bit_cutoffs="gathering"):
            for row in hits.rows():
                numbers = [row.ali_from, row.ali_to, f"{row.domain_score:.1f}", f"{row.hmm_coverage:.2f}"]
                table.writerow([row.query, row.target, *numbers])


if __name__ == "__main__":
    match sys.argv[1:]:
        case []:
            main(SAMPLES / "receiver.hmm", SAMPLES / "proteins.faa")
        case [profiles, proteins]:
            main(Path(profiles), Path(proteins))
        case _:
            sys.exit(__doc__)

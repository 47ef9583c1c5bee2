"""Searches a file of sequences with each profile of another, and lists the significant domains.

usage: search.py [PROFILES SEQUENCES]
"""

import sys
from pathlib import Path

import easel_rs
from easel_rs.easel import SequenceFile
from easel_rs.plan7 import HMMFile

SAMPLES = Path(__file__).resolve().parents[3] / "examples/data"


def main(profile_path: Path, sequence_path: Path) -> None:
    # Neither file is held in memory: the profiles are read a batch ahead, and the sequences are streamed.
    with HMMFile(profile_path) as profiles, SequenceFile(sequence_path, digital=True) as sequences:
        for hits in easel_rs.hmmsearch(profiles, sequences, E=1e-5):
            print(f"{hits.query.name}: {len(hits.included)} of {hits.searched_sequences} sequences")
            for hit in hits.included:
                for domain in hit.domains.included:
                    place = f"{domain.alignment.target_from}-{domain.alignment.target_to}"
                    print(f"  {hit.name:32} {place:>10} {domain.score:7.1f} bits   E = {domain.i_evalue:.1e}")


if __name__ == "__main__":
    match sys.argv[1:]:
        case []:
            main(SAMPLES / "receiver.hmm", SAMPLES / "proteins.faa")
        case [profiles, sequences]:
            main(Path(profiles), Path(sequences))
        case _:
            sys.exit(__doc__)

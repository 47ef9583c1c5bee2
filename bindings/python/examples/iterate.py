"""Gathers the relatives of a protein, as jackhmmer does, but learns only from hits that cover most of it.

usage: iterate.py [QUERY PROTEINS]
"""

import sys
from pathlib import Path

import easel_rs
from easel_rs.easel import Alphabet, SequenceFile
from easel_rs.plan7 import HMM, TopHits

SAMPLES = Path(__file__).resolve().parents[3] / "examples/data"


def drop_fragments(hits: TopHits[HMM]) -> None:
    """A short match is the likeliest to be a false one, and would teach the profile another family."""
    for hit in hits.included:
        if hit.best_domain.alignment.hmm_coverage < 0.7:
            hit.dropped = True


def main(query_path: Path, protein_path: Path) -> None:
    amino = Alphabet.amino()
    with (
        SequenceFile(query_path, digital=True, alphabet=amino) as queries,
        SequenceFile(protein_path, digital=True, alphabet=amino) as proteins,
    ):
        for rounds in easel_rs.jackhmmer(queries, proteins, select_hits=drop_fragments, checkpoints=True):
            print(rounds[0].hmm.name)
            for result in rounds:
                new = sum(hit.new for hit in result.hits)
                print(f"  round {result.iteration}: {len(result.hits.included)} included, {new} of them new")
            print("  converged" if rounds[-1].converged else "  stopped before it converged")


if __name__ == "__main__":
    match sys.argv[1:]:
        case []:
            main(SAMPLES / "query.faa", SAMPLES / "proteins.faa")
        case [query, proteins]:
            main(Path(query), Path(proteins))
        case _:
            sys.exit(__doc__)

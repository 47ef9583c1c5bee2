"""Results as the rows of a table."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from ._hits import TopHits


class Row(NamedTuple):
    """One reported domain, with its hit and its query. The names are those of the programs' TSV tables.

    Nothing is rounded. A label that is absent is an empty string, so each column has just one type.
    """

    query: str
    query_accession: str
    query_length: int
    target: str
    target_accession: str
    target_length: int
    evalue: float
    score: float
    bias: float
    domain: int
    domains: int
    c_evalue: float
    i_evalue: float
    domain_score: float
    domain_bias: float
    included: bool
    hmm_from: int
    hmm_to: int
    ali_from: int
    ali_to: int
    env_from: int
    env_to: int
    strand: str
    accuracy: float
    hmm_coverage: float
    sequence_coverage: float
    identity: float
    hmm_alignment: str
    sequence_alignment: str
    posteriors: str
    description: str


def rows(results: "Iterable[TopHits[Any]]") -> list[Row]:
    """A row for each reported domain of all these results, for `pandas.DataFrame` or `polars.DataFrame`."""
    table = []
    for hits in results:
        for hit in hits.reported:
            domains = list(hit.domains.reported)
            for number, domain in enumerate(domains, 1):
                alignment = domain.alignment
                row = Row(
                    query=hits.query_name,
                    query_accession=hits.query_accession or "",
                    query_length=hits.query_length,
                    target=hit.name,
                    target_accession=hit.accession or "",
                    target_length=hit.length,
                    evalue=hit.evalue,
                    score=hit.score,
                    bias=hit.bias,
                    domain=number,
                    domains=len(domains),
                    c_evalue=domain.c_evalue,
                    i_evalue=domain.i_evalue,
                    domain_score=domain.score,
                    domain_bias=domain.bias,
                    included=domain.included,
                    hmm_from=alignment.hmm_from,
                    hmm_to=alignment.hmm_to,
                    ali_from=alignment.target_from,
                    ali_to=alignment.target_to,
                    env_from=domain.env_from,
                    env_to=domain.env_to,
                    strand=domain.strand or "",
                    accuracy=domain.accuracy,
                    hmm_coverage=alignment.hmm_coverage,
                    sequence_coverage=alignment.target_coverage,
                    identity=alignment.identity,
                    hmm_alignment=alignment.hmm_sequence,
                    sequence_alignment=alignment.target_sequence,
                    posteriors=alignment.posterior_probabilities,
                    description=hit.description or "",
                )
                table.append(row)
    return table

"""A client for a search daemon: our hmmpgmd, or HMMER's."""

import operator
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from . import plan7
from ._base import expect
from ._library import library
from ._native import Handle, Handles, Job, c_string, spell
from .easel import Alphabet, DigitalMSA, DigitalSequence, TextSequence
from .errors import InvalidParameter, ServerError
from .plan7 import HMM, Background, Builder, Pipeline, TopHits
from .plan7._iterate import SelectHits

if TYPE_CHECKING:
    from typing_extensions import Self

__all__ = ["Client", "IterativeSearch"]

Ranges = Iterable[tuple[int, int]] | None


class Client:
    """Searches the databases that a daemon keeps in memory. Use it in a `with` block, or call `connect`.

    In each search, `db` is the number of a database, from 1, and the options are those of plan7.Pipeline.
    `ranges` are pairs of the first and last places of the sequences to search. The daemon may name
    targets by their numbers. A search that it refuses is a ServerError. Any other failure, Ctrl-C too,
    closes the connection.
    """

    def __init__(self, address: str = "127.0.0.1", port: int = 51371) -> None:
        self.address = address
        self.port = port
        self._connection: Handle | None = None

    def connect(self) -> None:
        """Opens the connection. It is an OSError if no daemon answers."""
        if not 0 <= operator.index(self.port) < 1 << 16:
            raise InvalidParameter("port", self.port, hint="from 0 to 65535")
        self._connection = Job(library.easel_connect, c_string(self.address), self.port).only_result()

    def close(self) -> None:
        """Closes it."""
        self._connection = None

    def __enter__(self) -> "Self":
        self.connect()
        return self

    def __exit__(self, *details: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"Client({self.address!r}, {self.port!r})"

    def search_hmm(self, query: HMM, db: int = 1, ranges: Ranges = None, **options: Any) -> TopHits[HMM]:
        """Searches sequences with a profile, as hmmsearch does."""
        expect(query, HMM)
        return self._ask(b"search", query, query._handle, db, ranges, options)

    def search_seq(
        self, query: DigitalSequence | TextSequence, db: int = 1, ranges: Ranges = None, **options: Any
    ) -> TopHits[Any]:
        """Searches sequences with a sequence, as phmmer does."""
        return self._ask(b"search", query, digital(query)._handle, db, ranges, options)

    def search_msa(
        self, query: DigitalMSA, db: int = 1, ranges: Ranges = None, builder: Builder | None = None, **options: Any
    ) -> TopHits[DigitalMSA]:
        """Searches sequences with the profile that `builder` makes of an alignment, on this machine."""
        expect(query, DigitalMSA)
        hmm, _, _ = (builder or Builder(query.alphabet)).build_msa(query, Background(query.alphabet))
        return self._ask(b"search", query, hmm._handle, db, ranges, options)

    def scan_seq(self, query: DigitalSequence | TextSequence, db: int = 1, **options: Any) -> TopHits[Any]:
        """Searches profiles with a sequence, as hmmscan does."""
        return self._ask(b"scan", query, digital(query)._handle, db, None, options)

    def iterate_seq(
        self,
        query: DigitalSequence | TextSequence,
        db: int = 1,
        ranges: Ranges = None,
        builder: Builder | None = None,
        select_hits: SelectHits | None = None,
        **options: Any,
    ) -> "IterativeSearch":
        """Searches again and again from a sequence, as jackhmmer does. incE and incdomE are 0.001 unless given."""
        return IterativeSearch(self, digital(query), db, builder, ranges, select_hits, options)

    def iterate_hmm(
        self,
        query: HMM,
        db: int = 1,
        ranges: Ranges = None,
        builder: Builder | None = None,
        select_hits: SelectHits | None = None,
        **options: Any,
    ) -> "IterativeSearch":
        """Like `iterate_seq`, starting from a profile."""
        expect(query, HMM)
        return IterativeSearch(self, query, db, builder, ranges, select_hits, options)

    def _ask(
        self, mode: bytes, query: object, handle: Handle, db: int, ranges: Ranges, options: dict[str, Any]
    ) -> TopHits[Any]:
        if self._connection is None:
            raise ValueError("the client is not connected")
        # A pipeline checks the options. No residue passes through it, so any alphabet will do.
        settings = Pipeline(Alphabet.amino(), None, **options)._settings
        words = spell({**settings, "db": operator.index(db), "ranges": spans(ranges)})
        job = Job(library.easel_search, mode, None, Handles([handle]), 1, Handles([self._connection]), 1, words)
        try:
            return TopHits._of(job.only_result(), _query=query)
        except (ServerError, ValueError):
            raise
        except BaseException:
            # An answer may still be on its way, and the next search would have to wait for it.
            self.close()
            raise


class IterativeSearch(plan7.IterativeSearch):
    """An iterated search in which a daemon searches, and this machine builds the profiles."""

    def __init__(
        self,
        client: Client,
        query: DigitalSequence | HMM,
        db: int,
        builder: Builder | None,
        ranges: Ranges = None,
        select_hits: SelectHits | None = None,
        options: dict[str, Any] | None = None,
    ) -> None:
        expect(query, DigitalSequence, HMM)
        self.client = client
        self.db = db
        self.ranges = None if ranges is None else list(ranges)
        self.options = {"incE": 0.001, "incdomE": 0.001, **(options or {})}
        super().__init__(self._ask, builder or Builder(query.alphabet), query, select_hits)

    def _ask(self, hmm: HMM) -> TopHits[HMM]:
        return self.client.search_hmm(hmm, self.db, self.ranges, **self.options)


def digital(query: DigitalSequence | TextSequence) -> DigitalSequence:
    """The protocol carries letters, and every nucleotide's letter is also an amino acid's."""
    expect(query, DigitalSequence, TextSequence)
    return query.digitize(Alphabet.amino()) if isinstance(query, TextSequence) else query


def spans(ranges: Ranges) -> list[str] | None:
    if ranges is None:
        return None
    words = [f"{operator.index(first)}..{operator.index(last)}" for first, last in ranges]
    if not words:
        raise ValueError("ranges is empty: give None to search the whole database")
    return words

"""Profile HMM searches by easel-rs, under the names of pyhmmer 0.12.

`easel` has sequences and alignments, `plan7` has profiles and hits, and the searches are here.
"""

from . import _lacking, daemon, easel, errors, hmmer, plan7
from ._library import VERSION as __version__
from .hmmer import hmmalign, hmmpress, hmmscan, hmmsearch, jackhmmer, nhmmer, phmmer
from .plan7 import Row, rows

__all__ = [
    "Row",
    "__version__",
    "daemon",
    "easel",
    "errors",
    "hmmalign",
    "hmmer",
    "hmmpress",
    "hmmscan",
    "hmmsearch",
    "jackhmmer",
    "nhmmer",
    "phmmer",
    "plan7",
    "rows",
]

_lacking.install({"easel": easel, "plan7": plan7, "daemon": daemon})

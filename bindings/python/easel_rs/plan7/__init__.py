"""Profile HMMs: reading, building and searching with them, and what they find."""

from ._builder import Builder
from ._files import HMMFile, HMMPressedFile
from ._hit import Alignment, Domain, Domains, Hit, SizedIterator
from ._hits import TopHits, Trace
from ._hmm import HMM, Transitions
from ._iterate import IterationResult, IterativeSearch
from ._pipeline import LongTargetsPipeline, Pipeline
from ._profile import Background, Cutoffs, EvalueParameters, OptimizedProfile, OptimizedProfileBlock, Profile
from ._rows import Row, rows

__all__ = [
    "HMM",
    "Alignment",
    "Background",
    "Builder",
    "Cutoffs",
    "Domain",
    "Domains",
    "EvalueParameters",
    "HMMFile",
    "HMMPressedFile",
    "Hit",
    "IterationResult",
    "IterativeSearch",
    "LongTargetsPipeline",
    "OptimizedProfile",
    "OptimizedProfileBlock",
    "Pipeline",
    "Profile",
    "Row",
    "SizedIterator",
    "TopHits",
    "Trace",
    "Transitions",
    "rows",
]

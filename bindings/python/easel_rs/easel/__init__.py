"""Alphabets, sequences, alignments, and their files."""

from .._library import VERSION as __version__
from ._alphabet import AA, DNA, RNA, Alphabet, GeneticCode
from ._blocks import DigitalSequenceBlock, SequenceBlock, TextSequenceBlock
from ._files import MSAFile, SequenceFile
from ._keyhash import KeyHash
from ._msa import MSA, DigitalMSA, TextMSA
from ._sequence import DigitalSequence, Sequence, TextSequence

__all__ = [
    "AA",
    "DNA",
    "MSA",
    "RNA",
    "Alphabet",
    "DigitalMSA",
    "DigitalSequence",
    "DigitalSequenceBlock",
    "GeneticCode",
    "KeyHash",
    "MSAFile",
    "Sequence",
    "SequenceBlock",
    "SequenceFile",
    "TextMSA",
    "TextSequence",
    "TextSequenceBlock",
    "__version__",
]

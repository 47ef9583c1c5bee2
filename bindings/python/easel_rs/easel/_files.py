"""Files of sequences and of alignments."""

import io
import operator
from typing import Any, Literal, TypeVar, overload

from .._base import expect
from .._files import NO_LIMIT, File, Source
from .._native import Handle
from ..errors import Unsupported
from ._alphabet import NAMED, Alphabet, check_same
from ._blocks import DigitalSequenceBlock, TextSequenceBlock
from ._msa import FORMATS as ALIGNMENT_FORMATS
from ._msa import DigitalMSA, TextMSA, checked_format, wrap_alignment
from ._sequence import LABELS, DigitalSequence, Sequence, TextSequence, wrap_sequence

Record = TypeVar("Record")
S = TypeVar("S", TextSequence, DigitalSequence)
M = TypeVar("M", TextMSA, DigitalMSA)

FORMATS = ("fasta", "fastq", "embl", "uniprot", "genbank", "ddbj", "ncbi", "daemon", "hmmpgmd", *ALIGNMENT_FORMATS)
# A block is read in steps, between which Python can see Ctrl-C.
SEQUENCES_A_STEP = 4096
RESIDUES_A_STEP = 1 << 24


class ResidueFile(File[Record]):
    """A file that gives letters or codes."""

    alphabet: Alphabet | None
    """The alphabet of the codes, if it gives codes."""

    def __init__(
        self, content: str, file: Source, digital: bool, alphabet: Alphabet | None, index: None, **options: Any
    ) -> None:
        if index is not None:
            raise Unsupported("SSI indexes")
        if alphabet is not None:
            expect(alphabet, Alphabet)
        if digital:
            options["alphabet"] = "guess" if alphabet is None else alphabet.type
        super().__init__(content, file, **options)
        self.alphabet = NAMED.get(self._open_reader().get(b"alphabet"))

    @property
    def digital(self) -> bool:
        """Whether it gives codes."""
        return self.alphabet is not None

    @property
    def format(self) -> str:
        """Its format, as given or as detected."""
        name: str = self._open_reader().get(b"format")
        return name.lower()

    def guess_alphabet(self) -> Alphabet | None:
        """The alphabet that the coming records seem to be in, if that can be told."""
        name = self._open_reader().get(b"likely_alphabet")
        if self._stream is not None:
            self._stream.rethrow()
        return NAMED.get(name)


class SequenceFile(ResidueFile[S]):
    """Sequences from a path or a binary file object, compressed or not. The format is detected unless given.

    With `digital`, it gives codes of `alphabet`, or of the one that the letters seem to be in.
    """

    @overload
    def __init__(
        self: "SequenceFile[DigitalSequence]",
        file: Source,
        format: str | None = None,
        *,
        digital: Literal[True],
        alphabet: Alphabet | None = None,
        ignore_gaps: bool = False,
    ) -> None: ...
    @overload
    def __init__(
        self: "SequenceFile[TextSequence]",
        file: Source,
        format: str | None = None,
        *,
        digital: Literal[False] = False,
        ignore_gaps: bool = False,
    ) -> None: ...
    def __init__(
        self,
        file: Source,
        format: str | None = None,
        *,
        digital: bool = False,
        alphabet: Alphabet | None = None,
        ignore_gaps: bool = False,
        index: None = None,
    ) -> None:
        format = checked_format(format, FORMATS)
        super().__init__("sequences", file, digital, alphabet, index, format=format, ignore_gaps=bool(ignore_gaps))

    @staticmethod
    def parse(buffer: bytes, format: str, *, alphabet: Alphabet | None = None) -> Sequence:
        """The first sequence in these bytes; as codes if there is an alphabet."""
        file = io.BytesIO(buffer)
        if alphabet is None:
            return next(SequenceFile(file, format))
        return next(SequenceFile(file, format, digital=True, alphabet=alphabet))

    def _wrap(self, handle: Handle) -> S:
        sequence: S = wrap_sequence(handle, self.alphabet)
        return sequence

    def read(self, skip_info: bool = False, skip_sequence: bool = False) -> S | None:
        """The next sequence, or None at the end. It can be given without its labels, or its residues."""
        if skip_info and skip_sequence:
            raise ValueError("a sequence with neither labels nor residues is nothing to read")
        sequence: Any = super().read()
        if sequence is not None and (skip_info or skip_sequence):
            labels = {field: "" if skip_info else getattr(sequence, field) for field in LABELS}
            if skip_sequence:
                sequence.clear()
            for field, text in labels.items():
                setattr(sequence, field, text)
        read: S | None = sequence
        return read

    def readinto(self, seq: S, skip_info: bool = False, skip_sequence: bool = False) -> S | None:
        """Like `read`, but `seq` becomes the sequence that is read."""
        if self.alphabet is None:
            expect(seq, TextSequence)
        else:
            expect(seq, DigitalSequence)
            check_same(self.alphabet, NAMED[seq._handle.get(b"alphabet")])
        sequence = self.read(skip_info, skip_sequence)
        if sequence is None:
            return None
        seq._handle = sequence._handle
        return seq

    @overload
    def read_block(
        self: "SequenceFile[DigitalSequence]", sequences: int | None = None, residues: int | None = None
    ) -> DigitalSequenceBlock: ...
    @overload
    def read_block(
        self: "SequenceFile[TextSequence]", sequences: int | None = None, residues: int | None = None
    ) -> TextSequenceBlock: ...
    def read_block(self, sequences: int | None = None, residues: int | None = None) -> Any:
        """All the sequences that are left; or so many, or whole ones until there are so many residues."""
        self._open_reader()
        wanted = NO_LIMIT if sequences is None else operator.index(sequences)
        residues_wanted = NO_LIMIT if residues is None else operator.index(residues)
        read: list[S] = []
        while len(read) < wanted and residues_wanted > 0:
            handles = self._read(min(wanted - len(read), SEQUENCES_A_STEP), min(residues_wanted, RESIDUES_A_STEP))
            if not handles:
                break
            read.extend(map(self._wrap, handles))
            if residues is not None:
                residues_wanted -= sum(handle.get(b"length") for handle in handles)
        empty = TextSequenceBlock() if self.alphabet is None else DigitalSequenceBlock(self.alphabet)
        return empty._with(read)

    def _whole(self: "SequenceFile[DigitalSequence]") -> DigitalSequenceBlock:
        """All of a pipe or a file object, for a search. It is an OSError if a part is gone for good."""
        if self._records_read:
            self.rewind()
        return self.read_block()


class MSAFile(ResidueFile[M]):
    """Alignments from a path or a binary file object. Its arguments are those of SequenceFile."""

    @overload
    def __init__(
        self: "MSAFile[DigitalMSA]",
        file: Source,
        format: str | None = None,
        *,
        digital: Literal[True],
        alphabet: Alphabet | None = None,
    ) -> None: ...
    @overload
    def __init__(
        self: "MSAFile[TextMSA]", file: Source, format: str | None = None, *, digital: Literal[False] = False
    ) -> None: ...
    def __init__(
        self,
        file: Source,
        format: str | None = None,
        *,
        digital: bool = False,
        alphabet: Alphabet | None = None,
        index: None = None,
    ) -> None:
        format = checked_format(format, ALIGNMENT_FORMATS)
        try:
            super().__init__("alignments", file, digital, alphabet, index, format=format)
        except EOFError as error:
            # Tools expect this of an empty file of alignments, and EOFError of the other kinds.
            raise ValueError(*error.args) from None

    @staticmethod
    def parse(buffer: bytes, format: str | None = None, *, alphabet: Alphabet | None = None) -> TextMSA | DigitalMSA:
        """The first alignment in these bytes; as codes if there is an alphabet."""
        file = io.BytesIO(buffer)
        if alphabet is None:
            return next(MSAFile(file, format))
        return next(MSAFile(file, format, digital=True, alphabet=alphabet))

    def _wrap(self, handle: Handle) -> M:
        msa: M = wrap_alignment(handle, self.alphabet)
        return msa

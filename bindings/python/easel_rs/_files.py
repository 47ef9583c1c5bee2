"""What the three kinds of input file share: opening a path or a file object, reading, and closing."""

import ctypes
import os
from collections.abc import Iterator
from typing import IO, TYPE_CHECKING, Any, TypeVar

from ._library import SOURCE, library
from ._native import Handle, address_from, c_string, check, pass_on_warnings, spell

if TYPE_CHECKING:
    from typing_extensions import Self

Source = str | bytes | os.PathLike[str] | os.PathLike[bytes] | IO[bytes]
Record = TypeVar("Record")

NO_LIMIT = ctypes.c_size_t(-1).value


class Stream:
    """Feeds a file object to the library, and keeps any exception until the call is over."""

    def __init__(self, file: IO[bytes]) -> None:
        self.file = file
        self.exception: BaseException | None = None

    def fill(self, _context: int, buffer: int, capacity: int, count: Any) -> None:
        try:
            data = self.file.read(capacity)
            if not isinstance(data, bytes | bytearray):
                raise TypeError(f"read() gave {type(data).__name__}, not bytes: open the file in binary mode")
            if len(data) > capacity:
                raise OSError(f"read({capacity}) gave {len(data)} bytes")
            ctypes.memmove(buffer, bytes(data), len(data))
            count[0] = len(data)
        except BaseException as exception:  # noqa: BLE001 (it is raised again by `rethrow`)
            self.exception = exception

    def rethrow(self) -> None:
        exception, self.exception = self.exception, None
        if exception is not None:
            raise exception from None


class Reader(Handle):
    """The library's reader. Its calls may wait for a pipe or call Python, so they let go of the GIL."""

    __slots__ = ("callback",)
    calls = library

    def __init__(self, address: int, callback: object) -> None:
        super().__init__(address)
        self.callback = callback


class File(Iterator[Record]):
    """A file of records. A file object that it was given stays open after it is closed."""

    name: str | None
    """The path, if it was opened by one."""

    def __init__(self, content: str, file: Source, **options: Any) -> None:
        self._reader: Reader | None = None
        self._content = content.encode()
        self._options = options
        self._stream: Stream | None = None
        self._start: int | None = None
        if isinstance(file, str | bytes | os.PathLike):
            self.name = os.fsdecode(file)
        elif hasattr(file, "read"):
            self.name = None
            self._stream = Stream(file)
            if hasattr(file, "seekable") and file.seekable():
                self._start = file.tell()
        else:
            raise TypeError(f"expected a path or a binary file, found {type(file).__name__}")
        self._open()

    def _open(self) -> None:
        options = spell(self._options)
        callback = None
        if self._stream is None:
            address = self._open_path(options)
        else:
            callback = SOURCE(self._stream.fill)
            label = str(getattr(self._stream.file, "name", "<stream>")).replace("\0", "")
            try:
                address = address_from(
                    library.easel_open_stream, self._content, c_string(label), callback, None, options
                )
            except (OSError, ValueError):
                self._stream.rethrow()
                raise
        assert address is not None
        self._reader = Reader(address, callback)
        self._records_read = 0

    def _open_path(self, options: bytes) -> int | None:
        assert self.name is not None
        try:
            return address_from(library.easel_open, self._content, c_string(self.name), options)
        except OSError as error:
            if not error.errno:
                raise
            raise OSError(error.errno, os.strerror(error.errno), self.name) from None

    def _open_reader(self) -> Reader:
        reader = self._reader
        if reader is None:
            raise ValueError("the file is closed")
        return reader

    def _read(self, most: int, residues: int = NO_LIMIT) -> list[Handle]:
        """The next records; none at the end."""
        addresses = (ctypes.c_void_p * most)()
        count = ctypes.c_size_t()
        try:
            check(library.easel_read(self._open_reader(), addresses, most, residues, count))
        except (OSError, ValueError):
            if self._stream is not None:
                self._stream.rethrow()
            raise
        self._records_read += count.value
        if count.value == 0:
            pass_on_warnings()
        return [Handle(address) for address in addresses[: count.value] if address is not None]

    def _wrap(self, handle: Handle) -> Record:
        raise NotImplementedError

    def read(self) -> Record | None:
        """The next record, or None at the end."""
        handles = self._read(1)
        return self._wrap(handles[0]) if handles else None

    def __next__(self) -> Record:
        record = self.read()
        if record is None:
            raise StopIteration
        return record

    def rewind(self) -> None:
        """Goes back to the first record. It is an OSError for a pipe, or a file object that cannot seek."""
        can_rewind = self._open_reader().get(b"searchable") or self._start is not None
        if not can_rewind:
            raise OSError("this input cannot be read a second time")
        self._reader = None
        if self._stream is not None and self._start is not None:
            self._stream.file.seek(self._start)
        self._open()

    def close(self) -> None:
        """Closes it. Records that have been read stay valid."""
        self._reader = None
        pass_on_warnings()

    @property
    def closed(self) -> bool:
        """Whether it has been closed."""
        return self._reader is None

    def __enter__(self) -> "Self":
        return self

    def __exit__(self, *details: object) -> None:
        self.close()

    def __repr__(self) -> str:
        source = self.name if self._stream is None else self._stream.file
        return f"{type(self).__name__}({source!r})"


def write_all(file: IO[bytes], data: bytes) -> None:
    """A file without a buffer may take only a part at a time."""
    while data:
        written = file.write(data)
        if not isinstance(written, int):
            return
        if written == 0:
            raise OSError("the file takes no more bytes")
        data = data[written:]

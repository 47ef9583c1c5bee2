"""Writes files into a zip or a tar. With SOURCE_DATE_EPOCH set, the same files give the same bytes."""

import gzip
import io
import os
import tarfile
import time
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from stat import S_IFREG
from typing import BinaryIO

from .contents import Files

# The start of 1980, in seconds since 1970. A zip can hold no earlier date.
FIRST_ZIP_DATE = 315_532_800
# How a zip says that its permissions are those of Unix.
MADE_ON_UNIX = 3


def write_zip(path: Path, files: Files) -> None:
    """Keeps the order of `files`, since a wheel's metadata should come last."""
    date = time.gmtime(max(_now(), FIRST_ZIP_DATE))[:6]
    with _whole_or_absent(path) as stream, zipfile.ZipFile(stream, "w") as archive:
        for name, file in files.items():
            entry = zipfile.ZipInfo(name, date)
            entry.create_system = MADE_ON_UNIX
            entry.external_attr = (S_IFREG | file.mode) << 16
            archive.writestr(entry, file.content, zipfile.ZIP_DEFLATED)


def write_tar(path: Path, files: Files) -> None:
    """Compresses with gzip, which every system can unpack."""
    date = _now()
    with (
        _whole_or_absent(path) as stream,
        gzip.GzipFile(filename="", mode="wb", fileobj=stream, compresslevel=6, mtime=date) as compressed,
        tarfile.open(fileobj=compressed, mode="w") as archive,
    ):
        for name, file in sorted(files.items()):
            entry = tarfile.TarInfo(name)
            entry.size = len(file.content)
            entry.mode = file.mode
            entry.mtime = date
            archive.addfile(entry, io.BytesIO(file.content))


def _now() -> int:
    return int(os.environ.get("SOURCE_DATE_EPOCH") or time.time())


@contextmanager
def _whole_or_absent(path: Path) -> Iterator[BinaryIO]:
    """A stream whose bytes take the name `path` only once all are written."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f"{path.name}.{os.getpid()}.partial")
    try:
        with draft.open("wb") as stream:
            yield stream
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)

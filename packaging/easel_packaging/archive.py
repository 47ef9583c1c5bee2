"""The archive: a prefix such as /usr/local, in a tar."""

import platform
from pathlib import Path

from . import contents
from .containers import write_tar
from .contents import under
from .project import field


def build(binaries: Path, destination: Path) -> Path:
    """Writes the archive in the folder `destination`, and gives its path."""
    name = f"{field('name')}-{field('version')}-{platform.system().lower()}-{platform.machine()}"
    files = under("bin", contents.executables(binaries))
    files |= under("share", contents.shared(binaries))
    files |= contents.c_interface(binaries)

    path = destination / f"{name}.tar.gz"
    write_tar(path, under(name, files))
    return path

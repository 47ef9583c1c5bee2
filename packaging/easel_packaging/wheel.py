"""The wheel: a zip of the Python package, the programs, and three files that describe it."""

import base64
import csv
import hashlib
import io
from pathlib import Path

from . import contents
from .containers import write_zip
from .contents import File, Files, under
from .project import ROOT, field

# A wheel's name has underscores where the project's has hyphens.
STEM = f"{field('name').replace('-', '_')}-{field('version')}"


def build(binaries: Path, destination: Path, platform: str, *, with_launchers: bool) -> Path:
    """Writes the wheel in the folder `destination`, and gives its path. It is a fifth smaller `with_launchers`."""
    # Any Python 3 will do, and none of its binary interfaces is needed: the library is loaded by ctypes.
    tag = f"py3-none-{platform}"
    information = f"{STEM}.dist-info"

    programs = contents.executables(binaries)
    if with_launchers:
        programs |= contents.launchers()

    files = dict(sorted(contents.python_package(binaries).items()))
    # pip moves `scripts` to the environment's folder of programs, and `data` to its root.
    files |= under(f"{STEM}.data/scripts", programs)
    files |= under(f"{STEM}.data/data/share", dict(sorted(contents.shared(binaries).items())))
    files |= under(f"{information}/licenses", contents.licences())
    files[f"{information}/METADATA"] = metadata()
    files[f"{information}/WHEEL"] = _lines(
        "Wheel-Version: 1.0",
        "Generator: easel_packaging",
        "Root-Is-Purelib: false",
        f"Tag: {tag}",
    )
    files[f"{information}/RECORD"] = _record(files, f"{information}/RECORD")

    path = destination / f"{STEM}-{tag}.whl"
    write_zip(path, files)
    return path


def metadata() -> File:
    """The project's description, in the form of a mail: headers, a blank line, and the README."""
    return _lines(
        "Metadata-Version: 2.4",
        f"Name: {field('name')}",
        f"Version: {field('version')}",
        f"Summary: {field('description')}",
        f"License-Expression: {field('license')}",
        *(f"License-File: {name}" for name in contents.licences()),
        "Requires-Python: >=3.10",
        "Classifier: Programming Language :: Python :: 3",
        "Classifier: Programming Language :: Rust",
        "Classifier: Topic :: Scientific/Engineering :: Bio-Informatics",
        "Classifier: Typing :: Typed",
        "Description-Content-Type: text/markdown",
        "",
        (ROOT / "README.md").read_text(encoding="utf-8"),
    )


def _record(files: Files, own_name: str) -> File:
    """The list from which pip uninstalls: each file with its hash and size. It cannot hold its own."""
    text = io.StringIO()
    table = csv.writer(text, lineterminator="\n")
    for name, file in files.items():
        digest = hashlib.sha256(file.content).digest()
        encoded = base64.urlsafe_b64encode(digest).decode().rstrip("=")
        table.writerow([name, f"sha256={encoded}", len(file.content)])
    table.writerow([own_name, "", ""])
    return File(text.getvalue().encode())


def _lines(*lines: str) -> File:
    return File("".join(f"{line}\n" for line in lines).encode())

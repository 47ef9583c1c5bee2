"""The files that go into packages. Each function gives one group of them, by their paths in that group."""

import re
import tempfile
from dataclasses import dataclass
from pathlib import Path

from .project import LIBRARY, PROGRAM_SUFFIX, ROOT, PackagingError, compile_launcher, field, output_of, programs

# Where each shell looks for a program's completions, under a prefix's `share`.
COMPLETIONS = {
    "bash": "bash-completion/completions/{}",
    "zsh": "zsh/site-functions/_{}",
    "fish": "fish/vendor_completions.d/{}.fish",
}

# `easel` acts as any of these when it is called by that name.
SEARCH_PROGRAMS = ["hmmscan", "hmmsearch", "jackhmmer", "nhmmer", "nhmmscan", "phmmer"]

PKG_CONFIG = """\
prefix=${{pcfiledir}}/../..

Name: easel-rs
Description: {description}
Version: {version}
Cflags: -I${{prefix}}/include
Libs: -L${{prefix}}/lib -leaselrs
"""


@dataclass(frozen=True)
class File:
    """A file's bytes, and its Unix permissions."""

    content: bytes
    mode: int = 0o644


Files = dict[str, File]


def under(folder: str, files: Files) -> Files:
    """The same files, moved into `folder`."""
    return {f"{folder}/{name}": file for name, file in files.items()}


def executables(binaries: Path) -> Files:
    """Every program."""
    names = [program + PROGRAM_SUFFIX for program in programs()]
    return {name: _binary(binaries / name) for name in names}


def launchers() -> Files:
    """Small programs to take the places of the search programs, which they run through `easel`."""
    with tempfile.TemporaryDirectory() as folder:
        launcher = _binary(compile_launcher(Path(folder)))
    return dict.fromkeys(SEARCH_PROGRAMS, launcher)


def library(binaries: Path) -> Files:
    """The shared library with the C interface."""
    return {LIBRARY: _binary(binaries / LIBRARY)}


def c_interface(binaries: Path) -> Files:
    """What a C program is compiled and linked with, as it lies under a prefix."""
    settings = PKG_CONFIG.format(description=field("description"), version=field("version"))
    files = under("lib", library(binaries))
    files["lib/pkgconfig/easel-rs.pc"] = File(settings.encode())
    files |= _sources(ROOT / "bindings/c", "include/*.h")
    return files


def python_package(binaries: Path) -> Files:
    """The package `easel_rs`, which loads the library from its own folder."""
    files = _sources(ROOT / "bindings/python", "easel_rs/**/*.py", "easel_rs/**/*.pyi", "easel_rs/py.typed")
    files |= under("easel_rs", library(binaries))
    return files


def licences() -> Files:
    """The licence, and the credit that goes with it."""
    return _sources(ROOT, "LICENSE", "NOTICE")


def shared(binaries: Path) -> Files:
    """What goes in a prefix's `share`: manual pages, completions, and the manual with its tutorials' data."""
    files = under("easel-rs", _sources(ROOT, "README.md", "docs/**/*", "examples/data/*") | licences())
    for program in programs():
        path = str(binaries / (program + PROGRAM_SUFFIX))
        files |= under("man/man1", _manual_pages(program, [path]))
        for shell, place in COMPLETIONS.items():
            files[place.format(program)] = File(output_of([path, "--completions", shell]))
    return files


def _manual_pages(name: str, command: list[str]) -> Files:
    """The page of a command, and one for each command under it: `easel tree` has easel-tree.1."""
    page = output_of([*command, "--manual"])
    files = {f"{name}.1": File(page)}
    section = page.decode().partition("\n.SH COMMANDS\n")[2].partition("\n.SH ")[0]
    # In roff, each is the bold heading of a paragraph, and its hyphens are escaped.
    for heading in re.findall(r"^\.TP\n\\fB(.+)\\fR$", section, re.MULTILINE):
        word = heading.replace("\\-", "-")
        files |= _manual_pages(f"{name}-{word}", [*command, word])
    return files


def _binary(path: Path) -> File:
    if not path.is_file():
        raise PackagingError(f"{path}: there is no such program or library")
    return File(path.read_bytes(), mode=0o755)


def _sources(folder: Path, *patterns: str) -> Files:
    """The files of the checkout that match a pattern, by their paths from `folder`."""
    files = {}
    for pattern in patterns:
        for path in folder.glob(pattern):
            if path.is_file():
                files[path.relative_to(folder).as_posix()] = File(path.read_bytes())
    if not files:
        raise PackagingError(f"{folder}: nothing matches {patterns[0]}")
    return files

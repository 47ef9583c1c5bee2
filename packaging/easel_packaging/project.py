"""What the checkout says about itself, and how its binaries are compiled."""

import json
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

if sys.platform == "win32":
    LIBRARY = "easelrs.dll"
    PROGRAM_SUFFIX = ".exe"
elif sys.platform == "darwin":
    LIBRARY = "libeaselrs.dylib"
    PROGRAM_SUFFIX = ""
else:
    LIBRARY = "libeaselrs.so"
    PROGRAM_SUFFIX = ""

# Packages are built under this script, which sets up the linker.
WITH_TOOLS = str(ROOT / "packaging/with-tools")


class PackagingError(Exception):
    """A fault that its message explains, so that it needs no traceback."""


def field(key: str) -> str:
    """A string from the `[package]` table, which opens the root's Cargo.toml. Python 3.10 has no TOML parser."""
    manifest = (ROOT / "Cargo.toml").read_text(encoding="utf-8")
    found = re.search(rf'^{key} = "(.*)"$', manifest, re.MULTILINE)
    if found is None:
        raise PackagingError(f"{ROOT / 'Cargo.toml'}: the package has no {key}")
    return found[1]


def programs() -> list[str]:
    """The names of all programs. Cargo makes one of each file or folder in src/bin."""
    sources = (ROOT / "miniapps/src/bin").iterdir()
    return sorted(source.stem for source in sources if source.suffix == ".rs" or source.is_dir())


def output_of(command: list[str]) -> bytes:
    """Runs a command in the checkout, and gives what it prints. Its messages go straight to the user."""
    try:
        done = subprocess.run(command, cwd=ROOT, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, check=False)
    except FileNotFoundError:
        raise PackagingError(f"{command[0]} is needed, and was not found") from None
    if done.returncode != 0:
        raise PackagingError(f"this failed, with status {done.returncode}: {' '.join(command)}")
    return done.stdout


def compile_launcher(folder: Path) -> Path:
    """Compiles launcher.rs into `folder`, for old systems too. It is one file, and so needs no Cargo."""
    launcher = folder / "launcher"
    command = [WITH_TOOLS, "rustc", "packaging/launcher.rs", "-o", str(launcher), "--edition=2024", "--deny=warnings"]
    command += ["-Copt-level=s", "-Clto", "-Cpanic=abort", "-Cstrip=symbols"]
    if sys.platform == "linux":
        command.append(f"-Clinker={ROOT / 'packaging/portable-gcc'}")
    output_of(command)
    return launcher


def compile_binaries(*, portable: bool) -> Path:
    """Compiles the programs and the library, and gives their folder. If `portable`, they run on old systems too."""
    command = ["cargo", "build", "--release", "--locked", "--message-format=json-render-diagnostics"]
    if portable:
        command.insert(0, WITH_TOOLS)
    # The folder depends on the user's settings, so Cargo has to be asked where the programs went.
    for line in output_of(command).splitlines():
        program = json.loads(line).get("executable")
        if program is not None:
            return Path(program).parent
    raise PackagingError("Cargo built no program")

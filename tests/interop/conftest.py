"""Fixtures for comparing our programs with the reference programs that `setup` installs.

PROGRAMS names the folder of our programs (default: target/release), and REFERENCE the folder
that `setup` filled.
"""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from agree import agrees, compare

ROOT = Path(__file__).resolve().parents[2]
PROGRAMS = Path(os.environ.get("PROGRAMS", ROOT / "target/release")).resolve()
REFERENCE = Path(os.environ.get("REFERENCE", Path.home() / ".cache/easel-reference"))

# The Python package is tested where it lies, with the library that was built beside the programs.
PACKAGE = ROOT / "bindings/python"
LIBRARY = Path(os.environ.setdefault("EASEL_RS_LIBRARY", str(PROGRAMS / "libeaselrs.so"))).resolve()
sys.path.insert(0, str(PACKAGE))


class Side:
    """One set of programs, with a working folder of its own. In commands, $DATA is the real data."""

    def __init__(self, programs, folder):
        self.programs, self.folder = programs, folder
        folder.mkdir()

    def run(self, command, check=True):
        path = f"{self.programs}:{os.environ['PATH']}"
        env = {**os.environ, "PATH": path, "DATA": str(REFERENCE / "data"), "SUITES": str(REFERENCE / "suites")}
        argv = ["bash", "-o", "pipefail", "-c", command]
        done = subprocess.run(
            argv, cwd=self.folder, env=env, stdin=subprocess.DEVNULL, capture_output=True, timeout=600, check=False
        )
        assert not check or done.returncode == 0, f"{self.programs}: {command}: {done.stderr.decode('latin-1')}"
        return done

    def __call__(self, command):
        return self.run(command).stdout.decode("latin-1")

    def read(self, name):
        return (self.folder / name).read_text("latin-1")


@pytest.fixture
def reference():
    """The folder that `setup` filled."""
    return REFERENCE


@pytest.fixture
def data():
    return REFERENCE / "data"


@pytest.fixture
def ours(tmp_path):
    return Side(PROGRAMS, tmp_path / "ours")


@pytest.fixture
def theirs(tmp_path):
    return Side(REFERENCE / "bin", tmp_path / "theirs")


@pytest.fixture
def python(tmp_path):
    """Runs another interpreter that can import easel_rs. It must succeed; gives what it printed."""

    def run(*arguments, cwd=tmp_path):
        env = {**os.environ, "PYTHONPATH": str(PACKAGE), "EASEL_RS_LIBRARY": str(LIBRARY)}
        command = [sys.executable, *map(str, arguments)]
        done = subprocess.run(command, cwd=cwd, env=env, capture_output=True, text=True, timeout=600, check=False)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return run


@pytest.fixture
def check_agreement():
    def check(a, b):
        total, wrong = compare(a, b)
        assert agrees(total, wrong), f"{len(wrong)} of {total} lines disagree: {wrong[:5]}"

    return check


@pytest.fixture
def both_agree(ours, theirs, check_agreement):
    """Runs a command on each side, and checks its output (if it has any) and the named files."""

    def check(command, *files):
        a, b = ours(command), theirs(command)
        if a or b or not files:
            check_agreement(a, b)
        for name in files:
            check_agreement(ours.read(name), theirs.read(name))

    return check


@pytest.fixture
def same(inputs, ours, theirs):
    """Checks that a command's output, and the named files, are the same to the byte. `@` is the module's `inputs`."""

    def check(command, *files):
        command = command.replace("@", f"{inputs}/")
        assert ours(command).splitlines(True) == theirs(command).splitlines(True)
        for name in files:
            assert ours.read(name).splitlines(True) == theirs.read(name).splitlines(True)

    return check

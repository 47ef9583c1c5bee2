"""What the tests of the daemon and of MPI share: a network of their own, and our examples."""

import os
import shlex
import subprocess

from conftest import PROGRAMS, ROOT


def isolated(script):
    """A command that runs `script` with nothing but loopback, and ends whatever it leaves running.

    HMMER's daemon and the MPI launchers listen on every interface.
    """
    user = "" if os.geteuid() == 0 else "-r"
    script = shlex.quote(f"set -e; ip link set lo up; {script}")
    return f"timeout -s KILL 120 unshare {user} -n --pid --kill-child --mount-proc bash -o pipefail -c {script}"


def example(name):
    """Builds one of the crates' examples, and gives its path."""
    release = PROGRAMS.name == "release"
    subprocess.run(["cargo", "build", "-q", "--example", name, *["--release"] * release], cwd=ROOT, check=True)
    return ROOT / "target" / ("release" if release else "debug") / "examples" / name

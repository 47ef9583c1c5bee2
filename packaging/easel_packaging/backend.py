"""The two functions by which pip and other installers build a project (PEP 517). pyproject.toml names this module."""

import os
from pathlib import Path

from . import platforms, wheel
from .containers import write_tar
from .contents import File, under
from .project import ROOT, compile_binaries, output_of

Settings = dict[str, str] | None


def build_wheel(wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None) -> str:
    """Compiles for this machine, with the user's own Rust and linker. Gives the wheel's name.

    With pip's `--config-settings binaries=FOLDER`, it packs those programs and compiles nothing.
    """
    folder = (config_settings or {}).get("binaries")
    binaries = Path(folder).resolve() if folder else compile_binaries(portable=False)
    return wheel.build(binaries, Path(wheel_directory), platforms.this_machine(), with_launchers=False).name


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    """Packs the files that git tracks, from which pip can build a wheel. Gives the archive's name."""
    files = {}
    for name in os.fsdecode(output_of(["git", "ls-files", "-z"])).split("\0")[:-1]:
        source = ROOT / name
        files[name] = File(source.read_bytes(), mode=0o755 if os.access(source, os.X_OK) else 0o644)
    files["PKG-INFO"] = wheel.metadata()

    path = Path(sdist_directory) / f"{wheel.STEM}.tar.gz"
    write_tar(path, under(wheel.STEM, files))
    return path.name

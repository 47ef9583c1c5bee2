"""Platform tags, by which pip knows on which machines a wheel runs."""

import platform
import re
import sys
import sysconfig
from pathlib import Path

from .contents import executables, library
from .project import PackagingError

# The newest versions of the C library, and of GCC's helpers, that manylinux_2_17 lets a binary ask for.
NEWEST_ALLOWED = {"GLIBC": (2, 17), "GCC": (4, 8)}


def this_machine() -> str:
    """The tag that promises no more than a machine like this one, such as `linux_x86_64`."""
    if sys.platform == "darwin":
        # Python may be built for both of Apple's processors, but Cargo builds for one, and for macOS 11 or earlier.
        return f"macosx_11_0_{platform.machine()}"
    return re.sub(r"[-.]", "_", sysconfig.get_platform())


def portable(binaries: Path) -> str:
    """The tag of a package to hand out. On Linux that is manylinux_2_17, and the binaries must live up to it."""
    if sys.platform != "linux":
        return this_machine()
    for name, file in (executables(binaries) | library(binaries)).items():
        for provider, allowed in NEWEST_ALLOWED.items():
            needed = newest_version(file.content, provider)
            if needed > allowed:
                cause = f"it needs {provider}_{needed[0]}.{needed[1]}, which old systems lack"
                raise PackagingError(f"{binaries / name}: {cause}; compile it under packaging/with-tools")
    return f"manylinux_2_17_{platform.machine()}"


def newest_version(binary: bytes, provider: str) -> tuple[int, int]:
    """The latest version that any of a binary's symbols asks of a library. Each is a string such as `GLIBC_2.14`."""
    versions = re.findall(provider.encode() + rb"_(\d+)\.(\d+)", binary)
    return max(((int(major), int(minor)) for major, minor in versions), default=(0, 0))

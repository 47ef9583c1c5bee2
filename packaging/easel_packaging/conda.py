"""The conda package, which rattler-build makes from conda/recipe.yaml."""

import shutil
import subprocess
import tempfile
from pathlib import Path

from .project import ROOT, WITH_TOOLS, PackagingError


def build(binaries: Path | None, destination: Path) -> Path:
    """Writes the package in the folder `destination`, and gives its path. With no `binaries`, the recipe compiles."""
    with tempfile.TemporaryDirectory() as work:
        command = [WITH_TOOLS, "rattler-build", "build", "--recipe", str(ROOT / "packaging/conda/recipe.yaml")]
        command += ["--channel", "conda-forge", "--output-dir", work, "--package-format", "conda:9"]
        if binaries is not None:
            command += ["--variant", f"binaries={binaries}"]
        # Its log is long, and of use only if it fails.
        done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False)
        if done.returncode != 0:
            raise PackagingError(f"{done.stdout}\nrattler-build failed, with status {done.returncode}")

        [package] = Path(work).glob("*/*.conda")
        # A copy gets the user's usual permissions, where the original is for its owner alone.
        return Path(shutil.copyfile(package, destination / package.name))

"""The commands that the README and the tutorial show."""

import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def commands(page):
    return "".join(re.findall(r"(?ms)^```sh\n(.*?)^```", (ROOT / page).read_text()))


def test_the_tutorial(ours):
    output = ours(f"set -eu; mkdir -p examples; cp -r {ROOT}/examples/data examples\n{commands('docs/tutorial.md')}")
    assert "CONVERGED" in output and "FT   DOMAIN" in output


def test_the_readmes_search(ours):
    search, test = commands("README.md").splitlines()
    assert "Domain annotation" in ours(f"cd {ROOT}; {search}")
    assert f"{test} --quiet" in (ROOT / ".ci/run").read_text()

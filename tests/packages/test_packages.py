"""Builds each package, installs it as a user would, and uses it where there is no Rust.

Run this under packaging/with-tools, so that `pip install .` finds the same build as the packages.
"""

import base64
import csv
import functools
import hashlib
import json
import os
import platform
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "examples/data"
SYSTEM_PATH = "/usr/bin:/bin"


def run(*command, **options):
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, check=False, **options)
    assert done.returncode == 0, f"{command}:\n{done.stdout}\n{done.stderr}"
    return done.stdout


class Installation:
    """A prefix, whose commands run with nothing but it and the system's programs on the PATH."""

    def __init__(self, prefix, folder):
        self.prefix = prefix
        self.folder = folder
        self.environment = {"PATH": f"{prefix}/bin:{SYSTEM_PATH}", "HOME": str(folder)}
        assert shutil.which("cargo", path=self.environment["PATH"]) is None
        assert shutil.which("rustc", path=self.environment["PATH"]) is None

    def __call__(self, script):
        return run("bash", "-euo", "pipefail", "-c", script, cwd=self.folder, env=self.environment)

    def check_search(self):
        """The sample's profile finds what HMMER finds with it."""
        data = self.prefix / "share/easel-rs/examples/data"
        assert self("command -v hmmsearch").strip() == str(self.prefix / "bin/hmmsearch")
        table = self(f"hmmsearch -o /dev/null --tblout /dev/stdout {data}/receiver.hmm {data}/proteins.faa")
        assert hits_of(table) == hits_of_hmmer()

    def check_python(self):
        script = f"""
import easel_rs
[hmm] = easel_rs.plan7.HMMFile("{DATA}/receiver.hmm")
proteins = easel_rs.easel.SequenceFile("{DATA}/proteins.faa", digital=True).read_block()
[hits] = easel_rs.hmmsearch([hmm], proteins)
print(easel_rs.__file__)
for hit in hits.reported:
    print(hit.name, f"{{hit.score:.1f}}")
"""
        module, *lines = self(f"python - <<'END'\n{script}\nEND").splitlines()
        assert Path(module).is_relative_to(self.prefix)
        assert [tuple(line.split()) for line in lines] == hits_of_hmmer()

    def check_c(self, flags):
        self(f"cc {ROOT}/bindings/c/examples/search.c {flags} -Wl,-rpath,{self.prefix}/lib -o search")
        best, _ = hits_of_hmmer()[0]
        assert best in self(f"./search {DATA}/receiver.sto {DATA}/proteins.faa")

    def check_programs(self):
        """Every program that Cargo knows is there as a native executable, with its page and its completions."""
        share = self.prefix / "share"
        for name in declared_programs():
            assert (self.prefix / "bin" / name).read_bytes().startswith(b"\x7fELF")
            assert "easel-rs" in self(f"{name} --version")
            assert (share / f"man/man1/{name}.1").read_text().startswith(".TH")
            assert (share / f"zsh/site-functions/_{name}").read_text().startswith(f"#compdef {name}")
            assert f"complete -c {name} " in (share / f"fish/vendor_completions.d/{name}.fish").read_text()
            self(f"source {share}/bash-completion/completions/{name}; complete -p {name}")
        assert (share / "man/man1/easel-tree.1").is_file()


def hits_of(table):
    rows = [line.split() for line in table.splitlines() if not line.startswith("#")]
    return [(row[0], row[5]) for row in rows]


@functools.cache
def hits_of_hmmer():
    """The names and scores that HMMER's own hmmsearch gives for the sample."""
    reference = Path(os.environ.get("REFERENCE", Path.home() / ".cache/easel-reference"))
    options = ["--cpu", "0", "-o", "/dev/null", "--tblout", "/dev/stdout"]
    hits = hits_of(run(reference / "bin/hmmsearch", *options, DATA / "receiver.hmm", DATA / "proteins.faa"))
    assert len(hits) > 5
    return hits


@functools.cache
def declared_programs():
    packages = json.loads(run("cargo", "metadata", "--no-deps", "--format-version=1", cwd=ROOT))["packages"]
    targets = [target for package in packages for target in package["targets"]]
    return [target["name"] for target in targets if target["kind"] == ["bin"]]


def build(kind, folder):
    package = Path(run(ROOT / "packaging/build", kind, folder / "packages").strip())
    assert list(package.parent.iterdir()) == [package]
    return package


def new_environment(folder):
    """An empty virtual environment. It needs no pip of its own, which is slow to make."""
    run(sys.executable, "-m", "venv", "--without-pip", folder / "venv")
    return Installation(folder / "venv", folder)


def pip(installation, *words, **options):
    return run(sys.executable, "-m", "pip", "--python", installation.prefix / "bin/python", *words, **options)


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    return build("wheel", tmp_path_factory.mktemp("wheel"))


@pytest.fixture
def from_wheel(wheel, tmp_path):
    installation = new_environment(tmp_path)
    pip(installation, "install", "--no-index", wheel, env=installation.environment)
    return installation


def test_the_wheel_is_small_and_auditwheel_agrees_with_its_tag(wheel):
    assert wheel.stat().st_size < 40_000_000
    tag = f"manylinux_2_17_{platform.machine()}"
    assert wheel.name.endswith(f"-py3-none-{tag}.whl")
    verdict = " ".join(run(sys.executable, "-m", "auditwheel", "show", wheel).split())
    assert f'is consistent with the following platform tag: "{tag}"' in verdict


def test_the_wheels_record_has_the_hash_of_every_file(wheel):
    with zipfile.ZipFile(wheel) as archive:
        *names, record = archive.namelist()
        *rows, own_row = csv.reader(archive.read(record).decode().splitlines())
        assert own_row == [record, "", ""]
        for name, row in zip(names, rows, strict=True):
            content = archive.read(name)
            digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
            assert row == [name, f"sha256={digest}", str(len(content))]


def test_the_wheel_installs_and_uninstalls_everything(from_wheel):
    from_wheel.check_programs()
    from_wheel.check_search()
    from_wheel.check_python()
    assert len(list(from_wheel.prefix.glob("lib/*/site-packages/easel_rs/py.typed"))) == 1
    pip(from_wheel, "uninstall", "--yes", "easel-rs")
    left = [path for path in from_wheel.prefix.rglob("*") if path.is_file() and re.search("hmm|easel|esl", path.name)]
    assert left == []


def test_a_launcher_is_its_program_through_a_link_and_says_what_a_copy_lacks(from_wheel):
    for name in ["hmmscan", "hmmsearch", "jackhmmer", "nhmmer", "nhmmscan", "phmmer"]:
        launcher = from_wheel.prefix / "bin" / name
        assert from_wheel(f"ln -sf {launcher} link; ./link -h").startswith(f"# {name} :: ")
        failure = from_wheel(f"{name} absent missing 2>&1 >/dev/null || echo $?")
        assert failure.startswith(f"{name}: error: ") and failure.endswith("\n1\n")
        assert "cannot run `easel`" in from_wheel(f"cp {launcher} .; ! ./{name} -h 2>&1")


def test_the_wheel_runs_the_tutorial(from_wheel):
    """The test of the manual compares each output with the page's."""
    environment = from_wheel.environment | {"PROGRAMS": str(from_wheel.prefix / "bin")}
    test = f"{ROOT}/tests/interop/test_manual.py::test_a_page_quotes_what_its_commands_print[docs/tutorial.md]"
    assert "1 passed" in run(sys.executable, "-m", "pytest", test, env=environment)


def test_the_wheel_runs_the_python_tutorial_from_its_own_copy_of_the_manual(from_wheel):
    from_wheel(f"cp -r {from_wheel.prefix}/share/easel-rs .")
    page = (from_wheel.folder / "easel-rs/docs/python.md").read_text()
    blocks = re.findall(r"(?ms)^```python\n(.*?)^```", page)
    (from_wheel.folder / "tutorial.py").write_text("\n".join(blocks))
    best, _ = hits_of_hmmer()[0]
    assert best in from_wheel("cd easel-rs; python ../tutorial.py")


def test_pip_installs_from_a_checkout(tmp_path):
    installation = new_environment(tmp_path)
    pip(installation, "install", "--no-index", ".", cwd=ROOT)
    installation.check_search()
    installation.check_python()


def test_the_source_package_has_what_a_build_needs(tmp_path):
    hook = "import sys; from easel_packaging.backend import build_sdist; print(build_sdist(sys.argv[1]))"
    name = run(sys.executable, "-c", hook, tmp_path, cwd=ROOT / "packaging").strip()
    run("tar", "-xf", tmp_path / name, "-C", tmp_path)
    source = tmp_path / name.removesuffix(".tar.gz")
    assert "Name: easel-rs\n" in (source / "PKG-INFO").read_text()
    assert "easel_packaging.backend" in (source / "pyproject.toml").read_text()
    assert os.access(source / "packaging/build", os.X_OK)
    assert "easel-capi" in run("cargo", "tree", "--locked", "--offline", "--workspace", "--depth=0", cwd=source)


def test_the_archive_runs_wherever_it_is_unpacked(tmp_path):
    archive = build("archive", tmp_path)
    run("tar", "-xf", archive, "-C", tmp_path)
    prefix = tmp_path / archive.name.removesuffix(".tar.gz")
    installation = Installation(prefix.rename(tmp_path / "moved"), tmp_path)
    installation.check_programs()
    installation.check_search()
    installation.check_c(f"$(PKG_CONFIG_PATH={installation.prefix}/lib/pkgconfig pkg-config --cflags --libs easel-rs)")
    # Nothing may lead back to the machine that built it.
    for binary in [*installation.prefix.glob("bin/*"), *installation.prefix.glob("lib/*.so")]:
        content = binary.read_bytes()
        assert bytes(ROOT) not in content and b".cache/easel-packaging" not in content, binary


def test_the_conda_package_runs_under_the_oldest_python(tmp_path):
    package = build("conda", tmp_path)
    prefix = tmp_path / "environment"
    options = ["--quiet", "--yes", "--prefix", prefix, "--override-channels", "--channel", "conda-forge"]
    run("micromamba", "create", *options, "python=3.10")
    run("micromamba", "install", *options, package)
    installation = Installation(prefix, tmp_path)
    installation.check_programs()
    installation.check_search()
    installation.check_python()
    installation.check_c(f"-I {prefix}/include -L {prefix}/lib -leaselrs")


def test_the_recipe_has_the_version_of_the_workspace():
    version = re.search(r'(?m)^version = (".*")$', (ROOT / "Cargo.toml").read_text())[1]
    assert f"\n  version: {version}\n" in (ROOT / "packaging/conda/recipe.yaml").read_text()


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        (None, "there is no such program"),
        (b"\x7fELF\0GLIBC_2.4\0GLIBC_2.34\0", "it needs GLIBC_2.34"),
        (b"\x7fELF\0GLIBC_2.17\0GCC_12.0.0\0GCC_4.2.0\0", "it needs GCC_12.0"),
    ],
)
def test_binaries_that_are_missing_or_too_new_are_refused(tmp_path, content, complaint):
    if content is not None:
        for name in [*declared_programs(), "libeaselrs.so"]:
            (tmp_path / name).write_bytes(content)
    command = [ROOT / "packaging/build", "wheel", tmp_path / "packages", "--binaries", tmp_path]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 1
    assert complaint in done.stderr and "Traceback" not in done.stderr
    assert list((tmp_path / "packages").iterdir()) == []

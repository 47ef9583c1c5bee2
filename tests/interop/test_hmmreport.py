"""hmmreport against macsylib, on the reports stored with MacSyFinder. STRIDE=1 takes all of them."""

import argparse
import os
import re
import shutil
from pathlib import Path

import pytest
from macsylib import report
from macsylib.config import Config, MacsyDefaults
from macsylib.database import Indexes
from macsylib.gene import CoreGene
from macsylib.profile import ProfileFactory
from macsylib.registries import ModelLocation

STRIDE = int(os.environ.get("STRIDE", "7"))
KINDS = {
    "gembase": report.GembaseHMMReport,
    "ordered_replicon": report.OrderedHMMReport,
    "unordered": report.GeneralHMMReport,
}


def stored_searches(macsy):
    """Each report with its profile and its proteins, where MacSyFinder ships those too."""
    for path in sorted(macsy.rglob("*.search_hmm.out")):
        head = path.read_text("latin-1")[:2000]
        profile = re.search(r"query HMM file: +(\S+)", head)[1].partition("tests/data/")[2]
        proteins = Path(re.search(r"sequence database: +(\S+)", head)[1]).name
        if profile:
            yield path, macsy / profile, macsy / "base" / proteins


def configure(kind, proteins, folder, reference, **limits):
    (folder / "out").mkdir(parents=True)
    options = argparse.Namespace(
        db_type=kind,
        sequence_db=shutil.copy(proteins, folder),
        models_dir=str(folder),
        out_dir=str(folder / "out"),
        log_level=40,
        hmmer=str(reference / "bin/hmmsearch"),
        **limits,
    )
    config = Config(MacsyDefaults(), options)
    Indexes(config).build()
    return config


@pytest.mark.parametrize(
    ("kind", "limits"),
    [(kind, {}) for kind in KINDS] + [("gembase", {"i_evalue_sel": 5.0, "coverage_profile": 0.1})],
)
def test_extracts_equal_macsylibs(ours, data, reference, tmp_path, kind, limits):
    configs, models, rows = {}, {}, 0
    flags = " ".join(f"--{name.replace('_', '-')} {value}" for name, value in limits.items())
    for path, profile, proteins in list(stored_searches(data / "macsy"))[::STRIDE]:
        if proteins not in configs:
            configs[proteins] = configure(kind, proteins, tmp_path / proteins.name, reference, **limits)
        if profile.parent not in models:
            models[profile.parent] = ModelLocation(path=str(profile.parents[1]))
        name = path.name.removesuffix(".search_hmm.out")
        gene = CoreGene(models[profile.parent], name, ProfileFactory(configs[proteins]))
        expected = KINDS[kind](gene, str(path), configs[proteins])
        expected.extract()
        assert ours(f"hmmreport --db-type {kind} --sequence-db {proteins} {flags} {profile} {path}") == str(expected)
        rows += len(expected.hits)
    assert rows > 50


def test_reports_of_hmmer_3_0(ours, data, reference, tmp_path):
    """Their proteins and profiles are not shipped, so stand-ins of the right names and lengths take their place."""
    profiles, rows = tmp_path / "models/profiles", 0
    profiles.mkdir(parents=True)
    (tmp_path / "models/definitions").mkdir()
    reports = {path: path.read_text("latin-1") for path in sorted((data / "macsy/hmm").glob("*.search_hmm.out"))}
    names = sorted({name for text in reports.values() for name in re.findall(r"^>> (\S+)", text, re.MULTILINE)})
    proteins = tmp_path / "proteins.fasta"
    proteins.write_text("".join(f">{name}\n{'M' * 5000}\n" for name in names))
    config = configure("gembase", proteins, tmp_path / "run", reference)
    for path, text in list(reports.items())[::STRIDE]:
        name, length = path.name.removesuffix(".search_hmm.out"), int(re.search(r"\[M=(\d+)\]", text)[1])
        (profiles / "one.afa").write_text(f">a\n{('ACDEFGHIKLMNPQRSTVWY' * length)[:length]}\n")
        ours(f"{reference}/bin/hmmbuild --amino {profiles}/{name}.hmm {profiles}/one.afa")
        gene = CoreGene(ModelLocation(path=str(profiles.parent)), name, ProfileFactory(config))
        expected = report.GembaseHMMReport(gene, str(path), config)
        expected.extract()
        assert ours(f"hmmreport --db-type gembase --sequence-db {proteins} {profiles}/{name}.hmm {path}") == str(
            expected
        )
        rows += len(expected.hits)
    assert rows > 5

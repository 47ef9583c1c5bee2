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

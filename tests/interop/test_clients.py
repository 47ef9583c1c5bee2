"""Programs that call HMMER or parse its output, unchanged, on ours."""

import re

import pytest
from Bio import SearchIO

FILTERS = "--F1 0.0005 --F2 5e-05 --F3 5e-07"
LOOSE = "--F1 0.1 --F2 0.1 --F3 0.1 -E 100 --incE 100 --domE 100 --incdomE 100"

# What each pipeline runs. `f` and `g` are the files that it reads afterwards.
PIPELINES = {
    "AlphaFold jackhmmer": f"jackhmmer -o /dev/null -A f --tblout g --noali {FILTERS} --incE 0.0001 -E 0.0001 --cpu 8 -N 1 $DATA/HBB_HUMAN few.faa",
    "AlphaFold templates": f"hmmbuild --hand --amino h family.sto >/dev/null; hmmsearch --noali -A f {LOOSE} --cpu 8 h few.faa",
    "AlphaFold 3": f"jackhmmer -o /dev/null -A f --noali {FILTERS} -E 0.0001 -Z 135301051 --domZ 135301051 -N 1 $DATA/HBB_HUMAN few.faa",
    "AlphaFold 3 RNA": "nhmmer -o /dev/null --noali -E 0.001 --rna --watson -A f --F3 1e-05 rna.fa rnas.fa",
    "AlphaFold 3 hmmalign": "hmmalign --outformat A2M $DATA/globins4.hmm $DATA/globins45.fa",
    "Prokka": "cat few.faa | hmmscan --noali --notextw --acc -E 1e-6 --cpu 1 cut.hmm /dev/stdin",
    "BUSCO": "hmmsearch --domtblout f --cpu 1 cut.hmm few.faa",
    "CheckM": "hmmsearch --domtblout f --notextw -E 0.1 --domE 0.1 --noali cut.hmm few.faa",
    "CheckM hmmfetch": "hmmfetch --index plain.hmm >/dev/null; echo fn3 >keys; hmmfetch -f plain.hmm keys | grep -v ^HMMER",
    "KofamScan": "hmmsearch --cpu 1 -o /dev/null -T 0 --tblout f cut.hmm few.faa",
    "GTDB-Tk": "hmmsearch -o f --tblout g --noali --notextw --cut_nc cut.hmm few.faa",
    "GTDB-Tk hmmalign": "hmmalign --outformat Pfam $DATA/globins4.hmm $DATA/globins45.fa",
    "MacSyFinder": "hmmsearch --cpu 2 -o f -E 0.100000 cut.hmm few.faa",
    "InterProScan": "hmmsearch -Z 61295632 --cut_ga cut.hmm few.faa",
    "ITSx": "hmmsearch --max -T 0 $DATA/fn3.hmm few.faa",
    "forms of options": "hmmsearch --cpu=1 --domtbl f '-E 0.1' cut.hmm few.faa",
}


@pytest.fixture
def files(ours, theirs):
    theirs("(head -n 600 $DATA/uniprot20k.faa; cat $DATA/globins45.fa; esl-reformat fasta $DATA/7LESS_DROME) >few.faa")
    theirs(
        "cat $DATA/fn3.hmm $DATA/Pkinase.hmm | tee plain.hmm >cut.hmm; hmmalign $DATA/globins4.hmm $DATA/globins45.fa >family.sto"
    )
    theirs(
        "esl-reformat fasta $DATA/tRNA1415G.sto | awk '/^>/ { n++ } n <= 60' >rnas.fa; awk '/^>/ { n++ } n == 1' rnas.fa >rna.fa; cp * ../ours"
    )
    for side in (ours, theirs):
        side("hmmpress cut.hmm")


@pytest.mark.parametrize("pipeline", PIPELINES)
def test_command_lines(files, ours, both_agree, pipeline):
    command = PIPELINES[pipeline]
    both_agree(command, *re.findall(r"(?<= )[fg](?= )", command))
    assert ours.run(command.replace("hmmfetch --index plain.hmm", "true")).stderr == b""


def test_version_checks(ours):
    for program in ("hmmsearch", "hmmscan", "hmmpress", "jackhmmer", "nhmmer", "nhmmscan"):
        second = ours(f"{program} -h").splitlines()[1]
        assert re.match(r"# HMMER\s+\d+\.\d+.*; http", second) and second.split()[2] == "3.4"
    assert ours("jackhmmer -h --seq_limit 1")
    assert ours.run("jackhmmer -h --no_such_limit 1", check=False).returncode != 0


@pytest.mark.parametrize(
    ("command", "domain_format"),
    [
        ("hmmsearch {} cut.hmm few.faa", "hmmsearch3-domtab"),
        ("hmmscan {} cut.hmm few.faa", "hmmscan3-domtab"),
        ("phmmer {} $DATA/HBB_HUMAN few.faa", "phmmer3-domtab"),
    ],
)
def test_biopython(files, ours, theirs, command, domain_format):
    def parsed(side, name, form):
        def domain(hsp):
            return None if form == "hmmer3-tab" else (hsp.hit_range, hsp.query_range, hsp.env_start, hsp.env_end)

        results = SearchIO.parse(side.folder / name, form)
        return [(result.id, hit.id, hit.bitscore, [domain(hsp) for hsp in hit]) for result in results for hit in result]

    for side in (ours, theirs):
        side(command.format("-o report --tblout hits --domtblout domains"))
    for name, form in (("report", "hmmer3-text"), ("hits", "hmmer3-tab"), ("domains", domain_format)):
        assert parsed(ours, name, form) == parsed(theirs, name, form) != []
    first = next(SearchIO.parse(ours.folder / "report", "hmmer3-text"))
    assert (first.program, first.version) == (command.split()[0], "3.4")


def test_macsyfinder(ours, reference, data):
    ours(
        f"{reference}/venv/bin/macsyfinder --db-type ordered_replicon --replicon-topology circular"
        " --models-dir $DATA/macsy/models -m functional T12SS-simple-exch --sequence-db $DATA/macsy/base/test_3.fasta"
        f" --index-dir . --hmmer {ours.programs}/hmmsearch -w 1 -o out --mute"
    )
    expected = (data / "macsy/functional_test_ordered_circular/best_solution.tsv").read_text()
    rows = [
        [line for line in text.splitlines() if line[:1] != "#"]
        for text in (ours.read("out/best_solution.tsv"), expected)
    ]
    assert rows[0] == rows[1] and len(rows[0]) > 3
    assert "easel-rs" in ours("cat out/hmmer_results/*.out")

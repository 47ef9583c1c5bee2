"""nhmmer, nhmmscan and translated search against HMMER's, and Barrnap on our nhmmer."""

import random

import pytest

OUTPUTS = "--tblout hits --dfamtblout dfam -A aligned --aliscoresout scores"
FILES = ("hits", "dfam", "aligned", "scores")
RRNA = "$DATA/../debian/usr/share/barrnap/db/bac.hmm"


@pytest.mark.parametrize(
    "options",
    [
        "",
        "--watson",
        "--crick",
        "--block_length 50000",
        "--max",
        "--nobias",
        "--nonull2",
        "--F1 0.1 --F2 0.02 --F3 0.001",
        "-T 5 --incT 30 --acc --noali",
        "-Z 100 -E 1 --incE 1e-5 --notextw",
        "--w_length 300",
        "--w_beta 0.001 --seed 5",
        "--B1 50 --B2 100 --B3 200",
        "--bgfile background",
    ],
)
def test_a_repeat_in_human_dna(both_agree, options):
    background = "printf 'DNA\\nA 0.3\\nC 0.2\\nG 0.2\\nT 0.3\\n' >background"
    both_agree(f"{background}; nhmmer --cpu 0 {options} {OUTPUTS} $DATA/MADE1.hmm $DATA/dna_target.fa", *FILES)


@pytest.mark.parametrize("options", ["", "--watson --block_length 60000", "--crick --block_length 1000000"])
def test_rna_genes_in_a_genome(theirs, both_agree, options):
    theirs("hmmbuild trna.hmm $DATA/tRNA1415G.sto; cp trna.hmm ../ours")
    for profiles in ("trna.hmm", RRNA):
        both_agree(f"nhmmer --cpu 0 {options} {OUTPUTS} {profiles} $DATA/ecoli.fna", *FILES)


@pytest.mark.parametrize(
    "query",
    [
        "$DATA/MADE1.sto",
        "--qformat afa made1.afa",
        "--dna two.fa",
        "--dna --popen 0.1 --pextend 0.5 two.fa",
        "--dna --qsingle_seqs --qformat afa two.afa",
        "--dna --singlemx one.sto",
    ],
)
def test_kinds_of_query(ours, theirs, both_agree, query):
    theirs("esl-reformat afa $DATA/MADE1.sto >made1.afa; awk '/^>/ { n++ } n <= 2' made1.afa >two.afa")
    theirs(
        "esl-reformat --informat afa fasta two.afa >two.fa; awk '/^>/ { n++ } n <= 1' two.fa >one.fa; esl-reformat --informat afa pfam one.fa >one.sto"
    )
    theirs("cp * ../ours")
    both_agree(f"nhmmer --cpu 0 --tblout hits --hmmout built {query} $DATA/dna_target.fa", "hits")
    both_agree("grep -v '^DATE\\|^HMMER' built")


@pytest.mark.parametrize("options", ["", "--watson", "--crick --nonull2", "--max -E 1", "-T 10 --acc"])
def test_scan(ours, theirs, both_agree, options):
    theirs("hmmbuild --dna trna.hmm $DATA/tRNA1415G.sto; cat $DATA/MADE1.hmm trna.hmm >both.hmm; hmmpress both.hmm")
    theirs("(cat $DATA/dna_target.fa; head -n 4000 $DATA/ecoli.fna) >two.fa; cp -p * ../ours")
    both_agree(f"nhmmscan {options} --tblout hits --dfamtblout dfam both.hmm two.fa", "hits", "dfam")


@pytest.mark.parametrize("letters", ["ACGT", "acgt", "ACGU"])
def test_planted_hits_are_found_once(ours, theirs, both_agree, letters):
    copy = "".join(theirs("hmmemit -c $DATA/MADE1.hmm").split("\n")[1:]).upper()
    other_strand = copy[::-1].translate(str.maketrans("ACGT", "TGCA"))
    bases = random.Random(1).choices("ACGT", k=160_000)
    bases[70_000:75_000] = "N" * 5000
    places = [0, 49_960, 75_000, 99_999, 149_921, 160_000 - len(copy)]
    for number, place in enumerate(places):
        bases[place : place + len(copy)] = other_strand if number % 2 else copy
    text = "".join(bases).translate(str.maketrans("ACGT", letters))
    for side in (ours, theirs):
        (side.folder / "planted.fa").write_text(f">short\nACGT\n>planted\n{text}\n>last\n{copy}\n")
    both_agree("nhmmer --cpu 0 --dna --block_length 50000 -E 1e-8 --tblout hits $DATA/MADE1.hmm planted.fa", "hits")
    rows = [line.split() for line in ours.read("hits").splitlines() if line.startswith("planted")]
    for strand in "+-":  # The repeat is nearly a palindrome, so each copy is found on both strands.
        starts = sorted(min(int(row[6]), int(row[7])) - 1 for row in rows if row[11] == strand)
        assert starts == pytest.approx(places, abs=3)


def test_barrnap(ours, theirs, reference):
    command = f"perl {reference}/debian/usr/bin/barrnap --quiet --threads 2 $DATA/ecoli.fna"
    assert ours("command -v nhmmer").strip() == str(ours.programs / "nhmmer")
    gff = ours(command)
    assert gff == theirs(command) and gff.count("16S_rRNA") == 7


@pytest.mark.parametrize(("ours_takes", "theirs_takes"), [("", ""), ("--gencode 4 --min-orf 50", "-c 4 -l 50")])
def test_translated_search(ours, theirs, check_agreement, ours_takes, theirs_takes):
    for side in (ours, theirs):
        side("head -n 12000 $DATA/ecoli.fna >part.fna")
    theirs(f"esl-translate {theirs_takes} part.fna >frames.faa")
    check_agreement(
        ours(f"hmmsearch --translate {ours_takes} --tsvout table $DATA/pfam24.hmm part.fna"),
        theirs("hmmsearch $DATA/pfam24.hmm frames.faa"),
    )
    from Bio.Seq import Seq

    genome = "".join(ours.read("part.fna").split("\n")[1:])
    header, *rows = (line.split("\t") for line in ours.read("table").splitlines())
    assert {dict(zip(header, row, strict=True))["strand"] for row in rows} == {"+", "-"}
    for row in (dict(zip(header, row, strict=True)) for row in rows):
        low, high = sorted((int(row["source_from"]), int(row["source_to"])))
        codons = Seq(genome[low - 1 : high])
        protein = (codons if row["strand"] == "+" else codons.reverse_complement()).translate(4 if ours_takes else 1)
        assert protein == row["sequence_alignment"].replace("-", "").upper()

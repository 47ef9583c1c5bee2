//! What every program that reads sequences has in common.

use crate::support::{Folder, NO_ROOM};
use crate::{case, fields, search, warned};

/// Each with `FILE` for its proteins, and output that does not name that file.
const PROGRAMS: [&str; 13] = [
    "esl-reformat OPTION fasta FILE",
    "esl-seqstat OPTION -a FILE | grep -v ^Format",
    "esl-seqrange OPTION FILE 2 2",
    "esl-sfetch OPTION -c 2..9 FILE LAST",
    "echo LAST 2 5 | esl-mask OPTION -R FILE -",
    "esl-shuffle OPTION --seed 1 FILE",
    "easel downsample OPTION --seed 1 -s 2 FILE",
    "easel downsample OPTION --seed 1 -S 3 FILE | esl-reformat fasta -",
    "hmmalign OPTION a.hmm FILE",
    "prosite-scan OPTION -p W FILE",
    "hmmsearch OPTION a.hmm FILE | grep -v '^#'",
    "phmmer OPTION FILE FILE | grep -v '^#'",
    "jackhmmer OPTION -N 2 FILE FILE | grep -v '^#'",
];

fn command(program: &str, option: &str, file: &str, last: &str) -> String {
    program
        .replace("OPTION", option)
        .replace("FILE", file)
        .replace("LAST", last)
}

#[test]
fn bad_records_can_be_skipped_everywhere() {
    let folder = case("digits-in-fasta");
    folder.ok("{ tail -n 2 in.fa; cat clean.fa; } > bad.fa");
    for program in PROGRAMS {
        let expected = folder.ok(&command(program, "", "clean.fa", "wren3"));
        let skipping = command(program, "--skip-bad-records", "bad.fa", "wren3");
        assert_eq!(
            warned(&folder, &skipping, "1 bad record(s) skipped"),
            expected,
            "{program}"
        );
        assert!(
            folder
                .run(&command(program, "", "bad.fa", "wren3"))
                .stderr
                .contains("--skip-bad-records"),
            "{program}"
        );
    }
}

#[test]
fn a_blast_database_is_taken_everywhere_unless_a_file_has_its_name() {
    let folder = Folder::with(&[
        (
            "db.pin",
            include_bytes!("../../../sqio/blastdb/examples/flavodoxins.pin"),
        ),
        (
            "db.phr",
            include_bytes!("../../../sqio/blastdb/examples/flavodoxins.phr"),
        ),
        (
            "db.psq",
            include_bytes!("../../../sqio/blastdb/examples/flavodoxins.psq"),
        ),
        (
            "all.fa",
            include_bytes!("../../../sqio/examples/flavodoxins.fa"),
        ),
        (
            "a.sto",
            include_bytes!("../../../msa/msafile/examples/flavodoxins.sto"),
        ),
    ]);
    folder.ok("hmmbuild -o /dev/null a.hmm a.sto");
    for program in PROGRAMS {
        let run = |file| folder.ok(&command(program, "", file, "FLAV_BACSU"));
        assert_eq!(run("db"), run("all.fa"), "{program}");
    }
    folder.ok("head -n 4 all.fa > db");
    assert_eq!(
        fields(&folder.ok(&search("a.hmm db")), &[0]),
        ["FLAV_DESVH"]
    );
    assert_eq!(
        folder
            .ok(&search("--tformat ncbi a.hmm db"))
            .lines()
            .count(),
        8
    );
    assert_eq!(folder.ok("esl-seqrange --informat ncbi db 1 1"), "1-8\n");
}

#[test]
fn an_old_index_is_passed_over_with_a_warning() {
    let folder = case("subseq-past-end");
    let expected = folder.ok("esl-sfetch -c 2..9 in.fa wren1");
    folder.ok("esl-sfetch --index in.fa && touch -t 200001010000 in.fa.ssi");
    assert_eq!(
        warned(
            &folder,
            "esl-sfetch -c 2..9 in.fa wren1",
            "the index is older"
        ),
        expected
    );
}

#[test]
fn an_output_named_gz_is_compressed() {
    let folder = case("bom");
    folder.ok("esl-reformat -o out.fa.gz fasta clean.fa && hmmsearch -o report.gz a.hmm clean.fa");
    assert_eq!(folder.ok("gzip -dc out.fa.gz"), folder.ok("cat clean.fa"));
    assert!(folder.ok("gzip -dc report.gz").ends_with("[ok]\n"));
    folder.fails(
        &format!("{NO_ROOM}; esl-reformat -o full.gz fasta clean.fa"),
        &["full.gz", "space"],
    );
}

#[test]
fn an_accession_needs_no_version() {
    let folder = case("cut-ga-missing");
    folder.ok("awk '{ print } /ID famB/ { print \"#=GF AC PF00002.7\" }' ab.sto > in.sto && hmmbuild -o /dev/null ab.hmm in.sto");
    let expected = folder.ok("hmmfetch ab.hmm famB");
    for preparation in ["true", "hmmfetch --index ab.hmm"] {
        folder.ok(preparation);
        assert_eq!(folder.ok("hmmfetch ab.hmm PF00002"), expected);
        folder.fails("hmmfetch ab.hmm PF0000", &["PF0000"]);
    }
}

#[test]
fn a_histogram_takes_a_column_of_a_table() {
    let folder = Folder::with(&[
        (
            "hits.tsv",
            b"name\tdescription\tscore\na\ttwo words\t3.5\nb\t\t7\n",
        ),
        ("plain", b"3.5\n7\n"),
    ]);
    let expected = folder.ok("esl-histplot plain");
    assert_eq!(folder.ok("esl-histplot --column score hits.tsv"), expected);
    assert_eq!(folder.ok("esl-histplot -f 3 hits.tsv"), expected);
    folder.fails(
        "esl-histplot --column bits hits.tsv",
        &["hits.tsv:1:", "name, description, score"],
    );
}

#[test]
fn the_help_has_easels_version_on_its_second_line() {
    let folder = Folder::with(&[]);
    for program in [
        "esl-reformat",
        "esl-sfetch",
        "esl-alimask",
        "esl-histplot",
        "easel",
    ] {
        let help = folder.ok(&format!("{program} -h"));
        assert!(
            help.lines()
                .nth(1)
                .unwrap()
                .starts_with("# Easel 0.49 (compatible, easel-rs ")
        );
    }
}

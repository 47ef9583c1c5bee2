//! Small inputs modelled on what users have reported. Each is a folder in `files`, with the same name as its test.

mod options;
#[path = "../common/support.rs"]
mod support;

use std::path::Path;

use support::{Folder, NO_ROOM};

/// A working copy of a case's files, with `a.hmm` built from its `a.sto` if it has one.
fn case(name: &str) -> Folder {
    let files = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/cases/files")
        .join(name);
    let folder = Folder::with(&[]);
    for entry in files.read_dir().unwrap().map(Result::unwrap) {
        std::fs::copy(entry.path(), folder.0.join(entry.file_name())).unwrap();
    }
    folder.ok("[ ! -e a.sto ] || hmmbuild -o /dev/null a.hmm a.sto");
    folder
}

/// The output of a command that must succeed, with a warning that has these words.
#[track_caller]
fn warned(folder: &Folder, command: &str, words: &str) -> String {
    let outcome = folder.run(command);
    assert_eq!(outcome.status, Some(0), "{command}: {}", outcome.stderr);
    assert!(
        outcome.stderr.starts_with("# ") && outcome.stderr.contains(words),
        "{command}: {}",
        outcome.stderr
    );
    outcome.stdout
}

/// The command that prints the domains of a search, without comments.
fn search(arguments: &str) -> String {
    format!("hmmsearch -o /dev/null --domtblout table {arguments} && sed '/^#/d' table")
}

/// These fields, from 0, of each line of a table that is no comment.
fn fields(table: &str, wanted: &[usize]) -> Vec<String> {
    let pick = |line: &str| {
        let words: Vec<&str> = line.split_whitespace().collect();
        wanted
            .iter()
            .map(|&index| words[index])
            .collect::<Vec<_>>()
            .join(" ")
    };
    table
        .lines()
        .filter(|line| !line.starts_with('#'))
        .map(pick)
        .collect()
}

/// Checks that searching a case's untidy `file` gives the hits of its `clean.fa`, which has some.
#[track_caller]
fn assert_hits_of_clean(folder: &Folder, file: &str) {
    let expected = folder.ok(&search("a.hmm clean.fa"));
    assert!(!expected.is_empty());
    assert_eq!(folder.ok(&search(&format!("a.hmm {file}"))), expected);
}

#[track_caller]
fn assert_same_model(folder: &Folder, options: &str, untidy: &str, clean: &str) {
    let model = |options: &str, file: &str| {
        folder.ok(&format!(
            "hmmbuild -o /dev/null -n x {options} x.hmm {file} && sed '/^DATE/d; /^COM /d' x.hmm"
        ))
    };
    assert_eq!(model(options, untidy), model("", clean));
}

#[test]
fn a3m() {
    assert_same_model(&case("a3m"), "", "in.a3m", "clean.a2m");
}

#[test]
fn a3m_final_nul() {
    let folder = case("a3m-final-nul");
    assert_same_model(&folder, "--informat a2m", "in.a3m", "clean.a3m");
    let hits = warned(&folder, &search("a.hmm in.a3m"), "gap character");
    assert_eq!(
        hits,
        warned(&folder, &search("a.hmm clean.a3m"), "gap character")
    );
    assert_eq!(hits.lines().count(), 4);
}

#[test]
fn a3m_structure_records() {
    let folder = case("a3m-structure-records");
    for file in ["noconf.a3m", "in.a3m"] {
        let listed = warned(
            &folder,
            &format!("esl-seqstat -a {file} | grep ^="),
            "A3M annotation",
        );
        assert_eq!(fields(&listed, &[1]), ["lark1", "lark2", "lark3", "lark4"]);
    }
}

#[test]
fn adjacent_dot_stops() {
    let folder = case("adjacent-dot-stops");
    let hits = warned(&folder, &search("a.hmm in.fa"), "3 '.' read as stop");
    assert_eq!(hits, folder.ok(&search("a.hmm clean.fa")));
    assert_eq!(fields(&hits, &[0, 2, 17, 18]), ["gene1 90 31 80"]);
}

#[test]
fn aligned_lone_dot() {
    let folder = case("aligned-lone-dot");
    folder.ok("hmmalign --outformat afa -o rows.afa a.hmm clean.fa");
    assert_eq!(
        warned(&folder, "esl-reformat fasta rows.afa", "3 gap character"),
        folder.ok("cat clean.fa")
    );
}

#[test]
fn bom_crlf_and_fasta_hash_comment() {
    for name in ["bom", "crlf", "fasta-hash-comment"] {
        assert_hits_of_clean(&case(name), "in.fa");
    }
}

#[test]
fn clustal_names_with_descriptions() {
    assert_same_model(
        &case("clustal-names-with-descriptions"),
        "",
        "in.aln",
        "clean.fa",
    );
}

#[test]
fn cut_ga_missing() {
    let folder = case("cut-ga-missing");
    folder.ok("hmmbuild -o /dev/null ab.hmm ab.sto");
    folder.fails("hmmsearch --cut_ga ab.hmm in.fa > report", &["famB"]);
    assert!(!folder.ok("cat report").contains("wren1"));
    folder.ok("hmmpress ab.hmm");
    folder.fails(
        "hmmscan --cut_ga ab.hmm in.fa > report",
        &["ab.hmm", "famB"],
    );
    assert!(!folder.ok("cat report").contains("wren1"));
    let hits = folder
        .run(&search("--cut_ga --cutoff-fallback ab.hmm in.fa"))
        .stdout;
    assert!(fields(&hits, &[0, 3]).contains(&"wren3 famB".to_owned()));
}

#[test]
fn digits_in_fasta() {
    let folder = case("digits-in-fasta");
    folder.fails(
        &search("a.hmm in.fa"),
        &[
            "in.fa:8: in record oligo4",
            "'0' in column 3",
            "--skip-bad-records",
        ],
    );
    assert_eq!(
        warned(&folder, &search("--skip-bad-records a.hmm in.fa"), "oligo4"),
        folder.ok(&search("a.hmm clean.fa"))
    );
}

#[test]
fn disk_full() {
    case("disk-full").fails(
        &format!("{NO_ROOM}; hmmsearch -o /dev/null --tblout full a.hmm in.fa"),
        &["full: ", "too large"],
    );
}

#[test]
fn dna_given_to_protein_search() {
    assert_eq!(
        warned(
            &case("dna-given-to-protein-search"),
            &search("a.hmm in.fa"),
            "look like DNA"
        ),
        ""
    );
}

#[test]
fn duplicate_names_index() {
    let folder = case("duplicate-names-index");
    folder.fails("esl-sfetch --index in.fa", &["wren1", "lines 1 and 5"]);
    assert_eq!(folder.ok("ls"), "in.fa\n");
}

#[test]
fn duplicate_target_names() {
    let folder = case("duplicate-target-names");
    let hits = warned(&folder, &search("-A hits.sto a.hmm in.fa"), "wren1");
    assert_eq!(fields(&hits, &[0]), ["wren1", "wren1"]);
    assert!(
        folder
            .ok("esl-alistat hits.sto")
            .contains("Number of sequences: 2")
    );
}

#[test]
fn empty_file() {
    let folder = case("empty-file");
    folder.fails(&search("a.hmm in.fa"), &["in.fa: the file is empty"]);
    assert_eq!(folder.ok(&search("--allow-empty a.hmm in.fa")), "");
}

#[test]
fn empty_record() {
    let folder = case("empty-record");
    assert_eq!(
        fields(
            &folder.ok("hmmsearch a.hmm in.fa | grep 'Target sequences'"),
            &[2]
        ),
        ["4"]
    );
    assert!(
        folder
            .ok("hmmalign --outformat afa a.hmm in.fa")
            .contains(&format!(">hollow\n{}\n", "-".repeat(48)))
    );
}

#[test]
fn gap_in_fasta() {
    let folder = case("gap-in-fasta");
    assert_eq!(
        warned(&folder, &search("a.hmm in.fa"), "3 gap character"),
        folder.ok(&search("a.hmm clean.fa"))
    );
}

#[test]
fn genbank_contig_record() {
    let folder = case("genbank-contig-record");
    warned(&folder, "esl-reformat fasta in.gb > out.fa", "scafB");
    assert_eq!(
        fields(&folder.ok("esl-seqstat -a out.fa | grep ^="), &[1, 2]),
        ["ctgA 200", "ctgC 170"]
    );
}

#[test]
fn gz_multi_query_stdin_and_truncated() {
    let folder = case("gz-multi-query");
    folder.ok("hmmbuild -o /dev/null a.hmm ab.sto");
    assert_hits_of_clean(&folder, "in.fa.gz");
    assert_hits_of_clean(&case("gz-stdin"), "- < in.fa.gz");
    case("gz-truncated").fails(&search("a.hmm in.fa.gz"), &["cut short"]);
}

#[test]
fn hits_miss_end_columns() {
    let folder = case("hits-miss-end-columns");
    folder.ok("nhmmer --dna -o /dev/null --allcol -A hits.sto q.fa in.fa");
    assert_eq!(
        folder.ok("grep '^#=GC RF' hits.sto").matches('x').count(),
        70
    );
}

#[test]
fn hmmalign_two_copies() {
    let folder = case("hmmalign-two-copies");
    folder.ok("hmmbuild -o /dev/null l.hmm l.sto && hmmalign --trim -o out.sto l.hmm in.fa");
    let lengths = folder.ok("esl-seqstat -a out.sto | grep ^=");
    assert!(
        fields(&lengths, &[2])
            .iter()
            .all(|length| (78..=80).contains(&length.parse().unwrap())),
        "{lengths}"
    );
}

#[test]
fn locus_name_joins_length() {
    let listed = case("locus-name-joins-length").ok("esl-seqstat -a in.gb | grep ^=");
    assert_eq!(
        fields(&listed, &[1, 2]),
        ["NODE_7_length_200_cov_9.125 200"]
    );
}

#[test]
fn long_target_hides_domain() {
    let folder = case("long-target-hides-domain");
    let noise = "esl-shuffle -G --amino -N 1 -L 2000000 --seed 3 | tail -n +2";
    folder.ok(&format!(
        "{{ echo '>frame1'; {noise}; tail -n 1 piece.fa; }} > in.fa"
    ));
    // HMMER gives the piece alone the envelope 3..50.
    let envelopes = fields(&folder.ok(&search("a.hmm in.fa")), &[19, 20]);
    assert_eq!(envelopes, ["2000003 2000050"]);
}

#[test]
fn msf_alignment() {
    let folder = case("msf-alignment");
    assert_same_model(&folder, "", "in.msf", "clean.fa");
    // Ours has the checksums that the file came with.
    let checksums = |command: &str| fields(&folder.ok(&format!("{command} | grep Name:")), &[1, 5]);
    assert_eq!(
        checksums("esl-reformat msf clean.fa"),
        checksums("cat in.msf")
    );
}

#[test]
fn query_lacks_a_base() {
    let table =
        case("query-lacks-a-base").ok("nhmmer -o /dev/null --tblout /dev/stdout q.fa in.fa");
    assert_eq!(fields(&table, &[0, 6, 7]), ["ctg1 61 99"]);
}

#[test]
fn stale_pressed_files() {
    let folder = case("stale-pressed-files");
    folder.ok("hmmpress a.hmm && touch -t 200001010000 a.hmm.h3? && hmmbuild -o /dev/null b.hmm b.sto && cat b.hmm > a.hmm");
    let hits = folder.run(&search("a.hmm in.fa")).stdout;
    assert_eq!(fields(&hits, &[0, 3]), ["wren3 famB"]);
}

#[test]
fn star_stops() {
    let hits = case("star-stops").ok(&search("-A hits.sto a.hmm in.fa"));
    assert_eq!(
        fields(&hits, &[0, 2, 7, 17, 18]),
        ["wren1 49 80.3 1 48", "wren2 49 65.6 1 48"]
    );
}

#[test]
fn subseq_past_end() {
    case("subseq-past-end").fails(
        "esl-sfetch --index in.fa && esl-sfetch -c 40..60 in.fa wren1",
        &["length is 48"],
    );
}

#[test]
fn swapped_arguments() {
    case("swapped-arguments").fails(
        "hmmsearch in.fa a.hmm",
        &["in.fa: this is FASTA", "a.hmm is a profile", "swapped"],
    );
}

#[test]
fn tabs_and_long_names() {
    let folder = case("tabs-and-long-names");
    let classic = folder.ok(&search("--tsvout hits.tsv a.hmm in.fa"));
    assert!(classic.contains('\t'));
    let tsv = folder.ok("cat hits.tsv");
    let columns: Vec<usize> = tsv.lines().map(|line| line.split('\t').count()).collect();
    assert!(columns.len() > 1 && columns.iter().all(|&count| count == columns[0]));
}

#[test]
fn target_over_100k() {
    let folder = case("target-over-100k");
    folder.ok(
        "{ cat ok.fa; echo '>giant'; head -c 100001 /dev/zero | tr '\\0' G | fold -w 60; } > in.fa",
    );
    let outcome = folder.run(&search("a.hmm in.fa"));
    assert_eq!(outcome.status, Some(0));
    assert_eq!(fields(&outcome.stdout, &[0]), ["wren2", "wren1"]);
}

#[test]
fn unaligned_to_hmmbuild() {
    case("unaligned-to-hmmbuild").fails(
        "hmmbuild out.hmm in.fa",
        &["differ in length", "aligned first"],
    );
}

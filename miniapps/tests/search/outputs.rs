//! The outputs beyond HMMER's, and failures to write.

use crate::support::{Folder, NO_ROOM};
use crate::{domains, rows, sample};

/// The values of one column of `--tsvout`.
fn column(folder: &Folder, command: &str, name: &str) -> Vec<String> {
    let (program, rest) = command.split_once(' ').unwrap();
    let table = folder.ok(&format!(
        "{program} -o /dev/null --tsvout /dev/stdout {rest}"
    ));
    let rows: Vec<Vec<_>> = table
        .lines()
        .map(|line| line.split('\t').collect())
        .collect();
    assert!(rows.iter().all(|row| row.len() == rows[0].len()));
    let place = rows[0].iter().position(|heading| *heading == name).unwrap();
    rows[1..].iter().map(|row| row[place].into()).collect()
}

#[test]
fn a_full_disk_is_an_error_for_every_output() {
    for option in [
        "-o",
        "-A",
        "--tblout",
        "--domtblout",
        "--pfamtblout",
        "--tsvout",
        "--jsonout",
        "--gffout",
        "--bedout",
    ] {
        sample().fails(
            &format!("{NO_ROOM}; hmmsearch {option} full a.hmm in.fa"),
            &["full: ", "too large"],
        );
    }
}

#[test]
fn an_input_is_never_overwritten() {
    let folder = sample();
    folder.fails(
        "hmmsearch --tblout ./in.fa a.hmm in.fa",
        &["in.fa", "overwrite"],
    );
    assert_eq!(folder.ok("grep -c '>' in.fa"), "36\n");
}

#[test]
fn the_new_tables_have_a_row_for_each_domain_and_keep_text_as_text() {
    let folder = sample();
    folder.ok("sed -i.old '1s/$/\tsaid \"so\"; a=b/' in.fa");
    for command in [
        "hmmsearch a.hmm in.fa",
        "hmmscan a.hmm in.fa",
        "phmmer query.fa in.fa",
        "jackhmmer query.fa in.fa",
    ] {
        let (program, files) = command.split_once(' ').unwrap();
        let classic = domains(
            &folder,
            program,
            &format!("--jsonout json --gffout gff --bedout bed {files}"),
        );
        let starts: Vec<_> = rows(&classic).iter().map(|row| row[17]).collect();
        assert_eq!(column(&folder, command, "ali_from"), starts);
        let json = folder.ok("cat json");
        let gff = folder.ok("grep -v '^#' gff");
        let bed = folder.ok("cat bed");
        assert_eq!(
            gff.lines()
                .map(|line| line.split('\t').nth(3).unwrap())
                .collect::<Vec<_>>(),
            starts
        );
        assert!(gff.lines().all(|line| line.split('\t').count() == 9));
        assert_eq!(
            [json.lines().count(), bed.lines().count()],
            [starts.len(); 2]
        );
        assert!(program == "hmmscan" || json.contains(r#"\tsaid \"so\"; a=b"#));
    }
}

#[test]
fn domains_can_be_chosen_by_coverage_identity_and_overlap() {
    let folder = sample();
    for (option, name, least) in [
        ("--min-coverage", "hmm_coverage", 0.9),
        ("--min-identity", "identity", 0.35),
    ] {
        let all = column(&folder, "hmmsearch a.hmm in.fa", name);
        let expected: Vec<_> = all
            .iter()
            .filter(|value| value.parse::<f64>().unwrap() >= least)
            .cloned()
            .collect();
        assert!(!expected.is_empty() && expected.len() < all.len());
        assert_eq!(
            column(
                &folder,
                &format!("hmmsearch {option} {least} a.hmm in.fa"),
                name
            ),
            expected
        );
    }
    folder.ok("hmmbuild --hand --eset 0.3 -n weak weak.hmm a.sto && cat weak.hmm a.hmm >both.hmm");
    assert_eq!(
        column(&folder, "hmmsearch both.hmm query.fa", "query"),
        ["weak", "receiver"]
    );
    assert_eq!(
        column(
            &folder,
            "hmmsearch --best-domains both.hmm query.fa",
            "query"
        ),
        ["receiver"]
    );
    assert_eq!(
        column(
            &folder,
            "hmmscan --best-domains both.hmm query.fa",
            "target"
        ),
        ["receiver"]
    );
}

#[test]
fn the_alignment_takes_a_format_and_a_limit() {
    for command in ["hmmsearch a.hmm", "phmmer query.fa", "jackhmmer query.fa"] {
        let (program, query) = command.split_once(' ').unwrap();
        let text = sample().ok(&format!(
            "{program} -o /dev/null -A /dev/stdout --aliformat a3m --seq_limit 3 {query} in.fa"
        ));
        let nodes = |record: &str| {
            record
                .lines()
                .skip(1)
                .flat_map(str::chars)
                .filter(|c| !c.is_lowercase())
                .count()
        };
        assert_eq!(
            text.split('>').skip(1).map(nodes).collect::<Vec<_>>(),
            [114; 3],
            "{program}"
        );
    }
}

#[test]
fn repeated_names_are_both_aligned_with_a_warning() {
    let folder = sample();
    let outcome = folder.run("cat query.fa query.fa | hmmsearch -A hits.sto a.hmm -");
    assert!(
        outcome.status == Some(0)
            && outcome.stderr.starts_with("# ")
            && outcome.stderr.contains("receiver/")
    );
    assert_eq!(
        folder.ok("esl-reformat fasta hits.sto | grep -c '>'"),
        "2\n"
    );
}

#[test]
fn a_table_alone_has_the_rows_of_a_full_run() {
    let folder = sample();
    for options in ["", "--cut_ga", "--max -T 0"] {
        let table = |report| {
            folder.ok(&format!(
                "hmmsearch {options} -o {report} --tblout t a.hmm in.fa && grep -v '^#' t"
            ))
        };
        assert_eq!(table("/dev/null"), table("report"));
    }
}

#[test]
fn no_program_overwrites_an_input_or_what_goes_with_it() {
    let folder = sample();
    folder.ok("hmmpress a.hmm && esl-sfetch --index in.fa && ln in.fa link.fa");
    let before = folder.ok("cksum *");
    for command in [
        "hmmscan --tblout a.hmm.h3m a.hmm in.fa",
        "hmmscan --tsvout a.hmm.h3i a.hmm in.fa",
        "hmmscan -o a.hmm a.hmm in.fa",
        "hmmsearch -A link.fa a.hmm in.fa",
        "hmmsearch --hitsout in.fa.ssi a.hmm in.fa",
        "hmmsearch -o in.fa a.hmm - < in.fa",
        "hmmsearch a.hmm in.fa >> in.fa",
        "phmmer --gffout query.fa query.fa in.fa",
        "hmmbuild a.sto a.sto",
        "hmmalign -o a.hmm a.hmm in.fa",
        "hmmemit -o a.hmm a.hmm",
        "hmmfetch -o a.hmm a.hmm receiver",
        "esl-sfetch -o in.fa in.fa 'sp|A5W4E3|TODS_PSEP1'",
        "esl-reformat -o in.fa.ssi fasta in.fa",
        "esl-alistat --list a.sto a.sto",
    ] {
        folder.fails(command, &["input"]);
        assert_eq!(folder.ok("cksum *"), before, "{command}");
    }
    // An edit may take the place of what it edits.
    let edited = folder.ok("esl-reformat -o a.sto afa a.sto && head -c 1 a.sto");
    assert_eq!(edited, ">");
}

#[test]
fn a_signal_removes_the_drafts() {
    for (signal, status) in [("TERM", 143), ("HUP", 129)] {
        // The search waits for more of the pipe, which the shell holds open.
        let script = format!(
            "mkfifo pipe; echo old > t.tsv
             hmmsearch -o /dev/null --tsvout t.tsv a.hmm pipe & search=$!
             exec 3> pipe; cat in.fa >&3
             for _ in $(seq 600); do set -- *.partial; [ -e \"$1\" ] && break; sleep 0.05; done
             ls | grep -c partial; kill -{signal} $search; wait $search; echo $?
             ls | grep -c partial; cat t.tsv"
        );
        assert_eq!(
            sample().run(&script).stdout,
            format!("1\n{status}\n0\nold\n")
        );
    }
}

#[test]
fn a_genome_as_protein_is_an_error_that_names_the_remedy() {
    let genome = format!(">chromosome\n{}\n", "ACGGTTAC".repeat(13_000));
    let folder = sample();
    std::fs::write(folder.0.join("genome.fa"), genome).unwrap();
    for command in [
        "hmmsearch a.hmm genome.fa",
        "hmmscan a.hmm genome.fa",
        "phmmer query.fa genome.fa",
        "phmmer genome.fa in.fa",
        "jackhmmer query.fa genome.fa",
    ] {
        folder.fails(command, &["104000 nucleotides", "--translate"]);
    }
}

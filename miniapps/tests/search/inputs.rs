//! Files as people really have them.

use crate::{PROTEINS, domains, rows, sample};

#[test]
fn every_form_of_the_targets_gives_the_same_hits() {
    let folder = sample();
    // Enough profiles for two batches, and so for two passes.
    folder.ok("for i in $(seq 220); do cat a.hmm; done >many.hmm; head -n 30 in.fa >few.fa; gzip -k few.fa");
    let clean = domains(&folder, "hmmsearch", "many.hmm few.fa");
    assert!(rows(&clean).len() >= 220);
    for (before, file) in [
        ("", "few.fa.gz"),
        ("cat few.fa.gz |", "-"),
        ("cat few.fa |", "/dev/stdin"),
    ] {
        assert_eq!(
            domains(
                &folder,
                &format!("{before} hmmsearch"),
                &format!("many.hmm {file}")
            ),
            clean
        );
    }
    let clean = domains(&folder, "hmmsearch", "a.hmm in.fa");
    for text in [
        format!("\u{feff}{PROTEINS}"),
        PROTEINS.replace('\n', "\r\n"),
        PROTEINS.replace('\n', "\r"),
    ] {
        std::fs::write(folder.0.join("odd.fa"), text).unwrap();
        assert_eq!(domains(&folder, "hmmsearch", "a.hmm odd.fa"), clean);
    }
    assert_eq!(domains(&folder, "cat a.hmm | hmmsearch", "- in.fa"), clean);
}

#[test]
fn what_is_repaired_or_doubted_gets_one_warning() {
    let folder = sample();
    let clean = domains(&folder, "hmmsearch", "a.hmm in.fa");
    folder.ok(
        "sed '2s/^/--/; 4s/$/-/' in.fa >gaps.fa; (cat in.fa; printf '>oligo\\nAC0GT\\n') >digit.fa",
    );
    folder.fails("hmmsearch a.hmm digit.fa", &["digit.fa:", "oligo"]);
    for rest in ["a.hmm gaps.fa", "--skip-bad-records a.hmm digit.fa"] {
        let outcome = folder.run(&format!(
            "hmmsearch -o /dev/null --domtblout /dev/stdout {rest} | grep -v '^#'"
        ));
        assert_eq!(
            (&outcome.stdout, outcome.stderr.lines().count()),
            (&clean, 1)
        );
        assert!(outcome.stderr.starts_with("# "));
    }
    let outcome = folder.run("esl-shuffle -G --dna -N 5 -L 300 | hmmsearch a.hmm -");
    assert!(
        outcome.status == Some(0) && outcome.stderr.contains("DNA"),
        "{}",
        outcome.stderr
    );
}

#[test]
fn damaged_or_wrong_files_are_refused() {
    let folder = sample();
    folder.ok(
        "for i in $(seq 200); do cat in.fa; done | gzip -1 | head -c -100 >cut.gz; : >empty.fa",
    );
    folder.fails("hmmsearch -o report a.hmm cut.gz", &["cut.gz", "cut"]);
    assert!(!folder.ok("cat report").contains("[ok]"));
    folder.fails(
        "hmmsearch in.fa a.hmm",
        &["in.fa", "FASTA", "a.hmm is a profile", "swapped"],
    );
    folder.fails("hmmsearch a.hmm empty.fa", &["empty.fa", "is empty"]);
    folder.fails("hmmsearch - - <a.hmm", &["standard input"]);
    folder.fails("nhmmer a.hmm in.fa", &["a.hmm", "DNA or RNA"]);
    assert!(
        folder
            .ok("hmmsearch --allow-empty a.hmm empty.fa")
            .contains("No hits")
    );
    assert!(
        folder
            .ok("hmmscan --allow-empty a.hmm empty.fa")
            .ends_with("[ok]\n")
    );
}

#[test]
fn empty_records_and_stops_count() {
    let folder = sample();
    folder.ok("(echo '>none'; cat query.fa; echo '*'; echo '>nothing') >odd.fa");
    let report = folder.ok("hmmsearch --domtblout table a.hmm odd.fa");
    assert!(rows(&report).contains(&vec![
        "Target",
        "sequences:",
        "3",
        "(115",
        "residues",
        "searched)"
    ]));
    assert_eq!(rows(&folder.ok("cat table"))[0][2], "115");
    assert_eq!(
        folder.ok("hmmscan a.hmm odd.fa").matches("Query:").count(),
        3
    );
}

#[test]
fn a_target_of_any_length_is_searched() {
    let folder = sample();
    folder.ok("(echo '>giant'; head -c 150000 /dev/zero | tr '\\0' G | fold -w 60; echo; sed 1d query.fa) >giant.fa");
    let table = domains(&folder, "hmmsearch", "a.hmm giant.fa");
    assert_eq!(
        [rows(&table)[0][2], rows(&table)[0][17]],
        ["150114", "150001"]
    );
}

#[test]
fn missing_cutoffs_are_found_before_the_search() {
    let folder = sample();
    folder.ok("(cat a.hmm; grep -v '^GA' a.hmm | sed 's/^NAME .*/NAME  plain/') >both.hmm");
    for program in ["hmmsearch", "hmmscan"] {
        folder.fails(
            &format!("{program} --cut_ga --tblout hits both.hmm in.fa"),
            &["both.hmm:", "plain", "GA"],
        );
        assert!(!folder.0.join("hits").exists());
        let table = domains(
            &folder,
            program,
            "--cut_ga --cutoff-fallback both.hmm in.fa",
        );
        let count = |name: &str| {
            rows(&table)
                .iter()
                .filter(|row| row[..4].contains(&name))
                .count()
        };
        assert!(count("receiver") >= 18 && count("plain") > count("receiver"));
    }
}

#[test]
fn stale_pressed_files_are_not_used() {
    let folder = sample();
    folder
        .ok("hmmpress a.hmm && sed -i.old 's/^NAME .*/NAME  renamed/' a.hmm && touch -t 200001010000 a.hmm.h3?");
    for program in ["hmmsearch", "hmmscan"] {
        let report = folder.run(&format!("{program} a.hmm in.fa")).stdout;
        assert!(report.contains("renamed") && report.ends_with("[ok]\n"));
    }
}

#[test]
fn databases_are_looked_for_in_the_classic_variables_and_can_be_restricted() {
    let folder = sample();
    let clean = domains(&folder, "hmmsearch", "a.hmm in.fa");
    let second = &PROTEINS
        .split('>')
        .nth(2)
        .unwrap()
        .split(' ')
        .next()
        .unwrap();
    let total = "Target sequences:";
    let report = folder.ok(&format!(
        "hmmsearch --restrictdb_stkey '{second}' --restrictdb_n 1 a.hmm in.fa"
    ));
    assert!(
        report.contains(&format!(">> {second}"))
            && rows(report.split(total).nth(1).unwrap())[0][0] == "1"
    );
    folder.ok("mkdir db && mv a.hmm in.fa db");
    assert_eq!(
        domains(
            &folder,
            "PFAMDB=none:db BLASTDB=db hmmsearch",
            "a.hmm in.fa"
        ),
        clean
    );
}

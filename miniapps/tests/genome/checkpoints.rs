//! Each search program, killed again and again.

use std::process::{Command, Stdio};
use std::time::Instant;

use crate::sample;

const OUTPUTS: &str = "-o report --tblout table --tsvout tsv --gffout gff";
/// All of them, without the lines that tell the time or the command.
const CONTENTS: &str = "cat report table tsv gff | grep -Ev '^# (CPU time|Mc/sec|Date|Option settings|number of worker)'";

fn survives(program: &str, rest: &str) {
    let folder = sample();
    folder.ok("for i in $(seq 12); do sed \"s/^>/>$i/\" proteins.faa; done > many.faa; head -40 proteins.faa > few.faa");
    folder.ok("(echo '>long'; for i in $(seq 70); do grep -v '>' contigs.fna; done) > long.fna");
    folder.ok("for i in $(seq 100); do sed \"s/^NAME.*/NAME  r$i/\" 5s.hmm; done > rna.hmm");
    folder
        .ok("for i in $(seq 30); do sed \"s/^NAME.*/NAME  f$i/\" families.hmm; done > library.hmm");
    let clock = Instant::now();
    folder.ok(&format!("{program} --cpu 2 {OUTPUTS} {rest}"));
    let whole = clock.elapsed();
    let unbroken = folder.ok(CONTENTS);

    let journal = folder.0.join("journal");
    let mut kills = 0;
    let mut resumed = 0;
    let mut attempt = 0_u32;
    // On a busy machine the first twenty kills may all come before anything is saved.
    while kills < 20 || (resumed == 0 && attempt < 200) {
        attempt += 1;
        let arguments = format!(
            "--cpu {} --checkpoint journal --checkpoint-every 0 {OUTPUTS} {rest}",
            1 + attempt % 2
        );
        // A journal with only its label is smaller than this.
        resumed += usize::from(journal.metadata().is_ok_and(|file| file.len() > 1000));
        let mut command = Command::new(program);
        command
            .args(arguments.split(' '))
            .current_dir(&folder.0)
            .stdout(Stdio::null());
        let mut child = command.spawn().unwrap();
        // Multiples of the golden ratio are spread evenly, and never repeat.
        std::thread::sleep(whole.mul_f64(0.7 * (f64::from(attempt) * 0.618_034).fract()));
        child.kill().unwrap();
        match child.wait().unwrap().code() {
            None => kills += 1,
            Some(0) => assert_eq!(folder.ok(CONTENTS), unbroken),
            Some(status) => panic!("status {status}"),
        }
    }
    folder.ok(&format!("{program} --checkpoint journal {OUTPUTS} {rest}"));
    assert_eq!(folder.ok(CONTENTS), unbroken);
    assert!(resumed > 0 && !journal.exists());
}

#[test]
fn hmmsearch() {
    survives(
        env!("CARGO_BIN_EXE_hmmsearch"),
        "--translate --clans clans.dat --cut_ga families.hmm long.fna",
    );
}

#[test]
fn hmmscan() {
    survives(env!("CARGO_BIN_EXE_hmmscan"), "library.hmm few.faa");
}

#[test]
fn phmmer() {
    survives(env!("CARGO_BIN_EXE_phmmer"), "query.faa many.faa");
}

#[test]
fn jackhmmer() {
    survives(env!("CARGO_BIN_EXE_jackhmmer"), "-N 2 query.faa many.faa");
}

#[test]
fn nhmmer() {
    survives(
        env!("CARGO_BIN_EXE_nhmmer"),
        "--block_length 50000 5s.hmm long.fna",
    );
}

#[test]
fn nhmmscan() {
    survives(env!("CARGO_BIN_EXE_nhmmscan"), "rna.hmm contigs.fna");
}

#[test]
fn a_checkpoint_of_another_search_is_refused_before_anything_is_written() {
    let folder = sample();
    let search = "hmmsearch --checkpoint journal --checkpoint-every 0";
    // An output that is open only for reading ends the run after the search, and leaves its journal.
    let failing = format!("{search} receiver.hmm proteins.faa 1< /dev/null");
    folder.fails(&failing, &["standard output: cannot write"]);
    folder.fails(
        &format!("echo kept > out; {search} -o out receiver.hmm proteins.faa"),
        &["other inputs or options"],
    );
    folder.fails(
        &format!("echo A >> proteins.faa; {failing}"),
        &["other inputs or options", "proteins.faa"],
    );
    folder.fails(
        "hmmsearch --checkpoint out receiver.hmm proteins.faa",
        &["not a checkpoint"],
    );
    assert_eq!(folder.ok("cat out"), "kept\n");
    folder.fails(
        &format!("cat proteins.faa | {search} receiver.hmm -"),
        &["not a pipe"],
    );
    folder.fails(
        "hmmsearch --checkpoint new -o new receiver.hmm proteins.faa",
        &["overwrite"],
    );

    let logged = folder
        .run("hmmsearch --progress families.hmm proteins.faa")
        .stderr;
    assert!(
        logged.starts_with("# [")
            && logged.ends_with("2 queries done: finished\n")
            && !logged.contains('\r')
    );
}

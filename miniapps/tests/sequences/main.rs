//! The sequence programs, and `easel`.

#[path = "../common/support.rs"]
mod support;

use support::{Folder, NO_ROOM};

const BIRDS: &str = "\
>wren a small bird
ATGGCTAAAGGTTGATTACGGCATNNCC
>finch
ttgacaATGCCCGGGTAA
>heron wading
GGCCRYATGAAATTTTAG
";
const READS: &str = "@one first\nACGTGG\n+\n@IIII!\n@two\nAT\n+\n+~\n";
const PROGRAMS: [&str; 10] = [
    "esl-mask FILE regions",
    "esl-mask -R FILE regions",
    "esl-reformat fasta FILE",
    "esl-seqrange FILE 1 2",
    "esl-seqstat -a FILE",
    "esl-sfetch -c 2..9 FILE heron",
    "esl-shuffle --seed 1 FILE",
    "esl-translate -l 2 FILE",
    "easel downsample --seed 1 -s 2 FILE",
    "easel downsample --seed 1 -S 2 FILE",
];

fn folder() -> Folder {
    Folder::with(&[
        ("birds.fa", BIRDS.as_bytes()),
        ("reads.fq", READS.as_bytes()),
        ("regions", b"wren 2 5\nfinch 1 3\nheron 10 18\n"),
        ("a.sto", include_bytes!("../alignments/trusted.sto")),
    ])
}

fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.sort();
    items
}

/// The transcript holds commands, each with what Easel's program printed.
#[test]
fn programs_print_what_easel_prints() {
    let folder = folder();
    for entry in include_str!("transcript.txt").split("$ ").skip(1) {
        let (command, expected) = entry.split_once('\n').unwrap();
        assert_eq!(folder.ok(command), expected, "{command}");
    }
}

#[test]
fn every_program_refuses_bad_input_and_a_full_disk() {
    let folder = folder();
    folder.ok("sed 's/CCC/C7C/' birds.fa > digit; gzip < birds.fa | head -c 60 > cut; : > empty; echo HMMER3/f > profile");
    for program in PROGRAMS {
        for (file, cause) in [
            ("digit", "digit:4: in record finch: illegal character '7'"),
            ("cut", "cut short"),
            ("empty", "empty: the file is empty"),
            ("profile", "profile: this is a profile"),
            ("absent", "absent: "),
        ] {
            folder.fails(&program.replace("FILE", file), &[cause]);
        }
        folder.fails(
            &format!("{NO_ROOM}; {} > full", program.replace("FILE", "birds.fa")),
            &["too large"],
        );
    }
    folder.fails(
        &format!("{NO_ROOM}; esl-reformat -o full fasta birds.fa"),
        &["full", "too large"],
    );
}

#[test]
fn every_program_reads_compressed_windows_text_from_a_pipe() {
    let folder = folder();
    for program in PROGRAMS {
        let piped = format!(
            "sed '1 s/^/\u{feff}/; s/$/\r/' birds.fa | gzip | {}",
            program.replace("FILE", "-")
        );
        assert_eq!(
            folder.ok(&piped).replace('\r', ""),
            folder.ok(&program.replace("FILE", "birds.fa")),
            "{program}"
        );
    }
}

#[test]
fn requests_that_cannot_be_met_say_why() {
    let folder = folder();
    folder.ok("sed '1!G; h; $!d' regions > backwards; echo 'wren one 5' > words; printf '>p\nMKLF\n' > p.fa");
    for (command, cause) in [
        (
            "esl-mask birds.fa backwards",
            "birds.fa:1: this is wren, but the mask file has heron next",
        ),
        (
            "esl-mask birds.fa words",
            "words:1: 'one' is not a coordinate",
        ),
        ("esl-reformat fastq birds.fa", "no qualities"),
        ("esl-selectn 4 regions", "3"),
        ("esl-selectn 1 absent", "absent: "),
        (
            "esl-seqrange birds.fa 1 4",
            "3 sequences are too few for 4 jobs",
        ),
        (
            "esl-seqstat --dna p.fa",
            "p.fa:2: in record p: illegal character 'L'",
        ),
        ("esl-sfetch birds.fa robin", "robin"),
        ("esl-sfetch -c 20..40 birds.fa wren", "28"),
        (
            "esl-sfetch --index birds.fa > /dev/null && esl-sfetch -c 20..40 birds.fa wren",
            "28",
        ),
        ("esl-shuffle -G", "-G needs a length"),
        ("esl-translate -c 7 birds.fa", "there is no genetic code 7"),
        ("easel downsample -s 4 birds.fa", "3"),
        ("easel alistat absent", "absent: "),
        ("easel filter 0.5 birds.fa", "birds.fa:"),
    ] {
        folder.fails(command, &[cause]);
    }
}

#[test]
fn a_repeated_name_is_refused_with_both_lines_and_leaves_no_index() {
    let folder = folder();
    for program in ["esl-sfetch --index", "easel index"] {
        folder.fails(
            &format!("cat birds.fa birds.fa | head -8 > twice; {program} twice"),
            &["wren", "1", "7"],
        );
        assert_eq!(folder.ok("ls twice*"), "twice\n");
    }
}

#[test]
fn an_index_older_than_its_file_is_not_used() {
    let folder = folder();
    folder.ok(
        "esl-sfetch --index birds.fa; touch -t 200001010000 birds.fa.ssi; sed -i.old 1,2d birds.fa; cp birds.fa copy.fa",
    );
    for command in [
        "esl-sfetch birds.fa finch",
        "esl-seqrange birds.fa 1 2",
        "echo heron 1 2 | esl-mask -R birds.fa -",
    ] {
        let outcome = folder.run(command);
        assert!(
            outcome
                .stderr
                .starts_with("# Warning: birds.fa.ssi: the index is older than birds.fa")
        );
        assert_eq!(
            outcome.stdout,
            folder.ok(&command.replace("birds.fa", "copy.fa"))
        );
    }
}

#[test]
fn fastq_keeps_its_qualities() {
    let folder = folder();
    assert_eq!(folder.ok("esl-reformat fastq reads.fq"), READS);
    assert_eq!(folder.ok("easel downsample -s 2 reads.fq"), READS);
    assert_eq!(folder.ok("esl-sfetch reads.fq two"), "@two\nAT\n+\n+~\n");
    assert_eq!(
        folder.ok("esl-reformat fasta reads.fq"),
        ">one first\nACGTGG\n>two\nAT\n"
    );
}

#[test]
fn json_has_the_figures_for_nucleotides() {
    let report =
        easel_json::Value::parse(folder().ok("esl-seqstat --dna --json reads.fq")).unwrap();
    let number = |key| report.get(key).unwrap().as_f64().unwrap();
    assert_eq!(
        ["sequences", "residues", "smallest", "n50", "gc"].map(number),
        [2.0, 8.0, 2.0, 6.0, 0.5]
    );
}

#[test]
fn shuffles_repeat_for_a_seed_and_keep_their_counts() {
    let folder = folder();
    let wren = BIRDS.lines().nth(1).unwrap().as_bytes();
    for (option, word) in [("-m", 1), ("-d", 2), ("-k 2", 1), ("-w 9", 1)] {
        let shuffle = |seed| {
            folder.ok(&format!(
                "esl-shuffle --seed {seed} {option} birds.fa | sed -n 2p"
            ))
        };
        let shuffled = shuffle(1);
        assert!(shuffled == shuffle(1) && shuffled != shuffle(2), "{option}");
        assert_eq!(
            sorted(shuffled.trim_end().as_bytes().windows(word)),
            sorted(wren.windows(word)),
            "{option}"
        );
    }
}

#[test]
fn samples_repeat_for_a_seed_and_have_distinct_lines() {
    let folder = folder();
    for program in ["esl-selectn", "easel downsample"] {
        let sample = |seed| folder.ok(&format!("seq 99 | {program} --seed {seed} 40 -"));
        let mut numbers = sorted(sample(1).lines().map(|line| line.parse::<u8>().unwrap()));
        numbers.dedup();
        assert!(
            numbers.len() == 40
                && numbers[39] <= 99
                && sample(1) == sample(1)
                && sample(1) != sample(2)
        );
    }
}

#[test]
fn help_lists_every_program() {
    let help = folder().ok("easel help");
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src/bin")).unwrap() {
        let path = entry.unwrap().path();
        assert!(
            help.contains(&format!("\n  {} ", path.file_stem().unwrap().display())),
            "{path:?}"
        );
    }
}

/// From a file it jumps to the few that are chosen, and from a pipe it reads them all again.
#[test]
fn a_sparse_sample_is_the_same_from_a_file_as_from_a_pipe() {
    let folder = folder();
    for file in ["birds.fa", "reads.fq"] {
        folder.ok(&format!("for i in $(seq 400); do cat {file}; done > many"));
        for seed in 1..6 {
            let command = format!("easel downsample --seed {seed} -S 3");
            let sample = folder.ok(&format!("{command} many"));
            assert_eq!(sample, folder.ok(&format!("gzip < many | {command} -")));
            assert!(sample.lines().count() >= 6);
        }
    }
}

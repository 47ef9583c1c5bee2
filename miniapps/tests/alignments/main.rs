//! The alignment programs.

#[path = "../common/support.rs"]
mod support;

use support::{Folder, NO_ROOM};

const PROGRAMS: [&str; 12] = [
    "esl-afetch FILE hairpin",
    "esl-alimanip FILE",
    "esl-alimap FILE FILE",
    "esl-alimask -g FILE",
    "esl-alimerge FILE FILE",
    "esl-alipid FILE",
    "esl-alirev FILE",
    "esl-alistat FILE",
    "esl-compalign FILE FILE",
    "esl-compstruct FILE FILE",
    "esl-construct FILE",
    "esl-weight FILE",
];

fn folder() -> Folder {
    Folder::with(&[
        ("a.sto", include_bytes!("trusted.sto")),
        ("b.sto", include_bytes!("test.sto")),
    ])
}

/// The transcript holds commands, each with what Easel's program printed, less its remarks.
/// Identities and GSC weights count the `N` as a residue, as Easel 0.49 does.
#[test]
fn programs_print_what_easel_prints() {
    let folder = folder();
    for entry in include_str!("transcript.txt").split("$ ").skip(1) {
        let (command, expected) = entry.split_once('\n').unwrap();
        let output = folder.ok(command);
        let lines = output
            .lines()
            .filter(|line| !line.is_empty() && (!line.starts_with('#') || line.starts_with("#=")));
        assert_eq!(
            Vec::from_iter(lines),
            Vec::from_iter(expected.lines()),
            "{command}"
        );
    }
}

#[test]
fn every_program_refuses_bad_input_and_a_full_disk() {
    let folder = folder();
    folder.ok("sed 's/^finch  *GG/finch G/' a.sto > ragged; head -8 a.sto > cut; : > empty; echo HMMER3/f > profile");
    for program in PROGRAMS {
        for (file, cause) in [
            ("ragged", "ragged:8: this line has 13 columns"),
            ("cut", "cut:8: the alignment has no closing //"),
            ("empty", "empty: the file is empty"),
            ("profile", "profile: this is a profile"),
            ("absent", "absent: "),
        ] {
            folder.fails(&program.replace("FILE", file), &[cause]);
        }
        folder.fails(
            &format!("{NO_ROOM}; {} > full", program.replace("FILE", "a.sto")),
            &["too large"],
        );
    }
}

#[test]
fn every_program_reads_compressed_windows_text_from_a_pipe() {
    let folder = folder();
    let small = [
        "esl-alimask --small -g FILE",
        "esl-alimerge --small FILE FILE",
        "esl-alistat --small --rna FILE",
    ];
    for program in PROGRAMS.into_iter().chain(small) {
        let piped = program.replacen("FILE", "-", 1).replace("FILE", "a.sto");
        let [piped, plain] = [
            format!("sed 's/$/\r/' a.sto | gzip | {piped}"),
            program.replace("FILE", "a.sto"),
        ]
        .map(|command| folder.ok(&format!("{command} | grep -v '^# '")));
        assert_eq!(piped, plain, "{program}");
    }
}

#[test]
fn requests_that_cannot_be_met_say_why() {
    let folder = folder();
    folder.ok("esl-alimanip --outformat afa a.sto > a.afa; echo 01x > mask; echo robin > names; printf '>a\nMKLF\n' > p.fa");
    for (command, cause) in [
        (
            "esl-afetch -f a.sto names",
            "no alignment has the name or accession robin",
        ),
        ("esl-afetch --index a.afa", "no name"),
        (
            "esl-alimanip --seq-k names a.sto",
            "robin is not in the alignment",
        ),
        (
            "esl-alimanip --small --seq-r names a.sto",
            "robin is not in the alignment",
        ),
        ("esl-alimanip --lmin 99 a.sto", "leaves no sequence"),
        ("esl-alimap --submap out b.sto a.sto", "not a subset"),
        ("esl-alimask a.sto mask", "mask:1: a mask has only 0 and 1"),
        ("esl-alimask -t a.sto 9..99", "within 1..14"),
        ("esl-alimask -p a.afa", "3 of 3 sequences have no #=GR PP"),
        (
            "esl-alimerge a.sto a.afa",
            "a.afa: alignment 1: the alignment has no #=GC RF",
        ),
        (
            "esl-alirev --outformat doc a.sto",
            "doc is not an alignment format",
        ),
        (
            "esl-alistat --dna p.fa",
            "p.fa:2: illegal character 'L' in sequence a",
        ),
        ("esl-compalign a.sto a.afa", "test alignment has no #=GC RF"),
        ("esl-compstruct a.sto a.afa", "#=GR SS"),
        (
            "esl-construct --ffreq 0 -o out a.sto",
            "would pair with both",
        ),
    ] {
        folder.fails(command, &[cause]);
    }
}

#[test]
fn an_output_may_replace_its_input() {
    let folder = folder();
    let expected = folder.ok("esl-weight -p a.sto");
    assert_eq!(
        folder.ok("esl-weight -p -o a.sto a.sto; cat a.sto"),
        expected
    );
}

#[test]
fn an_index_that_no_longer_fits_is_not_trusted() {
    let folder = folder();
    folder.ok("cat a.sto b.sto > both; esl-afetch --index both");
    assert_eq!(
        folder.ok("esl-afetch both XX00001"),
        include_str!("trusted.sto")
    );
    folder.fails(
        "cat b.sto a.sto > both; touch -r both both.ssi; esl-afetch both hairpin",
        &["both.ssi"],
    );
    folder.fails(
        "cat a.sto a.sto > twice; esl-afetch --index twice",
        &["hairpin", "1", "18"],
    );
}

#[test]
fn json_has_the_figures_for_nucleotides() {
    let report =
        easel_json::Value::parse(folder().ok("cat a.sto b.sto | esl-alistat --json -")).unwrap();
    let first = &report.as_array().unwrap()[0];
    let number = |key| first.get(key).unwrap().as_f64().unwrap();
    assert_eq!(
        ["sequences", "columns", "residues", "n50"].map(number),
        [3.0, 14.0, 32.0, 11.0]
    );
    assert_eq!(number("gc"), 14.0 / 31.0);
}

#[test]
fn structures_are_imposed_and_alignments_split() {
    let folder = folder();
    let structure = |option| folder.ok(&format!("esl-alimanip {option} a.sto | grep 'heron SS'"));
    assert_eq!(structure("--sindi"), "#=GR heron SS .<<_..___>>..:\n");
    assert_eq!(structure("--cindi"), "#=GR heron SS <<<_..___>>>.:\n");
    let names = folder.ok("esl-alimanip --cn-id 2 a.sto | grep -o '^[a-z/]*' | tr '\n' ' '");
    assert_eq!(names, "wren finch // heron // ");
}

#[test]
fn masking_undoes_an_expansion() {
    let folder = folder();
    folder.ok("echo 011110111111111100 > mask; esl-alimanip --xmask mask a.sto > wide.sto");
    assert_eq!(
        folder.ok("grep ^wren wide.sto"),
        "wren          -GGCA-A-AAAGCC-U--\n"
    );
    assert_eq!(
        folder.ok("esl-alimask wide.sto mask | grep -v SS"),
        folder.ok("esl-alimanip a.sto | grep -v SS")
    );
}

#[test]
fn an_option_with_no_effect_is_pointed_out() {
    let folder = folder();
    for (command, warning) in [
        (
            "esl-alistat --weight a.sto",
            "--weight has no effect without a table of details",
        ),
        (
            "esl-compalign -c -p a.sto b.sto",
            "-p has no effect with -c",
        ),
        (
            "esl-construct --lmax 1 a.sto",
            "--lmax has no effect without -l",
        ),
        (
            "esl-reformat --namelen 5 afa a.sto",
            "--namelen has no effect on aligned FASTA output",
        ),
        (
            "seq 9 | esl-histplot --alpha 1 -",
            "--alpha has no effect without --showgev",
        ),
    ] {
        let outcome = folder.run(command);
        assert_eq!(
            (outcome.status, outcome.stderr),
            (Some(0), format!("# Warning: {warning}\n"))
        );
    }
    folder.fails(
        "esl-alimanip --small --seq-k a.sto --c-mx out a.sto",
        &["--c-mx", "cannot be used together"],
    );
}

#[test]
fn letters_can_be_left_out_of_rows_as_out_of_sequences() {
    let folder = Folder::with(&[("in", b"# STOCKHOLM 1.0\na MK-V*\n//\n")]);
    assert_eq!(folder.ok("esl-reformat --ignore 'K*' fasta in"), ">a\nMV\n");
}

#[test]
fn rows_are_grouped_by_a_tag() {
    let text =
        "# STOCKHOLM 1.0\n#=GS a G x\n#=GS b G y\n#=GS c G x\na AC\nb A-\nc GC\n#=GC RF xx\n//\n";
    let folder = Folder::with(&[("in", text.as_bytes())]);
    let words = folder.ok(
        "esl-alimanip --dna -M G in | awk '/ID|RF/ { print $3 } /^[a-c]/ { print $1 }' | xargs",
    );
    assert_eq!(words, "a c b xx x a c xx y b x.\n");
}

use std::path::Path;

use easel_getopts::{Group, Opt, Options, Program};

const OPTIONS: &[Opt] = &[
    Opt::flag("-a", "it's [all]"),
    Opt::flag("-b", ".begins with a dot"),
    Opt::real("-E", "E-value")
        .default("10.0")
        .range("x>0")
        .incompatible(&["-E", "-T", "--absent"]),
    Opt::real("-T", "score"),
    Opt::integer("--cpu", "threads")
        .default("2")
        .range("0<=n<100")
        .environment("THREADS"),
    Opt::char("--letter", "letter").range("a<=c<=f"),
    Opt::output_file("--domtblout", "table"),
    Opt::output_file("--domtbljson", "table").addition(),
    Opt::flag("--domz", "hidden").hidden(),
    Opt::flag("--fast", "fast").default_on().toggle("style"),
    Opt::flag("--hand", "hand").toggle("style"),
    Opt::real("--symfrac", "fraction").requires(&["--fast"]),
];
const TOOL: Program = Program::new("tool", "do things")
    .usage(&["[<file>]"])
    .arguments(0..=1)
    .groups(&[Group::new("All", OPTIONS)]);

fn parse(line: &str) -> Options {
    TOOL.parse_line(line).unwrap()
}

#[test]
fn every_spelling_of_a_value_is_read() {
    for words in [
        &["-E", "0.1"][..],
        &["-E0.1"],
        &["-E 0.1"],
        &["-abE", "1e-1"],
        &["-aE.1"],
    ] {
        assert_eq!(TOOL.parse(words).unwrap().get::<f64>("-E").unwrap(), 0.1);
    }
    for line in ["--cpu=1", "--cpu 1", "--c 1", "--cp=1"] {
        assert_eq!(parse(line).get::<usize>("--cpu").unwrap(), 1);
    }
    assert_eq!(parse("-T -5").get::<f32>("-T").unwrap(), -5.0);
    assert_eq!(parse("-- -a").argument(0), Path::new("-a"));
    assert_eq!(parse("--domtblout - -").arguments(), ["-"]);
}

#[test]
fn additions_lose_ties() {
    assert_eq!(
        parse("--domtbl 'a b'").path("--domtblout"),
        Some(Path::new("a b"))
    );
    assert!(parse("--domtblj x").given("--domtbljson"));
    assert!(parse("--h").is_on("--hand"));
}

#[test]
fn given_is_apart_from_on_and_changed() {
    let options = parse("-E 10.0 --hand");
    assert!(options.given("-E") && !options.changed("-E"));
    assert!(options.is_on("--cpu") && !options.given("--cpu"));
    assert!(options.changed("--hand") && !options.is_on("--fast") && !options.given("--fast"));
    assert_eq!(options.to_words(), ["-E10.0", "--hand"]);
    assert!(parse("-T -1").get::<u32>("-T").is_err());
}

#[test]
fn misuse_is_named() {
    for (line, cause) in [
        ("-h --seq_limit 1", "no such option: --seq_limit"),
        ("-ax", "no such option: -x in -ax"),
        ("--dom", "ambiguous"),
        ("-E 0", "x>0"),
        ("-E nan", "a number"),
        ("--cpu 100", "0<=n<100"),
        ("--cpu 1.5", "whole number"),
        ("--letter g", "a<=c<=f"),
        ("--cpu", "needs a value"),
        ("--domtblout -a", "write --domtblout=-a"),
        ("--hand=1", "takes no value"),
        ("-a -a", "twice"),
        ("-E 1 -T 1", "-E and -T"),
        ("--hand --fast", "--hand and --fast"),
        ("--hand --symfrac 1", "requires --fast"),
        ("file -a", "options go before arguments"),
        ("--completions csh", "one of bash, zsh, fish"),
        ("'open", "never closed"),
    ] {
        let message = TOOL.parse_line(line).unwrap_err().to_string();
        assert!(message.contains(cause), "{line}: {message}");
    }
}

#[test]
fn later_sources_win() {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("getopts.cfg");
    std::fs::write(&path, "# settings\r\n--cpu 3 # three\n--hand\n-T 4").unwrap();
    let mut options = Options::new(&TOOL);
    options.apply_file(&path).unwrap();
    assert_eq!(options.get::<i32>("--cpu").unwrap(), 3);
    options
        .apply_environment(|name| (name == "THREADS").then(|| "5".into()))
        .unwrap();
    options.apply_line("--fast").unwrap();
    assert_eq!(options.get::<i32>("--cpu").unwrap(), 5);
    assert!(options.given("-T") && !options.is_on("--hand"));

    std::fs::write(&path, "-a\nstray\n").unwrap();
    assert!(
        options
            .apply_file(&path)
            .unwrap_err()
            .to_string()
            .contains("getopts.cfg:2: expected an option")
    );
}

#[test]
#[cfg(unix)]
fn paths_need_not_be_utf8() {
    use std::ffi::OsString;
    use std::os::unix::ffi::OsStringExt;
    let options = TOOL
        .parse([OsString::from_vec(b"--domtblout=\xff".to_vec())])
        .unwrap();
    assert_eq!(options.get::<&[u8]>("--domtblout").unwrap(), b"\xff");
}

#[test]
fn subcommands_have_their_own_options() {
    const GO: Program = Program::new("suite go", "go").groups(&[Group::new("", OPTIONS)]);
    const SUITE: Program = Program::new("suite", "many things").commands(&[GO]);
    let options = SUITE.parse(["go", "-a"]).unwrap();
    assert!(options.command() == "go" && options.is_on("-a"));
    assert!(
        SUITE
            .parse(["stop"])
            .unwrap_err()
            .to_string()
            .contains("(go), not 'stop'")
    );
    assert!(SUITE.help().contains("  go : go\n"));
}

#[test]
fn documents_come_from_the_table() {
    let help = parse("-h too many arguments").reply().unwrap();
    assert!(
        help.starts_with("# tool :: do things\n")
            && help.contains("Usage: tool [options] [<file>]\n")
    );
    assert!(help.contains(": E-value  [10.0]  (x>0)\n") && !help.contains("--domz"));
    let manual = parse("--manual").reply().unwrap();
    assert!(manual.contains("\n\\&.begins") && manual.contains("Not with \\-T."));
    assert!(
        TOOL.completion("zsh")
            .unwrap()
            .contains(r"'-a[it'\''s \[all\]]'")
    );
    assert!(
        TOOL.completion("fish")
            .unwrap()
            .contains("complete -c tool -l domtblout -r -d 'table'")
    );
}

#[test]
#[cfg(unix)]
fn bash_completes_options() {
    let script = TOOL.completion("bash").unwrap() + "_tool tool --domt tool; echo ${COMPREPLY[@]}";
    let output = std::process::Command::new("bash")
        .args(["-c", &script])
        .output()
        .unwrap();
    assert_eq!(output.stdout, b"--domtblout --domtbljson\n");
}

#[test]
fn a_repeatable_option_keeps_the_values_of_its_strongest_source() {
    const GROUP: Group = Group::new("", &[Opt::string("--db", "a database").repeatable()]);
    let mut options = Program::new("serve", "serve")
        .groups(&[GROUP])
        .parse_line("--db a --db b")
        .unwrap();
    assert_eq!(options.all("--db"), ["a", "b"]);
    assert_eq!(options.to_words(), ["--db=a", "--db=b"]);
    options.apply_line("--db c").unwrap();
    assert_eq!(options.all("--db"), ["c"]);
}

#[test]
fn an_error_gains_the_options_that_would_mend_it() {
    const SETTERS: &[Opt] = &[
        Opt::flag("--amino", "protein").sets("alphabet"),
        Opt::flag("--dna", "DNA").sets("alphabet"),
        Opt::flag("--rna", "RNA").sets("alphabet"),
        Opt::string("--informat", "format").sets("format"),
        Opt::flag("-v", "sets nothing"),
    ];
    const READER: Program = Program::new("reader", "read").groups(&[Group::new("All", SETTERS)]);
    let advised = |error: easel_getopts::Error| READER.with_advice(error).to_string();
    let puzzle = || {
        easel_getopts::Error::new("unclear")
            .in_file("a.fa")
            .at_line(3)
    };

    assert_eq!(
        advised(puzzle().mended_by("alphabet")),
        "a.fa:3: unclear: give --amino, --dna or --rna"
    );
    assert_eq!(
        advised(puzzle().mended_by("format")),
        "a.fa:3: unclear: give --informat"
    );
    assert_eq!(advised(puzzle().mended_by("another")), "a.fa:3: unclear");
    assert_eq!(advised(puzzle()), "a.fa:3: unclear");
}

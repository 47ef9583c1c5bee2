use easel_alphabet::{Alphabet, Kind};
use easel_core::{Input, Result};
use easel_msa::{Msa, Row};
use easel_msafile::{Format, Line, PfamReader, Reader, write};

/// Laid out as `esl-reformat stockholm` lays it out.
const ANNOTATED: &str = "# STOCKHOLM 1.0
#a comment

#=GF ID birds
#=GF AC XX00001
#=GF DE Two small birds
#=GF GA 25.0 20.5
#=GF CC first remark

#=GS wren  WT 1.50
#=GS finch WT 0.50

#=GS finch AC Q1

#=GS wren  DE a wren

#=GS finch DR one
#=GS finch DR two

#=GS wren  OS Troglodytes

wren          ACgGU-A
#=GR wren  SS <<.>>..
#=GR wren  PP 9*8**.7
finch         AC.GUUA
#=GR finch XY 12.3456
#=GC SS_cons  <<.>>::
#=GC RF       xx.xxxx
#=GC mine     abcdefg
//
";

fn read(text: impl Into<Vec<u8>>, name: &str, format: Option<Format>) -> Result<Msa> {
    let mut msa = Msa::default();
    Reader::with_format(Input::from_bytes(text, name)?, format)?.read(&mut msa)?;
    Ok(msa)
}

fn text(msa: &Msa, format: Format) -> String {
    let mut text = Vec::new();
    write(&mut text, msa, format).unwrap();
    String::from_utf8(text).unwrap()
}

/// A seeded alignment of capitals and dashes, with no gap in its first row.
fn sample(seed: u64) -> Msa {
    let mut state = seed;
    let mut below = |limit: usize| {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize % limit
    };
    let rows = 2 + below(5);
    let width = 1 + below(450);
    Msa::from_rows((0..rows).map(|row| {
        let letters =
            (0..width).map(|_| b"ACDEFGHIKLMNPQRSTVWY----"[below(if row == 0 { 20 } else { 24 })]);
        Row::new(format!("seq{row}"), Vec::from_iter(letters))
    }))
}

#[test]
fn stockholm_keeps_all_markup() {
    assert_eq!(
        text(&read(ANNOTATED, "a", None).unwrap(), Format::Stockholm),
        ANNOTATED
    );
}

#[test]
fn every_format_reads_back_what_it_wrote() {
    for seed in 0..25 {
        let mut codes = sample(seed);
        let letters = sample(seed);
        codes.digitize(&Alphabet::amino()).unwrap();
        for format in Format::all() {
            assert_eq!(format.keyword().parse::<Format>().unwrap(), format);
            for (written, given) in [(&letters, Some(format)), (&codes, None)] {
                assert_eq!(
                    read(text(written, format), "a", given).unwrap().rows,
                    letters.rows,
                    "{format} {seed}"
                );
            }
        }
    }
}

#[test]
fn every_format_is_read_however_it_was_saved() {
    for format in Format::all() {
        let clean = text(&sample(3), format);
        let utf16 = format!("\u{feff}{clean}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect();
        let forms = [
            format!("\u{feff}{clean}"),
            format!("\n\n{clean}\n\n"),
            clean.replace('\n', "\r\n"),
            clean.replace('\n', "\r"),
            clean.replace('\n', " \t\n"),
            clean.trim_end().to_owned(),
        ];
        for form in forms.map(String::into_bytes).into_iter().chain([utf16]) {
            assert_eq!(
                read(form, "a", None).unwrap(),
                read(&*clean, "a", None).unwrap(),
                "{format}"
            );
        }
    }
}

#[test]
fn no_damage_causes_a_panic_or_a_ragged_alignment() {
    for format in Format::all() {
        let clean = text(&read(ANNOTATED, "a", None).unwrap(), format).into_bytes();
        for at in 0..clean.len() {
            for filler in [&b""[..], b"\n", b" ", b"9", b"a"] {
                for rest in [&clean[at + 1..], b""] {
                    if let Ok(msa) = read([&clean[..at], filler, rest].concat(), "a", Some(format))
                    {
                        msa.validate().unwrap();
                    }
                }
            }
        }
    }
}

#[test]
fn a3m_is_known_by_content_and_padded() {
    for a3m in [
        "#3\t1\n>a\nAC-\n>b\nAggC-t\n",
        ">a\nAC-\n>b\nAggC-t\n",
        ">ss_conf\n987\n>a\nAC-\n>b\nAggC-t\n",
    ] {
        let msa = read(a3m, if a3m.contains("ss_") { "a.a3m" } else { "-" }, None).unwrap();
        assert_eq!(text(&msa, Format::Afa), ">a\nA..C-.\n>b\nAggC-t\n");
        assert_eq!(msa.rf.unwrap(), b"x..xx.");
    }
}

#[test]
fn phylip_names_may_be_long() {
    let msa = read("2 4\nTroglodytes12 AC-T\nFringilla ACGT\n", "a", None).unwrap();
    assert_eq!(
        text(&msa, Format::Afa),
        ">Troglodytes12\nAC-T\n>Fringilla\nACGT\n"
    );
}

#[test]
fn repeated_names_are_numbered() {
    let written = text(
        &Msa::from_rows([Row::new("a", "AC"), Row::new("a", "AG")]),
        Format::Pfam,
    );
    assert!(
        written.ends_with("\"<seq#>|\"\n\n0|a AC\n1|a AG\n//\n"),
        "{written}"
    );
}

#[test]
fn faults_name_file_line_and_cause() {
    for (damaged, expected) in [
        ("", "f: the file is empty"),
        ("HMMER3/f\n", "f: this is a profile"),
        (
            "# STOCKHOLM 1.0\na AC\n",
            "f:2: the alignment has no closing //",
        ),
        (
            "# STOCKHOLM 1.0\na AC\nb A\n//\n",
            "f:3: this line has 1 columns",
        ),
        (
            "# STOCKHOLM 1.0\na AC\na AC\n//\n",
            "f:3: the name a is used twice",
        ),
        (
            "# STOCKHOLM 1.0\na A\nb A\n\nb A\n//\n",
            "f:5: this line does not match",
        ),
        (
            "# STOCKHOLM 1.0\n#=GS c DE x\na AC\n//\n",
            "f:4: c is annotated, but has no sequence",
        ),
        (
            "# STOCKHOLM 1.0\n#=GF GA high\na AC\n//\n",
            "f:2: the threshold 'high'",
        ),
        (">a\nACD\n>b\nAC\n", "f:3: the sequences differ in length"),
        (
            "CLUSTAL W\n\na AC\nb  AC\n\n",
            "f:4: the residues of b do not line up",
        ),
        (
            "999999999999 999999999999\nwren      AC\n",
            "f:2: the file ends short",
        ),
    ] {
        let message = read(damaged, "f", None).unwrap_err().to_string();
        assert!(message.starts_with(expected), "{message}");
    }
}

#[test]
fn the_alphabet_is_guessed_past_a_blank_start() {
    let text = format!(
        ">a\n{}\n>b\n{}\n",
        "-".repeat(40_000),
        "ACGU".repeat(10_000)
    );
    let mut reader = Reader::new(Input::from_bytes(text, "f").unwrap()).unwrap();
    assert_eq!(reader.guess_alphabet().unwrap().kind(), Kind::Rna);
}

#[test]
fn pfam_is_copied_line_by_line_and_blocks_are_refused() {
    let open = |text: &str| PfamReader::new(Input::from_bytes(text, "f").unwrap());
    let mut copy = Vec::new();
    let outline = open(ANNOTATED)
        .copy(&mut copy, |line: &Line, _| Ok(line.name() != Some(b"wren")))
        .unwrap()
        .unwrap();
    assert_eq!(
        (outline.rows, outline.width, outline.msa.gathering.domain),
        (2, 7, Some(20.5))
    );
    assert!(
        String::from_utf8(copy)
            .unwrap()
            .lines()
            .eq(ANNOTATED.lines().filter(|line| !line.contains("wren")))
    );
    let error = open("# STOCKHOLM 1.0\na A\n\na C\n//\n")
        .scan(|_| Ok(()))
        .unwrap_err();
    assert!(error.to_string().starts_with("f:4: a second block"));
}

#[test]
fn names_and_descriptions_are_read_back_as_text() {
    let mut msa = Msa::from_rows([Row::new("a wren", "ACGT"), Row::new("finch\n", "AC-T")]);
    msa.rows[0].description = Some("small\n>GG".into());
    msa.name = Some("two birds".into());
    msa.author = Some("me\r//".into());
    let back = |msa: &Msa, format| read(text(msa, format), "f", Some(format)).unwrap();
    let names = |msa: Msa| Vec::from_iter(msa.rows.iter().map(|row| row.name.to_string()));
    for format in Format::all() {
        assert_eq!(names(back(&msa, format)), ["a_wren", "finch_"], "{format}");
    }
    assert_eq!(
        back(&msa, Format::Afa).rows[0].description,
        Some("small >GG".into())
    );
    let whole = back(&msa, Format::Pfam);
    assert_eq!(
        (whole.name, whole.author),
        (Some("two_birds".into()), Some("me //".into()))
    );
    for name in ["#1", "//1"] {
        msa.rows[1].name = name.into();
        assert_eq!(
            names(back(&msa, Format::Stockholm)),
            ["0|a_wren", &format!("1|{name}")]
        );
    }
}

#[test]
fn nothing_on_a_line_is_passed_over_in_silence() {
    let clustal = |tail: &str| {
        read(
            format!("CLUSTAL W\n\na ACGT {tail}\nb ACGT {tail}\n  ****\n"),
            "f",
            None,
        )
    };
    assert_eq!(clustal("4").unwrap().width(), 4);
    assert_eq!(
        clustal("GGCC").unwrap_err().to_string(),
        "f:3: there is a blank among the residues, or a is followed by a description with no padding after it"
    );
    let error = read("# STOCKHOLM 1.0\n#=GF GA nan\na A\n//\n", "f", None).unwrap_err();
    assert_eq!(
        error.to_string(),
        "f:2: the threshold 'nan' is not a number"
    );
}

#[test]
fn asking_for_the_end_loses_no_alignment() -> Result<()> {
    let mut reader = Reader::new(Input::from_bytes(ANNOTATED.repeat(2), "two")?)?;
    let mut first = Msa::default();
    let mut second = Msa::default();
    assert!(reader.read(&mut first)?);
    assert!(!reader.is_at_end()?);
    assert!(reader.read(&mut second)?);
    assert!(reader.is_at_end()?);
    assert_eq!(first, second);
    assert_eq!(reader.line(), 1 + ANNOTATED.lines().count() as u64);
    Ok(())
}

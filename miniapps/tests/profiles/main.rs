//! The programs that make, copy and inspect profiles, on made-up families.

#[path = "../common/support.rs"]
mod support;

use support::Folder;

const HERON: &str = "MKWDYHCPEGRTNFLVQAIDGHWSEPKCYMRNDTFGLIAVEHQWPCKDYW";
const EGRET: &str = "GSHFRTLEYWPNACDKIMQVGEWHTRYCPLNFDSAKMEIWGVHYQTPCRL";

/// An alignment of `consensus`, a variant with a deletion, and one with an insertion.
fn family(name: &str, consensus: &str) -> String {
    let (left, right) = consensus.split_at(20);
    let rows = [
        format!("{left}..{right}"),
        format!("{left}..---{}", &right[3..]),
        format!("{left}gs{right}"),
    ];
    let rows: String = (1..)
        .zip(rows)
        .map(|(number, row)| format!("{name}{number} {row}\n"))
        .collect();
    format!(
        "# STOCKHOLM 1.0\n#=GF ID {name}\n#=GF AC X{}\n#=GF DE <b> & co\n{rows}//\n",
        name.to_uppercase()
    )
}

fn folder() -> Folder {
    let folder = Folder::with(&[
        ("heron.sto", family("heron", HERON).as_bytes()),
        ("egret.sto", family("egret", EGRET).as_bytes()),
    ]);
    folder.ok("cat heron.sto egret.sto > both.sto; hmmbuild both.hmm both.sto && hmmfetch -o heron.hmm both.hmm heron");
    folder
}

#[test]
fn profiles_do_not_depend_on_threads_or_on_the_source() {
    let folder = folder();
    let build = |arguments| {
        folder.ok(&format!(
            "SOURCE_DATE_EPOCH=0 hmmbuild -o /dev/null {arguments} < both.sto"
        ))
    };
    let profiles = build("--cpu 0 /dev/stdout both.sto");
    assert!(profiles.contains("DATE  Thu Jan  1 00:00:00 1970\n"));
    assert_eq!(profiles, build("--cpu 7 - -"));
    assert_eq!(
        folder.ok("hmmemit -c both.hmm"),
        format!(">heron-consensus\n{HERON}\n>egret-consensus\n{EGRET}\n")
    );
}

#[test]
fn a_failed_build_loses_nothing() {
    let folder = folder();
    let before = folder.ok("cat both.hmm heron.sto");
    folder
        .ok("printf '>a\\nMKWDYHCPEG\\n>b\\nMKWDYHC\\n' > ragged.fa; grep -v ' ID ' both.sto > nameless.sto");
    folder.fails(
        "hmmbuild both.hmm ragged.fa",
        &["ragged.fa:3", "differ in length", "aligned first"],
    );
    folder.fails(
        "hmmbuild both.hmm nameless.sto",
        &["nameless.sto", "needs a name"],
    );
    folder.fails("hmmbuild -n one both.hmm both.sto", &["second alignment"]);
    folder.fails(
        "hmmbuild --hand both.hmm heron.sto",
        &["heron.sto", "#=GC RF"],
    );
    folder.fails("hmmbuild heron.sto both.hmm", &["both.hmm", "profile"]);
    folder.fails("hmmbuild heron.sto heron.sto", &["an input too"]);
    assert_eq!(folder.ok("cat both.hmm heron.sto"), before);
}

#[test]
fn a3m_gives_the_profile_that_a2m_does() {
    let rows = format!(
        ">a\n{HERON}\n>b\n{}pg{}\n>c\n--{}\n",
        &HERON[..9],
        &HERON[9..],
        &HERON[2..]
    );
    let folder = Folder::with(&[
        ("in.a2m", rows.as_bytes()),
        ("in.a3m", format!("#50\t1\n{rows}").as_bytes()),
    ]);
    let build = |file| {
        folder.ok(&format!(
            "SOURCE_DATE_EPOCH=0 hmmbuild -o /dev/null /dev/stdout {file}"
        ))
    };
    assert!(build("in.a3m").contains("LENG  50\n"));
    assert_eq!(build("in.a3m"), build("in.a2m"));
}

#[test]
fn a_file_can_be_pressed_again() {
    let folder = folder();
    folder.ok("cp both.hmm db; hmmpress db; hmmpress -f db");
    folder.ok("cp heron.hmm db; hmmpress -f db; rm db");
    assert_eq!(folder.ok("hmmconvert db"), folder.ok("cat heron.hmm"));
}

#[test]
fn pressed_files_stand_in_only_while_they_are_current() {
    let folder = folder();
    let expected = folder.ok("hmmconvert both.hmm");
    assert!(
        folder
            .ok("cp both.hmm db; hmmpress db")
            .contains("2 HMMs (2 names and 2 accessions)")
    );
    folder.fails("hmmpress db", &["db.h3i", "-f"]);
    assert_eq!(folder.ok("rm db; hmmconvert db"), expected);
    assert_eq!(folder.ok("hmmfetch db XHERON"), folder.ok("cat heron.hmm"));
    // Not even pressed files with a newer date can speak for another source.
    for change in ["cp heron.hmm db", "touch db.h3m db.h3i"] {
        assert_eq!(
            folder.ok(&format!("{change}; hmmconvert db")),
            folder.ok("cat heron.hmm")
        );
        folder.fails("hmmfetch db egret", &["no profile", "egret"]);
    }
    folder.fails(
        "cat heron.hmm heron.hmm > twice; hmmpress twice",
        &["heron"],
    );
    assert_eq!(folder.ok("echo twice*"), "twice\n");
}

#[test]
fn fetching_follows_the_keys_with_an_index_and_the_file_without() {
    let folder = folder();
    let names = "printf 'XEGRET\\n# note\\nheron\\n' | hmmfetch -f both.hmm - | grep ^NAME";
    assert_eq!(folder.ok(names), "NAME  heron\nNAME  egret\n");
    assert!(
        folder
            .run("echo stork | hmmfetch -f both.hmm -")
            .stderr
            .contains("stork")
    );
    folder.fails(
        "echo heron > keys; hmmfetch -o keys -f both.hmm keys",
        &["keys", "an input too"],
    );
    folder.ok("hmmfetch --index both.hmm");
    assert_eq!(folder.ok(names), "NAME  egret\nNAME  heron\n");
    folder.fails("hmmfetch -O both.hmm stork", &["stork"]);
    assert_eq!(
        folder.ok("hmmfetch -O both.hmm egret > log; ls egret; ls | grep -c stork || true"),
        "egret\n0\n"
    );
    folder.fails(
        "cp heron.hmm both.hmm; touch both.hmm.ssi; hmmfetch both.hmm egret",
        &["both.hmm.ssi"],
    );
}

#[test]
fn one_of_two_copies_is_aligned() {
    let folder = folder();
    folder.ok(&format!(
        "printf '>single\\nAA{HERON}\\n>double\\n{HERON}GSG{HERON}\\n>empty\\n' > in.fa"
    ));
    let rows = folder.ok("hmmalign --trim --outformat afa heron.hmm in.fa");
    assert_eq!(
        rows,
        format!(
            ">single\n{HERON}\n>double\n{HERON}\n>empty\n{}\n",
            "-".repeat(50)
        )
    );
    assert!(
        folder
            .ok("hmmalign --allcol --outformat Pfam --mapali heron.sto heron.hmm in.fa")
            .contains("heron3 ")
    );
    folder.fails(
        "hmmalign --mapali egret.sto heron.hmm in.fa",
        &["egret.sto", "checksum"],
    );
    folder.fails("hmmalign both.hmm in.fa", &["both.hmm", "second profile"]);
    folder.fails("hmmalign --dna heron.hmm in.fa", &["amino"]);
}

#[test]
fn masked_columns_become_unknown_nodes() {
    let folder = folder();
    let masked = folder.ok(
        "alimask -o log --modelrange 20-22,50-50 heron.sto m.sto && hmmbuild -o log m m.sto && hmmemit -c m",
    );
    assert_eq!(
        masked,
        format!(">heron-consensus\n{}XXX{}X\n", &HERON[..19], &HERON[22..49])
    );
    assert!(
        folder
            .run("alimask --ali2model 1-5 heron.sto x.sto")
            .stderr
            .contains("only prints coordinates")
    );
    let map = folder
        .ok("alimask -o log --ali2model 21-22,21..25 heron.sto")
        .replace(' ', "");
    assert!(
        map.ends_with("21..22->-..-(nomap)\n23..25->21..23\n"),
        "{map}"
    );
    for range in ["0-3", "5-4", "1-51", "7", "a-b"] {
        folder.fails(
            &format!("alimask --modelrange {range} heron.sto m.sto"),
            &[range],
        );
    }
}

#[test]
fn a_logo_keeps_its_description_as_text() {
    let folder = folder();
    let picture = folder.ok("hmmlogo --svg heron.hmm");
    assert!(
        picture.contains("&lt;b&gt; &amp; co") && picture.matches("xlink:href=\"#W\"").count() >= 3
    );
    assert_eq!(
        folder.ok("hmmlogo --svg logo.svg heron.hmm; cat logo.svg"),
        picture
    );
    folder.ok("hmmlogo --svg logo.svg heron.hmm");
    folder.fails("hmmlogo --svg *.hmm", &["both.hmm", "this is a profile"]);
}

#[test]
fn simulated_scores_bear_out_the_calibration() {
    let fits = folder().ok("hmmsim --seed 1 --fast heron.hmm");
    let tenth_best: f64 = fits.split_whitespace().nth(11).unwrap().parse().unwrap();
    assert!((3.0..30.0).contains(&tenth_best), "{fits}");
}

#[test]
fn every_reader_refuses_a_cut_profile() {
    let folder = folder();
    folder.ok("head -n 40 heron.hmm > cut.hmm");
    for program in [
        "hmmstat",
        "hmmconvert",
        "hmmemit",
        "hmmlogo",
        "hmmsim",
        "hmmpress",
        "hmmfetch --index",
    ] {
        folder.fails(
            &format!("{program} cut.hmm"),
            &["cut.hmm:40", "middle of a profile"],
        );
    }
}

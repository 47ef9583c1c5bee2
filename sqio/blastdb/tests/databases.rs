//! The databases in `data` were made by makeblastdb 2.12 from made-up sequences. Each `.fa` beside them is
//! what `blastdbcmd -entry all -line_length 1000000` gives.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use easel_blastdb::{Database, Error, Molecule, Result};

const NAMES: [&str; 3] = ["parsed4", "plain5", "bases5"];

fn data() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data")
}

/// A folder of its own, with a copy of the data.
fn copy_of_data(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    for entry in fs::read_dir(data()).unwrap().map(|entry| entry.unwrap()) {
        fs::write(
            folder.join(entry.file_name()),
            fs::read(entry.path()).unwrap(),
        )
        .unwrap();
    }
    folder
}

fn text_of(database: &Database) -> Result<String> {
    let mut text = Vec::new();
    database.fasta().read_to_end(&mut text)?;
    Ok(String::from_utf8_lossy(&text).into_owned())
}

fn dump(base: impl AsRef<Path>) -> Result<String> {
    text_of(&Database::open(base)?)
}

/// The same text, from the codes of slices. Whoever reads those has to check the codes and their number.
fn dump_slices(base: impl AsRef<Path>, size: usize) -> Result<String> {
    let database = Database::open(&base)?;
    let letters = database.molecule().letters();
    let mut text = Vec::new();
    let mut residues = 0;
    for slice in database.slices(size) {
        slice?.for_each(|header, codes| {
            residues += codes.len() as u64;
            text.extend([b">", header, b"\n"].concat());
            text.extend(
                codes
                    .iter()
                    .map(|&code| letters.get(usize::from(code)).unwrap_or(&b'?')),
            );
            text.push(b'\n');
        })?;
    }
    if residues != database.residues() {
        return Err(Error::from("the residues do not add up").in_file(base));
    }
    Ok(String::from_utf8_lossy(&text).into_owned())
}

fn expected(name: &str) -> String {
    fs::read_to_string(data().join(name).with_extension("fa")).unwrap()
}

#[test]
fn the_text_is_blastdbcmds() {
    for name in NAMES {
        assert_eq!(dump(data().join(name)).unwrap(), expected(name));
        for size in [1, 200, 1 << 20] {
            assert_eq!(
                dump_slices(data().join(name), size).unwrap(),
                expected(name)
            );
        }
    }
    assert_eq!(
        Database::open(data().join("bases5.nsq"))
            .unwrap()
            .molecule(),
        Molecule::Nucleotide
    );
    assert!(Database::find(data().join("absent")).unwrap().is_none());
}

#[test]
fn aliases_nest_and_each_volume_is_read_once() {
    let folder = copy_of_data("aliases");
    let alias = |name: &str, text: &str| fs::write(folder.join(name), text).unwrap();
    alias("inner one.pal", "# A comment\nTITLE inner\nDBLIST plain5\n");
    alias("outer.pal", "DBLIST \"inner one\" parsed4 \"plain5\"\n");
    assert_eq!(
        dump(folder.join("outer")).unwrap(),
        expected("parsed4") + &expected("plain5")
    );

    alias("ping.pal", "DBLIST pong\n");
    alias("pong.pal", "DBLIST ping\n");
    alias("some.pal", "DBLIST plain5\nGILIST some.gil\n");
    alias("lost.pal", "DBLIST plain5 gone\n");
    alias("plain5.nal", "DBLIST bases5\n");
    for (name, complaint) in [
        ("ping", "in a circle"),
        ("some", "some.pal:2: GILIST"),
        ("lost", "gone.pin"),
        ("plain5", "choose one"),
    ] {
        let message = dump(folder.join(name)).unwrap_err().to_string();
        assert!(message.contains(complaint), "{message}");
    }
    assert_eq!(dump(folder.join("plain5.pin")).unwrap(), expected("plain5"));
}

#[test]
fn a_database_that_is_made_anew_between_passes_is_refused() {
    let folder = copy_of_data("replaced");
    let database = Database::open(folder.join("plain5")).unwrap();
    for extension in ["pin", "phr", "psq"] {
        fs::rename(
            folder.join("parsed4").with_extension(extension),
            folder.join("plain5").with_extension(extension),
        )
        .unwrap();
    }
    assert!(
        text_of(&database)
            .unwrap_err()
            .to_string()
            .contains("changed")
    );
}

/// Set `EASEL_FUZZ_ROUNDS` to try more.
#[test]
fn damage_never_panics_and_a_cut_is_always_noticed() {
    let rounds = std::env::var("EASEL_FUZZ_ROUNDS").map_or(3000, |rounds| rounds.parse().unwrap());
    let mut state = 20_u64;
    let mut roll = |sides: usize| {
        state = state
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        (state >> 33) as usize % sides
    };
    let folder = copy_of_data("damaged");
    for round in 0..rounds {
        let name = NAMES[round % 3];
        let letter = if name == "bases5" { 'n' } else { 'p' };
        let path = folder.join(format!("{name}.{letter}{}", ["in", "hr", "sq"][roll(3)]));
        let sound = fs::read(&path).unwrap();
        let mut bytes = sound.clone();
        let is_cut = roll(5) == 0;
        if is_cut {
            // The last four bytes may be an offset, or a separator, that nothing needs.
            bytes.truncate(roll(sound.len() - 4));
        } else {
            for _ in 0..=roll(3) {
                bytes[roll(sound.len())] = [0, 0x80, 0xff, roll(256) as u8][roll(4)];
            }
        }
        fs::write(&path, bytes).unwrap();
        let base = folder.join(name);
        for outcome in [dump(&base), dump_slices(&base, 150)] {
            match outcome {
                Ok(text) => assert!(!is_cut && text.starts_with('>'), "{path:?}"),
                Err(error) => assert!(error.file.is_some(), "{error}"),
            }
        }
        fs::write(&path, sound).unwrap();
    }
}

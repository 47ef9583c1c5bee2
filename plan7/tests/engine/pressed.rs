//! A scan of a pressed database, which sifts its profiles, against one of the same profiles in memory.

use std::fs;
use std::path::{Path, PathBuf};

use easel_alphabet::Alphabet;
use easel_hmmfile::{Format, Part, press};
use easel_plan7::{Engine, Group, Loaded, ProfileFile, Result, Targets, TopHits};
use easel_sq::Sq;

use super::{family, model};

/// Presses the profiles of `members` in a folder of its own, and gives the name of their file.
fn pressed(name: &str, members: &[Sq]) -> PathBuf {
    let folder = format!("{name}-{}", std::process::id());
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(folder);
    fs::create_dir_all(&folder).unwrap();
    let mut text = Vec::new();
    for sq in members.iter().filter(|sq| !sq.is_empty()) {
        easel_hmmfile::write(&mut text, model(sq).hmm(), Format::default()).unwrap();
    }
    let source = folder.join("library.hmm");
    fs::write(&source, text).unwrap();
    press(&source).unwrap();
    source
}

fn scan(engine: &Engine, queries: &[Sq], targets: &mut dyn Targets<Group>) -> Result<Vec<TopHits>> {
    let queries = queries.iter().cloned().map(|mut sq| {
        sq.declare_alphabet(Some(&Alphabet::amino()));
        Ok(sq)
    });
    let mut results = Vec::new();
    engine.scan(queries, targets, |hits| {
        results.push(hits);
        Ok(())
    })?;
    Ok(results)
}

fn scan_file(query: &Sq, source: &Path) -> Result<Vec<TopHits>> {
    let mut file = ProfileFile::open(source)?;
    scan(&Engine::default(), std::slice::from_ref(query), &mut file)
}

#[test]
fn sifting_changes_no_hit_and_no_count() {
    let (founder, members) = family(3, 24);
    let source = pressed("sifting", &members);
    let mut file = ProfileFile::open(&source).unwrap();
    let mut loaded = Loaded::read(&mut file, &Alphabet::amino()).unwrap();
    let mut queries = family(4, 12).1;
    queries.extend([Sq::new("empty", ""), founder]);
    let mut passed = 0;
    for (threads, share) in [(1, 0.02), (3, 0.15)] {
        let mut engine = Engine::default().with_threads(threads);
        engine.settings.filters[0] = share;
        for queries in queries.chunks(threads) {
            let expected = scan(&engine, queries, &mut loaded).unwrap();
            assert_eq!(scan(&engine, queries, &mut file).unwrap(), expected);
            passed += expected[0].counts.passed[0];
        }
    }
    assert!(passed > 20, "{passed}");
    fs::remove_dir_all(source.parent().unwrap()).unwrap();
}

#[test]
fn foreign_tables_are_not_trusted_and_damaged_ones_are_an_error() {
    let (founder, members) = family(5, 6);
    let source = pressed("damage", &members);
    let expected = scan_file(&founder, &source).unwrap();
    let path = Part::Filters.path(&source);
    let tables = fs::read(&path).unwrap();

    let other = pressed("other", &family(6, 6).1);
    for foreign in [fs::read(Part::Filters.path(&other)).unwrap(), Vec::new()] {
        fs::write(&path, foreign).unwrap();
        assert_eq!(scan_file(&founder, &source).unwrap(), expected);
    }

    fs::write(&path, &tables[..tables.len() - 9]).unwrap();
    let error = scan_file(&founder, &source).unwrap_err().to_string();
    assert!(error.contains(".h3f: the record at byte"), "{error}");

    // Some bytes are never used, and the rest are either checked or give way to the `.h3m`.
    let mut refused = 0;
    for place in (0..40).chain((40..tables.len()).step_by(2003)) {
        let mut damaged = tables.clone();
        damaged[place] ^= 0x15;
        fs::write(&path, damaged).unwrap();
        match scan_file(&founder, &source) {
            Ok(results) => assert_eq!(results, expected, "{place}"),
            Err(_) => refused += 1,
        }
    }
    assert!(refused > 10, "{refused}");
    for file in [source, other] {
        fs::remove_dir_all(file.parent().unwrap()).unwrap();
    }
}

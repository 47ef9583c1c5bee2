//! Searches of files that are parsed in pieces, on any number of threads.

use std::path::Path;
use std::sync::Arc;

use easel_plan7::{Alphabet, Engine, Loaded, Pass, Report, SequenceFile, Targets};

use super::{family, model, search};

#[test]
fn pieces_change_neither_the_result_nor_the_parts_of_shards() {
    let amino = Alphabet::amino();
    let (founder, members) = family(8, 1500);
    let mut fasta = Vec::new();
    for sq in &members {
        let mut letters = sq.clone();
        letters.declare_alphabet(Some(&amino));
        letters.textize().unwrap();
        letters
            .description
            .set("a description to fill the file ".repeat(4));
        easel_sqio::write_fasta(&mut fasta, letters.view()).unwrap();
    }
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{}.faa", std::process::id()));
    std::fs::write(&path, fasta).unwrap();
    let mut file = SequenceFile::open(&path).unwrap();

    // A limit makes the file be read one record at a time.
    let mut limited = SequenceFile::open(&path).unwrap();
    limited.limit = Some(u64::MAX);
    let starts = |file: &mut SequenceFile| {
        let parts = file.parts(&Pass::new(Some(amino.clone()))).unwrap();
        Vec::from_iter(parts.map(|chunk| chunk.unwrap().first))
    };
    assert!(starts(&mut file).len() > 2);
    assert_eq!(starts(&mut file), starts(&mut limited));

    let model = model(&founder);
    let mut engine = Engine::default();
    engine.settings.filters[0] = 1e-9;
    let mut loaded = Loaded::read(&mut limited, &amino).unwrap();
    let expected = engine.search_one(model.clone(), &mut loaded).unwrap();
    assert_eq!(expected.len(), search(&engine, &model, &members).len());
    for threads in [1, 5] {
        engine.threads = threads;
        assert_eq!(
            engine.search_one(model.clone(), &mut file).unwrap(),
            expected
        );
    }
    std::fs::remove_file(path).unwrap();

    let report = Report::default();
    let mut whole = Vec::new();
    report.write(&mut whole, &expected).unwrap();
    let mut joined = Vec::new();
    let sections = Vec::from_iter(report.sections(Arc::new(expected)));
    for section in &sections {
        section.write(&mut joined).unwrap();
    }
    joined.extend(b"//\n");
    assert!(sections.len() > 1 && joined == whole);
}

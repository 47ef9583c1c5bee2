//! A pressed file that has lost whole profiles is known by its index.

use std::fs;

use easel_hmmfile::{Alphabet, Format, Hmm, Part, Reader, Version, press};

#[test]
fn a_pressed_file_with_fewer_profiles_than_its_index_is_an_error() {
    let folder = std::env::temp_dir().join(format!("hmmfile-pressed-{}", std::process::id()));
    fs::create_dir_all(&folder).unwrap();
    let source = folder.join("two.hmm");
    let dna = Alphabet::dna();
    let mut text = Vec::new();
    for name in ["one", "two"] {
        let hmm = Hmm::from_motif(&dna, name, &[0, 1, 2, 3], 0.9);
        easel_hmmfile::write(&mut text, &hmm, Format::default()).unwrap();
    }
    fs::write(&source, text).unwrap();
    press(&source).unwrap();
    fs::remove_file(&source).unwrap();
    let whole = Reader::open(&source).unwrap().read_all().unwrap();
    assert_eq!(whole.len(), 2);

    let mut first = Vec::new();
    easel_hmmfile::write(&mut first, &whole[0], Format::Binary(Version::F)).unwrap();
    fs::write(Part::Models.path(&source), first).unwrap();
    let error = Reader::open(&source)
        .unwrap()
        .read_all()
        .unwrap_err()
        .to_string();
    assert!(
        error.contains("two.hmm.h3m: the file ends after 1 of the 2"),
        "{error}"
    );
    let mut reader = Reader::open(&source).unwrap();
    assert!(reader.skim().is_ok() && reader.skim().is_err());
    fs::remove_dir_all(folder).unwrap();
}

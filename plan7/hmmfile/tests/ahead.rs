//! Reading in pieces gives the profiles and the errors that a plain reader does.

use std::path::Path;
use std::sync::Arc;

use easel_core::chores::{Chore, Crew, with_crew};
use easel_hmmfile::{Alphabet, Format, Hmm, ReadAhead, Reader, Rereadable, Result, Version};
use easel_random::Random;

/// Does each chore as soon as it is offered.
struct Eager;

impl Crew for Eager {
    fn size(&self) -> usize {
        2
    }

    fn offer(&self, chore: Chore) {
        chore.run();
    }
}

fn library(format: Format, alphabet: &Alphabet, count: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    for number in 0..count {
        let motif = vec![number as u8 % 4; 100 + 130 * (number % 7)];
        let hmm = Hmm::from_motif(alphabet, &format!("p{number}"), &motif, 0.9);
        easel_hmmfile::write(&mut bytes, &hmm, format).unwrap();
    }
    bytes
}

/// Gives how many profiles and errors there were.
fn compare(bytes: &[u8]) -> usize {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{}.hmm", std::process::id()));
    std::fs::write(&path, bytes).unwrap();
    let shown = |hmm: Result<Hmm>| {
        let hmm = hmm.map_err(|error| error.to_string())?;
        Ok::<_, String>((hmm.name, hmm.match_emissions))
    };
    let expected = Vec::from_iter(Reader::open(&path).unwrap().map(shown));
    let source = Arc::new(Rereadable::open(&path).unwrap());
    let ahead = ReadAhead::new(source, Ok).unwrap();
    let found = with_crew(Arc::new(Eager), || Vec::from_iter(ahead.map(shown)));
    assert!(
        found == expected,
        "{:?}",
        found.last().unwrap().as_ref().err()
    );
    std::fs::remove_file(path).unwrap();
    found.len()
}

#[test]
fn pieces_give_what_a_reader_gives() {
    let mut rng = Random::new(1);
    for (format, count) in [(Format::default(), 12), (Format::Binary(Version::F), 36)] {
        let whole = library(format, &Alphabet::dna(), count);
        assert!(whole.len() > 700_000);
        assert_eq!(compare(&whole), count);
        let mixed = [whole.clone(), library(format, &Alphabet::amino(), 3)].concat();
        assert_eq!(compare(&mixed), count + 1);
        for _ in 0..4 {
            let place = 1000 + rng.roll(whole.len() - 2000);
            compare(&whole[..place]);
            compare(&[&whole[..place], b"\nHMMER3/f\n", &whole[place..]].concat());
        }
    }
}

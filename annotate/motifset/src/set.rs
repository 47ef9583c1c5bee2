//! Searching a protein with motifs of every kind.

use crate::{Match, Motif};
use easel_core::Result;
use easel_prosite::{Scanner, Settings};

/// Motifs made ready for searching. Threads may share one.
pub struct MotifSet {
    scanner: Scanner,
    /// The place in the set of each of the scanner's motifs.
    prosite_places: Vec<usize>,
}

impl MotifSet {
    /// Prepares `motifs`; a [`Match`] gives its motif's place among them.
    pub fn new(motifs: Vec<Motif>) -> Result<Self> {
        let (mut entries, mut prosite_places) = (Vec::new(), Vec::new());
        for (place, motif) in motifs.into_iter().enumerate() {
            match motif {
                Motif::Prosite(entry) => {
                    entries.push(*entry);
                    prosite_places.push(place);
                }
                Motif::Hmm(_) => return Err("profile HMMs cannot be searched yet".into()),
            }
        }
        let mut settings = Settings::default();
        settings.level = -1;
        Ok(Self { scanner: Scanner::new(entries, settings)?, prosite_places })
    }

    /// The trusted and the weak matches in a protein's letters, by motif and then from left to right.
    pub fn scan(&self, letters: &[u8]) -> Result<Vec<Match>> {
        let convert = |hit: easel_prosite::Hit| Match {
            motif: self.prosite_places[hit.motif],
            start: hit.start,
            end: hit.end,
            level: hit.level,
            significance: self.scanner.motifs()[hit.motif].significance(&hit).to_owned(),
            raw_score: hit.score.map(|score| score.raw),
            score: hit.score.and_then(|score| score.normalised),
            evalue: None,
            alignment: hit.alignment,
        };
        Ok(self.scanner.scan(letters).into_iter().map(convert).collect())
    }
}

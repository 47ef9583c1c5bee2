//! The first filter for profiles that have not been read, from the tables of a pressed database.

use easel_core::Result;
use easel_hmm::Calibration;
use easel_kernels::best_diagonal;
use easel_profile::ByteScale;
use easel_sq::Block;
use easel_sse::Backend;
use easel_tophits::Settings;

use crate::Alphabet;
use crate::filters::{Bars, filter_null};

/// Tells which profiles none of a few sequences can pass the first filter of. A [`Pipeline`](crate::Pipeline)
/// that is not shown those finds the same hits, and counts as many pairs at each filter.
#[derive(Debug)]
pub struct Sieve {
    sequences: Block,
    /// The P-values of the filters.
    filters: [f64; 3],
    backend: Backend,
}

impl Sieve {
    /// It is an error if the settings are for long targets, whose first filter is another, or if a
    /// sequence is anything but unaligned codes of `alphabet`.
    pub fn new(sequences: Block, alphabet: &Alphabet, settings: &Settings) -> Result<Self> {
        if settings.long_targets.is_some() {
            return Err("long targets cannot be sieved".into());
        }
        alphabet.check_unaligned(sequences.all_residues())?;
        Ok(Self {
            sequences,
            filters: settings.filters,
            backend: Backend::chosen()?.narrow(),
        })
    }

    /// Whether some sequence may pass the profile that has these gains, which are laid out as for
    /// [`best_diagonal`].
    ///
    /// # Panics
    /// If they are not a row of whole vectors for each code of the alphabet.
    pub fn lets_through(
        &self,
        gains: &[i8],
        row_length: usize,
        scale: ByteScale,
        calibration: &Calibration,
    ) -> bool {
        let bar = Bars::new(calibration, self.filters).msv;
        for sq in self.sequences.iter() {
            let length = sq.residues.len();
            let gain = best_diagonal(gains, row_length, sq.residues, self.backend);
            // There is no score if a second diagonal could add to it. That is for the pipeline to settle.
            let score = scale.score_of_diagonal(gain, ByteScale::flank_cost(length));
            if length > 0 && score.is_none_or(|msv| bar.is_cleared(msv, filter_null(length))) {
                return true;
            }
        }
        false
    }
}

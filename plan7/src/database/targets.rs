//! What an engine asks of a database.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

use easel_alphabet::Alphabet;
use easel_core::Result;
use easel_pipeline::Sieve;
use easel_tophits::Counts;

/// The parts of a database, in order.
pub type Parts<Part> = Box<dyn Iterator<Item = Result<Arc<Part>>> + Send>;

/// A database whose parts are [`Chunk`](crate::Chunk)s of sequences or [`Group`](crate::Group)s of profiles.
///
/// Parts know their place in the whole, so a wrapper that leaves some out searches a share of it,
/// for [`TopHits::merge_shares`](crate::TopHits::merge_shares).
pub trait Targets<Part>: Send {
    /// Goes through the database once, for one batch of queries.
    fn parts(&mut self, pass: &Pass) -> Result<Parts<Part>>;

    /// Like [`Self::parts`], for a search that takes all of them itself and does not count them. They
    /// may be cut in other places, and targets that cannot pass the first filter may be left out.
    ///
    /// The parts of [`Self::parts`] are the same in every process, which shards and checkpoints rely on.
    fn quick_parts(&mut self, pass: &Pass) -> Result<Parts<Part>> {
        self.parts(pass)
    }

    /// Whether a second pass needs no preparing for. If it does, [`Pass::is_last`] is exact.
    fn repeats_freely(&self) -> bool {
        true
    }
}

/// What a batch of queries needs of its pass through a database.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pass {
    /// The alphabet of the queries. A scan has none: its sequences hold the codes of the profiles'.
    pub alphabet: Option<Alphabet>,
    /// For long targets, how many new residues a chunk should have, and how many old ones.
    pub window: Option<(usize, usize)>,
    /// Whether no other pass is sure to follow.
    pub is_last: bool,
    /// For a scan with few residues, what tells the profiles that are worth reading, and its alphabet.
    pub(crate) sieve: Option<(Arc<Sieve>, Alphabet)>,
    left_out: Arc<OnceLock<Counts>>,
    share_done: Arc<AtomicU64>,
}

impl Pass {
    /// A last pass for whole sequences or profiles.
    pub fn new(alphabet: Option<Alphabet>) -> Self {
        Self {
            alphabet,
            window: None,
            is_last: true,
            sieve: None,
            left_out: Arc::default(),
            share_done: Arc::default(),
        }
    }

    /// Tells how much of the database has been handed out, from 0 to 1.
    pub fn set_share_done(&self, share: f64) {
        self.share_done.store(share.to_bits(), Ordering::Relaxed);
    }

    pub(crate) fn alphabet_of_sequences(&self) -> Result<&Alphabet> {
        let alphabet = self.alphabet.as_ref();
        Ok(alphabet.ok_or("sequences are read in the alphabet of a query")?)
    }

    /// Tells of the targets that are in no part, and have to be counted all the same.
    pub(crate) fn leave_out(&self, counts: Counts) {
        self.left_out.get_or_init(|| counts);
    }

    pub(crate) fn left_out(&self) -> Counts {
        self.left_out.get().copied().unwrap_or_default()
    }

    pub(crate) fn share_done(&self) -> f64 {
        f64::from_bits(self.share_done.load(Ordering::Relaxed))
    }
}

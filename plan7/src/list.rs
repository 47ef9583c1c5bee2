//! Sequences that their owner keeps, as the targets of a search.

use std::borrow::Borrow;
use std::sync::Arc;

use easel_core::Result;
use easel_pipeline::Chunk;
use easel_sq::{Block, Sq, SqRef};

use crate::database::{Parts, Pass, Targets, gather};

/// Shared digital sequences, which are copied into chunks only as a search reaches them.
///
/// Unlike a [`Loaded`](crate::Loaded) database, it takes no memory of its own, and serves for long targets too.
#[derive(Clone, Debug)]
pub struct SequenceList(Arc<[Arc<Sq>]>);

impl FromIterator<Arc<Sq>> for SequenceList {
    fn from_iter<I: IntoIterator<Item = Arc<Sq>>>(sequences: I) -> Self {
        Self(sequences.into_iter().collect())
    }
}

impl Targets<Chunk> for SequenceList {
    fn parts(&mut self, pass: &Pass) -> Result<Parts<Chunk>> {
        let list = self.0.clone();
        let progress = pass.clone();
        let sequences = (0..list.len()).map(move |index| {
            progress.set_share_done(index as f64 / list.len() as f64);
            list[index].clone()
        });
        let Some((width, overlap)) = pass.window else {
            let chunks = gather::chunks(sequences.map(Ok), gather::ANY_NUMBER);
            return Ok(Box::new(chunks.map(|chunk| chunk.map(Arc::new))));
        };
        let chunks = sequences
            .zip(0..)
            .flat_map(move |(sq, index)| windows(sq, index, width, overlap));
        Ok(Box::new(chunks.map(|chunk| Ok(Arc::new(chunk)))))
    }
}

/// Cuts target number `index` as its file would be read: each window has `width` new residues after
/// `overlap` old ones.
pub(crate) fn windows(
    sq: impl Borrow<Sq>,
    index: u64,
    width: usize,
    overlap: usize,
) -> impl Iterator<Item = Chunk> {
    // Even an empty sequence has a window, since it counts as a target.
    let starts = (0..sq.borrow().len().max(1)).step_by(width);
    starts.map(move |start| {
        let sq = sq.borrow();
        let offset = start.saturating_sub(overlap);
        let end = sq.len().min(start.saturating_add(width));
        let mut chunk = Chunk::new(Block::default(), index);
        chunk.block.push(SqRef {
            residues: &sq.residues[offset..end],
            ..sq.view()
        });
        chunk.alphabet = sq.alphabet().cloned();
        chunk.offset = offset;
        chunk.overlap = start - offset;
        chunk.continues = end < sq.len();
        chunk
    })
}

//! The memory that the kernels work in.

use easel_core::{Result, check_memory};
use easel_sse::Aligned;

use crate::classic::walk::Diagonals;
use crate::extended::Packed;
use crate::matrix::Matrix;
use crate::rows::{BestSums, RowPosterior, Specials};

/// Scratch memory for one thread. It grows to the largest problem, and is then reused.
#[derive(Debug, Default)]
#[doc(alias = "P7_OMX")]
pub struct Workspace {
    /// The ungapped filter's row, or its peaks.
    pub(crate) bytes: Aligned<i8>,
    /// The diagonals that pass from one tile to the next.
    pub(crate) edges: Vec<i8>,
    /// The Viterbi filter's rows.
    pub(crate) words: Aligned<i16>,
    /// Forward's cells, which decoding turns into posteriors.
    pub(crate) matrix: Matrix,
    pub(crate) specials: Vec<Specials>,
    pub(crate) posteriors: Vec<RowPosterior>,
    /// A single row: Forward's, Backward's, or the sums of the columns of posteriors.
    pub(crate) spare_row: Aligned<f32>,
    /// The sums of the most accurate alignment, or Forward's cells in four lanes.
    pub(crate) spare_matrix: Matrix,
    pub(crate) best_sums: Vec<BestSums>,
    /// What sampling has learnt of the match cells.
    pub(crate) diagonals: Diagonals,
    /// Forward's match and insert cells, where floats have too little range.
    pub(crate) unscaled: Vec<[Packed; 2]>,
}

impl Workspace {
    /// Fails if the system will not let its matrices grow to `bytes`, to align `residues` to `nodes`.
    pub fn check_room(&self, bytes: usize, residues: usize, nodes: usize) -> Result<()> {
        let growth = bytes.saturating_sub(self.matrix_bytes());
        check_memory(
            growth,
            format_args!("aligning {residues} residues to {nodes} nodes"),
        )
    }

    /// About how many bytes its matrices have grown to. Drop a workspace to give them back.
    pub fn matrix_bytes(&self) -> usize {
        let unscaled = self.unscaled.capacity() * size_of::<[Packed; 2]>();
        self.matrix.bytes() + self.spare_matrix.bytes() + self.diagonals.bytes() + unscaled
    }
}

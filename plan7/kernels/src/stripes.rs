//! The striped layout (Farrar, Bioinformatics 23:156, 2007).
//!
//! Each lane holds a run of consecutive nodes, one in each vector. So the node before any node is
//! in the same lane of the vector before, and only the first vector of a row needs a lane shift.
//! In this crate nodes are counted from 0 unless they are handed to the caller.

use easel_sse::Aligned;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Stripes {
    pub(crate) vectors: usize,
    pub(crate) lanes: usize,
}

impl Stripes {
    pub(crate) fn new(nodes: usize, lanes: usize) -> Self {
        Self { vectors: nodes.div_ceil(lanes), lanes }
    }

    /// How many nodes a row has room for.
    #[inline]
    pub(crate) fn width(self) -> usize {
        self.vectors * self.lanes
    }

    /// Where `node` is, in a row that keeps `group` vectors side by side and so begins with this one.
    #[inline]
    pub(crate) fn place(self, node: usize, group: usize) -> usize {
        node % self.vectors * group * self.lanes + node / self.vectors
    }

    /// Lays out `value` of each of `items`, one for each node, in `row`. The padding is untouched.
    #[inline]
    pub(crate) fn fill<I: Copy, T>(self, row: &mut [T], items: &[I], value: impl Fn(I) -> T) {
        for (lane, run) in items.chunks(self.vectors).enumerate() {
            for (vector, &item) in row.chunks_exact_mut(self.lanes).zip(run) {
                vector[lane] = value(item);
            }
        }
    }

    /// A row of groups of `N` vectors, from the `N` values of each node.
    pub(crate) fn groups<T: Copy + Default, const N: usize>(
        self,
        nodes: &[[T; N]],
        padding: T,
    ) -> Aligned<T> {
        let mut row = Aligned::filled(padding, N * self.width());
        for (node, values) in nodes.iter().enumerate() {
            let places = row[self.place(node, N)..].iter_mut().step_by(self.lanes);
            places.zip(values).for_each(|(place, &value)| *place = value);
        }
        row
    }

    /// A row for each run of `nodes` scores.
    pub(crate) fn rows<T: Copy + Default>(
        self,
        scores: &[f32],
        nodes: usize,
        padding: T,
        value: impl Fn(f32) -> T,
    ) -> Aligned<T> {
        let mut table = Aligned::filled(padding, scores.len() / nodes * self.width());
        for (row, scores) in table.chunks_mut(self.width()).zip(scores.chunks(nodes)) {
            self.fill(row, scores, &value);
        }
        table
    }

    /// The layout of HMMER's 16-byte vectors, whose order of nodes breaks ties there and so here.
    pub(crate) fn classic<T>(nodes: usize) -> Self {
        let lanes = 16 / size_of::<T>();
        Self { vectors: nodes.div_ceil(lanes).max(2), lanes }
    }
}

/// What a node's recurrence needs, as logarithms: `[entry, mm, im, dm]` into its match state, then
/// `[mi, ii, md, dd]` out of it.
pub(crate) fn recurrence_scores(profile: &easel_profile::Profile) -> impl Iterator<Item = [f32; 8]> {
    let before = [[f32::NEG_INFINITY; 7].into()].into_iter().chain(profile.transitions.iter().copied());
    let nodes = profile.entries.iter().zip(before).zip(&profile.transitions);
    nodes.map(|((&entry, into), out)| [entry, into.mm, into.im, into.dm, out.mi, out.ii, out.md, out.dd])
}

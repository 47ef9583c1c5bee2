//! The composition of sampled domains, for the correction of their scores (null2).

use easel_alphabet::Alphabet;
use easel_kernels::{Odds, SampledDomain};
use easel_sse::{Backend, Kernel, Simd};

/// For each node, the sum of each canonical residue's odds over the nodes up to it.
/// A domain's composition is then a difference of two rows, however long the domain is.
#[derive(Debug)]
pub(crate) struct OddsSums {
    /// The number of canonical residues.
    k: usize,
    sums: Vec<f64>,
}

impl OddsSums {
    pub(crate) fn new(odds: &Odds, nodes: usize, k: usize) -> Self {
        let mut sums = vec![0.0; (nodes + 1) * k];
        for node in 1..=nodes {
            for code in 0..k {
                let up_to_last = sums[(node - 1) * k + code];
                sums[node * k + code] = up_to_last + f64::from(odds.emission(node, code as u8));
            }
        }
        Self { k, sums }
    }

    /// Adds `weight` times the odds of the nodes from `first` to `last` to `total`.
    #[inline(always)]
    fn add(&self, total: &mut [f64], first: usize, last: usize, weight: f64) {
        let k = total.len();
        let low = &self.sums[(first - 1) * k..][..k];
        let high = &self.sums[last * k..][..k];
        for (total, (low, high)) in total.iter_mut().zip(low.iter().zip(high)) {
            *total += weight * (high - low);
        }
    }

    /// How much the mean odds of the states that emit the domain's residues exceed 1. As in HMMER,
    /// an inserted residue counts as a match to its node.
    #[inline(always)]
    fn excess(&self, domain: &SampledDomain, excess: &mut [f64]) {
        let (first_residue, last_residue) = domain.residues;
        let (first_node, last_node) = domain.nodes;
        let share = 1.0 / (last_residue - first_residue + 1) as f64;
        excess.fill(-1.0);
        self.add(excess, first_node, last_node, share);
        for run in domain.inserts.chunk_by(PartialEq::eq) {
            self.add(excess, run[0], run[0], share * run.len() as f64);
        }
        // The deleted nodes are listed from last to first.
        for run in domain
            .deletes
            .chunk_by(|&later, &earlier| later == earlier + 1)
        {
            self.add(excess, run[run.len() - 1], run[0], -share);
        }
    }
}

/// The sum, at each residue of a region, of the excess odds of the sampled domains that cover it.
/// Only the changes from one residue to the next are stored, so a domain costs two updates.
pub(crate) struct Tally<'a> {
    sums: &'a OddsSums,
    changes: Vec<f64>,
    backend: Backend,
}

impl<'a> Tally<'a> {
    pub(crate) fn new(sums: &'a OddsSums, residues: usize, backend: Backend) -> Self {
        Self {
            sums,
            changes: vec![0.0; (residues + 1) * sums.k],
            backend,
        }
    }

    pub(crate) fn add(&mut self, domain: &SampledDomain) {
        self.backend.run(Add {
            tally: self,
            domain,
        });
    }

    /// `excess` is room for a number for each canonical residue.
    #[inline(always)]
    fn add_through(&mut self, excess: &mut [f64], domain: &SampledDomain) {
        let k = excess.len();
        self.sums.excess(domain, excess);
        // These count from 1 and the changes from 0, so the first residue is left out, as in HMMER.
        let (first, last) = domain.residues;
        for (change, more) in self.changes[first * k..][..k].iter_mut().zip(&*excess) {
            *change += more;
        }
        for (change, less) in self.changes[last * k..][..k].iter_mut().zip(&*excess) {
            *change -= less;
        }
    }

    /// Sets each of `corrections` to the logarithm of its residue's mean odds over the `samples`.
    pub(crate) fn finish(
        self,
        alphabet: &Alphabet,
        region: &[u8],
        samples: usize,
        corrections: &mut [f32],
    ) {
        let mut excess = vec![0.0; self.sums.k];
        let residues = region.iter().zip(self.changes.chunks(self.sums.k));
        for (correction, (&code, changes)) in corrections.iter_mut().zip(residues) {
            for (sum, change) in excess.iter_mut().zip(changes) {
                *sum += change;
            }
            let mean_excess = alphabet.average_score(code, &excess) / samples as f64;
            *correction = (1.0 + mean_excess as f32).ln();
        }
    }
}

/// [`Tally::add`] with the widest vectors. Where it knows their length, the compiler keeps the sums
/// in registers.
struct Add<'a, 'b> {
    tally: &'a mut Tally<'b>,
    domain: &'a SampledDomain,
}

impl Kernel for Add<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, _: S) {
        match self.tally.sums.k {
            20 => self.tally.add_through(&mut [0.0; 20], self.domain),
            k => self.tally.add_through(&mut vec![0.0; k], self.domain),
        }
    }
}

//! Times the bare add-and-max loop on each back end: the ceiling for an ungapped filter.

use std::hint::black_box;
use std::time::Instant;

use easel_sse::{Aligned, Backend, Kernel, Simd, Vector};

/// Adds rows of scores to eight running vectors, and keeps the best total.
struct AddAndMax<'a>(&'a [i8]);

impl Kernel for AddAndMax<'_> {
    type Output = i8;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> i8 {
        let mut totals = [S::I8::splat(simd, i8::MIN); 8];
        let mut best = [totals[0]; 4];
        for row in S::I8::view(simd, self.0).as_chunks::<8>().0 {
            for i in 0..8 {
                totals[i] = totals[i] + row[i];
                best[i % 4] = best[i % 4].max(totals[i]);
            }
        }
        best[0].max(best[1]).max(best[2]).max(best[3]).reduce_max()
    }
}

fn main() {
    const ROUNDS: usize = 50_000;
    let scores = Aligned::filled(1, 24 << 10);
    for backend in Backend::available() {
        let start = Instant::now();
        for _ in 0..ROUNDS {
            black_box(backend.run(AddAndMax(black_box(&scores))));
        }
        let rate = (ROUNDS * scores.len()) as f64 / start.elapsed().as_secs_f64();
        println!("{:8} {:6.1} Gcells/s", backend.name(), rate / 1e9);
    }
}

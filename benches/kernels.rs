//! Each kernel's billions of cells a second on random sequences, beside a bare add-and-max loop.

use std::hint::black_box;
use std::time::{Duration, Instant};

use easel_rs::alphabet::Alphabet;
use easel_rs::hmm::{Hmm, background};
use easel_rs::kernels::{Gapped, Odds, Screen, Ungapped, Workspace};
use easel_rs::profile::{LengthModel, Profile};
use easel_rs::random::Random;
use easel_rs::sse::{Aligned, Backend, Kernel, Simd, Vector};

const NODES: usize = 175;
const RESIDUES: usize = 350;
const PROFILES: usize = 16;
const VECTORS: usize = 10;

/// One saturating add and one maximum for each cell, with nothing to shift: the limit of the first filter.
struct Bare<'a>(&'a [i8], &'a [u8]);

impl Kernel for Bare<'_> {
    type Output = i8;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> i8 {
        let table = S::I8::view(simd, self.0).as_chunks::<VECTORS>().0;
        let zero = S::I8::splat(simd, i8::MIN);
        let mut row = [zero; VECTORS];
        let mut best = [zero; 4];
        for &residue in self.1 {
            for (q, &score) in table[usize::from(residue)].iter().enumerate() {
                row[q] = row[q] + score;
                best[q % 4] = best[q % 4].max(row[q]);
            }
        }
        best[0].max(best[1]).max(best[2].max(best[3])).reduce_max()
    }
}

/// The best rate of several trials of `work`, which fills `nodes` cells for each residue of `targets`.
fn rate_together<T>(nodes: usize, targets: &[&[u8]], mut work: impl FnMut() -> T) -> f64 {
    let started = Instant::now();
    let mut best = Duration::MAX;
    while started.elapsed() < Duration::from_millis(200) {
        let trial = Instant::now();
        _ = black_box(work());
        best = best.min(trial.elapsed());
    }
    (nodes * RESIDUES * targets.len()) as f64 / best.as_secs_f64() / 1e9
}

/// The same for `work` that takes one target at a time.
fn rate<T>(nodes: usize, targets: &[&[u8]], mut work: impl FnMut(&[u8]) -> T) -> f64 {
    rate_together(nodes, targets, || {
        for target in targets {
            _ = black_box(work(target));
        }
    })
}

fn main() {
    let amino = Alphabet::amino();
    let mut rng = Random::new(1);
    let mut workspace = Workspace::default();
    let frequencies = background(&amino);
    let mut draw = |length: usize| -> Vec<u8> {
        (0..length)
            .map(|_| rng.choose(&frequencies) as u8)
            .collect()
    };
    let targets: Vec<_> = (0..100).map(|_| draw(RESIDUES)).collect();
    let targets: Vec<&[u8]> = targets.iter().map(Vec::as_slice).collect();
    let all_residues = targets.concat();
    let profile = |motif: Vec<u8>| {
        Profile::local(
            &Hmm::from_motif(&amino, "random", &motif, 0.3),
            &frequencies,
        )
    };
    let profiles: Vec<_> = (0..PROFILES).map(|_| profile(draw(NODES))).collect();
    let flanks = LengthModel::multihit(RESIDUES);

    println!("Gcells/s, for profiles of {NODES} nodes and targets of {RESIDUES} residues\n");
    println!(
        "| back end | bare loop | SSV, {PROFILES} profiles | SSV, one | best domain | Viterbi | Forward | with Backward | aligning |"
    );
    println!("|---|---|---|---|---|---|---|---|---|");
    for backend in Backend::available()
        .into_iter()
        .filter(|backend| !backend.name().starts_with("plain"))
    {
        let width = VECTORS * backend.lanes::<i8>();
        let table = Aligned::filled(-1, amino.k() * width);
        let screen = Screen::new(&profiles.iter().collect::<Vec<_>>(), backend);
        let ungapped = Ungapped::new(&profiles[0], backend);
        let gapped = Gapped::new(&profiles[0], backend);
        let odds = Odds::new(&profiles[0], backend);
        let rates = [
            rate(width, &targets, |target| backend.run(Bare(&table, target))),
            rate_together(PROFILES * NODES, &targets, || {
                let lengths = targets.iter().map(|target| target.len());
                screen.msv_of_each(&all_residues, lengths, &mut workspace, |_, scores| {
                    black_box(scores);
                })
            }),
            rate_together(NODES, &targets, || {
                ungapped.msv_of_each(&targets, &mut workspace)
            }),
            rate_together(NODES, &targets, || {
                gapped.best_domains(&targets, &mut workspace)
            }),
            rate(NODES, &targets, |target| {
                gapped.viterbi(target, &mut workspace)
            }),
            rate(NODES, &targets, |target| {
                odds.forward(target, flanks, &mut workspace).score
            }),
            rate(NODES, &targets, |target| {
                odds.forward(target, flanks, &mut workspace)
                    .occupancy()
                    .last()
            }),
            rate(NODES, &targets, |target| {
                odds.decode(target, RESIDUES, &mut workspace)
                    .map(|mut cells| cells.align())
            }),
        ];
        println!(
            "| {} | {} |",
            backend.name(),
            rates.map(|rate| format!("{rate:.1}")).join(" | ")
        );
    }
}

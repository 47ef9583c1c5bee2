//! Samples a stretch of AT-rich DNA, and picks five sites in it to mutate.

use easel_random::Random;

fn main() {
    let mut rng = Random::new(42);
    let bases = (0..60).map(|_| ['A', 'C', 'G', 'T'][rng.choose(&[0.35, 0.15, 0.15, 0.35])]);
    let dna: String = bases.collect();
    println!("{dna}");
    println!("sites, from 0: {:?}", rng.deal(5, dna.len()));
}

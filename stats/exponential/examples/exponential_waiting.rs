//! Fits the distances between restriction sites, and asks how rare a long fragment is.

use easel_exponential::{Distribution, Exponential};

fn main() -> easel_core::Result<()> {
    let fragments = [812.0, 4410.0, 95.0, 2630.0, 9120.0, 1505.0, 5870.0, 3344.0];
    let spacing = Exponential::fit_rate(&fragments, 0.0)?;
    println!("one site in {:.0} bases", 1.0 / spacing.lambda);
    println!("P(fragment > 20 kb) = {:.4}", spacing.survival(20_000.0));
    Ok(())
}

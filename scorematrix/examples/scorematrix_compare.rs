//! The scale, information and target identity of each built-in protein matrix.

use easel_alphabet::Alphabet;
use easel_scorematrix::ScoreMatrix;

fn main() -> easel_core::Result<()> {
    let amino = Alphabet::amino();
    let background = ScoreMatrix::builtin("BLOSUM62", &amino)?.solve()?.query;
    for name in ScoreMatrix::builtin_names(&amino) {
        let model = ScoreMatrix::builtin(name, &amino)?.solve_given(&background, &background)?;
        let identity: f64 = (0..amino.k()).map(|a| 100.0 * model.joint[a][a]).sum();
        println!(
            "{name:8}  lambda {:.4}  {:.2} bits  {identity:.0}% identity",
            model.lambda,
            model.relative_entropy()
        );
    }
    Ok(())
}

//! Rewrites profiles of any format as the newest text, on standard output.
//!
//! With the feature `builder`, HMMER2 profiles are calibrated on the way, and can then be searched with.
//!
//! usage: hmmfile_convert [FILE]

use easel_hmmfile::{Alphabet, Format, Hmm, Input, Output, Reader, Result};

fn main() -> Result<()> {
    let reader = match std::env::args_os().nth(1) {
        Some(path) => Reader::open(path)?,
        None => Reader::new(Input::from_bytes(sample()?, "sample")?)?,
    };
    let mut out = Output::stdout()?;
    for hmm in reader {
        easel_hmmfile::write(&mut out, &hmm?, Format::default())?;
    }
    out.finish()
}

/// A promoter element, in HMMER2's format.
fn sample() -> Result<Vec<u8>> {
    let dna = Alphabet::dna();
    let hmm = Hmm::from_motif(&dna, "minus10", &dna.encode("TATAAT")?, 0.9);
    let mut file = Vec::new();
    easel_hmmfile::write(&mut file, &hmm, Format::Hmmer2)?;
    Ok(file)
}

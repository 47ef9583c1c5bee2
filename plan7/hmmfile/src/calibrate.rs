//! What a HMMER2 profile needs before it can be searched with.

use easel_core::Result;
use easel_hmm::Hmm;

#[cfg(feature = "builder")]
pub(crate) fn calibrate(hmm: &mut Hmm) -> Result<()> {
    easel_builder::Builder::new(&hmm.alphabet, easel_builder::Settings::default())?.calibrate(hmm)
}

/// Without the builder, the profile stays uncalibrated.
#[cfg(not(feature = "builder"))]
pub(crate) fn calibrate(_: &mut Hmm) -> Result<()> {
    Ok(())
}

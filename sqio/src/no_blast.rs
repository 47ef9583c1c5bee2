//! What stands in for a BLAST database without the feature `blastdb`: there never is one.

use std::sync::Arc;

use easel_core::Input;

use crate::blocks::{Parsed, Template};

#[derive(Clone)]
pub(crate) enum Blast {}

impl Blast {
    pub(crate) fn input(&self) -> Input {
        match *self {}
    }

    #[cfg(feature = "alphabet")]
    pub(crate) fn is_nucleic(&self) -> bool {
        match *self {}
    }

    pub(crate) fn residues(&self) -> u64 {
        match *self {}
    }

    pub(crate) fn parse_slices(
        &self,
        _: usize,
        _: Arc<Template>,
    ) -> Box<dyn Iterator<Item = Parsed> + Send> {
        match *self {}
    }
}

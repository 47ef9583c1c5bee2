//! Aligning many sequences to one profile, on an engine's threads.

use easel_builder::{Aligner, Workspace};
use easel_core::Result;
use easel_hmm::{Hmm, Layout};
use easel_msa::Msa;
use easel_sq::Sq;

use crate::Engine;

impl Engine {
    /// The multiple alignment of digital `sequences` to `hmm`, as `hmmalign` makes it. The usual
    /// `layout` is [`Layout::of`] the profile. The engine's settings play no part.
    ///
    /// It is an error if a sequence is not of the profile's alphabet or has gaps, or if the engine is cancelled.
    pub fn align<'a>(
        &self,
        hmm: &Hmm,
        sequences: impl IntoIterator<Item = &'a Sq, IntoIter: Send>,
        layout: &Layout,
    ) -> Result<Msa> {
        let aligner = Aligner::new(hmm)?;
        let align = |workspace: &mut Workspace, sq: &Sq| {
            self.cancel.check()?;
            sq.check_digital(&hmm.alphabet)?;
            aligner.member(sq.view(), workspace)
        };
        let mut members = Vec::new();
        let keep = |member| {
            members.push(member);
            Ok(())
        };
        let tasks = sequences.into_iter().map(Ok);
        easel_threads::map_ordered(self.threads, tasks, Workspace::default, align, keep)?;
        layout.align(members)
    }
}

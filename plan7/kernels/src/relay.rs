//! Deals targets out to a kernel that works on several at once.
//!
//! Each row of a recurrence waits for the one before, and a short row leaves the CPU idle for most
//! of that time. Rows of another target depend on nothing here, and can fill it. So a kernel has a
//! few *tracks*, and each takes the next target as soon as it has finished one.

/// The rows that all the tracks can do before one of them needs a new target.
pub(crate) struct Leg<'a, const TRACKS: usize> {
    /// For each track, the same number of residues.
    pub(crate) residues: [&'a [u8]; TRACKS],
    /// For each track, the number of its target if that ends with this leg.
    pub(crate) finished: [Option<usize>; TRACKS],
}

/// The legs that cover some numbered targets. Empty targets are passed over.
pub(crate) struct Relay<'a, I, const TRACKS: usize> {
    waiting: I,
    /// For each track, the number of its target and what is left of it.
    running: [Option<(usize, &'a [u8])>; TRACKS],
}

impl<I, const TRACKS: usize> Relay<'_, I, TRACKS> {
    pub(crate) fn new(targets: I) -> Self {
        Self {
            waiting: targets,
            running: [None; TRACKS],
        }
    }
}

impl<'a, I, const TRACKS: usize> Iterator for Relay<'a, I, TRACKS>
where
    I: Iterator<Item = (usize, &'a [u8])>,
{
    type Item = Leg<'a, TRACKS>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        for track in &mut self.running {
            if track.is_none() {
                *track = self.waiting.find(|(_, target)| !target.is_empty());
            }
        }
        let rests = self.running.iter().flatten().map(|&(_, rest)| rest);
        let shortest = rests.min_by_key(|rest| rest.len())?;

        // An idle track repeats another's work, which is quicker than to test for it in every row.
        let mut leg = Leg {
            residues: [shortest; TRACKS],
            finished: [None; TRACKS],
        };
        for (index, track) in self.running.iter_mut().enumerate() {
            let Some((number, rest)) = track.take() else {
                continue;
            };
            let (now, later) = rest.split_at(shortest.len());
            leg.residues[index] = now;
            if later.is_empty() {
                leg.finished[index] = Some(number);
            } else {
                *track = Some((number, later));
            }
        }
        Some(leg)
    }
}

//! The alignment with the most residues expected to be right (Holmes and Durbin, J Comput Biol
//! 5:493, 1998): Viterbi's recurrence over posteriors, in which a transition only allows or forbids.

mod gates;
mod sums;
mod traceback;

use easel_profile::{State, Trace, posterior_symbol};

use crate::Posterior;
use crate::classic::decode::ClassicPosteriors;
pub(crate) use gates::Gates;

impl Posterior<'_> {
    /// The most accurate alignment of every residue, and the sum of its posteriors.
    ///
    /// It is the same on every back end. Where rounding could tip a choice between two paths, or
    /// the digit that a posterior is printed as, the posteriors are found again as HMMER rounds them.
    #[doc(alias = "p7_OptimalAccuracy", alias = "p7_OATrace")]
    pub fn align(&mut self) -> (Trace, f32) {
        let error = rounding_error(self.forward.target.len());
        sums::fill(&mut self.forward);
        let mut path = traceback::best_path(self, error);
        let is_doubtful = path.has_close_choice || has_close_digit(&path.trace, error);
        if self.depends_on_backend
            && is_doubtful
            && let Some(classic) = self.decode_in_four_lanes()
        {
            if path.has_close_choice {
                self.adopt(&classic);
                sums::fill(&mut self.forward);
                path = traceback::best_path(self, error);
            } else {
                self.set_posteriors(&mut path.trace, &classic);
            }
        }
        (path.trace, path.sum)
    }

    fn set_posteriors(&self, trace: &mut Trace, classic: &ClassicPosteriors) {
        let workspace = &*self.forward.workspace;
        for step in &mut trace.steps {
            let row = &classic.rows[step.position];
            step.posterior = match step.state {
                State::Before => Some(row.before),
                State::Between => Some(row.between),
                State::After => Some(row.after),
                State::Delete => None,
                State::Match | State::Insert => {
                    let [matched, inserted] = classic.at(step.position, step.node, workspace);
                    Some(if step.state == State::Match {
                        matched
                    } else {
                        inserted
                    })
                }
            };
        }
    }
}

/// More than two orders of arithmetic make a posterior differ by, in an envelope of this length.
fn rounding_error(residues: usize) -> f32 {
    1e-5_f32.max(1e-8 * residues as f32)
}

fn has_close_digit(trace: &Trace, error: f32) -> bool {
    let mut posteriors = trace.steps.iter().filter_map(|step| step.posterior);
    posteriors.any(|p| posterior_symbol(p - error) != posterior_symbol(p + error))
}

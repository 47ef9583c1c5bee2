//! Iterated search, a round at a time. The caller searches, and may overrule hits, between the two halves.

use easel_plan7::{Rounds, Sq};

use crate::boundary::{Answer, Status, answer, lock};
use crate::error::Result;
use crate::object::{Handle, NewHandle, Object, Shared, shared};
use crate::value::Value;

pub(crate) struct Iteration {
    rounds: Rounds,
    /// How many rounds have ended.
    ended: usize,
    converged: bool,
}

impl Iteration {
    pub(crate) fn get(&self, field: &str) -> Option<Value> {
        match field {
            "rounds" => Some(Value::count(self.ended)),
            "converged" => Some(Value::Flag(self.converged)),
            _ => None,
        }
    }
}

fn iteration_of(handle: Option<&Handle>) -> Result<Shared<Iteration>> {
    match Object::of(handle)? {
        Object::Iteration(iteration) => Ok(iteration),
        other => Err(other.is_not("an iteration")),
    }
}

/// Makes the rounds that start from a digital sequence or a profile.
#[unsafe(no_mangle)]
pub extern "C" fn easel_new_iteration(
    query: Option<&Handle>,
    iteration: Answer<NewHandle>,
) -> Status {
    answer(iteration, || {
        let rounds = match Object::of(query)? {
            Object::Sequence(sq) => Rounds::from_sequence(Sq::clone(&sq)),
            profile => Rounds::from_profile(profile.hmm()?.clone()),
        };
        let iteration = Iteration {
            rounds,
            ended: 0,
            converged: false,
        };
        Ok(Object::Iteration(shared(iteration)).into_handle())
    })
}

/// Gives the profile to search with next, unless a round has converged.
#[unsafe(no_mangle)]
pub extern "C" fn easel_begin_round(
    iteration: Option<&Handle>,
    builder: Option<&Handle>,
    profile: Answer<NewHandle>,
) -> Status {
    answer(profile, || {
        let iteration = iteration_of(iteration)?;
        let builder = Object::of(builder)?.into_builder()?;
        let hmm = lock(&iteration).rounds.begin(&builder)?;
        Ok(hmm.and_then(|hmm| Object::from(hmm).into_handle()))
    })
}

/// Takes what the round's profile found, marks the new hits, and aligns those that are included.
#[unsafe(no_mangle)]
pub extern "C" fn easel_end_round(
    iteration: Option<&Handle>,
    hits: Option<&Handle>,
    alignment: Answer<NewHandle>,
) -> Status {
    answer(alignment, || {
        let iteration = iteration_of(iteration)?;
        let results = Object::of(hits)?.into_results()?;
        let mut iteration = lock(&iteration);
        let mut results = lock(&results);
        let round = iteration.rounds.end(results.hits.clone())?;
        // They are the same hits in the same order, with new flags.
        results.hits = round.hits;
        iteration.ended = round.number;
        iteration.converged = round.converged;
        Ok(Object::from(round.msa).into_handle())
    })
}

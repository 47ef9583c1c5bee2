//! What every rank but the first does.

use std::iter;
use std::sync::Arc;

use easel_core::Result;
use easel_pipeline::{Chunk, Group};
use easel_tophits::Mode;

use super::link::{FAILED, FOUND, FOUND_LAST, Link, WANT};
use crate::database::{Fields, Packet, Part, Parts, Pass, Targets};
use crate::schedule::queries::Queries;
use crate::schedule::{Cancel, Job};

/// Results are sent once they come to this many bytes.
const MESSAGE: usize = 1 << 20;

/// Searches with each batch that rank 0 broadcasts, until an empty one sends this rank home.
pub(super) fn serve(link: &Arc<dyn Link>, threads: usize) -> Result<()> {
    loop {
        let mut order = Vec::new();
        link.broadcast(&mut order)?;
        if order.is_empty() {
            return Ok(());
        }
        if let Err(error) = obey(link, Fields(&order), threads) {
            let mut answer = Packet::default();
            answer.number(FAILED).bytes(error.to_string().as_bytes());
            link.send(0, &answer.0)?;
        }
    }
}

/// An order is an empty result that carries the mode and the settings, the budget for hits, and the queries.
fn obey(link: &Arc<dyn Link>, mut order: Fields, threads: usize) -> Result<()> {
    let template = order.hits()?;
    let job = Job {
        settings: template.settings.clone(),
        threads,
        watcher: None,
        cancel: Cancel::default(),
        backlog: Default::default(),
        hit_budget: order.number()?.try_into().unwrap_or(usize::MAX),
        checkpoint: None,
    };
    match template.mode {
        Mode::Search => search(link, &job, order.rest(Group::unpack)?),
        Mode::Scan => search(link, &job, order.rest(Chunk::unpack)?),
    }
}

/// Searches for as long as rank 0 has parts, and then sends it the results.
fn search<Q: Queries>(link: &Arc<dyn Link>, job: &Job, batch: Vec<Q>) -> Result<()> {
    let send =
        |kind: u64, results: &Packet| link.send(0, &[&kind.to_le_bytes(), &results.0[..]].concat());
    let mut results = Packet::default();
    let mut targets = Asked(link.clone());
    job.run(batch.into_iter().map(Ok), &mut targets, false, |hits| {
        results.hits(&hits)?;
        if results.0.len() >= MESSAGE {
            send(FOUND, &results)?;
            results.0.clear();
        }
        Ok(())
    })?;
    send(FOUND_LAST, &results)
}

/// The parts that rank 0 hands to this rank when asked.
struct Asked(Arc<dyn Link>);

impl Asked {
    fn ask<P: Part>(&self) -> Result<Vec<P>> {
        self.0.send(0, &WANT.to_le_bytes())?;
        let (_, answer) = self.0.receive()?;
        Fields(&answer).rest(P::unpack)
    }
}

impl<P: Part> Targets<P> for Asked {
    fn parts(&mut self, _: &Pass) -> Result<Parts<P>> {
        let source = Self(self.0.clone());
        let mut hand = Vec::new().into_iter();
        Ok(Box::new(iter::from_fn(move || {
            if hand.len() == 0 {
                match source.ask() {
                    Ok(parts) => hand = parts.into_iter(),
                    Err(error) => return Some(Err(error)),
                }
            }
            hand.next().map(|part| Ok(Arc::new(part)))
        })))
    }
}

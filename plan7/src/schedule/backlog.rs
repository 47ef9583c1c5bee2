//! Telling a sink that more results are on their way.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

/// How many finished results follow at once the one that an [`Engine`](crate::Engine)'s sink has been given.
/// Clones share the count.
///
/// Results come in bursts, one for each batch of queries, and it may be hours between two. A sink that
/// gathers results, or puts off flushing its output, should catch up whenever the backlog is empty.
#[derive(Clone, Debug, Default)]
pub struct Backlog(Arc<AtomicUsize>);

impl Backlog {
    /// Whether the latest result was the last of its burst.
    pub fn is_empty(&self) -> bool {
        self.0.load(Ordering::Relaxed) == 0
    }

    pub(crate) fn set(&self, count: usize) {
        self.0.store(count, Ordering::Relaxed);
    }
}

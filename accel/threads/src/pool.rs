//! The pool. The calling thread is one of the workers, so no thread sits idle beside them.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;

use easel_core::Result;
use easel_core::chores::{shared_work, with_crew};

use crate::board::{Board, Turn};

const MOST_THREADS: usize = 1024;

/// How many cores this process may use, given its affinity and its control group.
#[doc(alias = "esl_threads_GetCPUCount")]
pub fn available() -> usize {
    thread::available_parallelism().map_or(1, usize::from)
}

/// Runs `work` on each of `tasks`, and hands the results to `sink` in the order of the tasks.
///
/// - `threads` counts the caller's own, so 0 and 1 both start none.
/// - Each thread makes one `scratch` value, which `work` reuses from task to task.
/// - Tasks are drawn only as threads fall free, so memory is bounded however many there are.
/// - `sink` runs on the calling thread. The first error, in task order, ends the run.
/// - The threads are a crew for the [chores](easel_core::chores) that `tasks` and `sink` have to offer.
#[doc(alias("ESL_THREADS", "ESL_WORK_QUEUE"))]
pub fn map_ordered<T, S, R: Send>(
    threads: usize,
    tasks: impl IntoIterator<Item = Result<T>, IntoIter: Send>,
    scratch: impl Fn() -> S + Sync,
    work: impl Fn(&mut S, T) -> Result<R> + Sync,
    sink: impl FnMut(R) -> Result<()>,
) -> Result<()> {
    map_ordered_within(threads, usize::MAX, |_| 0, tasks, scratch, work, sink)
}

/// Like [`map_ordered`], for results that can be large: no task is begun while those that wait for
/// their turn `weigh` more than `budget` together. The tasks already under way can add to that.
pub fn map_ordered_within<T, S, R: Send>(
    threads: usize,
    budget: usize,
    weigh: fn(&R) -> usize,
    tasks: impl IntoIterator<Item = Result<T>, IntoIter: Send>,
    scratch: impl Fn() -> S + Sync,
    work: impl Fn(&mut S, T) -> Result<R> + Sync,
    mut sink: impl FnMut(R) -> Result<()>,
) -> Result<()> {
    let threads = threads.clamp(1, MOST_THREADS);
    let pool = Pool {
        board: Arc::new(Board::new(threads, budget)),
        tasks: Mutex::new(tasks.into_iter()),
        results: Mutex::default(),
        weigh,
    };
    // What every thread does. Only the calling one has a sink.
    let serve = |mut sink: Option<&mut dyn FnMut(R) -> Result<()>>| {
        // A worker leaves only at the end, or in a panic, and then the others must not wait for it.
        let _stop = Stop(&pool.board);
        let mut scratch = scratch();
        let outcome = with_crew(pool.board.clone(), || {
            loop {
                match pool.board.wait_for_turn(sink.is_some()) {
                    Turn::Deliver(number) => {
                        let result = lock(&pool.results).remove(&number);
                        if let (Some(sink), Some(result)) = (&mut sink, result) {
                            sink(result?)?;
                        }
                    }
                    Turn::Help(chore) => chore.run(),
                    Turn::Draw => pool.run_one(|task| work(&mut scratch, task)),
                    Turn::Leave => return Ok(()),
                }
            }
        });
        // The threads free their memory side by side.
        pool.board.stop();
        shared_work(|| drop(scratch));
        outcome
    };
    thread::scope(|scope| {
        // If a thread cannot be started, those before it have to go home.
        let _stop = Stop(&pool.board);
        for _ in 1..threads {
            thread::Builder::new().spawn_scoped(scope, || serve(None))?;
        }
        serve(Some(&mut sink))
    })
}

struct Pool<I, R> {
    board: Arc<Board>,
    tasks: Mutex<I>,
    /// By the numbers of their tasks, the results that wait for their turn.
    results: Mutex<BTreeMap<usize, Result<R>>>,
    weigh: fn(&R) -> usize,
}

impl<T, I: Iterator<Item = Result<T>>, R> Pool<I, R> {
    /// Draws a task, works on it with no lock held, and files the result under its number.
    fn run_one(&self, work: impl FnOnce(T) -> Result<R>) {
        let drawn = lock(&self.tasks).next();
        // The iterator is not asked again once it has ended or failed. If it panics, this turn never ends.
        let is_last = !matches!(drawn, Some(Ok(_)));
        let number = self.board.drew(drawn.is_some(), is_last);
        let Some(task) = drawn else {
            return;
        };
        let result = shared_work(|| task.and_then(work));
        let weight = result.as_ref().map_or(0, self.weigh);
        lock(&self.results).insert(number, result);
        self.board.finished(number, weight);
    }
}

/// A panic elsewhere is passed on when its thread is joined, so poison needs no handling.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Sends every thread home when it is dropped.
struct Stop<'a>(&'a Board);

impl Drop for Stop<'_> {
    fn drop(&mut self) {
        self.0.stop();
    }
}

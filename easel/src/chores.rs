//! Reading ahead, on whichever threads have nothing better to do.
//!
//! A reader is an iterator, and only one thread can call it at a time. Yet most of its work, such as
//! inflating or parsing a stretch of a file, needs nothing from the stretch before. [`map_ahead`] is
//! `map` for such work. It offers the next few items as *chores* to the [`Crew`] that the calling thread
//! belongs to, and gives their results in order. A chore that nobody has begun when its result is wanted
//! is done on the spot. So no thread is ever started here, and without a crew this is plain `map`.
//!
//! ```
//! let lines = ["1 2", "3 4 5"].into_iter();
//! let counts = easel_core::chores::map_ahead(lines, |line| line.split(' ').count());
//! assert_eq!(Vec::from_iter(counts), [2, 3]);
//! ```
//!
//! The threads of an `easel-threads` pool are a crew.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::iter::Fuse;
use std::sync::{Arc, Mutex, Weak};

/// A reader keeps a chore on offer for each thread, and this many more. With fewer, it would often
/// find the oldest one still under way. More would only take memory.
const SPARE: usize = 2;

/// Threads that do chores between their own tasks.
pub trait Crew: Send + Sync {
    /// How many threads can work at once.
    fn size(&self) -> usize;

    /// Offers a chore to them. They may leave it undone.
    fn offer(&self, chore: Chore);
}

thread_local! {
    static CREW: RefCell<Option<Arc<dyn Crew>>> = const { RefCell::new(None) };
}

/// Runs `work`, during which this thread's chores are offered to `crew`.
pub fn with_crew<T>(crew: Arc<dyn Crew>, work: impl FnOnce() -> T) -> T {
    /// Puts the earlier crew back, even after a panic.
    struct Earlier(Option<Arc<dyn Crew>>);

    impl Drop for Earlier {
        fn drop(&mut self) {
            CREW.set(self.0.take());
        }
    }

    let _earlier = Earlier(CREW.replace(Some(crew)));
    work()
}

/// How many threads would share this thread's chores, itself included.
pub fn crew_size() -> usize {
    CREW.with_borrow(|crew| crew.as_ref().map_or(1, |crew| crew.size()))
}

/// Some work for any thread.
pub struct Chore(Weak<dyn Attempt>);

impl Chore {
    /// Does it, unless another thread has begun it, or it is no longer wanted.
    pub fn run(self) {
        if let Some(promise) = self.0.upgrade() {
            promise.attempt();
        }
    }
}

trait Attempt: Send + Sync {
    fn attempt(&self);
}

type Work<In, Out> = Arc<dyn Fn(In) -> Out + Send + Sync>;

/// A result to come. The thread that makes it holds the lock meanwhile, so to wait for it is to lock.
struct Promise<In, Out> {
    work: Work<In, Out>,
    state: Mutex<State<In, Out>>,
}

struct State<In, Out> {
    item: Option<In>,
    result: Option<Out>,
}

impl<In, Out> Promise<In, Out> {
    fn is_kept(&self) -> bool {
        let state = self.state.try_lock();
        state.is_ok_and(|state| state.result.is_some())
    }

    fn take(&self) -> Out {
        let mut state = self.state.lock().expect("a chore has panicked");
        self.keep(&mut state);
        state.result.take().expect("a result is taken only once")
    }

    fn keep(&self, state: &mut State<In, Out>) {
        if let Some(item) = state.item.take() {
            state.result = Some(shared_work(|| (self.work)(item)));
        }
    }
}

impl<In: Send, Out: Send> Attempt for Promise<In, Out> {
    fn attempt(&self) {
        if let Ok(mut state) = self.state.try_lock() {
            self.keep(&mut state);
        }
    }
}

/// Runs `work`, under a name that a profiler can look for. Whatever time a program spends outside
/// this function is time that more threads would not shorten.
#[inline(never)]
pub fn shared_work<T>(work: impl FnOnce() -> T) -> T {
    // A tail call would leave no frame on the stack.
    std::hint::black_box(work())
}

/// Like `items.map(work)`, but the calling thread's [`Crew`] may do the work, a few items ahead.
///
/// A panic in `work` is a panic of the thread that asks for its result.
pub fn map_ahead<I: Iterator, Out>(
    items: I,
    work: impl Fn(I::Item) -> Out + Send + Sync + 'static,
) -> MapAhead<I, Out> {
    MapAhead {
        items: items.fuse(),
        work: Arc::new(work),
        promises: VecDeque::new(),
    }
}

/// The iterator of [`map_ahead`].
pub struct MapAhead<I: Iterator, Out> {
    items: Fuse<I>,
    work: Work<I::Item, Out>,
    promises: VecDeque<Arc<Promise<I::Item, Out>>>,
}

impl<I: Iterator<Item: Send + 'static>, Out: Send + 'static> MapAhead<I, Out> {
    fn offer_more(&mut self, crew: &dyn Crew) {
        while self.promises.len() < crew.size() + SPARE
            && let Some(item) = self.items.next()
        {
            let promise = Arc::new(Promise {
                work: self.work.clone(),
                state: Mutex::new(State {
                    item: Some(item),
                    result: None,
                }),
            });
            let weak = Arc::downgrade(&promise);
            crew.offer(Chore(weak));
            self.promises.push_back(promise);
        }
    }
}

impl<I: Iterator<Item: Send + 'static>, Out: Send + 'static> Iterator for MapAhead<I, Out> {
    type Item = Out;

    fn next(&mut self) -> Option<Out> {
        let crew = CREW.with_borrow(Option::clone);
        if let Some(crew) = crew.filter(|crew| crew.size() > 1) {
            self.offer_more(&*crew);
        }
        let Some(oldest) = self.promises.pop_front() else {
            let item = self.items.next()?;
            return Some(shared_work(|| (self.work)(item)));
        };
        oldest.attempt();
        // If another thread is busy with it, later chores pass the time.
        for later in &self.promises {
            if oldest.is_kept() {
                break;
            }
            later.attempt();
        }
        Some(oldest.take())
    }
}

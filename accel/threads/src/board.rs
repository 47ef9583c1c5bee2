//! Whose turn it is to do what. Nothing here knows what the tasks or their results are.

use std::collections::VecDeque;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use easel_core::chores::{Chore, Crew};

/// How many results each thread may finish ahead of a slow task.
const AHEAD: usize = 16;

pub(crate) struct Board {
    state: Mutex<State>,
    changed: Condvar,
    threads: usize,
    /// How many of them can run at once.
    active: usize,
    /// The most that the waiting results may weigh before drawing stops.
    budget: usize,
}

#[derive(Default)]
struct State {
    /// One place for each task that is drawn and not delivered, with its result's weight once that is in.
    weights: VecDeque<Option<usize>>,
    /// Their sum.
    weight: usize,
    delivered: usize,
    chores: VecDeque<Chore>,
    /// Whether a thread is drawing. The others do not queue behind it, since it may have chores for them.
    is_drawing: bool,
    /// Whether the last task has been drawn.
    is_exhausted: bool,
    /// Whether the run has ended, for good or ill.
    is_stopped: bool,
    sleepers: usize,
}

pub(crate) enum Turn {
    /// Hand the result of the task with this number to the sink.
    Deliver(usize),
    Help(Chore),
    /// Draw a task, say so with [`Board::drew`], and work on it.
    Draw,
    Leave,
}

impl Board {
    pub(crate) fn new(threads: usize, budget: usize) -> Self {
        Self {
            state: Mutex::default(),
            changed: Condvar::new(),
            threads,
            // To read ahead for threads that have no core would only take memory.
            active: if threads > 2 {
                crate::available().clamp(2, threads)
            } else {
                threads
            },
            budget,
        }
    }

    /// Waits until there is something for this thread to do. Only the calling thread `delivers`.
    pub(crate) fn wait_for_turn(&self, delivers: bool) -> Turn {
        let mut state = self.state();
        loop {
            let is_over = delivers && state.is_exhausted && state.weights.is_empty();
            if state.is_stopped || is_over {
                return Turn::Leave;
            }
            if delivers && let Some(&Some(weight)) = state.weights.front() {
                let number = state.delivered;
                state.weights.pop_front();
                state.weight -= weight;
                state.delivered += 1;
                self.wake_all(state);
                return Turn::Deliver(number);
            }
            // Chores come before tasks, so that they are done by the time a reader needs them.
            if let Some(chore) = state.chores.pop_front() {
                return Turn::Help(chore);
            }
            let has_room =
                state.weights.len() < AHEAD * self.threads && state.weight <= self.budget;
            if has_room && !state.is_drawing && !state.is_exhausted {
                state.is_drawing = true;
                return Turn::Draw;
            }
            state.sleepers += 1;
            state = self
                .changed
                .wait(state)
                .unwrap_or_else(PoisonError::into_inner);
            state.sleepers -= 1;
        }
    }

    /// Ends a turn of drawing, and gives the number of the task, if there was one.
    pub(crate) fn drew(&self, has_task: bool, is_last: bool) -> usize {
        let mut state = self.state();
        let number = state.delivered + state.weights.len();
        if has_task {
            state.weights.push_back(None);
        }
        state.is_drawing = false;
        state.is_exhausted = is_last;
        self.wake_all(state);
        number
    }

    /// Notes that the result of task `number` is in.
    pub(crate) fn finished(&self, number: usize, weight: usize) {
        let mut state = self.state();
        let place = number - state.delivered;
        state.weights[place] = Some(weight);
        state.weight += weight;
        if place == 0 {
            self.wake_all(state);
        }
    }

    /// Sends every thread home.
    pub(crate) fn stop(&self) {
        let mut state = self.state();
        state.is_stopped = true;
        self.wake_all(state);
    }

    /// Waking is a system call even if nobody sleeps, and mostly nobody does.
    fn wake_all(&self, state: MutexGuard<State>) {
        let has_sleepers = state.sleepers > 0;
        drop(state);
        if has_sleepers {
            self.changed.notify_all();
        }
    }

    /// A panic elsewhere is passed on when its thread is joined, so poison needs no handling.
    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Crew for Board {
    fn size(&self) -> usize {
        self.active
    }

    fn offer(&self, chore: Chore) {
        let mut state = self.state();
        state.chores.push_back(chore);
        if state.sleepers > 0 {
            self.changed.notify_one();
        }
    }
}

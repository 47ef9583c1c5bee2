//! The threads of a pool do the chores of its iterator.

use std::sync::{Arc, Barrier};

use easel_core::chores::{crew_size, map_ahead};
use easel_threads::map_ordered;

fn collect(threads: usize, tasks: impl Iterator<Item = usize> + Send) -> Vec<usize> {
    let mut results = Vec::new();
    let keep = |result| {
        results.push(result);
        Ok(())
    };
    map_ordered(threads, tasks.map(Ok), || (), |_, task| Ok(task), keep).unwrap();
    results
}

#[test]
fn results_keep_their_order_through_two_stages_of_chores() {
    for threads in [1, 2, 3, 16] {
        let doubled = map_ahead(0..3000, |n| 2 * n);
        let odd = map_ahead(doubled, |n| n + 1);
        assert!(collect(threads, odd).into_iter().eq((1..6000).step_by(2)));
        assert_eq!(crew_size(), 1);
    }
}

#[test]
fn every_thread_can_be_at_a_chore_at_once() {
    let barrier = Arc::new(Barrier::new(4));
    let meetings = map_ahead(0..4, move |_| usize::from(barrier.wait().is_leader()));
    assert_eq!(collect(4, meetings).iter().sum::<usize>(), 1);
}

#[test]
#[should_panic]
fn a_panic_in_a_chore_is_passed_on() {
    collect(3, map_ahead(0..100_usize, |n| 1000 / n.abs_diff(50)));
}

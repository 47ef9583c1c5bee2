//! A stack of work that threads share. For one thread, `Vec` is the stack; this adds only the locking
//! and the waiting. Feature `random` adds shuffling.
//!
//! ```
//! let work = easel_stack::Stack::default();
//! let total = std::thread::scope(|scope| {
//!     let worker = scope.spawn(|| std::iter::from_fn(|| work.wait()).sum::<u32>());
//!     (1..=100).for_each(|job| work.push(job));
//!     work.close();
//!     worker.join()
//! });
//! assert_eq!(total.unwrap(), 5050);
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod stack;

pub use stack::Stack;

//! A set of names that numbers them in order of arrival, so that their data can live in plain arrays.
//!
//! All keys share one buffer, so there is no allocation for each. Insertion and look-up take constant time.
//!
//! ```
//! let mut names = easel_keyhash::KeyHash::new();
//! assert_eq!(names.insert("wren"), Ok(0));
//! assert_eq!(names.insert("robin"), Ok(1));
//! assert_eq!(names.insert("wren"), Err(0));
//! assert_eq!(names.index_of("robin"), Some(1));
//! assert_eq!(names.key(1), b"robin");
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod table;

pub use table::KeyHash;

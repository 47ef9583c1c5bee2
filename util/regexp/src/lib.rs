//! Regular expressions over bytes, with the syntax and the answers of Python's `re`.
//!
//! | pattern | meaning |
//! |---|---|
//! | `.` `[a-z_]` `[^…]` | any byte but a newline; one of a class; one outside it |
//! | `\d` `\s` `\w` `\D` `\S` `\W` | ASCII digits, blanks and word bytes, and their complements |
//! | `\n` `\r` `\t` `\f` `\v` `\x41` `\.` | one byte |
//! | `^` `\A` `$` `\Z` `\b` `\B` | the start; the end or a final newline; the very end; a word's edge, or none |
//! | `(…)` `(?:…)` `a\|b` | a numbered group; a plain one; the first alternative that matches |
//! | `*` `+` `?` `{m}` `{m,}` `{,n}` `{m,n}` | as many repeats as can be; with a `?` after it, as few |
//!
//! Back-references and look-around are refused. The matcher backtracks, but remembers each choice that
//! failed, so finding one match, or all of them, takes time linear in the text. Its memory is linear in
//! how far one attempt reads.
//!
//! ```
//! let range = easel_regexp::Regexp::new(r"(\w+)/(\d+)-(\d+)")?;
//! let found = range.find(b">HBB_HUMAN/2-147 beta globin").unwrap();
//! assert_eq!(found.group(1), Some(&b"HBB_HUMAN"[..]));
//! assert_eq!(found.range(), 1..16);
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod compile;
mod matcher;
mod parse;
mod syntax;

pub use compile::Regexp;
pub use matcher::{Match, Matches};

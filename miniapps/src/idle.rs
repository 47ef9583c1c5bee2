//! Options that Easel accepts where they do nothing. Scripts give them, so they get a warning and not an error.

use std::fmt::Display;

use easel_getopts::Options;

/// Warns of each of `names` that was given, unless they `apply`. `when` ends the sentence: "without -l".
pub fn warn_unless(apply: bool, options: &Options, names: &[&str], when: impl Display) {
    for name in names.iter().filter(|name| !apply && options.given(name)) {
        easel_core::warn(format_args!("{name} has no effect {when}"));
    }
}

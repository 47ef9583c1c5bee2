#![doc = include_str!("../README.md")]
#![warn(missing_docs, clippy::undocumented_unsafe_blocks)]

// The boundary: what crosses it, and how.
mod boundary;
mod error;
mod object;
mod options;
mod value;

// The functions, which translate their arguments and call the library.
mod build;
mod data;
mod derive;
mod fields;
mod iterate;
mod job;
mod read;
mod results;
mod search;
mod settings;
mod stream;
mod write;

use std::ffi::c_char;

pub use boundary::{Answer, CText, Status};
pub use build::{easel_build, easel_new_builder};
pub use data::{easel_equal, easel_new_alignment, easel_new_alphabet, easel_new_sequence};
pub use derive::easel_derive;
pub use error::{
    Error, ErrorKind, easel_error_code, easel_error_free, easel_error_kind, easel_error_message,
    easel_take_warnings,
};
pub use fields::{easel_get, easel_item, easel_set};
pub use iterate::{easel_begin_round, easel_end_round, easel_new_iteration};
pub use job::{easel_next, easel_wait};
pub use object::{Handle, NewHandle, easel_free};
pub use read::{easel_open, easel_press, easel_read};
pub use results::{easel_align_hits, easel_compare_ranking, easel_merge, easel_sort};
pub use search::{easel_align, easel_connect, easel_search};
pub use stream::{Source, easel_open_stream};
pub use value::{CValue, Value, easel_value_clear};
pub use write::easel_write;

/// The number of this interface. It goes up when a function, field, option or format is added.
#[unsafe(no_mangle)]
pub extern "C" fn easel_interface() -> u32 {
    1
}

/// The release, as a string that lasts for ever.
#[unsafe(no_mangle)]
pub extern "C" fn easel_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

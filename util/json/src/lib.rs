//! JSON (RFC 8259): a strict parser into a [`Value`], and a [`Writer`] that streams.
//!
//! ```
//! use easel_json::{Value, Writer};
//!
//! let mut text = Vec::new();
//! Writer::new(&mut text).begin_object()?.field("name", "HBB")?.field("scores", [1.5, 2.0])?.end()?;
//! assert_eq!(text, b"{\"name\":\"HBB\",\"scores\":[1.5,2]}\n");
//! assert_eq!(Value::parse(&text)?["scores"][0].as_f64(), Some(1.5));
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod parser;
mod to_json;
mod value;
mod writer;

pub use to_json::ToJson;
pub use value::Value;
pub use writer::Writer;

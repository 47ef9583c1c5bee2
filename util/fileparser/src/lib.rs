//! Files of fields that blanks separate. Comments run from `#` to the end of the line, lines without
//! fields are passed over, and double quotes keep blanks within a field. Errors name the file and line.
//!
//! ```
//! let input = easel_core::Input::from_bytes("# masses\n\"amino acid\" 110.0\n", "masses.txt")?;
//! let mut fields = easel_fileparser::Fields::new(input);
//! assert_eq!(fields.parse::<String>("a name")?, "amino acid");
//! assert_eq!(fields.parse_on_line::<f64>("a mass")?, 110.0);
//! assert!(!fields.next_line()?);
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod fields;

pub use fields::Fields;

//! Errors and warnings, as values that C can ask about.

use std::ffi::{CString, c_char};
use std::{fmt, io};

use easel_daemon::Refusal;
use easel_plan7::warnings;

use crate::boundary::{Answer, Status, answer};
use crate::value::{CValue, Value};

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// What a caller might do about an error. The numbers are the header's `EASEL_ERROR_` constants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file, an option or a value makes no sense.
    Data = 1,
    /// An argument is null, or the wrong kind of object or value.
    Type = 2,
    /// An index is past the end.
    Range = 3,
    /// The system refused.
    System = 4,
    /// A file has nothing in it.
    Empty = 5,
    /// A profile lacks the cut-offs that were asked for.
    Cutoffs = 6,
    /// A daemon refused a search.
    Server = 7,
    /// A panic was caught.
    Bug = 8,
}

/// C's `easel_error`.
#[derive(Debug)]
pub struct Error {
    kind: ErrorKind,
    code: i32,
    message: CString,
}

impl Error {
    /// What kind it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(crate) fn new(kind: ErrorKind, message: impl fmt::Display) -> Self {
        // A message may quote a damaged file, and C would stop reading at a NUL.
        let message = message.to_string().replace('\0', "\\0");
        Self {
            kind,
            code: 0,
            message: CString::new(message).unwrap_or_default(),
        }
    }

    pub(crate) fn data(message: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Data, message)
    }

    pub(crate) fn wrong_type(message: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Type, message)
    }

    /// The error for a name that is not one of those that there are.
    pub(crate) fn unknown(what: &str, name: &str) -> Self {
        Self::data(format!("there is no {what} '{name}'"))
    }
}

impl From<easel_plan7::Error> for Error {
    fn from(error: easel_plan7::Error) -> Self {
        let mut converted = Self::data(&error);
        if let Some(refusal) = error.cause.downcast_ref::<Refusal>() {
            converted = Self::new(ErrorKind::Server, &refusal.message);
            converted.code = refusal.status as i32;
        } else if let Some(cause) = error.cause.downcast_ref::<io::Error>() {
            // Decompressors report damaged data as I/O errors, but without a number.
            if cause.raw_os_error().is_some() || cause.kind() == io::ErrorKind::Other {
                converted.kind = ErrorKind::System;
                converted.code = cause.raw_os_error().unwrap_or(0);
            }
        } else if error.remedy == Some("cutoff_fallback") {
            converted.kind = ErrorKind::Cutoffs;
        }
        converted
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        easel_plan7::Error::from(error).into()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.message.to_string_lossy())
    }
}

impl std::error::Error for Error {}

/// The number of an error's [`ErrorKind`]; 0 for no error.
#[unsafe(no_mangle)]
pub extern "C" fn easel_error_kind(error: Option<&Error>) -> u32 {
    error.map_or(0, |error| error.kind as u32)
}

/// The system's error number or a daemon's status; else 0.
#[unsafe(no_mangle)]
pub extern "C" fn easel_error_code(error: Option<&Error>) -> i32 {
    error.map_or(0, |error| error.code)
}

/// What went wrong, as a string that lasts as long as the error.
#[unsafe(no_mangle)]
pub extern "C" fn easel_error_message(error: Option<&Error>) -> *const c_char {
    error.map_or(c"".as_ptr(), |error| error.message.as_ptr())
}

/// Frees an error.
#[unsafe(no_mangle)]
pub extern "C" fn easel_error_free(error: Status) {
    drop(error);
}

/// The warnings since the last call, a line each.
#[unsafe(no_mangle)]
pub extern "C" fn easel_take_warnings(text: Answer<CValue>) -> Status {
    answer(text, || {
        let lines: Vec<String> = warnings::take().iter().map(ToString::to_string).collect();
        Ok(Value::unless_empty(lines.join("\n").as_bytes()).into())
    })
}

//! The value of a field: as Rust holds it, and as it crosses the boundary.

use std::ffi::c_void;
use std::ptr;

use easel_plan7::Text;

use crate::boundary::array;
use crate::error::{Error, Result};

/// The value of a field.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// The field is absent.
    None,
    /// Yes or no.
    Flag(bool),
    /// A count or a coordinate.
    Integer(i64),
    /// A score or a probability.
    Real(f64),
    /// A label, or a line of letters.
    Text(String),
    /// Codes, or the contents of a file.
    Bytes(Vec<u8>),
    /// A vector, or the rows of a matrix end to end.
    Reals(Vec<f64>),
}

// The header's names for the kinds, without `EASEL_`.
const NONE: u32 = 0;
const FLAG: u32 = 1;
const INTEGER: u32 = 2;
const REAL: u32 = 3;
const TEXT: u32 = 4;
const BYTES: u32 = 5;
const REALS: u32 = 6;

/// C's `easel_value`. One that the library made owns its data; one that C made is only borrowed.
#[derive(Debug, Default)]
#[repr(C)]
pub struct CValue {
    kind: u32,
    integer: i64,
    real: f64,
    data: *const c_void,
    size: usize,
}

impl From<Value> for CValue {
    fn from(value: Value) -> Self {
        let mut made = Self::default();
        match value {
            Value::None => {}
            Value::Flag(flag) => {
                made.kind = FLAG;
                made.integer = flag.into();
            }
            Value::Integer(integer) => {
                made.kind = INTEGER;
                made.integer = integer;
            }
            Value::Real(real) => {
                made.kind = REAL;
                made.real = real;
            }
            Value::Text(text) => made.hold(TEXT, text.into_bytes()),
            Value::Bytes(bytes) => made.hold(BYTES, bytes),
            Value::Reals(reals) => made.hold(REALS, reals),
        }
        made
    }
}

impl CValue {
    /// Takes over `items`, and puts a zero after them, which makes text a C string.
    fn hold<T: Default>(&mut self, kind: u32, mut items: Vec<T>) {
        self.kind = kind;
        self.size = items.len();
        items.push(T::default());
        self.data = Box::into_raw(items.into_boxed_slice()).cast();
    }

    /// Frees what [`Self::hold`] took over.
    ///
    /// # Safety
    /// That was called with the same `T`, and `data` is not used again.
    unsafe fn release<T>(&mut self) {
        let items = ptr::slice_from_raw_parts_mut(self.data.cast::<T>().cast_mut(), self.size + 1);
        // SAFETY: the C interface. This is the box that `hold` gave up, with its closing zero.
        drop(unsafe { Box::from_raw(items) });
    }

    /// A copy of what it holds. It is an error if C gave it an unknown kind, or null data.
    pub fn to_value(&self) -> Result<Value> {
        // SAFETY: the C interface. For the kinds that call this, `data` points to `size` bytes.
        let bytes = || unsafe { array(self.data.cast::<u8>(), self.size) };
        // SAFETY: the C interface. For the kind that calls this, `data` points to `size` doubles.
        let reals = || unsafe { array(self.data.cast::<f64>(), self.size) };
        Ok(match self.kind {
            NONE => Value::None,
            FLAG => Value::Flag(self.integer != 0),
            INTEGER => Value::Integer(self.integer),
            REAL => Value::Real(self.real),
            TEXT => Value::text(bytes()?),
            BYTES => Value::Bytes(bytes()?.to_vec()),
            REALS => Value::Reals(reals()?.to_vec()),
            other => return Err(Error::wrong_type(format!("no value is of kind {other}"))),
        })
    }
}

impl Drop for CValue {
    fn drop(&mut self) {
        match self.kind {
            // SAFETY: the C interface. Only values that the library made are dropped, and it held bytes.
            TEXT | BYTES => unsafe { self.release::<u8>() },
            // SAFETY: the C interface. Likewise, and it held doubles.
            REALS => unsafe { self.release::<f64>() },
            _ => {}
        }
    }
}

/// Frees the data of a value that the library gave, and leaves it empty.
#[unsafe(no_mangle)]
pub extern "C" fn easel_value_clear(value: Option<&mut CValue>) {
    if let Some(value) = value {
        *value = CValue::default();
    }
}

/// From the library's types.
impl Value {
    /// Old files are in Latin-1, and C is always given UTF-8.
    pub(crate) fn text(bytes: impl AsRef<[u8]>) -> Self {
        Self::Text(Text::decode(bytes.as_ref()).into_owned())
    }

    pub(crate) fn unless_empty(bytes: &[u8]) -> Self {
        Self::optional(Some(bytes).filter(|bytes| !bytes.is_empty()), Self::text)
    }

    pub(crate) fn optional<T>(value: Option<T>, convert: impl FnOnce(T) -> Self) -> Self {
        value.map_or(Self::None, convert)
    }

    pub(crate) fn count(count: impl TryInto<i64>) -> Self {
        Self::Integer(count.try_into().unwrap_or(i64::MAX))
    }

    pub(crate) fn real(real: impl Into<f64>) -> Self {
        Self::Real(real.into())
    }

    pub(crate) fn reals(reals: impl IntoIterator<Item = f32>) -> Self {
        Self::Reals(reals.into_iter().map(f64::from).collect())
    }
}

/// To the library's types.
impl Value {
    pub(crate) fn into_flag(self) -> Result<bool> {
        match self {
            Self::Flag(flag) => Ok(flag),
            _ => Err(Error::wrong_type("this field takes a flag")),
        }
    }

    /// Text that can be written on one line of any file.
    pub(crate) fn into_line(self) -> Result<Text> {
        let line = match self {
            Self::Text(text) => text.into_bytes(),
            Self::Bytes(bytes) => bytes,
            _ => return Err(Error::wrong_type("this field takes text")),
        };
        if line.iter().any(|byte| b"\0\r\n".contains(byte)) {
            return Err(Error::data("this field cannot hold a line break or a NUL"));
        }
        Ok(Text(line))
    }

    pub(crate) fn into_optional_line(self) -> Result<Option<Text>> {
        match self {
            Self::None => Ok(None),
            value => value.into_line().map(Some),
        }
    }

    pub(crate) fn into_line_or_empty(self) -> Result<Text> {
        Ok(self.into_optional_line()?.unwrap_or_default())
    }

    /// One symbol for each of `length` places, or none.
    pub(crate) fn into_track(self, length: usize) -> Result<Option<Vec<u8>>> {
        match self.into_optional_line()? {
            Some(line) if line.len() != length => {
                let found = line.len();
                Err(Error::data(format!(
                    "this field takes {length} symbols, not {found}"
                )))
            }
            line => Ok(line.map(|line| line.0)),
        }
    }

    /// Just `count` finite numbers, or none.
    pub(crate) fn into_reals(self, count: usize) -> Result<Option<Vec<f64>>> {
        match self {
            Self::None => Ok(None),
            Self::Reals(reals) if reals.len() == count && reals.iter().all(|x| x.is_finite()) => {
                Ok(Some(reals))
            }
            Self::Reals(_) => Err(Error::data(format!(
                "this field takes {count} finite numbers"
            ))),
            _ => Err(Error::wrong_type("this field takes numbers")),
        }
    }
}

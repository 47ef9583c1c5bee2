//! The shapes that arguments and answers have, and the guard that every function runs under.
//!
//! Rust lays out `Option<&T>` and `Option<Box<T>>` as a C pointer that may be null. Signatures are
//! written with those, so only strings and arrays need `unsafe` to be read.

use std::ffi::{CStr, c_char};
use std::marker::PhantomData;
use std::mem::MaybeUninit;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{ptr, slice};

use crate::error::{Error, ErrorKind, Result};

/// C's `easel_error *`: what a function returns, which is nothing if all went well.
pub type Status = Option<Box<Error>>;

/// A pointer to the place for a function's answer. What is there beforehand is never read.
pub type Answer<'a, T> = Option<&'a mut MaybeUninit<T>>;

/// C's `const char *`: a string that ends in NUL, or a null pointer.
#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub struct CText<'a>(*const c_char, PhantomData<&'a CStr>);

impl<'a> From<&'a CStr> for CText<'a> {
    fn from(text: &'a CStr) -> Self {
        Self(text.as_ptr(), PhantomData)
    }
}

impl<'a> CText<'a> {
    /// The null pointer.
    pub const NULL: Self = Self(ptr::null(), PhantomData);

    pub(crate) fn bytes(self) -> Result<&'a [u8]> {
        if self.0.is_null() {
            return Err(Error::wrong_type("a string is NULL"));
        }
        // SAFETY: the C interface. Rust makes one only of a `CStr`, and C promises a string.
        Ok(unsafe { CStr::from_ptr(self.0) }.to_bytes())
    }

    pub(crate) fn text(self) -> Result<&'a str> {
        str::from_utf8(self.bytes()?).map_err(|_| Error::data("a string is not UTF-8"))
    }

    pub(crate) fn optional(self) -> Result<Option<&'a str>> {
        if self.0.is_null() {
            return Ok(None);
        }
        self.text().map(Some)
    }

    /// On Unix a file's name may be any bytes.
    #[cfg(unix)]
    pub(crate) fn path(self) -> Result<&'a Path> {
        use std::os::unix::ffi::OsStrExt;
        Ok(Path::new(std::ffi::OsStr::from_bytes(self.bytes()?)))
    }

    #[cfg(not(unix))]
    pub(crate) fn path(self) -> Result<&'a Path> {
        self.text().map(Path::new)
    }
}

/// A C array as a slice. One that is empty may be a null pointer.
///
/// # Safety
/// Unless it is null, `start` points to `count` items that do not change while the slice is used.
pub(crate) unsafe fn array<'a, T>(start: *const T, count: usize) -> Result<&'a [T]> {
    if count == 0 {
        return Ok(&[]);
    }
    if start.is_null() {
        return Err(Error::wrong_type("an array is NULL"));
    }
    // SAFETY: the C interface. The caller vouches for the items, and the pointer is not null.
    Ok(unsafe { slice::from_raw_parts(start, count) })
}

/// Runs `body`, and turns a panic into an error. One that reached C would end the process.
pub(crate) fn catch<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|panic| {
        let literal = panic.downcast_ref::<&str>().copied();
        let formatted = panic.downcast_ref::<String>().map(String::as_str);
        let cause = literal.or(formatted).unwrap_or("no cause was given");
        let message = format!("a fault in easel-rs: {cause}");
        Err(Error::new(ErrorKind::Bug, message))
    })
}

/// The body of a function that has no answer.
pub(crate) fn guard(body: impl FnOnce() -> Result<()>) -> Status {
    catch(body).err().map(Box::new)
}

/// The body of a function that has an answer. After an error the answer is null, zero or none.
pub(crate) fn answer<T: Default>(place: Answer<T>, body: impl FnOnce() -> Result<T>) -> Status {
    guard(|| {
        let place = place.ok_or_else(|| Error::wrong_type("the place for the answer is NULL"))?;
        let place = place.write(T::default());
        *place = body()?;
        Ok(())
    })
}

/// Takes a lock even if a panic has passed through it. That has been reported, and the data are
/// still valid Rust values.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[test]
fn a_panic_becomes_an_error_and_leaves_no_answer() {
    let mut place = MaybeUninit::new(7_usize);
    let error = answer(Some(&mut place), || panic!("node {}", 3)).unwrap();
    assert_eq!(error.kind(), ErrorKind::Bug);
    assert_eq!(error.to_string(), "a fault in easel-rs: node 3");
    // SAFETY: the C interface. The place was given a value above.
    assert_eq!(unsafe { place.assume_init() }, 0);
}

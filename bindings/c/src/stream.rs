//! Reading from a function of the caller's.

use std::ffi::c_void;
use std::io::{self, Read};

use easel_plan7::Input;

use crate::boundary::{Answer, CText, Status, answer, lock};
use crate::error::Error;
use crate::object::{NewHandle, Object, Shared, shared};
use crate::options::Options;
use crate::read::Reader;

/// C's `easel_source`: it is given a context, a buffer and its capacity, and a place for the count.
pub type Source = unsafe extern "C" fn(*mut c_void, *mut u8, usize, *mut usize);

struct Callback {
    source: Source,
    context: *mut c_void,
}

// SAFETY: the C interface. The header says that a source may be called on another thread.
unsafe impl Send for Callback {}

/// The caller's function, for as long as its [`Lease`] lasts.
struct Stream(Shared<Option<Callback>>);

/// Ends all calls of a source when it is dropped.
///
/// The thread that feeds a decompressor can outlive its reader, and the caller's context need not.
pub(crate) struct Lease(Shared<Option<Callback>>);

impl Drop for Lease {
    fn drop(&mut self) {
        *lock(&self.0) = None;
    }
}

impl Read for Stream {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let callback = lock(&self.0);
        let Some(Callback { source, context }) = *callback else {
            return Err(io::Error::other("the stream is closed"));
        };
        // Failure is what a source says by doing nothing. So one that is cut short, as by an exception
        // in another language, is never taken to have reached the end.
        let mut count = usize::MAX;
        // SAFETY: the C interface. The lease lasts, and the buffer has the capacity that is given.
        unsafe { source(context, buffer.as_mut_ptr(), buffer.len(), &raw mut count) };
        if count > buffer.len() {
            return Err(io::Error::other("the stream could not be read"));
        }
        Ok(count)
    }
}

/// Like [`easel_open`](crate::easel_open), for bytes that `source` supplies.
///
/// # Safety
/// Until the reader is freed, `source` can be called with `context` on any thread. It stays within its buffer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn easel_open_stream(
    content: CText,
    name: CText,
    source: Option<Source>,
    context: *mut c_void,
    options: CText,
    reader: Answer<NewHandle>,
) -> Status {
    answer(reader, || {
        let source = source.ok_or_else(|| Error::wrong_type("the source is NULL"))?;
        let callback = shared(Some(Callback { source, context }));
        let lease = Lease(callback.clone());
        let content = content.text()?;
        let input = match content {
            "hits" => Input::raw(Stream(callback), name.path()?),
            _ => Input::new(Stream(callback), name.path()?)?,
        };
        let mut reader = Reader::new(content, input, Options::parse(options)?)?;
        reader.lease = Some(lease);
        Ok(Object::Reader(shared(reader)).into_handle())
    })
}

//! Lists the names and lengths in a file of sequences, by the calls that a C program would make.
//! `search.c`, beside this file, is such a program.
//!
//! usage: capi_list [SEQUENCES]

use std::ffi::{CStr, CString};
use std::mem::MaybeUninit;

use easelrs::{Answer, CText, Error, Handle, Status, Value, easel_get, easel_open, easel_read};

const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/data/proteins.faa");

/// Gives a function a place for its answer, and returns that or its error.
fn call<T>(function: impl FnOnce(Answer<T>) -> Status) -> Result<T, Box<Error>> {
    let mut place = MaybeUninit::uninit();
    match function(Some(&mut place)) {
        Some(error) => Err(error),
        // SAFETY: the C interface. A function that succeeds has written its answer.
        None => Ok(unsafe { place.assume_init() }),
    }
}

fn get(object: Option<&Handle>, field: &CStr) -> Result<Value, Box<Error>> {
    Ok(call(|value| easel_get(object, field.into(), value))?.to_value()?)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = CString::new(std::env::args().nth(1).unwrap_or(SAMPLE.into()))?;
    let reader = call(|reader| {
        easel_open(
            c"sequences".into(),
            path.as_c_str().into(),
            CText::NULL,
            reader,
        )
    })?;
    loop {
        // One record at a time, however long it is.
        let mut record = MaybeUninit::new(None);
        // SAFETY: the C interface. There is room for one handle.
        let count = call(|count| unsafe {
            easel_read(reader.as_deref(), &mut record, 1, usize::MAX, count)
        })?;
        if count == 0 {
            return Ok(());
        }
        // SAFETY: the C interface. The place has held a value from the start.
        let record = unsafe { record.assume_init() };
        let name = get(record.as_deref(), c"name")?;
        let length = get(record.as_deref(), c"length")?;
        if let (Value::Text(name), Value::Integer(length)) = (name, length) {
            println!("{name}\t{length}");
        }
    }
}

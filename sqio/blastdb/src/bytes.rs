//! Reading a binary file from front to back.
//!
//! A look ahead grows only with bytes that are really there, so no length in a file can make these allocate.

use std::io::BufRead;
use std::ops::Range;

use easel_core::{Error, Input, Result};

#[cold]
pub(crate) fn damaged(input: &Input, how: &str) -> Error {
    input.error(format!("the BLAST database is damaged: {how}"))
}

/// The next `count` bytes, which are not consumed.
#[inline(always)]
pub(crate) fn look(input: &mut Input, count: usize) -> Result<&[u8]> {
    if input.peek(count)?.len() < count {
        return Err(damaged(input, "this file is cut short"));
    }
    Ok(&input.buffered()[..count])
}

/// The bytes at these `offsets`, which have to be in the buffer.
#[inline(always)]
pub(crate) fn within(input: &Input, offsets: Range<u64>) -> Result<&[u8]> {
    let index = |offset: u64| usize::try_from(offset.checked_sub(input.offset())?).ok();
    let bytes = || {
        input
            .buffered()
            .get(index(offsets.start)?..index(offsets.end)?)
    };
    bytes().ok_or_else(|| {
        damaged(
            input,
            "this file is cut short, or the index goes backwards in it",
        )
    })
}

/// Takes a big-endian number of four bytes.
#[inline(always)]
pub(crate) fn take_u32(input: &mut Input) -> Result<u32> {
    let bytes = look(input, 4)?;
    let number = u32::from_be_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]);
    input.consume(4);
    Ok(number)
}

/// Takes text that follows its length.
pub(crate) fn take_text(input: &mut Input) -> Result<Vec<u8>> {
    const LONGEST: usize = 1 << 20;
    let length = take_u32(input)? as usize;
    if length > LONGEST {
        return Err(damaged(input, "a title or a date is over 1 MiB long"));
    }
    let text = look(input, length)?.to_vec();
    input.consume(length);
    Ok(text)
}

/// Moves on to the byte at `offset`.
#[inline(always)]
pub(crate) fn skip_to(input: &mut Input, offset: u64) -> Result<()> {
    if offset < input.offset() {
        return Err(damaged(input, "the index goes backwards in this file"));
    }
    while input.offset() < offset {
        look(input, 1)?;
        let step = (offset - input.offset()).min(input.buffered().len() as u64);
        input.consume(step as usize);
    }
    Ok(())
}

//! gzip (RFC 1952), and so BGZF: any number of members, each checked.

mod bgzf;
mod bits;
mod huffman;
mod inflate;

use std::io::{self, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::{Input, Result, crc32, warnings};
use bits::Bits;
use inflate::Inflater;

pub(crate) const MAGIC: [u8; 2] = [0x1f, 0x8b];

const DEFLATE: u32 = 8;
const HAS_HEADER_CRC: u32 = 2;
const HAS_EXTRA: u32 = 4;
const HAS_NAME: u32 = 8;
const HAS_COMMENT: u32 = 16;
const RESERVED_FLAGS: u32 = 0xe0;
/// The first two bytes of the extra field of a BGZF block.
const BGZF_TAG: u32 = u16::from_le_bytes(*b"BC") as u32;

/// Whether a file has had its warning. The passes over one file share it.
#[derive(Clone, Default)]
pub(crate) struct WarnOnce(Arc<AtomicBool>);

impl WarnOnce {
    /// One that will not warn.
    fn given() -> Self {
        Self(Arc::new(AtomicBool::new(true)))
    }
}

/// What the end of a member must say of its content.
#[derive(Clone, Copy, Default, PartialEq)]
struct Trailer {
    crc: u32,
    /// Modulo 2³².
    length: u32,
}

/// What gives the content of `input`, which begins with [`MAGIC`].
pub(crate) fn decoder(mut input: Input, warning: WarnOnce) -> Result<Box<dyn Read + Send>> {
    Ok(match bgzf::block_size(input.peek(bgzf::HEADER)?) {
        Some(_) => Box::new(bgzf::Decoder::new(input, warning)),
        None => Box::new(Decoder::new(input, warning)),
    })
}

struct Decoder {
    bits: Bits,
    inflater: Inflater,
    /// That of the content so far, while a member is being read.
    member: Option<Trailer>,
    /// Whether the latest member is a BGZF block.
    is_bgzf: bool,
    /// Whether it had no content.
    is_empty: bool,
    warning: WarnOnce,
}

impl Decoder {
    fn new(input: Input, warning: WarnOnce) -> Self {
        Self {
            bits: Bits::new(input),
            inflater: Inflater::new(),
            member: None,
            is_bgzf: false,
            is_empty: false,
            warning,
        }
    }

    /// Reads a member's header. Returns `false` where the stream ends instead.
    fn begin_member(&mut self) -> Result<bool> {
        let bits = &mut self.bits;
        // Tapes and some archivers pad with zeros.
        let mut first = 0;
        while first == 0 {
            if bits.at_end()? {
                return Ok(false);
            }
            first = bits.take(8)?;
        }
        if first != u32::from(MAGIC[0]) || bits.take(8)? != u32::from(MAGIC[1]) {
            return Err("other data follows the end of the gzip stream".into());
        }
        let method = bits.take(8)?;
        let flags = bits.take(8)?;
        if method != DEFLATE || flags & RESERVED_FLAGS != 0 {
            return Err(damaged("unknown method or flags"));
        }
        // The time, the level of compression, and the operating system.
        bits.skip_bytes(6)?;
        self.is_bgzf = false;
        if flags & HAS_EXTRA != 0 {
            let mut length = bits.take(16)?;
            if length >= 2 {
                self.is_bgzf = bits.take(16)? == BGZF_TAG;
                length -= 2;
            }
            bits.skip_bytes(length)?;
        }
        // Each of these texts ends in a zero.
        for text in [HAS_NAME, HAS_COMMENT] {
            while flags & text != 0 && bits.take(8)? != 0 {}
        }
        if flags & HAS_HEADER_CRC != 0 {
            bits.skip_bytes(2)?;
        }
        self.inflater.restart();
        Ok(true)
    }

    /// Decodes some more. Returns `false` at the end of the stream.
    fn decode_more(&mut self) -> Result<bool> {
        let mut so_far = match self.member.take() {
            Some(so_far) => so_far,
            None if self.begin_member()? => Trailer::default(),
            None => {
                self.check_last_block();
                return Ok(false);
            }
        };
        let is_finished = self.inflater.inflate(&mut self.bits)?;
        let fresh = self.inflater.unread();
        so_far.crc = crc32(so_far.crc, fresh);
        so_far.length = so_far.length.wrapping_add(fresh.len() as u32);
        if !is_finished {
            self.member = Some(so_far);
            return Ok(true);
        }
        self.bits.align();
        let trailer = Trailer {
            crc: self.bits.take(32)?,
            length: self.bits.take(32)?,
        };
        if trailer != so_far {
            return Err(damaged("the checksum does not match"));
        }
        self.is_empty = trailer.length == 0;
        Ok(true)
    }

    /// BGZF that is cut between two blocks is still valid gzip, so a whole file ends with an empty
    /// block. The earliest writers left that out, which is why its lack is only a warning.
    fn check_last_block(&self) {
        if self.is_bgzf && !self.is_empty && !self.warning.0.swap(true, Ordering::Relaxed) {
            let cause = "the BGZF stream has no end block, and may be cut short";
            warnings::report(self.bits.input.error(cause));
        }
    }
}

impl Read for Decoder {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        while self.inflater.unread().is_empty() && self.decode_more()? {}
        let count = self.inflater.unread().read(into)?;
        self.inflater.mark_read(count);
        Ok(count)
    }
}

#[cold]
fn damaged(how: &str) -> crate::Error {
    format!("the gzip stream is damaged: {how}").into()
}

#[cold]
fn cut_short() -> crate::Error {
    "the gzip stream is cut short".into()
}

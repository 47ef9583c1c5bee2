//! BGZF: gzip in small members, called blocks, each of which tells its own size in its header.
//!
//! A block can therefore be cut from the stream without being decoded, and inflated as a
//! [chore](crate::chores). The ordinary decoder does that, and also takes over for good at anything
//! that is not a whole block.

use std::io::{self, BufRead, Cursor, Read};

use super::{WarnOnce, damaged};
use crate::chores::{MapAhead, map_ahead};
use crate::{Input, Result};

pub(super) const HEADER: usize = 18;
/// The checksum and the size of the content.
const TRAILER: usize = 8;
/// The most that a block may hold.
const LARGEST_CONTENT: usize = 1 << 16;
/// A run of blocks is closed once it has this many bytes, packed or not.
const RUN: usize = 120 << 10;

/// The size of the block that begins with `head`, if one does.
pub(super) fn block_size(head: &[u8]) -> Option<usize> {
    match *head.first_chunk::<HEADER>()? {
        // gzip with only an extra field, which has only the two bytes of the subfield `BC`.
        [0x1f, 0x8b, 8, 4, .., 6, 0, b'B', b'C', 2, 0, low, high] => {
            let size = usize::from(u16::from_le_bytes([low, high])) + 1;
            (size >= HEADER + TRAILER).then_some(size)
        }
        _ => None,
    }
}

/// A stretch of the stream, before or after it is inflated.
enum Run {
    Blocks {
        bytes: Vec<u8>,
        /// The size of their content, by their own account.
        content: usize,
    },
    /// What follows the last whole block, if only the end of the stream.
    Rest(Box<super::Decoder>),
}

struct Runs {
    /// Gone once it is handed on as the rest.
    input: Option<Input>,
    /// Whether the latest block had no content.
    is_empty: bool,
    warning: WarnOnce,
}

impl Runs {
    fn cut(&mut self, mut input: Input) -> Result<Run> {
        let mut bytes = Vec::new();
        let mut content = 0;
        while content.max(bytes.len()) < RUN
            && let Some(size) = block_size(input.peek(HEADER)?)
            && let Some(block @ &[.., a, b, c, d]) = input.peek(size)?.get(..size)
            && let length @ ..=LARGEST_CONTENT = u32::from_le_bytes([a, b, c, d]) as usize
        {
            bytes.extend_from_slice(block);
            input.consume(size);
            content += length;
            self.is_empty = length == 0;
        }
        if bytes.is_empty() {
            let mut rest = super::Decoder::new(input, self.warning.clone());
            rest.is_bgzf = true;
            rest.is_empty = self.is_empty;
            return Ok(Run::Rest(Box::new(rest)));
        }
        self.input = Some(input);
        Ok(Run::Blocks { bytes, content })
    }
}

impl Iterator for Runs {
    type Item = Result<Run>;

    fn next(&mut self) -> Option<Result<Run>> {
        let input = self.input.take()?;
        Some(self.cut(input))
    }
}

fn inflate(run: Result<Run>) -> Result<Run> {
    let (packed, content) = match run? {
        Run::Blocks { bytes, content } => (bytes, content),
        rest => return Ok(rest),
    };
    let input = Input::of_bytes(packed, Default::default());
    let mut decoder = super::Decoder::new(input, WarnOnce::given());
    let mut bytes = Vec::with_capacity(content);
    while decoder.decode_more()? {
        let fresh = decoder.inflater.unread();
        if bytes.len() + fresh.len() > content {
            return Err(damaged("a block holds more than it says"));
        }
        bytes.extend_from_slice(fresh);
        decoder.inflater.mark_read(fresh.len());
    }
    Ok(Run::Blocks { bytes, content })
}

pub(super) struct Decoder {
    runs: MapAhead<Runs, Result<Run>>,
    current: Box<dyn Read + Send>,
    has_failed: bool,
}

impl Decoder {
    pub(super) fn new(input: Input, warning: WarnOnce) -> Self {
        let runs = Runs {
            input: Some(input),
            is_empty: false,
            warning,
        };
        Self {
            runs: map_ahead(runs, inflate),
            current: Box::new(io::empty()),
            has_failed: false,
        }
    }
}

impl Read for Decoder {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        // A caller that tries again must not be given the blocks after a bad one.
        if self.has_failed {
            return Err(damaged("a block cannot be read").into());
        }
        loop {
            let count = self.current.read(into)?;
            if count > 0 || into.is_empty() {
                return Ok(count);
            }
            self.current = match self.runs.next() {
                Some(Ok(Run::Blocks { bytes, .. })) => Box::new(Cursor::new(bytes)),
                Some(Ok(Run::Rest(rest))) => rest,
                Some(Err(error)) => {
                    self.has_failed = true;
                    return Err(error.into());
                }
                None => return Ok(0),
            };
        }
    }
}

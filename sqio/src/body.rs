//! The residues of a record, in every format.
//!
//! Runs of letters are copied a vector at a time; whatever interrupts them is looked at byte by byte.

use std::io::BufRead;

use easel_core::{Error, Input, Lines, Result, comments};

use crate::dots::Evidence;
use crate::encoding::{Encoding, Meaning};
use crate::layout::Layout;
#[cfg(not(feature = "sse"))]
use crate::letters::gather;
use crate::repairs::{Malformed, Repairs};
use crate::runs::Runs;
#[cfg(feature = "sse")]
use crate::vectors::gather;

/// Reads residues up to the byte that ends them.
pub(crate) struct Body {
    pub encoding: Encoding,
    /// The bytes that end the residues.
    pub terminators: [u8; 2],
    /// Watches line lengths, for an index.
    pub layout: Option<Layout>,
    /// The residues of this record so far.
    pub length: u64,
    /// What decides whether a dot is a gap.
    pub dots: Evidence,
    /// Lets other threads read ahead within a long record.
    pub runs: Option<Box<Runs>>,
    /// The offset at which the present line begins; `None` if reading began within it.
    line_start: Option<u64>,
}

impl Body {
    pub(crate) fn new(encoding: Encoding, terminators: [u8; 2]) -> Self {
        Self {
            encoding,
            terminators,
            layout: None,
            length: 0,
            dots: Evidence::default(),
            runs: None,
            line_start: None,
        }
    }

    /// Gets ready for a record whose residues begin at `offset`.
    #[inline]
    pub(crate) fn begin(&mut self, offset: u64) {
        self.length = 0;
        self.line_start = Some(offset);
        if let Some(layout) = &mut self.layout {
            layout.begin_record(offset);
        }
    }

    /// Gets ready to go on within a record, after `position` residues, at the start of a new input.
    #[cfg(feature = "ssi")]
    pub(crate) fn enter(&mut self, position: u64, begins_line: bool) {
        self.length = position;
        self.line_start = begins_line.then_some(0);
    }

    /// Appends up to `limit` residues to `out`. Returns whether they have come to an end.
    #[inline]
    pub(crate) fn read(
        &mut self,
        lines: &mut Lines,
        out: &mut Vec<u8>,
        limit: usize,
        repairs: &mut Repairs,
    ) -> Result<bool> {
        let start = out.len();
        let full = start.saturating_add(limit);
        let ended = self.fill(lines, out, start, full, repairs)?;
        self.length += (out.len() - start) as u64;
        if let Some(layout) = self.layout.as_mut().filter(|_| ended) {
            layout.end_record(lines.rest().offset(), self.length);
        }
        Ok(ended)
    }

    #[inline]
    fn fill(
        &mut self,
        lines: &mut Lines,
        out: &mut Vec<u8>,
        start: usize,
        full: usize,
        repairs: &mut Repairs,
    ) -> Result<bool> {
        // Bytes known to need a closer look.
        let mut awkward = 0;
        while out.len() < full {
            if awkward == 0 {
                let mut room = full - out.len();
                let mut next_run = None;
                if let Some(runs) = &mut self.runs {
                    let length = self.length + (out.len() - start) as u64;
                    if runs.give(out, room)
                        || runs.take(lines, length, &self.encoding, &mut self.line_start)?
                    {
                        continue;
                    }
                    let offset = lines.next_offset();
                    room = room.min(Runs::distance(offset));
                    next_run = Some(offset + Runs::distance(offset) as u64);
                }
                awkward = self.take_letters(lines, out, room)?;
                if out.len() == full || next_run == Some(lines.next_offset()) {
                    continue;
                }
            }
            awkward = awkward.saturating_sub(1);
            match lines.rest().peek(1)?.first() {
                Some(&byte) if !self.terminators.contains(&byte) => {
                    self.take_byte(byte, lines, out, start, repairs)?
                }
                _ => return Ok(true),
            }
        }
        Ok(false)
    }

    /// Takes a stretch of plain letters. If one of them is special it takes none, and returns its length.
    #[inline]
    fn take_letters(&mut self, lines: &mut Lines, out: &mut Vec<u8>, room: usize) -> Result<usize> {
        let bytes = lines.rest().peek(1)?;
        let before = out.len();
        let stretch = gather(&bytes[..room.min(bytes.len())], self.layout.is_none(), out);
        if !self.encoding.convert(&mut out[before..]) {
            out.truncate(before);
            return Ok(stretch.bytes);
        }
        if stretch.line_feeds > 0 {
            let input = lines.input();
            let passed = &input.buffered()[..stretch.bytes];
            let last_feed = passed.iter().rposition(|&byte| byte == b'\n');
            self.line_start = last_feed.map(|index| input.offset() + index as u64 + 1);
        }
        lines.rest().consume(stretch.bytes);
        lines.count_lines(stretch.line_feeds);
        Ok(0)
    }

    fn take_byte(
        &mut self,
        byte: u8,
        lines: &mut Lines,
        out: &mut Vec<u8>,
        start: usize,
        repairs: &mut Repairs,
    ) -> Result<()> {
        let line = lines.number() + 1;
        let input = lines.rest();
        let begins_line = self.line_start == Some(input.offset());
        if begins_line && byte == 0 {
            input.consume(1);
            self.line_start = Some(input.offset());
            return Ok(());
        }
        let meaning = self.encoding.meanings[usize::from(byte)];
        let may_be_comment = begins_line && matches!(meaning, Meaning::Illegal | Meaning::Gap);
        if may_be_comment && comments::is_comment(input.peek(comments::LONGEST_MARK)?) {
            return skip_to_line_end(input);
        }

        let mut width = 1;
        match meaning {
            Meaning::Residue(stored) => out.push(stored),
            Meaning::Ignored => {}
            Meaning::Dot if self.dots_are_stops() => {
                out.push(self.encoding.stop);
                repairs.stops.add(1, line);
            }
            Meaning::Gap | Meaning::Dot => repairs.gaps.add(1, line),
            Meaning::LineEnd => {
                width += usize::from(byte == b'\r' && input.peek(2)?.get(1) == Some(&b'\n'));
                let next_line = input.offset() + width as u64;
                self.line_start = Some(next_line);
                if let Some(layout) = &mut self.layout {
                    layout.end_line(next_line, self.length + (out.len() - start) as u64);
                }
                lines.count_lines(1);
            }
            // Files that were joined keep their byte-order marks.
            Meaning::Illegal if input.peek(3)?.starts_with("\u{feff}".as_bytes()) => {
                width = 3;
                self.line_start = self.line_start.map(|offset| offset + 3);
            }
            Meaning::Illegal => return Err(self.refuse(input)?.at_line(line)),
        }
        lines.rest().consume(width);
        Ok(())
    }

    fn dots_are_stops(&self) -> bool {
        let is_nucleic = match self.encoding.alphabet {
            Some((_, is_nucleic)) => is_nucleic,
            None => self.dots.is_nucleic,
        };
        !is_nucleic && !self.dots.is_alignment
    }

    /// The error for the character that comes next.
    #[cold]
    fn refuse(&self, input: &mut Input) -> Result<Error> {
        let column = input.offset() - self.line_start.unwrap_or(input.offset()) + 1;
        // A character has up to four bytes.
        let objection = self
            .encoding
            .objection_to(input.peek(4)?, &format!("in column {column}"));
        Ok(input.error(Malformed(objection)))
    }
}

/// Passes over the rest of a line, but not its ending.
fn skip_to_line_end(input: &mut Input) -> Result<()> {
    loop {
        let bytes = input.peek(1)?;
        let ending = bytes.iter().position(|byte| b"\r\n".contains(byte));
        let length = ending.unwrap_or(bytes.len());
        input.consume(length);
        if ending.is_some() || length == 0 {
            return Ok(());
        }
    }
}

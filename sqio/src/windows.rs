//! Overlapping windows along sequences of any length.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom, Write};

use easel_core::{Result, scratch_file};
use easel_sq::Sq;

use crate::Reader;

/// How much of a strand is kept in memory while it waits to be read backwards.
const MEMORY_BUDGET: usize = 4 << 20;

/// A stretch of one strand of a sequence.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Window {
    /// The sequence's name and description, with the window's residues.
    pub sq: Sq,
    /// How many residues at the start were in the window before too.
    pub overlap: usize,
    /// The coordinate of the first residue, from 1 on the top strand.
    pub start: u64,
    /// The coordinate of the last: below `start` on the bottom strand, and 0 for an empty sequence.
    pub end: u64,
    /// Whether the residues are of the reverse complement.
    pub is_bottom: bool,
    /// Whether this window begins its strand.
    pub is_first: bool,
    /// Whether it ends its strand. On the top strand, `end` is then the sequence's length.
    pub is_last: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Strand {
    Top,
    Bottom,
}

/// Turns residues into those of the other strand.
type Turn = Box<dyn Fn(&mut [u8]) -> Result<()> + Send>;

/// Reads each sequence as windows that bring `width` new residues each, after `overlap` old ones.
///
/// ```
/// use easel_sqio::{Reader, Window, Windows};
///
/// let reader = Reader::new(easel_core::Input::from_bytes(">chr\nAACCGGTTA\n", "demo.fa")?)?;
/// let mut windows = Windows::new(reader, 4, 2);
/// let mut window = Window::default();
/// let mut seen = Vec::new();
/// while windows.read(&mut window)? {
///     seen.push((window.start, window.end));
/// }
/// assert_eq!(seen, [(1, 4), (3, 8), (7, 9)]);
/// # Ok::<(), easel_core::Error>(())
/// ```
pub struct Windows {
    reader: Reader,
    width: usize,
    overlap: usize,
    pub(crate) turn: Option<Turn>,
    header: Sq,
    /// The strand being read; `None` between sequences.
    strand: Option<Strand>,
    /// The end of the window before.
    context: Vec<u8>,
    /// A residue read beyond the window before, to learn that it was not the last.
    ahead: Option<u8>,
    /// The residues of this strand that have been given out.
    done: u64,
    top_strand: Stack,
    /// Whether the latest residues of the top strand ended at a fault.
    was_cut_short: bool,
}

impl Windows {
    /// Windows over the top strands of the reader's sequences. `width` is at least 1.
    pub fn new(mut reader: Reader, width: usize, overlap: usize) -> Self {
        if reader.input().plain_size().is_some() && reader.body.layout.is_none() {
            reader.body.runs = Some(Box::default());
        }
        Self {
            reader,
            width: width.max(1),
            overlap,
            turn: None,
            header: Sq::default(),
            strand: None,
            context: Vec::new(),
            ahead: None,
            done: 0,
            top_strand: Stack::default(),
            was_cut_short: false,
        }
    }

    /// The reader beneath.
    pub fn reader(&self) -> &Reader {
        &self.reader
    }

    /// Reads the next window, reusing its buffers. Returns `false` at the end of input.
    ///
    /// # Errors
    /// Those of [`Reader::read`], and if a sequence whose other strand is wanted is not nucleic.
    #[doc(alias = "esl_sqio_ReadWindow")]
    pub fn read(&mut self, window: &mut Window) -> Result<bool> {
        // A window that is the whole sequence needs none of the bookkeeping.
        if self.width == usize::MAX && self.turn.is_none() {
            let found = self.reader.read(&mut window.sq)?;
            window.overlap = 0;
            window.start = 1;
            window.end = window.sq.len() as u64;
            window.is_bottom = false;
            window.is_first = true;
            window.is_last = true;
            return Ok(found);
        }
        loop {
            let found = self.read_next(window)?;
            // A bad record is skipped whole if its fault shows in its first window.
            let is_bad = found && window.is_first && !window.is_bottom && self.was_cut_short;
            if !is_bad {
                return Ok(found);
            }
            self.strand = None;
            self.top_strand = Stack::default();
        }
    }

    fn read_next(&mut self, window: &mut Window) -> Result<bool> {
        if self.strand.is_none() && !self.reader.read_header(&mut self.header)? {
            return Ok(false);
        }
        window.is_bottom = *self.strand.get_or_insert(Strand::Top) == Strand::Bottom;
        window.is_first = self.done == 0;
        window.overlap = self.context.len();
        window.sq.name.set(&self.header.name);
        window.sq.accession.set(&self.header.accession);
        window.sq.description.set(&self.header.description);
        window.sq.taxonomy.clone_from(&self.header.taxonomy);
        window.sq.residues.clone_from(&self.context);
        #[cfg(feature = "alphabet")]
        window.sq.declare_alphabet(self.reader.alphabet());

        let residues = &mut window.sq.residues;
        window.is_last = if window.is_bottom {
            self.extend_bottom(residues)?
        } else {
            self.extend_top(residues)?
        };
        self.done += (residues.len() - window.overlap) as u64;
        let size = residues.len() as u64;
        let unread = self.top_strand.len();
        (window.start, window.end) = if window.is_bottom {
            (unread + size, unread + 1)
        } else {
            (self.done + 1 - size, self.done)
        };

        self.context.clear();
        if window.is_last {
            self.done = 0;
            self.strand = (!window.is_bottom && unread > 0).then_some(Strand::Bottom);
        } else {
            self.context
                .extend_from_slice(&residues[residues.len().saturating_sub(self.overlap)..]);
        }
        Ok(true)
    }

    /// Appends the next residues of the top strand, and says whether they are its last.
    fn extend_top(&mut self, residues: &mut Vec<u8>) -> Result<bool> {
        let start = residues.len();
        residues.extend(self.ahead.take());
        // One residue more than the window takes shows whether it is the last.
        let wanted = self.width.saturating_add(1) - (residues.len() - start);
        let faults = self.reader.faults();
        self.reader.read_residues(residues, wanted)?;
        self.was_cut_short = self.reader.faults() > faults;
        if residues.len() - start > self.width {
            self.ahead = residues.pop();
        }
        if self.turn.is_some() {
            self.top_strand.push(&residues[start..])?;
        }
        Ok(self.ahead.is_none())
    }

    fn extend_bottom(&mut self, residues: &mut Vec<u8>) -> Result<bool> {
        let start = residues.len();
        self.top_strand.pop(self.width, residues)?;
        if let Some(turn) = &self.turn {
            let in_record = |error| {
                self.reader
                    .error(format!("in record {}: {error}", self.header.name))
            };
            turn(&mut residues[start..]).map_err(in_record)?;
        }
        Ok(self.top_strand.len() == 0)
    }
}

/// Bytes that come back from the end. Those that outgrow the budget go to a scratch file.
#[derive(Default)]
struct Stack {
    file: Option<File>,
    bytes_in_file: u64,
    /// What comes after the file's bytes.
    top: Vec<u8>,
}

impl Stack {
    fn len(&self) -> u64 {
        self.bytes_in_file + self.top.len() as u64
    }

    fn push(&mut self, bytes: &[u8]) -> Result<()> {
        if self.top.len() + bytes.len() > MEMORY_BUDGET && !self.top.is_empty() {
            let file = match &mut self.file {
                Some(file) => file,
                None => self.file.insert(scratch_file()?),
            };
            file.seek(SeekFrom::Start(self.bytes_in_file))?;
            file.write_all(&self.top)?;
            self.bytes_in_file += self.top.len() as u64;
            self.top.clear();
        }
        self.top.extend_from_slice(bytes);
        Ok(())
    }

    /// Moves up to `count` bytes from the end to `out`, in their order.
    fn pop(&mut self, count: usize, out: &mut Vec<u8>) -> Result<()> {
        let from_top = count.min(self.top.len());
        let from_file = ((count - from_top) as u64).min(self.bytes_in_file);
        if let Some(file) = self.file.as_mut().filter(|_| from_file > 0) {
            self.bytes_in_file -= from_file;
            file.seek(SeekFrom::Start(self.bytes_in_file))?;
            let start = out.len();
            out.resize(start + from_file as usize, 0);
            file.read_exact(&mut out[start..])?;
        }
        out.extend(self.top.drain(self.top.len() - from_top..));
        Ok(())
    }
}

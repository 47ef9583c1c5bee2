//! A whole file as blocks, which the threads of a pool can parse side by side.
//!
//! A piece of FASTA is parsed as if it were a file. Only its line numbers are then wrong, by the lines
//! of the pieces before it, and they are put right when the results are taken in order.

use std::io::{self, BufRead};
use std::mem;
use std::sync::Arc;

use easel_core::chores::map_ahead;
use easel_core::{Error, Input, Result};
use easel_sq::{Block, Sq};

use crate::dots::Evidence;
use crate::encoding::Encoding;
use crate::repairs::Repairs;
#[cfg(not(feature = "sse"))]
use crate::tidy::take_all;
#[cfg(feature = "sse")]
use crate::vectors::take_all;
use crate::{Format, Options, Reader};

/// What a reader of a piece has to know of the reader of the whole.
pub(crate) struct Template {
    format: Format,
    options: Options,
    pub(crate) encoding: Encoding,
    dots: Evidence,
    /// The bytes of a piece.
    size: usize,
}

/// What came of one piece.
#[derive(Default)]
pub(crate) struct Parsed {
    pub(crate) block: Block,
    pub(crate) lines: u64,
    /// How much of the input it stands for: bytes of text, or residues of a BLAST database.
    pub(crate) size: u64,
    pub(crate) repairs: Repairs,
    /// What ended it early.
    pub(crate) error: Option<Error>,
}

impl Parsed {
    pub(crate) fn failed(error: Error) -> Self {
        Self {
            error: Some(error),
            ..Self::default()
        }
    }
}

impl Template {
    /// All blocks have the same room, so that each fits the hole that an earlier one has left in the heap.
    pub(crate) fn new_block(&self) -> Block {
        /// For the record that runs on past the end of its piece.
        const MARGIN: usize = 8 << 10;
        let size = self.size.min(1 << 20);
        let mut block = Block::default();
        block.reserve(size / 256, size / 3, size + MARGIN);
        block
    }

    pub(crate) fn parse(&self, mut input: Input) -> Parsed {
        let mut block = self.new_block();
        let mut taken = take_all(input.buffered(), &mut block);
        if !self.encoding.convert(block.all_residues_mut()) {
            block.clear();
            taken = Default::default();
        }
        input.consume(taken.bytes);

        // The ordinary reader does what the short cut declined, which is at least the last record.
        let options = self.options.clone();
        let mut reader = Reader::with_encoding(input, self.format, options, self.encoding.clone());
        reader.body.dots = self.dots;
        reader.lines.count_lines(taken.lines);
        let mut sq = Sq::default();
        let error = loop {
            match reader.read(&mut sq) {
                Ok(true) => block.push(sq.view()),
                outcome => break outcome.err(),
            }
        };
        Parsed {
            block,
            lines: reader.lines.number(),
            size: reader.input().offset(),
            repairs: mem::take(&mut reader.repairs),
            error,
        }
    }
}

/// The iterator of [`Reader::blocks`]. It ends after an error.
pub struct Blocks {
    /// If there are `pieces`, this only keeps count of the lines and the repairs.
    reader: Reader,
    pieces: Option<Box<dyn Iterator<Item = Parsed> + Send>>,
    size: usize,
    /// The sizes of the pieces so far, and of them all, if that is known.
    done: u64,
    total: Option<u64>,
    /// A fault that comes after the records of the latest block.
    error: Option<Error>,
    has_ended: bool,
}

impl Reader {
    /// The bytes of a plain file, or the residues of a BLAST database. Other inputs do not tell their size.
    pub fn known_size(&self) -> Option<u64> {
        match &self.database {
            Some(database) => Some(database.residues()),
            None => self.input().plain_size(),
        }
    }

    /// All the records that are left, in blocks from about `size` bytes of the file each. None is empty.
    ///
    /// Records, errors and warnings are those of [`Self::read`]. FASTA and BLAST databases are parsed as
    /// [chores](easel_core::chores), so the threads of a pool that draws from this iterator share the work.
    /// Where blocks end does not depend on the threads.
    pub fn blocks(mut self, size: usize) -> Blocks {
        let size = size.max(1);
        let mut template = Template {
            format: self.format,
            options: self.options.clone(),
            encoding: self.body.encoding.clone(),
            dots: self.body.dots,
            size,
        };
        template.options.quiet = true;
        let template = Arc::new(template);
        let done = self.lines.next_offset();
        let is_fasta = matches!(self.format, Format::Fasta | Format::Ncbi);
        self.database.take_if(|_| done > 0 || !is_fasta);
        let total = self.known_size();
        let pieces = if let Some(database) = &self.database {
            Some(database.parse_slices(size, template))
        } else if is_fasta && !self.in_record {
            let stand_in = Input::raw(io::empty(), self.input().name());
            let pieces = mem::replace(self.lines.rest(), stand_in).pieces(b">", size);
            let parsed = map_ahead(pieces, move |piece| match piece.read() {
                Ok(input) => template.parse(input),
                Err(error) => Parsed::failed(error),
            });
            Some(Box::new(parsed) as Box<_>)
        } else {
            None
        };
        Blocks {
            reader: self,
            pieces,
            size,
            done,
            total,
            error: None,
            has_ended: false,
        }
    }
}

impl Blocks {
    /// How much of the input is behind, from 0 to 1, if its size is known.
    pub fn share_done(&self) -> Option<f64> {
        let done = self.done.max(self.reader.input().offset());
        Some(done as f64 / self.total?.max(1) as f64)
    }

    fn read(&mut self) -> Result<Option<Block>> {
        let Some(pieces) = &mut self.pieces else {
            let mut block = Block::default();
            let found = self.reader.read_block(&mut block, self.size)?;
            return Ok(found.then_some(block));
        };
        loop {
            if let Some(error) = self.error.take() {
                return Err(error);
            }
            let Some(mut parsed) = pieces.next() else {
                break;
            };
            let lines_before = self.reader.lines.number();
            self.reader.lines.count_lines(parsed.lines);
            self.reader.repairs.absorb(parsed.repairs, lines_before);
            self.done += parsed.size;
            if let Some(line) = parsed.error.as_mut().and_then(|error| error.line.as_mut()) {
                *line += lines_before;
            }
            self.error = parsed.error;
            if !parsed.block.is_empty() {
                #[cfg(feature = "alphabet")]
                parsed.block.declare_alphabet(self.reader.alphabet());
                return Ok(Some(parsed.block));
            }
        }
        if self.reader.database.is_some() && Some(self.done) != self.total {
            let cause =
                "the BLAST database is damaged: it has not as many residues as the index says";
            return Err(self.reader.input().error(cause));
        }
        self.reader.warn();
        Ok(None)
    }
}

impl Iterator for Blocks {
    type Item = Result<Block>;

    fn next(&mut self) -> Option<Result<Block>> {
        if self.has_ended {
            return None;
        }
        let block = self.read().transpose();
        self.has_ended = !matches!(block, Some(Ok(_)));
        block
    }
}

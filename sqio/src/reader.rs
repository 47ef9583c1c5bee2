//! The reader: records, in whichever format, whole or in pieces.

use std::io::BufRead;
use std::{fmt, mem};

use easel_core::{Cause, Error, Input, Lines, Result, Text, comments, find_byte};
use easel_sq::{Block, Sq};

use crate::blast::Blast;
use crate::body::Body;
use crate::encoding::{Encoding, Meaning};
use crate::flatfile::Ending;
use crate::format::Syntax;
use crate::repairs::{Malformed, Repairs};
use crate::rows::Rows;
#[cfg(not(feature = "sse"))]
use crate::tidy::take;
#[cfg(feature = "sse")]
use crate::vectors::take;
use crate::{Format, HmmpgmdHeader, Options, embl, fasta, fastq, flatfile, genbank};

/// How many residues are held at a time when they are only counted.
pub(crate) const PIECE: usize = 64 << 10;

/// Where a record is in its file. The row of an alignment has only a length.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The line that it begins on, from 1.
    pub line: u64,
    /// The offset of its first byte.
    pub record_offset: u64,
    /// The offset of its first line of residues.
    pub data_offset: u64,
    /// How many of its residues have been read or passed over.
    pub length: u64,
}

/// Reads a sequence file from start to end, without seeking.
///
/// Gap characters are dropped. A `.` is a gap in nucleotides and in a file that is an alignment, and
/// otherwise a stop codon. Each kind of repair is [reported](easel_core::warnings) once, when the input
/// ends or the reader is dropped.
#[doc(alias("ESL_SQFILE", "SequenceFile"))]
pub struct Reader {
    pub(crate) lines: Lines,
    pub(crate) options: Options,
    pub(crate) syntax: Syntax,
    pub(crate) body: Body,
    pub(crate) repairs: Repairs,
    /// The alignments that the sequences come from, if they do; `lines` is then empty.
    pub(crate) rows: Option<Box<Rows>>,
    /// The letters of the current row.
    row: Vec<u8>,
    pub(crate) format: Format,
    pub(crate) hmmpgmd_header: Option<HmmpgmdHeader>,
    place: Place,
    /// The current record's name and qualities, while it is read in pieces.
    name: Text,
    quality: Vec<u8>,
    pub(crate) in_record: bool,
    has_warned: bool,
    /// The BLAST database that `lines` is the text of, if there is one.
    pub(crate) database: Option<Blast>,
    /// Whether the iterator has given an error, after which it gives nothing.
    has_failed: bool,
    #[cfg(feature = "alphabet")]
    pub(crate) alphabet: Option<easel_alphabet::Alphabet>,
}

impl Reader {
    /// A reader of `input` that begins at a record.
    pub(crate) fn resume(input: Input, format: Format, options: Options) -> Self {
        let encoding = Encoding::text(format.syntax().unwrap_or(Syntax::Fasta), &options);
        Self::with_encoding(input, format, options, encoding)
    }

    /// The same, with a ready-made encoding.
    pub(crate) fn with_encoding(
        input: Input,
        format: Format,
        options: Options,
        encoding: Encoding,
    ) -> Self {
        let syntax = format.syntax().unwrap_or(Syntax::Fasta);
        let terminators = match syntax {
            Syntax::Fasta if format == Format::Daemon => *b">/",
            Syntax::Fasta => *b">>",
            Syntax::Fastq => *b"++",
            Syntax::Embl | Syntax::Genbank => *b"//",
        };
        Self {
            lines: Lines::new(input),
            body: Body::new(encoding, terminators),
            options,
            syntax,
            repairs: Repairs::default(),
            rows: None,
            row: Vec::new(),
            format,
            hmmpgmd_header: None,
            place: Place::default(),
            name: Text::default(),
            quality: Vec::new(),
            in_record: false,
            has_warned: false,
            database: None,
            has_failed: false,
            #[cfg(feature = "alphabet")]
            alphabet: None,
        }
    }

    /// The format, as given or detected.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The counts at the top of an hmmpgmd file.
    pub fn hmmpgmd_header(&self) -> Option<&HmmpgmdHeader> {
        self.hmmpgmd_header.as_ref()
    }

    /// The input beneath, for its name, its size and how much of it has been read.
    pub fn input(&self) -> &Input {
        self.lines.input()
    }

    /// Where the latest record is.
    pub fn place(&self) -> Place {
        Place {
            length: self.body.length,
            ..self.place
        }
    }

    /// An error at the first line of the latest record.
    pub fn error(&self, cause: impl Into<Cause>) -> Error {
        let error = self.input().error(cause);
        if self.place.line > 0 {
            error.at_line(self.place.line)
        } else {
            error
        }
    }

    /// What has been repaired, skipped or doubted so far: one message for each kind.
    pub fn warnings(&self) -> Vec<String> {
        let warnings = self.repairs.warnings(self.input().name());
        warnings.iter().map(Error::to_string).collect()
    }

    /// Reads the next record into `sq`, reusing its buffers. Returns `false` at the end of input.
    ///
    /// # Errors
    /// If reading fails, a record is malformed, or a letter is not in the alphabet. The error gives
    /// the line and the record.
    #[doc(alias("esl_sqio_Read", "readinto"))]
    pub fn read(&mut self, sq: &mut Sq) -> Result<bool> {
        if self.take_tidy_record(sq) {
            return Ok(true);
        }
        while self.begin_record(sq)? {
            match self.continue_record(&mut sq.residues, usize::MAX, &mut sq.quality) {
                Ok(()) => return Ok(true),
                Err(error) => self.recover(error, &sq.name)?,
            }
        }
        Ok(false)
    }

    /// Reads all the records that are left.
    ///
    /// # Errors
    /// Those of [`Self::read`].
    pub fn read_all(&mut self) -> Result<Vec<Sq>> {
        let mut all = Vec::new();
        let mut sq = Sq::default();
        while self.read(&mut sq)? {
            all.push(mem::take(&mut sq));
        }
        Ok(all)
    }

    /// Refills `block` with whole records, until it has `residues` residues or more. Names are held to a few
    /// times that budget. Returns `false` if there were none left.
    ///
    /// # Errors
    /// Those of [`Self::read`].
    #[doc(alias = "esl_sqio_ReadBlock")]
    pub fn read_block(&mut self, block: &mut Block, residues: usize) -> Result<bool> {
        let mut sq = Sq::default();
        block.clear();
        while self.read(&mut sq)? {
            block.push(sq.view());
            if block.all_residues().len() >= residues || block.bytes() / 8 >= residues {
                break;
            }
        }
        #[cfg(feature = "alphabet")]
        block.declare_alphabet(self.alphabet());
        Ok(!block.is_empty())
    }

    /// Like [`Self::read`], but the residues are only checked and counted: [`Self::place`] has their number.
    ///
    /// # Errors
    /// Those of [`Self::read`].
    #[doc(alias = "esl_sqio_ReadInfo")]
    pub fn read_info(&mut self, sq: &mut Sq) -> Result<bool> {
        while self.read_header(sq)? {
            let faults = self.faults();
            self.pass_residues(&mut sq.residues)?;
            if self.faults() == faults {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Reads the next record up to its residues, which [`Self::read_residues`] then gives in pieces.
    ///
    /// # Errors
    /// Those of [`Self::read`].
    pub fn read_header(&mut self, sq: &mut Sq) -> Result<bool> {
        let found = self.begin_record(sq)?;
        self.name.set(&sq.name);
        Ok(found)
    }

    /// [`Self::read_header`], then [`Self::read_residues`] into `sq`: quicker than the two, if `limit` is generous.
    ///
    /// # Errors
    /// Those of [`Self::read`].
    pub fn read_start(&mut self, sq: &mut Sq, limit: usize) -> Result<bool> {
        if self.input().buffered().len() < limit && self.take_tidy_record(sq) {
            return Ok(true);
        }
        while self.read_header(sq)? {
            let faults = self.faults();
            self.read_residues(&mut sq.residues, limit)?;
            if self.faults() == faults {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Appends the record's next `limit` residues to `out`, and returns their number: fewer only at its end.
    ///
    /// # Errors
    /// Those of [`Self::read`].
    pub fn read_residues(&mut self, out: &mut Vec<u8>, limit: usize) -> Result<usize> {
        let before = out.len();
        let length = self.body.length;
        if self.in_record {
            let mut quality = mem::take(&mut self.quality);
            if let Err(error) = self.continue_record(out, limit, &mut quality) {
                self.body.length = length + (out.len() - before) as u64;
                self.recover(error, &self.name.clone())?;
            }
            self.quality = quality;
        }
        Ok(out.len() - before)
    }

    /// How many bad records have been skipped.
    pub(crate) fn faults(&self) -> u64 {
        self.repairs.skipped.tally.count
    }

    /// Reads to the end of the current record, through `scratch`, which is left empty.
    pub(crate) fn pass_residues(&mut self, scratch: &mut Vec<u8>) -> Result<()> {
        while self.in_record {
            self.read_residues(scratch, PIECE)?;
            scratch.clear();
        }
        Ok(())
    }

    /// Goes on with another input, which begins within a record, after `position` of its residues.
    #[cfg(feature = "ssi")]
    pub(crate) fn enter_residues(&mut self, input: Input, position: u64, begins_line: bool) {
        self.lines = Lines::new(input);
        self.in_record = true;
        self.body.enter(position, begins_line);
    }

    /// Tries the short cut. If that declines, nothing has been consumed.
    #[inline]
    fn take_tidy_record(&mut self, sq: &mut Sq) -> bool {
        if self.in_record
            || self.body.layout.is_some()
            || !matches!(self.format, Format::Fasta | Format::Fastq | Format::Ncbi)
        {
            return false;
        }
        let line = self.lines.number() + 1;
        let encoding = &self.body.encoding;
        let input = self.lines.rest();
        sq.clear();
        let Some(taken) = take(input.buffered(), self.format == Format::Fastq, sq) else {
            return false;
        };
        if comments::is_a3m_annotation(&sq.name) {
            return false;
        }
        if !encoding.convert(&mut sq.residues) {
            return false;
        }
        let record_offset = input.offset();
        self.place = Place {
            line,
            record_offset,
            data_offset: record_offset + taken.header_bytes as u64,
            length: 0,
        };
        self.body.length = sq.len() as u64;
        input.consume(taken.bytes);
        self.lines.count_lines(taken.lines);
        #[cfg(feature = "alphabet")]
        sq.declare_alphabet(self.alphabet());
        true
    }

    #[inline]
    fn begin_record(&mut self, sq: &mut Sq) -> Result<bool> {
        sq.clear();
        self.pass_residues(&mut sq.residues)?;
        self.in_record = loop {
            match self.parse_header(sq) {
                Ok(found) => break found,
                Err(error) => self.recover(error, &sq.name)?,
            }
            sq.clear();
        };
        if !self.in_record {
            self.warn();
        }
        #[cfg(feature = "alphabet")]
        sq.declare_alphabet(self.alphabet());
        Ok(self.in_record)
    }

    #[inline]
    fn parse_header(&mut self, sq: &mut Sq) -> Result<bool> {
        if let Some(rows) = &mut self.rows {
            let meanings = &self.body.encoding.meanings;
            let found = rows.read(sq, |letter| {
                meanings[usize::from(letter)] == Meaning::Ignored
            })?;
            mem::swap(&mut self.row, &mut sq.residues);
            sq.residues.clear();
            self.body.begin(0);
            return Ok(found);
        }
        while self.find_record()? {
            let line = self.lines.number();
            let mut record_offset = self.lines.offset();
            let lines = &mut self.lines;
            let mut ending = Ending::Residues;
            match self.syntax {
                Syntax::Fasta => record_offset = fasta::read_header(lines, b'>', sq)?,
                Syntax::Fastq => record_offset = fasta::read_header(lines, b'@', sq)?,
                Syntax::Embl => ending = embl::read_header(lines, sq)?,
                Syntax::Genbank => ending = genbank::read_header(lines, sq, &mut self.repairs)?,
            }
            if ending == Ending::NoSequence {
                self.repairs.without_sequence.add(line, &sq.name);
            } else if self.format == Format::Fasta && comments::is_a3m_annotation(&sq.name) {
                self.repairs.annotation.add(line, &sq.name);
                self.skip_to_next_record()?;
            } else {
                let data_offset = self.lines.next_offset();
                self.place = Place {
                    line,
                    record_offset,
                    data_offset,
                    length: 0,
                };
                self.body.begin(data_offset);
                return Ok(true);
            }
            sq.clear();
        }
        Ok(false)
    }

    /// Moves to the next line that is no comment or banner. Returns `false` at the end of input.
    #[inline]
    fn find_record(&mut self) -> Result<bool> {
        while self.lines.advance_to_data()? {
            match self.syntax {
                Syntax::Embl if embl::is_banner(self.lines.line()) => {}
                // Another release file was joined to this one.
                Syntax::Genbank if self.lines.line().ends_with(genbank::RELEASE_TITLE) => {
                    genbank::skip_preamble(&mut self.lines)?;
                }
                _ => return Ok(true),
            }
        }
        Ok(false)
    }

    /// Reads up to `limit` residues, and what follows them if they are the last.
    #[inline]
    fn continue_record(
        &mut self,
        out: &mut Vec<u8>,
        limit: usize,
        quality: &mut Vec<u8>,
    ) -> Result<()> {
        if self.rows.is_some() {
            return self.continue_row(out, limit);
        }
        if !self
            .body
            .read(&mut self.lines, out, limit, &mut self.repairs)?
        {
            return Ok(());
        }
        self.in_record = false;
        let lines = &mut self.lines;
        match self.syntax {
            Syntax::Fasta
                if self.format == Format::Daemon && lines.rest().peek(1)?.starts_with(b"/") =>
            {
                flatfile::read_terminator(lines)
            }
            Syntax::Fasta => Ok(()),
            Syntax::Fastq => fastq::read_quality(lines, self.body.length, quality),
            Syntax::Embl | Syntax::Genbank => flatfile::read_terminator(lines),
        }
    }

    fn continue_row(&mut self, out: &mut Vec<u8>, limit: usize) -> Result<()> {
        let rest = &self.row[self.body.length as usize..];
        let encoding = &self.body.encoding;
        let count = rest.len().min(limit);
        let are_plain = find_byte(&rest[..count], |byte| !byte.is_ascii_alphabetic()).is_none();
        let awkward = if are_plain && encoding.converter.is_none() {
            out.extend_from_slice(&rest[..count]);
            &[]
        } else {
            &rest[..count]
        };
        for (index, &letter) in awkward.iter().enumerate() {
            out.push(match encoding.meanings[usize::from(letter)] {
                Meaning::Residue(stored) => stored,
                _ if encoding.alphabet.is_none() => letter,
                _ => {
                    let place = format!("at residue {}", self.body.length + index as u64 + 1);
                    return Err(self.error(Malformed(encoding.objection_to(&[letter], &place))));
                }
            });
        }
        self.in_record = count < rest.len();
        self.body.length += count as u64;
        Ok(())
    }

    /// Moves on to the next record if `error` is of a kind to skip, and otherwise returns it.
    #[cold]
    fn recover(&mut self, mut error: Error, name: &[u8]) -> Result<()> {
        Malformed::name_record(&mut error, name);
        self.in_record = false;
        if !error.cause.is::<Malformed>() {
            return Err(error);
        }
        if !self.options.skip_bad_records {
            return Err(error.mended_by("skip_bad_records"));
        }
        self.repairs
            .skipped
            .add(error.line.unwrap_or(1), &error.cause);
        self.skip_to_next_record()
    }

    fn skip_to_next_record(&mut self) -> Result<()> {
        let first_line = match self.syntax {
            Syntax::Fasta => b">",
            Syntax::Fastq => return fastq::find_next_record(&mut self.lines),
            Syntax::Embl => embl::FIRST_LINE,
            Syntax::Genbank => genbank::FIRST_LINE,
        };
        while self.lines.advance()? && !self.lines.line().starts_with(first_line) {}
        self.lines.unread();
        Ok(())
    }

    pub(crate) fn warn(&mut self) {
        if !mem::replace(&mut self.has_warned, true) && !self.options.quiet {
            for warning in self.repairs.warnings(self.input().name()) {
                easel_core::warnings::report(warning);
            }
        }
    }
}

/// Gives each record in a new [`Sq`], and ends after an error. [`Reader::read`] is quicker,
/// since it reuses one.
impl Iterator for Reader {
    type Item = Result<Sq>;

    fn next(&mut self) -> Option<Result<Sq>> {
        if self.has_failed {
            return None;
        }
        let mut sq = Sq::default();
        let found = self.read(&mut sq);
        self.has_failed = found.is_err();
        found.map(|found| found.then_some(sq)).transpose()
    }
}

impl Drop for Reader {
    fn drop(&mut self) {
        self.warn();
    }
}

impl fmt::Debug for Reader {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Reader")
            .field("input", self.input())
            .field("format", &self.format)
            .finish()
    }
}

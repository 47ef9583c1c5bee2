//! Making a reader: its format, and what comes before its first record.

use std::io;
use std::path::Path;

use easel_core::{Input, Result};

use crate::blast::Blast;
use crate::dots::{self, Evidence};
use crate::format::Syntax;
use crate::rows::Rows;
use crate::{Format, HmmpgmdHeader, Options, Reader, detect, embl, genbank};

impl Options {
    /// Opens a file, a pipe, `-` for standard input or, with the feature `blastdb`, a BLAST database.
    ///
    /// # Errors
    /// If it cannot be opened, is empty, or is not a sequence file. The error says what it looks like instead.
    pub fn open(&self, path: impl AsRef<Path>) -> Result<Reader> {
        let path = path.as_ref();
        let Some(blast) = Blast::find(path, self.format == Some(Format::Ncbi))? else {
            return self.reader(Input::open(path)?);
        };
        let mut options = self.clone();
        options.format = Some(Format::Ncbi);
        let mut reader = Reader::with_options(blast.input(), options)?;
        reader.database = Some(blast);
        Ok(reader)
    }

    /// Reads `input`.
    ///
    /// # Errors
    /// If it is empty, or not a sequence file.
    pub fn reader(&self, input: Input) -> Result<Reader> {
        Reader::with_options(input, self.clone())
    }
}

impl Reader {
    /// Opens a file, a pipe, or `-` for standard input, with the default [`Options`].
    ///
    /// # Errors
    /// If it cannot be opened, is empty, or is not a sequence file. The error says what it looks
    /// like instead.
    #[doc(alias = "esl_sqfile_Open")]
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Options::default().open(path)
    }

    /// Reads `input` with the default [`Options`].
    ///
    /// # Errors
    /// If it is empty, or not a sequence file.
    pub fn new(input: Input) -> Result<Self> {
        Options::default().reader(input)
    }

    fn with_options(mut input: Input, options: Options) -> Result<Self> {
        let detected = match options.format {
            Some(format) if detect::is_empty(&mut input, format)? => None,
            Some(format) => Some(format),
            None => detect::format(&mut input)?,
        };
        let is_empty = detected.is_none();
        if is_empty && !options.allow_empty {
            return Err(input
                .error("the file is empty: it has no sequences")
                .mended_by("allow_empty"));
        }
        let format = detected.or(options.format).unwrap_or(Format::Fasta);
        if format.is_alignment() && !is_empty {
            let mut reader = Self::resume(Input::raw(io::empty(), input.name()), format, options);
            reader.rows = Some(Box::new(Rows::new(input, format)?));
            return Ok(reader);
        }
        let mut reader = Self::resume(input, format, options);
        if !is_empty {
            reader.read_preamble()?;
        }
        Ok(reader)
    }

    /// Reads what comes before the first record, and looks at the records ahead.
    fn read_preamble(&mut self) -> Result<()> {
        match self.format {
            Format::Hmmpgmd => {
                self.lines.advance_to_text()?;
                if !self.lines.line().starts_with(b"#") {
                    return Err(self
                        .lines
                        .error("expected '#' and the counts that begin an hmmpgmd file"));
                }
                self.hmmpgmd_header = HmmpgmdHeader::parse(self.lines.line());
            }
            Format::Genbank | Format::Ddbj => genbank::skip_preamble(&mut self.lines)?,
            // If the format was named, no look ahead has shown that there is a record to skip to.
            Format::Fasta | Format::Embl if self.options.format.is_none() => self.skip_banner()?,
            _ => {}
        }
        let ahead = self.lines.rest().peek(dots::LOOK)?;
        let is_all = ahead.len() < dots::LOOK;
        let head = &ahead[..ahead.len().min(dots::LOOK)];
        self.body.dots = match self.syntax {
            Syntax::Fasta => Evidence::of_fasta(head, is_all),
            Syntax::Embl | Syntax::Genbank => Evidence::of_flat_file(head),
            Syntax::Fastq => Evidence::default(),
        };
        Ok(())
    }

    fn skip_banner(&mut self) -> Result<()> {
        let is_embl = self.syntax == Syntax::Embl;
        let beginning = if is_embl { embl::FIRST_LINE } else { b">" };
        while self.lines.advance_to_data()? {
            let line = self.lines.line();
            if line.trim_ascii_start().starts_with(beginning) {
                break;
            }
            if !(is_embl && embl::is_banner(line)) {
                self.repairs.banner.add(1, self.lines.number());
            }
        }
        self.lines.unread();
        Ok(())
    }
}

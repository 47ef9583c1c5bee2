//! One reader for every format.

use crate::detect::Detected;
use crate::phylip::{self, FirstRead, Names};
use crate::symbols::{Symbols, check_cells};
use crate::{Format, clustal, detect, fasta, msf, nexus, psiblast, selex, stockholm};
use easel_alphabet::Alphabet;
use easel_core::{Cause, Error, Input, Lines, Result};
use easel_msa::Msa;
use std::borrow::BorrowMut;
use std::path::Path;

/// Reads the first alignment of a file as codes of `alphabet`, or with `None` of the one that it
/// seems to be in.
///
/// # Errors
/// If the file cannot be read or is malformed, or a letter is not in the alphabet.
pub fn read_digital(path: impl AsRef<Path>, alphabet: Option<&Alphabet>) -> Result<Msa> {
    let mut reader = Reader::open(path)?;
    let alphabet = match alphabet {
        Some(alphabet) => alphabet.clone(),
        None => reader.guess_alphabet()?,
    };
    reader.set_alphabet(&alphabet);
    let mut msa = Msa::default();
    reader.read(&mut msa)?;
    Ok(msa)
}

/// Reads the first alignment of a file as letters.
///
/// # Errors
/// If the file cannot be read or is malformed.
pub fn read_text(path: impl AsRef<Path>) -> Result<Msa> {
    let mut msa = Msa::default();
    Reader::open(path)?.read(&mut msa)?;
    Ok(msa)
}

/// Where an alignment is in its file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The line that it begins on, from 1.
    pub line: u64,
    /// The offset of its first byte.
    pub record_offset: u64,
}

/// Reads the alignments of a file, as letters until it is given an alphabet.
///
/// `for msa in reader` gives each as a `Result<Msa>`; so does `for msa in &mut reader`.
#[doc(alias("ESL_MSAFILE", "MSAFile"))]
#[derive(Debug)]
pub struct Reader {
    lines: Lines,
    format: Format,
    names: Names,
    /// It spares reading that alignment again, unless codes are wanted.
    first: Option<FirstRead>,
    symbols: Symbols,
    offset: u64,
    line: u64,
    count: usize,
    place: Place,
    cell_limit: usize,
}

impl Reader {
    /// Opens a file, a pipe or `-`, and detects its format.
    ///
    /// # Errors
    /// If it cannot be opened, or is not an alignment. The error says what it looks like instead.
    #[doc(alias = "esl_msafile_Open")]
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::new(Input::open(path)?)
    }

    /// Reads an input, and detects its format.
    ///
    /// # Errors
    /// If it is not an alignment.
    #[doc(alias = "esl_msafile_OpenMem")]
    pub fn new(input: Input) -> Result<Self> {
        Self::with_format(input, None)
    }

    /// Reads an input in the given format, or detects it if none is given.
    ///
    /// # Errors
    /// If the format is to be detected, and it is not an alignment.
    pub fn with_format(mut input: Input, format: Option<Format>) -> Result<Self> {
        let found = match format {
            Some(format) => Some(Detected::only(format)),
            None => detect::format(&mut input)?,
        };
        let Detected {
            format,
            names,
            first,
        } = found.ok_or_else(|| input.unexpected("an alignment"))?;
        let symbols = Symbols::new(format, None);
        Ok(Reader {
            lines: Lines::new(input),
            format,
            names,
            first,
            symbols,
            offset: 0,
            line: 1,
            count: 0,
            place: Place::default(),
            cell_limit: usize::MAX,
        })
    }

    /// The format that is being read.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The alphabet whose codes are being read, if any.
    pub fn alphabet(&self) -> Option<&Alphabet> {
        self.symbols.alphabet()
    }

    /// From now on, gives rows as codes of this alphabet.
    #[doc(alias = "esl_msafile_SetDigital")]
    pub fn set_alphabet(&mut self, alphabet: &Alphabet) {
        self.first = None;
        self.symbols = Symbols::new(self.format, Some(alphabet));
    }

    /// [`Self::set_alphabet`], for chaining.
    ///
    /// # Errors
    /// None at present. The sequence reader's method of this name can fail, and this has its shape.
    pub fn digital(mut self, alphabet: &Alphabet) -> Result<Self> {
        self.set_alphabet(alphabet);
        Ok(self)
    }

    /// Refuses any alignment whose rows times columns exceed `cells`. A cell takes a byte.
    ///
    /// A2M, A3M, MSF and SELEX leave padding out, so a small file can stand for a huge alignment. They are
    /// measured before they are padded. Set a limit when the files come from strangers.
    pub fn set_cell_limit(&mut self, cells: usize) {
        self.cell_limit = cells;
    }

    /// The alphabet that the coming rows seem to be in, for [`Self::set_alphabet`]. It only looks ahead, so it
    /// works on a pipe.
    ///
    /// # Errors
    /// If there are too few letters to tell, or the alignment is malformed.
    #[doc(alias = "esl_msafile_GuessAlphabet")]
    pub fn guess_alphabet(&mut self) -> Result<Alphabet> {
        let kind = detect::alphabet(self.lines.rest(), self.format, self.names)?;
        let Some(alphabet) = kind.and_then(Alphabet::standard) else {
            self.read(&mut Msa::default())?; // Damage is the likelier cause, and the more useful message.
            return Err(self
                .input()
                .error("cannot tell the alphabet: it has to be named")
                .mended_by("alphabet"));
        };
        Ok(alphabet)
    }

    /// Reads the next alignment into `msa`. Returns `false` at the end of input.
    ///
    /// # Errors
    /// If the alignment is malformed, has a letter that the alphabet lacks or is over the
    /// [limit](Self::set_cell_limit), or if the file has no alignment at all.
    #[doc(alias = "esl_msafile_Read")]
    pub fn read(&mut self, msa: &mut Msa) -> Result<bool> {
        *msa = Msa::default();
        msa.alphabet = self.alphabet().cloned();
        self.offset = self.lines.next_offset();
        self.line = self.lines.number() + 1;
        let lines = &mut self.lines;
        let symbols = &self.symbols;
        let found = match self.format {
            Format::Stockholm | Format::Pfam => stockholm::read(lines, symbols, msa)?,
            Format::Afa => fasta::read_aligned(lines, symbols, msa)?,
            Format::A2m | Format::A3m => {
                fasta::read_unpadded(lines, symbols, self.cell_limit, msa)?
            }
            Format::Clustal | Format::ClustalLike => clustal::read(lines, symbols, msa)?,
            Format::Phylip | Format::PhylipSequential => match self.first.take() {
                Some(first) => {
                    *msa = first.msa;
                    *lines = first.later_lines;
                    true
                }
                None => phylip::read(lines, symbols, self.format, self.names, msa)?,
            },
            Format::Msf => msf::read(lines, symbols, self.cell_limit, msa)?,
            Format::Nexus => nexus::read(lines, symbols, msa)?,
            Format::PsiBlast => psiblast::read(lines, symbols, msa)?,
            Format::Selex => selex::read(lines, symbols, self.cell_limit, msa)?,
        };
        self.count += usize::from(found);
        if self.count == 0 {
            return Err(self.error("the file is empty, but an alignment was expected"));
        }
        if found {
            self.place = Place {
                line: self.line,
                record_offset: self.offset,
            };
            check_cells(msa.rows.len(), msa.width(), self.cell_limit)
                .map_err(|cause| self.error(cause))?;
        }
        Ok(found)
    }

    /// Reads all the alignments that are left.
    ///
    /// # Errors
    /// Those of [`Self::read`].
    pub fn read_all(&mut self) -> Result<Vec<Msa>> {
        self.into_iter().collect()
    }

    /// Whether the input has nothing after what has been read, not even a blank line.
    ///
    /// # Errors
    /// If the input cannot be read.
    pub fn is_at_end(&mut self) -> Result<bool> {
        Ok(self.lines.rest().peek(1)?.is_empty())
    }

    /// Where the latest alignment is. Before the first, its line is 0.
    pub fn place(&self) -> Place {
        self.place
    }

    /// How many alignments have been read.
    pub fn count(&self) -> usize {
        self.count
    }

    /// Where the last call of [`Self::read`] began, in bytes: the offset that an index records.
    pub fn offset(&self) -> u64 {
        self.offset
    }

    /// The line on which it began, from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// The input beneath.
    pub fn input(&self) -> &Input {
        self.lines.input()
    }

    /// An error at the first line of the latest alignment.
    pub fn error(&self, cause: impl Into<Cause>) -> Error {
        let error = self.input().error(cause);
        if self.place.line > 0 {
            error.at_line(self.place.line)
        } else {
            error
        }
    }
}

/// The alignments of a [`Reader`], owned or borrowed. It ends after an error.
///
/// The reader is not itself the iterator, because [`Iterator::count`] would hide [`Reader::count`].
#[derive(Debug)]
pub struct Alignments<R = Reader> {
    reader: R,
    has_failed: bool,
}

impl<R: BorrowMut<Reader>> Iterator for Alignments<R> {
    type Item = Result<Msa>;

    fn next(&mut self) -> Option<Result<Msa>> {
        if self.has_failed {
            return None;
        }
        let mut msa = Msa::default();
        let found = self.reader.borrow_mut().read(&mut msa);
        self.has_failed = found.is_err();
        found.map(|found| found.then_some(msa)).transpose()
    }
}

impl IntoIterator for Reader {
    type Item = Result<Msa>;
    type IntoIter = Alignments<Self>;

    fn into_iter(self) -> Self::IntoIter {
        Alignments {
            reader: self,
            has_failed: false,
        }
    }
}

impl IntoIterator for &mut Reader {
    type Item = Result<Msa>;
    type IntoIter = Alignments<Self>;

    fn into_iter(self) -> Self::IntoIter {
        Alignments {
            reader: self,
            has_failed: false,
        }
    }
}

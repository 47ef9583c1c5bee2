//! One reader for every format.

use std::path::Path;

use easel_alphabet::{Alphabet, Kind};
use easel_core::{Cause, Error, Input, Lines, Result, Text};
use easel_hmm::{Cutoff, Hmm};

use crate::calibrate::calibrate;
use crate::census::indexed_count;
use crate::{Format, binary, text, trusted_models};

/// What a profile says of itself, without its probabilities.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// Its name.
    pub name: Text,
    /// Its accession, or empty.
    pub accession: Text,
    /// The residues that it emits.
    pub alphabet: Kind,
    /// Its curated thresholds, in the order of [`easel_hmm::CutoffKind::ALL`].
    pub cutoffs: [Option<Cutoff>; 3],
    /// Where it begins in the input.
    pub offset: u64,
    /// The line on which it begins; 0 in a binary file.
    pub line: u64,
}

/// Reads profiles one at a time. They may differ in format, but not in alphabet.
///
/// As an iterator it ends after its first error.
#[derive(Debug)]
#[doc(alias = "P7_HMMFILE", alias = "HMMFile")]
pub struct Reader {
    lines: Lines,
    format: Format,
    /// Where the latest profile began.
    offset: u64,
    /// The line there; 0 in a binary file.
    line: u64,
    alphabet: Option<Alphabet>,
    /// How many profiles have been read.
    count: u64,
    /// How many the index of a pressed file promises.
    promised: Option<u64>,
    failed: bool,
}

impl Reader {
    /// Opens a profile file, or in its place the pressed copy, if that [can be trusted](trusted_models).
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        Self::new(Input::open(
            trusted_models(path).as_deref().unwrap_or(path),
        )?)
    }

    /// Reads `input`, which must begin with a profile.
    pub fn new(input: Input) -> Result<Self> {
        let promised = indexed_count(input.name());
        Ok(Self {
            promised,
            ..Self::of_part(input)?
        })
    }

    /// Like [`Self::new`], for a part of a file, which need not have all the profiles of that file's index.
    pub fn of_part(input: Input) -> Result<Self> {
        let mut reader = Self {
            lines: Lines::new(input),
            format: Format::default(),
            offset: 0,
            line: 0,
            alphabet: None,
            count: 0,
            promised: None,
            failed: false,
        };
        if !reader.find_next()? {
            return Err(reader.lines.rest().unexpected("a profile"));
        }
        Ok(reader)
    }

    /// Changes nothing: every reader gives a profile as it was written.
    #[must_use]
    #[deprecated(note = "a reader no longer adds a composition")]
    pub fn as_written(self) -> Self {
        self
    }

    /// The input that is being read.
    pub fn input(&self) -> &Input {
        self.lines.input()
    }

    /// The format of the latest profile, or at first of the first.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The alphabet of the profiles: the one that was set, or else the first's, once that is read.
    pub fn alphabet(&self) -> Option<&Alphabet> {
        self.alphabet.as_ref()
    }

    /// Makes it an error for a profile to be of any other alphabet. Profiles say what they are, so
    /// nothing is converted.
    pub fn set_alphabet(&mut self, alphabet: &Alphabet) {
        self.alphabet = Some(alphabet.clone());
    }

    /// Reads all the profiles that are left.
    pub fn read_all(&mut self) -> Result<Vec<Hmm>> {
        self.collect()
    }

    /// Reads the next profile into `hmm`. Returns `false` at the end of input.
    ///
    /// It is an error if the profile is damaged or cut short, or if a pressed file ends before it
    /// has given all the profiles of its index.
    pub fn read(&mut self, hmm: &mut Hmm) -> Result<bool> {
        if !self.find_next()? {
            self.check_count()?;
            return Ok(false);
        }
        match self.format {
            Format::Binary(version) => binary::read(self.lines.rest(), version, hmm)?,
            Format::Text(version) => text::read(&mut self.lines, version, hmm)?,
            Format::Hmmer2 => text::hmmer2::read(&mut self.lines, hmm)?,
        }
        hmm.validate().map_err(|error| self.locate(error))?;
        self.admit(hmm)?;
        if self.format == Format::Hmmer2 {
            calibrate(hmm).map_err(|error| self.locate(error))?;
        }
        Ok(true)
    }

    /// Passes over the next profile, without parsing its probabilities. `None` at the end of input.
    pub fn skim(&mut self) -> Result<Option<Summary>> {
        if !self.find_next()? {
            self.check_count()?;
            return Ok(None);
        }
        let mut hmm = Hmm::default();
        match self.format {
            Format::Binary(version) => binary::skim(self.lines.rest(), version, &mut hmm)?,
            _ => text::skim(&mut self.lines, self.format, &mut hmm)?,
        }
        self.admit(&hmm)?;
        Ok(Some(Summary {
            name: hmm.name,
            accession: hmm.accession,
            alphabet: hmm.alphabet.kind(),
            cutoffs: hmm.cutoffs,
            offset: self.offset,
            line: self.line,
        }))
    }

    /// The offset at which the latest profile began, and its line, which is 0 in a binary file.
    pub fn place(&self) -> (u64, u64) {
        (self.offset, self.line)
    }

    /// An error at the place where the latest profile began.
    pub fn error(&self, cause: impl Into<Cause>) -> Error {
        self.locate(Error::new(cause))
    }

    /// Gives `error` the place where the latest profile began.
    pub fn locate(&self, error: Error) -> Error {
        let error = error.in_file(self.input().name());
        if self.line > 0 {
            error.at_line(self.line)
        } else {
            error
        }
    }

    /// Moves to just before the next profile, and tells its format.
    fn find_next(&mut self) -> Result<bool> {
        let input = self.lines.rest();
        if let Some(version) = binary::version(input)? {
            self.format = Format::Binary(version);
            self.offset = input.offset();
            self.line = 0;
            return Ok(true);
        }
        if matches!(self.format, Format::Binary(_)) && !input.buffered().is_empty() {
            return Err(input.error(format!(
                "no profile begins at byte {}, where one should",
                input.offset()
            )));
        }
        let blank_or_comment = |line: &[u8]| line.is_empty() || is_comment(line);
        while self.lines.advance()? {
            if blank_or_comment(self.lines.line()) {
                continue;
            }
            let format =
                text::format(self.lines.line()).map_err(|error| self.lines.error(error.cause))?;
            if format.is_none() && self.count > 0 {
                return Err(self
                    .lines
                    .error("expected another profile, beginning with HMMER3/f or the like"));
            }
            self.offset = self.lines.offset();
            self.line = self.lines.number();
            self.lines.unread();
            self.format = format.unwrap_or_default();
            return Ok(format.is_some());
        }
        Ok(false)
    }

    /// Counts a profile, if it is of the right alphabet.
    fn admit(&mut self, hmm: &Hmm) -> Result<()> {
        let expected = self
            .alphabet
            .get_or_insert_with(|| hmm.alphabet.clone())
            .kind();
        let found = hmm.alphabet.kind();
        if found != expected {
            let reason = if self.count > 0 {
                "those before it are"
            } else {
                "it was expected to be"
            };
            return Err(self.error(format!(
                "profile {} is {found}, but {reason} {expected}",
                hmm.name
            )));
        }
        self.count += 1;
        Ok(())
    }

    /// Whether the file has an index that lists more than so many profiles.
    pub(crate) fn expects_more_than(&self, count: u64) -> bool {
        self.promised.is_some_and(|promised| count < promised)
    }

    fn check_count(&self) -> Result<()> {
        match self.promised {
            Some(promised) if self.count < promised => Err(self.input().error(format!(
                "the file ends after {} of the {promised} profiles in its index: it was cut short, so copy or press it again",
                self.count
            ))),
            _ => Ok(()),
        }
    }
}

/// The first line of an alignment is no comment, so that an error can say what the file is.
fn is_comment(line: &[u8]) -> bool {
    line.trim_ascii_start().starts_with(b"#") && !line.starts_with(b"# STOCKHOLM")
}

impl Iterator for Reader {
    type Item = Result<Hmm>;

    fn next(&mut self) -> Option<Result<Hmm>> {
        if self.failed {
            return None;
        }
        let mut hmm = Hmm::default();
        let found = self.read(&mut hmm);
        self.failed = found.is_err();
        found.map(|found| found.then_some(hmm)).transpose()
    }
}

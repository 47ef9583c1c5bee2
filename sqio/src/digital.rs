//! Digital residues, and guessing their alphabet.

use std::io::Cursor;
use std::path::Path;

use easel_alphabet::{Alphabet, Kind, LetterCounts, reverse_complement_text};
use easel_core::{Input, Result};
use easel_sq::Sq;

use crate::blast::Blast;
use crate::encoding::Encoding;
use crate::{Reader, Windows};

/// A guess looks at this many letters, if the file has them.
const ENOUGH_LETTERS: u64 = 20_000;
const FIRST_LOOK: usize = 32 << 10;
const FURTHEST_LOOK: usize = 8 << 20;

/// Reads all the sequences of a file as codes of `alphabet`, or with `None` of the one that they
/// seem to be in. Each remembers it.
///
/// # Errors
/// If the file cannot be read or is malformed, or a letter is not in the alphabet.
pub fn read_digital(path: impl AsRef<Path>, alphabet: Option<&Alphabet>) -> Result<Vec<Sq>> {
    let mut reader = Reader::open(path)?;
    let alphabet = match alphabet {
        Some(alphabet) => alphabet.clone(),
        None => reader.guess_alphabet()?,
    };
    reader.digital(&alphabet)?.read_all()
}

impl Reader {
    /// The alphabet whose codes are being read; `None` while letters are.
    #[inline]
    pub fn alphabet(&self) -> Option<&Alphabet> {
        self.alphabet.as_ref()
    }

    /// Has residues read as the codes of `alphabet` from here on. Call it between records.
    ///
    /// If the alphabet is amino and the coming sequences look like nucleotides, that is one of the warnings.
    ///
    /// # Errors
    /// If looking ahead fails.
    #[doc(alias = "esl_sqfile_SetDigital")]
    pub fn set_alphabet(&mut self, alphabet: &Alphabet) -> Result<()> {
        if alphabet.kind() == Kind::Amino {
            self.repairs.doubt = match self.sample()?.guess() {
                Some(Kind::Dna) => {
                    Some("the sequences look like DNA, but are being read as protein")
                }
                Some(Kind::Rna) => {
                    Some("the sequences look like RNA, but are being read as protein")
                }
                _ => None,
            };
        }
        let mut encoding =
            Encoding::new(self.syntax, &self.options, |letter| alphabet.code(letter));
        encoding.alphabet = Some((alphabet.kind().name(), alphabet.kind().is_nucleic()));
        self.body.encoding = encoding;
        self.alphabet = Some(alphabet.clone());
        Ok(())
    }

    /// [`Self::set_alphabet`], for chaining.
    ///
    /// # Errors
    /// If looking ahead fails.
    #[doc(alias = "esl_sqfile_OpenDigital")]
    pub fn digital(mut self, alphabet: &Alphabet) -> Result<Self> {
        self.set_alphabet(alphabet)?;
        Ok(self)
    }

    /// The alphabet that the coming sequences seem to be in. It consumes nothing, so it works on a pipe.
    ///
    /// # Errors
    /// If there are too few letters to tell.
    #[doc(alias = "esl_sqfile_GuessAlphabet")]
    pub fn guess_alphabet(&mut self) -> Result<Alphabet> {
        match self.database.as_ref().map(Blast::is_nucleic) {
            Some(true) => return Ok(Alphabet::dna()),
            Some(false) => return Ok(Alphabet::amino()),
            None => {}
        }
        let guess = self.sample()?.best_guess().and_then(Alphabet::standard);
        guess.ok_or_else(|| {
            self.input()
                .error("cannot tell the alphabet of the sequences: it has to be named")
                .mended_by("alphabet")
        })
    }

    /// Counts the letters of the coming records. Their faults are left for the reading itself to report.
    fn sample(&mut self) -> Result<LetterCounts> {
        if let Some(rows) = &mut self.rows {
            let mut counts = LetterCounts::default();
            for letters in rows.upcoming()? {
                counts.add(letters);
            }
            return Ok(counts);
        }
        let mut options = self.options.clone();
        options.quiet = true;
        options.skip_bad_records = true;
        let format = self.format();
        let mut sq = Sq::default();
        let mut look = FIRST_LOOK;
        loop {
            let ahead = self.lines.rest().peek(look)?;
            let is_all = ahead.len() < look || look >= FURTHEST_LOOK;
            let copy = Input::raw(Cursor::new(ahead[..look.min(ahead.len())].to_vec()), "");
            let mut reader = Self::resume(copy, format, options.clone());
            reader.body.dots = self.body.dots;
            let mut counts = LetterCounts::default();
            while reader.read_header(&mut sq).unwrap_or(false) {
                reader.read_residues(&mut sq.residues, usize::MAX)?;
                counts.add(&sq.residues);
            }
            if is_all || counts.total() - counts.0[usize::from(b'N' - b'A')] >= ENOUGH_LETTERS {
                return Ok(counts);
            }
            look *= 4;
        }
    }
}

impl Windows {
    /// Follows the windows of each sequence by those of its reverse complement. With `None`, the
    /// reader's own alphabet is used, or letters if it has none.
    ///
    /// A long sequence waits in a scratch file meanwhile, so this works on a pipe, in bounded memory.
    #[must_use]
    pub fn both_strands(mut self, alphabet: Option<&Alphabet>) -> Self {
        let given = alphabet.cloned();
        let own = self.reader().alphabet().cloned();
        self.turn = Some(Box::new(move |residues| {
            if let (Some(given), Some(own)) = (&given, &own) {
                given.check_same(own)?;
            }
            match given.as_ref().or(own.as_ref()) {
                Some(alphabet) => Ok(alphabet.reverse_complement(residues)?),
                None => Ok(reverse_complement_text(residues)?),
            }
        }));
        self
    }
}

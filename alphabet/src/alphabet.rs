//! The alphabet itself: its codes, their classes, and conversion.

use std::fmt;
use std::sync::{Arc, LazyLock};

use crate::{AlphabetError, CustomAlphabet, Kind};

/// A map between letters and digital codes. Clones share their tables.
#[doc(alias = "ESL_ALPHABET")]
#[derive(Clone, PartialEq, Eq)]
pub struct Alphabet(pub(crate) Arc<Tables>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Tables {
    pub kind: Kind,
    pub k: u8,
    pub symbols: Vec<u8>,
    pub codes: [u8; 256],
    /// For each code, the canonical codes that it stands for, in increasing order.
    pub members: Vec<Vec<u8>>,
}

static AMINO: LazyLock<Alphabet> = LazyLock::new(|| {
    let definition = CustomAlphabet::new("ACDEFGHIKLMNPQRSTVWY", 'X')
        .degenerate('B', "DN")
        .degenerate('J', "IL")
        .degenerate('Z', "EQ")
        .degenerate('O', "K")
        .degenerate('U', "C");
    definition.standard(Kind::Amino)
});
static DNA: LazyLock<Alphabet> = LazyLock::new(|| nucleic('T', 'U').standard(Kind::Dna));
static RNA: LazyLock<Alphabet> = LazyLock::new(|| nucleic('U', 'T').standard(Kind::Rna));

/// The IUPAC nucleotide codes, with `fourth` as the base that pairs with A.
fn nucleic(fourth: char, other_spelling: char) -> CustomAlphabet {
    let ambiguities = [
        ('R', "AG"),
        ('Y', "CT"),
        ('M', "AC"),
        ('K', "GT"),
        ('S', "CG"),
        ('W', "AT"),
        ('H', "ACT"),
        ('B', "CGT"),
        ('V', "ACG"),
        ('D', "AGT"),
    ];
    let mut definition = CustomAlphabet::new(&format!("ACG{fourth}"), 'N');
    for (symbol, members) in ambiguities {
        let members = members.replace('T', &fourth.to_string());
        definition = definition.degenerate(symbol, &members);
    }
    definition
        .synonym(other_spelling, fourth)
        .synonym('X', 'N')
        .synonym('I', 'A')
}

impl Alphabet {
    /// What the table holds for a byte that has no code.
    pub(crate) const INVALID: u8 = u8::MAX;

    /// `ACDEFGHIKLMNPQRSTVWY-BJZOUX*~`.
    pub fn amino() -> Self {
        AMINO.clone()
    }

    /// `ACGT-RYMKSWHBVDN*~`. `U` is read as `T`, `X` as `N` and `I` as `A`.
    pub fn dna() -> Self {
        DNA.clone()
    }

    /// `ACGU-RYMKSWHBVDN*~`. `T` is read as `U`, `X` as `N` and `I` as `A`.
    pub fn rna() -> Self {
        RNA.clone()
    }

    /// The standard alphabet of this kind; `None` for [`Kind::Custom`].
    #[doc(alias = "esl_alphabet_Create")]
    pub fn standard(kind: Kind) -> Option<Self> {
        match kind {
            Kind::Amino => Some(Self::amino()),
            Kind::Dna => Some(Self::dna()),
            Kind::Rna => Some(Self::rna()),
            Kind::Custom => None,
        }
    }

    /// Which alphabet this is.
    #[inline]
    pub fn kind(&self) -> Kind {
        self.0.kind
    }

    /// The number of canonical residues.
    #[doc(alias = "K")]
    #[inline]
    pub fn k(&self) -> usize {
        usize::from(self.0.k)
    }

    /// The number of codes.
    #[doc(alias = "Kp")]
    #[inline]
    pub fn kp(&self) -> usize {
        self.0.symbols.len()
    }

    /// The letter of every code, in code order.
    #[inline]
    pub fn symbols(&self) -> &[u8] {
        &self.0.symbols
    }

    /// The letter of a code.
    ///
    /// # Panics
    /// If `code` is not below [`Self::kp`].
    #[inline]
    #[track_caller]
    pub fn symbol(&self, code: u8) -> u8 {
        match self.0.symbols.get(usize::from(code)) {
            Some(&symbol) => symbol,
            None => self.refuse(code),
        }
    }

    /// The code of a letter in either case, if it has one. `.` and `_` are gaps.
    #[doc(alias = "esl_abc_DigitizeSymbol")]
    #[inline]
    pub fn code(&self, letter: u8) -> Option<u8> {
        let code = self.0.codes[usize::from(letter)];
        (code != Self::INVALID).then_some(code)
    }

    /// The code of a gap.
    #[doc(alias("esl_abc_XGetGap", "gap_index"))]
    #[inline]
    pub fn gap(&self) -> u8 {
        self.0.k
    }

    /// The code of an unknown residue: `X` or `N`.
    #[doc(alias = "esl_abc_XGetUnknown")]
    #[inline]
    pub fn any(&self) -> u8 {
        self.kp() as u8 - 3
    }

    /// The code of `*`, which takes a position but is not a residue.
    #[doc(alias = "esl_abc_XGetNonresidue")]
    #[inline]
    pub fn stop(&self) -> u8 {
        self.kp() as u8 - 2
    }

    /// The code of `~`, missing data.
    #[doc(alias = "esl_abc_XGetMissing")]
    #[inline]
    pub fn missing(&self) -> u8 {
        self.kp() as u8 - 1
    }

    /// Whether `code` is one of the first [`Self::k`].
    #[doc(alias = "esl_abc_XIsCanonical")]
    #[inline]
    pub fn is_canonical(&self, code: u8) -> bool {
        code < self.0.k
    }

    /// Whether `code` stands for a set of canonical residues. [`Self::any`] does.
    #[doc(alias = "esl_abc_XIsDegenerate")]
    #[inline]
    pub fn is_degenerate(&self, code: u8) -> bool {
        code > self.gap() && code <= self.any()
    }

    /// Whether `code` is canonical or degenerate: not a gap, a stop or missing data.
    #[doc(alias = "esl_abc_XIsResidue")]
    #[inline]
    pub fn is_residue(&self, code: u8) -> bool {
        (code != self.gap()) & (code <= self.any())
    }

    /// The canonical codes that `code` stands for, in increasing order: itself if it is canonical, and
    /// none if it is not a residue.
    ///
    /// # Panics
    /// If `code` is not below [`Self::kp`].
    #[inline]
    #[track_caller]
    pub fn members(&self, code: u8) -> &[u8] {
        match self.0.members.get(usize::from(code)) {
            Some(members) => members,
            None => self.refuse(code),
        }
    }

    /// Replaces letters by their codes.
    ///
    /// # Errors
    /// If a byte is not a letter of this alphabet. `residues` is then unchanged.
    #[doc(alias = "esl_abc_Digitize")]
    pub fn digitize(&self, residues: &mut [u8]) -> Result<(), AlphabetError> {
        if let Some(index) = residues
            .iter()
            .position(|&letter| self.code(letter).is_none())
        {
            let letter = residues[index];
            let position = index + 1;
            return Err(AlphabetError::InvalidLetter {
                letter,
                position,
                kind: self.kind(),
            });
        }
        let codes = &self.0.codes;
        for residue in residues {
            *residue = codes[usize::from(*residue)];
        }
        Ok(())
    }

    /// Replaces codes by their capital letters.
    ///
    /// # Panics
    /// If a byte is not one of this alphabet's codes, as when the residues are letters already.
    /// [`Self::check_codes`] tells beforehand.
    #[doc(alias = "esl_abc_Textize")]
    #[track_caller]
    pub fn textize(&self, residues: &mut [u8]) {
        let symbols = self.symbols();
        for residue in residues {
            match symbols.get(usize::from(*residue)) {
                Some(&symbol) => *residue = symbol,
                None => self.refuse(*residue),
            }
        }
    }

    /// Like [`Self::digitize`], into a new vector.
    #[doc(alias = "esl_abc_CreateDsq")]
    pub fn encode(&self, letters: impl AsRef<[u8]>) -> Result<Vec<u8>, AlphabetError> {
        let mut residues = letters.as_ref().to_vec();
        self.digitize(&mut residues)?;
        Ok(residues)
    }

    /// Like [`Self::textize`], into a new vector.
    #[track_caller]
    pub fn decode(&self, codes: &[u8]) -> Vec<u8> {
        let mut residues = codes.to_vec();
        self.textize(&mut residues);
        residues
    }

    /// Panics, with the reason why `byte` is not a code.
    #[cold]
    #[track_caller]
    fn refuse(&self, byte: u8) -> ! {
        let kind = self.kind();
        if byte.is_ascii_graphic() {
            let letter = char::from(byte);
            panic!(
                "'{letter}' is a letter, where {kind} codes are needed: digitize the residues first"
            );
        }
        panic!(
            "code {byte} is not in the {kind} alphabet: digitize the residues with that alphabet"
        );
    }
}

impl fmt::Debug for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(
            f,
            "Alphabet({}, {})",
            self.kind(),
            self.symbols().escape_ascii()
        )
    }
}

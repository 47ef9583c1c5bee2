//! The kinds of alphabet.

use std::{fmt, str::FromStr};

use crate::AlphabetError;

/// Which alphabet this is. Displays as `amino`, `DNA`, `RNA` or `custom`, and parses in either case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// The twenty amino acids.
    Amino,
    /// Deoxyribonucleotides.
    Dna,
    /// Ribonucleotides.
    Rna,
    /// An alphabet made with [`CustomAlphabet`](crate::CustomAlphabet).
    Custom,
}

impl Kind {
    /// Whether this is DNA or RNA.
    pub fn is_nucleic(self) -> bool {
        matches!(self, Self::Dna | Self::Rna)
    }

    /// The name that files and reports use.
    pub fn name(self) -> &'static str {
        match self {
            Self::Amino => "amino",
            Self::Dna => "DNA",
            Self::Rna => "RNA",
            Self::Custom => "custom",
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Kind {
    type Err = AlphabetError;

    fn from_str(name: &str) -> Result<Self, AlphabetError> {
        [Self::Amino, Self::Dna, Self::Rna, Self::Custom]
            .into_iter()
            .find(|kind| kind.name().eq_ignore_ascii_case(name))
            .ok_or_else(|| AlphabetError::UnknownName(name.into()))
    }
}

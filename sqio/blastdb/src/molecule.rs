//! The two kinds of database, and the names of their files.

use std::path::{Path, PathBuf};

/// What a database holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Molecule {
    /// Amino acids. The extensions of its files begin with `p`.
    Protein,
    /// DNA or RNA. The extensions of its files begin with `n`.
    Nucleotide,
}

/// The files of a database that are read.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Part {
    Alias,
    Index,
    Headers,
    Sequences,
}

impl Molecule {
    pub(crate) const BOTH: [Self; 2] = [Self::Protein, Self::Nucleotide];

    /// The letter of each of NCBI's codes. That of a nucleotide is the set of the bases that it may be, with A, C, G
    /// and T as the bits from the lowest up.
    pub const fn letters(self) -> &'static [u8] {
        match self {
            Self::Protein => b"-ABCDEFGHIKLMNPQRSTVWXYZU*OJ",
            Self::Nucleotide => b"-ACMGRSVTWYHKDBN",
        }
    }

    pub(crate) fn residues_per_byte(self) -> u64 {
        match self {
            Self::Protein => 1,
            Self::Nucleotide => 4,
        }
    }

    /// The path of one file of the database called `base`.
    pub(crate) fn file(self, base: &Path, part: Part) -> PathBuf {
        let first = match self {
            Self::Protein => "p",
            Self::Nucleotide => "n",
        };
        let rest = match part {
            Part::Alias => "al",
            Part::Index => "in",
            Part::Headers => "hr",
            Part::Sequences => "sq",
        };
        let mut path = base.as_os_str().to_owned();
        path.push(format!(".{first}{rest}"));
        path.into()
    }

    /// Whether there is a database of this kind called `base`.
    pub(crate) fn exists(self, base: &Path) -> bool {
        self.file(base, Part::Alias).is_file() || self.file(base, Part::Index).is_file()
    }
}

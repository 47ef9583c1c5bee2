//! Finding a database by its name.

use std::path::{Path, PathBuf};

use easel_core::{Error, Input, Result};

use crate::alias;
use crate::fasta::Fasta;
use crate::molecule::{Molecule, Part};
use crate::slice::Slices;
use crate::volume::Volume;

/// A BLAST database, of one volume or many. It holds no file open.
#[derive(Clone, Debug)]
#[doc(alias = "esl_sqncbi_Open")]
pub struct Database {
    name: PathBuf,
    molecule: Molecule,
    volumes: Vec<Volume>,
}

impl Database {
    /// Opens a database by its base name, such as `nr`, or by that of one of its files, such as `nr.pal`.
    ///
    /// # Errors
    /// If there is none, and those of [`Self::find`].
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let absent = || Error::from("there is no BLAST database of this name").in_file(&path);
        Self::find(&path)?.ok_or_else(absent)
    }

    /// [`Self::open`], but gives `None` if there is no such database.
    ///
    /// # Errors
    /// If a protein and a nucleotide database share the name, a volume is missing or damaged, or an alias
    /// chooses only some of its volumes' sequences.
    pub fn find(path: impl AsRef<Path>) -> Result<Option<Self>> {
        let path = path.as_ref();
        let (base, molecule) = match Molecule::BOTH.map(|molecule| molecule.exists(path)) {
            [true, false] => (path.to_owned(), Molecule::Protein),
            [false, true] => (path.to_owned(), Molecule::Nucleotide),
            [true, true] => {
                let doubt = "a protein and a nucleotide BLAST database have this name: add .pin or .nin to choose one";
                return Err(Error::from(doubt).in_file(path));
            }
            [false, false] => match split_extension(path) {
                Some((base, molecule)) if molecule.exists(&base) => (base, molecule),
                _ => return Ok(None),
            },
        };
        let mut volumes = Vec::new();
        for volume in alias::volumes(&base, molecule)? {
            volumes.push(Volume::open(&volume, molecule)?);
        }
        Ok(Some(Self {
            name: path.to_owned(),
            molecule,
            volumes,
        }))
    }

    /// Whether a path has the extension of one of a database's files.
    pub fn is_part(path: impl AsRef<Path>) -> bool {
        split_extension(path.as_ref()).is_some()
    }

    /// What it holds.
    pub fn molecule(&self) -> Molecule {
        self.molecule
    }

    /// The number of its sequences, from the indexes alone.
    pub fn sequences(&self) -> u64 {
        self.volumes
            .iter()
            .map(|volume| u64::from(volume.sequences))
            .sum()
    }

    /// The number of their residues, from the indexes alone.
    pub fn residues(&self) -> u64 {
        let counts = self.volumes.iter().map(|volume| volume.residues);
        counts.fold(0, u64::saturating_add)
    }

    /// Begins a pass over the sequences, as FASTA text with each on one line.
    ///
    /// Reading fails if a volume is damaged, or has been made anew since the database was opened.
    pub fn fasta(&self) -> Input {
        Input::raw(Fasta::new(self.volumes.clone()), &self.name)
    }

    /// Cuts it into slices of about `size` residues and bytes of headers, to be read on any thread.
    ///
    /// No slice can tell whether all their residues add up to [`Self::residues`], so that is for the caller to check.
    pub fn slices(&self, size: usize) -> Slices {
        Slices::new(self.name.clone(), self.volumes.clone(), size)
    }
}

/// The base name and the kind of the database that a file's name would belong to.
fn split_extension(path: &Path) -> Option<(PathBuf, Molecule)> {
    let base = path.with_extension("");
    let parts = [Part::Alias, Part::Index, Part::Headers, Part::Sequences];
    let is_its_file =
        |molecule: &Molecule| parts.iter().any(|&part| molecule.file(&base, part) == path);
    let molecule = Molecule::BOTH.into_iter().find(is_its_file)?;
    Some((base, molecule))
}

//! From a name to its input: a file, a pipe or, with the feature `blastdb`, a BLAST database.

use std::path::Path;

#[cfg(feature = "blastdb")]
use easel_blastdb::Database;
use easel_core::{Input, Rereadable, Result};

use crate::blast::Blast;
use crate::{Options, Reader};

/// Opens sequences by name, as [`Reader::open`] does, for a caller that wants the
/// [`Input`]. With the feature `blastdb`, the name of a BLAST database gives its sequences as FASTA,
/// unless a file has that name too.
///
/// # Errors
/// If there is neither, or it cannot be opened.
pub fn open_input(path: impl AsRef<Path>) -> Result<Input> {
    match Blast::find(path.as_ref(), false)? {
        Some(blast) => Ok(blast.input()),
        None => Input::open(path),
    }
}

/// [`open_input`], for more than one pass. A pipe is spooled, and a BLAST database is not.
///
/// # Errors
/// If it cannot be opened, or a pipe cannot be read to its end.
pub fn open_rereadable(path: impl AsRef<Path>) -> Result<Rereadable> {
    Ok(Origin::open(path)?.text)
}

/// Whether [`open_rereadable`] would copy nothing: `path` is a regular file or a BLAST database.
pub fn is_free_to_reread(path: impl AsRef<Path>) -> bool {
    Rereadable::is_free(path.as_ref()) || matches!(Blast::find(path.as_ref(), false), Ok(Some(_)))
}

/// Sequences for more than one pass. It is to a [`Reader`] what a [`Rereadable`] is to an [`Input`], and
/// remembers if they are a BLAST database, whose [blocks](Reader::blocks) then need no text.
pub struct Origin {
    text: Rereadable,
    database: Option<Blast>,
}

impl Origin {
    /// Opens what [`open_rereadable`] does.
    ///
    /// # Errors
    /// If it cannot be opened, or a pipe cannot be read to its end.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let database = Blast::find(path, false)?;
        let text = match database.clone() {
            Some(blast) => Rereadable::from_fn(path, move || Ok(blast.input())),
            None => Rereadable::open(path)?,
        };
        Ok(Self { text, database })
    }

    /// Begins a pass over the text.
    ///
    /// # Errors
    /// If it cannot be read.
    pub fn input(&self) -> Result<Input> {
        self.text.input()
    }

    /// Reads `input`, which has to be a pass of [`Self::input`] that nothing has been taken from.
    ///
    /// # Errors
    /// Those of [`Options::reader`].
    pub fn reader(&self, input: Input, options: &Options) -> Result<Reader> {
        let mut reader = options.reader(input)?;
        reader.database = self.database.clone();
        Ok(reader)
    }
}

impl From<Rereadable> for Origin {
    fn from(text: Rereadable) -> Self {
        let database = None;
        Self { text, database }
    }
}

impl Blast {
    /// The database that `path` names. A file of that name wins, unless a database `is_required`.
    #[cfg(feature = "blastdb")]
    pub(crate) fn find(path: &Path, is_required: bool) -> Result<Option<Self>> {
        if is_required {
            return Ok(Some(Self(Database::open(path)?)));
        }
        let is_file = path == "-" || (path.exists() && !path.is_dir());
        if is_file && !Database::is_part(path) {
            return Ok(None);
        }
        Ok(Database::find(path)?.map(Self))
    }

    #[cfg(not(feature = "blastdb"))]
    pub(crate) fn find(path: &Path, is_required: bool) -> Result<Option<Self>> {
        let has_file = |extension: &&str| path.with_added_extension(extension).exists();
        let is_database = !path.exists() && ["pin", "nin", "pal", "nal"].iter().any(has_file);
        if is_required || is_database {
            let refusal = "reading a BLAST database needs the feature blastdb";
            return Err(easel_core::Error::from(refusal).in_file(path));
        }
        Ok(None)
    }
}

//! A file of profiles, as the queries of a search or the targets of a scan.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use easel_alphabet::Alphabet;
use easel_builder::MaxLength;
use easel_core::{Rereadable, Result};
use easel_hmm::Hmm;
use easel_hmmfile::{ReadAhead, Reader, trusted_models};
use easel_pipeline::{Group, Model};
use easel_tophits::Settings;

use super::targets::{Parts, Pass, Targets};
use super::{gather, sifting};

/// What is done to each profile before it is searched with.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Preparation {
    /// The frequencies to score against, if not the standard ones.
    pub background: Option<Vec<f32>>,
    /// How to set the greatest length of a nucleotide hit, if not as the profile says.
    pub max_length: Option<MaxLength>,
}

impl Preparation {
    /// Makes `hmm` ready. It is an error if it is not calibrated.
    pub fn model(&self, mut hmm: Hmm) -> Result<Model> {
        if hmm.alphabet.kind().is_nucleic()
            && (self.max_length.is_some() || hmm.max_length.is_none())
        {
            hmm.max_length = Some(self.max_length.unwrap_or_default().of(&hmm));
        }
        match &self.background {
            Some(background) => Model::with_background(hmm, background.clone()),
            None => Model::new(hmm),
        }
    }
}

/// Profiles of any format; from their pressed copy, if there is one that can be trusted.
#[doc(alias("HMMPressedFile", "P7_HMMFILE"))]
#[non_exhaustive]
pub struct ProfileFile {
    /// What is done to each.
    pub preparation: Preparation,
    source: Arc<Rereadable>,
    /// If `source` is the pressed copy of a file, the name of that file.
    pressed_from: Option<PathBuf>,
    alphabet: Alphabet,
}

impl ProfileFile {
    /// Opens a file, a pipe, or `-` for standard input.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let pressed = trusted_models(&path);
        let source = Rereadable::open(pressed.as_deref().unwrap_or(path.as_ref()))?;
        let mut file = Self::new(source)?;
        file.pressed_from = pressed.map(|_| path.as_ref().to_owned());
        Ok(file)
    }

    /// Reads `source`. It is an error if that does not begin with a profile.
    pub fn new(source: Rereadable) -> Result<Self> {
        let mut first = Hmm::default();
        Reader::new(source.input()?)?.read(&mut first)?;
        Ok(Self {
            preparation: Preparation::default(),
            source: Arc::new(source),
            pressed_from: None,
            alphabet: first.alphabet,
        })
    }

    /// The alphabet of the profiles.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Whether the profiles come from a pressed copy.
    pub fn is_pressed(&self) -> bool {
        self.pressed_from.is_some()
    }

    /// Counts the profiles, quickly. It is an error if one lacks the cut-offs that `settings` need.
    pub fn check(&self, settings: &Settings) -> Result<u64> {
        let mut reader = Reader::new(self.source.input()?)?;
        let mut count = 0;
        while let Some(summary) = reader.skim()? {
            settings
                .cutoff_of(&summary.name, &summary.cutoffs)
                .map_err(|error| reader.locate(error))?;
            count += 1;
        }
        Ok(count)
    }

    /// Reads the profiles, as queries.
    pub fn models(&self) -> Result<impl Iterator<Item = Result<Model>> + Send + use<>> {
        self.read(Pass::new(None))
    }

    fn read(&self, pass: Pass) -> Result<impl Iterator<Item = Result<Model>> + Send + use<>> {
        let preparation = self.preparation.clone();
        let mut models = ReadAhead::new(self.source.clone(), move |hmm| preparation.model(hmm))?;
        Ok(std::iter::from_fn(move || {
            let model = models.next()?;
            if let Some(share) = models.share_done() {
                pass.set_share_done(share);
            }
            Some(model)
        }))
    }
}

impl Targets<Group> for ProfileFile {
    fn parts(&mut self, pass: &Pass) -> Result<Parts<Group>> {
        Ok(Box::new(
            gather::groups(self.read(pass.clone())?, gather::ANY_NUMBER)
                .map(|group| group.map(Arc::new)),
        ))
    }

    fn quick_parts(&mut self, pass: &Pass) -> Result<Parts<Group>> {
        // The pressed tables are for the standard background.
        let is_as_pressed = self.preparation.background.is_none();
        if let (Some(source), Some((sieve, alphabet))) = (&self.pressed_from, &pass.sieve)
            && is_as_pressed
            && self.alphabet == *alphabet
            && let Some(parts) =
                sifting::sift(source, self.source.input()?, sieve.clone(), alphabet, pass)?
        {
            return Ok(parts);
        }
        self.parts(pass)
    }
}

//! Making a pressed database.

use std::io::Write;
use std::path::Path;

use easel_core::{Input, Output, Result};
use easel_hmm::Hmm;

use crate::index::{add_keys, new_index};
use crate::{Keys, Part, Reader, Version, binary, tables};

/// Writes the four [`Part`]s beside the profile file `source`, as HMMER 3.4 on x86 reads them.
///
/// Names and accessions must be unique. After an error in `source`, the old parts are as they were.
#[doc(alias = "hmmpress")]
pub fn press(source: impl AsRef<Path>) -> Result<Keys> {
    let source = source.as_ref();
    let mut reader = Reader::new(Input::open(source)?)?;
    let mut index = new_index(source);
    if source == Path::new("-") || !source.is_file() {
        return Err(reader
            .input()
            .error("only a file can be pressed, not a stream"));
    }
    let mut models = Output::replace_index(Part::Models.path(source))?;
    let mut filters = Output::replace_index(Part::Filters.path(source))?;
    let mut scores = Output::replace_index(Part::Scores.path(source))?;
    // Where the next record begins in each of the three.
    let mut offsets = [0; 3];
    let mut hmm = Hmm::default();
    while reader.read(&mut hmm)? {
        let [model_offset, ..] = offsets;
        let (_, line) = reader.place();
        add_keys(&mut index, &hmm, model_offset, line).map_err(|error| reader.locate(error))?;
        let mut records = [Vec::new(), Vec::new(), Vec::new()];
        let [model, filter, score] = &mut records;
        binary::write(model, &hmm, Version::F);
        tables::write(filter, score, &hmm, offsets);
        models.write_all(model)?;
        filters.write_all(filter)?;
        scores.write_all(score)?;
        for (offset, record) in offsets.iter_mut().zip(&records) {
            *offset += record.len() as u64;
        }
    }
    // A full disk must show before any of the old parts is replaced.
    models.flush()?;
    filters.flush()?;
    scores.flush()?;
    let keys = Keys::of(&index);
    index.write(Part::Index.path(source))?;
    scores.finish()?;
    filters.finish()?;
    // The models come last, since their date vouches for the rest.
    models.finish()?;
    Ok(keys)
}

//! The fields of alphabets and sequences.

use easel_plan7::{Alphabet, Sq};
use easel_sqio::{Source, Track};

use crate::error::{Error, Result};
use crate::value::Value;

/// The field `track:SS` is the annotation whose tag is `SS`.
const TRACK: &str = "track:";

pub(super) fn name_of(alphabet: &Alphabet) -> Value {
    Value::text(alphabet.kind().name())
}

pub(super) fn get_of_alphabet(alphabet: &Alphabet, field: &str) -> Option<Value> {
    Some(match field {
        "name" => name_of(alphabet),
        "symbols" => Value::text(alphabet.symbols()),
        "canonical" => Value::count(alphabet.k()),
        "background" => Value::reals(easel_hmm::background(alphabet)),
        _ => return None,
    })
}

pub(super) fn get(sq: &Sq, field: &str) -> Option<Value> {
    if let Some(tag) = field.strip_prefix(TRACK) {
        return Some(Value::optional(sq.track(tag), Value::text));
    }
    Some(match field {
        "name" => Value::text(&sq.name),
        "accession" => Value::text(&sq.accession),
        "description" => Value::text(&sq.description),
        "source" => Value::text(sq.source.as_ref().map_or(&[][..], |source| &source.name)),
        "alphabet" => Value::optional(sq.alphabet(), name_of),
        "length" => Value::count(sq.len()),
        "residues" => Value::Bytes(sq.residues.clone()),
        "letters" => match sq.alphabet() {
            Some(alphabet) => Value::text(alphabet.decode(&sq.residues)),
            None => Value::text(&sq.residues),
        },
        "checksum" => Value::count(sq.checksum()),
        "tracks" => {
            let tags: Vec<&[u8]> = sq.tracks.iter().map(|track| &track.tag[..]).collect();
            Value::text(tags.join(&b' '))
        }
        _ => return None,
    })
}

pub(super) fn set(sq: &mut Sq, field: &str, value: Value) -> Result<bool> {
    if let Some(tag) = field.strip_prefix(TRACK) {
        set_track(sq, tag, value.into_track(sq.len())?)?;
        return Ok(true);
    }
    match field {
        "name" => sq.name = value.into_line()?,
        "accession" => sq.accession = value.into_line()?,
        "description" => sq.description = value.into_line()?,
        "source" => {
            let name = value.into_line()?;
            let length = sq.len() as u64;
            sq.source = (!name.is_empty()).then(|| {
                let mut source = Source::default();
                source.name = name;
                source.start = 1;
                source.end = length;
                source.length = length;
                source
            });
        }
        _ => return Ok(false),
    }
    Ok(true)
}

fn set_track(sq: &mut Sq, tag: &str, symbols: Option<Vec<u8>>) -> Result<()> {
    if tag.is_empty() || tag.contains(char::is_whitespace) {
        return Err(Error::data("the tag of a track is one word"));
    }
    sq.tracks.retain(|track| track.tag != tag);
    if let Some(symbols) = symbols {
        sq.tracks.push(Track {
            tag: tag.into(),
            symbols,
        });
    }
    Ok(())
}

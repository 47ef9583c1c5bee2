//! Readers of sequences, alignments, profiles and saved hits.

use std::fs;
use std::mem::MaybeUninit;
use std::path::{self, Path, PathBuf};

use easel_plan7::{
    Alphabet, Hmm, Input, Msa, ProfileFile, Reading, SequenceFile, Settings, Sq, TopHits,
};

use crate::boundary::{Answer, CText, Status, answer, guard, lock};
use crate::error::{Error, ErrorKind, Result};
use crate::object::{Handle, NewHandle, Object, shared};
use crate::options::{Options, alphabet_named};
use crate::stream::Lease;
use crate::value::Value;

pub(crate) struct Reader {
    records: Records,
    /// The file, if a search can open it again.
    path: Option<PathBuf>,
    /// Whether the profiles come from a pressed copy of the file.
    is_pressed: bool,
    /// For a stream, the right to call its source.
    pub(crate) lease: Option<Lease>,
}

enum Records {
    Sequences(Box<easel_sqio::Reader>, Reading),
    Alignments(Box<easel_msafile::Reader>),
    Profiles(Box<easel_hmmfile::Reader>),
    Hits(Box<Input>),
}

impl Reader {
    pub(crate) fn new(content: &str, mut input: Input, mut options: Options) -> Result<Self> {
        if input.peek(1)?.is_empty() {
            return Err(Error::new(
                ErrorKind::Empty,
                input.error("the file is empty"),
            ));
        }
        let records = match content {
            "sequences" => sequences(input, &mut options)?,
            "alignments" => alignments(input, &mut options)?,
            "profiles" => Records::Profiles(Box::new(easel_hmmfile::Reader::new(input)?)),
            "hits" => Records::Hits(Box::new(input)),
            other => return Err(Error::unknown("kind of content", other)),
        };
        options.finish()?;
        Ok(Self {
            records,
            path: None,
            is_pressed: false,
            lease: None,
        })
    }

    /// The next record, and its residues or nodes.
    fn read(&mut self) -> Result<Option<(Object, usize)>> {
        Ok(match &mut self.records {
            Records::Sequences(reader, _) => {
                let mut sq = Sq::default();
                let is_read = reader.read(&mut sq)?;
                let size = sq.len();
                is_read.then(|| (sq.into(), size))
            }
            Records::Alignments(reader) => {
                let mut msa = Msa::default();
                let is_read = reader.read(&mut msa)?;
                let size = msa.rows.len() * msa.width();
                is_read.then(|| (msa.into(), size))
            }
            Records::Profiles(reader) => {
                let mut hmm = Hmm::default();
                let is_read = reader.read(&mut hmm)?;
                let size = hmm.nodes();
                is_read.then(|| (hmm.into(), size))
            }
            Records::Hits(input) => {
                let hits = TopHits::load(input).map_err(|error| error.in_file(input.name()))?;
                hits.map(|hits| (hits.into(), 0))
            }
        })
    }

    pub(crate) fn get(&mut self, field: &str) -> Option<Value> {
        let name = |alphabet: Option<&Alphabet>| {
            Value::optional(alphabet, |a| Value::text(a.kind().name()))
        };
        Some(match (&mut self.records, field) {
            (_, "searchable") => Value::Flag(self.path.is_some()),
            (Records::Sequences(reader, _), "format") => Value::text(reader.format().to_string()),
            (Records::Sequences(reader, _), "alphabet") => name(reader.alphabet()),
            (Records::Sequences(reader, _), "likely_alphabet") => {
                name(reader.guess_alphabet().ok().as_ref())
            }
            (Records::Alignments(reader), "format") => Value::text(reader.format().keyword()),
            (Records::Alignments(reader), "alphabet") => name(reader.alphabet()),
            (Records::Alignments(reader), "likely_alphabet") => {
                name(reader.guess_alphabet().ok().as_ref())
            }
            (Records::Profiles(reader), "alphabet") => name(reader.alphabet()),
            (Records::Profiles(_), "count") => {
                let file = self.profile_file().ok();
                let count = file.and_then(|file| file.check(&Settings::default()).ok());
                Value::optional(count, Value::count)
            }
            (Records::Profiles(_), "pressed") => Value::Flag(self.is_pressed),
            _ => return None,
        })
    }

    /// The whole file, as the targets of a search. The reader's own place in it does not move.
    pub(crate) fn sequence_file(&self) -> Result<SequenceFile> {
        let Records::Sequences(_, reading) = &self.records else {
            return Err(Error::wrong_type("the targets of a search are sequences"));
        };
        let mut file = SequenceFile::open(self.searchable_path()?)?;
        file.reading = reading.clone();
        Ok(file)
    }

    /// Likewise, as the targets of a scan.
    pub(crate) fn profile_file(&self) -> Result<ProfileFile> {
        let Records::Profiles(_) = &self.records else {
            return Err(Error::wrong_type("the targets of a scan are profiles"));
        };
        Ok(ProfileFile::open(self.searchable_path()?)?)
    }

    fn searchable_path(&self) -> Result<&Path> {
        let cause = "a stream or a pipe can be read only once: read its records, and search those";
        self.path.as_deref().ok_or_else(|| Error::data(cause))
    }
}

fn sequences(input: Input, options: &mut Options) -> Result<Records> {
    let mut reading = Reading::default();
    reading.format = options.take("format")?;
    if options.take("ignore_gaps")? == Some(true) {
        reading.ignore = b"-._".to_vec();
    }
    let mut reader = reading.reader(input)?;
    if let Some(alphabet) = alphabet_for(options, || reader.guess_alphabet())? {
        reader.set_alphabet(&alphabet)?;
    }
    Ok(Records::Sequences(Box::new(reader), reading))
}

fn alignments(input: Input, options: &mut Options) -> Result<Records> {
    let mut reader = easel_msafile::Reader::with_format(input, options.take("format")?)?;
    if let Some(alphabet) = alphabet_for(options, || reader.guess_alphabet())? {
        reader.set_alphabet(&alphabet);
    }
    Ok(Records::Alignments(Box::new(reader)))
}

/// The alphabet whose codes are to be read, if letters are not.
fn alphabet_for(
    options: &mut Options,
    guess: impl FnOnce() -> easel_plan7::Result<Alphabet>,
) -> Result<Option<Alphabet>> {
    match options.word("alphabet") {
        None => Ok(None),
        Some("guess") => Ok(Some(guess()?)),
        Some(name) => alphabet_named(name).map(Some),
    }
}

/// Opens a file of `sequences`, `alignments`, `profiles` or saved `hits`.
#[unsafe(no_mangle)]
pub extern "C" fn easel_open(
    content: CText,
    path: CText,
    options: CText,
    reader: Answer<NewHandle>,
) -> Status {
    answer(reader, || {
        let content = content.text()?;
        let path = path.path()?;
        let mut options = Options::parse(options)?;
        let mut pressed = None;
        if content == "profiles" && options.take("pressed")? != Some(false) {
            pressed = pressed_models(path);
        }
        let input = match content {
            "sequences" => easel_sqio::open_input(path)?,
            "hits" => Input::open_raw(path)?,
            _ => Input::open(pressed.as_deref().unwrap_or(path))?,
        };
        let mut reader = Reader::new(content, input, options)?;
        reader.is_pressed = pressed.is_some();
        if reader.is_pressed || easel_sqio::is_free_to_reread(path) {
            let to_search = pressed.as_deref().filter(|_| is_empty_file(path));
            // The program may change its folder before it searches.
            reader.path = Some(path::absolute(to_search.unwrap_or(path))?);
        }
        Ok(Object::Reader(shared(reader)).into_handle())
    })
}

fn is_empty_file(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|about| about.is_file() && about.len() == 0)
}

/// The pressed copy to read in place of a file. An empty file only holds the name for its copy.
fn pressed_models(path: &Path) -> Option<PathBuf> {
    let models = easel_hmmfile::Part::Models.path(path);
    if is_empty_file(path) && models.is_file() {
        return Some(models);
    }
    easel_hmmfile::trusted_models(path)
}

/// Reads up to `capacity` records, but no more once they have `residues` in all.
///
/// # Safety
/// `records` points to room for `capacity` handles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn easel_read(
    reader: Option<&Handle>,
    records: *mut MaybeUninit<NewHandle>,
    capacity: usize,
    residues: usize,
    count: Answer<usize>,
) -> Status {
    answer(count, || {
        let reader = match Object::of(reader)? {
            Object::Reader(reader) => reader,
            other => return Err(other.is_not("a reader")),
        };
        if records.is_null() || capacity == 0 || residues == 0 {
            return Err(Error::wrong_type("there is no room for a record"));
        }
        let objects = read_some(&mut lock(&reader), capacity, residues)?;
        let count = objects.len();
        // SAFETY: the C interface. The caller vouches for the room, and the pointer is not null.
        let places = unsafe { std::slice::from_raw_parts_mut(records, count) };
        for (place, object) in places.iter_mut().zip(objects) {
            place.write(object.into_handle());
        }
        Ok(count)
    })
}

fn read_some(reader: &mut Reader, most: usize, residues: usize) -> Result<Vec<Object>> {
    let mut objects = Vec::new();
    let mut total = 0;
    while objects.len() < most && total < residues {
        let Some((object, size)) = reader.read()? else {
            break;
        };
        objects.push(object);
        total += size;
    }
    Ok(objects)
}

/// Writes the four files of a pressed database beside a file of profiles.
#[unsafe(no_mangle)]
pub extern "C" fn easel_press(path: CText) -> Status {
    guard(|| {
        easel_hmmfile::press(path.path()?)?;
        Ok(())
    })
}

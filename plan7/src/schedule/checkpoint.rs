//! A journal of what a search has found, from which a killed run goes on.
//!
//! After the line `easel-checkpoint 1` come records, each a [`Packet`] that begins with its kind.

use std::fs::{self, File};
use std::io::{BufReader, BufWriter, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use easel_core::binary::{Record, read_record, read_up_to, write_record};
use easel_core::{Error, Result, guard_input, sync_file};
use easel_pipeline::Found;
use easel_tophits::{Counts, Hit, TopHits};

use super::shelf::Shelf;
use crate::database::{Fields, Packet};

const MAGIC: &[u8] = b"easel-checkpoint 1\n";
/// The words that say which search this is.
const LABEL: u64 = 1;
/// A step, the place of a query in its batch, and hits and counts to add to that query by that step.
const FOUND: u64 = 2;
/// A number of steps, all of whose findings are in the records before.
const SAVED: u64 = 3;

/// Lets the searches of an [`Engine`](crate::Engine) go on where a killed process left them.
///
/// The schedule makes its comparisons in a fixed order, whatever the number of threads. So the new process makes the
/// same calls from the beginning and reads the same files, but takes the outcome of the first comparisons from here.
pub struct Checkpoint {
    path: PathBuf,
    journal: Mutex<Journal>,
}

struct Journal {
    out: BufWriter<File>,
    /// The records of earlier runs, and the one that has been read ahead.
    earlier: BufReader<File>,
    ahead: Option<Vec<u8>>,
    /// The comparisons that earlier runs saved, and those that this run has passed.
    saved: u64,
    steps: u64,
    /// By place in the batch, the counts that are not written yet. They change at every step, so they are summed.
    counts: Vec<Option<Counts>>,
    interval: Duration,
    last_saved: Instant,
}

impl Checkpoint {
    /// Opens the journal at `path` or begins one, and saves to it once in every `interval`. `label` must name
    /// everything that decides the searches: their inputs, their settings and the version of the program.
    ///
    /// Fails, and leaves the file as it is, if it is something else, has another label, or is in use.
    pub fn open(path: impl AsRef<Path>, label: &[String], interval: Duration) -> Result<Self> {
        let path = path.as_ref();
        let journal = Journal::open(path, label, interval).map_err(|error| error.in_file(path))?;
        Ok(Self {
            path: path.to_owned(),
            journal: Mutex::new(journal),
        })
    }

    /// Removes the file. Call it once every output is safe.
    pub fn remove(&self) -> Result<()> {
        fs::remove_file(&self.path).map_err(|error| Error::from(error).in_file(&self.path))
    }

    /// How many of the next comparisons need not be made.
    pub(super) fn steps_known(&self) -> u64 {
        let journal = self.journal();
        journal.saved.saturating_sub(journal.steps)
    }

    /// Passes one comparison. It notes what the queries from place `first` on have `found`, or if an earlier run
    /// has done that, puts those findings on the shelf.
    pub(super) fn step(&self, first: usize, found: &[Found], shelf: &mut Shelf) -> Result<()> {
        let mut journal = self.journal();
        journal.steps += 1;
        let outcome = if journal.steps <= journal.saved {
            journal.replay(shelf)
        } else {
            journal.note(first, found)
        };
        outcome.map_err(|error| error.in_file(&self.path))
    }

    /// The next batch gives its places to other queries.
    pub(super) fn end_batch(&self) -> Result<()> {
        self.journal()
            .write_counts()
            .map_err(|error| error.in_file(&self.path))
    }

    fn journal(&self) -> MutexGuard<'_, Journal> {
        self.journal.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Opens a file to write to, unless another search has it open so. Others may still read it.
#[cfg(unix)]
fn open_as_only_writer(path: &Path) -> Result<Option<File>> {
    let file = File::options().create(true).append(true).open(path)?;
    match file.try_lock() {
        Err(fs::TryLockError::WouldBlock) => Ok(None),
        // Some network file systems have no locks, and that is no reason to refuse them.
        _ => Ok(Some(file)),
    }
}

/// On Windows a lock would keep out readers too, so the file is opened without sharing its writing.
#[cfg(windows)]
fn open_as_only_writer(path: &Path) -> Result<Option<File>> {
    use std::os::windows::fs::OpenOptionsExt;
    const FILE_SHARE_READ: u32 = 1;
    const FILE_SHARE_DELETE: u32 = 4;
    const ERROR_SHARING_VIOLATION: i32 = 32;

    let mut options = File::options();
    options.create(true).write(true).truncate(false);
    options.share_mode(FILE_SHARE_READ | FILE_SHARE_DELETE);
    match options.open(path) {
        Err(error) if error.raw_os_error() == Some(ERROR_SHARING_VIOLATION) => Ok(None),
        opened => Ok(Some(opened?)),
    }
}

impl Journal {
    fn open(path: &Path, label: &[String], interval: Duration) -> Result<Self> {
        let Some(mut file) = open_as_only_writer(path)? else {
            return Err("another search is using this checkpoint".into());
        };
        if !file.metadata()?.is_file() {
            return Err("a checkpoint must be an ordinary file".into());
        }
        guard_input(path)?;
        let mut packet = Packet::default();
        packet.number(LABEL);
        for word in label {
            packet.bytes(word.as_bytes());
        }
        let mut head = MAGIC.to_vec();
        write_record(&mut head, &packet.0)?;

        let mut earlier = BufReader::new(File::open(path)?);
        let old_head = read_up_to(&mut earlier, head.len() as u64)?;
        if !head.starts_with(&old_head) {
            return Err(refusal(&mut earlier, label)?.into());
        }
        // Whatever follows the last save is from the moments before the kill, and may be torn.
        let mut saved = 0;
        let mut end = old_head.len() as u64;
        while let Record::Whole(body) = read_record(&mut earlier)? {
            let mut fields = Fields(&body);
            if fields.number()? == SAVED {
                saved = fields.number()?;
                end = earlier.stream_position()?;
            }
        }
        file.set_len(end)?;
        file.seek(SeekFrom::End(0))?;
        file.write_all(&head[old_head.len()..])?;
        earlier.seek(SeekFrom::Start(head.len() as u64))?;
        Ok(Self {
            out: BufWriter::with_capacity(64 << 10, file),
            earlier,
            ahead: None,
            saved,
            steps: 0,
            counts: Vec::new(),
            interval,
            last_saved: Instant::now(),
        })
    }

    fn replay(&mut self, shelf: &mut Shelf) -> Result<()> {
        loop {
            let body = match self.ahead.take() {
                Some(body) => body,
                None => match read_record(&mut self.earlier)? {
                    Record::Whole(body) => body,
                    _ => return Err("the checkpoint has changed while it was read".into()),
                },
            };
            let mut fields = Fields(&body);
            let kind = fields.number()?;
            if fields.number()? > self.steps {
                self.ahead = Some(body);
                return Ok(());
            }
            if kind == SAVED {
                return Ok(());
            }
            let place = fields.number()?.try_into()?;
            let carrier = fields.hits()?;
            let counts = carrier.counts;
            shelf.add(place, carrier.into_hits(), &counts)?;
        }
    }

    fn note(&mut self, first: usize, found: &[Found]) -> Result<()> {
        self.counts
            .resize(self.counts.len().max(first + found.len()), None);
        for (place, found) in (first..).zip(found) {
            *self.counts[place].get_or_insert_default() += &found.counts;
            if !found.hits.is_empty() {
                self.write_found(place, found.hits.clone(), Counts::default())?;
            }
        }
        if self.last_saved.elapsed() >= self.interval {
            self.save()?;
        }
        Ok(())
    }

    fn save(&mut self) -> Result<()> {
        self.write_counts()?;
        let mut packet = Packet::default();
        packet.number(SAVED).number(self.steps);
        write_record(&mut self.out, &packet.0)?;
        self.out.flush()?;
        sync_file(self.out.get_ref())?;
        self.last_saved = Instant::now();
        Ok(())
    }

    fn write_counts(&mut self) -> Result<()> {
        for (place, counts) in std::mem::take(&mut self.counts).into_iter().enumerate() {
            if let Some(counts) = counts {
                self.write_found(place, Vec::new(), counts)?;
            }
        }
        Ok(())
    }

    fn write_found(&mut self, place: usize, hits: Vec<Hit>, counts: Counts) -> Result<()> {
        // Hits are saved as part of a result, so they travel in an empty one.
        let mut carrier = TopHits::default();
        carrier.add(hits, &Counts::default());
        carrier.counts = counts;
        let mut packet = Packet::default();
        packet
            .number(FOUND)
            .number(self.steps)
            .number(place as u64)
            .hits(&carrier)?;
        Ok(write_record(&mut self.out, &packet.0)?)
    }
}

/// Why `file` is not a checkpoint with this label.
fn refusal(file: &mut (impl Read + Seek), label: &[String]) -> Result<String> {
    file.rewind()?;
    match &read_up_to(file, MAGIC.len() as u64)?[..] {
        MAGIC => {}
        other if other.starts_with(b"easel-checkpoint ") => {
            return Ok("this checkpoint is from a later easel-rs".into());
        }
        _ => return Ok("this is not a checkpoint, and will not be overwritten".into()),
    }
    let Record::Whole(body) = read_record(file)? else {
        return Ok("this checkpoint is damaged: remove it to start afresh".into());
    };
    let mut fields = Fields(&body);
    fields.number()?;
    let theirs = fields.rest(|fields| Ok(String::from_utf8_lossy(fields.bytes()?).into_owned()))?;
    let mut words = label.iter().chain(&theirs);
    let difference = words.find(|word| label.contains(word) != theirs.contains(word));
    let difference = difference.map_or("their order", String::as_str);
    Ok(format!(
        "this checkpoint is of other inputs or options ({difference}): remove it to start afresh"
    ))
}

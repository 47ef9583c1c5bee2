//! Jobs on disk: `ID/job`, `ID/N.result`, and `ID.gone` for one that was deleted or has expired.
//!
//! Each file is a line with its kind and version, a line of JSON, and then bytes: the query or the
//! saved hits. It is written beside its place and renamed, so it is whole or absent.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use easel_core::{Error, Output, Result, warnings};
use easel_json::Value;
use easel_stopwatch::Date;
use easel_tophits::TopHits;

use crate::job::{Job, is_id};
use crate::results::Outcome;
use crate::upload::Upload;

const JOB: &str = "hmmweb-job";
const RESULT: &str = "hmmweb-result";
const VERSION: &str = "1";
/// How long the id of a job that is gone is remembered, in seconds: a year.
const MEMORY: u64 = 365 * 86_400;
/// A folder with no record after this many seconds was left by a crash.
const GRACE: u64 = 3600;

pub struct Store {
    folder: PathBuf,
    lifetime: Duration,
    _lock: File,
}

pub enum Stored {
    Present(Box<Job>),
    Gone,
    Unknown,
}

/// Has an error name `path`.
fn at<E: Into<Error>>(path: &Path) -> impl Fn(E) -> Error {
    move |error| error.into().in_file(path)
}

fn write(
    path: &Path,
    kind: &str,
    record: &Value,
    rest: impl FnOnce(&mut Output) -> std::io::Result<()>,
) -> Result<()> {
    let mut out = Output::replace(path)?;
    writeln!(out, "{kind} {VERSION}\n{record}")?;
    rest(&mut out)?;
    out.finish()
}

fn read(path: &Path, kind: &str) -> Result<(Value, impl Read + use<>)> {
    let mut input = BufReader::new(File::open(path).map_err(at(path))?);
    let mut first = Vec::new();
    let mut record = Vec::new();
    input.read_until(b'\n', &mut first).map_err(at(path))?;
    input.read_until(b'\n', &mut record).map_err(at(path))?;
    match String::from_utf8_lossy(&first).trim_end().split_once(' ') {
        Some(heading) if heading == (kind, VERSION) => {
            let record = Value::parse(record)
                .map_err(|error| Error::new(error.cause).in_file(path).at_line(2))?;
            Ok((record, input))
        }
        Some((found, _)) if found == kind => Err(at(path)("this was stored by a later hmmweb")),
        _ => Err(at(path)(format!("this is not a {kind} file"))),
    }
}

/// The seconds since it was changed.
fn age(path: &Path) -> u64 {
    let changed = fs::metadata(path).and_then(|metadata| metadata.modified());
    changed.map_or(0, |time| Date::now().0.saturating_sub(Date::from(time).0))
}

/// Makes `folder` if need be, and opens what a server locks to have it to itself.
///
/// Ids are secrets, so a new folder is for its owner only.
#[cfg(unix)]
fn open_for_locking(folder: &Path) -> io::Result<File> {
    use std::os::unix::fs::DirBuilderExt;

    fs::DirBuilder::new()
        .recursive(true)
        .mode(0o700)
        .create(folder)?;
    File::open(folder)
}

/// Windows locks only files. A new folder has its parent's permissions, and the usual one is under
/// the user's home, which is private.
#[cfg(windows)]
fn open_for_locking(folder: &Path) -> io::Result<File> {
    fs::create_dir_all(folder)?;
    File::create(folder.join("lock"))
}

impl Store {
    pub fn open(folder: &Path, lifetime: Duration) -> Result<Self> {
        let lock = open_for_locking(folder).map_err(at(folder))?;
        match lock.try_lock() {
            Err(fs::TryLockError::WouldBlock) => {
                Err(at(folder)("another server keeps its jobs in this folder"))
            }
            // Some network file systems have no locks.
            _ => Ok(Self {
                folder: folder.into(),
                lifetime,
                _lock: lock,
            }),
        }
    }

    fn record(&self, id: &str) -> PathBuf {
        self.folder.join(id).join("job")
    }

    fn result(&self, id: &str, number: usize) -> PathBuf {
        self.folder.join(id).join(format!("{number}.result"))
    }

    fn tombstone(&self, id: &str) -> PathBuf {
        self.folder.join(format!("{id}.gone"))
    }

    pub fn create(&self, job: &Job, upload: &Upload) -> Result<()> {
        let folder = self.folder.join(&job.id);
        fs::create_dir(&folder).map_err(at(&folder))?;
        let saved = self.save(job, upload);
        if saved.is_err() {
            // On a full disk, each refused job would otherwise leave a folder.
            _ = fs::remove_dir_all(&folder);
        }
        saved
    }

    pub fn save(&self, job: &Job, upload: &Upload) -> Result<()> {
        write(&self.record(&job.id), JOB, &job.to_record(), |out| {
            out.write_all(&upload.bytes)
        })
    }

    /// It is an error if the record cannot be read. A job that has expired is removed on the way.
    pub fn load(&self, id: &str) -> Result<Stored> {
        let path = self.record(id);
        let (record, _query) = match read(&path, JOB) {
            _ if self.tombstone(id).exists() => return Ok(Stored::Gone),
            Err(error) if error.io_kind() == Some(ErrorKind::NotFound) => {
                return Ok(Stored::Unknown);
            }
            found => found?,
        };
        let job = Job::from_record(&record)
            .filter(|job| job.id == id)
            .ok_or_else(|| at(&path)("the job's record is damaged"))?;
        let age = job
            .finished
            .map(|finished| Duration::from_secs(Date::now().0.saturating_sub(finished.0)));
        if age.is_some_and(|age| age > self.lifetime) {
            self.remove(id)?;
            return Ok(Stored::Gone);
        }
        Ok(Stored::Present(Box::new(job)))
    }

    pub fn upload(&self, job: &Job) -> Result<Upload> {
        let path = self.record(&job.id);
        let (_record, mut rest) = read(&path, JOB)?;
        let mut bytes = Vec::new();
        rest.read_to_end(&mut bytes).map_err(at(&path))?;
        Ok(Upload {
            file: job.file.clone(),
            bytes,
        })
    }

    /// The bytes of a result's file, or 0 if there is none.
    pub fn size_of_outcome(&self, id: &str, number: usize) -> usize {
        fs::metadata(self.result(id, number)).map_or(0, |metadata| metadata.len() as usize)
    }

    pub fn save_outcome(&self, id: &str, number: usize, outcome: &Outcome) -> Result<()> {
        write(&self.result(id, number), RESULT, &outcome.notes, |out| {
            outcome.hits.save(out)
        })
    }

    pub fn outcome(&self, id: &str, number: usize) -> Result<Outcome> {
        let path = self.result(id, number);
        let (notes, mut rest) = read(&path, RESULT)?;
        let hits = TopHits::load(&mut rest).map_err(at(&path))?;
        hits.and_then(|hits| Outcome::from_parts(hits, notes))
            .ok_or_else(|| at(&path)("the result is damaged"))
    }

    /// The tombstone settles it. What a running job writes meanwhile is left for [`Self::sweep`].
    pub fn remove(&self, id: &str) -> Result<()> {
        let tombstone = self.tombstone(id);
        let is_marked = File::create(&tombstone).is_ok();
        _ = fs::remove_dir_all(self.folder.join(id));
        if !is_marked {
            // A full disk may have room for it only now.
            File::create(&tombstone).map_err(at(&tombstone))?;
        }
        Ok(())
    }

    /// Clears away what has expired, and gives the unfinished jobs, the oldest first.
    pub fn sweep(&self) -> Result<Vec<Job>> {
        let mut unfinished = Vec::new();
        for entry in fs::read_dir(&self.folder).map_err(at(&self.folder))? {
            let path = entry.map_err(at(&self.folder))?.path();
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            if name.strip_suffix(".gone").is_some_and(is_id) && age(&path) > MEMORY {
                _ = fs::remove_file(&path);
            } else if is_id(&name) {
                match self.load(&name) {
                    Ok(Stored::Present(job)) if job.status.is_over() => {}
                    Ok(Stored::Present(job)) => unfinished.push(*job),
                    Ok(Stored::Unknown) if age(&path) < GRACE => {}
                    Ok(_) => _ = fs::remove_dir_all(&path),
                    Err(error) => warnings::report(error),
                }
            }
        }
        unfinished.sort_by_key(|job| job.created);
        Ok(unfinished)
    }
}

//! A second pass over data that cannot be rewound.

use std::fs::{self, File};
use std::io::{self, BufWriter, Cursor, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::{env, process};

use crate::{Error, Input, Result};

/// Creates a new file whose name begins with `stem`.
pub(crate) fn create_unique(stem: &Path, private: bool) -> io::Result<(File, PathBuf)> {
    let mut options = File::options();
    options.read(true).write(true).create_new(true);
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, if private { 0o600 } else { 0o666 });
    // On Windows, each user has a temporary folder that others cannot read.
    #[cfg(windows)]
    let _ = private;
    let mut attempt = 0u64;
    loop {
        let path = stem.with_added_extension(format!("{}-{attempt}.partial", process::id()));
        match options.open(&path) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => attempt += 1,
            opened => return Ok((opened?, path)),
        }
    }
}

/// A nameless file in the temporary folder (`TMPDIR`), gone when it is closed.
#[doc(alias = "esl_tmpfile")]
pub fn scratch_file() -> Result<File> {
    let stem = env::temp_dir().join("easel");
    let (file, path) = create_unique(&stem, true).map_err(in_scratch)?;
    // An open file outlives its name, so not even a crash can leave this one behind.
    fs::remove_file(path).map_err(in_scratch)?;
    Ok(file)
}

fn in_scratch(error: io::Error) -> Error {
    Error::new(io::Error::new(
        error.kind(),
        format!("cannot use a scratch file: {error}"),
    ))
    .in_file(env::temp_dir())
}

/// Bytes written once, to be read many times: in memory up to a budget, then in a scratch file.
#[derive(Debug)]
pub struct Spool {
    budget: usize,
    head: Vec<u8>,
    tail: Option<BufWriter<File>>,
}

impl Spool {
    /// A spool that holds at most `budget` bytes in memory.
    pub fn new(budget: usize) -> Self {
        Self {
            budget,
            head: Vec::new(),
            tail: None,
        }
    }

    /// Ends the writing.
    pub fn finish(self) -> Result<Spooled> {
        let tail = self
            .tail
            .map(BufWriter::into_inner)
            .transpose()
            .map_err(|e| in_scratch(e.into_error()))?;
        Ok(Spooled {
            head: Shared(Arc::new(self.head)),
            tail: tail.map(|file| Arc::new(Mutex::new(file))),
        })
    }
}

impl Write for Spool {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let tail = match &mut self.tail {
            Some(tail) => tail,
            None if self.head.len() + bytes.len() <= self.budget => return self.head.write(bytes),
            None => self
                .tail
                .insert(BufWriter::with_capacity(64 << 10, scratch_file()?)),
        };
        Ok(tail.write(bytes).map_err(in_scratch)?)
    }

    fn flush(&mut self) -> io::Result<()> {
        if let Some(tail) = &mut self.tail {
            tail.flush().map_err(in_scratch)?;
        }
        Ok(())
    }
}

/// What a [`Spool`] was given.
#[derive(Clone, Debug)]
pub struct Spooled {
    head: Shared,
    tail: Option<Arc<Mutex<File>>>,
}

impl Spooled {
    /// Reads the bytes from the start, under `name`. Passes are independent of each other.
    pub fn input(&self, name: impl AsRef<Path>) -> Input {
        Input::raw(
            Cursor::new(self.head.clone()).chain(Tail {
                file: self.tail.clone(),
                offset: 0,
            }),
            name,
        )
    }
}

#[derive(Clone, Debug)]
struct Shared(Arc<Vec<u8>>);

impl AsRef<[u8]> for Shared {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

struct Tail {
    file: Option<Arc<Mutex<File>>>,
    offset: u64,
}

impl Read for Tail {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        let Some(file) = &self.file else { return Ok(0) };
        let mut file = file.lock().unwrap_or_else(PoisonError::into_inner);
        let count = file
            .seek(SeekFrom::Start(self.offset))
            .and_then(|_| file.read(into))
            .map_err(in_scratch)?;
        self.offset += count as u64;
        Ok(count)
    }
}

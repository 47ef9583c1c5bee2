//! A regular file that is opened once, and must stay as it was.

use std::fs::{File, Metadata};
use std::io::{self, ErrorKind, Read, Seek};
use std::sync::Arc;
use std::time::SystemTime;

use crate::guard::Claim;
use crate::spare;

/// What tells that a file has been written to. Renaming or removing it changes neither.
#[derive(PartialEq)]
struct Stamp {
    size: u64,
    modified: Option<SystemTime>,
}

impl Stamp {
    fn of(metadata: &Metadata) -> Self {
        Self {
            size: metadata.len(),
            modified: metadata.modified().ok(),
        }
    }
}

struct Shared {
    file: File,
    /// The place in the file at which the input begins. Offsets count from there.
    origin: u64,
    stamp: Stamp,
    _claim: Claim,
}

/// A place in an open file. Clones share the file, and each goes on from its own place.
///
/// Another file that is moved to the same name is never seen. A write to this one is an error.
#[derive(Clone)]
pub(crate) struct OpenFile {
    shared: Arc<Shared>,
    offset: u64,
}

impl OpenFile {
    pub(crate) fn new(mut file: File, metadata: &Metadata, claim: Claim) -> io::Result<Self> {
        let origin = file.stream_position()?;
        let shared = Arc::new(Shared {
            file,
            origin,
            stamp: Stamp::of(metadata),
            _claim: claim,
        });
        Ok(Self { shared, offset: 0 })
    }

    pub(crate) fn size(&self) -> u64 {
        self.shared.stamp.size
    }

    /// The same file, from `offset` on.
    pub(crate) fn at(&self, offset: u64) -> Self {
        let shared = self.shared.clone();
        Self { shared, offset }
    }

    /// Reads `count` bytes from `offset` on into `buffer[start..]`, or as many as there are, and returns
    /// their number. The buffer grows if it has to.
    pub(crate) fn read_into(
        &self,
        offset: u64,
        count: usize,
        buffer: &mut Vec<u8>,
        start: usize,
    ) -> io::Result<usize> {
        let count = (count as u64).min(self.size().saturating_sub(offset)) as usize;
        spare::grow(buffer, start + count)?;
        let mut place = self.at(offset);
        let mut filled = 0;
        while filled < count {
            match place.read(&mut buffer[start + filled..start + count]) {
                Ok(0) => break,
                Ok(more) => filled += more,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(filled)
    }
}

impl Read for OpenFile {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        let Shared {
            file,
            origin,
            stamp,
            ..
        } = &*self.shared;
        let count = read_at(file, into, origin + self.offset)?;
        // The check follows the read, so that no byte of a changed file is handed on.
        // The files of /proc claim to be empty, and change all the time.
        if stamp.size > 0 && Stamp::of(&file.metadata()?) != *stamp {
            return Err(io::Error::other("the file changed while it was being read"));
        }
        self.offset += count as u64;
        Ok(count)
    }
}

/// Any number of threads can do this to one file at once.
#[cfg(unix)]
fn read_at(file: &File, into: &mut [u8], offset: u64) -> io::Result<usize> {
    std::os::unix::fs::FileExt::read_at(file, into, offset)
}

/// A file has only one position, so here the threads take turns.
#[cfg(not(unix))]
fn read_at(mut file: &File, into: &mut [u8], offset: u64) -> io::Result<usize> {
    static TURN: std::sync::Mutex<()> = std::sync::Mutex::new(());
    let _turn = TURN.lock();
    file.seek(io::SeekFrom::Start(offset))?;
    file.read(into)
}

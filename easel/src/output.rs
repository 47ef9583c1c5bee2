//! Output whose every write is checked.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use crate::compress::Compressor;
use crate::guard::{self, Claim};
use crate::interrupt::RemovedOnSignal;
use crate::spool::create_unique;
use crate::{Error, Result, scratch_file};

/// A buffered file or stream. Its errors name it; end it with [`Output::finish`].
///
/// | opened by | the file gets its bytes | if it is an input |
/// |---|---|---|
/// | [`create`](Self::create) | as they are written | an error |
/// | [`create_whole`](Self::create_whole) | all at the end, or never | an error |
/// | [`replace`](Self::replace) | all at the end, or never | it is edited in place |
///
/// All three refuse the index and the pressed files of an input. A name that ends in `.gz`, `.bz2`, `.xz` or
/// `.zst` gets its bytes compressed, by the system's program.
#[derive(Debug)]
pub struct Output {
    writer: BufWriter<File>,
    name: PathBuf,
    draft: Option<Draft>,
    compressor: Option<Compressor>,
    _claim: Claim,
}

/// Where the bytes wait until they are complete.
#[derive(Debug)]
enum Draft {
    /// Under another name, to be renamed.
    Beside {
        path: PathBuf,
        _on_signal: Option<RemovedOnSignal>,
    },
    /// In a scratch file, to be copied to this one, which a link leads to.
    Behind(File),
}

impl Output {
    fn new(file: File, name: &Path, claim: Claim) -> Self {
        Self {
            writer: BufWriter::with_capacity(64 << 10, file),
            name: name.to_owned(),
            draft: None,
            compressor: None,
            _claim: claim,
        }
    }

    /// Standard output. It is an error if the shell has led it into an input.
    pub fn stdout() -> Result<Self> {
        let name = Path::new("standard output");
        let file = duplicate_stdout().map_err(at(name))?;
        if let Ok(metadata) = file.metadata() {
            guard::check_stream(name, &metadata)?;
        }
        Ok(Self::new(file, name, Claim::default()))
    }

    /// Writes straight to `path`, so that a reader can follow along; `-` is standard output.
    pub fn create(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        // Opening `/dev/stdout` anew would truncate a file that the shell appends to.
        if matches!(path.to_str(), Some("-" | "/dev/stdout")) {
            return Self::stdout();
        }
        // The claim comes first, since opening the file empties it.
        let claim = Claim::output(path)?;
        let file = File::create(path).map_err(at(path))?;
        Self::new(file, path, claim).compressed()
    }

    /// [`Self::create`] if there is a path, and otherwise standard output.
    pub fn create_or_stdout(path: Option<impl AsRef<Path>>) -> Result<Self> {
        path.map_or_else(Self::stdout, Self::create)
    }

    /// Like [`Self::replace`], for a result that is no new version of an input, and must not take
    /// the place of one.
    pub fn create_whole(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        if names_stream(path) {
            return Self::create(path);
        }
        Self::drafted(path, Claim::output(path)?)
    }

    /// For a file that is read again later: `path` gets the whole output or stays as it was.
    ///
    /// The bytes go beside `path` and take its place in [`Self::finish`]. Pipes and devices are
    /// written straight through. So is a link to a file, but only at the end: it may be an input.
    pub fn replace(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        if names_stream(path) {
            return Self::create(path);
        }
        Self::drafted(path, Claim::edit(path)?)
    }

    /// Like [`Self::replace`], for the code that makes the index or the pressed files of an input.
    pub fn replace_index(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        if names_stream(path) {
            return Self::create(path);
        }
        Self::drafted(path, Claim::default())
    }

    /// What is at `path` decides how it is written.
    fn drafted(path: &Path, claim: Claim) -> Result<Self> {
        match fs::symlink_metadata(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => {
                Self::beside(path, claim)?.compressed()
            }
            Ok(old) if old.is_file() => {
                let output = Self::beside(path, claim)?;
                let draft = output.writer.get_ref();
                output.check(unless_unsupported(draft.set_permissions(old.permissions())))?;
                output.compressed()
            }
            _ if path.is_file() => Self::behind_link(path, claim)?.compressed(),
            _ => Self::create(path),
        }
    }

    fn beside(path: &Path, claim: Claim) -> Result<Self> {
        let (file, draft) = create_unique(path, false).map_err(at(path))?;
        let mut output = Self::new(file, path, claim);
        output.draft = Some(Draft::Beside {
            // A library leaves signals to the program that it is part of.
            _on_signal: guard::is_program()
                .then(|| RemovedOnSignal::new(&draft))
                .flatten(),
            path: draft,
        });
        Ok(output)
    }

    fn behind_link(path: &Path, claim: Claim) -> Result<Self> {
        let mut output = Self::new(scratch_file()?, path, claim);
        let linked = output.check(File::options().write(true).open(path))?;
        output.draft = Some(Draft::Behind(linked));
        Ok(output)
    }

    fn compressed(mut self) -> Result<Self> {
        self.compressor =
            Compressor::insert(&self.name, self.writer.get_mut()).map_err(at(&self.name))?;
        Ok(self)
    }

    fn end_compression(&mut self) -> io::Result<()> {
        let Some(compressor) = self.compressor.take() else {
            return Ok(());
        };
        let outcome = compressor.finish(self.writer.get_mut());
        self.check(outcome)
    }

    /// What errors call this output.
    pub fn name(&self) -> &Path {
        &self.name
    }

    /// Writes what is left, and puts a replacement in its place.
    pub fn finish(mut self) -> Result<()> {
        self.flush()?;
        self.end_compression()?;
        let written = self.writer.get_ref();
        match &self.draft {
            Some(Draft::Beside { path, .. }) => {
                // Otherwise a power cut could keep the new name and lose the bytes.
                self.check(unless_unsupported(written.sync_data()))?;
                self.check(fs::rename(path, &self.name))?;
            }
            Some(Draft::Behind(linked)) => self.check(copy_over(written, linked))?,
            None => {}
        }
        self.draft = None;
        Ok(())
    }

    #[inline]
    fn check<T>(&self, result: io::Result<T>) -> io::Result<T> {
        result.map_err(|error| self.explain(error))
    }

    #[cold]
    fn explain(&self, error: io::Error) -> io::Error {
        let error = match &self.compressor {
            Some(compressor) if error.kind() == ErrorKind::BrokenPipe => compressor.failure(),
            _ => error,
        };
        let cause = io::Error::new(error.kind(), format!("cannot write: {error}"));
        Error::new(cause).in_file(&self.name).into()
    }
}

impl Write for Output {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let result = self.writer.write(bytes);
        self.check(result)
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        let result = self.writer.write_all(bytes);
        self.check(result)
    }

    fn flush(&mut self) -> io::Result<()> {
        let result = self.writer.flush();
        self.check(result)
    }
}

impl Seek for Output {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let result = self.writer.seek(to);
        self.check(result)
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        if self.compressor.is_some() {
            // What was written so far stays readable, as it would in a plain file.
            let _ = self.flush();
            let _ = self.end_compression();
        }
        if let Some(Draft::Beside { path, .. }) = &self.draft {
            // The error that left the draft unfinished is the one to report.
            let _ = fs::remove_file(path);
        }
    }
}

/// Waits until a file or a folder is on the disk. A file system that cannot promise that, such as
/// some on a network, is no error.
pub fn sync_file(file: &File) -> io::Result<()> {
    unless_unsupported(file.sync_all())
}

fn unless_unsupported(outcome: io::Result<()>) -> io::Result<()> {
    /// Apple's `ENOTSUP`, which has no `ErrorKind` of its own.
    const ENOTSUP: i32 = if cfg!(target_vendor = "apple") {
        45
    } else {
        95
    };
    match outcome {
        Err(error) if cfg!(unix) && error.raw_os_error() == Some(ENOTSUP) => Ok(()),
        Err(error)
            if matches!(
                error.kind(),
                ErrorKind::Unsupported | ErrorKind::InvalidInput
            ) =>
        {
            Ok(())
        }
        other => other,
    }
}

/// Whether `path` stands for a stream that is already open, whatever that leads to.
fn names_stream(path: &Path) -> bool {
    matches!(path.to_str(), Some("-" | "/dev/stdout" | "/dev/stderr"))
        || path.starts_with("/dev/fd")
}

fn at(path: &Path) -> impl Fn(io::Error) -> Error {
    move |error| Error::new(error).in_file(path)
}

fn copy_over(mut from: &File, mut to: &File) -> io::Result<()> {
    from.rewind()?;
    to.set_len(0)?;
    io::copy(&mut from, &mut to).map(drop)
}

/// Standard output as a file, which is not flushed line by line.
#[cfg(unix)]
fn duplicate_stdout() -> io::Result<File> {
    std::os::fd::AsFd::as_fd(&io::stdout())
        .try_clone_to_owned()
        .map(File::from)
}

#[cfg(windows)]
fn duplicate_stdout() -> io::Result<File> {
    std::os::windows::io::AsHandle::as_handle(&io::stdout())
        .try_clone_to_owned()
        .map(File::from)
}

#[test]
#[cfg(target_os = "linux")]
fn only_a_sync_that_is_unsupported_is_forgiven() {
    // Linux answers a sync of this device with EINVAL.
    let device = File::open("/dev/null").unwrap();
    assert!(device.sync_all().is_err());
    assert!(sync_file(&device).is_ok());
    let failure = |number| unless_unsupported(Err(io::Error::from_raw_os_error(number)));
    assert!(failure(95).is_ok()); // ENOTSUP
    assert!(failure(5).is_err()); // EIO
    assert!(failure(28).is_err()); // ENOSPC
}

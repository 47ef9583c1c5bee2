//! The one way to open input.

use std::fmt;
use std::fs::{self, File};
use std::io::{self, BufRead, Cursor, ErrorKind, Read};
use std::ops::Range;
use std::path::{Path, PathBuf};

use crate::guard::Claim;
use crate::gzip::WarnOnce;
use crate::open_file::OpenFile;
use crate::{Cause, Error, FileKind, Result, external, gzip, spare, utf16};

const BUFFER: usize = 128 << 10;
const FIRST_STEP: usize = 4 << 10;
/// Compression inside compression is undone to this depth.
const MOST_LAYERS: usize = 4;

type Source = Box<dyn Read + Send>;

/// A named, buffered stream of bytes: decompressed, and decoded to UTF-8 if it was UTF-16.
///
/// The form is told from the content, never from the name, and a pipe does as well as a file.
/// A file that is written to while it is being read gives an error, and none of the new bytes.
#[doc(alias("ESL_BUFFER", "esl_buffer_Open"))]
pub struct Input {
    source: Source,
    name: PathBuf,
    /// `buffer[start..end]` has been read, and not yet consumed.
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    offset: u64,
    ended: bool,
    has_spare_buffer: bool,
    /// The most that the next read may ask for.
    step: usize,
    /// The regular file that `source` is, if it is one.
    file: Option<OpenFile>,
    _claim: Claim,
}

impl Input {
    /// Opens a file or a pipe; `-` is standard input.
    ///
    /// Fails if it cannot be read, or if an [`Output`](crate::Output) is about to overwrite it.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::open_raw(path)?.decoded(&WarnOnce::default())
    }

    /// Like [`Self::open`], but gives the bytes exactly as they are, for binary data.
    pub fn open_raw(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        if path.as_os_str() == "-" {
            let mut input = Self::raw(io::stdin(), path);
            // The shell may have led a file here.
            if let Ok(metadata) = fs::metadata("/dev/stdin") {
                input._claim = Claim::input(path, &metadata)?;
            }
            return Ok(input);
        }
        let located = |error| Error::new(error).in_file(path);
        let file = File::open(path).map_err(located)?;
        let metadata = file.metadata().map_err(located)?;
        if !metadata.is_file() {
            return Ok(Self::raw(file, path));
        }
        let claim = Claim::input(path, &metadata)?;
        let file = OpenFile::new(file, &metadata, claim).map_err(located)?;
        Ok(Self::of_file(file, path))
    }

    pub(crate) fn of_file(file: OpenFile, name: &Path) -> Self {
        let mut input = Self::raw(file.clone(), name);
        input.file = Some(file);
        input
    }

    /// Reads all of `bytes` where they lie.
    pub(crate) fn of_bytes(bytes: Vec<u8>, name: PathBuf) -> Self {
        let mut input = Self::raw(io::empty(), "");
        input.name = name;
        input.end = bytes.len();
        input.buffer = bytes;
        input.ended = true;
        input
    }

    /// Reads a `range` of a [spare] buffer, and gives that back in the end. Offsets count from the range's start.
    pub(crate) fn of_spare(buffer: Vec<u8>, range: Range<usize>, name: PathBuf) -> Self {
        let mut input = Self::of_bytes(buffer, name);
        input.start = range.start;
        input.end = range.end;
        input.has_spare_buffer = true;
        input
    }

    /// The same input, which calls its present place `offset`.
    pub(crate) fn with_offset(mut self, offset: u64) -> Self {
        self.offset = offset;
        self
    }

    /// The regular file beneath, at its start, if this needed no decoding.
    pub(crate) fn file(&self) -> Option<&OpenFile> {
        self.file.as_ref()
    }

    /// Reads any stream; `name` is what errors call it.
    pub fn new(source: impl Read + Send + 'static, name: impl AsRef<Path>) -> Result<Self> {
        Self::raw(source, name).decoded(&WarnOnce::default())
    }

    /// Reads bytes in memory; `name` is what errors call them.
    pub fn from_bytes(bytes: impl Into<Vec<u8>>, name: impl AsRef<Path>) -> Result<Self> {
        Self::new(Cursor::new(bytes.into()), name)
    }

    /// Takes a stream exactly as it is, such as a file positioned in the middle of its data.
    pub fn raw(source: impl Read + Send + 'static, name: impl AsRef<Path>) -> Self {
        let source = Box::new(source);
        let name = name.as_ref().to_owned();
        Self {
            source,
            name,
            buffer: Vec::new(),
            start: 0,
            end: 0,
            offset: 0,
            ended: false,
            has_spare_buffer: false,
            step: usize::MAX,
            file: None,
            _claim: Claim::default(),
        }
    }

    /// Wraps a decoder around the stream for each layer that its first bytes show.
    pub(crate) fn decoded(mut self, warning: &WarnOnce) -> Result<Self> {
        for _ in 0..=MOST_LAYERS {
            let name = self.name.clone();
            let head = self.peek(10)?;
            let source: Source = if head.starts_with(&gzip::MAGIC) {
                gzip::decoder(self, warning.clone())?
            } else if let Some(program) = external::program_for(head) {
                Box::new(external::Decoder::spawn(program, self)?)
            } else if let Some(order) = utf16::byte_order(head) {
                Box::new(utf16::Decoder::new(order, self))
            } else {
                if head.starts_with("\u{feff}".as_bytes()) {
                    self.consume(3);
                }
                return Ok(self);
            };
            self = Self::raw(source, name);
        }
        Err(self.error(format!(
            "the input is compressed more than {MOST_LAYERS} times over"
        )))
    }

    /// What errors call this input.
    pub fn name(&self) -> &Path {
        &self.name
    }

    /// How many decoded bytes have been consumed. In a plain file this is the file offset.
    #[inline]
    pub fn offset(&self) -> u64 {
        self.offset
    }

    /// The size of a regular file that needed no decoding. Only such input can be indexed.
    pub fn plain_size(&self) -> Option<u64> {
        self.file.as_ref().map(OpenFile::size)
    }

    /// An error in this input, with no line.
    pub fn error(&self, cause: impl Into<Cause>) -> Error {
        Error::new(cause).in_file(&self.name)
    }

    /// The error for input that is not `expected` ("a profile"): it says what the input is instead.
    pub fn unexpected(&mut self, expected: &str) -> Error {
        match self.peek(FileKind::SAMPLE).map(FileKind::of) {
            Ok(kind) => self.error(kind.instead_of(expected)),
            Err(error) => error,
        }
    }

    /// The bytes that are buffered and not yet consumed.
    #[inline]
    pub fn buffered(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    /// Looks ahead without consuming: gives at least `count` bytes, unless the input ends first.
    #[inline]
    pub fn peek(&mut self, count: usize) -> Result<&[u8]> {
        while self.end - self.start < count && !self.ended {
            self.refill()?;
        }
        Ok(self.buffered())
    }

    /// Passes over `count` bytes, and returns how many there were. In a plain file they are not even read.
    pub fn pass_over(&mut self, count: u64) -> Result<u64> {
        let before = self.offset;
        let goal = before.saturating_add(count);
        if let Some(file) = &self.file
            && count > self.buffered().len() as u64
            && goal <= file.size()
        {
            self.source = Box::new(file.at(goal));
            self.start = self.end;
            self.offset = goal;
            // Whoever skips will probably soon skip again, and would waste a long read.
            self.step = FIRST_STEP;
        }
        while self.offset < goal && !self.peek(1)?.is_empty() {
            self.consume(usize::try_from(goal - self.offset).unwrap_or(usize::MAX));
        }
        Ok(self.offset - before)
    }

    /// A second input of the same plain file, which goes on from `offset`. `None` if this is no such file.
    pub fn rest_from(&self, offset: u64) -> Option<Self> {
        let file = self.file.as_ref()?;
        let offset = offset.min(file.size());
        Some(Self::of_file(file.at(offset), &self.name).with_offset(offset))
    }

    /// Reads once. The buffer grows only with bytes that have really arrived.
    fn refill(&mut self) -> Result<()> {
        let moves = self.start > 0;
        if moves {
            self.buffer.copy_within(self.start..self.end, 0);
            self.end -= self.start;
            self.start = 0;
        }
        let size = self.buffer.len();
        // With little room, a long look ahead would be moved again for every few bytes.
        if size < BUFFER || self.end == size || (moves && self.end > size / 2) {
            // Small steps at first keep a look at one record cheap.
            self.buffer
                .resize((2 * size).clamp(FIRST_STEP, size + (64 << 20)), 0);
        }
        let room = self.step.min(self.buffer.len() - self.end);
        self.step = self.step.saturating_mul(2);
        match self.source.read(&mut self.buffer[self.end..][..room]) {
            Ok(0) => self.ended = true,
            Ok(count) => self.end += count,
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(Error::from(error).in_file(&self.name)),
        }
        Ok(())
    }
}

impl BufRead for Input {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        Ok(self.peek(1)?)
    }

    #[inline]
    fn consume(&mut self, count: usize) {
        let count = count.min(self.end - self.start);
        self.start += count;
        self.offset += count as u64;
    }
}

impl Read for Input {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(into)?;
        self.consume(count);
        Ok(count)
    }
}

impl Drop for Input {
    fn drop(&mut self) {
        if self.has_spare_buffer {
            spare::give_back(std::mem::take(&mut self.buffer));
        }
    }
}

impl fmt::Debug for Input {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Input")
            .field("name", &self.name)
            .field("offset", &self.offset)
            .finish()
    }
}

/// Guards a file that is opened by other means than [`Input`], such as one that is read by seeking.
///
/// Under [`run`](crate::run), no [`Output`](crate::Output) will overwrite it from now on. Fails if
/// one is about to.
pub fn guard_input(path: impl AsRef<Path>) -> Result<()> {
    if let Ok(metadata) = fs::metadata(&path) {
        Claim::input(path.as_ref(), &metadata)?;
    }
    Ok(())
}

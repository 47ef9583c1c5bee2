//! Cutting an input into runs of whole records, which different threads can read and parse.

use std::io::BufRead;
use std::ops::Range;
use std::path::PathBuf;

use crate::memory::keep_freed_buffers;
use crate::open_file::OpenFile;
use crate::{Error, Input, Result, find_byte, spare};

/// How far past its end a piece of a file is read at first, in the hope that its last record ends there.
const OVERSHOOT: usize = 2 << 10;

/// A part of an [`Input`]. If that is a plain file, the part has not been read yet.
pub struct Piece {
    name: PathBuf,
    content: Content,
}

enum Content {
    /// Exactly these bytes of a file.
    Bytes(OpenFile, Range<u64>),
    /// The records of a file that begin within `range`.
    Records {
        file: OpenFile,
        range: Range<u64>,
        marker: Marker,
        /// Whether the piece begins at `range.start`, whatever is there.
        is_first: bool,
    },
    /// What a stream gave.
    Read(Result<Vec<u8>>),
}

impl Piece {
    /// An input of just this piece. Its offsets count from its own start, unless it was [asked for](Input::piece)
    /// by its offsets.
    ///
    /// Fails if the piece cannot be read, or its file has changed since that was opened.
    pub fn read(self) -> Result<Input> {
        keep_freed_buffers();
        let located = |error| Error::from(error).in_file(&self.name);
        match self.content {
            Content::Read(bytes) => Ok(Input::of_bytes(bytes?, self.name)),
            Content::Bytes(file, range) => {
                let wanted = usize::try_from(range.end.saturating_sub(range.start))?;
                let mut buffer = spare::take(wanted);
                let count = file
                    .read_into(range.start, wanted, &mut buffer, 0)
                    .map_err(located)?;
                Ok(Input::of_spare(buffer, 0..count, self.name).with_offset(range.start))
            }
            Content::Records {
                file,
                range,
                marker,
                is_first,
            } => {
                let mut buffer = spare::take((range.end - range.start) as usize);
                let records =
                    read_records(&file, range, marker, is_first, &mut buffer).map_err(located)?;
                Ok(Input::of_spare(buffer, records, self.name))
            }
        }
    }
}

/// Reads the records that begin within `range`, and tells where in `buffer` they are.
///
/// Each piece finds both its ends by itself. Neighbours agree, since they apply one rule to one place.
fn read_records(
    file: &OpenFile,
    range: Range<u64>,
    marker: Marker,
    is_first: bool,
    buffer: &mut Vec<u8>,
) -> std::io::Result<Range<usize>> {
    // The byte before the range tells whether a line begins with it.
    let origin = range.start - u64::from(!is_first);
    let limit = (range.end - origin) as usize;
    let mut filled = file.read_into(origin, limit + OVERSHOOT, buffer, 0)?;
    let start = match marker.find(&buffer[..filled], 1) {
        _ if is_first => 0,
        Some(start) if start < limit => start,
        _ => return Ok(0..0),
    };
    let mut from = limit;
    loop {
        if let Some(end) = marker.find(&buffer[..filled], from) {
            return Ok(start..end);
        }
        from = from.max(filled.saturating_sub(marker.bytes.len()));
        // Growing by a share keeps the copying of a long record linear.
        let more = (filled.saturating_sub(limit) / 2).max(4 * OVERSHOOT);
        match file.read_into(origin + filled as u64, more, buffer, filled)? {
            0 => return Ok(start..filled),
            count => filled += count,
        }
    }
}

/// What a record begins with.
#[derive(Clone, Copy)]
struct Marker {
    bytes: &'static [u8],
    begins_line: bool,
}

impl Marker {
    /// The first index from `from` on, which is at least 1, at which a record begins.
    fn find(self, text: &[u8], mut from: usize) -> Option<usize> {
        let first = self.bytes[0];
        loop {
            let at = from + find_byte(text.get(from..)?, |byte| byte == first)?;
            let is_placed = !self.begins_line || matches!(text[at - 1], b'\n' | b'\r');
            if is_placed && text[at..].starts_with(self.bytes) {
                return Some(at);
            }
            from = at + 1;
        }
    }
}

impl Input {
    /// Cuts what is left into pieces of about `size` bytes. Each but the first begins with a line that
    /// begins with `marker`, as a record of FASTA does with `>`. A long record leaves some pieces empty.
    ///
    /// Cutting a plain file reads nothing. Any other input is read by this iterator.
    ///
    /// ```
    /// let input = easel_core::Input::from_bytes(">a\nMKV\n>b\nWW\n>c\nA\n", "demo.fa")?;
    /// let mut pieces = input.pieces(b">", 10);
    /// assert_eq!(pieces.next().unwrap().read()?.buffered(), b">a\nMKV\n>b\nWW\n");
    /// assert_eq!(pieces.next().unwrap().read()?.buffered(), b">c\nA\n");
    /// # Ok::<(), easel_core::Error>(())
    /// ```
    ///
    /// # Panics
    /// If `marker` is empty or longer than a kilobyte, or `size` is 0.
    pub fn pieces(self, marker: &'static [u8], size: usize) -> Pieces {
        assert!(
            (1..=1024).contains(&marker.len()) && size > 0,
            "pieces need a short marker, and a size"
        );
        Pieces {
            start: self.offset(),
            input: self,
            marker: Marker {
                bytes: marker,
                begins_line: true,
            },
            size,
            has_failed: false,
        }
    }

    /// The bytes at these [offsets](Self::offset), if this is a plain file. They are not read yet.
    pub fn piece(&self, range: Range<u64>) -> Option<Piece> {
        let file = self.file()?;
        let range = range.start.min(file.size())..range.end.min(file.size());
        Some(Piece {
            name: self.name().to_owned(),
            content: Content::Bytes(file.clone(), range),
        })
    }
}

/// The iterator of [`Input::pieces`].
pub struct Pieces {
    input: Input,
    marker: Marker,
    size: usize,
    /// The offset of the next piece of a plain file, whose `input` never moves.
    start: u64,
    has_failed: bool,
}

impl Pieces {
    /// Cuts before the marker wherever it stands, as a binary file needs.
    #[must_use]
    pub fn ignoring_lines(mut self) -> Self {
        self.marker.begins_line = false;
        self
    }

    fn cut_file(&mut self, file: OpenFile) -> Option<Content> {
        if self.start >= file.size() {
            return None;
        }
        let range = self.start..file.size().min(self.start.saturating_add(self.size as u64));
        self.start = range.end;
        Some(Content::Records {
            file,
            is_first: range.start == self.input.offset(),
            range,
            marker: self.marker,
        })
    }

    fn cut_stream(&mut self) -> Result<Vec<u8>> {
        let mut from = self.size;
        loop {
            let wanted = from.saturating_add(OVERSHOOT);
            let ahead = self.input.peek(wanted)?;
            let is_all = ahead.len() < wanted;
            let end = self.marker.find(ahead, from);
            if let Some(end) = end.or(is_all.then_some(ahead.len())) {
                let bytes = ahead[..end].to_vec();
                self.input.consume(end);
                return Ok(bytes);
            }
            from = ahead.len() - self.marker.bytes.len();
        }
    }
}

impl Iterator for Pieces {
    type Item = Piece;

    fn next(&mut self) -> Option<Piece> {
        // The files of /proc claim to be empty, and so are read as streams.
        let content = match self.input.file().filter(|file| file.size() > 0) {
            Some(file) => self.cut_file(file.clone())?,
            None if self.has_failed => return None,
            None => match self.cut_stream() {
                Ok(bytes) if bytes.is_empty() => return None,
                read => {
                    self.has_failed = read.is_err();
                    Content::Read(read)
                }
            },
        };
        Some(Piece {
            name: self.input.name().to_owned(),
            content,
        })
    }
}

//! The residues of a long record, read by other threads.
//!
//! The file is divided into *runs* of equal size, whatever is there. Within a chromosome a run has only
//! letters and line feeds, and these mean the same wherever they stand. So any thread can convert such a run
//! beforehand, and a reader that arrives at its start, in the midst of residues, can take it whole. Any
//! other run is left to the reader.

use std::io::BufRead;

use easel_core::chores::{crew_size, map_ahead};
use easel_core::{Input, Lines, Piece, Result};

use crate::encoding::Encoding;
#[cfg(not(feature = "sse"))]
use crate::letters::gather;
#[cfg(feature = "sse")]
use crate::vectors::gather;

/// The bytes of a run. Each begins at a multiple of this.
const RUN: u64 = 128 << 10;
/// A record that has come to so many residues is likely to go on for a whole run.
const LONG: u64 = RUN / 4;

struct Run {
    residues: Vec<u8>,
    line_feeds: u64,
    /// The offset after its last line feed.
    line_start: Option<u64>,
}

/// Each run's offset, and the run if it is plain.
type Ahead = Box<dyn Iterator<Item = (u64, Option<Run>)> + Send>;

#[derive(Default)]
pub(crate) struct Runs {
    /// The runs from an offset on.
    ahead: Option<(u64, Ahead)>,
    /// The residues of the latest run, and how many of them have been given out.
    residues: Vec<u8>,
    given: usize,
}

impl Runs {
    /// How many bytes a reader at `offset` should take by itself, so as not to miss the start of a run.
    pub(crate) fn distance(offset: u64) -> usize {
        (RUN - offset % RUN) as usize
    }

    /// Appends up to `room` residues of the latest run to `out`. Returns whether it had any left.
    pub(crate) fn give(&mut self, out: &mut Vec<u8>, room: usize) -> bool {
        let rest = &self.residues[self.given..];
        let count = rest.len().min(room);
        out.extend_from_slice(&rest[..count]);
        self.given += count;
        count > 0
    }

    /// Moves `lines` past the run that begins there, if one does, and it is plain. The record has had `length`
    /// residues so far. Returns whether it moved, and if so keeps `line_start` true.
    pub(crate) fn take(
        &mut self,
        lines: &mut Lines,
        length: u64,
        encoding: &Encoding,
        line_start: &mut Option<u64>,
    ) -> Result<bool> {
        let input = lines.rest();
        if !input.offset().is_multiple_of(RUN) || length < LONG || crew_size() == 1 {
            return Ok(false);
        }
        let Some(run) = self.find(input, encoding) else {
            return Ok(false);
        };
        input.pass_over(RUN)?;
        lines.count_lines(run.line_feeds);
        *line_start = run.line_start.or(*line_start);
        self.residues = run.residues;
        self.given = 0;
        Ok(true)
    }

    fn find(&mut self, input: &Input, encoding: &Encoding) -> Option<Run> {
        let offset = input.offset();
        // After many short records it is cheaper to begin afresh than to catch up.
        let near = self
            .ahead
            .take()
            .filter(|&(next, _)| (next..=next + 4 * RUN).contains(&offset));
        let mut ahead = match near {
            Some((_, ahead)) => ahead,
            None => look_ahead(input, encoding.clone())?,
        };
        let (_, run) = ahead.find(|&(start, _)| start == offset)?;
        self.ahead = Some((offset + RUN, ahead));
        run
    }
}

/// The runs from the present place of `input` on, if that is a plain file.
fn look_ahead(input: &Input, encoding: Encoding) -> Option<Ahead> {
    let file = input.rest_from(0)?;
    let starts = (input.offset()..input.plain_size()?).step_by(RUN as usize);
    let pieces = starts.map(move |start| (start, file.piece(start..start + RUN)));
    Some(Box::new(map_ahead(pieces, move |(start, piece)| {
        (start, piece.and_then(|piece| convert(piece, &encoding)))
    })))
}

/// If the piece cannot be read, the reader will find that out for itself.
fn convert(piece: Piece, encoding: &Encoding) -> Option<Run> {
    let mut input = piece.read().ok()?;
    let start = input.offset();
    let bytes = input.fill_buf().ok()?;
    let mut residues = Vec::with_capacity(bytes.len());
    let stretch = gather(bytes, true, &mut residues);
    let mut line_feeds = stretch.line_feeds;
    // Gathering stops short of the end.
    for &byte in &bytes[stretch.bytes..] {
        match byte {
            b'\n' => line_feeds += 1,
            _ if byte.is_ascii_alphabetic() => residues.push(byte),
            _ => return None,
        }
    }
    if bytes.len() as u64 != RUN || !encoding.convert(&mut residues) {
        return None;
    }
    let last_feed = match line_feeds {
        0 => None,
        _ => bytes.iter().rposition(|&byte| byte == b'\n'),
    };
    Some(Run {
        residues,
        line_feeds,
        line_start: last_feed.map(|index| start + index as u64 + 1),
    })
}

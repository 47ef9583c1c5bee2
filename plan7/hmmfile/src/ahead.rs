//! Reading profiles on several threads.
//!
//! The file is cut into pieces of whole profiles, and each is parsed as a [chore](easel_core::chores).
//! A piece knows neither its line numbers nor the profiles before it. So at the first sign of trouble
//! an ordinary [`Reader`] takes over from the last good profile, and any error is in its words.

use std::sync::Arc;
use std::vec;

use easel_core::chores::{crew_size, map_ahead};
use easel_core::{Piece, Rereadable, Result};
use easel_hmm::{Hmm, Kind};

use crate::binary::first_word;
use crate::{Format, Reader};

/// About how many bytes make a piece: a few profiles.
const PIECE: usize = 256 << 10;

type Prepare<T> = Arc<dyn Fn(Hmm) -> Result<T> + Send + Sync>;

/// What came of each piece; `None` if there was trouble.
type Runs<T> = Box<dyn Iterator<Item = Option<Run<T>>> + Send>;

struct Run<T> {
    profiles: Vec<(T, Kind)>,
    bytes: u64,
}

/// Gives the profiles and the errors that a [`Reader`] would. If it is called from a pool of threads,
/// they share the parsing.
pub struct ReadAhead<T> {
    source: Arc<Rereadable>,
    prepare: Prepare<T>,
    /// Stays at the first profile for as long as there are `runs`.
    reader: Reader,
    runs: Option<Runs<T>>,
    ready: vec::IntoIter<(T, Kind)>,
    has_begun: bool,
    /// Of the profiles that came from pieces: the alphabet, the number and the bytes.
    alphabet: Option<Kind>,
    count: u64,
    bytes: u64,
}

impl<T: Send + 'static> ReadAhead<T> {
    /// Reads `source`, and gives what `prepare` makes of each profile. An error of `prepare` is put
    /// at that profile's place.
    pub fn new(
        source: Arc<Rereadable>,
        prepare: impl Fn(Hmm) -> Result<T> + Send + Sync + 'static,
    ) -> Result<Self> {
        Ok(Self {
            reader: Reader::new(source.input()?)?,
            source,
            prepare: Arc::new(prepare),
            runs: None,
            ready: vec::IntoIter::default(),
            has_begun: false,
            alphabet: None,
            count: 0,
            bytes: 0,
        })
    }

    /// How much of the file has been read, from 0 to 1, if it is a plain one.
    pub fn share_done(&self) -> Option<f64> {
        let input = self.reader.input();
        Some(self.bytes.max(input.offset()) as f64 / input.plain_size()? as f64)
    }

    fn cut(&self) -> Result<Runs<T>> {
        let input = self.source.input()?;
        let format = self.reader.format();
        let pieces = match format {
            // No table of probabilities has these bytes in a row, since one would be a float's highest.
            Format::Binary(version) => input.pieces(first_word(version), PIECE).ignoring_lines(),
            _ => input.pieces(b"HMMER", PIECE),
        };
        let is_binary = matches!(format, Format::Binary(_));
        let prepare = self.prepare.clone();
        let parse = move |piece| parse(piece, is_binary, &*prepare);
        Ok(Box::new(map_ahead(pieces, parse)))
    }

    /// Has the ordinary reader go on after the profiles that were given.
    fn fall_back(&mut self) -> Result<()> {
        self.runs = None;
        for _ in 0..self.count {
            self.reader.skim()?;
        }
        Ok(())
    }
}

impl<T: Send + 'static> Iterator for ReadAhead<T> {
    type Item = Result<T>;

    fn next(&mut self) -> Option<Result<T>> {
        if !self.has_begun && crew_size() > 1 {
            self.runs = self.cut().ok();
        }
        self.has_begun = true;
        while let Some(runs) = &mut self.runs {
            match self.ready.next() {
                Some((profile, kind)) if *self.alphabet.get_or_insert(kind) == kind => {
                    self.count += 1;
                    return Some(Ok(profile));
                }
                Some(_) => {}
                None => match runs.next() {
                    Some(Some(run)) => {
                        self.bytes += run.bytes;
                        self.ready = run.profiles.into_iter();
                        continue;
                    }
                    None if !self.reader.expects_more_than(self.count) => return None,
                    _ => {}
                },
            }
            if let Err(error) = self.fall_back() {
                return Some(Err(error));
            }
        }
        let hmm = self.reader.next()?;
        Some(hmm.and_then(|hmm| (self.prepare)(hmm).map_err(|error| self.reader.locate(error))))
    }
}

fn parse<T>(piece: Piece, is_binary: bool, prepare: &dyn Fn(Hmm) -> Result<T>) -> Option<Run<T>> {
    let input = piece.read().ok()?;
    let mut run = Run {
        profiles: Vec::new(),
        bytes: input.buffered().len() as u64,
    };
    if run.bytes == 0 {
        return Some(run);
    }
    let mut reader = Reader::of_part(input).ok()?;
    while let Some(hmm) = reader.next() {
        let hmm = hmm.ok()?;
        if matches!(reader.format(), Format::Binary(_)) != is_binary {
            return None;
        }
        let kind = hmm.alphabet.kind();
        run.profiles.push((prepare(hmm).ok()?, kind));
    }
    Some(run)
}

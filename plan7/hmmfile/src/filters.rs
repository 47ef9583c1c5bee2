//! Reading the `.h3f` of a pressed database: each profile's scores for the first filter.
//!
//! `tables` writes it. A record is:
//!
//! ```text
//! magic, nodes, alphabet, name, greatest length    4 bytes each; the name follows its length
//! costs of entry, exit and flank; scale; zero; bias   1, 1, 1, 4, 1 and 1 bytes
//! for each code, minus its gains                    Q + 17 vectors of 16 bytes
//! for each code, its costs                          Q vectors
//! calibration; offsets in .h3m, .h3f and .h3p       6 floats; 3 numbers of 8 bytes
//! composition; magic                                20 floats; 4 bytes
//! ```

use std::io::BufRead;
use std::path::Path;

use easel_core::binary::Decoder;
use easel_core::{Input, Result, Text};
use easel_hmm::{Alphabet, Calibration, Hmm, MOST_NODES, Tail};
use easel_profile::ByteScale;

use crate::binary::alphabet_code;
use crate::census::indexed_count;
use crate::pressed::is_current;
use crate::tables::{self, FILTER_MAGIC, WRAPPED};
use crate::{Part, Reader};

/// The bytes of a record before its name, and between its name and its tables.
const BEFORE_NAME: usize = 16;
const AFTER_NAME: usize = 14;
/// Those after its tables.
const TRAILER: usize = 24 + 24 + 80 + 4;
const LONGEST_NAME: usize = 16 << 20;

/// What the first filter needs of one profile.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Filter {
    /// The profile's name.
    pub name: Text,
    /// Its number of nodes.
    pub nodes: usize,
    /// The units of the gains.
    pub scale: ByteScale,
    /// For each code of the alphabet, a row with each node's [`ByteScale::gain`], striped over vectors of 16.
    pub gains: Vec<i8>,
    /// The length of such a row.
    pub row_length: usize,
    /// Its calibration, if it has one.
    pub calibration: Option<Calibration>,
    /// Where it begins in the `.h3m`.
    pub offset: u64,
}

impl Filter {
    /// Whether this has the name, the length and the calibration of `hmm`.
    pub fn is_of(&self, hmm: &Hmm) -> bool {
        let is_alike = self.name == hmm.name && self.nodes == hmm.nodes();
        is_alike && self.calibration == hmm.calibration
    }
}

/// Reads the [`Filter`]s of a pressed database. As an iterator it ends after its first error.
#[derive(Debug)]
pub struct Filters {
    input: Input,
    alphabet: Alphabet,
    /// How many have been read, and how many the index promises.
    count: u64,
    promised: Option<u64>,
    has_failed: bool,
}

impl Filters {
    /// Opens the `.h3f` that was pressed from `source`, whose profiles are of `alphabet`. Gives `None`
    /// if there is none of HMMER 3.4's format, or `source` has been written or moved since.
    pub fn open(source: &Path, alphabet: &Alphabet) -> Option<Self> {
        let path = Part::Filters.path(source);
        if !path.is_file() || !is_current(source, &path) {
            return None;
        }
        let mut input = Input::open_raw(path).ok()?;
        let opening = Opening::of(input.peek(BEFORE_NAME).ok()?)?;
        opening.is_for(alphabet).then(|| Self {
            input,
            alphabet: alphabet.clone(),
            count: 0,
            promised: indexed_count(&Part::Models.path(source)),
            has_failed: false,
        })
    }

    /// Whether the filters that were read belong with `models`, a plain `.h3m`. They do if they are as
    /// many as its index says, and the `first` and `last` are those of its own first and last profiles.
    pub fn agree_with(&self, models: &Input, first: &Filter, last: &Filter) -> bool {
        let size = models.plain_size().unwrap_or(0);
        let reaches_end = |bytes| last.offset + bytes == size;
        self.promised.is_none_or(|promised| promised == self.count)
            && first.offset == 0
            && self.size_of_profile(models, first).is_some()
            && self.size_of_profile(models, last).is_some_and(reaches_end)
    }

    /// The bytes of the profile at the filter's offset, if pressing it gives that very filter.
    fn size_of_profile(&self, models: &Input, filter: &Filter) -> Option<u64> {
        let mut reader = Reader::of_part(models.rest_from(filter.offset)?).ok()?;
        let hmm = reader.next()?.ok()?;
        let mut record = Vec::new();
        tables::write_filter(&mut record, &hmm, [filter.offset, 0, 0]);
        let size = reader.input().offset() - filter.offset;
        (parse(&record, &self.alphabet)? == *filter).then_some(size)
    }

    /// Reads the next filter; `None` at the end. It is an error if the file is damaged or cut short.
    pub fn read(&mut self) -> Result<Option<Filter>> {
        let head = self.input.peek(BEFORE_NAME)?;
        if head.is_empty() {
            return Ok(None);
        }
        let opening = Opening::of(head).filter(|opening| opening.is_for(&self.alphabet));
        let size = opening.map_or(0, |opening| opening.size_of_record(self.alphabet.kp()));
        let record = self.input.peek(size)?.get(..size);
        let Some(filter) = record.and_then(|record| parse(record, &self.alphabet)) else {
            return Err(self.input.error(format!(
                "the record at byte {} is damaged or cut short, so copy or press the file again",
                self.input.offset()
            )));
        };
        self.input.consume(size);
        self.count += 1;
        Ok(Some(filter))
    }
}

impl Iterator for Filters {
    type Item = Result<Filter>;

    fn next(&mut self) -> Option<Result<Filter>> {
        if self.has_failed {
            return None;
        }
        let filter = self.read();
        self.has_failed = filter.is_err();
        filter.transpose()
    }
}

/// The words that begin a record.
struct Opening {
    nodes: usize,
    alphabet: u32,
    name_length: usize,
}

impl Opening {
    fn of(bytes: &[u8]) -> Option<Self> {
        let mut fields = Decoder(bytes);
        let magic: u32 = fields.fixed()?;
        let nodes = fields.fixed::<u32>()? as usize;
        let alphabet = fields.fixed()?;
        let name_length = fields.fixed::<u32>()? as usize;
        let is_sound = magic == FILTER_MAGIC
            && (1..=MOST_NODES).contains(&nodes)
            && (1..=LONGEST_NAME).contains(&name_length);
        is_sound.then_some(Self {
            nodes,
            alphabet,
            name_length,
        })
    }

    fn is_for(&self, alphabet: &Alphabet) -> bool {
        alphabet_code(alphabet.kind()) == Some(self.alphabet.cast_signed())
    }

    fn row_length(&self) -> usize {
        16 * self.nodes.div_ceil(16).max(2)
    }

    fn size_of_record(&self, codes: usize) -> usize {
        let tables = codes * (2 * self.row_length() + 16 * WRAPPED);
        BEFORE_NAME + self.name_length + AFTER_NAME + tables + TRAILER
    }
}

/// `None` if the record is not sound.
fn parse(record: &[u8], alphabet: &Alphabet) -> Option<Filter> {
    let opening = Opening::of(record)?;
    let row_length = opening.row_length();
    let wrapped_length = row_length + 16 * WRAPPED;
    let mut rest = record.get(BEFORE_NAME..)?;
    let name = rest.split_off(..opening.name_length)?;
    let &[.., entry, exit, _flank, _, _, _, _, zero, bias] = rest.split_off(..AFTER_NAME)? else {
        return None;
    };
    let scale = ByteScale::new(opening.nodes, bias);
    let losses = rest.split_off(..alphabet.kp() * wrapped_length)?;
    let costs = rest.split_off(..alphabet.kp() * row_length)?;

    // The two tables say the same, so damage to either shows.
    let mut differences = 0;
    for (costs, losses) in costs.chunks(row_length).zip(losses.chunks(wrapped_length)) {
        for (&cost, &loss) in costs.iter().zip(losses) {
            differences |= tables::loss(cost, bias) ^ loss;
        }
    }
    let gain = |&cost: &u8| (i16::from(bias) - i16::from(cost)).clamp(-128, 127) as i8;
    let gains = costs.iter().map(gain).collect();

    let mut fields = Decoder(rest);
    let mut tail = || {
        let location = fields.fixed()?;
        let lambda = fields.fixed()?;
        Some(Tail { location, lambda })
    };
    let calibration = Calibration {
        msv: tail()?,
        viterbi: tail()?,
        forward: tail()?,
    };
    let Tail { location, lambda } = calibration.msv;
    let is_calibrated = location < f32::INFINITY && lambda > 0.0 && lambda.is_finite();
    let offset = fields.fixed()?;

    let is_sound = differences == 0
        && [entry, exit, zero] == [scale.entry, ByteScale::EXIT, ByteScale::ZERO]
        && rest.ends_with(&FILTER_MAGIC.to_le_bytes());
    is_sound.then(|| Filter {
        name: name.into(),
        nodes: opening.nodes,
        scale,
        gains,
        row_length,
        calibration: is_calibrated.then_some(calibration),
        offset,
    })
}

//! What was wrong with a file, and the one warning for each kind of fault.

use std::fmt;
use std::path::Path;

use easel_core::{Error, Text};

/// A fault in one record, after which reading could go on with the next.
#[derive(Debug)]
pub(crate) struct Malformed(pub String);

impl fmt::Display for Malformed {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Malformed {}

impl Malformed {
    pub(crate) fn new(reason: impl Into<String>) -> Self {
        Self(reason.into())
    }

    /// Adds the record's name to `error`, if it is of this kind.
    pub(crate) fn name_record(error: &mut Error, name: &[u8]) {
        if let Some(Self(reason)) = error.cause.downcast_mut().filter(|_| !name.is_empty()) {
            *reason = format!("in record {}: {reason}", Text::decode(name));
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tally {
    pub count: u64,
    first_line: u64,
}

impl Tally {
    pub(crate) fn add(&mut self, count: u64, line: u64) {
        self.first_line = if self.count == 0 {
            line
        } else {
            self.first_line.min(line)
        };
        self.count += count;
    }

    fn absorb(&mut self, later: Self, lines_before: u64) {
        if later.count > 0 {
            self.add(later.count, later.first_line + lines_before);
        }
    }
}

/// A tally that also keeps what there is to say of its first case.
#[derive(Debug, Default)]
pub(crate) struct Cases {
    pub tally: Tally,
    first: String,
}

impl Cases {
    pub(crate) fn add(&mut self, line: u64, detail: impl fmt::Display) {
        if self.tally.count == 0 {
            self.first = detail.to_string();
        }
        self.tally.add(1, line);
    }
}

#[derive(Debug, Default)]
pub(crate) struct Repairs {
    pub gaps: Tally,
    pub stops: Tally,
    /// Lines of plain text before the first record.
    pub banner: Tally,
    /// Malformed records, with the fault of the first.
    pub skipped: Cases,
    /// Valid records that only point to their sequence, with the name of the first.
    pub without_sequence: Cases,
    /// A3M's records of structure.
    pub annotation: Cases,
    /// GenBank names that could not be parted from the length that follows them.
    pub joined_names: Cases,
    /// Why the alphabet may be the wrong one.
    pub doubt: Option<&'static str>,
}

impl Repairs {
    /// Adds the repairs of a later piece of FASTA, whose lines were counted without the `lines_before` it.
    pub(crate) fn absorb(&mut self, later: Self, lines_before: u64) {
        for (tally, more) in [(&mut self.gaps, later.gaps), (&mut self.stops, later.stops)] {
            tally.absorb(more, lines_before);
        }
        for (cases, more) in [
            (&mut self.skipped, later.skipped),
            (&mut self.annotation, later.annotation),
        ] {
            if cases.tally.count == 0 {
                cases.first = more.first;
            }
            cases.tally.absorb(more.tally, lines_before);
        }
    }

    pub(crate) fn warnings(&self, file: &Path) -> Vec<Error> {
        let mut warnings = Vec::new();
        if let Some(doubt) = self.doubt {
            warnings.push(Error::new(doubt).in_file(file));
        }
        let mut warn = |tally: Tally, what: &str, detail: &str| {
            if tally.count > 0 {
                let colon = if detail.is_empty() { "" } else { ": " };
                let message = format!(
                    "{} {what}, the first on this line{colon}{detail}",
                    tally.count
                );
                warnings.push(Error::new(message).in_file(file).at_line(tally.first_line));
            }
        };
        warn(
            self.banner,
            "line(s) of text before the first record passed over",
            "",
        );
        warn(self.gaps, "gap character(s) dropped", "");
        warn(self.stops, "'.' read as stop codon(s)", "");
        for (cases, what) in [
            (&self.skipped, "bad record(s) skipped"),
            (
                &self.without_sequence,
                "record(s) with no sequence of their own passed over",
            ),
            (&self.annotation, "record(s) of A3M annotation passed over"),
            (
                &self.joined_names,
                "LOCUS line(s) with the name and the length run together",
            ),
        ] {
            warn(cases.tally, what, &cases.first);
        }
        warnings
    }
}

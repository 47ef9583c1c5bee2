//! What `.` means among a file's residues.
//!
//! Aligners pad with it, and some gene finders write it for a stop codon. Reading a gap as a stop invents a
//! residue, and reading a stop as a gap moves every coordinate after it. One record seldom shows which it is,
//! so it is decided once for the whole file, from its beginning.

use easel_core::{comments, find_byte};

/// How many bytes of a file decide.
pub(crate) const LOOK: usize = 64 << 10;

/// So many stops in a row do not happen by chance.
const LONG_RUN: usize = 6;
/// Aligned proteins share more of their residues than this. Unrelated ones share about 0.06.
const LEAST_IDENTITY: f64 = 0.2;

/// What the beginning of a file shows. A dot is a gap if either holds.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Evidence {
    pub is_alignment: bool,
    pub is_nucleic: bool,
}

impl Evidence {
    /// Judges the beginning of a FASTA file. Unless it `is_all`, its last record may be cut short.
    pub(crate) fn of_fasta(head: &[u8], is_all: bool) -> Self {
        let records = records_of(head);
        let complete = if is_all {
            records.len()
        } else {
            records.len().saturating_sub(1)
        };
        Self {
            is_alignment: dots_go_with_gaps(&records) || are_aligned(&records[..complete]),
            is_nucleic: looks_nucleic(&records),
        }
    }

    /// Judges the beginning of an EMBL or GenBank file. Those hold no alignments, and give the
    /// length of a protein in `AA` on their first line.
    pub(crate) fn of_flat_file(head: &[u8]) -> Self {
        let lines = head.split(|byte| b"\r\n".contains(byte));
        let mut first_lines =
            lines.filter(|line| line.starts_with(b"ID   ") || line.starts_with(b"LOCUS "));
        let mut words = first_lines
            .next()
            .unwrap_or_default()
            .split(|byte| b" .;".contains(byte));
        Self {
            is_alignment: false,
            is_nucleic: !words.any(|word| word.eq_ignore_ascii_case(b"AA")),
        }
    }
}

/// The residues and gaps of each record.
fn records_of(head: &[u8]) -> Vec<Vec<u8>> {
    let mut records: Vec<Vec<u8>> = Vec::new();
    let mut is_sequence = false;
    let mut rest = head;
    while !rest.is_empty() {
        let length = find_byte(rest, |byte| (byte == b'\n') | (byte == b'\r') | (byte == 0));
        let line = &rest[..length.unwrap_or(rest.len())];
        rest = rest.get(line.len() + 1..).unwrap_or_default();
        if let Some(header) = line.strip_prefix(b">") {
            let name = header
                .split(u8::is_ascii_whitespace)
                .next()
                .unwrap_or_default();
            is_sequence = !comments::is_a3m_annotation(name);
            if is_sequence {
                records.push(Vec::new());
            }
        } else if let Some(record) = records.last_mut()
            && is_sequence
            && !comments::is_comment(line)
        {
            record.extend_from_slice(line.trim_ascii());
        }
    }
    records
}

/// Whether most of the records that have dots are plainly gapped: they have dashes too, or a long run of dots.
fn dots_go_with_gaps(records: &[Vec<u8>]) -> bool {
    let mut dotted = 0;
    let mut gapped = 0;
    for record in records.iter().filter(|record| record.contains(&b'.')) {
        let has_long_run = record.windows(LONG_RUN).any(|run| run == [b'.'; LONG_RUN]);
        dotted += 1;
        gapped += usize::from(has_long_run || record.contains(&b'-') || record.contains(&b'~'));
    }
    2 * gapped > dotted
}

/// Whether two or more records are the rows of one alignment.
fn are_aligned(records: &[Vec<u8>]) -> bool {
    let [first, _, ..] = records else {
        return false;
    };
    if records.iter().any(|record| record.len() != first.len()) {
        return false;
    }
    // Alleles of one gene are alike and equally long too, but each has just one dot, at its end.
    let has_only_its_stop = |record: &Vec<u8>| {
        record
            .iter()
            .position(|&letter| letter == b'.')
            .is_some_and(|dot| dot + 1 == record.len())
    };
    if records.iter().all(has_only_its_stop) {
        return false;
    }
    // The six frames of one sequence can be equally long as well, but are not alike.
    let mut same = 0;
    let mut compared = 0;
    for pair in records.windows(2) {
        for (a, b) in pair[0].iter().zip(&pair[1]) {
            if a.is_ascii_alphabetic() && b.is_ascii_alphabetic() {
                compared += 1;
                same += usize::from(a.eq_ignore_ascii_case(b));
            }
        }
    }
    let has_dashes = records.iter().any(|record| record.contains(&b'-'));
    has_dashes || same as f64 > LEAST_IDENTITY * compared as f64
}

/// Whether nine tenths of the letters are bases.
fn looks_nucleic(records: &[Vec<u8>]) -> bool {
    // A sample is enough, and this is run for every file that is opened.
    let letters = records
        .iter()
        .flatten()
        .filter(|byte| byte.is_ascii_alphabetic())
        .take(4000);
    let mut total = 0;
    let mut bases = 0;
    for letter in letters {
        total += 1;
        bases += usize::from(matches!(
            letter.to_ascii_uppercase(),
            b'A' | b'C' | b'G' | b'T' | b'U' | b'N'
        ));
    }
    10 * bases >= 9 * total
}

//! SELEX format, in which a blank is a gap, so that only position on the line tells the column.

use crate::layout::{LINE, Speller, blocks, widest_name};
use crate::symbols::{Parsed, Symbols, check_padding, is_remark, split_word};
use easel_core::{Lines, Result, Text, WriteText};
use easel_msa::{Msa, Row};
use std::io::{self, Write};
use std::ops::Range;

/// A line of a block: its first word, and the rest with the position at which it starts.
struct Entry<'a> {
    number: u64,
    label: &'a [u8],
    start: usize,
    text: &'a [u8],
}

/// The lines between two blank ones. All are needed before any is understood, since the leftmost
/// residue of any of them is in the block's first column.
#[derive(Default)]
struct Block {
    /// The lines, one after another.
    bytes: Vec<u8>,
    /// The number of each line, and its place among the bytes.
    lines: Vec<(u64, Range<usize>)>,
}

impl Block {
    /// Replaces this block by the next, which is empty at the end of the file.
    fn read(&mut self, lines: &mut Lines) -> Result<()> {
        self.bytes.clear();
        self.lines.clear();
        while lines.advance()? {
            let line = lines.line();
            match split_word(line).0 {
                [] if self.lines.is_empty() => {}
                [] => break,
                _ if is_remark(line) => {}
                label if label.starts_with(b"#") && !label.starts_with(b"#=") => {}
                b"#=AU" | b"#=SQ" | b"#=ID" | b"#=AC" | b"#=DE" | b"#=GA" | b"#=TC" | b"#=NC" => {}
                _ => {
                    let start = self.bytes.len();
                    self.bytes.extend_from_slice(line);
                    self.lines.push((lines.number(), start..self.bytes.len()));
                }
            }
        }
        Ok(())
    }

    fn entries(&self) -> Vec<Entry<'_>> {
        let mut entries = Vec::with_capacity(self.lines.len());
        for (number, place) in &self.lines {
            let line = &self.bytes[place.clone()];
            let (label, text) = split_word(line);
            entries.push(Entry {
                number: *number,
                label,
                start: line.len() - text.len(),
                text,
            });
        }
        entries
    }
}

pub(crate) fn read(
    lines: &mut Lines,
    symbols: &Symbols,
    cell_limit: usize,
    msa: &mut Msa,
) -> Result<bool> {
    let mut held = Block::default();
    held.read(lines)?;
    let mut block = held.entries();
    let labels: Vec<Text> = block.iter().map(|entry| entry.label.into()).collect();
    msa.rows = labels
        .iter()
        .filter(|label| !is_markup(label))
        .map(|name| Row::new(name.clone(), []))
        .collect();
    let mut width = 0;
    let mut padded = Vec::new();
    while let Some(last) = block.last() {
        if block.len() != labels.len() {
            let fault = format!(
                "this block has {} lines, but the first has {}",
                block.len(),
                labels.len()
            );
            return Err(lines.input().error(fault).at_line(last.number));
        }
        let filled = || block.iter().filter(|entry| !entry.text.is_empty());
        let right = filled()
            .map(|entry| 1 + entry.start + entry.text.len())
            .max()
            .unwrap_or(0);
        // Positions count from 1. As in Easel, a block whose first line has only a label begins at 0.
        let left = if block[0].text.is_empty() {
            0
        } else {
            1 + filled().map(|entry| entry.start).fold(right, usize::min)
        };
        check_padding(block.len(), width + right - left, cell_limit)
            .map_err(|cause| lines.input().error(cause).at_line(last.number))?;
        let mut rows = 0;
        for (entry, label) in block.iter().zip(&labels) {
            padded.clear();
            padded.resize(right - left, b'.');
            if !entry.text.is_empty() {
                padded[1 + entry.start - left..][..entry.text.len()].copy_from_slice(entry.text);
            }
            rows += usize::from(!is_markup(label));
            let added = if *entry.label == label[..] {
                add(msa, rows, label, &padded, width, symbols)
            } else {
                Err(format!("expected {label} here, as in the first block"))
            };
            added.map_err(|cause| lines.input().error(cause).at_line(entry.number))?;
        }
        width += right - left;
        held.read(lines)?;
        block = held.entries();
    }
    if !labels.is_empty() && (msa.rows.is_empty() || width == 0) {
        return Err(lines.error("the alignment has no residues"));
    }
    Ok(!labels.is_empty())
}

fn is_markup(label: &[u8]) -> bool {
    matches!(label, b"#=RF" | b"#=MM" | b"#=CS" | b"#=SS" | b"#=SA")
}

/// Adds a line after `width` columns, when `rows` of its block's rows have been seen.
fn add(
    msa: &mut Msa,
    rows: usize,
    label: &Text,
    text: &[u8],
    width: usize,
    symbols: &Symbols,
) -> Parsed {
    let track = match (&label[..], rows.checked_sub(1)) {
        (b"#=RF" | b"#=MM", _) => msa.track_mut(&label[2..]),
        (b"#=CS", _) => msa.track_mut(b"SS_cons"),
        (b"#=SS" | b"#=SA", Some(row)) => msa.rows[row].track_mut(&label[2..]),
        (name, Some(row)) => return symbols.append(&mut msa.rows[row].residues, text, name),
        (_, None) => return Err(format!("{label} must follow a sequence")),
    };
    if track.len() != width {
        return Err(format!("there is one {label} line too many"));
    }
    track.extend_from_slice(text);
    Ok(())
}

pub(crate) fn write(out: &mut impl Write, msa: &Msa) -> io::Result<()> {
    let margin = widest_name(msa).max(4) + 1;
    let mut speller = Speller::new(msa, |letter| letter);
    for columns in blocks(msa, LINE) {
        if columns.start > 0 {
            writeln!(out)?;
        }
        let mut line = |label: &[u8], symbols: &[u8]| {
            out.left(label, margin)?;
            out.line(&[symbols])
        };
        for (label, track) in [
            (b"#=CS", &msa.ss_cons),
            (b"#=RF", &msa.rf),
            (b"#=MM", &msa.mm),
        ] {
            if let Some(symbols) = track {
                line(label, &symbols[columns.clone()])?;
            }
        }
        for row in &msa.rows {
            line(&row.name, speller.spell(&row.residues[columns.clone()]))?;
            for (label, track) in [(b"#=SS", &row.ss), (b"#=SA", &row.sa)] {
                if let Some(symbols) = track {
                    line(label, &symbols[columns.clone()])?;
                }
            }
        }
    }
    Ok(())
}

//! PHYLIP format, interleaved and sequential.

use crate::Format;
use crate::detect::Detected;
use crate::layout::{LINE, Speller, blocks};
use crate::symbols::{Parsed, Symbols, number, split_word};
use crate::text::tamed;
use easel_core::{Input, Lines, Result, WriteText};
use easel_msa::{Msa, Row};
use std::io::{self, Cursor, Write};
use std::ops::Range;
use std::sync::Arc;

/// Where a name ends.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Names {
    Width(usize),
    /// At the first blank, as in the relaxed format of RAxML and PhyML.
    Word,
}

impl Names {
    pub(crate) const STANDARD: Names = Names::Width(10);

    pub(crate) fn split(self, line: &[u8]) -> Option<(&[u8], &[u8])> {
        match self {
            Names::Width(width) => line.split_at_checked(width),
            Names::Word => line
                .first()
                .filter(|first| !first.is_ascii_whitespace())
                .map(|_| split_word(line)),
        }
    }
}

/// The numbers of rows and columns on a first line.
pub(crate) fn dimensions(line: &[u8]) -> Option<(usize, usize)> {
    let (rows, rest) = split_word(line);
    Some((number(rows)?, number(split_word(rest).0)?))
}

/// The first alignment of a plain file as letters, which it took reading to tell the format.
#[derive(Debug)]
pub(crate) struct FirstRead {
    pub(crate) msa: Msa,
    pub(crate) later_lines: Lines,
}

/// Nothing in the file says which form it has, or how wide its names are: see which reading fits.
pub(crate) fn detect(input: &mut Input, extension: &str) -> Result<Detected> {
    // A plain file can be read again from any place. Anything else has to be held.
    let is_plain = input.plain_size().is_some();
    let wanted = if is_plain { 1 << 20 } else { usize::MAX };
    let bytes: Arc<[u8]> = input.peek(wanted)?.into();
    let attempt = |format, names| -> Result<FirstRead> {
        let held = || Input::raw(Cursor::new(bytes.clone()), input.name());
        let mut later_lines = Lines::new(input.rest_from(input.offset()).unwrap_or_else(held));
        let symbols = Symbols::new(format, None);
        let mut msa = Msa::default();
        read(&mut later_lines, &symbols, format, names, &mut msa)?;
        Ok(FirstRead { msa, later_lines })
    };
    // Digits among residues are passed over, so a width that cuts a name before its digits also fits.
    let first_row = bytes
        .split(|byte| b"\n\r".contains(byte))
        .filter(|line| !line.trim_ascii().is_empty())
        .skip_while(|line| easel_core::comments::is_comment(line))
        .nth(1);
    let cuts_name = first_row.is_some_and(|line| {
        split_word(line).0.len() > 10 && line.get(10).is_some_and(u8::is_ascii_digit)
    });
    let likely = if cuts_name {
        [Names::Word, Names::STANDARD]
    } else {
        [Names::STANDARD, Names::Word]
    };
    // A wider name with blanks in it ends at the first run of them.
    let padding =
        first_row.and_then(|line| Some((line, line.windows(2).position(|pair| pair == b"  ")?)));
    let padded =
        padding.map(|(line, end)| Names::Width(line.len() - line[end..].trim_ascii_start().len()));
    for names in likely.into_iter().chain(padded) {
        let interleaved = attempt(Format::Phylip, names);
        let sequential = attempt(Format::PhylipSequential, names);
        let (format, first) = match (interleaved, sequential, extension) {
            (Err(_), Err(_), _) => continue,
            (Err(_), Ok(first), _) | (_, Ok(first), "phys") => (Format::PhylipSequential, first),
            (Ok(first), Err(_), _) | (Ok(first), _, "ph" | "phy" | "phyi") => {
                (Format::Phylip, first)
            }
            (Ok(first), Ok(other), _) if first.msa == other.msa => (Format::Phylip, first),
            _ => {
                let fault = "this reads as interleaved and as sequential PHYLIP: give the format, phylip or phylips";
                return Err(input.error(fault).at_line(1).mended_by("format"));
            }
        };
        return Ok(Detected {
            format,
            names,
            first: is_plain.then_some(first),
        });
    }
    // No reading fits. Reading in the likelier form will say what is wrong.
    let format = if extension == "phys" {
        Format::PhylipSequential
    } else {
        Format::Phylip
    };
    Ok(Detected::only(format))
}

pub(crate) fn read(
    lines: &mut Lines,
    symbols: &Symbols,
    format: Format,
    names: Names,
    msa: &mut Msa,
) -> Result<bool> {
    if !lines.advance_to_data()? {
        return Ok(false);
    }
    let dimensions = dimensions(lines.line()).filter(|&(rows, width)| rows > 0 && width > 0);
    let (rows, width) = dimensions
        .ok_or_else(|| lines.error("expected the numbers of sequences and of columns"))?;
    let mut at = 0;
    while msa.rows.len() < rows || msa.rows[rows - 1].residues.len() < width {
        if !lines.advance_to_text()? {
            return Err(lines.error(format!(
                "the file ends short of {rows} sequences of {width} columns"
            )));
        }
        add(msa, at, width, lines.raw_line(), names, symbols)
            .map_err(|cause| lines.error(cause))?;
        let name = &msa.rows[at].name;
        let length = msa.rows[at].residues.len();
        if length > width {
            return Err(lines.error(format!(
                "{name} is longer than the {width} columns that the first line gives"
            )));
        } else if format == Format::PhylipSequential {
            at += usize::from(length == width);
        } else if length == msa.width() {
            at = (at + 1) % rows;
        } else {
            return Err(lines.error(format!(
                "{name} has {length} columns so far, but the first row has {}",
                msa.width()
            )));
        }
    }
    Ok(true)
}

/// Adds a line to row `at`. The row's first line begins with its name.
fn add(
    msa: &mut Msa,
    at: usize,
    width: usize,
    mut line: &[u8],
    names: Names,
    symbols: &Symbols,
) -> Parsed {
    if at == msa.rows.len() {
        let name;
        (name, line) = names
            .split(line)
            .ok_or("the line is too short to hold a name and residues")?;
        if name.trim_ascii().is_empty() || name.iter().any(u8::is_ascii_control) {
            return Err("the name is missing, or has a tab or another control character".into());
        }
        let name = name
            .trim_ascii()
            .iter()
            .map(|&byte| if byte == b' ' { b'_' } else { byte });
        let mut row = Row::new(Vec::from_iter(name), []);
        // The width is only what the file claims, so it gets no more room than a few such lines take.
        row.residues.reserve_exact(width.min(8 * line.len()));
        msa.rows.push(row);
    }
    let Row { name, residues, .. } = &mut msa.rows[at];
    symbols.append(residues, line, name)
}

/// Writes PHYLIP with names cut or padded to `name_width` characters, where [`write`](crate::write()) has 10.
/// It is interleaved unless `format` is [`Format::PhylipSequential`].
///
/// # Errors
/// If writing fails, or the alignment is not [valid](Msa::validate).
pub fn write_phylip(
    out: &mut impl Write,
    msa: &Msa,
    format: Format,
    name_width: usize,
) -> io::Result<()> {
    msa.validate()?;
    let msa = &*tamed(msa);
    let mut speller = Speller::new(msa, |letter| match letter {
        b'.' | b'_' | b' ' => b'-',
        b'~' => b'?',
        _ => letter.to_ascii_uppercase(),
    });
    writeln!(out, " {} {}", msa.rows.len(), msa.width())?;
    let mut line = |row: &Row, columns: Range<usize>, after_blank: bool| {
        out.fill(b'\n', usize::from(after_blank))?;
        if columns.start == 0 {
            out.left(
                &row.name[..row.name.len().min(name_width)],
                name_width.saturating_add(1),
            )?;
        }
        out.line(&[speller.spell(&row.residues[columns])])
    };
    if format == Format::PhylipSequential {
        for row in &msa.rows {
            for columns in blocks(msa, LINE) {
                line(row, columns, false)?;
            }
        }
        return Ok(());
    }
    for columns in blocks(msa, LINE) {
        for (at, row) in msa.rows.iter().enumerate() {
            line(row, columns.clone(), at == 0 && columns.start > 0)?;
        }
    }
    Ok(())
}

//! PSI-BLAST's format, in which letter case tells consensus columns from insertions.

use crate::blocks::Blocks;
use crate::layout::{LINE, Speller, blocks, capital_columns, capital_or_dash, widest_name};
use crate::symbols::{Parsed, Symbols, is_remark, split_word};
use easel_core::{Lines, Result, WriteText};
use easel_msa::Msa;
use std::io::{self, Write};

pub(crate) fn read(lines: &mut Lines, symbols: &Symbols, msa: &mut Msa) -> Result<bool> {
    let mut blocks = Blocks::default();
    while let Some(line) = lines.next_line()? {
        let added = match line {
            [] => blocks.end(msa),
            _ if is_remark(line) => Ok(()),
            _ => add_line(&mut blocks, line, symbols, msa),
        };
        added.map_err(|cause| lines.error(cause))?;
    }
    blocks.end(msa).map_err(|cause| lines.error(cause))?;
    Ok(!msa.rows.is_empty())
}

fn add_line(blocks: &mut Blocks, line: &[u8], symbols: &Symbols, msa: &mut Msa) -> Parsed {
    let (name, rest) = split_word(line);
    let (letters, tail) = split_word(rest);
    blocks.add(name, line.len() - rest.len(), letters, symbols, msa)?;
    if !tail.is_empty() {
        return Err("there is a blank among the residues".into());
    }
    mark_columns(msa, letters)
}

/// Records on the reference line what the case of a row's letters says of the last columns.
fn mark_columns(msa: &mut Msa, letters: &[u8]) -> Parsed {
    let width = msa.width();
    let reference = msa.rf.get_or_insert_default();
    reference.resize(width, b'-');
    let marks = &mut reference[width - letters.len()..];
    let fits = |mark: u8, letter: u8| {
        (letter == b'-')
            | (letter.is_ascii_uppercase() & (mark != b'.'))
            | (letter.is_ascii_lowercase() & (mark != b'x'))
    };
    // Gaps fall at random, so these two loops have no branches, and become vector instructions.
    let mut all_fit = true;
    for (&mark, &letter) in marks.iter().zip(letters) {
        all_fit &= fits(mark, letter);
    }
    let mut pairs = marks.iter().zip(letters);
    if !all_fit && let Some((_, letter)) = pairs.find(|&(&mark, &letter)| !fits(mark, letter)) {
        let letter = letter.escape_ascii();
        return Err(format!(
            "'{letter}' is in a column of the other letter case"
        ));
    }
    for (mark, &letter) in marks.iter_mut().zip(letters) {
        let by_case = if letter.is_ascii_uppercase() {
            b'x'
        } else {
            b'.'
        };
        *mark = if letter == b'-' { *mark } else { by_case };
    }
    Ok(())
}

pub(crate) fn write(out: &mut impl Write, msa: &Msa) -> io::Result<()> {
    let margin = widest_name(msa) + 2;
    let capitals = capital_columns(msa);
    let mut speller = Speller::new(msa, capital_or_dash);
    for columns in blocks(msa, LINE) {
        if columns.start > 0 {
            writeln!(out)?;
        }
        for row in &msa.rows {
            let letters = speller.spell(&row.residues[columns.clone()]);
            for (letter, &capital) in letters.iter_mut().zip(&capitals[columns.clone()]) {
                *letter = if capital {
                    *letter
                } else {
                    letter.to_ascii_lowercase()
                };
            }
            out.left(&row.name, margin)?;
            out.line(&[letters])?;
        }
    }
    Ok(())
}

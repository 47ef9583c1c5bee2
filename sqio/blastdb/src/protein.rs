//! Amino acids, which take a byte each.

use std::io::BufRead;

use easel_core::{Input, Result, find_byte};

use crate::bytes::{damaged, look};
use crate::molecule::Molecule;

const LETTERS: &[u8] = Molecule::Protein.letters();

/// The bytes that every processor converts at once.
const LANES: usize = 16;

/// Appends the letters of the next `count` residues to `text`.
#[inline]
pub(crate) fn append(sequences: &mut Input, count: usize, text: &mut Vec<u8>) -> Result<()> {
    let codes = look(sequences, count)?;

    // Codes 1 to 23 are the alphabet without J, O and U. For those, three comparisons give the letter,
    // and unlike a look-up they compile to vector instructions on every processor.
    let are_common = find_byte(codes, |code| code.wrapping_sub(1) >= 23).is_none();
    if are_common && let Some(last) = codes.last_chunk() {
        let (vectors, rest) = codes.as_chunks();
        text.reserve(count + LANES);
        for vector in vectors {
            text.extend_from_slice(&common_letters(vector));
        }
        // The last vector overlaps those before it.
        text.truncate(text.len() + rest.len() - LANES);
        text.extend_from_slice(&common_letters(last));
    } else {
        for &code in codes {
            match LETTERS.get(usize::from(code)) {
                Some(&letter) => text.push(letter),
                None => {
                    return Err(damaged(
                        sequences,
                        &format!("{code} is not the code of an amino acid"),
                    ));
                }
            }
        }
    }
    sequences.consume(count);
    Ok(())
}

#[inline(always)]
fn common_letters(codes: &[u8; LANES]) -> [u8; LANES] {
    let mut letters = [0; LANES];
    for (letter, &code) in letters.iter_mut().zip(codes) {
        // Signed bytes are what SSE2 can compare.
        let is_past = |place: i8| u8::from(code as i8 > place);
        *letter = b'A' - 1 + code + is_past(9) + is_past(13) + is_past(18);
    }
    letters
}

//! The other strand.

use crate::{Alphabet, AlphabetError, Kind};

/// The complement of each code of `ACGT-RYMKSWHBVDN*~`.
const CODES: [u8; 18] = [3, 2, 1, 0, 4, 6, 5, 8, 7, 9, 10, 14, 13, 12, 11, 15, 16, 17];

/// The complement of each letter, or zero.
const LETTERS: [u8; 256] = {
    let (from, to) = (b"ACGTURYMKSWHBVDNX.-_~*", b"TGCAAYRKMSWDVBHNX.-_~*");
    let mut table = [0; 256];
    let mut index = 0;
    while index < from.len() {
        table[from[index] as usize] = to[index];
        table[from[index].to_ascii_lowercase() as usize] = to[index].to_ascii_lowercase();
        index += 1;
    }
    table
};

/// The DNA complement of an IUPAC letter, in the same case. Gaps and `*` are their own complements.
#[inline]
pub fn complement_letter(letter: u8) -> Option<u8> {
    Some(LETTERS[usize::from(letter)]).filter(|&complement| complement != 0)
}

/// Turns letters into those of the other DNA strand, keeping their case. On an error they are unchanged.
pub fn reverse_complement_text(letters: &mut [u8]) -> Result<(), AlphabetError> {
    if let Some(index) = letters.iter().position(|&letter| complement_letter(letter).is_none()) {
        let (letter, position) = (letters[index], index + 1);
        return Err(AlphabetError::InvalidLetter { letter, position, kind: Kind::Dna });
    }
    letters.reverse();
    for letter in letters {
        *letter = LETTERS[usize::from(*letter)];
    }
    Ok(())
}

impl Alphabet {
    /// The code that pairs with `code`; `None` unless this is DNA or RNA.
    #[inline]
    pub fn complement(&self, code: u8) -> Option<u8> {
        CODES.get(usize::from(code)).copied().filter(|_| self.kind().is_nucleic())
    }

    /// Turns codes into those of the other strand.
    pub fn reverse_complement(&self, codes: &mut [u8]) -> Result<(), AlphabetError> {
        if !self.kind().is_nucleic() {
            return Err(AlphabetError::NoComplement(self.kind()));
        }
        codes.reverse();
        for code in codes {
            *code = CODES[usize::from(*code)];
        }
        Ok(())
    }
}

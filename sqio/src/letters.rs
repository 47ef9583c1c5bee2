//! The inner loops, written so that the compiler turns them into vector instructions.

use crate::encoding::SPECIAL;

const STEP: usize = 32;

/// How many bytes at the start of `chunk` are letters.
#[inline(always)]
fn leading_letters(chunk: &[u8; STEP]) -> usize {
    easel_core::find_byte(chunk, |byte| (byte | 0x20).wrapping_sub(b'a') >= 26).unwrap_or(STEP)
}

/// What [`gather`] passed.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Stretch {
    pub bytes: usize,
    pub line_feeds: u64,
}

/// Appends the letters at the start of `bytes` to `out`, going on past line feeds if `across_lines`.
/// It may stop short in the last few bytes.
#[inline]
pub(crate) fn gather(bytes: &[u8], across_lines: bool, out: &mut Vec<u8>) -> Stretch {
    let (mut rest, mut line_feeds) = (bytes, 0);
    while let Some(chunk) = rest.first_chunk::<STEP>() {
        // Copying a whole chunk and taking back the excess is faster than a copy of varying length.
        let (before, letters) = (out.len(), leading_letters(chunk));
        out.extend_from_slice(chunk);
        if letters == STEP {
            rest = &rest[STEP..];
            continue;
        }
        out.truncate(before + letters);
        rest = &rest[letters..];
        match rest {
            [b'\n', next_line @ ..] if across_lines => rest = next_line,
            _ => break,
        }
        line_feeds += 1;
        if !rest.first().is_some_and(u8::is_ascii_alphabetic) {
            break;
        }
    }
    Stretch { bytes: bytes.len() - rest.len(), line_feeds }
}

/// The portable [`Converter`](crate::encoding::Converter).
pub(crate) fn convert(letters: &mut [u8], table: &[u8; 256]) -> bool {
    let mut seen = 0;
    for letter in letters {
        *letter = table[usize::from(*letter)];
        seen |= *letter;
    }
    seen & SPECIAL == 0
}

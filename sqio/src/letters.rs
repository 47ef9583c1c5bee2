//! The inner loops, written so that the compiler turns them into vector instructions.

use crate::encoding::SPECIAL;

/// The bytes that lie in `low..=high` once the bits of `fold` are set.
#[derive(Clone, Copy)]
pub(crate) struct Class {
    pub low: u8,
    pub high: u8,
    pub fold: u8,
}

const LETTERS: Class = Class {
    low: b'a',
    high: b'z',
    fold: 0x20,
};

/// A way to find the end of a run of bytes, a chunk at a time.
pub(crate) trait Scanner: Copy {
    /// The bytes of a chunk.
    const STEP: usize;

    /// How many bytes at the start of `chunk` are in `class`.
    fn leading(self, chunk: &[u8], class: Class) -> usize;
}

#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Scanner for Portable {
    const STEP: usize = 32;

    #[inline(always)]
    fn leading(self, chunk: &[u8], Class { low, high, fold }: Class) -> usize {
        easel_core::find_byte(chunk, |byte| (byte | fold).wrapping_sub(low) > high - low)
            .unwrap_or(Self::STEP)
    }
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
    gather_with(Portable, bytes, across_lines, out)
}

#[inline(always)]
pub(crate) fn gather_with<S: Scanner>(
    scanner: S,
    bytes: &[u8],
    across_lines: bool,
    out: &mut Vec<u8>,
) -> Stretch {
    let mut rest = bytes;
    let mut line_feeds = 0;
    while let Some(chunk) = rest.get(..S::STEP) {
        // Copying a whole chunk and taking back the excess is faster than a copy of varying length.
        let before = out.len();
        let letters = scanner.leading(chunk, LETTERS);
        out.extend_from_slice(chunk);
        if letters == S::STEP {
            rest = &rest[S::STEP..];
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
    Stretch {
        bytes: bytes.len() - rest.len(),
        line_feeds,
    }
}

/// Replaces each code by its entry in `table`. Returns whether they all have one that is not [`SPECIAL`].
#[cfg(feature = "blastdb")]
pub(crate) fn recode(codes: &mut [u8], table: &[u8; 32]) -> bool {
    let mut seen = 0;
    for code in codes {
        *code = table.get(usize::from(*code)).copied().unwrap_or(SPECIAL);
        seen |= *code;
    }
    seen & SPECIAL == 0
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

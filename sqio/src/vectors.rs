//! The loops of [`letters`], with the widest vectors that the processor has.

use std::sync::LazyLock;

use easel_sq::{Block, Sq};
use easel_sse::{Backend, Bytes, Kernel, Simd, Vector};

use crate::letters::{self, Class, Scanner, Stretch};
use crate::tidy;

/// The back end, if its vectors are wider than those that the portable loops are compiled to.
static WIDE: LazyLock<Option<Backend>> = LazyLock::new(|| {
    Backend::chosen()
        .ok()
        .filter(|backend| backend.lanes::<u8>() > 16)
});

/// Like [`letters::gather`].
#[inline]
pub(crate) fn gather(bytes: &[u8], across_lines: bool, out: &mut Vec<u8>) -> Stretch {
    match *WIDE {
        Some(backend) => backend.run(Gather {
            bytes,
            across_lines,
            out,
        }),
        None => letters::gather(bytes, across_lines, out),
    }
}

struct Gather<'a> {
    bytes: &'a [u8],
    across_lines: bool,
    out: &'a mut Vec<u8>,
}

impl Kernel for Gather<'_> {
    type Output = Stretch;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Stretch {
        letters::gather_with(simd, self.bytes, self.across_lines, self.out)
    }
}

/// Like [`tidy::take`].
#[inline]
pub(crate) fn take(bytes: &[u8], is_fastq: bool, sq: &mut Sq) -> Option<tidy::Taken> {
    match *WIDE {
        Some(backend) => backend.run(Take {
            bytes,
            is_fastq,
            sq,
        }),
        None => tidy::take(bytes, is_fastq, sq),
    }
}

struct Take<'a> {
    bytes: &'a [u8],
    is_fastq: bool,
    sq: &'a mut Sq,
}

impl Kernel for Take<'_> {
    type Output = Option<tidy::Taken>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Self::Output {
        tidy::take_with(simd, self.bytes, self.is_fastq, self.sq)
    }
}

/// Like [`tidy::take_all`].
pub(crate) fn take_all(bytes: &[u8], block: &mut Block) -> tidy::Taken {
    match *WIDE {
        Some(backend) => backend.run(TakeAll { bytes, block }),
        None => tidy::take_all(bytes, block),
    }
}

struct TakeAll<'a> {
    bytes: &'a [u8],
    block: &'a mut Block,
}

impl Kernel for TakeAll<'_> {
    type Output = tidy::Taken;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Self::Output {
        tidy::take_all_with(simd, self.bytes, self.block)
    }
}

/// Like [`letters::recode`].
#[cfg(feature = "blastdb")]
pub(crate) fn recode(codes: &mut [u8], table: &[u8; 32]) -> bool {
    match *WIDE {
        Some(backend) => backend.run(Recode { codes, table }),
        None => letters::recode(codes, table),
    }
}

#[cfg(feature = "blastdb")]
struct Recode<'a> {
    codes: &'a mut [u8],
    table: &'a [u8; 32],
}

#[cfg(feature = "blastdb")]
impl Kernel for Recode<'_> {
    type Output = bool;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> bool {
        let table = *self.table;
        let zero = S::I8::splat(simd, 0);
        let highest = S::I8::splat(simd, 31);
        let mut is_faulty = false;
        let mut chunks = self.codes.chunks_exact_mut(S::I8::LANES);
        for chunk in &mut chunks {
            let given = S::I8::load_bytes(simd, chunk);
            let converted = given.look_up(simd, &table);
            // As signed lanes, a code over 127 and a special entry are both negative.
            is_faulty |= given.any_greater(highest);
            is_faulty |= zero.any_greater(given) | zero.any_greater(converted);
            converted.store_bytes(chunk);
        }
        letters::recode(chunks.into_remainder(), &table) && !is_faulty
    }
}

impl<S: Simd> Scanner for S {
    const STEP: usize = S::I8::LANES;

    #[inline(always)]
    fn leading(self, chunk: &[u8], class: Class) -> usize {
        S::I8::load_bytes(self, chunk).leading_within(class.low, class.high, class.fold)
    }
}

/// The vector [`Converter`](crate::encoding::Converter). A letter's low five bits tell it from the others,
/// unless the alphabet minds case.
pub(crate) fn convert(letters: &mut [u8], table: &[u8; 256]) -> bool {
    let [_, _, upper, lower, ..] = table.as_chunks::<32>().0 else {
        unreachable!("256 is 8 times 32")
    };
    match *WIDE {
        Some(backend)
            if upper[1..=26] == lower[1..=26] && letters.len() >= backend.lanes::<u8>() =>
        {
            backend.run(Convert {
                letters,
                table: upper,
            })
        }
        _ => letters::convert(letters, table),
    }
}

/// There is at least a vector of `letters`.
struct Convert<'a> {
    letters: &'a mut [u8],
    table: &'a [u8; 32],
}

impl Kernel for Convert<'_> {
    type Output = bool;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> bool {
        let Self { letters, table } = self;
        let zero = S::I8::splat(simd, 0);
        // The last vector overlaps the others, so it is read before they are written.
        let last_at = letters.len() - S::I8::LANES;
        let last = S::I8::load_bytes(simd, &letters[last_at..]).look_up(simd, table);
        // Only a special letter has its sign bit set.
        let mut has_special = zero.any_greater(last);
        for chunk in letters.chunks_exact_mut(S::I8::LANES) {
            let codes = S::I8::load_bytes(simd, chunk).look_up(simd, table);
            has_special |= zero.any_greater(codes);
            codes.store_bytes(chunk);
        }
        last.store_bytes(&mut letters[last_at..]);
        !has_special
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::encoding::SPECIAL;

    #[test]
    fn every_back_end_gathers_the_same_letters() {
        for (backend, width) in Backend::available()
            .into_iter()
            .flat_map(|b| (1..140).map(move |w| (b, w)))
        {
            let line = Vec::from_iter((0..width).map(|at| b"AZaz"[at % 4]));
            let bytes = [&line[..], b"\n", &line, b"\n", &line, &[b'['; 64]].concat();
            let mut out = Vec::new();
            let stretch = backend.run(Gather {
                bytes: &bytes,
                across_lines: true,
                out: &mut out,
            });
            assert_eq!(
                (out, stretch.bytes, stretch.line_feeds),
                (line.repeat(3), 3 * width + 2, 2)
            );
        }
    }

    #[cfg(feature = "blastdb")]
    #[test]
    fn every_back_end_appends_the_same_codes() {
        let table = std::array::from_fn(|code| if code == 30 { SPECIAL } else { 3 * code as u8 });
        for (backend, length) in Backend::available()
            .into_iter()
            .zip([64, 65, 127, 150].repeat(2))
        {
            for (place, stranger) in (0..length).zip([29, 30, 32, 200].repeat(length)) {
                let mut codes = Vec::from_iter((0..length).map(|at| (at % 29) as u8));
                codes[place] = stranger;
                let mut expected = codes.clone();
                let is_sound = backend.run(Recode {
                    codes: &mut codes,
                    table: &table,
                });
                assert_eq!(is_sound, stranger == 29);
                assert_eq!(is_sound, letters::recode(&mut expected, &table));
                assert!(!is_sound || codes == expected);
            }
        }
    }

    #[test]
    fn every_back_end_agrees_with_the_portable_converter() {
        let table: [u8; 256] = std::array::from_fn(|byte| {
            if byte % 32 == 26 {
                SPECIAL
            } else {
                byte as u8 % 32
            }
        });
        for backend in Backend::available() {
            for (length, special) in
                (64..200).flat_map(|length| (0..=length).map(move |at| (length, at)))
            {
                let letter = |at: usize| {
                    if at == special {
                        b'z'
                    } else {
                        b"Aa"[at % 2] + (at * 7 % 25) as u8
                    }
                };
                let mut letters = Vec::from_iter((0..length).map(letter));
                let mut expected = letters.clone();
                let is_plain = backend.run(Convert {
                    letters: &mut letters,
                    table: &table.as_chunks().0[2],
                });
                assert_eq!(is_plain, letters::convert(&mut expected, &table));
                assert_eq!(letters, expected, "{}", backend.name());
            }
        }
    }
}

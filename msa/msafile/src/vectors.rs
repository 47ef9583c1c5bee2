//! Looking up a vector of bytes at once, where a table of 32 entries will do.

use std::sync::LazyLock;

use easel_sse::{Backend, Bytes, Kernel, Simd, Vector};

const WIDEST_VECTOR: usize = 64;
/// Fewer are as quick to look up one by one.
const FEWEST_BYTES: usize = 32;

/// The back end, if it is one of the wide ones, which have an instruction for this.
static WIDE: LazyLock<Option<Backend>> = LazyLock::new(|| {
    Backend::chosen()
        .ok()
        .filter(|backend| backend.lanes::<u8>() > 16)
});

/// Replaces `bytes` by their entries if they are all small codes, or all letters and gaps whose case does not
/// matter. Otherwise it leaves them, and returns `false`.
pub(crate) fn short_cut(bytes: &mut [u8], table: &[u8; 256]) -> bool {
    let Some(backend) = *WIDE else {
        return false;
    };
    if bytes.len() >= backend.lanes::<u8>() {
        return backend.run(LookUp { bytes, table });
    }
    if bytes.len() < FEWEST_BYTES {
        return false;
    }
    // Many formats have lines of 60, which is short of the widest vector. Repeats of a byte fill it.
    let mut filled = [bytes[0]; WIDEST_VECTOR];
    filled[..bytes.len()].copy_from_slice(bytes);
    let is_done = backend.run(LookUp {
        bytes: &mut filled,
        table,
    });
    bytes.copy_from_slice(&filled[..bytes.len()]);
    is_done
}

/// There is at least a vector of `bytes`.
struct LookUp<'a> {
    bytes: &'a mut [u8],
    table: &'a [u8; 256],
}

impl Kernel for LookUp<'_> {
    type Output = bool;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> bool {
        let Self { bytes, table } = self;
        let [codes, _, upper, lower, ..] = table.as_chunks::<32>().0 else {
            unreachable!("256 is 8 times 32")
        };
        let is_gap = |byte: u8| (byte == b'-') | (byte == b'.');
        let mut short = *codes;
        if bytes.iter().fold(0, |bits, byte| bits | byte) >= 32 {
            let is_plain = |byte: u8| ((byte | 0x20).wrapping_sub(b'a') < 26) | is_gap(byte);
            let strays = bytes
                .iter()
                .fold(0, |strays, &byte| strays | u8::from(!is_plain(byte)));
            if upper[1..=26] != lower[1..=26] || strays != 0 {
                return false;
            }
            // A letter's low five bits are 1 to 26, so the gaps can have 29 and 30.
            short = *upper;
            [short[29], short[30]] = [b'-', b'.'].map(|gap| table[usize::from(gap)]);
            for byte in bytes.iter_mut() {
                *byte |= if is_gap(*byte) { 16 } else { 0 };
            }
        }
        // The last vector overlaps the others, so it is read before they are written.
        let last_at = bytes.len() - S::I8::LANES;
        let last = S::I8::load_bytes(simd, &bytes[last_at..]).look_up(simd, &short);
        for chunk in bytes.chunks_exact_mut(S::I8::LANES) {
            S::I8::load_bytes(simd, chunk)
                .look_up(simd, &short)
                .store_bytes(chunk);
        }
        last.store_bytes(&mut bytes[last_at..]);
        true
    }
}

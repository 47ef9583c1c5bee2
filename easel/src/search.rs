//! Finding a byte, in loops that the compiler turns into vector instructions.

/// The bytes that every processor compares at once.
const LANES: usize = 16;

/// The index of the first of 16 bytes that passes `test`, or 16.
#[inline(always)]
fn position_in_vector(bytes: &[u8; LANES], test: impl Fn(u8) -> bool) -> usize {
    let mut passed = [0_u8; LANES];
    for (flag, &byte) in passed.iter_mut().zip(bytes) {
        *flag = if test(byte) { 0xff } else { 0 };
    }
    u128::from_le_bytes(passed).trailing_zeros() as usize / 8
}

#[inline(always)]
fn any_in_vector(bytes: &[u8; LANES], test: impl Fn(u8) -> bool) -> bool {
    bytes.iter().fold(false, |found, &byte| found | test(byte))
}

/// The index of the first byte that passes `test`, which should be a few comparisons with no branch.
///
/// ```
/// assert_eq!(easel_core::find_byte(b"name\tdescription", |byte| byte <= b' '), Some(4));
/// ```
#[inline(always)]
pub fn find_byte(bytes: &[u8], test: impl Fn(u8) -> bool + Copy) -> Option<usize> {
    let Some(last) = bytes.last_chunk::<LANES>() else {
        return bytes.iter().position(|&byte| test(byte));
    };
    for (index, vector) in bytes.as_chunks().0.iter().enumerate() {
        if any_in_vector(vector, test) {
            return Some(index * LANES + position_in_vector(vector, test));
        }
    }
    any_in_vector(last, test).then(|| bytes.len() - LANES + position_in_vector(last, test))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_first_at_every_place() {
        for length in 0..70 {
            for first in 0..=length {
                let bytes: Vec<u8> =
                    (0..length).map(|at| u8::from(at >= first && (at - first) % 3 == 0)).collect();
                assert_eq!(find_byte(&bytes, |byte| byte == 1), (first < length).then_some(first));
            }
        }
    }
}

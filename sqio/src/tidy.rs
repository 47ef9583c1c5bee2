//! A short cut for the usual record: FASTA or FASTQ that is whole in the buffer, with LF line ends and only
//! letters for residues. It declines anything else, and leaves all errors and repairs to the parsers.

use easel_core::comments;
use easel_sq::{Block, Sq};

use crate::letters::{Class, Portable, Scanner, gather_with};

const WORD: Class = Class {
    low: b'!',
    high: u8::MAX,
    fold: 0,
};
const TEXT: Class = Class {
    low: b' ',
    high: u8::MAX,
    fold: 0,
};
const QUALITIES: Class = Class {
    low: b'!',
    high: b'~',
    fold: 0,
};

/// The extent of a record, or of several.
#[derive(Default)]
pub(crate) struct Taken {
    pub header_bytes: usize,
    pub bytes: usize,
    pub lines: u64,
}

/// Fills an empty `sq` with the record at the start of `bytes`. If it declines, `sq` may be partly filled.
#[inline]
pub(crate) fn take(bytes: &[u8], is_fastq: bool, sq: &mut Sq) -> Option<Taken> {
    take_with(Portable, bytes, is_fastq, sq)
}

#[inline(always)]
pub(crate) fn take_with(
    scanner: impl Scanner,
    bytes: &[u8],
    is_fastq: bool,
    sq: &mut Sq,
) -> Option<Taken> {
    let header = bytes.strip_prefix(if is_fastq { b"@" } else { b">" })?;
    let after_name = copy_run(scanner, header, WORD, &mut sq.name)?;
    if sq.name.is_empty() {
        return None;
    }
    let body = copy_description(scanner, after_name, &mut sq.description)?;
    let stretch = gather_with(scanner, body, true, &mut sq.residues);
    let mut rest = &body[stretch.bytes..];
    let mut lines = 1 + stretch.line_feeds;
    if is_fastq {
        rest = copy_run(
            scanner,
            rest.strip_prefix(b"+\n")?,
            QUALITIES,
            &mut sq.quality,
        )?;
        rest = rest
            .strip_prefix(b"\n")
            .filter(|_| sq.quality.len() == sq.len() && !sq.is_empty())?;
        lines += 2;
    } else if !rest.starts_with(b">") {
        return None;
    }
    Some(Taken {
        header_bytes: bytes.len() - body.len(),
        bytes: bytes.len() - rest.len(),
        lines,
    })
}

/// Adds the FASTA records at the start of `bytes` to `block`, up to the first that has to be declined.
/// Their letters are left as they are.
#[inline]
pub(crate) fn take_all(bytes: &[u8], block: &mut Block) -> Taken {
    take_all_with(Portable, bytes, block)
}

#[inline(always)]
pub(crate) fn take_all_with(scanner: impl Scanner, bytes: &[u8], block: &mut Block) -> Taken {
    let mut taken = Taken::default();
    while block.push_with(
        #[inline(always)]
        |text, residues| {
            let header = bytes[taken.bytes..].strip_prefix(b">")?;
            let after_name = copy_run(scanner, header, WORD, text)?;
            let name = &header[..header.len() - after_name.len()];
            let body = copy_description(scanner, after_name, text)?;
            let stretch = gather_with(scanner, body, true, residues);
            let rest = &body[stretch.bytes..];
            if name.is_empty() || comments::is_a3m_annotation(name) || !rest.starts_with(b">") {
                return None;
            }
            taken.bytes = bytes.len() - rest.len();
            taken.lines += 1 + stretch.line_feeds;
            Some(name.len())
        },
    ) {}
    taken
}

/// Appends the description that follows a name to `out`, and gives what follows its line.
#[inline(always)]
fn copy_description<'a>(
    scanner: impl Scanner,
    after_name: &'a [u8],
    out: &mut Vec<u8>,
) -> Option<&'a [u8]> {
    let start = out.len();
    let rest = match after_name {
        [b' ', b' ', ..] => return None,
        [b' ', description @ ..] => copy_run(scanner, description, TEXT, out)?,
        rest => rest,
    };
    let trimmed = out[start..].trim_ascii_end().len();
    out.truncate(start + trimmed);
    rest.strip_prefix(b"\n")
}

/// Appends the run of `class` at the start of `rest` to `out`, and gives what follows it.
#[inline(always)]
fn copy_run<'a, S: Scanner>(
    scanner: S,
    mut rest: &'a [u8],
    class: Class,
    out: &mut Vec<u8>,
) -> Option<&'a [u8]> {
    loop {
        let chunk = rest.get(..S::STEP)?;
        let before = out.len();
        let count = scanner.leading(chunk, class);
        out.extend_from_slice(chunk);
        if count < S::STEP {
            out.truncate(before + count);
            return Some(&rest[count..]);
        }
        rest = &rest[S::STEP..];
    }
}

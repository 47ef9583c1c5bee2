//! What all parsers share: splitting words, and turning a line's characters into a row's bytes.

use crate::Format;
use crate::table::Table;
use easel_alphabet::Alphabet;
use easel_core::{Text, check_memory, comments, find_byte};

/// A cause that the reader places on its current line.
pub(crate) type Parsed<T = ()> = Result<T, String>;

const SKIPPED: u8 = 254;
const ILLEGAL: u8 = 255;

/// Splits off the first word, and the blanks around it.
#[inline]
pub(crate) fn split_word(text: &[u8]) -> (&[u8], &[u8]) {
    let text = text.trim_ascii_start();
    let end = find_byte(text, |byte| byte.is_ascii_whitespace());
    let (word, rest) = text.split_at(end.unwrap_or(text.len()));
    (word, rest.trim_ascii_start())
}

/// Splits off the last word, and the blanks after it. What comes first keeps the blanks before that word.
pub(crate) fn split_last_word(text: &[u8]) -> (&[u8], &[u8]) {
    let text = text.trim_ascii_end();
    // The usual case, of one long word, is quicker to see from the front.
    if find_byte(text, |byte| byte <= b' ').is_none() {
        return (&[], text);
    }
    let blank = text.iter().rposition(u8::is_ascii_whitespace);
    text.split_at(blank.map_or(0, |blank| blank + 1))
}

/// Whether a line among named rows is a comment. `#1` or `;a` alone could be a name.
pub(crate) fn is_remark(line: &[u8]) -> bool {
    comments::is_comment(line) && matches!(line, [_] | [_, b' ' | b'\t' | b'#' | b';', ..])
}

pub(crate) fn number<T: std::str::FromStr>(word: &[u8]) -> Option<T> {
    str::from_utf8(word).ok()?.parse().ok()
}

/// Fails if an alignment of this size is over the caller's limit.
pub(crate) fn check_cells(rows: usize, columns: usize, limit: usize) -> Parsed {
    let cells = rows.saturating_mul(columns);
    if cells > limit {
        return Err(format!(
            "the alignment has {rows} rows of {columns} columns, which is over the limit of {limit} cells"
        ));
    }
    Ok(())
}

/// [`check_cells`], for rows that are about to be padded: the memory must also be there.
pub(crate) fn check_padding(rows: usize, columns: usize, limit: usize) -> Parsed {
    check_cells(rows, columns, limit)?;
    let job = format_args!("padding {rows} rows to {columns} columns");
    check_memory(rows.saturating_mul(columns), job).map_err(|error| error.to_string())
}

/// What each character of a row means, in one format and one alphabet or none.
#[derive(Clone, Debug)]
pub(crate) struct Symbols {
    table: Table,
    alphabet: Option<Alphabet>,
}

impl Symbols {
    pub(crate) fn new(format: Format, alphabet: Option<&Alphabet>) -> Self {
        let nucleic = alphabet.is_some_and(|alphabet| alphabet.kind().is_nucleic());
        let meaning = |byte: u8| {
            let letter = match (format, byte) {
                (Format::Selex, b' ') => b'.',
                (Format::Msf, b'.' | b'~') => b'-',
                (Format::Afa | Format::Msf, b' ' | b'\t') => return SKIPPED,
                (Format::A2m, b' ' | b'\t' | b'.' | b'O' | b'o') => return SKIPPED,
                (Format::A3m, b' ' | b'\t' | b'.' | 0) => return SKIPPED,
                (Format::PsiBlast, b'O' | b'o') => return ILLEGAL,
                (
                    Format::A2m | Format::A3m | Format::PsiBlast,
                    b'-' | b'A'..=b'Z' | b'a'..=b'z',
                ) => byte,
                (Format::A2m | Format::A3m | Format::PsiBlast, _) => return ILLEGAL,
                (Format::Phylip | Format::PhylipSequential, _) => match byte {
                    b' ' | b'\t' | b'0'..=b'9' => return SKIPPED,
                    b'?' if alphabet.is_some() => b'~',
                    b'O' if nucleic => b'-',
                    b'-' | b'*' | b'?' | b'.' | b'A'..=b'Z' | b'a'..=b'z' => byte,
                    _ => return ILLEGAL,
                },
                _ if byte.is_ascii_graphic() => byte,
                _ => return ILLEGAL,
            };
            alphabet.map_or(letter, |alphabet| alphabet.code(letter).unwrap_or(ILLEGAL))
        };
        Symbols {
            table: Table::new(meaning),
            alphabet: alphabet.cloned(),
        }
    }

    pub(crate) fn alphabet(&self) -> Option<&Alphabet> {
        self.alphabet.as_ref()
    }

    pub(crate) fn skips(&self, character: u8) -> bool {
        self.table.get(character) == SKIPPED
    }

    /// Adds what `text` stands for to the row called `name`.
    #[inline]
    pub(crate) fn append(&self, residues: &mut Vec<u8>, text: &[u8], name: &[u8]) -> Parsed {
        let start = residues.len();
        self.table.append(text, residues);
        // The two marks are above every letter and code, so one vectorised pass finds either.
        let highest = residues[start..]
            .iter()
            .fold(0, |highest, &byte| byte.max(highest));
        match highest {
            ILLEGAL => return Err(self.refuse(text, name, start)),
            SKIPPED => remove_skipped(residues, start),
            _ => {}
        }
        Ok(())
    }

    /// The error for the first illegal character of `text`, which follows `before` bytes of its row.
    #[cold]
    fn refuse(&self, text: &[u8], name: &[u8], before: usize) -> String {
        let is_illegal = |&character: &u8| self.table.get(character) == ILLEGAL;
        let index = text.iter().position(is_illegal).unwrap_or(0);
        let kept = text[..index]
            .iter()
            .filter(|&&character| !self.skips(character));
        let column = before + kept.count() + 1;
        let kind = match &self.alphabet {
            Some(alphabet) => format!(" (read as {})", alphabet.kind()),
            None => String::new(),
        };
        let character = text[index].escape_ascii();
        let name = Text::decode(name);
        format!(
            "illegal character '{character}' in sequence {name}{kind}, in column {column} of its row"
        )
    }
}

/// Closes up the bytes from `start` on. Every byte is written and only some are kept, which needs no branch.
fn remove_skipped(residues: &mut Vec<u8>, start: usize) {
    let mut length = start;
    for index in start..residues.len() {
        let byte = residues[index];
        residues[length] = byte;
        length += usize::from(byte != SKIPPED);
    }
    residues.truncate(length);
}

//! Keeping users' text from being read back as something else.

use easel_core::{Text, find_byte};
use easel_msa::{Msa, Row};
use std::borrow::Cow;

/// What to write for a byte of a word, or of a line of free text.
fn tame(byte: u8, in_word: bool) -> u8 {
    match byte {
        _ if in_word && byte.is_ascii_whitespace() => b'_',
        b'\n' | b'\r' => b' ',
        _ => byte,
    }
}

/// The alignment with no blank in a name and no line break in free text. It is copied only if it has any.
pub(crate) fn tamed(msa: &Msa) -> Cow<'_, Msa> {
    if !is_wild(msa) {
        return Cow::Borrowed(msa);
    }
    let mut msa = msa.clone();
    mend(msa.name.iter_mut().chain(&mut msa.accession), true);
    mend(msa.description.iter_mut().chain(&mut msa.author), false);
    mend(&mut msa.comments, false);
    mend(msa.notes.iter_mut().map(|note| &mut note.text), false);
    for row in &mut msa.rows {
        mend(row.accession.iter_mut().chain([&mut row.name]), true);
        mend(&mut row.description, false);
        mend(row.notes.iter_mut().map(|note| &mut note.text), false);
    }
    Cow::Owned(msa)
}

/// Whether [`tamed`] would change anything. It looks at the same texts.
fn is_wild(msa: &Msa) -> bool {
    let is_row_wild = |row: &Row| {
        needs_mending(row.accession.iter().chain([&row.name]), true)
            || needs_mending(&row.description, false)
            || needs_mending(row.notes.iter().map(|note| &note.text), false)
    };
    needs_mending(msa.name.iter().chain(&msa.accession), true)
        || needs_mending(msa.description.iter().chain(&msa.author), false)
        || needs_mending(&msa.comments, false)
        || needs_mending(msa.notes.iter().map(|note| &note.text), false)
        || msa.rows.iter().any(is_row_wild)
}

fn needs_mending<'a>(texts: impl IntoIterator<Item = &'a Text>, are_words: bool) -> bool {
    // Only blanks and control characters ever change, and most text is quickly seen to have none.
    let highest = if are_words { b' ' } else { b'\r' };
    let changes = |text: &Text| {
        find_byte(text, |byte| byte <= highest).is_some()
            && text.iter().any(|&byte| tame(byte, are_words) != byte)
    };
    texts.into_iter().any(changes)
}

fn mend<'a>(texts: impl IntoIterator<Item = &'a mut Text>, are_words: bool) {
    for text in texts {
        for byte in text.iter_mut() {
            *byte = tame(*byte, are_words);
        }
    }
}

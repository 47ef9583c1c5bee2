//! Making and comparing alphabets, sequences and alignments.

use easel_builder::Row;
use easel_plan7::{Alphabet, Msa, Sq, Text};
use easel_sqio::Track;

use crate::boundary::{Answer, CText, Status, answer, array};
use crate::error::{Error, Result};
use crate::object::{Handle, NewHandle, Object};
use crate::options::alphabet_named;

/// Makes one of the standard alphabets.
#[unsafe(no_mangle)]
pub extern "C" fn easel_new_alphabet(name: CText, alphabet: Answer<NewHandle>) -> Status {
    answer(alphabet, || {
        Ok(Object::Alphabet(alphabet_named(name.text()?)?).into_handle())
    })
}

/// Makes a sequence of letters, or of the codes of an alphabet.
///
/// # Safety
/// `residues` points to `length` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn easel_new_sequence(
    alphabet: CText,
    residues: *const u8,
    length: usize,
    sequence: Answer<NewHandle>,
) -> Status {
    answer(sequence, || {
        let alphabet = alphabet.optional()?.map(alphabet_named).transpose()?;
        // SAFETY: the C interface. The caller vouches for the array.
        let residues = unsafe { array(residues, length) }?;
        match &alphabet {
            Some(alphabet) => alphabet.check_codes(residues).map_err(Error::data)?,
            None => check_letters(residues)?,
        }
        let mut sq = Sq::new("", residues);
        sq.declare_alphabet(alphabet.as_ref());
        Ok(Object::from(sq).into_handle())
    })
}

/// Control characters would be taken for codes, or break the lines of a file.
fn check_letters(residues: &[u8]) -> Result<()> {
    let is_letter = |byte: &u8| byte.is_ascii() && !byte.is_ascii_control();
    match residues.iter().position(|byte| !is_letter(byte)) {
        Some(index) => Err(Error::data(format!(
            "residue {} is not a printable letter",
            index + 1
        ))),
        None => Ok(()),
    }
}

/// Makes an alignment of equally long sequences.
///
/// # Safety
/// `rows` points to `count` handles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn easel_new_alignment(
    alphabet: CText,
    rows: *const Option<&Handle>,
    count: usize,
    alignment: Answer<NewHandle>,
) -> Status {
    answer(alignment, || {
        let mut msa = Msa::default();
        msa.alphabet = alphabet.optional()?.map(alphabet_named).transpose()?;
        // SAFETY: the C interface. The caller vouches for the array.
        for object in unsafe { Object::all_of(rows, count) }? {
            let sq = object.into_sequence()?;
            if sq.alphabet() != msa.alphabet.as_ref() {
                return Err(Error::data(format!(
                    "row {} is not in the alignment's alphabet",
                    sq.name
                )));
            }
            msa.rows.push(row_of(&sq));
        }
        msa.validate()?;
        Ok(Object::from(msa).into_handle())
    })
}

fn row_of(sq: &Sq) -> Row {
    let unless_empty = |text: &Text| Some(text.clone()).filter(|text| !text.is_empty());
    let mut row = Row::new(sq.name.clone(), sq.residues.clone());
    row.accession = unless_empty(&sq.accession);
    row.description = unless_empty(&sq.description);
    for track in &sq.tracks {
        row.track_mut(&track.tag).clone_from(&track.symbols);
    }
    row
}

/// A row of an alignment as a sequence, with its gaps.
pub(crate) fn sequence_of(row: &Row, alphabet: Option<&Alphabet>) -> Sq {
    let mut sq = Sq::new(row.name.clone(), row.residues.clone());
    sq.accession = row.accession.clone().unwrap_or_default();
    sq.description = row.description.clone().unwrap_or_default();
    for (tag, symbols) in row.all_tracks() {
        sq.tracks.push(Track {
            tag: tag.into(),
            symbols: symbols.to_vec(),
        });
    }
    sq.declare_alphabet(alphabet);
    sq
}

/// Says whether two sequences, alignments or profiles are the same in every field.
#[unsafe(no_mangle)]
pub extern "C" fn easel_equal(
    one: Option<&Handle>,
    other: Option<&Handle>,
    equal: Answer<u32>,
) -> Status {
    answer(equal, || {
        let is_equal = match (Object::of(one)?, Object::of(other)?) {
            (Object::Sequence(a), Object::Sequence(b)) => a == b && a.alphabet() == b.alphabet(),
            (Object::Alignment(a), Object::Alignment(b)) => a == b,
            (Object::Sequence(_) | Object::Alignment(_), b) => {
                return Err(b.is_not("two objects of one kind"));
            }
            (a, b) => a.hmm()? == b.hmm()?,
        };
        Ok(is_equal.into())
    })
}

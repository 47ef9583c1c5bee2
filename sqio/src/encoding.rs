//! What each byte among a record's residues means.

use crate::Options;
use crate::format::Syntax;
#[cfg(not(feature = "sse"))]
use crate::letters::convert;
#[cfg(feature = "sse")]
use crate::vectors::convert;

/// In [`Encoding::letters`], marks a letter that needs a closer look. No code has this bit.
pub(crate) const SPECIAL: u8 = 0x80;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    /// A residue, stored as this letter or code.
    Residue(u8),
    Ignored,
    Gap,
    /// A gap or a stop codon, as the file decides.
    Dot,
    LineEnd,
    Illegal,
}

/// Converts letters in place by a table, and says whether none of them was [`SPECIAL`].
pub(crate) type Converter = fn(&mut [u8], &[u8; 256]) -> bool;

#[derive(Clone, Debug)]
pub(crate) struct Encoding {
    pub meanings: [Meaning; 256],
    /// What each letter is stored as, or [`SPECIAL`].
    pub letters: [u8; 256],
    /// `None` if letters are stored as they are.
    pub converter: Option<Converter>,
    /// What `*` is stored as.
    pub stop: u8,
    /// The alphabet's name and whether it is nucleic; `None` in text mode.
    pub alphabet: Option<(&'static str, bool)>,
}

impl Encoding {
    pub(crate) fn text(syntax: Syntax, options: &Options) -> Self {
        Self::new(syntax, options, |byte| {
            (byte.is_ascii_alphabetic() || byte == b'*').then_some(byte)
        })
    }

    /// `store` gives the letter or code for each byte that is a residue.
    pub(crate) fn new(syntax: Syntax, options: &Options, store: impl Fn(u8) -> Option<u8>) -> Self {
        let is_numbered = matches!(syntax, Syntax::Embl | Syntax::Genbank);
        let residue = |byte| store(byte).map_or(Meaning::Illegal, Meaning::Residue);
        let meanings = std::array::from_fn(|byte| match byte as u8 {
            b'\n' | b'\r' => Meaning::LineEnd,
            byte if options.unknown.contains(&byte) => residue(b'X'),
            byte if options.ignore.contains(&byte) => Meaning::Ignored,
            b' ' | b'\t' => Meaning::Ignored,
            b'0'..=b'9' if is_numbered => Meaning::Ignored,
            // Old sequencers wrote a dot for a base that they could not call.
            b'.' if syntax == Syntax::Fastq => residue(b'N'),
            b'.' => Meaning::Dot,
            b'-' | b'_' | b'~' => Meaning::Gap,
            byte => residue(byte),
        });
        let letters = meanings.map(|meaning| {
            if let Meaning::Residue(stored) = meaning {
                stored
            } else {
                SPECIAL
            }
        });
        let is_verbatim = (b'A'..=b'Z')
            .chain(b'a'..=b'z')
            .all(|letter| letters[usize::from(letter)] == letter);
        let converter = (!is_verbatim).then_some(convert as Converter);
        Self {
            meanings,
            letters,
            converter,
            stop: store(b'*').unwrap_or(b'*'),
            alphabet: None,
        }
    }

    /// Turns `letters` into what they are stored as. Returns `false`, and leaves them spoilt, if one is [`SPECIAL`].
    #[inline]
    pub(crate) fn convert(&self, letters: &mut [u8]) -> bool {
        self.converter
            .is_none_or(|convert| convert(letters, &self.letters))
    }

    /// Why the character with which `text` begins cannot be read. `place` says where it is.
    pub(crate) fn objection_to(&self, text: &[u8], place: &str) -> String {
        let byte = text[0];
        let character = text
            .utf8_chunks()
            .next()
            .and_then(|chunk| chunk.valid().chars().next());
        let shown = match character {
            Some(character) if !character.is_ascii() => {
                format!("'{character}' (U+{:04X})", u32::from(character))
            }
            _ => format!("'{}'", byte.escape_ascii()),
        };
        match self.alphabet {
            Some((name, _)) if byte.is_ascii_alphabetic() => {
                format!("illegal character {shown} {place}: it is not in the {name} alphabet")
            }
            _ => format!("illegal character {shown} {place}"),
        }
    }
}

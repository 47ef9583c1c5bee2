//! From a sequence's header, which is ASN.1 in the Basic Encoding Rules (BER), to a line of text.
//!
//! A header is a list of *definition lines*, each with a title and a list of identifiers. We need only some
//! leaves of that tree, so it is walked once, and each leaf is known by the tags on the path down to it.

use std::io::Write;

use easel_core::find_byte;

const SEQUENCE: u8 = 0x30;
const INTEGER: u8 = 0x02;
/// The bit of a tag that says that the value is made of others.
const CONSTRUCTED: u8 = 0x20;
/// The tag of a structure's field, or a choice's alternative, is this plus its number.
const FIELD: u8 = 0xa0;
/// In place of a length: the value goes on until two zero bytes.
const INDEFINITE: u8 = 0x80;

/// The fields of a definition line.
const TITLE: u8 = FIELD;
const IDENTIFIERS: u8 = FIELD + 1;

/// The kinds of identifier that are not an accession with a version.
const LOCAL: u8 = FIELD;
const BACKBONE_SEQUENCE: u8 = FIELD + 1;
const BACKBONE_MOLECULE: u8 = FIELD + 2;
const IMPORTED: u8 = FIELD + 3;
const PIR: u8 = FIELD + 6;
const PATENT: u8 = FIELD + 8;
const GENERAL: u8 = FIELD + 10;
const GI: u8 = FIELD + 11;
const PRF: u8 = FIELD + 13;
const PDB: u8 = FIELD + 14;

/// The database of the identifier that `makeblastdb` makes up when it does not parse the names.
const ORDINAL: &[u8] = b"BL_ORD_ID";

/// Real headers nest about a dozen deep.
const DEEPEST: usize = 32;

/// Appends what `blastdbcmd` writes after `>`. Gives `None` if the header is malformed.
#[inline]
pub(crate) fn append(header: &[u8], text: &mut Vec<u8>) -> Option<()> {
    let before = text.len();
    match unparsed_title(header) {
        Some(title) => text.extend_from_slice(title),
        None => Walk::new(header, text).run()?,
    }
    let mut checked = before;
    // A line break would turn the rest of a title into residues.
    while let Some(index) = find_byte(&text[checked..], |byte| (byte == b'\n') | (byte == b'\r')) {
        checked += index;
        text[checked] = b' ';
    }
    (text.len() > before).then_some(())
}

/// Like [`append`], but line breaks are left as they are, and `scratch` is used only if it is needed.
#[inline]
pub(crate) fn lend<'a>(header: &'a [u8], scratch: &'a mut Vec<u8>) -> Option<&'a [u8]> {
    unparsed_title(header).or_else(|| {
        scratch.clear();
        Walk::new(header, scratch).run()?;
        (!scratch.is_empty()).then_some(&scratch[..])
    })
}

/// A short cut for names that were not parsed: such a header is the same bytes around every title.
#[inline]
fn unparsed_title(header: &[u8]) -> Option<&[u8]> {
    const BEFORE: &[u8] = b"\x30\x80\x30\x80\xa0\x80\x1a";
    const AFTER: &[u8] = b"\0\0\xa1\x80\x30\x80\xaa\x80\x30\x80\xa0\x80\x1a\x09BL_ORD_ID";
    let mut rest = header.strip_prefix(BEFORE)?;
    let length = take_length(&mut rest)?;
    let (title, rest) = rest.split_at_checked(length)?;
    (rest.starts_with(AFTER) && !title.is_empty()).then_some(title)
}

/// Takes a length: one byte if it is below 128, and else 128 plus the number of the bytes that follow.
#[inline]
fn take_length(rest: &mut &[u8]) -> Option<usize> {
    let first = *rest.split_off_first()?;
    match first {
        0..=0x7f => Some(usize::from(first)),
        0x81..=0x84 => Some(number(rest.split_off(..usize::from(first - 0x80))?) as usize),
        _ => None,
    }
}

fn number(bytes: &[u8]) -> u64 {
    bytes
        .iter()
        .fold(0, |number, &byte| number << 8 | u64::from(byte))
}

/// A value that has no parts.
#[derive(Clone, Copy)]
enum Leaf<'a> {
    Number(u64),
    Text(&'a [u8]),
}

/// An identifier, with its leaves by the number of the field that they are in.
#[derive(Clone, Copy, Default)]
struct Identifier<'a> {
    kind: u8,
    fields: [Option<Leaf<'a>>; 4],
}

/// One pass over a header.
struct Walk<'a, 'b> {
    rest: &'a [u8],
    text: &'b mut Vec<u8>,
    /// The tags of the values that are open, from the outermost in.
    path: [u8; DEEPEST],
    /// For each that has a definite length, how many bytes of the header are left at its end.
    ends: [Option<usize>; DEEPEST],
    depth: usize,
    lines_written: usize,
    title: &'a [u8],
    present: Identifier<'a>,
    best: Option<Identifier<'a>>,
}

impl<'a, 'b> Walk<'a, 'b> {
    fn new(header: &'a [u8], text: &'b mut Vec<u8>) -> Self {
        Self {
            rest: header,
            text,
            path: [0; DEEPEST],
            ends: [None; DEEPEST],
            depth: 0,
            lines_written: 0,
            title: b"",
            present: Identifier::default(),
            best: None,
        }
    }

    fn run(mut self) -> Option<()> {
        self.read_value()?;
        while self.depth > 0 {
            match (self.ends[self.depth - 1], self.rest) {
                (None, [0, 0, rest @ ..]) => {
                    self.rest = rest;
                    self.close()?;
                }
                (Some(end), rest) if end == rest.len() => self.close()?,
                _ => self.read_value()?,
            }
        }
        Some(())
    }

    /// Reads a leaf, or opens a value that has parts.
    fn read_value(&mut self) -> Option<()> {
        let tag = *self.rest.split_off_first()?;
        if tag & CONSTRUCTED == 0 {
            let length = take_length(&mut self.rest)?;
            let bytes = self.rest.split_off(..length)?;
            self.note(if tag == INTEGER {
                Leaf::Number(number(bytes))
            } else {
                Leaf::Text(bytes)
            });
            return Some(());
        }
        let end = if let [INDEFINITE, rest @ ..] = self.rest {
            self.rest = rest;
            None
        } else {
            let length = take_length(&mut self.rest)?;
            Some(self.rest.len().checked_sub(length)?)
        };
        *self.path.get_mut(self.depth)? = tag;
        self.ends[self.depth] = end;
        self.depth += 1;
        Some(())
    }

    /// Keeps a leaf, if it is the title or part of an identifier.
    fn note(&mut self, leaf: Leaf<'a>) {
        const SECOND_FIELD: u8 = FIELD + 1;
        match (&self.path[..self.depth], leaf) {
            ([SEQUENCE, SEQUENCE, TITLE], Leaf::Text(title)) => self.title = title,
            ([SEQUENCE, SEQUENCE, IDENTIFIERS, SEQUENCE, kind, within @ ..], _) => {
                let field = match (*kind, within) {
                    // A patent's country and number are fields 0 and 1 of its second field.
                    (PATENT, [SEQUENCE, SECOND_FIELD, SEQUENCE, part, ..]) => {
                        part.wrapping_sub(FIELD).saturating_add(1)
                    }
                    (_, [SEQUENCE, field, ..]) => field.wrapping_sub(FIELD),
                    _ => 0,
                };
                if let Some(place) = self.present.fields.get_mut(usize::from(field)) {
                    place.get_or_insert(leaf);
                }
            }
            _ => {}
        }
    }

    /// Ends the innermost open value.
    fn close(&mut self) -> Option<()> {
        match self.path[..self.depth] {
            [SEQUENCE, SEQUENCE, IDENTIFIERS, SEQUENCE, kind] => {
                let identifier = Identifier {
                    kind,
                    ..std::mem::take(&mut self.present)
                };
                if self.best.is_none_or(|best| identifier.rank() < best.rank()) {
                    self.best = Some(identifier);
                }
            }
            [SEQUENCE, SEQUENCE] => self.write_line()?,
            _ => {}
        }
        self.depth -= 1;
        Some(())
    }

    fn write_line(&mut self) -> Option<()> {
        let identifier = self.best.take()?;
        let title = std::mem::take(&mut self.title);
        if self.lines_written > 0 {
            self.text.extend_from_slice(b" >");
        }
        self.lines_written += 1;

        // If the names were not parsed, the title still begins with one.
        let is_ordinal = matches!(identifier.fields[0], Some(Leaf::Text(ORDINAL)));
        if !is_ordinal || title.is_empty() {
            identifier.write(self.text);
            self.text.push(b' ');
        }
        self.text.extend_from_slice(title);
        Some(())
    }
}

impl Identifier<'_> {
    /// Of a line's identifiers, the first of the least rank names it.
    fn rank(&self) -> u8 {
        match self.kind {
            GI => 3,
            LOCAL | BACKBONE_SEQUENCE | BACKBONE_MOLECULE | IMPORTED | GENERAL => 2,
            PATENT => 1,
            _ => 0,
        }
    }

    fn write(&self, text: &mut Vec<u8>) {
        // Writes a field after its separator, if the identifier has it.
        let mut put = |separator: &str, field: Option<Leaf>| {
            let Some(leaf) = field else { return };
            text.extend_from_slice(separator.as_bytes());
            match leaf {
                Leaf::Text(bytes) => text.extend_from_slice(bytes),
                Leaf::Number(number) => {
                    write!(text, "{number}").expect("writing to memory cannot fail")
                }
            }
        };
        match self.kind {
            LOCAL | BACKBONE_SEQUENCE | BACKBONE_MOLECULE | IMPORTED => put("", self.fields[0]),
            GI => put("gi|", self.fields[0]),
            GENERAL => {
                let [database, tag, ..] = self.fields;
                put("", database);
                put(":", tag);
            }
            PATENT => {
                let [sequence, country, number, _] = self.fields;
                put("", country);
                put("", number);
                put("_", sequence);
            }
            PDB => {
                let [entry, old_chain, _date, chain] = self.fields;
                put("", entry);
                // Before chains had names, a chain was the code of a character, and a blank was none.
                match (chain, old_chain) {
                    (None, Some(Leaf::Number(code @ 33..=126))) => {
                        put("_", Some(Leaf::Text(&[code as u8])))
                    }
                    (Some(Leaf::Text(b"" | b" ")), _) => {}
                    _ => put("_", chain),
                }
            }
            PIR | PRF => {
                let [name, accession, ..] = self.fields;
                let or_empty = |field| Option::or(field, Some(Leaf::Text(b"")));
                put(
                    if self.kind == PIR { "pir|" } else { "prf|" },
                    or_empty(accession),
                );
                put("|", or_empty(name));
            }
            _ => match self.fields {
                [_name, Some(accession), _release, version] => {
                    put("", Some(accession));
                    put(".", version);
                }
                [name, ..] => put("", name),
            },
        }
    }
}

//! Telling the format and the alphabet by looking ahead. Nothing is consumed, and nothing seeks.

use crate::clustal::{self, RowLine};
use crate::phylip::{self, FirstRead, Names};
use crate::symbols::{Symbols, split_word};
use crate::{Format, msf, nexus};
use easel_alphabet::{Kind, LetterCounts};
use easel_core::comments::{is_a3m_annotation, is_comment};
use easel_core::{FileKind, Input, Lines, Result, find_byte};
use easel_msa::Msa;
use std::io::Cursor;
use std::path::Path;

/// MSF may begin with any text. Its own heading is sought in this many lines.
const LONGEST_MSF_PREAMBLE: usize = 500;

impl Format {
    /// The format of what `input` holds, if it looks like an alignment. The file's extension only settles
    /// what content cannot: Pfam or Stockholm, A2M or aligned FASTA, PSI-BLAST or SELEX.
    ///
    /// # Errors
    /// If reading fails, or PHYLIP could be either interleaved or sequential.
    #[doc(alias = "esl_msafile_GuessFileFormat")]
    pub fn detect(input: &mut Input) -> Result<Option<Format>> {
        Ok(format(input)?.map(|detected| detected.format))
    }
}

/// A format, with what only PHYLIP needs beside it.
pub(crate) struct Detected {
    pub(crate) format: Format,
    pub(crate) names: Names,
    pub(crate) first: Option<FirstRead>,
}

impl Detected {
    pub(crate) fn only(format: Format) -> Self {
        Self {
            format,
            names: Names::STANDARD,
            first: None,
        }
    }
}

pub(crate) fn format(input: &mut Input) -> Result<Option<Detected>> {
    let extension = extension(input.name());
    let kind = FileKind::of(input.peek(FileKind::SAMPLE)?);
    let (sample, is_all) = match kind {
        FileKind::Stockholm | FileKind::Clustal => (input.buffered(), false),
        FileKind::Fasta | FileKind::Unknown => whole_lines(input, 1 << 20)?,
        FileKind::Binary if extension == "a3m" => (input.buffered(), false),
        _ => return Ok(None),
    };
    let text = || lines(sample).filter(|line| !line.is_empty());
    let is_heading = |line: &[u8]| line.starts_with(b"# STOCKHOLM") || nexus::is_heading(line);
    let first = text()
        .find(|line| !is_comment(line) || is_heading(line))
        .unwrap_or_default();
    let format = match first {
        _ if nexus::is_heading(first) => Format::Nexus,
        _ if first.starts_with(b"# STOCKHOLM") && extension == "pfam" => Format::Pfam,
        _ if first.starts_with(b"# STOCKHOLM") => Format::Stockholm,
        [b'>', ..] if extension == "a3m" => Format::A3m,
        [b'>', ..] if extension == "a2m" => Format::A2m,
        [b'>', ..] if is_a3m(sample, is_all) => Format::A3m,
        [b'>', ..] => Format::Afa,
        _ if first.starts_with(b"CLUSTAL") => Format::Clustal,
        _ if text().take(LONGEST_MSF_PREAMBLE).any(msf::is_heading) => Format::Msf,
        _ if clustal::is_known_heading(first) => Format::ClustalLike,
        _ if phylip::dimensions(first).is_some() => {
            return phylip::detect(input, &extension).map(Some);
        }
        _ if extension == "slx" || extension == "selex" => Format::Selex,
        _ if !has_named_blocks(sample) && has_clustal_shape(sample) => Format::ClustalLike,
        _ if !has_named_blocks(sample) => return Ok(None),
        _ if extension == "pb" => Format::PsiBlast,
        _ => Format::Selex,
    };
    Ok(Some(Detected::only(format)))
}

/// The file's extension in small letters, past that of a compressor.
fn extension(path: &Path) -> String {
    let name = path
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .to_ascii_lowercase();
    let mut extensions = name
        .split('.')
        .skip(1)
        .filter(|part| !["gz", "bgz", "bz2", "xz", "zst"].contains(part));
    extensions.by_ref().last().unwrap_or_default().to_owned()
}

/// About `size` bytes of whole lines, and whether they are all that is left.
fn whole_lines(input: &mut Input, size: usize) -> Result<(&[u8], bool)> {
    let bytes = input.peek(size)?;
    if bytes.len() < size {
        return Ok((bytes, true));
    }
    let end = bytes[..size]
        .iter()
        .rposition(|byte| matches!(byte, b'\n' | b'\r'));
    Ok((&bytes[..end.unwrap_or(size)], false))
}

/// Trimmed lines, whatever their endings, and without the NULs that may stand between them.
fn lines(sample: &[u8]) -> impl Iterator<Item = &[u8]> {
    let mut unread = Some(sample);
    std::iter::from_fn(move || {
        let text = unread?;
        let end = find_byte(text, |byte| (byte == b'\n') | (byte == b'\r'));
        let (line, rest) = text.split_at(end.unwrap_or(text.len()));
        unread = rest.strip_prefix(b"\r\n").or(rest.get(1..));
        let nuls = line.iter().take_while(|&&byte| byte == 0).count();
        Some(line[nuls..].trim_ascii())
    })
}

/// Whether FASTA records agree in their number of capitals and dashes, and either differ in length or
/// have the first line of HH-suite or ColabFold, which is `#` with no blank after it.
fn is_a3m(sample: &[u8], is_all: bool) -> bool {
    #[derive(Clone, Copy, Default)]
    struct Size {
        length: usize,
        consensus: usize,
    }
    let mut records: Vec<Size> = Vec::new();
    let mut is_sequence = false;
    for line in lines(sample).filter(|line| !is_comment(line)) {
        if let Some(header) = line.strip_prefix(b">") {
            is_sequence = !is_a3m_annotation(split_word(header).0);
            if is_sequence {
                records.push(Size::default());
            }
        } else if let Some(size) = records.last_mut().filter(|_| is_sequence) {
            size.length += line.len();
            size.consensus += line
                .iter()
                .filter(|&&byte| byte.is_ascii_uppercase() || byte == b'-')
                .count();
        }
    }
    if !is_all {
        records.pop(); // The sample may end inside it.
    }
    let first = records.first().copied().unwrap_or_default();
    let agree = records
        .iter()
        .all(|size| size.consensus > 0 && size.consensus == first.consensus);
    let is_announced =
        matches!(sample.trim_ascii_start(), [b'#', next, ..] if next.is_ascii_alphanumeric());
    agree && (is_announced || records.iter().any(|size| size.length != first.length))
}

/// Whether a line that stands alone is followed by a block of two or more rows whose residues line up.
fn has_clustal_shape(sample: &[u8]) -> bool {
    let mut lines = lines(sample).skip_while(|line| line.is_empty() || is_comment(line));
    let _heading = lines.next();
    if lines.next() != Some(b"") {
        return false;
    }
    let mut extents = Vec::new();
    for line in lines
        .skip_while(|line| line.is_empty())
        .take_while(|line| !clustal::is_marks(line))
        .take(100)
    {
        let is_symbol = |byte: &u8| byte.is_ascii_alphabetic() || b"-.~*".contains(byte);
        match RowLine::parse(line) {
            Ok(row) if !row.letters.is_empty() && row.letters.iter().all(is_symbol) => {
                extents.push((row.start, row.letters.len()));
            }
            _ => return false,
        }
    }
    extents.len() >= 2 && extents.iter().all(|extent| *extent == extents[0])
}

/// Whether the text has SELEX's annotation, or its first blocks are lines of a name and equally long residues.
fn has_named_blocks(sample: &[u8]) -> bool {
    let mut blocks: Vec<Vec<(&[u8], &[u8])>> = vec![Vec::new()];
    for line in lines(sample) {
        if matches!(line.get(..4), Some(b"#=RF" | b"#=CS" | b"#=SS" | b"#=SA")) {
            return true;
        }
        let last = blocks.len() - 1;
        if is_comment(line) {
            continue;
        } else if !line.is_empty() {
            blocks[last].push(split_word(line));
        } else if blocks.len() == 3 {
            break;
        } else if !blocks[last].is_empty() {
            blocks.push(Vec::new());
        }
    }
    blocks.retain(|block| !block.is_empty());
    let is_regular = |block: &Vec<(&[u8], &[u8])>| {
        let fits = |residues: &[u8]| {
            residues.len() == block[0].1.len() && split_word(residues).1.is_empty()
        };
        block[0].0 == blocks[0][0].0
            && !block[0].1.is_empty()
            && block.iter().all(|&(_, residues)| fits(residues))
    };
    !blocks.is_empty() && blocks.iter().all(is_regular)
}

/// The alphabet of the residues ahead. Stops at the first of a few growing samples that leaves no doubt.
pub(crate) fn alphabet(input: &mut Input, format: Format, names: Names) -> Result<Option<Kind>> {
    if format == Format::Nexus {
        return nexus_alphabet(input);
    }
    let mut size = 1 << 14;
    loop {
        let (sample, is_all) = whole_lines(input, size)?;
        let mut counts = LetterCounts::default();
        let mut enough = 500;
        for residues in residue_text(sample, format, names) {
            counts.add(residues);
            if counts.total() > enough {
                match counts.guess() {
                    Some(kind) => return Ok(Some(kind)),
                    None => enough *= 10,
                }
            }
        }
        if is_all || counts.total() > 50_000 || size >= 1 << 28 {
            return Ok(counts.best_guess());
        }
        size *= 2;
    }
}

/// Only parsing tells a NEXUS file's residues from its other words, so a copy of it is read.
fn nexus_alphabet(input: &mut Input) -> Result<Option<Kind>> {
    let copy = Cursor::new(input.peek(usize::MAX)?.to_vec());
    let mut lines = Lines::new(Input::raw(copy, input.name()));
    let mut msa = Msa::default();
    // A fault is left for the real reading to report.
    let found = nexus::read(&mut lines, &Symbols::new(Format::Nexus, None), &mut msa);
    Ok(found.ok().and_then(|_| msa.guess_alphabet()))
}

/// The parts of the lines that hold residues.
fn residue_text(sample: &[u8], format: Format, names: Names) -> Vec<&[u8]> {
    let text = lines(sample).filter(|line| !line.is_empty() && !is_comment(line));
    let after_name = |line| split_word(line).1;
    match format {
        Format::Afa | Format::A2m | Format::A3m => {
            let mut residues = Vec::new();
            let mut is_sequence = false;
            for line in text {
                if let Some(header) = line.strip_prefix(b">") {
                    is_sequence = !is_a3m_annotation(split_word(header).0);
                } else if is_sequence {
                    residues.push(line);
                }
            }
            residues
        }
        Format::Clustal | Format::ClustalLike => {
            let rows = text.skip(1).filter_map(|line| RowLine::parse(line).ok());
            rows.map(|row| row.letters).collect()
        }
        Format::Phylip | Format::PhylipSequential => text
            .filter_map(|line| names.split(line))
            .map(|(_name, residues)| residues)
            .collect(),
        Format::Msf => text
            .skip_while(|line| !line.starts_with(b"//"))
            .map(after_name)
            .collect(),
        _ => text.map(after_name).collect(),
    }
}

//! How the alignment programs open their input and output.

use easel_alphabet::{Alphabet, Kind};
use easel_core::{Error, Input, Output, Result, WriteText};
use easel_getopts::{Opt, Options};
use easel_msa::{Msa, mask, masked};
use easel_msafile::{Format, Line, Reader};
use std::io::{self, Write};
use std::path::Path;

/// `--informat`.
pub const INFORMAT: Opt = Opt::string(
    "--informat",
    "take the input to be in format <s>, without detecting it",
)
.sets("format");
/// `--outformat`.
pub const OUTFORMAT: Opt = Opt::string("--outformat", "write alignments in format <s>");
/// `-o`.
pub const OUTPUT: Opt = Opt::output_file("-o", "write to <f> in place of standard output");
/// `--small`.
pub const SMALL: Opt = Opt::flag(
    "--small",
    "go through Pfam format line by line, in little memory",
);
/// `--amino`.
pub const AMINO: Opt = Opt::flag("--amino", "the sequences are protein")
    .toggle("alphabet")
    .sets("alphabet");
/// `--dna`.
pub const DNA: Opt = Opt::flag("--dna", "the sequences are DNA")
    .toggle("alphabet")
    .sets("alphabet");
/// `--rna`.
pub const RNA: Opt = Opt::flag("--rna", "the sequences are RNA")
    .toggle("alphabet")
    .sets("alphabet");

/// The format that an option names, if the program has the option and it has a value.
pub fn format(options: &Options, name: &str) -> Result<Option<Format>> {
    let value = if options.declares(name) {
        options.optional::<&str>(name)?
    } else {
        None
    };
    value.map(str::parse).transpose()
}

/// The alphabet that the options choose.
pub fn alphabet(options: &Options) -> Option<Alphabet> {
    let choices = [
        ("--amino", Kind::Amino),
        ("--dna", Kind::Dna),
        ("--rna", Kind::Rna),
    ];
    let chosen = choices
        .into_iter()
        .find(|(name, _)| options.declares(name) && options.is_on(name));
    Alphabet::standard(chosen?.1)
}

/// Whether an alignment of letters has base pairs to look after: it does unless it is protein.
pub fn is_nucleic(options: &Options, msa: &Msa) -> bool {
    let kind = match alphabet(options) {
        Some(alphabet) => Some(alphabet.kind()),
        None => msa.guess_alphabet(),
    };
    kind != Some(Kind::Amino)
}

/// Opens alignments to read as letters.
pub fn open_letters(options: &Options, path: impl AsRef<Path>) -> Result<Reader> {
    Reader::with_format(Input::open(path)?, format(options, "--informat")?)
}

/// Opens alignments to read as codes of the chosen alphabet, or else of the guessed one.
pub fn open_codes(options: &Options, path: impl AsRef<Path>) -> Result<(Reader, Alphabet)> {
    let mut reader = open_letters(options, path)?;
    let alphabet = match alphabet(options) {
        Some(chosen) => chosen,
        None => reader.guess_alphabet()?,
    };
    reader.set_alphabet(&alphabet);
    Ok((reader, alphabet))
}

/// Opens the two arguments to read as codes of one alphabet.
pub fn open_pair(options: &Options) -> Result<(Reader, Reader)> {
    let (first, alphabet) = open_codes(options, options.argument(0))?;
    let mut second = open_letters(options, options.argument(1))?;
    second.set_alphabet(&alphabet);
    Ok((first, second))
}

/// The next alignment, which must be there.
pub fn next(reader: &mut Reader) -> Result<Msa> {
    let mut msa = Msa::default();
    if !reader.read(&mut msa)? {
        return Err(reader
            .input()
            .error(format!("the file has no alignment {}", reader.count() + 1)));
    }
    Ok(msa)
}

/// The alignment of a file that may have only one.
pub fn only(reader: &mut Reader) -> Result<Msa> {
    let msa = next(reader)?;
    if reader.read(&mut Msa::default())? {
        return Err(reader
            .input()
            .error("the file has several alignments: take one out with esl-afetch"));
    }
    Ok(msa)
}

/// Calls `action` on each alignment, with its number from 1. An error with no place is put in the file.
pub fn for_each(
    reader: &mut Reader,
    mut action: impl FnMut(&mut Msa, usize) -> Result<()>,
) -> Result<()> {
    let mut msa = Msa::default();
    while reader.read(&mut msa)? {
        let number = reader.count();
        action(&mut msa, number).map_err(|error| blame(error, reader.input().name(), number))?;
        if reader.is_at_end()? {
            break;
        }
    }
    leave_to_exit(msa);
    Ok(())
}

/// Lets go of a program's last alignment without freeing it. To free 100,000 rows one by one takes
/// a sixth as long as to read and write them, and the system takes all memory back at once anyway.
pub fn leave_to_exit(msa: Msa) {
    std::mem::forget(msa);
}

/// Puts an error that has no place yet in the numbered alignment of a file.
pub fn blame(error: Error, file: &Path, number: usize) -> Error {
    if error.file.is_some() {
        error
    } else {
        Error::new(format!("alignment {number}: {error}")).in_file(file)
    }
}

/// The file that an option names. It takes its place only when finished, and may not be an input.
pub fn side_file(options: &Options, name: &str) -> Result<Option<Output>> {
    options.path(name).map(Output::create_whole).transpose()
}

/// Like [`side_file`], for a new version of an input, which may take that input's place.
pub fn edited_file(options: &Options, name: &str) -> Result<Option<Output>> {
    options.path(name).map(Output::replace).transpose()
}

/// Fails if two outputs are one file, so that the second would replace the first. A device may be both.
pub fn check_distinct(first: &Path, second: &Path) -> Result<()> {
    let resolved = |path: &Path| {
        let path = std::path::absolute(path).ok()?;
        match path.canonicalize() {
            Ok(existing) => existing.is_file().then_some(existing),
            Err(_) => Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?)),
        }
    };
    if resolved(first).is_some() && resolved(first) == resolved(second) {
        return Err(Error::new("two outputs cannot go to one file").in_file(second));
    }
    Ok(())
}

/// `-o` or standard output, for a program whose result is no new version of its input.
pub fn new_output(options: &Options) -> Result<Output> {
    match side_file(options, "-o")? {
        Some(file) => Ok(file),
        None => Output::stdout(),
    }
}

/// The `-o` file, or else standard output.
pub fn output(options: &Options) -> Result<Output> {
    edited_file(options, "-o")?.map_or_else(Output::stdout, Ok)
}

/// Whether `--small` is on. Fails if a format option asks for what it cannot do.
pub fn is_small(options: &Options) -> Result<bool> {
    for name in ["--informat", "--outformat"] {
        if options.is_on("--small")
            && format(options, name)?.is_some_and(|format| format != Format::Pfam)
        {
            return Err(format!("with --small, {name} can only be pfam").into());
        }
    }
    Ok(options.is_on("--small"))
}

/// The symbols that a mask leaves of a line of Pfam format, with no half base pair among them.
pub fn mask_line(line: &Line, keep: &[bool], is_nucleic: bool) -> Result<Vec<u8>> {
    let mut symbols = line.symbols().unwrap_or_default().to_vec();
    if is_nucleic && line.is_structure() && !symbols.is_empty() {
        easel_wuss::remove_broken_pairs(&mut symbols, keep)?;
    }
    Ok(masked(&symbols, keep))
}

/// Writes a mask to a file of its own.
pub fn save_mask(path: &Path, keep: &[bool]) -> Result<()> {
    let mut file = Output::create_whole(path)?;
    writeln!(file, "{}", mask::to_text(keep))?;
    file.finish()
}

/// The comment lines that begin a report on one alignment.
pub fn write_source(
    out: &mut Output,
    title: &str,
    file: &Path,
    number: usize,
    msa: &Msa,
) -> io::Result<()> {
    writeln!(
        out,
        "# {title}:\n# Alignment file: {}\n# Alignment idx:  {number}",
        file.display()
    )?;
    if let Some(name) = &msa.name {
        out.line(&[b"# Alignment name: ", name])?;
    }
    Ok(())
}

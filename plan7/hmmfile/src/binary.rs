//! The binary format: little-endian words, in the order of [`write`].

use std::io::BufRead;
use std::sync::LazyLock;

use easel_alphabet::{Alphabet, Kind};
use easel_core::{Input, Result, Text};
use easel_hmm::{Calibration, Cutoff, Hmm, MOST_NODES, Tail, Transitions};

use crate::Version;

/// The low byte of the first word, for each version; [`MAGIC`] follows it.
const VERSION_BYTES: [u8; 6] = [0xb6, 0xb7, 0xb8, 0xb9, 0xb0, 0xba];
const MAGIC: [u8; 3] = [0xed, 0xed, 0xe8];
const ALPHABETS: [Kind; 3] = [Kind::Rna, Kind::Dna, Kind::Amino];
const LONGEST_TEXT: usize = 16 << 20;
/// Stands for a calibration or a threshold that the profile lacks.
const UNSET: f32 = -99999.0;

/// The bits that say which optional parts a profile has.
mod has {
    pub const DESCRIPTION: u32 = 1 << 1;
    pub const REFERENCE: u32 = 1 << 2;
    pub const STRUCTURE: u32 = 1 << 3;
    pub const CALIBRATION: u32 = 1 << 7;
    pub const MAP: u32 = 1 << 8;
    pub const ACCESSION: u32 = 1 << 9;
    pub const CUTOFFS: [u32; 3] = [1 << 10, 1 << 11, 1 << 12];
    pub const ACCESSIBILITY: u32 = 1 << 13;
    pub const COMPOSITION: u32 = 1 << 14;
    pub const CHECKSUM: u32 = 1 << 15;
    pub const CONSENSUS: u32 = 1 << 16;
    pub const MASK: u32 = 1 << 17;
}

/// The bytes that a profile of this version begins with.
pub(crate) fn first_word(version: Version) -> &'static [u8] {
    static WORDS: LazyLock<[[u8; 4]; 6]> =
        LazyLock::new(|| VERSION_BYTES.map(|byte| [byte, MAGIC[0], MAGIC[1], MAGIC[2]]));
    &WORDS[version as usize]
}

pub(crate) fn alphabet_code(kind: Kind) -> Option<i32> {
    ALPHABETS
        .iter()
        .position(|&known| known == kind)
        .map(|at| at as i32 + 1)
}

/// The version of the binary profile that comes next, if one does.
pub(crate) fn version(input: &mut Input) -> Result<Option<Version>> {
    match *input.peek(4)? {
        [byte, a, b, c, ..] if [a, b, c] == MAGIC => {
            match VERSION_BYTES.iter().position(|&known| known == byte) {
                Some(at) => Ok(Some(Version::ALL[at])),
                None => Err(input.error(
                    "this binary profile is not HMMER3's: convert it to text with its own HMMER",
                )),
            }
        }
        [c, b, a, _, ..] if [a, b, c] == MAGIC => {
            Err(input
                .error("this binary profile is big-endian: convert it to text where it was made"))
        }
        _ => Ok(None),
    }
}

pub(crate) fn read(input: &mut Input, version: Version, hmm: &mut Hmm) -> Result<()> {
    let mut fields = Fields(input);
    let (flags, nodes) = fields.opening(hmm)?;
    let k = hmm.alphabet.k();
    let floats = |bytes: &[u8], table: &mut Vec<f32>| {
        table.extend(
            bytes
                .as_chunks()
                .0
                .iter()
                .map(|&word| f32::from_le_bytes(word)),
        );
    };
    fields.take(4 * k * nodes, |bytes| {
        floats(bytes, &mut hmm.match_emissions)
    })?;
    hmm.insert_emissions.clear();
    fields.take(4 * k * (nodes + 1), |bytes| {
        floats(bytes, &mut hmm.insert_emissions)
    })?;
    hmm.transitions = fields.take(28 * (nodes + 1), |bytes| {
        let rows = bytes.as_chunks::<4>().0.as_chunks::<7>().0;
        rows.iter()
            .map(|row| Transitions::from(row.map(f32::from_le_bytes)))
            .collect()
    })?;
    fields.annotation(flags, nodes, version, hmm, Detail::All)?;
    if hmm.consensus.is_empty() {
        hmm.set_consensus();
    }
    Ok(())
}

/// Like [`read`], but leaves out the probabilities.
pub(crate) fn skim(input: &mut Input, version: Version, hmm: &mut Hmm) -> Result<()> {
    let mut fields = Fields(input);
    let (flags, nodes) = fields.opening(hmm)?;
    // If the file ends among them, the next field says so.
    let probabilities = 4 * hmm.alphabet.k() * (2 * nodes + 1) + 28 * (nodes + 1);
    fields.0.pass_over(probabilities as u64)?;
    fields.annotation(flags, nodes, version, hmm, Detail::Summary)
}

#[derive(Clone, Copy, PartialEq)]
enum Detail {
    All,
    /// Nothing that is given for each node.
    Summary,
}

struct Fields<'a>(&'a mut Input);

impl Fields<'_> {
    fn take<T>(&mut self, count: usize, convert: impl FnOnce(&[u8]) -> T) -> Result<T> {
        let Some(bytes) = self.0.peek(count)?.get(..count) else {
            return Err(self
                .0
                .error("the file ends in the middle of a binary profile"));
        };
        let value = convert(bytes);
        self.0.consume(count);
        Ok(value)
    }

    fn words<T>(&mut self, count: usize, convert: impl Fn([u8; 4]) -> T) -> Result<Vec<T>> {
        self.take(4 * count, |bytes| {
            bytes.as_chunks().0.iter().copied().map(convert).collect()
        })
    }

    fn word(&mut self) -> Result<u32> {
        self.take(4, |bytes| u32::from_le_bytes(bytes.as_chunks().0[0]))
    }

    fn float(&mut self) -> Result<f32> {
        self.word().map(f32::from_bits)
    }

    fn positive(&mut self) -> Result<Option<usize>> {
        let count = self.word()?.cast_signed();
        Ok((count > 0).then_some(count as usize))
    }

    fn tail(&mut self) -> Result<Tail> {
        let location = self.float()?;
        let lambda = self.float()?;
        Ok(Tail { location, lambda })
    }

    fn damaged<T>(&self, what: &str) -> Result<T> {
        Err(self.0.error(format!(
            "the binary profile is damaged near byte {}: {what}",
            self.0.offset()
        )))
    }

    fn text(&mut self) -> Result<Text> {
        match self.word()? as usize {
            length @ ..=LONGEST_TEXT => {
                self.take(length, |bytes| bytes[..length.saturating_sub(1)].into())
            }
            _ => self.damaged("a text is longer than 16 MiB"),
        }
    }

    /// Starts `hmm` afresh; gives its flags and its number of nodes.
    fn opening(&mut self, hmm: &mut Hmm) -> Result<(u32, usize)> {
        let _magic = self.word()?;
        let flags = self.word()?;
        let nodes = self.word()?;
        let code = self.word()?;
        let Some(alphabet) = ALPHABETS
            .get(code.wrapping_sub(1) as usize)
            .copied()
            .and_then(Alphabet::standard)
        else {
            return self.damaged("its alphabet is not protein, DNA or RNA");
        };
        if !(1..=MOST_NODES).contains(&(nodes as usize)) {
            return self.damaged(&format!("its length is not between 1 and {MOST_NODES}"));
        }
        *hmm = Hmm::new(&alphabet, 0);
        Ok((flags, nodes as usize))
    }

    fn annotation(
        &mut self,
        flags: u32,
        nodes: usize,
        version: Version,
        hmm: &mut Hmm,
        detail: Detail,
    ) -> Result<()> {
        let wanted = if detail == Detail::All { nodes } else { 0 };
        let has = |flag: u32| flags & flag != 0;
        hmm.name = self.text()?;
        if hmm.name.is_empty() {
            return self.damaged("it has no name");
        }
        if has(has::ACCESSION) {
            hmm.accession = self.text()?;
        }
        if has(has::DESCRIPTION) {
            hmm.description = self.text()?;
        }
        // A line of letters counts from 1, and ends with a NUL.
        let mut letters = |flag| {
            has(flag)
                .then(|| self.take(nodes + 2, |line| line[1..][..wanted].to_vec()))
                .transpose()
        };
        hmm.reference = letters(has::REFERENCE)?;
        hmm.mask = letters(has::MASK)?;
        hmm.consensus = letters(has::CONSENSUS)?.unwrap_or_default();
        hmm.structure = letters(has::STRUCTURE)?;
        hmm.accessibility = letters(has::ACCESSIBILITY)?;
        let commands = self.text()?;
        hmm.commands = commands
            .split(|&byte| byte == b'\n')
            .filter(|line| !line.is_empty())
            .map(Text::from)
            .collect();
        hmm.sequences = self.positive()?;
        hmm.effective_sequences = Some(self.float()?).filter(|&count| count >= 0.0);
        hmm.max_length = if version >= Version::C {
            self.positive()?
        } else {
            None
        };
        hmm.date = self.text()?;
        if has(has::MAP) {
            self.word()?;
            hmm.map = Some(self.words(wanted, u32::from_le_bytes)?);
            self.take(4 * (nodes - wanted), |_| ())?;
        }
        let checksum = self.word()?;
        hmm.checksum = has(has::CHECKSUM).then_some(checksum);
        let [msv, viterbi, forward] = if version == Version::A {
            let [lambda, mu, tau] = [self.float()?, self.float()?, self.float()?];
            [mu, mu, tau].map(|location| Tail { location, lambda })
        } else {
            [self.tail()?, self.tail()?, self.tail()?]
        };
        hmm.calibration = has(has::CALIBRATION).then_some(Calibration {
            msv,
            viterbi,
            forward,
        });
        for (cutoff, flag) in hmm.cutoffs.iter_mut().zip(has::CUTOFFS) {
            let sequence = self.float()?;
            let domain = self.float()?;
            *cutoff = has(flag).then_some(Cutoff { sequence, domain });
        }
        if has(has::COMPOSITION) {
            hmm.composition = Some(self.words(hmm.alphabet.k(), f32::from_le_bytes)?);
        }
        Ok(())
    }
}

/// Appends the fields that binary profiles and pressed tables are made of.
pub(crate) struct Record<'a>(pub &'a mut Vec<u8>);

impl Record<'_> {
    pub fn word(&mut self, word: u32) {
        self.0.extend(word.to_le_bytes());
    }

    /// A count, with -1 for none.
    pub fn count(&mut self, count: Option<usize>) {
        self.word(count.map_or(u32::MAX, |count| count.min(i32::MAX as usize) as u32));
    }

    pub fn floats(&mut self, values: &[f32]) {
        self.0
            .extend(values.iter().flat_map(|value| value.to_le_bytes()));
    }

    /// A letter for each node, framed as a C string that counts from 1.
    pub fn letters(&mut self, letters: &[u8]) {
        self.0.extend([b" ", letters, b"\0"].concat());
    }

    fn text(&mut self, text: &[u8]) {
        if text.is_empty() {
            return self.word(0);
        }
        self.word(text.len() as u32 + 1);
        self.0.extend(text);
        self.0.push(0);
    }

    pub fn calibration(&mut self, hmm: &Hmm) {
        let tails = hmm
            .calibration
            .map(|c| [c.msv, c.viterbi, c.forward].map(|t| [t.location, t.lambda]));
        self.floats(tails.unwrap_or([[UNSET; 2]; 3]).as_flattened());
    }

    pub fn cutoffs(&mut self, hmm: &Hmm) {
        self.floats(
            hmm.cutoffs
                .map(|c| c.map_or([UNSET; 2], |c| [c.sequence, c.domain]))
                .as_flattened(),
        );
    }
}

pub(crate) fn write(out: &mut Vec<u8>, hmm: &Hmm, version: Version) {
    let lines = [
        (has::REFERENCE, hmm.reference.as_ref()),
        (has::MASK, hmm.mask.as_ref()),
        (has::CONSENSUS, Some(&hmm.consensus)),
        (has::STRUCTURE, hmm.structure.as_ref()),
        (has::ACCESSIBILITY, hmm.accessibility.as_ref()),
    ];
    let parts = [
        (has::DESCRIPTION, !hmm.description.is_empty()),
        (has::ACCESSION, !hmm.accession.is_empty()),
        (has::CALIBRATION, hmm.calibration.is_some()),
        (has::MAP, hmm.map.is_some()),
        (has::COMPOSITION, hmm.composition.is_some()),
        (has::CHECKSUM, hmm.checksum.is_some()),
    ];
    let cutoffs = has::CUTOFFS
        .into_iter()
        .zip(hmm.cutoffs.map(|cutoff| cutoff.is_some()));
    let present = parts
        .into_iter()
        .chain(lines.map(|(flag, line)| (flag, line.is_some())))
        .chain(cutoffs);

    out.extend(first_word(version));
    let mut record = Record(out);
    let mut flags = 0;
    for (flag, is_present) in present {
        if is_present {
            flags |= flag;
        }
    }
    record.word(flags);
    record.word(hmm.nodes() as u32);
    record.word(
        alphabet_code(hmm.alphabet.kind())
            .unwrap_or(0)
            .cast_unsigned(),
    );
    record.floats(&hmm.match_emissions[hmm.alphabet.k()..]);
    record.floats(&hmm.insert_emissions);
    for t in &hmm.transitions {
        record.floats(&t.to_array());
    }
    record.text(&hmm.name);
    for text in [&hmm.accession, &hmm.description]
        .into_iter()
        .filter(|text| !text.is_empty())
    {
        record.text(text);
    }
    for line in lines.into_iter().filter_map(|(_, line)| line) {
        record.letters(line);
    }
    record.text(&hmm.commands.join(&b'\n'));
    record.count(hmm.sequences);
    record.floats(&[hmm.effective_sequences.unwrap_or(-1.0)]);
    if version >= Version::C {
        record.count(hmm.max_length);
    }
    record.text(&hmm.date);
    if let Some(map) = &hmm.map {
        // The map counts from 1 too.
        record.word(0);
        for &column in map {
            record.word(column);
        }
    }
    record.word(hmm.checksum.unwrap_or(0));
    if version == Version::A {
        record.floats(&hmm.calibration.map_or([UNSET; 3], |c| {
            [c.msv.lambda, c.msv.location, c.forward.location]
        }));
    } else {
        record.calibration(hmm);
    }
    record.cutoffs(hmm);
    record.floats(hmm.composition.as_deref().unwrap_or_default());
}

//! The parts of a database as things to send, to hold and to tell apart.

use std::io::Cursor;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use easel_alphabet::Alphabet;
use easel_core::binary::Decoder;
use easel_core::{Input, Result, crc32};
use easel_hmm::Hmm;
use easel_hmmfile::{Format, Reader, Version};
use easel_pipeline::{Chunk, Group, Model};
use easel_sq::{Block, SqRef};

use super::packet::{Fields, Packet};

// What a packed chunk says of its sequences.
const PLAIN: u64 = 0;
/// They are open reading frames, whose descriptions give their places.
const DESCRIBED_FRAMES: u64 = 1;
/// They are open reading frames, and each is followed by its place.
const PLACED_FRAMES: u64 = 2;
/// The same, and each place ends in the length of its source.
const MEASURED_FRAMES: u64 = 3;

/// A [`Chunk`] of sequences or a [`Group`] of profiles.
pub trait Part: Sized + Send + Sync + 'static {
    /// Adds it to a packet, exactly: a search of the copy gives the same bits.
    fn pack(&self, packet: &mut Packet) -> Result<()>;

    /// Takes it out of a packet.
    fn unpack(fields: &mut Fields) -> Result<Self>;

    /// About how many bytes it takes up once it has been searched.
    fn weight(&self) -> usize;

    /// Adds each member to `digest`.
    fn digest(&self, digest: &Digest);

    /// A part with no members that stands in for this one in another's share, if all shares must hear of it.
    fn stand_in(&self) -> Option<Self> {
        None
    }

    /// The alphabet of its members, if that is known.
    fn alphabet(&self) -> Option<&Alphabet> {
        None
    }
}

impl Part for Chunk {
    fn pack(&self, packet: &mut Packet) -> Result<()> {
        if self.offset > 0 || self.continues {
            return Err("the windows of a long target cannot be sent to another process".into());
        }
        let is_placed = (0..self.block.len()).all(|index| self.orf(index).is_some());
        let kind = match self.translated {
            false => PLAIN,
            true if is_placed && self.source_lengths.len() == self.block.len() => MEASURED_FRAMES,
            true if is_placed => PLACED_FRAMES,
            true => DESCRIBED_FRAMES,
        };
        packet
            .number(self.first)
            .number(kind)
            .number(self.block.len() as u64);
        for (index, sq) in self.block.iter().enumerate() {
            for field in [sq.name, sq.accession, sq.description, sq.residues] {
                packet.bytes(field);
            }
            if matches!(kind, PLACED_FRAMES | MEASURED_FRAMES)
                && let Some(orf) = self.orf(index)
            {
                packet
                    .bytes(&orf.source)
                    .number(orf.start as u64)
                    .number(orf.end as u64);
            }
            if kind == MEASURED_FRAMES {
                packet.number(self.source_lengths[index] as u64);
            }
        }
        Ok(())
    }

    fn unpack(fields: &mut Fields) -> Result<Self> {
        let mut chunk = Self::new(Block::default(), fields.number()?);
        let kind = fields.number()?;
        chunk.translated = kind != PLAIN;
        for _ in 0..fields.number()? {
            let sq = SqRef {
                name: fields.bytes()?,
                accession: fields.bytes()?,
                description: fields.bytes()?,
                residues: fields.bytes()?,
            };
            if matches!(kind, PLACED_FRAMES | MEASURED_FRAMES) {
                let source = fields.bytes()?;
                let start = fields.number()?.try_into()?;
                let end = fields.number()?.try_into()?;
                chunk.push_orf(sq, source, start, end);
                if kind == MEASURED_FRAMES {
                    chunk.source_lengths.push(fields.number()?.try_into()?);
                }
            } else {
                chunk.block.push(sq);
            }
        }
        chunk.block.shrink_to_fit();
        Ok(chunk)
    }

    fn weight(&self) -> usize {
        self.block.bytes()
    }

    /// Only the last window of a long target tells its length, which the hits of every share need.
    fn stand_in(&self) -> Option<Self> {
        if self.offset == 0 || self.continues {
            return None;
        }
        let mut end = Self::new(Block::default(), self.first);
        end.offset = self.offset + self.block.all_residues().len();
        Some(end)
    }

    fn digest(&self, digest: &Digest) {
        for sq in self.block.iter() {
            digest.sequence(sq);
        }
    }

    fn alphabet(&self) -> Option<&Alphabet> {
        self.alphabet.as_ref().or(self.block.alphabet())
    }
}

impl Part for Group {
    fn pack(&self, packet: &mut Packet) -> Result<()> {
        packet
            .number(self.first())
            .number(self.models().len() as u64);
        for model in self.models() {
            let mut binary = Vec::new();
            easel_hmmfile::write(&mut binary, model.hmm(), Format::Binary(Version::F))?;
            packet.bytes(&binary).bytes(&bytes_of(model.background()));
        }
        Ok(())
    }

    fn unpack(fields: &mut Fields) -> Result<Self> {
        let first = fields.number()?;
        let mut models = Vec::new();
        for _ in 0..fields.number()? {
            let binary = Input::raw(Cursor::new(fields.bytes()?.to_vec()), "message");
            let mut hmm = Hmm::default();
            Reader::new(binary)?.read(&mut hmm)?;
            let background = Decoder(fields.bytes()?).rest(Decoder::fixed);
            let background = background.ok_or("a message has a broken background")?;
            models.push(Model::with_background(hmm, background)?);
        }
        Self::new(models, first)
    }

    fn weight(&self) -> usize {
        // The profile itself, and its tables for each filter.
        1000 * self.nodes()
    }

    fn digest(&self, digest: &Digest) {
        for model in self.models() {
            digest.profile(model.hmm());
        }
    }

    fn alphabet(&self) -> Option<&Alphabet> {
        Some(&self.models().first()?.hmm().alphabet)
    }
}

fn bytes_of(numbers: &[f32]) -> Vec<u8> {
    numbers
        .iter()
        .flat_map(|number| number.to_le_bytes())
        .collect()
}

/// A running checksum of sequences or profiles. Clones share it; only one thread at a time may add to it.
#[derive(Clone, Debug, Default)]
pub struct Digest(Arc<AtomicU32>);

impl Digest {
    /// Adds a sequence.
    pub fn sequence(&self, sq: SqRef) {
        self.add(&[sq.name, sq.residues]);
    }

    /// Adds a profile.
    pub fn profile(&self, hmm: &Hmm) {
        let transitions: Vec<f32> = hmm
            .transitions
            .iter()
            .flat_map(|node| node.to_array())
            .collect();
        let cutoffs = hmm
            .cutoffs
            .iter()
            .flatten()
            .flat_map(|cutoff| [cutoff.sequence, cutoff.domain]);
        let bars: Vec<f32> = cutoffs
            .chain(hmm.calibration.map(|tails| tails.forward.location))
            .collect();
        self.add(&[
            &hmm.name,
            &bytes_of(&hmm.match_emissions),
            &bytes_of(&transitions),
            &bytes_of(&bars),
        ]);
    }

    /// The CRC-32 so far.
    pub fn value(&self) -> u32 {
        self.0.load(Ordering::Relaxed)
    }

    fn add(&self, fields: &[&[u8]]) {
        let mut crc = self.value();
        for field in fields {
            crc = crc32(crc, field);
        }
        self.0.store(crc, Ordering::Relaxed);
    }
}

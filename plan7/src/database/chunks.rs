//! Cuts a stream of sequences into chunks: whole sequences, windows of long ones, or reading frames.

use easel_alphabet::{Alphabet, Kind};
use easel_core::{Result, Text};
use easel_gencode::{GeneticCode, Initiation, Orf, OrfFinder};
use easel_pipeline::Chunk;
use easel_sq::{Block, SqRef};
use easel_sqio::{Reader, Window, Windows};

use super::door;
use super::gather::CHUNK_RESIDUES;
use super::lookahead::Lookahead;
use super::targets::Pass;

/// How nucleotides become protein targets: the frames of both strands, named as `esl-translate` names them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Translation {
    /// The genetic code; at first the standard one.
    pub code: GeneticCode,
    /// The fewest codons of a frame; at first 20.
    pub min_length: usize,
}

impl Default for Translation {
    fn default() -> Self {
        Self {
            code: GeneticCode::default(),
            min_length: 20,
        }
    }
}

pub(crate) struct Chunks {
    windows: Windows,
    pass: Pass,
    /// That of the chunks: after translation, if there is one.
    alphabet: Alphabet,
    finder: Option<OrfFinder>,
    /// Used only in translating, where each frame is to know the length of its source.
    lookahead: Lookahead,
    /// The name to skip to.
    first: Option<Text>,
    /// How many more sequences may begin.
    limit: u64,
    window: Window,
    /// Whether `window` is read, and not yet in a chunk.
    is_held: bool,
    is_exhausted: bool,
    /// The targets in earlier chunks.
    count: u64,
}

impl Chunks {
    pub(crate) fn new(
        reader: Reader,
        pass: &Pass,
        translation: Option<&Translation>,
        first: Option<Text>,
        limit: Option<u64>,
    ) -> Result<Self> {
        let alphabet = pass.alphabet_of_sequences()?;
        let dna = Alphabet::dna();
        let windows = match (translation, pass.window.unwrap_or((usize::MAX, 0))) {
            (Some(_), _) if alphabet.kind() != Kind::Amino => {
                return Err("a translated search needs protein profiles".into());
            }
            (Some(_), _) => {
                Windows::new(reader.digital(&dna)?, CHUNK_RESIDUES, 0).both_strands(Some(&dna))
            }
            (None, (width, overlap)) => Windows::new(reader.digital(alphabet)?, width, overlap),
        };
        let finder = translation
            .map(|rule| OrfFinder::new(&rule.code, Initiation::Anywhere, rule.min_length));
        Ok(Self {
            windows,
            pass: pass.clone(),
            alphabet: alphabet.clone(),
            finder,
            lookahead: Lookahead::default(),
            first,
            limit: limit.unwrap_or(u64::MAX),
            window: Window::default(),
            is_held: false,
            is_exhausted: false,
            count: 0,
        })
    }

    /// The next chunk: some whole sequences or frames, or one window of a long sequence.
    pub(crate) fn next(&mut self) -> Result<Option<Chunk>> {
        let mut chunk = Chunk::new(Block::default(), self.count);
        chunk.alphabet = Some(self.alphabet.clone());
        chunk.translated = self.finder.is_some();
        while has_room(&chunk.block) && self.read()? {
            let window = &self.window;
            if let Some(finder) = &mut self.finder {
                translate(finder, window, &mut chunk)?;
                chunk
                    .source_lengths
                    .resize(chunk.block.len(), self.lookahead.length);
            } else if window.is_first && window.is_last {
                door::check_not_genome(window.sq.view(), &self.alphabet)
                    .map_err(|error| error.in_file(self.windows.reader().input().name()))?;
                chunk.block.push(window.sq.view());
            } else if chunk.block.is_empty() {
                chunk.offset = window.start as usize - 1;
                chunk.overlap = window.overlap;
                chunk.continues = !window.is_last;
                // The chunk takes the window's buffer. The next window is likely to be as long.
                let room = window.sq.residues.capacity();
                chunk.block = Block::from(std::mem::take(&mut self.window.sq));
                self.window.sq.residues.reserve(room);
                break;
            } else {
                // A window needs a chunk to itself, so it waits for the next.
                self.is_held = true;
                break;
            }
        }
        // A long target is counted in its last chunk.
        self.count += (chunk.block.len() - usize::from(chunk.continues)) as u64;
        let input = self.windows.reader().input();
        if let Some(size) = input.plain_size() {
            self.pass
                .set_share_done(input.offset() as f64 / size.max(1) as f64)
        }
        Ok((!chunk.block.is_empty()).then_some(chunk))
    }

    fn next_window(&mut self) -> Result<bool> {
        match self.finder {
            Some(_) => self.lookahead.read(&mut self.windows, &mut self.window),
            None => self.windows.read(&mut self.window),
        }
    }

    /// Moves to the next window that is to be searched.
    fn read(&mut self) -> Result<bool> {
        if std::mem::take(&mut self.is_held) {
            return Ok(true);
        }
        while !self.is_exhausted && self.next_window()? {
            if self
                .first
                .as_ref()
                .is_some_and(|name| *name != self.window.sq.name)
            {
                continue;
            }
            self.first = None;
            if self.window.is_first && !self.window.is_bottom {
                if self.limit == 0 {
                    break;
                }
                self.limit -= 1;
            }
            return Ok(true);
        }
        self.is_exhausted = true;
        if let Some(name) = self.first.take() {
            let input = self.windows.reader().input();
            return Err(input.error(format!("no sequence is named {name}")));
        }
        Ok(false)
    }
}

/// Tiny sequences with long descriptions fill a chunk by their bytes.
pub(super) fn has_room(block: &Block) -> bool {
    block.all_residues().len().max(block.bytes() / 8) < CHUNK_RESIDUES
}

/// Adds the frames that end in `window`.
fn translate(finder: &mut OrfFinder, window: &Window, chunk: &mut Chunk) -> Result<()> {
    let mut add = |orf: Orf| -> Result<()> {
        let name = format!("orf{}", chunk.first + chunk.block.len() as u64 + 1);
        let description = &orf.describe(&window.sq.name, &window.sq.description);
        let sq = SqRef {
            name: name.as_bytes(),
            accession: b"",
            description,
            residues: orf.residues,
        };
        chunk.push_orf(sq, &window.sq.name, orf.start as usize, orf.end as usize);
        Ok(())
    };
    if window.is_bottom && window.is_first {
        finder.begin_bottom_strand(window.start);
    }
    finder.push(&window.sq.residues, &mut add)?;
    if window.is_last {
        finder.finish(add)
    } else {
        Ok(())
    }
}

//! Chunks of whole sequences, from blocks that the threads of the search have parsed.

use std::path::PathBuf;

use easel_alphabet::Alphabet;
use easel_core::Result;
use easel_pipeline::Chunk;
use easel_sq::Block;
use easel_sqio::{Blocks, Reader};

use super::chunks::has_room;
use super::door;
use super::targets::Pass;

/// How many bytes of a file make a block: with the usual headers, somewhat more than a chunk's residues.
const BLOCK_BYTES: usize = 112 << 10;
/// A file of this size has blocks enough for every thread, and handing out half as many is quicker.
const LARGE_FILE: u64 = 32 << 20;

pub(super) struct WholeChunks {
    blocks: Blocks,
    name: PathBuf,
    pass: Pass,
    alphabet: Alphabet,
    /// For [`Self::next_by_size`], the latest block, and how many of its sequences are in chunks.
    held: Block,
    used: usize,
    /// The targets in earlier chunks.
    count: u64,
}

impl WholeChunks {
    pub(super) fn new(reader: Reader, pass: &Pass) -> Result<Self> {
        let alphabet = pass.alphabet_of_sequences()?.clone();
        let is_large = reader.known_size().is_some_and(|size| size >= LARGE_FILE);
        let block_bytes = if is_large {
            2 * BLOCK_BYTES
        } else {
            BLOCK_BYTES
        };
        Ok(Self {
            name: reader.input().name().to_owned(),
            blocks: reader.digital(&alphabet)?.blocks(block_bytes),
            pass: pass.clone(),
            alphabet,
            held: Block::default(),
            used: 0,
            count: 0,
        })
    }

    /// The next block as it is, which takes the calling thread no time.
    pub(super) fn next_as_parsed(&mut self) -> Result<Option<Chunk>> {
        let block = self.read()?;
        Ok(block.map(|block| self.number(block)))
    }

    /// The next sequences that fill a chunk, whatever the form of their file. They have to be copied.
    pub(super) fn next_by_size(&mut self) -> Result<Option<Chunk>> {
        let mut block = Block::default();
        while has_room(&block) {
            if self.used == self.held.len() {
                let Some(next) = self.read()? else {
                    break;
                };
                self.held = next;
                self.used = 0;
            }
            block.push(self.held.get(self.used));
            self.used += 1;
        }
        Ok((!block.is_empty()).then(|| self.number(block)))
    }

    fn read(&mut self) -> Result<Option<Block>> {
        let block = self.blocks.next().transpose()?;
        if let Some(block) = &block {
            door::check_no_genome_in(block, &self.alphabet)
                .map_err(|error| error.in_file(&self.name))?;
        }
        if let Some(share) = self.blocks.share_done() {
            self.pass.set_share_done(share);
        }
        Ok(block)
    }

    fn number(&mut self, block: Block) -> Chunk {
        let mut chunk = Chunk::new(block, self.count);
        chunk.alphabet = Some(self.alphabet.clone());
        self.count += chunk.block.len() as u64;
        chunk
    }
}

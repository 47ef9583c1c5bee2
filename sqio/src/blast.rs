//! The records of a BLAST database, straight into blocks.
//!
//! NCBI's codes become the reader's by one table. A slice that has anything to repair or refuse is
//! parsed from its FASTA text instead, so that errors and repairs have one home.

use std::sync::Arc;

use easel_blastdb::{Database, Slice};
use easel_core::chores::map_ahead;
use easel_core::{Input, Result, comments, find_byte};
use easel_sq::SqRef;

use crate::blocks::{Parsed, Template};
use crate::encoding::{SPECIAL, convert};
#[cfg(not(feature = "sse"))]
use crate::letters::are_within;
#[cfg(feature = "sse")]
use crate::vectors::are_within;

/// No code of NCBI's is as high as this.
const CODES: u8 = 32;

#[derive(Clone)]
pub(crate) struct Blast(pub(crate) Database);

impl Blast {
    pub(crate) fn input(&self) -> Input {
        self.0.fasta()
    }

    #[cfg(feature = "alphabet")]
    pub(crate) fn is_nucleic(&self) -> bool {
        self.0.molecule() == easel_blastdb::Molecule::Nucleotide
    }

    pub(crate) fn residues(&self) -> u64 {
        self.0.residues()
    }

    pub(crate) fn parse_slices(
        &self,
        size: usize,
        template: Arc<Template>,
    ) -> Box<dyn Iterator<Item = Parsed> + Send> {
        let letters = self.0.molecule().letters();
        // The table repeats, since the vector converter goes by the low five bits.
        let table = std::array::from_fn(|code| match letters.get(code % usize::from(CODES)) {
            Some(&letter) => template.encoding.letters[usize::from(letter)],
            None => SPECIAL,
        });
        Box::new(map_ahead(self.0.slices(size), move |slice| {
            let parsed = slice.and_then(|slice| parse(&slice, size, &table, &template));
            parsed.unwrap_or_else(Parsed::failed)
        }))
    }
}

fn parse(slice: &Slice, size: usize, table: &[u8; 256], template: &Template) -> Result<Parsed> {
    let mut parsed = Parsed::default();
    let block = &mut parsed.block;
    block.reserve(size / 256, size / 4, size);
    let mut is_tidy = true;
    slice.for_each(|header, residues| {
        let header = header.trim_ascii();
        let blank = find_byte(header, |byte| byte == b' ');
        let (name, description) = header.split_at(blank.unwrap_or(header.len()));
        is_tidy &= !name.is_empty() && !comments::is_a3m_annotation(name);
        block.push(SqRef {
            name,
            accession: b"",
            description: description.trim_ascii_start(),
            residues,
        });
    })?;
    // Tabs, line breaks and their like have meanings in a header.
    is_tidy &= are_within(block.all_text(), b' ', u8::MAX);
    let residues = block.all_residues_mut();
    let size = residues.len() as u64;
    if is_tidy && are_within(residues, 0, CODES - 1) && convert(residues, table) {
        // As text, each record has a line for its header and one for its residues.
        parsed.lines = 2 * block.len() as u64;
    } else {
        parsed = template.parse(slice.fasta()?);
    }
    parsed.size = size;
    Ok(parsed)
}

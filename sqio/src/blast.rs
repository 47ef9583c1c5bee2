//! The records of a BLAST database, straight into blocks.
//!
//! NCBI's codes become the reader's by one table. A slice that has anything to repair or refuse is
//! parsed from its FASTA text instead, so that errors and repairs have one home.

use std::sync::Arc;

use easel_blastdb::{Database, Slice};
use easel_core::chores::map_ahead;
use easel_core::{Input, Result, comments, find_byte};

use crate::blocks::{Parsed, Template};
use crate::encoding::SPECIAL;
#[cfg(not(feature = "sse"))]
use crate::letters::recode;
#[cfg(feature = "sse")]
use crate::vectors::recode;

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
        let table = std::array::from_fn(|code| match letters.get(code) {
            Some(&letter) => template.encoding.letters[usize::from(letter)],
            None => SPECIAL,
        });
        Box::new(map_ahead(self.0.slices(size), move |slice| {
            let parsed = slice.and_then(|slice| parse(&slice, &table, &template));
            parsed.unwrap_or_else(Parsed::failed)
        }))
    }
}

fn parse(slice: &Slice, table: &[u8; 32], template: &Template) -> Result<Parsed> {
    let mut block = template.new_block();
    let mut size = 0;
    let mut is_tidy = true;
    slice.for_each(|header, codes| {
        size += codes.len() as u64;
        let header = header.trim_ascii();
        let blank = find_byte(header, |byte| byte == b' ');
        let (name, description) = header.split_at(blank.unwrap_or(header.len()));
        is_tidy &= !name.is_empty() && !comments::is_a3m_annotation(name);
        is_tidy &= block.push_with(|text, residues| {
            text.extend_from_slice(name);
            text.extend_from_slice(description.trim_ascii_start());
            residues.extend_from_slice(codes);
            Some(name.len())
        });
    })?;
    is_tidy &= recode(block.all_residues_mut(), table);
    // Tabs, line breaks and their like have meanings in a header.
    let least = block.all_text().iter().copied().fold(u8::MAX, u8::min);
    let mut parsed = if is_tidy && least >= b' ' {
        Parsed {
            // As text, each record has a line for its header and one for its residues.
            lines: 2 * block.len() as u64,
            block,
            ..Parsed::default()
        }
    } else {
        template.parse(slice.fasta()?)
    };
    parsed.size = size;
    Ok(parsed)
}

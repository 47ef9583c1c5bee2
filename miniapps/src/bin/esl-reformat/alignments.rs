//! Aligned output.

use easel_core::{Output, Result};
use easel_getopts::Options;
use easel_miniapps::alignment_files as files;
use easel_msa::{Msa, mask};
use easel_msafile::Format;

use crate::edits::Edits;

pub fn write(options: &Options, format: Format, edits: &Edits, out: &mut Output) -> Result<()> {
    let mut reader = files::open_letters(options, options.argument(1))?;
    files::for_each(&mut reader, |msa, number| {
        if number > 1 && !format.holds_many() {
            return Err(format!("a file in {format} format holds only one alignment").into());
        }
        if let Some(keep) = columns_to_keep(options, msa) {
            // Only these options say that the structures are those of RNA.
            if options.is_on("-r") || options.is_on("-d") || edits.converts_structures() {
                msa.remove_broken_pairs(&keep)?;
            }
            msa.keep_columns(&keep);
        }
        if let Some(structure) = &mut msa.ss_cons {
            edits.convert_structure(structure)?;
        }
        for (index, row) in msa.rows.iter_mut().enumerate() {
            edits.letters.apply(&mut row.residues);
            edits.rename(&mut row.name, index + 1);
            if let Some(structure) = &mut row.ss {
                edits.convert_structure(structure)?;
            }
        }
        Ok(match format {
            Format::Phylip | Format::PhylipSequential => {
                easel_msafile::write_phylip(out, msa, format, options.get("--namelen")?)
            }
            _ => easel_msafile::write(out, msa, format),
        }?)
    })
}

fn columns_to_keep(options: &Options, msa: &Msa) -> Option<Vec<bool>> {
    if !options.is_on("--mingap") {
        return options.is_on("--nogap").then(|| msa.gapless_columns());
    }
    let occupied = msa.occupied_columns();
    match msa.reference_columns() {
        Some(marked) if options.is_on("--keeprf") => Some(mask::either(&occupied, &marked)),
        _ => Some(occupied),
    }
}

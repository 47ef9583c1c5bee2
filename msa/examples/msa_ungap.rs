//! Removes the columns that have a gap in any row.

use easel_msa::{Msa, Row};

fn main() {
    let mut msa = Msa::from_rows([Row::new("wren", "MK-VLAT"), Row::new("finch", "MRQVL-T")]);
    msa.keep_columns(&msa.gapless_columns());
    for row in &msa.rows {
        println!("{:6} {}", row.name, row.residues.escape_ascii());
    }
}

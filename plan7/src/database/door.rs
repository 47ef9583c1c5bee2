//! Checks on what a user hands to a search, for mistakes that would otherwise give an answer.

use easel_alphabet::{Alphabet, Kind};
use easel_core::{Error, Result, Text};
use easel_sq::{Block, Sq, SqRef};

/// No protein comes near this: titin has some 35,000 residues.
const LONGEST_PROTEIN: usize = 100_000;

/// Fails unless the codes of the sequences are those of the profiles, as far as both are known.
pub(crate) fn check_alphabets(
    profiles: Option<&Alphabet>,
    sequences: Option<&Alphabet>,
) -> Result<()> {
    let (Some(profiles), Some(sequences)) = (profiles, sequences) else {
        return Ok(());
    };
    if profiles.check_same(sequences).is_ok() {
        return Ok(());
    }
    Err(format!(
        "the profiles are {}, but the sequences were read as {}: read them in the profiles' alphabet",
        profiles.kind(),
        sequences.kind()
    )
    .into())
}

/// Fails unless `sq` holds unaligned codes of `alphabet`, and is what that alphabet is for.
pub(crate) fn check_query(sq: &Sq, alphabet: &Alphabet) -> Result<()> {
    sq.check_digital(alphabet)?;
    check_not_genome(sq.view(), alphabet)
}

/// [`check_not_genome`] for each sequence.
pub(crate) fn check_no_genome_in(block: &Block, alphabet: &Alphabet) -> Result<()> {
    // In a usual block no run of so many sequences is long enough, which spares looking at each.
    const RUN: usize = 64;
    for start in (0..block.len()).step_by(RUN) {
        let run = start..block.len().min(start + RUN);
        if block.residues_of(run.clone()).len() > LONGEST_PROTEIN {
            for index in run {
                check_not_genome(block.get(index), alphabet)?;
            }
        }
    }
    Ok(())
}

/// Every nucleotide's letter is also an amino acid's, so a genome reads as a protein without a
/// fault, and a search of it finds nothing. A short sequence of those letters may really be a
/// protein, and gets only the reader's warning.
#[inline]
pub(crate) fn check_not_genome(sq: SqRef, alphabet: &Alphabet) -> Result<()> {
    let length = sq.residues.len();
    if length <= LONGEST_PROTEIN || alphabet.kind() != Kind::Amino {
        return Ok(());
    }
    let count = |letters: &str| -> Result<usize> {
        let codes = alphabet.encode(letters)?;
        Ok(sq
            .residues
            .iter()
            .filter(|code| codes.contains(code))
            .count())
    };
    let bases = [count("A")?, count("C")?, count("G")?, count("TU")?];
    let known: usize = bases.iter().sum();
    // These letters make up under a third of a real protein. A run of one or two is no genome either.
    let is_nearly_all = known + count("N")? >= length / 10 * 9;
    if !is_nearly_all || bases.iter().any(|&base| base <= known / 50) {
        return Ok(());
    }
    let name = Text::decode(sq.name);
    let cause = format!(
        "sequence {name} is {length} nucleotides, and has to be translated for a protein search"
    );
    Err(Error::from(cause).mended_by("translation"))
}

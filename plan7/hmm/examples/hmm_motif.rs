//! Builds a model of the Pribnow box, and shows how often each node is used and what it emits.

use easel_alphabet::Alphabet;
use easel_hmm::Hmm;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let dna = Alphabet::dna();
    let hmm = Hmm::from_motif(&dna, "Pribnow", &dna.encode("TATAAT")?, 0.91);
    println!("node  used  ACGT");
    for (node, used) in hmm.match_occupancy().iter().enumerate().skip(1) {
        println!("{node:4}  {used:.2}  {:.2?}", hmm.matches(node));
    }
    println!("mean composition: {:.2?}", hmm.mean_composition());
    Ok(())
}

//! Position-based weights.

use crate::consensus::{Census, ConsensusRules};
use crate::weights::assign;
use easel_msa::Msa;

/// The weights of Henikoff and Henikoff (1994), divided by each row's length. Time is linear in the size
/// of the alignment.
///
/// A column shares one unit equally among its kinds of residue, and each kind's share equally among its rows.
/// For codes, only canonical residues in consensus columns count; for letters, all of them do.
pub fn position_based(msa: &mut Msa, rules: &ConsensusRules) {
    let Some(kinds) = msa.alphabet.as_ref().map(|alphabet| alphabet.k()) else {
        let mut ranks = msa.clone();
        ranks.map_residues(|letter| letter.to_ascii_uppercase().wrapping_sub(b'A'));
        let census =
            Census::take(&ranks, 0..msa.rows.len(), &ConsensusRules { fragment_span: 0.0, ..*rules });
        return assign(msa, &mean_shares(&ranks, &census, &Vec::from_iter(0..ranks.width()), 26));
    };
    let census = Census::take(msa, 0..msa.rows.len(), rules);
    let mut columns = rules.shortcut(msa).unwrap_or_default();
    if columns.is_empty() {
        columns = census.consensus(msa, rules);
    }
    if columns.is_empty() {
        columns = (0..msa.width()).collect();
    }
    assign(msa, &mean_shares(msa, &census, &columns, kinds));
}

/// Each row's mean share over these columns. Only bytes below `kinds` have a share.
fn mean_shares(msa: &Msa, census: &Census, columns: &[usize], kinds: usize) -> Vec<f64> {
    let mut shares = Vec::with_capacity(columns.len() * (kinds + 1));
    for &column in columns {
        let counts = &census.column(column)[..kinds];
        let present = counts.iter().filter(|&&count| count > 0).count() as f64;
        shares.extend(counts.iter().map(|&count| 1.0 / (present * f64::from(count))));
        shares.push(0.0);
    }
    let mean_share = |residues: &[u8]| {
        let (mut sum, mut length) = (0.0, 0u32);
        for (&column, shares) in columns.iter().zip(shares.chunks_exact(kinds + 1)) {
            let kind = usize::from(residues[column]).min(kinds);
            sum += shares[kind];
            length += u32::from(kind < kinds);
        }
        sum / f64::from(length.max(1))
    };
    msa.rows.iter().map(|row| mean_share(&row.residues)).collect()
}

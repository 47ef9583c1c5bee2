//! Which rows stay, and in what order.

use crate::options::consensus;
use easel_core::{Output, Result, Text};
use easel_getopts::Options;
use easel_msa::{Msa, mask};
use easel_tree::{Linkage, Tree};

/// Applies each option that drops or orders rows. `names` is the list that one of them gave.
pub fn rows(options: &Options, msa: Msa, names: &[Text]) -> Result<Msa> {
    let msa = by_name(options, msa, names)?;
    let msa = by_length(options, msa)?;
    by_contents(options, msa)
}

fn by_name(options: &Options, msa: Msa, names: &[Text]) -> Result<Msa> {
    let listing = ["--seq-k", "--seq-r", "--reorder"];
    let Some(option) = listing.into_iter().find(|name| options.is_on(name)) else {
        return Ok(msa);
    };
    let rows = msa.rows.len();
    let mut is_listed = vec![false; rows];
    for row in msa.find_rows(names)? {
        is_listed[row] = true;
    }
    if option == "--reorder" && names.len() != rows {
        return Err(format!("--reorder lists {} of the {rows} sequences", names.len()).into());
    }
    let keeps_listed = option != "--seq-r";
    let mut msa = keep(msa, option, |_, row| is_listed[row] == keeps_listed)?;
    if option == "--reorder" || options.is_on("--k-reorder") {
        msa.keep_rows(&msa.find_rows(names)?);
    }
    Ok(msa)
}

fn by_length(options: &Options, mut msa: Msa) -> Result<Msa> {
    for option in ["--lnfract", "--lxfract", "--lmin", "--lmax"] {
        let Some(mut limit) = options.optional::<f64>(option)? else {
            continue;
        };
        let lengths: Vec<usize> = (0..msa.rows.len())
            .map(|row| msa.unaligned(row).len())
            .collect();
        if matches!(option, "--lnfract" | "--lxfract") {
            let mut sorted = lengths.clone();
            sorted.sort_unstable();
            limit *= sorted[sorted.len() / 2] as f64;
        }
        // Easel compares in single precision, which decides the rows that fall on the limit.
        let limit = limit as f32;
        msa = keep(msa, option, |_, row| match option {
            "--lnfract" | "--lmin" => lengths[row] as f32 >= limit,
            _ => lengths[row] as f32 <= limit,
        })?;
    }
    Ok(msa)
}

fn by_contents(options: &Options, mut msa: Msa) -> Result<Msa> {
    if let Some(share) = options.optional::<f64>("--rffract")? {
        let columns = consensus(&msa, "--rffract")?;
        let least = (share * mask::count(&columns) as f64) as f32;
        msa = keep(msa, "--rffract", |msa, row| {
            mask::count(&msa.coverage(row, &columns)) as f32 >= least
        })?;
    }
    if let Some(reach) = options.optional::<usize>("--detrunc")? {
        let columns = consensus(&msa, "--detrunc")?;
        msa = keep(msa, "--detrunc", |msa, row| {
            let is_filled = msa.coverage(row, &columns);
            let reach = reach.min(is_filled.len());
            is_filled[..reach].contains(&true)
                && is_filled[is_filled.len() - reach..].contains(&true)
        })?;
    }
    if let Some(most) = options.optional::<usize>("--xambig")? {
        msa = keep(msa, "--xambig", |msa, row| {
            msa.degenerate_count(row) <= most
        })?;
    }
    if let Some(position) = options.optional::<usize>("--seq-ins")? {
        let columns = consensus(&msa, "--seq-ins")?;
        let wanted = options.get("--seq-ni")?..=options.get("--seq-xi")?;
        msa = keep(msa, "--seq-ins", |msa, row| {
            let lengths = msa.insertion_lengths(row, &columns);
            lengths
                .get(position)
                .is_some_and(|length| wanted.contains(length))
        })?;
    }
    Ok(msa)
}

fn keep(msa: Msa, option: &str, test: impl Fn(&Msa, usize) -> bool) -> Result<Msa> {
    let passes: Vec<bool> = (0..msa.rows.len()).map(|row| test(&msa, row)).collect();
    let kept = msa.into_subset(&passes);
    if kept.rows.is_empty() {
        Err(format!("{option} leaves no sequence").into())
    } else {
        Ok(kept)
    }
}

/// Writes the single-linkage tree, and puts the rows in the order of its leaves.
pub fn order_by_tree(msa: &mut Msa, file: &mut Output) -> Result<()> {
    let tree = Tree::from_msa(msa, Linkage::Single)?;
    msa.keep_rows(&tree.leaves(tree.root()));
    Ok(tree.write_newick(file)?)
}

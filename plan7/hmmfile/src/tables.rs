//! The score tables of a pressed database, in HMMER's 16-byte striped vectors.
//!
//! They are written mostly for HMMER's sake. Here tables are made from the probabilities, to suit the
//! CPU, and only the first filter's are ever read back.

use easel_hmm::{Hmm, Transitions, background};
use easel_profile::{ByteScale, LengthModel, Profile, WordScale};

use crate::binary::{Record, alphabet_code};

pub(crate) const FILTER_MAGIC: u32 = 0xb3e6_e6f3;
const SCORE_MAGIC: u32 = 0xb3e6_f0f3;
/// The target length that the tables are set for.
const LENGTH: usize = 400;
/// How many vectors each row of diagonal scores repeats from its start.
pub(crate) const WRAPPED: usize = 17;
const MULTIHIT_LOCAL: u32 = 1;
const NEVER: f32 = f32::NEG_INFINITY;

/// The node, from 0, in each lane of each vector. Those past the last are padding.
fn stripes<const LANES: usize>(nodes: usize) -> impl Iterator<Item = [usize; LANES]> + Clone {
    let vectors = nodes.div_ceil(LANES).max(2);
    (0..vectors).map(move |vector| std::array::from_fn(|lane| lane * vectors + vector))
}

/// Each code's emission scores, striped.
fn emission_rows<const LANES: usize>(
    profile: &Profile,
) -> impl Iterator<Item = impl Iterator<Item = f32>> {
    let row = |scores: &[f32]| -> Vec<f32> {
        stripes::<LANES>(scores.len())
            .flatten()
            .map(|node| scores.get(node).copied().unwrap_or(NEVER))
            .collect()
    };
    profile
        .match_scores
        .chunks(profile.nodes())
        .map(move |scores| row(scores).into_iter())
}

/// Seven vectors of transition scores for each vector of nodes, then all the delete extensions.
/// `convert` is told whether a score extends an insertion.
fn transitions<const LANES: usize, T>(
    profile: &Profile,
    convert: impl Fn(f32, bool) -> T,
) -> Vec<T> {
    let out_of = |node: usize| {
        profile
            .transitions
            .get(node)
            .copied()
            .unwrap_or(Transitions::from([NEVER; 7]))
    };
    let group = |node: usize| {
        let entry = profile.entries.get(node).copied();
        let into = out_of(node.wrapping_sub(1));
        let out = out_of(node);
        [
            entry.unwrap_or(NEVER),
            into.mm,
            into.im,
            into.dm,
            out.md,
            out.mi,
            out.ii,
        ]
    };
    let mut table = Vec::new();
    for groups in stripes::<LANES>(profile.nodes()).map(|nodes| nodes.map(group)) {
        for kind in 0..7 {
            table.extend(groups.map(|group| convert(group[kind], kind == 6)));
        }
    }
    table.extend(
        stripes::<LANES>(profile.nodes())
            .flatten()
            .map(|node| convert(out_of(node).dd, false)),
    );
    table
}

/// Appends a profile's records to the `.h3f` and the `.h3p`. `offsets` are its places in the `.h3m` and those two.
pub(crate) fn write(filters: &mut Vec<u8>, scores: &mut Vec<u8>, hmm: &Hmm, offsets: [u64; 3]) {
    let profile = Profile::local(hmm, &background(&hmm.alphabet));
    write_gains(&mut Record(filters), hmm, &profile, offsets);
    write_scores(&mut Record(scores), hmm, &profile);
}

/// Like [`write`], for the `.h3f` alone.
pub(crate) fn write_filter(filters: &mut Vec<u8>, hmm: &Hmm, offsets: [u64; 3]) {
    let profile = Profile::local(hmm, &background(&hmm.alphabet));
    write_gains(&mut Record(filters), hmm, &profile, offsets);
}

/// Minus the gain of a residue that has this `cost`, as the bits of a signed byte.
#[inline(always)]
pub(crate) fn loss(cost: u8, bias: u8) -> u8 {
    bias.wrapping_add(127).saturating_sub(cost) ^ 127
}

fn write_text(record: &mut Record, text: &[u8]) {
    record.word(text.len() as u32);
    if !text.is_empty() {
        record.0.extend(text);
        record.0.push(0);
    }
}

fn write_opening(record: &mut Record, magic: u32, hmm: &Hmm) {
    let alphabet = alphabet_code(hmm.alphabet.kind())
        .unwrap_or(0)
        .cast_unsigned();
    for word in [magic, hmm.nodes() as u32, alphabet] {
        record.word(word);
    }
    write_text(record, &hmm.name);
}

fn write_gains(record: &mut Record, hmm: &Hmm, profile: &Profile, offsets: [u64; 3]) {
    let scale = ByteScale::of(profile);
    write_opening(record, FILTER_MAGIC, hmm);
    record.count(hmm.max_length);
    record
        .0
        .extend([scale.entry, ByteScale::EXIT, ByteScale::flank_cost(LENGTH)]);
    record.floats(&[ByteScale::PER_NAT]);
    record.0.extend([ByteScale::ZERO, scale.bias]);
    let costs: Vec<Vec<u8>> = emission_rows::<16>(profile)
        .map(|row| row.map(|score| scale.emission_cost(score)).collect())
        .collect();
    for row in &costs {
        let signed = |&cost: &u8| loss(cost, scale.bias);
        record.0.extend(
            row.iter()
                .cycle()
                .take(row.len() + 16 * WRAPPED)
                .map(signed),
        );
    }
    record.0.extend(costs.concat());
    record.calibration(hmm);
    record
        .0
        .extend(offsets.map(u64::to_le_bytes).as_flattened());
    let mut composition = hmm.composition.clone().unwrap_or_default();
    composition.resize(20, 0.0);
    record.floats(&composition);
    record.word(FILTER_MAGIC);
}

fn write_scores(record: &mut Record, hmm: &Hmm, profile: &Profile) {
    write_opening(record, SCORE_MAGIC, hmm);
    write_text(record, &hmm.accession);
    write_text(record, &hmm.description);
    for line in [
        hmm.reference.as_ref(),
        hmm.mask.as_ref(),
        hmm.structure.as_ref(),
        Some(&hmm.consensus),
    ] {
        match line {
            Some(letters) => record.letters(letters),
            None => record.0.extend(vec![0; hmm.nodes() + 2]),
        }
    }

    let word = |score, is_extension| {
        if is_extension {
            WordScale::insert_extension(score)
        } else {
            WordScale::score(score).min(0)
        }
    };
    let mut words = transitions::<8, _>(profile, word);
    for row in emission_rows::<8>(profile) {
        words.extend(row.map(WordScale::score));
    }
    words.extend(
        [WordScale::EXIT; 2]
            .into_iter()
            .chain([WordScale::flank_score(LENGTH), 0].repeat(3)),
    );
    record
        .0
        .extend(words.into_iter().flat_map(i16::to_le_bytes));
    record.floats(&[WordScale::PER_NAT]);
    record.0.extend(
        [WordScale::ZERO, deletion_bound(profile)]
            .map(i16::to_le_bytes)
            .as_flattened(),
    );
    record.floats(&[0.0]);

    let mut odds = transitions::<4, _>(profile, |score, _| easel_profile::odds(score));
    let flanks = LengthModel::multihit(LENGTH);
    for row in emission_rows::<4>(profile) {
        odds.extend(row.map(easel_profile::odds));
    }
    odds.extend(
        [flanks.finish, flanks.again]
            .into_iter()
            .chain([flanks.leave, flanks.stay].repeat(3)),
    );
    record.floats(&odds);
    record.cutoffs(hmm);
    // The expected number of further domains.
    record.floats(&[1.0]);
    for word in [MULTIHIT_LOCAL, LENGTH as u32, SCORE_MAGIC] {
        record.word(word);
    }
}

/// The most that extending a deletion can gain over starting afresh.
fn deletion_bound(profile: &Profile) -> i16 {
    let t = &profile.transitions;
    let word = |score| i32::from(WordScale::score(score));
    let gain =
        |node: usize| word(t[node - 2].dd) + word(t[node - 1].dm) - word(profile.entries[node]);
    (3..profile.nodes())
        .map(gain)
        .fold(i16::MIN.into(), i32::max)
        .min(i16::MAX.into()) as i16
}

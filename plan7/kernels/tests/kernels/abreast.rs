//! The kernels that take many targets at once, or many diagonals, against plain ones.

use easel_kernels::{
    Alphabet, Backend, Gapped, Hmm, LengthModel, Odds, Profile, Screen, Ungapped, Workspace,
    background, scalar,
};

use crate::cases::Dice;

/// Lengths that give each back end rows of one to six vectors, and more.
const NODES: [usize; 14] = [1, 2, 9, 17, 30, 33, 50, 64, 70, 100, 128, 150, 256, 400];

/// Targets with and without pieces of `motif`, and some that are empty.
fn targets(dice: &mut Dice, amino: &Alphabet, motif: &[u8], count: usize) -> Vec<Vec<u8>> {
    let one = |_| match dice.below(8) {
        0 => Vec::new(),
        1..4 => {
            let length = 1 + dice.below(120);
            dice.residues(amino, length)
        }
        _ => dice.target(amino, motif),
    };
    (0..count).map(one).collect()
}

#[test]
fn targets_abreast_have_their_twins_ungapped_scores() {
    let amino = Alphabet::amino();
    let mut dice = Dice(20);
    let mut workspace = Workspace::default();
    for (nodes, count) in NODES.into_iter().zip([8, 0, 9, 30, 1].into_iter().cycle()) {
        let (profile, motif) = dice.model(&amino, nodes);
        let targets = targets(&mut dice, &amino, &motif, count);
        let slices = Vec::from_iter(targets.iter().map(Vec::as_slice));
        let twin = |target: &&[u8]| scalar::msv_filter(&profile, target);
        let expected = Vec::from_iter(slices.iter().map(twin));
        for backend in Backend::available() {
            let scores = Ungapped::new(&profile, backend).msv_of_each(&slices, &mut workspace);
            assert_eq!(scores, expected, "{} at {nodes} nodes", backend.name());

            let mut visits = 0;
            let check = |index: usize, scores: &[Option<f32>]| {
                assert!(scores[0].is_none_or(|score| score == expected[index]));
                visits += 1;
            };
            let lengths = targets.iter().map(Vec::len);
            Screen::new(&[&profile], backend)
                .msv_of_each(&targets.concat(), lengths, &mut workspace, check)
                .unwrap();
            assert_eq!(visits, count);
        }
    }
}

#[test]
fn no_targets_have_no_scores_however_many_tiles_there_are() {
    let (profile, _) = Dice(21).model(&Alphabet::amino(), 2100);
    let mut workspace = Workspace::default();
    for backend in Backend::available() {
        let ungapped = Ungapped::new(&profile, backend);
        assert!(ungapped.msv_of_each(&[], &mut workspace).is_empty());
        let gapped = Gapped::new(&profile, backend);
        assert!(gapped.best_domains(&[], &mut workspace).is_empty());
    }
}

#[test]
fn a_best_domain_bounds_the_viterbi_score_and_mostly_is_it() {
    let amino = Alphabet::amino();
    let mut dice = Dice(22);
    let mut workspace = Workspace::default();
    let mut finals = 0;
    let mut too_low = 0;
    let mut ruled_out = 0;
    for nodes in NODES {
        for count in [1, 3, 25] {
            let (profile, motif) = dice.model(&amino, nodes);
            let targets = targets(&mut dice, &amino, &motif, count);
            let slices = Vec::from_iter(targets.iter().map(Vec::as_slice));
            let twin = |target: &&[u8]| scalar::viterbi_filter(&profile, target);
            let expected = Vec::from_iter(slices.iter().map(twin));
            for backend in Backend::available() {
                let gapped = Gapped::new(&profile, backend);
                let domains = gapped.best_domains(&slices, &mut workspace);
                for ((target, domain), &score) in slices.iter().zip(domains).zip(&expected) {
                    let least = domain.least_score(target.len());
                    assert!(least <= score, "{} at {nodes} nodes", backend.name());
                    if domain.is_final(target.len()) {
                        assert_eq!(least, score, "{} at {nodes} nodes", backend.name());
                        finals += 1;
                    }
                    too_low += usize::from(least < score);
                    for nats in [-12.0, -9.0, -6.0] {
                        if domain.rules_out_seeds(100, nats) {
                            assert_eq!(gapped.seeds(target, 100, nats, &mut workspace), []);
                            ruled_out += 1;
                        }
                    }
                }
            }
        }
    }
    assert!(finals > 300 && too_low > 30 && ruled_out > 300);
}

/// The back ends of 16 bytes find their seeds in stripes, and the wider ones by pairs and shuffles.
#[test]
fn nucleotide_profiles_have_the_same_seeds_by_pairs_and_shuffles_as_by_stripes() {
    let dna = Alphabet::dna();
    let mut dice = Dice(23);
    let mut workspace = Workspace::default();
    let mut seeds = 0;
    for nodes in [1, 2, 12, 31, 64, 65, 80, 129, 170, 401, 1100] {
        let (profile, motif) = dice.model(&dna, nodes);
        for length in [0, 5, nodes + 127, nodes + 255, nodes + 256, 3000] {
            let mut target = motif[nodes / 2..].to_vec();
            while target.len() < length {
                target.extend(dice.target(&dna, &motif));
            }
            target.truncate(length);
            target.extend(&motif[..nodes / 2]);
            for least in [-16.0, -14.0, -12.0, -10.0, -8.0] {
                let mut find = |backend| {
                    Ungapped::new(&profile, backend).seeds(&target, 300, least, &mut workspace)
                };
                let expected = find(Backend::named("plain").unwrap());
                seeds += expected.len();
                for backend in Backend::available() {
                    assert_eq!(find(backend), expected, "{} at {nodes}", backend.name());
                }
            }
        }
    }
    assert!(seeds > 1000);
}

/// Each copy gains just enough, whatever the parity of its first residue, its first node and its length.
#[test]
fn pairs_lose_no_diagonal_that_barely_passes() {
    let dna = Alphabet::dna();
    let mut dice = Dice(25);
    let mut workspace = Workspace::default();
    let motif = dice.residues(&dna, 700);
    let profile = Profile::local(
        &Hmm::from_motif(&dna, "strict", &motif, 0.99),
        &background(&dna),
    );
    let mut target = Vec::new();
    for copy in 0..120 {
        let start = [0, 1, 684, 685, dice.below(680)][copy % 5];
        target.extend(&motif[start..start + 14 + copy / 5 % 2]);
        target.extend(vec![dna.any(); 900 + dice.below(300)]);
    }
    let mut counts = Vec::new();
    for step in 0..16 {
        let least = -8.5 + 0.25 * f64::from(step);
        let mut find =
            |backend| Ungapped::new(&profile, backend).seeds(&target, 900, least, &mut workspace);
        let expected = find(Backend::available()[0].narrow());
        counts.push(expected.len());
        for backend in Backend::available()
            .into_iter()
            .filter(|backend| backend.name() != "plain")
        {
            assert_eq!(find(backend), expected, "{} at {least}", backend.name());
        }
    }
    counts.dedup();
    assert_eq!(counts, [120, 60, 0]);
}

/// A transition that is zero, or nearly, cannot be folded into the others.
#[test]
fn forward_and_backward_keep_what_they_cannot_fold() {
    let amino = Alphabet::amino();
    let mut dice = Dice(24);
    let mut workspace = Workspace::default();
    for rare in [0.0, 1e-12, 5e-7, 2e-6] {
        let motif = dice.residues(&amino, 70);
        let mut hmm = Hmm::from_motif(&amino, "broken", &motif, 0.6);
        for (node, t) in hmm.transitions[1..70].iter_mut().enumerate() {
            match node % 9 {
                3 => *t = [rare, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5].into(),
                4 | 7 => *t = [0.9, 0.1, rare, 0.5, 0.5, 0.1, 0.9].into(),
                _ => {}
            }
        }
        let profile = Profile::local(&hmm, &background(&amino));
        let target = [&motif[..20], &motif[31..]].concat();
        let flanks = LengthModel::unihit(target.len());
        for backend in Backend::available() {
            let odds = Odds::new(&profile, backend);
            let posterior = odds.decode(&target, target.len(), &mut workspace).unwrap();
            let expected = scalar::forward(&profile, &target, flanks);
            assert!((f64::from(posterior.score()) - expected).abs() < 1e-3);
            scalar::decode(&profile, &target, flanks, |position, cells, _| {
                for (node, expected) in (1..).zip(cells) {
                    let got = posterior.at(position, node).map(f64::from);
                    assert!((got[0] - expected[0]).abs() < 1e-4);
                    assert!((got[1] - expected[1]).abs() < 1e-4);
                }
            });
        }
    }
}

//! Every back end against the scalar twins, at lengths around each vector and tile boundary.

use easel_kernels::{
    Alphabet, Backend, Gapped, Hmm, LengthModel, Odds, Profile, Screen, State, Ungapped, Unscaled,
    Workspace, background, scalar,
};

use crate::cases::Dice;

fn each_case(targets: usize, mut check: impl FnMut(&Profile, &[u8], &mut Workspace)) {
    let amino = Alphabet::amino();
    let mut dice = Dice(3);
    let mut workspace = Workspace::default();
    for nodes in [
        1, 2, 3, 4, 8, 9, 16, 17, 32, 33, 64, 65, 100, 129, 192, 193, 250, 300, 340, 352, 353, 384,
        385, 800, 1024, 1025,
    ] {
        let (profile, motif) = dice.model(&amino, nodes);
        for _ in 0..targets {
            check(&profile, &dice.target(&amino, &motif), &mut workspace);
        }
    }
}

#[test]
fn the_filters_give_exactly_their_twins_scores() {
    let mut finite = 0;
    each_case(25, |profile, target, workspace| {
        let expected = (
            scalar::msv_filter(profile, target),
            scalar::viterbi_filter(profile, target),
        );
        finite += usize::from(expected.0.is_finite());
        for backend in Backend::available() {
            let msv = Ungapped::new(profile, backend).msv(target, workspace);
            let viterbi = Gapped::new(profile, backend).viterbi(target, workspace);
            assert_eq!(
                (msv, viterbi),
                expected,
                "{} at {} nodes",
                backend.name(),
                profile.nodes()
            );
        }
    });
    assert!(finite > 100, "too many cases overflow to show anything");
}

#[test]
fn forward_and_occupancy_match_their_twins() {
    each_case(3, |profile, target, workspace| {
        let flanks = LengthModel::multihit(target.len());
        let expected = scalar::forward(profile, target, flanks);
        let mut inside = vec![0.0; target.len()];
        scalar::decode(profile, target, flanks, |i, cells, _| {
            inside[i - 1] = cells.iter().flatten().sum()
        });
        for backend in Backend::available() {
            let odds = Odds::new(profile, backend);
            let forward = odds.forward(target, flanks, workspace);
            assert!((f64::from(forward.score) - expected).abs() < 1e-3);
            assert!(
                forward
                    .occupancy()
                    .zip(&inside)
                    .all(|(got, p)| (f64::from(got.inside) - p).abs() < 1e-4)
            );
        }
    });
}

#[test]
fn posteriors_and_alignments_match_their_twins() {
    each_case(3, |profile, target, workspace| {
        let flanks = LengthModel::unihit(400);
        let mut rows = Vec::new();
        let mut first_odds = 0.0;
        scalar::decode(profile, target, flanks, |i, cells, in_flanks| {
            let in_nodes = cells
                .iter()
                .zip(profile.emissions(0))
                .map(|([m, i], &s)| m * f64::from(s).exp() + i);
            first_odds += in_nodes.chain(in_flanks).sum::<f64>() / target.len() as f64;
            rows.push((i, cells.to_vec()));
        });
        let expected = scalar::accuracy(profile, target, flanks);
        for backend in Backend::available() {
            let odds = Odds::new(profile, backend);
            let mut posterior = odds.decode(target, 400, workspace).unwrap();
            for (i, cells) in &rows {
                for (k, cell) in (1..).zip(cells) {
                    assert!((0..2).all(|state| {
                        (f64::from(posterior.at(*i, k)[state]) - cell[state]).abs() < 1e-4
                    }));
                }
            }
            assert!((f64::from(posterior.mean_odds()[0]) - first_odds).abs() < 1e-3);
            let (trace, accuracy) = posterior.align();
            let along_trace: f32 = trace.steps.iter().filter_map(|step| step.posterior).sum();
            assert!(
                (f64::from(accuracy) - expected).abs() < 1e-3
                    && (along_trace - accuracy).abs() < 1e-3
            );
            let emitted = trace
                .steps
                .iter()
                .filter(|step| step.state != State::Delete);
            assert!(emitted.map(|step| step.position).eq(1..=target.len()));
        }
    });
}

#[test]
fn one_of_two_strong_copies_is_aligned_whole() {
    let amino = Alphabet::amino();
    let mut dice = Dice(4);
    let mut workspace = Workspace::default();
    let motif = dice.residues(&amino, 120);
    let profile = Profile::local(
        &Hmm::from_motif(&amino, "strong", &motif, 0.9),
        &background(&amino),
    );
    let target = [&motif[..90], &dice.residues(&amino, 300), &motif[..]].concat();
    for backend in Backend::available() {
        let (trace, _) = Odds::new(&profile, backend)
            .decode(&target, 510, &mut workspace)
            .unwrap()
            .align();
        assert!(
            trace
                .aligned()
                .iter()
                .map(|step| step.position)
                .eq(391..=510)
        );
    }
}

#[test]
fn seeds_are_the_same_on_every_back_end_and_cover_planted_copies() {
    let dna = Alphabet::dna();
    let mut dice = Dice(5);
    let mut workspace = Workspace::default();
    for nodes in [60, 500] {
        let motif = dice.residues(&dna, nodes);
        let profile = Profile::local(
            &Hmm::from_motif(&dna, "repeat", &motif, 0.85),
            &background(&dna),
        );
        let mut target = dice.residues(&dna, 6000);
        let places = [0, 1270, 3000, 5960];
        for &at in places.iter() {
            target[at..at + 40].copy_from_slice(&motif[nodes - 45..nodes - 5]);
        }
        let mut found = Backend::available().into_iter().map(|backend| {
            let ungapped =
                Ungapped::new(&profile, backend).seeds(&target, 600, 2.0, &mut workspace);
            [
                ungapped,
                Gapped::new(&profile, backend).seeds(&target, 600, 2.0, &mut workspace),
            ]
        });
        let first = found.next().unwrap();
        assert!(found.all(|seeds| seeds == first));
        for (seeds, at) in first.iter().flat_map(|seeds| places.map(|at| (seeds, at))) {
            assert!(
                seeds
                    .iter()
                    .any(|seed| seed.position + nodes == at + 45 + seed.node),
                "{at}: {seeds:?}"
            );
        }
    }
}

#[test]
fn profiles_that_share_vectors_score_as_they_do_alone() {
    let amino = Alphabet::amino();
    let mut dice = Dice(6);
    let mut workspace = Workspace::default();
    let mut settled = 0;
    for count in [1, 2, 3, 7, 20] {
        let models: Vec<_> = (0..count).map(|_| 1 + dice.below(250)).collect();
        let models: Vec<_> = models
            .into_iter()
            .map(|nodes| dice.model(&amino, nodes))
            .collect();
        let profiles: Vec<_> = models.iter().map(|(profile, _)| profile).collect();
        // A whole motif ends a strong diagonal just where the next profile begins.
        let targets = models
            .iter()
            .take(4)
            .flat_map(|(_, motif)| [dice.target(&amino, motif), motif.repeat(2)]);
        for target in targets.collect::<Vec<_>>() {
            let expected: Vec<_> = profiles
                .iter()
                .map(|profile| scalar::msv_filter(profile, &target))
                .collect();
            for backend in Backend::available() {
                for (got, &expected) in Screen::new(&profiles, backend)
                    .msv(&target, &mut workspace)
                    .zip(&expected)
                {
                    assert!(got.is_none_or(|got| got == expected), "{}", backend.name());
                    settled += usize::from(got.is_some_and(f32::is_finite));
                }
            }
        }
    }
    assert!(settled > 200);
}

#[test]
fn classic_occupancy_is_the_twins_and_has_the_same_bits_on_every_back_end() {
    each_case(2, |profile, target, workspace| {
        let flanks = LengthModel::multihit(target.len());
        let mut inside = vec![0.0; target.len()];
        scalar::decode(profile, target, flanks, |i, cells, _| {
            inside[i - 1] = cells.iter().flatten().sum()
        });
        let classic = |backend| {
            Odds::new(profile, backend)
                .classic_occupancy(target, flanks, workspace)
                .unwrap()
        };
        let all: Vec<_> = Backend::available().into_iter().map(classic).collect();
        assert!(all.iter().all(|occupancy| *occupancy == all[0]));
        assert!(
            all[0]
                .iter()
                .zip(&inside)
                .all(|(got, p)| (f64::from(got.inside) - p).abs() < 1e-4)
        );
    });
}

#[test]
fn targets_that_lie_end_to_end_score_as_they_do_alone() {
    let amino = Alphabet::amino();
    let mut dice = Dice(8);
    let mut workspace = Workspace::default();
    let models = [300, 7, 500, 90].map(|nodes| dice.model(&amino, nodes));
    let profiles = models.each_ref().map(|(profile, _)| profile);
    // The two halves of a motif would make one strong diagonal if it ran on.
    let (_, motif) = &models[0];
    let mut targets = vec![motif[..6].to_vec(), motif[6..12].to_vec(), Vec::new()];
    targets.extend((0..70).map(|number| dice.target(&amino, &models[number % 4].1)));
    for backend in Backend::available() {
        let screen = Screen::new(&profiles, backend);
        let mut together = Vec::new();
        let lengths = targets.iter().map(Vec::len);
        let keep = |index, scores: &[Option<f32>]| together.push((index, scores.to_vec()));
        screen
            .msv_of_each(&targets.concat(), lengths, &mut workspace, keep)
            .unwrap();
        let alone = targets
            .iter()
            .map(|target| Vec::from_iter(screen.msv(target, &mut workspace)));
        assert_eq!(together, Vec::from_iter(alone.enumerate()));
    }
}

#[test]
fn exact_repeats_align_alike_on_every_back_end() {
    let amino = Alphabet::amino();
    let mut dice = Dice(9);
    let mut workspace = Workspace::default();
    for period in [1, 3, 7, 20, 41] {
        let unit = dice.residues(&amino, period);
        let hmm = Hmm::from_motif(&amino, "repeat", &unit.repeat(130 / period), 0.5);
        let profile = Profile::local(&hmm, &background(&amino));
        let target = [
            dice.residues(&amino, 9),
            unit.repeat(41 / period),
            dice.residues(&amino, 9),
        ]
        .concat();
        let mut paths = Vec::new();
        for backend in Backend::available() {
            let odds = Odds::new(&profile, backend);
            let (trace, _) = odds.decode(&target, 300, &mut workspace).unwrap().align();
            paths.push(Vec::from_iter(
                trace.steps.iter().map(|step| (step.state, step.node)),
            ));
        }
        assert!(
            paths.iter().all(|path| *path == paths[0]),
            "period {period}"
        );
    }
}

#[test]
fn two_strong_domains_have_their_twins_posteriors() {
    let amino = Alphabet::amino();
    let mut dice = Dice(10);
    let mut workspace = Workspace::default();
    // The second is beyond the range even of doubles.
    for nodes in [70, 330] {
        let motif = dice.residues(&amino, nodes);
        let profile = Profile::local(
            &Hmm::from_motif(&amino, "strong", &motif, 0.9),
            &background(&amino),
        );
        let target = [&motif[1..], &dice.residues(&amino, 40), &motif[..]].concat();
        let odds = Odds::new(&profile, Backend::chosen().unwrap());
        let mut posterior = odds.decode(&target, 900, &mut workspace).unwrap();
        let flanks = LengthModel::unihit(900);
        scalar::decode(&profile, &target, flanks, |position, cells, _| {
            for (node, &[matched, _]) in (1..).zip(cells) {
                assert!((f64::from(posterior.at(position, node)[0]) - matched).abs() < 1e-3);
            }
        });
        let (_, sum) = posterior.align();
        assert!((f64::from(sum) - scalar::accuracy(&profile, &target, flanks)).abs() < 0.05);
    }
}

#[test]
fn unscaled_sums_are_their_twins_in_every_mode() {
    let amino = Alphabet::amino();
    let mut dice = Dice(11);
    for nodes in [1, 2, 40, 1200] {
        let motif = dice.residues(&amino, nodes);
        let hmm = Hmm::from_motif(&amino, "strong", &motif, 0.9);
        let frequencies = background(&amino);
        let profiles = [
            Profile::local(&hmm, &frequencies),
            Profile::global(&hmm, &frequencies),
            dice.model(&amino, nodes).0,
        ];
        let targets = [dice.target(&amino, &motif), motif[nodes * 4 / 5..].to_vec()];
        for (profile, target) in profiles
            .iter()
            .flat_map(|p| targets.iter().map(move |t| (p, t)))
        {
            let odds = Unscaled::new(profile);
            for flanks in [LengthModel::unihit(90), LengthModel::multihit(90)] {
                let forward = scalar::forward(profile, target, flanks);
                assert!((odds.forward(target, flanks) - forward).abs() < 1e-8);
                let hybrid = scalar::hybrid(profile, target, flanks);
                assert!((odds.hybrid(target, flanks) - hybrid).abs() < 1e-8);
            }
        }
    }
}

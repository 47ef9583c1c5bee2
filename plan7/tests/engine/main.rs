//! Properties of searches, on a seeded family of made-up proteins.

mod everyday;
mod files;
mod kept;
mod memory;
mod mistakes;
mod pressed;

use easel_alphabet::Alphabet;
use easel_builder::Builder;
use easel_plan7::{Engine, Loaded, Model, Settings, TopHits};
use easel_random::Random;
use easel_sq::Sq;
use easel_tophits::{Order, Threshold};

/// A founder, and sequences with up to three worn copies of it among random residues.
fn family(seed: u32, count: usize) -> (Sq, Vec<Sq>) {
    let mut rng = Random::new(seed);
    let frequencies = easel_hmm::background(&Alphabet::amino());
    let noise = |rng: &mut Random, length| -> Vec<u8> {
        (0..length)
            .map(|_| rng.choose(&frequencies) as u8)
            .collect()
    };
    let founder = noise(&mut rng, 70);
    let member = |number| {
        let length = rng.roll(200);
        let mut residues = Vec::new();
        residues.extend(noise(&mut rng, length));
        for _ in 0..rng.roll(12).saturating_sub(8) {
            let wear = 0.3 + 0.6 * rng.uniform();
            let other = noise(&mut rng, 70);
            residues.extend((rng.roll(30)..70).map(|i| {
                if rng.uniform() < wear {
                    other[i]
                } else {
                    founder[i]
                }
            }));
        }
        Sq::new(format!("s{number}"), residues)
    };
    let members = (0..count).map(member).collect();
    (Sq::new("founder", founder), members)
}

fn builder() -> Builder {
    Builder::new(&Alphabet::amino(), Default::default()).unwrap()
}

fn model(sq: &Sq) -> Model {
    Model::new(
        builder()
            .from_sequence(sq.name.clone(), &sq.residues)
            .unwrap(),
    )
    .unwrap()
}

fn search(engine: &Engine, model: &Model, targets: &[Sq]) -> TopHits {
    engine
        .search_one(model.clone(), &mut Loaded::from_sequences(targets))
        .unwrap()
}

#[test]
fn merging_any_split_equals_one_search() {
    let mut rng = Random::new(9);
    for seed in 1..=6 {
        let (founder, targets) = family(seed, 150);
        let mut engine = Engine::default();
        engine.settings.report = [
            Threshold::Evalue(10.0),
            Threshold::Evalue(1e-3),
            Threshold::Score(8.0),
        ][seed as usize % 3];
        engine.settings.z = (seed > 4).then_some(1e4);
        let model = model(&founder);
        let mut cuts = [0, rng.roll(151), rng.roll(151), rng.roll(151), 150];
        cuts.sort_unstable();
        let mut parts = cuts
            .array_windows()
            .map(|&[from, to]| search(&engine, &model, &targets[from..to]));
        let mut merged = parts.next().unwrap();
        merged.merge(parts).unwrap();
        assert!(merged.reported().count() > 5 && merged.is_sorted(Order::Key));
        assert_eq!(merged, search(&engine, &model, &targets));
        assert!(
            merged
                .merge([search(&Engine::new(Settings::for_iteration()), &model, &[])])
                .is_err()
        );
    }
}

#[test]
fn threads_change_nothing() {
    let (founder, targets) = family(7, 1500);
    let mut engine = Engine::default();
    let results = [0, 1, 2, 7].map(|threads| {
        engine.threads = threads;
        search(&engine, &model(&founder), &targets)
    });
    assert!(results[0].len() > 100 && results.iter().all(|hits| *hits == results[0]));
}

#[test]
fn a_scan_finds_the_domains_that_searches_do() {
    let (founder, targets) = family(8, 60);
    let mut engine = Engine::default();
    engine.settings.z = Some(100.0);
    engine.settings.domain_z = Some(10.0);
    let models = [model(&family(1, 0).0), model(&founder)];
    let searched = search(&engine, &models[1], &targets);
    let mut number = 0;
    let check = |hits: TopHits| {
        let expected = searched
            .iter()
            .find(|hit| hit.index == number)
            .map(|hit| &hit.domains);
        assert_eq!(
            hits.iter()
                .find(|hit| hit.index == 1)
                .map(|hit| &hit.domains),
            expected
        );
        number += 1;
        Ok(())
    };
    engine
        .scan(
            targets.iter().cloned().map(Ok),
            &mut Loaded::from_models(models).unwrap(),
            check,
        )
        .unwrap();
    assert!(number == 60 && searched.len() > 5);
}

#[test]
fn a_hit_that_the_hook_drops_is_in_no_alignment() {
    let (founder, targets) = family(2, 100);
    let engine = Engine::new(Settings::for_iteration());
    let builder = builder();
    let unwanted = search(&engine, &model(&founder), &targets)[0].name.clone();
    let drop = |hits: &mut TopHits| {
        for hit in hits.iter_mut().filter(|hit| hit.name == unwanted) {
            hit.set_dropped(true);
        }
    };
    let mut loaded = Loaded::from_sequences(&targets);
    let rounds: Vec<_> = engine
        .iterate(&builder, founder, &mut loaded)
        .select_hits(drop)
        .map(Result::unwrap)
        .collect();
    assert!(rounds.len() > 1 && rounds[rounds.len() - 1].converged);
    assert_eq!(rounds[0].new_hits, rounds[0].hits.included().count());
    for round in &rounds {
        assert_eq!(
            (round.hmm.nodes(), &round.msa.rows[0].name),
            (70, &"founder".into())
        );
        assert!(
            round
                .msa
                .rows
                .iter()
                .all(|row| !row.name.starts_with(format!("{unwanted}/").as_bytes()))
        );
    }
}

#[test]
fn saved_hits_load_whole_and_damaged_ones_are_refused() {
    let (founder, targets) = family(3, 12);
    let mut rng = Random::new(4);
    let mut bytes = Vec::new();
    let hits = search(&Engine::default(), &model(&founder), &targets);
    hits.save(&mut bytes).unwrap();
    assert!(!hits.is_empty() && TopHits::load(&mut &bytes[..]).unwrap() == Some(hits));
    for _ in 0..500 {
        let mut damaged = bytes.clone();
        let place = rng.roll(bytes.len() - 1);
        assert!(TopHits::load(&mut &bytes[..place + 1]).is_err());
        damaged[place] ^= 1 + rng.roll(255) as u8;
        assert!(TopHits::load(&mut &damaged[..]).is_err());
    }
}

#[test]
fn saved_numbers_that_could_overflow_are_refused() {
    let sound = TopHits::load(&mut &include_bytes!("version1.hits")[..])
        .unwrap()
        .unwrap();
    let changes: [fn(&mut TopHits); 3] = [
        |hits| hits[0].index = u64::MAX,
        |hits| hits[0].length = usize::MAX,
        |hits| hits.counts.residues = 1 << 62,
    ];
    for change in changes {
        let mut hits = sound.clone();
        let mut bytes = Vec::new();
        change(&mut hits);
        hits.save(&mut bytes).unwrap();
        assert_eq!(
            TopHits::load(&mut &bytes[..]).unwrap_err().to_string(),
            "the saved hits are damaged"
        );
    }
}

#[test]
fn hits_saved_by_version_1_still_load() {
    let hits = TopHits::load(&mut &include_bytes!("version1.hits")[..])
        .unwrap()
        .unwrap();
    let alignment = &hits[0].best_domain().alignment;
    assert_eq!(
        (&hits.query.name, hits.counts.sequences, hits.len()),
        (&"founder".into(), 12, 2)
    );
    assert!(hits[0].is_included() && alignment.is_consistent() && alignment.hmm_length == 70);
}

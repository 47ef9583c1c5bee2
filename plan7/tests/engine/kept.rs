//! What is there for callers that keep their own sequences and do their own looping, as bindings do.

use std::sync::Arc;

use easel_plan7::{
    Alphabet, Builder, Engine, Layout, Model, Result, Rounds, SequenceFile, SequenceList, Settings,
    Sq, TopHits, read_profiles, read_sequences,
};
use easel_tophits::Order;

use crate::everyday::sample;

fn codes(name: &str, alphabet: &Alphabet) -> Result<Vec<Sq>> {
    let mut sequences = read_sequences(sample(name))?;
    for sq in &mut sequences {
        sq.digitize(alphabet)?;
    }
    Ok(sequences)
}

fn list(name: &str, alphabet: &Alphabet) -> Result<SequenceList> {
    Ok(codes(name, alphabet)?.into_iter().map(Arc::new).collect())
}

#[test]
fn a_list_gives_the_hits_of_its_file() -> Result<()> {
    let mut in_windows = Settings::for_long_targets();
    in_windows.long_targets.as_mut().unwrap().block_length = 1250;
    for (profile, targets, settings) in [
        ("receiver.hmm", "proteins.faa", Settings::default()),
        ("trna.hmm", "region.fna", in_windows),
    ] {
        let hmm = read_profiles(sample(profile))?.remove(0);
        let mut kept = list(targets, &hmm.alphabet)?;
        let model = Model::new(hmm)?;
        let engine = Engine::new(settings);
        let expected =
            engine.search_one(model.clone(), &mut SequenceFile::open(sample(targets))?)?;
        assert!(expected.len() >= 2);
        assert_eq!(engine.search_one(model, &mut kept)?, expected);
    }
    Ok(())
}

#[test]
fn a_round_must_begin_before_it_ends_and_end_before_the_next() -> Result<()> {
    let amino = Alphabet::amino();
    let builder = Builder::new(&amino, Default::default())?;
    let mut rounds = Rounds::from_sequence(codes("query.faa", &amino)?.remove(0));
    assert!(rounds.end(TopHits::default()).is_err());

    let hmm = rounds.begin(&builder)?.unwrap();
    assert!(rounds.begin(&builder)?.is_none());
    let hits =
        Engine::default().search_one(Model::new(hmm)?, &mut list("proteins.faa", &amino)?)?;
    let mut sorted = hits.clone();
    sorted.sort(Order::Position);
    let by_places = hits
        .places_in(Order::Position)
        .into_iter()
        .map(|place| &hits[place]);
    assert!(by_places.eq(&sorted));

    let round = rounds.end(hits)?;
    assert_eq!(
        (round.number, round.new_hits, round.converged),
        (1, 18, false)
    );
    assert!(rounds.begin(&builder)?.is_some());
    Ok(())
}

#[test]
fn threads_align_as_one_does_until_they_are_cancelled() -> Result<()> {
    let hmm = read_profiles(sample("receiver.hmm"))?.remove(0);
    let sequences = codes("proteins.faa", &hmm.alphabet)?;
    let engine = Engine::default().with_threads(3);
    let aligned = engine.align(&hmm, &sequences, &Layout::of(&hmm))?;
    assert_eq!(aligned, easel_builder::align(&hmm, &sequences)?);
    engine.cancel.cancel();
    assert!(engine.align(&hmm, &sequences, &Layout::of(&hmm)).is_err());
    Ok(())
}

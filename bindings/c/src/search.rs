//! The functions that start jobs: searching here or on a daemon, aligning, and connecting.

use std::sync::Arc;

use easel_daemon::{Client, Search};
use easel_plan7::{
    Builder, Cancel, Chunk, Engine, Group, Layout, Loaded, Mode, Model, Preparation, SequenceList,
    Settings, Sq, Targets,
};

use crate::boundary::{Answer, CText, Status, answer, lock};
use crate::build::build;
use crate::error::{Error, Result};
use crate::job::Job;
use crate::object::{Handle, NewHandle, Object, Shared, shared};
use crate::options::{Options, parse};
use crate::results::set_layout;
use crate::settings::{engine, preparation, settings};

/// Starts a `search`, a `scan` or a `long` search. The job gives the hits of each query.
///
/// # Safety
/// `queries` and `targets` point to so many handles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn easel_search(
    mode: CText,
    builder: Option<&Handle>,
    queries: *const Option<&Handle>,
    query_count: usize,
    targets: *const Option<&Handle>,
    target_count: usize,
    options: CText,
    job: Answer<NewHandle>,
) -> Status {
    answer(job, || {
        // SAFETY: the C interface. The caller vouches for the array.
        let queries = unsafe { Object::all_of(queries, query_count) }?;
        // SAFETY: the C interface. The caller vouches for the array.
        let targets = unsafe { Object::all_of(targets, target_count) }?;
        let builder = match builder {
            Some(_) => Some(Object::of(builder)?.into_builder()?),
            None => None,
        };
        let (mode, usual) = match mode.text()? {
            "search" => (Mode::Search, Settings::default()),
            "scan" => (Mode::Scan, Settings::default()),
            "long" => (Mode::Search, Settings::for_long_targets()),
            other => return Err(Error::unknown("mode", other)),
        };
        let mut options = Options::parse(options)?;
        let settings = settings(&mut options, usual)?;
        if let [Object::Connection(client)] = &targets[..] {
            return ask(
                client.clone(),
                mode,
                queries,
                daemon_search(settings, options)?,
            );
        }
        let engine = engine(&mut options, settings)?;
        let preparation = preparation(&mut options)?;
        options.finish()?;
        match mode {
            Mode::Search => search(
                engine,
                builder,
                preparation,
                queries,
                sequence_targets(targets)?,
            ),
            Mode::Scan => scan(
                engine,
                sequences(queries)?,
                profile_targets(targets, preparation)?,
            ),
        }
    })
}

fn sequences(objects: Vec<Object>) -> Result<Vec<Arc<Sq>>> {
    objects.into_iter().map(Object::into_sequence).collect()
}

fn sequence_targets(targets: Vec<Object>) -> Result<Box<dyn Targets<Chunk>>> {
    if let [Object::Reader(reader)] = &targets[..] {
        return Ok(Box::new(lock(reader).sequence_file()?));
    }
    Ok(Box::new(SequenceList::from_iter(sequences(targets)?)))
}

fn profile_targets(
    targets: Vec<Object>,
    preparation: Preparation,
) -> Result<Box<dyn Targets<Group>>> {
    if let [Object::Reader(reader)] = &targets[..] {
        let mut file = lock(reader).profile_file()?;
        file.preparation = preparation;
        return Ok(Box::new(file));
    }
    let mut models = Vec::new();
    for target in &targets {
        models.push(model_of(target, None, &preparation)?);
    }
    Ok(Box::new(Loaded::from_models(models)?))
}

/// A prepared profile stays as it is, unless it is to have windows of another length.
fn model_of(
    object: &Object,
    builder: Option<&Builder>,
    preparation: &Preparation,
) -> Result<Model> {
    let mut preparation = preparation.clone();
    let hmm = match (object, builder) {
        (Object::Prepared(model), _) if preparation.max_length.is_none() => {
            return Ok(model.clone());
        }
        (Object::Prepared(model), _) => {
            preparation.background = Some(model.background().to_vec());
            model.hmm().clone()
        }
        (Object::Sequence(_) | Object::Alignment(_), Some(builder)) => build(builder, object)?,
        _ => object.hmm()?.clone(),
    };
    Ok(preparation.model(hmm)?)
}

fn search(
    engine: Engine,
    builder: Option<Arc<Builder>>,
    preparation: Preparation,
    queries: Vec<Object>,
    mut targets: Box<dyn Targets<Chunk>>,
) -> Result<NewHandle> {
    for query in &queries {
        let can_be_built =
            builder.is_some() && matches!(query, Object::Sequence(_) | Object::Alignment(_));
        if !can_be_built && query.hmm().is_err() {
            return Err(query.is_not("a profile, or data and a builder"));
        }
    }
    let is_plain = preparation.background.is_none() && preparation.max_length.is_none();
    Job::start(engine.cancel.clone(), move |outbox| {
        // The engine can build the profiles of sequences on all its threads, but not prepare them specially.
        if is_plain
            && let Some(builder) = &builder
            && let Ok(sequences) = sequences(queries.clone())
        {
            let sequences = sequences.iter().map(|sq| Ok(Sq::clone(sq)));
            return Ok(engine
                .search_sequences(builder, sequences, &mut *targets, |hits| outbox.send(hits))?);
        }
        let models = queries.iter().map(|query| {
            model_of(query, builder.as_deref(), &preparation).map_err(easel_plan7::Error::new)
        });
        let mut answered = queries.iter();
        engine.search(models, &mut *targets, |mut hits| {
            hits.query.is_sequence = matches!(answered.next(), Some(Object::Sequence(_)));
            outbox.send(hits)
        })?;
        Ok(())
    })
}

fn scan(
    engine: Engine,
    queries: Vec<Arc<Sq>>,
    mut targets: Box<dyn Targets<Group>>,
) -> Result<NewHandle> {
    Job::start(engine.cancel.clone(), move |outbox| {
        let queries = queries.iter().map(|sq| Ok(Sq::clone(sq)));
        Ok(engine.scan(queries, &mut *targets, |hits| outbox.send(hits))?)
    })
}

fn daemon_search(settings: Settings, mut options: Options) -> Result<Search> {
    let mut search = Search::new(settings);
    options.set("db", &mut search.database)?;
    for range in options.list::<String>("ranges")?.unwrap_or_default() {
        let (first, last) = range.split_once("..").unwrap_or((&range, ""));
        search
            .ranges
            .push(parse("ranges", first)?..=parse("ranges", last)?);
    }
    options.finish()?;
    Ok(search)
}

fn ask(
    client: Shared<Client>,
    mode: Mode,
    queries: Vec<Object>,
    search: Search,
) -> Result<NewHandle> {
    Job::start(Cancel::default(), move |outbox| {
        for query in &queries {
            let mut client = lock(&client);
            let hits = match (query, mode) {
                (Object::Sequence(sq), _) => {
                    if let Some(alphabet) = sq.alphabet() {
                        client.alphabet = alphabet.clone();
                    }
                    match mode {
                        Mode::Search => client.search_seq(sq, &search)?,
                        Mode::Scan => client.scan_seq(sq, &search)?,
                    }
                }
                (profile, Mode::Search) => client.search_hmm(profile.hmm()?, &search)?,
                (other, Mode::Scan) => return Err(other.is_not("a sequence")),
            };
            // The outbox may be full, and others should not have to wait for the connection meanwhile.
            drop(client);
            outbox.send(hits)?;
        }
        Ok(())
    })
}

/// Starts connecting to a daemon. The job gives one connection.
#[unsafe(no_mangle)]
pub extern "C" fn easel_connect(host: CText, port: u16, job: Answer<NewHandle>) -> Status {
    answer(job, || {
        let host = host.text()?.to_owned();
        Job::start(Cancel::default(), move |outbox| {
            let client = Client::connect((host, port))?;
            Ok(outbox.send(Object::Connection(shared(client)))?)
        })
    })
}

/// Starts aligning digital sequences to a profile. The job gives one alignment.
///
/// # Safety
/// `handles` points to `count` handles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn easel_align(
    profile: Option<&Handle>,
    handles: *const Option<&Handle>,
    count: usize,
    options: CText,
    job: Answer<NewHandle>,
) -> Status {
    answer(job, || {
        let hmm = Object::of(profile)?.hmm()?.clone();
        // SAFETY: the C interface. The caller vouches for the array.
        let sequences = sequences(unsafe { Object::all_of(handles, count) }?)?;
        let mut options = Options::parse(options)?;
        let mut layout = Layout::of(&hmm);
        set_layout(&mut layout, &mut options)?;
        let engine = engine(&mut options, Settings::default())?;
        options.finish()?;
        Job::start(engine.cancel.clone(), move |outbox| {
            let msa = engine.align(&hmm, sequences.iter().map(|sq| &**sq), &layout)?;
            Ok(outbox.send(msa)?)
        })
    })
}

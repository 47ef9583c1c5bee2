//! Making profiles.

use std::sync::Arc;

use easel_builder::{
    Architecture, EffectiveNumber, EntropyTarget, Prior, ScoreMatrix, Settings, Weighting,
};
use easel_plan7::{Alphabet, AnyQuery, Builder, Hmm, Msa, Sq};

use crate::boundary::{Answer, CText, Status, answer};
use crate::error::Result;
use crate::object::{Handle, NewHandle, Object};
use crate::options::{Options, alphabet_named, parse};
use crate::settings::max_length;

/// The identity at which HMMER links two rows into a cluster.
const CLUSTER_IDENTITY: f64 = 0.62;

/// Makes a builder of profiles.
#[unsafe(no_mangle)]
pub extern "C" fn easel_new_builder(
    alphabet: CText,
    options: CText,
    builder: Answer<NewHandle>,
) -> Status {
    answer(builder, || {
        let alphabet = alphabet_named(alphabet.text()?)?;
        let mut options = Options::parse(options)?;
        let settings = settings(&mut options, &alphabet)?;
        options.finish()?;
        let builder = Builder::new(&alphabet, settings)?;
        Ok(Object::Builder(Arc::new(builder)).into_handle())
    })
}

/// Builds the profile of a digital sequence or alignment.
#[unsafe(no_mangle)]
pub extern "C" fn easel_build(
    builder: Option<&Handle>,
    data: Option<&Handle>,
    profile: Answer<NewHandle>,
) -> Status {
    answer(profile, || {
        let builder = Object::of(builder)?.into_builder()?;
        let hmm = build(&builder, &Object::of(data)?)?;
        Ok(Object::from(hmm).into_handle())
    })
}

pub(crate) fn build(builder: &Builder, data: &Object) -> Result<Hmm> {
    let query = match data {
        Object::Sequence(sq) => AnyQuery::Sequence(Box::new(Sq::clone(sq))),
        Object::Alignment(msa) => AnyQuery::Alignment(Box::new(Msa::clone(msa))),
        other => return Err(other.is_not("a sequence or an alignment")),
    };
    Ok(query.into_profile(builder)?)
}

fn settings(options: &mut Options, alphabet: &Alphabet) -> Result<Settings> {
    let mut settings = Settings::default();
    let fast = options
        .take("symfrac")?
        .map_or(settings.architecture, Architecture::Fast);
    let architectures = [("fast", fast), ("hand", Architecture::Hand)];
    settings.architecture = options
        .choice("architecture", &architectures)?
        .unwrap_or(fast);
    options.set("fragthresh", &mut settings.fragment_threshold)?;

    let identity = options.take("wid")?.unwrap_or(CLUSTER_IDENTITY);
    let weightings = [
        ("pb", Weighting::PositionBased),
        ("gsc", Weighting::Tree),
        ("blosum", Weighting::Clusters(identity)),
        ("none", Weighting::Equal),
        ("given", Weighting::Given),
    ];
    settings.weighting = options
        .choice("weighting", &weightings)?
        .unwrap_or(settings.weighting);
    settings.effective_number = effective_number(options)?;
    let priors = [
        ("alphabet", Prior::Standard),
        ("laplace", Prior::Laplace),
        ("none", Prior::None),
    ];
    settings.prior = options
        .choice("prior_scheme", &priors)?
        .unwrap_or(settings.prior);
    settings.background = options.list("background")?;

    if let Some(name) = options.word("score_matrix") {
        settings.matrix = Some(ScoreMatrix::builtin(name, alphabet)?);
    }
    settings.gaps.open = options.take("popen")?;
    settings.gaps.extend = options.take("pextend")?;

    let trial_names = [["EmL", "EmN"], ["EvL", "EvN"], ["EfL", "EfN"]];
    for (trial, [length, count]) in settings.trials.iter_mut().zip(trial_names) {
        options.set(length, &mut trial.length)?;
        options.set(count, &mut trial.count)?;
    }
    options.set("Eft", &mut settings.forward_tail)?;
    options.set("seed", &mut settings.seed)?;
    settings.max_length = max_length(options)?.unwrap_or(settings.max_length);
    Ok(settings)
}

fn effective_number(options: &mut Options) -> Result<EffectiveNumber> {
    let mut target = EntropyTarget {
        per_node: options.take("ere")?,
        ..EntropyTarget::default()
    };
    options.set("esigma", &mut target.total)?;
    let identity = options.take("eid")?.unwrap_or(CLUSTER_IDENTITY);
    Ok(match options.word("effective_number") {
        None | Some("entropy") => EffectiveNumber::Entropy(target),
        Some("exp") => EffectiveNumber::EntropyByPower(target),
        Some("clust") => EffectiveNumber::Clusters(identity),
        Some("none") => EffectiveNumber::Rows,
        Some(number) => EffectiveNumber::Fixed(parse("effective_number", number)?),
    })
}

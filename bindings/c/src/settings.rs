//! From options to the settings of a search.

use easel_plan7::{CutoffKind, Engine, MaxLength, Preparation, Settings, Strand, Threshold};

use crate::error::Result;
use crate::options::Options;

pub(crate) const CUTOFFS: [(&str, CutoffKind); 3] = [
    ("gathering", CutoffKind::Gathering),
    ("trusted", CutoffKind::Trusted),
    ("noise", CutoffKind::Noise),
];
pub(crate) const STRANDS: [(&str, Strand); 2] =
    [("watson", Strand::Top), ("crick", Strand::Bottom)];

/// `usual`, as the options change it.
pub(crate) fn settings(options: &mut Options, usual: Settings) -> Result<Settings> {
    let mut settings = usual;
    set_threshold(options, "E", "T", &mut settings.report)?;
    set_threshold(options, "domE", "domT", &mut settings.report_domain)?;
    set_threshold(options, "incE", "incT", &mut settings.include)?;
    set_threshold(options, "incdomE", "incdomT", &mut settings.include_domain)?;
    settings.cutoffs = options.choice("bit_cutoffs", &CUTOFFS)?;
    settings.z = options.take("Z")?;
    settings.domain_z = options.take("domZ")?;
    for (name, filter) in ["F1", "F2", "F3"].iter().zip(&mut settings.filters) {
        options.set(name, filter)?;
    }
    options.set("bias_filter", &mut settings.bias_filter)?;
    options.set("null2", &mut settings.null2)?;
    options.set("seed", &mut settings.seed)?;
    if let Some(long) = &mut settings.long_targets {
        long.strand = options.choice("strand", &STRANDS)?;
        options.set("block_length", &mut long.block_length)?;
        for (name, length) in ["B1", "B2", "B3"].iter().zip(&mut long.bias_lengths) {
            options.set(name, length)?;
        }
    }
    settings.validate()?;
    Ok(settings)
}

/// A score takes the place of the E-value, if both are given.
fn set_threshold(
    options: &mut Options,
    evalue: &str,
    score: &str,
    threshold: &mut Threshold,
) -> Result<()> {
    if let Some(most) = options.take(evalue)? {
        *threshold = Threshold::Evalue(most);
    }
    if let Some(least) = options.take(score)? {
        *threshold = Threshold::Score(least);
    }
    Ok(())
}

/// An engine on as many threads as `cpus` says. With 0 or none, that is all the cores.
pub(crate) fn engine(options: &mut Options, settings: Settings) -> Result<Engine> {
    let engine = Engine::new(settings);
    Ok(match options.take("cpus")? {
        None | Some(0) => engine,
        Some(threads) => engine.with_threads(threads),
    })
}

pub(crate) fn preparation(options: &mut Options) -> Result<Preparation> {
    let mut preparation = Preparation::default();
    preparation.background = options.list("background")?;
    preparation.max_length = max_length(options)?;
    Ok(preparation)
}

pub(crate) fn max_length(options: &mut Options) -> Result<Option<MaxLength>> {
    let fixed = options.take("window_length")?.map(MaxLength::Fixed);
    let by_tail = options.take("window_beta")?.map(MaxLength::Tail);
    let Some(length) = fixed.or(by_tail) else {
        return Ok(None);
    };
    // The builder's settings know what the bounds are.
    let mut building = easel_builder::Settings::default();
    building.max_length = length;
    building.validate()?;
    Ok(Some(length))
}

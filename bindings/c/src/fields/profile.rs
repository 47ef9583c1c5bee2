//! The fields of profiles.

use easel_hmm::{Calibration, Cutoff, Tail};
use easel_plan7::{CutoffKind, Hmm, Model, Text};

use super::sequence::name_of;
use crate::error::{Error, Result};
use crate::settings::CUTOFFS;
use crate::value::Value;

fn cutoff_named(field: &str) -> Option<CutoffKind> {
    let found = CUTOFFS.iter().find(|&&(name, _)| name == field);
    found.map(|&(_, kind)| kind)
}

pub(super) fn get(hmm: &Hmm, field: &str) -> Option<Value> {
    if let Some(kind) = cutoff_named(field) {
        let pair = |cutoff: Cutoff| Value::reals([cutoff.sequence, cutoff.domain]);
        return Some(Value::optional(hmm.cutoff(kind), pair));
    }
    Some(match field {
        "name" => Value::text(&hmm.name),
        "accession" => Value::unless_empty(&hmm.accession),
        "description" => Value::unless_empty(&hmm.description),
        "alphabet" => name_of(&hmm.alphabet),
        "nodes" => Value::count(hmm.nodes()),
        "consensus" => Value::unless_empty(&hmm.consensus),
        "reference" => Value::optional(hmm.reference.as_ref(), Value::text),
        "mask" => Value::optional(hmm.mask.as_ref(), Value::text),
        "structure" => Value::optional(hmm.structure.as_ref(), Value::text),
        "accessibility" => Value::optional(hmm.accessibility.as_ref(), Value::text),
        "match_emissions" => Value::reals(hmm.match_emissions.iter().copied()),
        "insert_emissions" => Value::reals(hmm.insert_emissions.iter().copied()),
        "transitions" => Value::reals(hmm.transitions.iter().flat_map(|node| node.to_array())),
        "occupancy" => Value::reals(hmm.match_occupancy()),
        "entropy" => Value::real(hmm.entropy()),
        "composition" => Value::optional(hmm.composition.clone(), Value::reals),
        "calibration" => Value::optional(hmm.calibration, calibration_value),
        "max_length" => Value::optional(hmm.max_length, Value::count),
        "sequences" => Value::optional(hmm.sequences, Value::count),
        "effective_sequences" => Value::optional(hmm.effective_sequences, Value::real),
        "checksum" => Value::optional(hmm.checksum, Value::count),
        "date" => Value::unless_empty(&hmm.date),
        "commands" => {
            let lines: Vec<&[u8]> = hmm.commands.iter().map(Text::as_bytes).collect();
            Value::unless_empty(&lines.join(&b'\n'))
        }
        _ => return None,
    })
}

/// A prepared profile also has the fields that depend on a background.
pub(super) fn get_of_prepared(model: &Model, field: &str) -> Option<Value> {
    match field {
        "background" => Some(Value::reals(model.background().iter().copied())),
        "relative_entropy" => Some(Value::real(
            model.hmm().relative_entropy(model.background()),
        )),
        "information" => Some(Value::real(model.hmm().information(model.background()))),
        _ => get(model.hmm(), field),
    }
}

pub(super) fn set(hmm: &mut Hmm, field: &str, value: Value) -> Result<bool> {
    if let Some(kind) = cutoff_named(field) {
        hmm.cutoffs[kind as usize] = value.into_reals(2)?.map(|pair| Cutoff {
            sequence: pair[0] as f32,
            domain: pair[1] as f32,
        });
        return Ok(true);
    }
    match field {
        "name" => hmm.name = value.into_line()?,
        "accession" => hmm.accession = value.into_line_or_empty()?,
        "description" => hmm.description = value.into_line_or_empty()?,
        "date" => hmm.date = value.into_line_or_empty()?,
        "commands" => hmm.commands = lines_of(value)?,
        "calibration" => hmm.calibration = value.into_reals(6)?.as_deref().map(calibration_of),
        _ => return Ok(false),
    }
    Ok(true)
}

fn lines_of(value: Value) -> Result<Vec<Text>> {
    match value {
        Value::None => Ok(Vec::new()),
        Value::Text(text) => text
            .lines()
            .map(|line| Value::text(line).into_line())
            .collect(),
        _ => Err(Error::wrong_type("this field takes text")),
    }
}

fn calibration_value(calibration: Calibration) -> Value {
    let tails = [calibration.msv, calibration.viterbi, calibration.forward];
    Value::reals(tails.iter().flat_map(|tail| [tail.location, tail.lambda]))
}

fn calibration_of(numbers: &[f64]) -> Calibration {
    let tail = |first: usize| Tail {
        location: numbers[first] as f32,
        lambda: numbers[first + 1] as f32,
    };
    Calibration {
        msv: tail(0),
        viterbi: tail(2),
        forward: tail(4),
    }
}

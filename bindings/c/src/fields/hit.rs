//! The fields of a hit, and of its domains with their alignments.

use std::f64::consts::LN_2;
use std::ptr;

use easel_plan7::{Domain, Hit, TopHits};

use crate::error::Result;
use crate::value::Value;

pub(super) fn get(hits: &TopHits, hit: &Hit, field: &str) -> Option<Value> {
    Some(match field {
        "name" => Value::text(&hit.name),
        "accession" => Value::unless_empty(&hit.accession),
        "description" => Value::unless_empty(&hit.description),
        "length" => Value::count(hit.length),
        "index" => Value::count(hit.index),
        "score" => Value::real(hit.score),
        "pre_score" => Value::real(hit.pre_score),
        "sum_score" => Value::real(hit.sum_score),
        // A hit in a long target is its one domain.
        "bias" if hits.has_long_targets() => Value::real(hit.best_domain().bias),
        "bias" => Value::real(hit.bias()),
        "evalue" => Value::real(hit.evalue),
        "pvalue" => Value::real(hit.pvalue()),
        "count" => Value::count(hit.domains.len()),
        "best_domain" => {
            let best = hit.best_domain();
            let place = hit.domains.iter().position(|domain| ptr::eq(domain, best));
            Value::optional(place, Value::count)
        }
        "reported" => Value::Flag(hit.is_reported()),
        "included" => Value::Flag(hit.is_included()),
        "dropped" => Value::Flag(hit.is_dropped()),
        "new" => Value::Flag(hit.is_new()),
        "duplicate" => Value::Flag(hit.is_duplicate()),
        _ => return None,
    })
}

pub(super) fn set(hit: &mut Hit, field: &str, value: Value) -> Result<bool> {
    match field {
        "name" => hit.name = value.into_line()?,
        "accession" => hit.accession = value.into_line_or_empty()?,
        "description" => hit.description = value.into_line_or_empty()?,
        "reported" => hit.set_reported(value.into_flag()?),
        "included" => hit.set_included(value.into_flag()?),
        "dropped" => hit.set_dropped(value.into_flag()?),
        "new" => hit.set_new(value.into_flag()?),
        "duplicate" => hit.set_duplicate(value.into_flag()?),
        _ => return Ok(false),
    }
    Ok(true)
}

pub(super) fn get_of_domain(
    hits: &TopHits,
    hit: &Hit,
    domain: &Domain,
    field: &str,
) -> Option<Value> {
    let bits = |nats: f32| Value::Real(f64::from(nats) / LN_2);
    let alignment = &domain.alignment;
    let (profile, sequence) = hits.sides(hit);
    Some(match field {
        "env_from" => Value::count(domain.env_from),
        "env_to" => Value::count(domain.env_to),
        "strand" => Value::optional(domain.strand, |strand| Value::text(strand.sign())),
        "score" => Value::real(domain.score),
        "bias" => Value::real(domain.bias),
        "correction" => bits(domain.correction),
        "envelope_score" => bits(domain.envelope_score),
        "c_evalue" => Value::real(domain.c_evalue),
        "i_evalue" => Value::real(domain.i_evalue),
        "pvalue" => Value::real(domain.pvalue()),
        "accuracy" => Value::real(domain.accuracy()),
        "reported" => Value::Flag(domain.reported),
        "included" => Value::Flag(domain.included),

        "hmm_name" => Value::text(profile.name),
        "hmm_accession" => Value::text(profile.accession),
        "hmm_from" => Value::count(alignment.hmm_from),
        "hmm_to" => Value::count(alignment.hmm_to),
        "hmm_length" => Value::count(alignment.hmm_length),
        "hmm_coverage" => Value::real(alignment.hmm_coverage()),
        "hmm_sequence" => Value::text(&alignment.hmm_sequence),
        "target_name" => Value::text(sequence.name),
        "target_from" => Value::count(alignment.target_from),
        "target_to" => Value::count(alignment.target_to),
        "target_length" => Value::count(alignment.target_length),
        "target_coverage" => Value::real(alignment.target_coverage()),
        "target_sequence" => Value::text(&alignment.target_sequence),
        "identity_sequence" => Value::text(&alignment.identity_sequence),
        "identity" => Value::real(alignment.identity()),
        "posteriors" => Value::text(&alignment.posteriors),
        _ => return None,
    })
}

pub(super) fn set_of_domain(domain: &mut Domain, field: &str, value: Value) -> Result<bool> {
    match field {
        "reported" => domain.reported = value.into_flag()?,
        "included" => domain.included = value.into_flag()?,
        _ => return Ok(false),
    }
    Ok(true)
}

//! The fields of a query's hits: how many there are, and how they were searched for.

use easel_plan7::{Mode, Threshold, TopHits};
use easel_tophits::Order;

use crate::options::word_for;
use crate::settings::{CUTOFFS, STRANDS};
use crate::value::Value;

pub(super) fn get(hits: &TopHits, field: &str) -> Option<Value> {
    let settings = &hits.settings;
    let long = settings.long_targets.as_ref();
    Some(match field {
        "count" => Value::count(hits.len()),
        "query" => Value::text(&hits.query.name),
        "query_accession" => Value::unless_empty(&hits.query.accession),
        "query_length" => Value::count(hits.query.length),
        "mode" => Value::text(word_for(
            hits.mode,
            &[("search", Mode::Search), ("scan", Mode::Scan)],
        )),
        "sorted_by_key" => Value::Flag(hits.is_sorted(Order::Key)),
        "sorted_by_position" => Value::Flag(hits.is_sorted(Order::Position)),
        "Z" => Value::real(hits.z()),
        "domZ" => Value::real(hits.domain_z()),
        "E" => evalue(settings.report),
        "T" => score(settings.report),
        "domE" => evalue(settings.report_domain),
        "domT" => score(settings.report_domain),
        "incE" => evalue(settings.include),
        "incT" => score(settings.include),
        "incdomE" => evalue(settings.include_domain),
        "incdomT" => score(settings.include_domain),
        "bit_cutoffs" => Value::optional(settings.cutoffs, |kind| {
            Value::text(word_for(kind, &CUTOFFS))
        }),
        "long_targets" => Value::Flag(long.is_some()),
        "block_length" => Value::optional(long, |long| Value::count(long.block_length)),
        "strand" => {
            let strand = long.and_then(|long| long.strand);
            Value::optional(strand, |strand| Value::text(word_for(strand, &STRANDS)))
        }
        "searched_profiles" => Value::count(hits.counts.profiles),
        "searched_nodes" => Value::count(hits.counts.nodes),
        "searched_sequences" => Value::count(hits.counts.sequences),
        "searched_residues" => Value::count(hits.counts.residues),
        _ => return None,
    })
}

fn evalue(threshold: Threshold) -> Value {
    match threshold {
        Threshold::Evalue(most) => Value::Real(most),
        Threshold::Score(_) => Value::None,
    }
}

fn score(threshold: Threshold) -> Value {
    match threshold {
        Threshold::Evalue(_) => Value::None,
        Threshold::Score(least) => Value::Real(least),
    }
}

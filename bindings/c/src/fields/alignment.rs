//! The fields of multiple alignments.

use easel_plan7::Msa;

use super::sequence::name_of;
use crate::error::{Error, Result};
use crate::value::Value;

pub(super) fn get(msa: &Msa, field: &str) -> Option<Value> {
    Some(match field {
        "name" => Value::optional(msa.name.as_ref(), Value::text),
        "accession" => Value::optional(msa.accession.as_ref(), Value::text),
        "description" => Value::optional(msa.description.as_ref(), Value::text),
        "author" => Value::optional(msa.author.as_ref(), Value::text),
        "alphabet" => Value::optional(msa.alphabet.as_ref(), name_of),
        "count" => Value::count(msa.rows.len()),
        "width" => Value::count(msa.width()),
        "checksum" => Value::count(msa.checksum()),
        "names" => {
            let names: Vec<&[u8]> = msa.rows.iter().map(|row| &row.name[..]).collect();
            Value::text(names.join(&b'\n'))
        }
        "weighted" => Value::Flag(msa.weighted),
        "weights" => Value::Reals(msa.rows.iter().map(|row| row.weight).collect()),
        "reference" => Value::optional(msa.rf.as_ref(), Value::text),
        "mask" => Value::optional(msa.mm.as_ref(), Value::text),
        "structure" => Value::optional(msa.ss_cons.as_ref(), Value::text),
        "accessibility" => Value::optional(msa.sa_cons.as_ref(), Value::text),
        "posteriors" => Value::optional(msa.pp_cons.as_ref(), Value::text),
        _ => return None,
    })
}

pub(super) fn set(msa: &mut Msa, field: &str, value: Value) -> Result<bool> {
    let width = msa.width();
    match field {
        "name" => msa.name = value.into_optional_line()?,
        "accession" => msa.accession = value.into_optional_line()?,
        "description" => msa.description = value.into_optional_line()?,
        "author" => msa.author = value.into_optional_line()?,
        "names" => set_names(msa, value)?,
        "weights" => set_weights(msa, value)?,
        "reference" => msa.rf = value.into_track(width)?,
        "mask" => msa.mm = value.into_track(width)?,
        "structure" => msa.ss_cons = value.into_track(width)?,
        "accessibility" => msa.sa_cons = value.into_track(width)?,
        "posteriors" => msa.pp_cons = value.into_track(width)?,
        _ => return Ok(false),
    }
    Ok(true)
}

fn set_names(msa: &mut Msa, value: Value) -> Result<()> {
    let Value::Text(lines) = value else {
        return Err(Error::wrong_type("this field takes text"));
    };
    let names = lines.split('\n').map(|name| Value::text(name).into_line());
    let names = names.collect::<Result<Vec<_>>>()?;
    if names.len() != msa.rows.len() {
        return Err(Error::data("this field takes a line for each row"));
    }
    for (row, name) in msa.rows.iter_mut().zip(names) {
        row.name = name;
    }
    Ok(())
}

fn set_weights(msa: &mut Msa, value: Value) -> Result<()> {
    let weights = value.into_reals(msa.rows.len())?;
    if weights.iter().flatten().any(|&weight| weight < 0.0) {
        return Err(Error::data("a weight cannot be negative"));
    }
    msa.weighted = weights.is_some();
    for (index, row) in msa.rows.iter_mut().enumerate() {
        row.weight = weights.as_ref().map_or(1.0, |weights| weights[index]);
    }
    Ok(())
}

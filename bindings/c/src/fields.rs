//! Fields by name, and items by index.
//!
//! Each kind of object has a `get`, which gives `None` for a name that it lacks. Most have a `set`,
//! which likewise gives `false`.

mod alignment;
mod hit;
mod hits;
mod profile;
mod sequence;

use std::sync::Arc;

use crate::boundary::{Answer, CText, Status, answer, guard, lock};
use crate::data::sequence_of;
use crate::error::{Error, ErrorKind, Result};
use crate::object::{Handle, NewHandle, Object, required};
use crate::value::{CValue, Value};

/// Gives the value of a field.
#[unsafe(no_mangle)]
pub extern "C" fn easel_get(
    object: Option<&Handle>,
    field: CText,
    value: Answer<CValue>,
) -> Status {
    answer(value, || {
        let object = Object::of(object)?;
        let field = field.text()?;
        match get(&object, field) {
            Some(value) => Ok(value.into()),
            None => Err(Error::unknown(&format!("{} field", object.kind()), field)),
        }
    })
}

fn get(object: &Object, field: &str) -> Option<Value> {
    match object {
        _ if field == "kind" => Some(Value::text(object.kind())),
        Object::Alphabet(alphabet) => sequence::get_of_alphabet(alphabet, field),
        Object::Sequence(sq) => sequence::get(sq, field),
        Object::Alignment(msa) => alignment::get(msa, field),
        Object::Profile(hmm) => profile::get(hmm, field),
        Object::Prepared(model) => profile::get_of_prepared(model, field),
        Object::Reader(reader) => lock(reader).get(field),
        Object::Iteration(iteration) => lock(iteration).get(field),
        Object::Hits(results) => hits::get(&lock(results).hits, field),
        Object::Hit(results, number) => {
            let results = lock(results);
            match field {
                "number" => Some(Value::count(*number)),
                "place" => Some(Value::count(results.place_of(*number))),
                _ => hit::get(&results.hits, results.hit(*number), field),
            }
        }
        Object::Domain(results, number, place) => {
            let results = lock(results);
            let hit = results.hit(*number);
            hit::get_of_domain(&results.hits, hit, &hit.domains[*place], field)
        }
        Object::Builder(_) | Object::Job(_) | Object::Connection(_) => None,
    }
}

/// Changes the value of a field.
#[unsafe(no_mangle)]
pub extern "C" fn easel_set(
    object: Option<&Handle>,
    field: CText,
    value: Option<&CValue>,
) -> Status {
    guard(|| {
        let value = value
            .ok_or_else(|| Error::wrong_type("the value is NULL"))?
            .to_value()?;
        let field = field.text()?;
        let mut object = lock(&required(object)?.0);
        if set(&mut object, field, value)? {
            return Ok(());
        }
        Err(Error::unknown(
            &format!("writable {} field", object.kind()),
            field,
        ))
    })
}

fn set(object: &mut Object, field: &str, value: Value) -> Result<bool> {
    match object {
        Object::Sequence(sq) => sequence::set(Arc::make_mut(sq), field, value),
        Object::Alignment(msa) => alignment::set(Arc::make_mut(msa), field, value),
        Object::Profile(hmm) => profile::set(Arc::make_mut(hmm), field, value),
        Object::Hit(results, number) => hit::set(lock(results).hit_mut(*number), field, value),
        Object::Domain(results, number, place) => {
            let mut results = lock(results);
            hit::set_of_domain(&mut results.hit_mut(*number).domains[*place], field, value)
        }
        _ => Ok(false),
    }
}

/// Gives a hit of some hits, a domain of a hit, or a row of an alignment.
#[unsafe(no_mangle)]
pub extern "C" fn easel_item(
    object: Option<&Handle>,
    index: usize,
    item: Answer<NewHandle>,
) -> Status {
    answer(item, || {
        let found = match Object::of(object)? {
            Object::Hits(results) => {
                let number = lock(&results).number_at(index);
                number.map(|number| Object::Hit(results, number))
            }
            Object::Hit(results, number) => {
                let domains = lock(&results).hit(number).domains.len();
                (index < domains).then_some(Object::Domain(results, number, index))
            }
            Object::Alignment(msa) => {
                let row = msa.rows.get(index);
                row.map(|row| sequence_of(row, msa.alphabet.as_ref()).into())
            }
            other => return Err(other.is_not("hits, a hit or an alignment")),
        };
        match found {
            Some(item) => Ok(item.into_handle()),
            None => Err(Error::new(
                ErrorKind::Range,
                format!("there is no item {index}"),
            )),
        }
    })
}

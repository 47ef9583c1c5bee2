//! The hits of one query, and what is done with all of them at once.

use easel_plan7::{Layout, Mode, Query, Settings, TopHits, query_member};
use easel_tophits::{Counts, Hit, KeyHash, Order};

use crate::boundary::{Answer, CText, Status, answer, array, guard, lock};
use crate::error::{Error, Result};
use crate::object::{Handle, NewHandle, Object, shared};
use crate::options::{Options, choose};

/// Sorting moves hits, but a handle must go on meaning the same one. So each hit has a lasting
/// number, which is the place that it had at first.
pub(crate) struct Results {
    /// Only [`Self::sort`] may change their order, and nothing their number.
    pub(crate) hits: TopHits,
    /// The number of the hit at each place.
    numbers: Vec<usize>,
    /// The place of the hit with each number.
    places: Vec<usize>,
}

impl From<TopHits> for Object {
    fn from(hits: TopHits) -> Self {
        let places: Vec<usize> = (0..hits.len()).collect();
        let numbers = places.clone();
        Self::Hits(shared(Results {
            hits,
            numbers,
            places,
        }))
    }
}

impl Results {
    pub(crate) fn number_at(&self, place: usize) -> Option<usize> {
        self.numbers.get(place).copied()
    }

    pub(crate) fn place_of(&self, number: usize) -> usize {
        self.places[number]
    }

    pub(crate) fn hit(&self, number: usize) -> &Hit {
        &self.hits[self.places[number]]
    }

    pub(crate) fn hit_mut(&mut self, number: usize) -> &mut Hit {
        &mut self.hits[self.places[number]]
    }

    fn sort(&mut self, order: Order) {
        let old_places = self.hits.places_in(order);
        self.hits.sort(order);
        self.numbers = old_places.iter().map(|&old| self.numbers[old]).collect();
        for (place, &number) in self.numbers.iter().enumerate() {
            self.places[number] = place;
        }
    }
}

/// The hits of a query that has met nothing yet, not even settings. Others can be merged into them.
pub(crate) fn unsearched(query: &Object) -> Result<TopHits> {
    let query = match query {
        Object::Sequence(sq) => Query::sequence(sq.name.clone(), sq.len()),
        Object::Alignment(msa) => Query::profile(msa.name.clone().unwrap_or_default(), msa.width()),
        profile => Query::from(profile.hmm()?),
    };
    let mut hits = TopHits::new(query, Mode::Search, Settings::default());
    hits.counts = Counts::default();
    Ok(hits)
}

fn is_unsearched(hits: &TopHits) -> bool {
    hits.is_empty() && hits.counts == Counts::default()
}

/// Sorts hits by `key` or by `position`.
#[unsafe(no_mangle)]
pub extern "C" fn easel_sort(hits: Option<&Handle>, order: CText) -> Status {
    guard(|| {
        let orders = [("key", Order::Key), ("position", Order::Position)];
        let order = choose("the order", order.text()?, &orders)?;
        let results = Object::of(hits)?.into_results()?;
        lock(&results).sort(order);
        Ok(())
    })
}

/// Gives the hits that one search of all the parts' targets would have given.
///
/// # Safety
/// `parts` points to `count` handles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn easel_merge(
    parts: *const Option<&Handle>,
    count: usize,
    hits: Answer<NewHandle>,
) -> Status {
    answer(hits, || {
        let mut copies = Vec::new();
        // SAFETY: the C interface. The caller vouches for the array.
        for part in unsafe { Object::all_of(parts, count) }? {
            let results = part.into_results()?;
            copies.push(lock(&results).hits.clone());
        }
        Ok(Object::from(merge(copies)?).into_handle())
    })
}

fn merge(mut parts: Vec<TopHits>) -> Result<TopHits> {
    let Some(first) = parts.first() else {
        return Err(Error::data("there are no hits to merge"));
    };
    if parts.iter().any(|part| part.query.name != first.query.name) {
        return Err(Error::data("hits of different queries cannot be merged"));
    }
    let lead = parts.iter().position(|part| !is_unsearched(part));
    let mut merged = parts.remove(lead.unwrap_or(0));
    parts.retain(|part| !is_unsearched(part));
    merged.merge(parts)?;
    Ok(merged)
}

/// Aligns the included domains, below the sequences `first`.
///
/// # Safety
/// `first` points to `count` handles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn easel_align_hits(
    hits: Option<&Handle>,
    first: *const Option<&Handle>,
    count: usize,
    options: CText,
    alignment: Answer<NewHandle>,
) -> Status {
    answer(alignment, || {
        let results = Object::of(hits)?.into_results()?;
        // SAFETY: the C interface. The caller vouches for the array.
        let first = unsafe { Object::all_of(first, count) }?;
        let hits = &lock(&results).hits;
        let mut options = Options::parse(options)?;
        let mut layout = Layout::new(&options.alphabet()?, hits.query.length);
        set_layout(&mut layout, &mut options)?;
        options.finish()?;

        let mut members = Vec::new();
        for object in first {
            let sq = object.into_sequence()?;
            sq.check_digital(&layout.alphabet)?;
            members.push(query_member(&sq));
        }
        match hits.to_msa(&layout, members)? {
            Some(msa) => Ok(Object::from(msa).into_handle()),
            None => Err(Error::data(
                "no domain is included, so there is nothing to align",
            )),
        }
    })
}

pub(crate) fn set_layout(layout: &mut Layout, options: &mut Options) -> Result<()> {
    options.set("trim", &mut layout.trim)?;
    options.set("digitize", &mut layout.digital)?;
    options.set("all_consensus_cols", &mut layout.all_columns)
}

/// Marks hits as new or dropped since a round that included these names, and counts the new.
///
/// # Safety
/// `names` points to `count` strings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn easel_compare_ranking(
    hits: Option<&Handle>,
    names: *const CText,
    count: usize,
    new_hits: Answer<usize>,
) -> Status {
    answer(new_hits, || {
        let results = Object::of(hits)?.into_results()?;
        let mut ranking = KeyHash::default();
        // SAFETY: the C interface. The caller vouches for the array.
        for name in unsafe { array(names, count) }? {
            // A name that is given twice counts once.
            _ = ranking.insert(name.bytes()?);
        }
        Ok(lock(&results).hits.compare_ranking(&mut ranking))
    })
}

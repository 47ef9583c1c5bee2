//! The body of `hmmscan` and `nhmmscan`.

use easel_core::Result;
use easel_getopts::Options;
use easel_tophits::{Mode, Settings};

use crate::search_comments::Origin;
use crate::search_output::Results;
use crate::{search_inputs as inputs, search_options};

/// Scans the profiles of the first argument with the sequences of the second.
pub fn run(options: &Options, defaults: Settings) -> Result<()> {
    let mut engine = search_options::engine(options, defaults)?;
    let mut profiles = inputs::profiles(options, &engine.settings)?;
    let queries = inputs::query_sequences(options, options.argument(1), profiles.alphabet())?;
    let mut results = Results::create(options, Origin::of(options, Mode::Scan), profiles.alphabet())?;
    results.attend(&mut engine);
    engine.scan(queries, &mut profiles, |hits| results.add(hits))?;
    results.finish()
}

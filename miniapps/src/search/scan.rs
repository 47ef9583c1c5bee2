//! The body of `hmmscan` and `nhmmscan`.

use easel_core::Result;
use easel_getopts::Options;
use easel_plan7::Engine;
use easel_tophits::Mode;

use super::comments::Origin;
use super::inputs;
use super::results::Results;

/// Scans the profiles of the first argument with the sequences of the second.
pub fn run(options: &Options, mut engine: Engine) -> Result<()> {
    let mut profiles = inputs::unprepared_profiles(options)?;
    // Checking every profile's cut-offs would take half as long as scanning with one protein. A scan
    // meets all the profiles that need them before its first result, so it fails soon enough.
    let is_unchecked = profiles.is_pressed() && engine.settings.long_targets.is_none();
    if !is_unchecked {
        profiles = inputs::prepared(options, &engine.settings, profiles)?;
    }
    let queries = inputs::query_sequences(options, options.argument(1), profiles.alphabet())?;
    let mut results = Results::create(
        options,
        Origin::of(options, Mode::Scan),
        profiles.alphabet(),
    )?;
    results.attend(&mut engine);
    let queries = results.sharding.sequences(queries);
    let mut profiles = results.sharding.share(profiles);
    let outcome = engine.scan(queries, &mut *profiles, |hits| results.add(hits));
    if is_unchecked && outcome.is_err() {
        // If cut-offs are lacking, the check says so, and names the file.
        inputs::profiles(options, &engine.settings)?;
    }
    outcome?;
    results.finish()
}

//! Searches proteins with a protein, again and again with what is found.

use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use easel_alphabet::Alphabet;
use easel_builder::{Architecture, Builder};
use easel_core::{Output, Result};
use easel_getopts::{Group, Opt, Options, Program};
use easel_miniapps::build_options::{
    self, CALIBRATION, EFFECTIVE_NUMBER, FRAGTHRESH, PRIOR, SINGLE_SEQUENCE, WEIGHTING,
};
use easel_miniapps::hmmer;
use easel_miniapps::search::comments::Origin;
use easel_miniapps::search::files::author;
use easel_miniapps::search::options::*;
use easel_miniapps::search::results::Results;
use easel_miniapps::search::selection::Selection;
use easel_miniapps::search::{inputs, long_runs, ranks};
use easel_plan7::{Engine, Round};
use easel_tophits::{Mode, Settings};

const ROUNDS: Group = Group::new(
    "Rounds",
    &[
        Opt::integer("-N", "stop after <n> rounds at the latest")
            .default("5")
            .range("n>0"),
        Opt::output_file("--chkhmm", "write each round's profile to <f>-<round>.hmm"),
        Opt::output_file(
            "--chkali",
            "write each round's alignment to <f>-<round>.sto",
        ),
        FRAGTHRESH,
    ],
);

const PROGRAM: Program = hmmer::program("jackhmmer", "search proteins with a protein, again and again with what is found")
    .description(
        "Searches <seqdb> with each protein of <seqfile>, builds a profile of the included hits, and searches with \
         that, until a round adds nothing. The tables and the alignment are those of the last round.",
    )
    .usage(&["<seqfile> <seqdb>"])
    .arguments(2..=2)
    .groups(&[
        ROUNDS, OUTPUT, DOMAIN_TABLE, LAYOUT, ALIGNMENT, SINGLE_SEQUENCE, THRESHOLDS, DOMAIN_THRESHOLDS, SELECTION, FILTERS,
        WEIGHTING, EFFECTIVE_NUMBER, PRIOR, CALIBRATION, long_runs::OPTIONS, ranks::OPTIONS, OTHERS, QUERY_FORMAT, TARGET_FORMAT,
    ]);

pub(crate) fn main() -> ExitCode {
    PROGRAM.run(|options| ranks::run(options, Mode::Search, Settings::for_iteration(), run))
}

fn run(options: &Options, mut engine: Engine) -> Result<()> {
    if options.is_on("--wgiven") {
        return Err(PROGRAM
            .usage_error("--wgiven needs weights, and the alignments of an iteration have none"));
    }
    let amino = Alphabet::amino();
    let mut building = build_options::settings(options, &amino)?;
    building.architecture = Architecture::Hand;
    let builder = Builder::new(&amino, building)?;
    let mut targets = inputs::target_sequences(options)?;
    let queries =
        inputs::query_sequences(options, options.argument(0), &amino)?.filter(inputs::has_residues);
    let mut results = Results::create(options, Origin::of(options, Mode::Search), &amino)?;
    results.attend(&mut engine);
    engine.settings.alignments = true;
    let selection = Selection::new(options)?;
    let layout = results.layout.clone();
    let most_rounds = options.get("-N")?;
    let most_rows = options.optional("--seq_limit")?.unwrap_or(usize::MAX);
    let mut profiles = Checkpoints::new(options.path("--chkhmm"), "hmm");
    let mut alignments = Checkpoints::new(options.path("--chkali"), "sto");

    for query in queries {
        let iteration = engine
            .iterate(&builder, query?, &mut targets)
            .select_hits(|hits| selection.apply(hits));
        let query = iteration.query().clone();
        layout.write_query(results.report(), &query)?;
        writeln!(results.report())?;
        let mut last = None;
        for round in iteration.take(most_rounds) {
            let mut round = round?;
            round.msa.author = Some(author(PROGRAM.name));
            if round.number == 1 {
                // HMMER's profile of a single sequence has nothing of it but its name.
                round.hmm.accession.clear();
                round.hmm.description.clear();
            }
            write_round(&mut results, &round, last.as_ref(), most_rounds)?;
            if let Some(out) = profiles.file(round.number)? {
                easel_hmmfile::write(out, &round.hmm, Default::default())?;
            }
            if let Some(out) = alignments.file(round.number)? {
                easel_msafile::write(out, &round.msa, easel_msafile::Format::Pfam)?;
            }
            last = Some(round);
        }
        if let Some(mut round) = last {
            round.hits.query = query;
            round.msa.rows.truncate(most_rows);
            results.end_query(&round.hits, Some(round.msa))?;
        }
    }
    profiles.finish()?;
    alignments.finish()?;
    results.finish()
}

fn write_round(
    results: &mut Results,
    round: &Round,
    before: Option<&Round>,
    most: usize,
) -> Result<()> {
    let layout = results.layout.clone();
    let out = results.report();
    let rows = before.map_or(1, |before| before.msa.rows.len());
    if let Some(before) = before {
        let hits = rows - 1;
        let targets = before.hits.included().count();
        writeln!(out, "@@\n@@ Round:                  {}", round.number)?;
        writeln!(
            out,
            "@@ Included in MSA:        {rows} subsequences (query + {hits} subseqs from {targets} targets)"
        )?;
        writeln!(
            out,
            "@@ Model size:             {} positions\n@@\n",
            round.hmm.nodes()
        )?;
    }
    layout.write_body(out, &round.hits)?;
    writeln!(out, "\n@@ New targets included:   {}", round.new_hits)?;
    writeln!(
        out,
        "@@ New alignment includes: {} subseqs (was {rows}), including original query",
        round.msa.rows.len()
    )?;
    if round.converged {
        writeln!(out, "@@\n@@ CONVERGED (in {} rounds). \n@@\n", round.number)?;
    } else if round.number < most {
        writeln!(out, "@@ Continuing to next round.\n")?;
    }
    Ok(out.flush()?)
}

/// A file for each round, named `STEM-ROUND.EXTENSION`. Each has that round of all the queries.
struct Checkpoints<'a> {
    stem: Option<&'a Path>,
    extension: &'static str,
    files: Vec<Output>,
}

impl<'a> Checkpoints<'a> {
    fn new(stem: Option<&'a Path>, extension: &'static str) -> Self {
        Self {
            stem,
            extension,
            files: Vec::new(),
        }
    }

    /// The file of `round`, if these files were asked for. The first query to get so far creates it.
    fn file(&mut self, round: usize) -> Result<Option<&mut Output>> {
        let Some(stem) = self.stem else {
            return Ok(None);
        };
        if self.files.len() < round {
            let mut path = stem.as_os_str().to_owned();
            path.push(format!("-{round}.{}", self.extension));
            self.files.push(Output::create_whole(path)?);
        }
        Ok(self.files.get_mut(round - 1))
    }

    fn finish(self) -> Result<()> {
        for file in self.files {
            file.finish()?;
        }
        Ok(())
    }
}

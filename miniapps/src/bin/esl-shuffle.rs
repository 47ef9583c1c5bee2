//! `esl-shuffle`: shuffled sequences and alignments, and random sequences.

use std::process::ExitCode;

use easel_alphabet::{Alphabet, Kind};
use easel_core::{Output, Result, Text};
use easel_getopts::{Group, Opt, Options, Program};
use easel_miniapps::alignment_files::{self as files, AMINO, DNA, INFORMAT, OUTPUT, RNA};
use easel_miniapps::{easel, sampling::SEED, sequence_files};
use easel_random::Random;
use easel_randomseq as randomseq;
use easel_sq::Sq;
use easel_sqio::write_fasta;

const fn method(option: Opt) -> Opt {
    option.toggle("method").requires(&["-S"])
}

const GENERAL: &[Opt] = &[
    Opt::flag("-S", "shuffle each sequence")
        .default_on()
        .toggle("mode"),
    Opt::flag("-A", "shuffle the columns of each alignment")
        .toggle("mode")
        .incompatible(&["-L"]),
    Opt::flag("-G", "make sequences of independent residues")
        .toggle("mode")
        .incompatible(&["--informat"]),
    Opt::integer("-N", "make <n> samples of each")
        .default("1")
        .range("n>0"),
    Opt::integer(
        "-L",
        "make sequences <n> long, from a random part of each that is long enough",
    )
    .default("0")
    .range("n>=0"),
    SEED,
    OUTPUT,
    INFORMAT,
    sequence_files::SKIP_BAD_RECORDS.requires(&["-S"]),
];
const SEQUENCES: &[Opt] = &[
    method(Opt::flag("-m", "keep the count of each residue").default_on()),
    method(Opt::flag("-d", "keep the count of each pair of neighbours")),
    method(Opt::integer("-k", "move words of <n> residues").range("n>0")),
    method(Opt::integer("-w", "shuffle within windows of <n> residues").range("n>0")),
    method(Opt::flag(
        "-0",
        "draw each residue from the sequence's composition",
    )),
    method(Opt::flag(
        "-1",
        "draw from the sequence's first-order Markov chain",
    )),
    method(Opt::flag("-r", "reverse, without complementing")),
];
const ALIGNMENTS: &[Opt] = &[
    Opt::flag("-b", "draw columns with replacement, for a bootstrap")
        .requires(&["-A"])
        .incompatible(&["-v"]),
    Opt::flag("-v", "shuffle the residues within each column").requires(&["-A"]),
];
const ALPHABETS: &[Opt] = &[
    RNA.default_on().requires(&["-G"]),
    DNA.requires(&["-G"]),
    AMINO.requires(&["-G"]),
];
const PROGRAM: Program = easel::program(
    "esl-shuffle",
    "shuffle sequences or alignments, or make random sequences",
)
.usage(&["<seqfile>", "-A <msafile>", "-G -L <n>"])
.arguments(0..=1)
.groups(&[
    Group::new("Options", GENERAL),
    Group::new("With -S", SEQUENCES),
    Group::new("With -A", ALIGNMENTS),
    Group::new("With -G", ALPHABETS),
]);

type Method = Box<dyn Fn(&mut [u8], &mut Random)>;

fn main() -> ExitCode {
    PROGRAM.run(run)
}

fn run(options: &Options) -> Result<()> {
    if options.is_on("-G") != options.arguments().is_empty() {
        return Err(PROGRAM.usage_error("give one file, or -G and no file"));
    }
    let random = Random::new(options.get("--seed")?);
    let mut job = Job {
        options,
        random,
        samples: options.get("-N")?,
        out: files::output(options)?,
    };
    match (options.is_on("-G"), options.is_on("-A")) {
        (true, _) => job.generate()?,
        (_, true) => job.shuffle_alignments()?,
        _ => job.shuffle_sequences()?,
    }
    job.out.finish()
}

struct Job<'a> {
    options: &'a Options,
    random: Random,
    samples: u64,
    out: Output,
}

impl Job<'_> {
    /// `stem`, and the sample's number if there are several.
    fn name(&self, stem: &[u8], separator: &str, sample: u64) -> Text {
        let number = if self.samples > 1 {
            format!("{separator}{sample}")
        } else {
            String::new()
        };
        [stem, number.as_bytes()].concat().into()
    }

    fn generate(&mut self) -> Result<()> {
        let length: usize = self.options.get("-L")?;
        if length == 0 {
            return Err(PROGRAM.usage_error("-G needs a length: give -L"));
        }
        let alphabet = files::alphabet(self.options).unwrap_or_else(Alphabet::rna);
        let frequencies: &[f64] = if alphabet.kind() == Kind::Amino {
            &randomseq::SWISS_PROT_34
        } else {
            &[0.25; 4]
        };
        let mut sq = Sq::default();
        sq.residues
            .try_reserve(length)
            .map_err(|_| format!("there is not enough memory for -L {length}"))?;
        sq.residues.resize(length, 0);
        for sample in 0..self.samples {
            randomseq::iid(&mut sq.residues, frequencies, &mut self.random);
            alphabet.textize(&mut sq.residues);
            sq.name = self.name(b"random", "", sample);
            write_fasta(&mut self.out, sq.view())?;
        }
        Ok(())
    }

    fn shuffle_sequences(&mut self) -> Result<()> {
        let method = chosen_method(self.options)?;
        let length = self.options.get::<usize>("-L")?;
        let mut reader = sequence_files::open(self.options, self.options.argument(0))?;
        let mut sq = Sq::default();
        let mut shuffled = Sq::default();
        while reader.read(&mut sq)? {
            let Some(slack) = sq.len().checked_sub(length) else {
                continue;
            };
            sq.name.extend(b"-shuffled");
            for sample in 0..self.samples {
                let part = if length > 0 {
                    &sq.residues[self.random.roll(slack + 1)..][..length]
                } else {
                    &sq.residues
                };
                part.clone_into(&mut shuffled.residues);
                method(&mut shuffled.residues, &mut self.random);
                shuffled.name = self.name(&sq.name, "-", sample);
                write_fasta(&mut self.out, shuffled.view())?;
            }
        }
        Ok(())
    }

    fn shuffle_alignments(&mut self) -> Result<()> {
        let (method, word): (fn(&mut _, &mut _), _) =
            match (self.options.is_on("-b"), self.options.is_on("-v")) {
                (true, _) => (easel_msashuffle::bootstrap, "sample"),
                (_, true) => (easel_msashuffle::shuffle_within_columns, "shuffle"),
                _ => (easel_msashuffle::shuffle_columns, "shuffle"),
            };
        // `--rna` is on by default, but it speaks of `-G` alone.
        let mut reader = files::open_letters(self.options, self.options.argument(0))?;
        let alphabet = reader.guess_alphabet()?;
        reader.set_alphabet(&alphabet);
        let format = reader.format();
        files::for_each(&mut reader, |msa, _| {
            let stem = msa.name.as_ref().map_or(word.into(), |name| {
                [name, &b"-"[..], word.as_bytes()].concat()
            });
            for sample in 0..self.samples {
                // Each sample begins from the original, which the last has no need to keep.
                let is_last = sample + 1 == self.samples;
                let shuffled = if is_last { &mut *msa } else { &mut msa.clone() };
                method(shuffled, &mut self.random);
                shuffled.name = Some(self.name(&stem, "-", sample));
                easel_msafile::write(&mut self.out, shuffled, format)?;
            }
            Ok(())
        })
    }
}

fn chosen_method(options: &Options) -> Result<Method> {
    /// The methods that count residues take `a` and `A` for one.
    fn in_capitals(method: fn(&mut [u8], &mut Random)) -> Method {
        Box::new(move |letters, random| {
            letters.make_ascii_uppercase();
            method(letters, random);
        })
    }
    Ok(match (options.optional("-k")?, options.optional("-w")?) {
        (Some(k), _) => {
            Box::new(move |letters, random| randomseq::shuffle_kmers(letters, k, random))
        }
        (_, Some(width)) => {
            Box::new(move |letters, random| randomseq::shuffle_windows(letters, width, random))
        }
        _ if options.is_on("-d") => in_capitals(randomseq::shuffle_doublets),
        _ if options.is_on("-0") => in_capitals(randomseq::markov0),
        _ if options.is_on("-1") => in_capitals(randomseq::markov1),
        _ if options.is_on("-r") => Box::new(|letters, _| letters.reverse()),
        _ => Box::new(randomseq::shuffle),
    })
}

//! New objects from old ones. Each operation works on a copy, so one that fails has changed nothing.

use easel_hmm::MOST_NODES;
use easel_msaweight::{ConsensusRules, Preference};
use easel_plan7::{Alphabet, GeneticCode, Hmm, Msa, Sq};

use crate::boundary::{Answer, CText, Status, answer, lock};
use crate::error::{Error, ErrorKind, Result};
use crate::object::{Handle, NewHandle, Object};
use crate::options::Options;
use crate::results::unsearched;
use crate::settings::preparation;

/// Makes a new object from another, by the named operation.
#[unsafe(no_mangle)]
pub extern "C" fn easel_derive(
    object: Option<&Handle>,
    operation: CText,
    options: CText,
    derived: Answer<NewHandle>,
) -> Status {
    answer(derived, || {
        let mut options = Options::parse(options)?;
        let derived = derive(Object::of(object)?, operation.text()?, &mut options)?;
        options.finish()?;
        Ok(derived.into_handle())
    })
}

fn derive(object: Object, operation: &str, options: &mut Options) -> Result<Object> {
    Ok(match (&object, operation) {
        (Object::Hits(results), "copy") => lock(results).hits.clone().into(),
        // These share their data until one of the two is changed.
        (
            Object::Sequence(_) | Object::Alignment(_) | Object::Profile(_) | Object::Prepared(_),
            "copy",
        ) => object,
        (_, "no_hits") => unsearched(&object)?.into(),
        (Object::Alphabet(alphabet), "profile") => blank_profile(alphabet, options)?.into(),
        (Object::Sequence(sq), _) => from_sequence(Sq::clone(sq), operation, options)?.into(),
        (Object::Alignment(msa), _) => from_alignment(Msa::clone(msa), operation, options)?.into(),
        (Object::Profile(_) | Object::Prepared(_), _) => {
            from_profile(object.hmm()?.clone(), operation, options)?
        }
        _ => return Err(no_such(operation)),
    })
}

fn no_such(operation: &str) -> Error {
    Error::data(format!(
        "there is no operation '{operation}' for this kind of object"
    ))
}

fn blank_profile(alphabet: &Alphabet, options: &mut Options) -> Result<Hmm> {
    match options.take("nodes")? {
        Some(nodes @ 1..=MOST_NODES) => Ok(Hmm::new(alphabet, nodes)),
        _ => Err(Error::data(format!(
            "a profile has from 1 to {MOST_NODES} nodes"
        ))),
    }
}

fn from_sequence(mut sq: Sq, operation: &str, options: &mut Options) -> Result<Sq> {
    match operation {
        "digitize" => sq.digitize(&options.alphabet()?)?,
        "textize" => sq.textize()?,
        "reverse_complement" => sq.reverse_complement(None)?,
        "ungap" => ungap(&mut sq),
        "translate" => translate(&mut sq, options.take("table")?.unwrap_or(1))?,
        _ => return Err(no_such(operation)),
    }
    Ok(sq)
}

fn ungap(sq: &mut Sq) {
    // An alignment knows what a gap is, among letters and among codes.
    let mut judge = Msa::default();
    judge.alphabet = sq.alphabet().cloned();
    let is_kept: Vec<bool> = sq
        .residues
        .iter()
        .map(|&byte| !judge.is_blank(byte))
        .collect();
    let tracks = sq.tracks.iter_mut().map(|track| &mut track.symbols);
    for symbols in tracks.chain([&mut sq.residues, &mut sq.quality]) {
        let mut is_kept = is_kept.iter();
        symbols.retain(|_| is_kept.next() == Some(&true));
    }
}

fn translate(sq: &mut Sq, table: u32) -> Result<()> {
    let code = GeneticCode::ncbi(table)
        .ok_or_else(|| Error::unknown("genetic code", &table.to_string()))?;
    if !sq
        .alphabet()
        .is_some_and(|alphabet| alphabet.kind().is_nucleic())
    {
        return Err(Error::data(
            "only the codes of DNA or RNA can be translated",
        ));
    }
    if !sq.len().is_multiple_of(3) {
        return Err(Error::data(format!(
            "{} bases are not a whole number of codons",
            sq.len()
        )));
    }
    sq.residues = code.try_translate(&sq.residues)?;
    sq.tracks.clear();
    sq.quality.clear();
    sq.declare_alphabet(Some(&Alphabet::amino()));
    Ok(())
}

fn from_alignment(mut msa: Msa, operation: &str, options: &mut Options) -> Result<Msa> {
    match operation {
        "digitize" => msa.digitize(&options.alphabet()?)?,
        "textize" => msa.textize(),
        "select" => select(&mut msa, options)?,
        "weigh" => weigh(&mut msa, options)?,
        "filter" => msa = filter(&msa, options)?,
        _ => return Err(no_such(operation)),
    }
    Ok(msa)
}

fn select(msa: &mut Msa, options: &mut Options) -> Result<()> {
    // Columns go first: an alignment that is left with no rows no longer knows its width.
    if let Some(columns) = options.list("columns")? {
        msa.try_keep_columns(&mask(&columns, msa.width())?)?;
    }
    if let Some(rows) = options.list("rows")? {
        let is_kept = mask(&rows, msa.rows.len())?;
        *msa = msa.subset(|row| is_kept[row]);
    }
    Ok(())
}

fn mask(indices: &[usize], length: usize) -> Result<Vec<bool>> {
    let mut mask = vec![false; length];
    for &index in indices {
        if index >= length {
            return Err(Error::new(
                ErrorKind::Range,
                format!("index {index} is not below {length}"),
            ));
        }
        mask[index] = true;
    }
    Ok(mask)
}

fn weigh(msa: &mut Msa, options: &mut Options) -> Result<()> {
    let identity = options.take("max_identity")?.unwrap_or(0.62);
    let rules = consensus_rules(options)?;
    match options.word("method").unwrap_or("pb") {
        "pb" => easel_msaweight::try_position_based(msa, &rules)?,
        "gsc" => easel_msaweight::gsc(msa)?,
        "blosum" => easel_msaweight::try_blosum(msa, identity)?,
        other => return Err(Error::unknown("method of weighting", other)),
    }
    Ok(())
}

fn filter(msa: &Msa, options: &mut Options) -> Result<Msa> {
    let identity = options.take("max_identity")?.unwrap_or(0.8);
    let preferences = [
        ("conscover", Preference::Coverage),
        ("origorder", Preference::Order),
        ("random", Preference::Random),
    ];
    let preference = options
        .choice("preference", &preferences)?
        .unwrap_or(Preference::Coverage);
    let rules = consensus_rules(options)?;
    Ok(easel_msaweight::try_identity_filter(
        msa, identity, preference, &rules,
    )?)
}

fn consensus_rules(options: &mut Options) -> Result<ConsensusRules> {
    let mut rules = ConsensusRules::default();
    options.set("ignore_rf", &mut rules.ignore_reference)?;
    options.set("fragment_threshold", &mut rules.fragment_span)?;
    options.set("consensus_fraction", &mut rules.gap_limit)?;
    options.set("sample_threshold", &mut rules.sample_above)?;
    options.set("sample_count", &mut rules.sample_size)?;
    options.set("max_fragments", &mut rules.most_fragments)?;
    options.set("seed", &mut rules.seed)?;
    if options.take("sample")? == Some(false) {
        rules.sample_above = usize::MAX;
    }
    Ok(rules)
}

fn from_profile(mut hmm: Hmm, operation: &str, options: &mut Options) -> Result<Object> {
    match operation {
        "prepare" => return Ok(Object::Prepared(preparation(options)?.model(hmm)?)),
        "unprepare" => {}
        "validate" => hmm.check_sums(options.take("tolerance")?.unwrap_or(1e-4))?,
        "normalize" => hmm.normalize(),
        "set_composition" => hmm.composition = Some(hmm.mean_composition()),
        "set_consensus" => hmm.set_consensus(),
        _ => return Err(no_such(operation)),
    }
    Ok(hmm.into())
}

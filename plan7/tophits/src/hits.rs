//! The ranked list.

use std::cmp::{Ordering, Reverse};
use std::ops::{Deref, DerefMut};

use easel_core::Text;
use easel_keyhash::KeyHash;

use crate::{Counts, Hit, Settings, Strand, Threshold};

/// Which side of a comparison the targets are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    /// One profile against many sequences.
    #[default]
    Search,
    /// One sequence against many profiles.
    Scan,
}

/// An order of hits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// The best first: by E-value, or by score if inclusion goes by score.
    Key,
    /// By target, then strand, then place in the sequence.
    Position,
}

/// What was searched with.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Query {
    /// Its name.
    pub name: Text,
    /// Its accession, or empty.
    pub accession: Text,
    /// Its description, or empty.
    pub description: Text,
    /// Its nodes or residues.
    pub length: usize,
    /// Whether it was given as a sequence, even if a profile was then made of it.
    pub is_sequence: bool,
}

impl Query {
    /// A profile of this many nodes.
    pub fn profile(name: impl Into<Text>, length: usize) -> Self {
        Self {
            name: name.into(),
            length,
            ..Self::default()
        }
    }

    /// A sequence of this many residues.
    pub fn sequence(name: impl Into<Text>, length: usize) -> Self {
        Self {
            is_sequence: true,
            ..Self::profile(name, length)
        }
    }
}

impl From<&easel_hmm::Hmm> for Query {
    fn from(hmm: &easel_hmm::Hmm) -> Self {
        let accession = hmm.accession.clone();
        let description = hmm.description.clone();
        Self {
            accession,
            description,
            ..Self::profile(hmm.name.clone(), hmm.nodes())
        }
    }
}

/// What one side of an alignment is called.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Label<'a> {
    /// Its name.
    pub name: &'a [u8],
    /// Its accession, or empty.
    pub accession: &'a [u8],
}

/// The hits of one query. It derefs to the slice of them, reported or not.
#[doc(alias = "P7_TOPHITS")]
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct TopHits {
    /// What was searched with.
    pub query: Query,
    /// Whether the hits are sequences or profiles.
    pub mode: Mode,
    /// How the search was run.
    pub settings: Settings,
    /// How much was searched.
    pub counts: Counts,
    pub(crate) hits: Vec<Hit>,
    pub(crate) domain_z: f64,
}

impl Deref for TopHits {
    type Target = [Hit];

    fn deref(&self) -> &[Hit] {
        &self.hits
    }
}

impl DerefMut for TopHits {
    fn deref_mut(&mut self) -> &mut [Hit] {
        &mut self.hits
    }
}

impl<'a> IntoIterator for &'a TopHits {
    type Item = &'a Hit;
    type IntoIter = std::slice::Iter<'a, Hit>;

    fn into_iter(self) -> Self::IntoIter {
        self.hits.iter()
    }
}

impl TopHits {
    /// The result of searching no targets.
    pub fn new(query: Query, mode: Mode, settings: Settings) -> Self {
        let mut counts = Counts::default();
        let strands = settings
            .long_targets
            .as_ref()
            .map_or(1, |long| long.strands().count());
        match mode {
            Mode::Search => {
                counts.profiles = 1;
                counts.nodes = query.length as u64;
            }
            Mode::Scan => {
                counts.sequences = 1;
                counts.residues = (query.length * strands) as u64;
            }
        }
        Self {
            query,
            mode,
            domain_z: settings.domain_z.unwrap_or(0.0),
            settings,
            counts,
            hits: Vec::new(),
        }
    }

    /// Adds the hits on some more targets, and the `counts` of those targets. The query's side of
    /// the counts is ignored. Call [`Self::finish`] after the last.
    pub fn add(&mut self, hits: impl IntoIterator<Item = Hit>, counts: &Counts) {
        self.hits.extend(hits);
        self.counts += &match self.mode {
            Mode::Search => Counts {
                profiles: 0,
                nodes: 0,
                ..*counts
            },
            Mode::Scan => Counts {
                sequences: 0,
                residues: 0,
                ..*counts
            },
        };
    }

    /// Gives up the hits, reported or not.
    pub fn into_hits(self) -> Vec<Hit> {
        self.hits
    }

    /// How many targets were searched.
    pub fn targets(&self) -> u64 {
        match self.mode {
            Mode::Search => self.counts.sequences,
            Mode::Scan => self.counts.profiles,
        }
    }

    /// The number of comparisons behind E-values.
    pub fn z(&self) -> f64 {
        self.settings.z.unwrap_or(self.targets() as f64)
    }

    /// The number of comparisons behind conditional E-values.
    pub fn domain_z(&self) -> f64 {
        self.domain_z
    }

    /// Whether each hit is one domain in a long nucleotide sequence.
    pub fn has_long_targets(&self) -> bool {
        self.settings.long_targets.is_some()
    }

    /// The hits that are reported.
    pub fn reported(&self) -> impl Iterator<Item = &Hit> {
        self.iter().filter(|hit| hit.is_reported())
    }

    /// The hits that are included.
    pub fn included(&self) -> impl Iterator<Item = &Hit> {
        self.iter().filter(|hit| hit.is_included())
    }

    /// The profile and the sequence that are aligned in `hit`.
    pub fn sides<'a>(&'a self, hit: &'a Hit) -> (Label<'a>, Label<'a>) {
        let query = Label {
            name: &self.query.name,
            accession: &self.query.accession,
        };
        let target = Label {
            name: &hit.name,
            accession: &hit.accession,
        };
        match self.mode {
            Mode::Search if self.query.is_sequence => (
                Label {
                    accession: b"",
                    ..query
                },
                target,
            ),
            Mode::Search => (query, target),
            Mode::Scan => (target, query),
        }
    }

    /// Sorts the hits.
    #[doc(alias("p7_tophits_SortBySortkey", "p7_tophits_SortBySeqidxAndAlipos"))]
    pub fn sort(&mut self, order: Order) {
        let compare = self.comparison(order);
        self.hits.sort_by(compare);
    }

    /// Where each hit now is, in the order that [`Self::sort`] would give them.
    pub fn places_in(&self, order: Order) -> Vec<usize> {
        let compare = self.comparison(order);
        let mut places: Vec<usize> = (0..self.len()).collect();
        places.sort_by(|&a, &b| compare(&self[a], &self[b]));
        places
    }

    /// Whether the hits are in this order.
    pub fn is_sorted(&self, order: Order) -> bool {
        let compare = self.comparison(order);
        self.hits.is_sorted_by(|a, b| compare(a, b).is_le())
    }

    /// What ranks a hit or a domain: the lower the better.
    pub(crate) fn key(&self) -> fn(f32, f64) -> f64 {
        match (self.settings.include, self.settings.cutoffs) {
            (Threshold::Evalue(_), None) => |_, ln_pvalue| ln_pvalue,
            _ => |score, _| -f64::from(score),
        }
    }

    fn comparison(&self, order: Order) -> impl Fn(&Hit, &Hit) -> Ordering + use<> {
        let key = self.key();
        let is_long = self.has_long_targets();
        let key = move |hit: &Hit| {
            if is_long {
                // The E-value's logarithm but for a constant. In a scan each profile has its own window.
                hit.ln_pvalue - (hit.window as f64).ln()
            } else {
                key(hit.score, hit.ln_pvalue)
            }
        };
        move |a, b| match order {
            Order::Key => key(a).total_cmp(&key(b)).then_with(|| break_tie(a, b)),
            Order::Position => position(a).cmp(&position(b)),
        }
    }

    /// Marks the hits that are new or dropped since `ranking`, the names that the round before
    /// included. Then makes it this round's, and returns the number of new hits.
    #[doc(alias = "p7_tophits_CompareRanking")]
    pub fn compare_ranking(&mut self, ranking: &mut KeyHash) -> usize {
        for hit in &mut self.hits {
            let was_included = ranking.index_of(&hit.name).is_some();
            hit.set_new(hit.is_included() && !was_included);
            hit.set_dropped(hit.is_dropped() || was_included && !hit.is_included());
        }
        ranking.clear();
        for hit in self.included() {
            _ = ranking.insert(&hit.name);
        }
        self.iter().filter(|hit| hit.is_new()).count()
    }
}

/// HMMER's order of equally good hits: by name, strand and start. What it leaves to chance is settled too.
fn break_tie(a: &Hit, b: &Hit) -> Ordering {
    let place = |hit: &Hit| {
        let alignment = &hit.domains.first()?.alignment;
        let strand = Strand::of(alignment.target_from, alignment.target_to);
        Some((strand, alignment.target_from, alignment.span()))
    };
    (&a.name, place(a), a.index).cmp(&(&b.name, place(b), b.index))
}

/// Of two hits that begin at one place, the longer comes first.
fn position(hit: &Hit) -> impl Ord + use<> {
    let place = hit.domains.first().map(|domain| {
        let alignment = &domain.alignment;
        let strand = Strand::of(alignment.target_from, alignment.target_to);
        let (low, high) = alignment.span();
        (strand, low, Reverse(high))
    });
    (hit.index, place)
}

//! The model.

use easel_alphabet::Alphabet;
use easel_core::Text;
use easel_vectorops::{argmax, normalize, scale};

use crate::{Calibration, Cutoff, CutoffKind, Transitions, background};

/// The most nodes that a model may have.
pub const MOST_NODES: usize = 1_000_000;

/// A profile HMM. Annotation by node is indexed from 0, for node 1.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[doc(alias = "P7_HMM", alias = "HMM")]
pub struct Hmm {
    /// The residues that it emits.
    pub alphabet: Alphabet,
    /// One word.
    pub name: Text,
    /// One word, or empty.
    pub accession: Text,
    /// One line, or empty.
    pub description: Text,
    /// The transitions out of nodes `0..=nodes`. The match state of node 0 is the begin state.
    pub transitions: Vec<Transitions>,
    /// `k` probabilities for each of nodes `0..=nodes`; see [`Self::matches`]. Node 0 has zeros.
    pub match_emissions: Vec<f32>,
    /// `k` probabilities for each of nodes `0..=nodes`; see [`Self::inserts`].
    pub insert_emissions: Vec<f32>,
    /// A letter for each node, in upper case where it is highly conserved.
    pub consensus: Vec<u8>,
    /// The reference annotation (RF) of each node.
    pub reference: Option<Vec<u8>>,
    /// The model mask (MM): `m` for a node that emits the background.
    pub mask: Option<Vec<u8>>,
    /// The consensus secondary structure (CS) of each node.
    pub structure: Option<Vec<u8>>,
    /// The consensus surface accessibility of each node.
    pub accessibility: Option<Vec<u8>>,
    /// The column, from 1, that each node had in the training alignment.
    pub map: Option<Vec<u32>>,
    /// The mean residue composition, as recorded; see [`Self::mean_composition`].
    pub composition: Option<Vec<f32>>,
    /// The score distributions. A search needs them.
    pub calibration: Option<Calibration>,
    /// The curated thresholds, in the order of [`CutoffKind::ALL`].
    pub cutoffs: [Option<Cutoff>; 3],
    /// A length that hardly any hit exceeds; it sizes the windows of a genome search.
    pub max_length: Option<usize>,
    /// How many sequences it was built from.
    pub sequences: Option<usize>,
    /// What their weights add up to.
    pub effective_sequences: Option<f32>,
    /// The checksum of the training alignment.
    pub checksum: Option<u32>,
    /// When it was built, or empty.
    pub date: Text,
    /// The command lines that made it.
    pub commands: Vec<Text>,
}

/// A protein model of no nodes, for a reader to fill.
impl Default for Hmm {
    fn default() -> Self {
        Self::new(&Alphabet::amino(), 0)
    }
}

impl Hmm {
    /// A model whose probabilities are all zero.
    pub fn new(alphabet: &Alphabet, nodes: usize) -> Self {
        Self {
            alphabet: alphabet.clone(),
            name: Text::default(),
            accession: Text::default(),
            description: Text::default(),
            transitions: vec![Transitions::default(); nodes + 1],
            match_emissions: vec![0.0; (nodes + 1) * alphabet.k()],
            insert_emissions: vec![0.0; (nodes + 1) * alphabet.k()],
            consensus: vec![b'-'; nodes],
            reference: None,
            mask: None,
            structure: None,
            accessibility: None,
            map: None,
            composition: None,
            calibration: None,
            cutoffs: [None; 3],
            max_length: None,
            sequences: None,
            effective_sequences: None,
            checksum: None,
            date: Text::default(),
            commands: Vec::new(),
        }
    }

    /// A simple, uncalibrated model, in which each node emits its canonical code of `motif` with
    /// probability `identity`, and the others evenly. Gaps open with probability 0.02.
    ///
    /// # Panics
    /// If `motif` has anything but the codes of canonical residues, or `identity` is no probability.
    #[track_caller]
    pub fn from_motif(alphabet: &Alphabet, name: &str, motif: &[u8], identity: f32) -> Self {
        if let Err(error) = alphabet.check_unaligned(motif) {
            panic!("in the motif: {error}");
        }
        let is_canonical = motif.iter().all(|&code| alphabet.is_canonical(code));
        assert!(
            is_canonical,
            "a motif cannot have degenerate residues or stops"
        );
        assert!(
            (0.0..=1.0).contains(&identity),
            "an identity is from 0 to 1, not {identity}"
        );
        let last = motif.len();
        let mut hmm = Self::new(alphabet, last);
        hmm.name = name.into();
        hmm.insert_emissions = background(alphabet).repeat(last + 1);
        hmm.transitions.fill(Transitions {
            mm: 0.96,
            mi: 0.02,
            md: 0.02,
            im: 0.6,
            ii: 0.4,
            dm: 0.6,
            dd: 0.4,
        });
        // There is no delete state before the first node or after the last.
        for node in [0, last] {
            hmm.transitions[node].dm = 1.0;
            hmm.transitions[node].dd = 0.0;
        }
        hmm.transitions[last].mm = 0.98;
        hmm.transitions[last].md = 0.0;
        let mismatch = (1.0 - identity) / (alphabet.k() - 1) as f32;
        for (node, &code) in (1..).zip(motif) {
            let emissions = hmm.matches_mut(node);
            emissions.fill(mismatch);
            emissions[usize::from(code)] = identity;
        }
        hmm.set_consensus();
        hmm
    }

    /// The number of nodes.
    #[inline]
    pub fn nodes(&self) -> usize {
        self.transitions.len() - 1
    }

    /// The emission probabilities of a node's match state.
    #[inline]
    pub fn matches(&self, node: usize) -> &[f32] {
        &self.match_emissions[node * self.alphabet.k()..][..self.alphabet.k()]
    }

    /// Like [`Self::matches`], for writing.
    #[inline]
    pub fn matches_mut(&mut self, node: usize) -> &mut [f32] {
        &mut self.match_emissions[node * self.alphabet.k()..][..self.alphabet.k()]
    }

    /// The emission probabilities of a node's insert state.
    #[inline]
    pub fn inserts(&self, node: usize) -> &[f32] {
        &self.insert_emissions[node * self.alphabet.k()..][..self.alphabet.k()]
    }

    /// Like [`Self::inserts`], for writing.
    #[inline]
    pub fn inserts_mut(&mut self, node: usize) -> &mut [f32] {
        &mut self.insert_emissions[node * self.alphabet.k()..][..self.alphabet.k()]
    }

    /// One of the curated thresholds.
    pub fn cutoff(&self, kind: CutoffKind) -> Option<Cutoff> {
        self.cutoffs[kind as usize]
    }

    /// For each of nodes `0..=nodes`, the probability that a path uses its match state; 0 for node 0.
    #[doc(alias = "p7_hmm_CalculateOccupancy")]
    pub fn match_occupancy(&self) -> Vec<f32> {
        let mut occupancy = vec![0.0; self.transitions.len()];
        // Every path starts in the begin state, which is node 0's match state.
        let mut used = 1.0_f32;
        for (next, t) in occupancy[1..].iter_mut().zip(&self.transitions) {
            // An insertion can only end in the next match state.
            let from_match = f64::from(used * (t.mm + t.mi));
            let from_delete = (1.0 - f64::from(used)) * f64::from(t.dm);
            used = (from_match + from_delete) as f32;
            *next = used;
        }
        occupancy
    }

    /// The expected composition of the sequences that the model emits.
    #[doc(alias = "p7_hmm_SetComposition")]
    pub fn mean_composition(&self) -> Vec<f32> {
        let mut counts = vec![0.0_f32; self.alphabet.k()];
        let occupancy = self.match_occupancy();
        for (node, t) in self.transitions.iter().enumerate() {
            let matched = occupancy[node];
            let visited = if node == 0 { 1.0 } else { matched };
            // An insertion opens with probability `mi`, and has 1 / `im` residues on average.
            let inserted = if t.im > 0.0 {
                visited * t.mi / t.im
            } else {
                0.0
            };
            for (code, count) in counts.iter_mut().enumerate() {
                *count += self.matches(node)[code] * matched;
                *count += self.inserts(node)[code] * inserted;
            }
        }
        normalize(&mut counts);
        counts
    }

    /// Scales the emissions and the transitions of each state to add up to 1.
    #[doc(alias = "p7_hmm_Renormalize", alias = "renormalize")]
    pub fn normalize(&mut self) {
        for node in 0..=self.nodes() {
            if node > 0 {
                normalize(self.matches_mut(node));
            }
            normalize(self.inserts_mut(node));
            let mut row = self.transitions[node].to_array();
            for ways_out in Transitions::BY_STATE {
                normalize(&mut row[ways_out]);
            }
            self.transitions[node] = row.into();
        }
    }

    /// The consensus letter that `code` would be at `node`: upper case if it is highly conserved.
    pub fn consensus_letter(&self, node: usize, code: u8) -> u8 {
        let conserved = if self.alphabet.kind().is_nucleic() {
            0.9
        } else {
            0.5
        };
        match self.matches(node).get(usize::from(code)) {
            Some(&p) if p >= conserved => self.alphabet.symbol(code).to_ascii_uppercase(),
            _ => self.alphabet.symbol(code).to_ascii_lowercase(),
        }
    }

    /// Sets the consensus to each node's most probable residue.
    pub fn set_consensus(&mut self) {
        self.consensus = (1..=self.nodes())
            .map(|node| self.consensus_letter(node, self.likeliest(node)))
            .collect();
    }

    /// The consensus, showing how sure it is. A node is the unknown residue if it is masked, or if its
    /// likeliest residue has less than the probability `known`; and in upper case from `sure` up.
    #[doc(alias = "p7_emit_FancyConsensus")]
    pub fn graded_consensus(&self, known: f32, sure: f32) -> Vec<u8> {
        let mut letters = Vec::with_capacity(self.nodes());
        for node in 1..=self.nodes() {
            let code = self.likeliest(node);
            let probability = self.matches(node)[usize::from(code)];
            letters.push(if self.is_masked(node) || probability < known {
                self.alphabet
                    .symbol(self.alphabet.any())
                    .to_ascii_lowercase()
            } else if probability < sure {
                self.alphabet.symbol(code).to_ascii_lowercase()
            } else {
                self.alphabet.symbol(code)
            });
        }
        letters
    }

    /// The code that a node's match state emits most often.
    pub fn likeliest(&self, node: usize) -> u8 {
        argmax(self.matches(node)).unwrap_or(0) as u8
    }

    /// Whether the model mask covers a node.
    pub fn is_masked(&self, node: usize) -> bool {
        self.mask
            .as_ref()
            .is_some_and(|mask| mask[node - 1] == b'm')
    }

    /// Multiplies every emission and transition by `factor`. This is for a model that holds counts:
    /// it changes how many sequences they stand for, and [`Self::normalize`] undoes it.
    ///
    /// # Panics
    /// If `factor` is negative or not finite.
    #[doc(alias = "p7_hmm_Scale")]
    pub fn scale(&mut self, factor: f32) {
        for node in 0..=self.nodes() {
            self.scale_node(node, factor);
        }
    }

    /// Like [`Self::scale`], for one node.
    pub fn scale_node(&mut self, node: usize, factor: f32) {
        assert!(
            factor.is_finite() && factor >= 0.0,
            "counts cannot be scaled by {factor}"
        );
        scale(self.matches_mut(node), factor);
        scale(self.inserts_mut(node), factor);
        let counts = self.transitions[node].to_array();
        self.transitions[node] = counts.map(|count| count * factor).into();
    }
}

//! ProRule: rules that turn the matches of motifs into the annotation of proteins.
//!
//! [`read_rules`] parses them, an [`Annotator`] applies them, [`Format`] writes the outcome, and a [`View`]
//! shows one rule to a reader. docs/annotation.md says how each construct is understood.
//!
//! ```
//! use easel_core::Input;
//! use easel_motifset::{MotifSet, read_motifs};
//! use easel_prorule::{Annotator, Format, read_rules};
//!
//! let motifs = read_motifs(Input::from_bytes("ID   RGD; PATTERN.\nPA   R-G-D.\n//\n", "motifs")?)?;
//! let rule = "AC   R1;\nDC   Site;\nTR   PROSITE; RGD; RGD; 1; level=0\nFT   MOTIF   from..to\n//\n";
//! let annotator = Annotator::new(read_rules(Input::from_bytes(rule, "rules")?)?, &motifs);
//!
//! let protein = easel_sq::Sq::new("FINC", "AVTGRGDSP");
//! let annotation = annotator.annotate(&protein, &MotifSet::new(motifs)?.scan(&protein.residues)?);
//! assert!(Format::Uniprot.text(&protein, &annotation, false)?.contains("FT   MOTIF           5..7"));
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod annotation;
mod apply;
mod expression;
mod feature;
mod members;
mod output;
mod parse;
mod rule;
mod trigger;
mod view;

pub use annotation::{Annotation, Decision, Evidence, Feature, Line, LineKind};
pub use apply::Annotator;
pub use members::Member;
pub use output::Format;
pub use parse::read_rules;
pub use rule::{Class, Count, Rule};
pub use view::View;

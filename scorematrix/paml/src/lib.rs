//! Amino acid substitution models in the format of PAML's `.dat` files: a lower triangle of exchangeabilities,
//! twenty frequencies, and then any notes. Feature `ratematrix` adds the rates of a model.
//!
//! ```
//! let text = "1.5 ".repeat(190) + &"0.05 ".repeat(20) + "\nAll changes are alike.";
//! let model = easel_paml::Model::read(easel_core::Input::from_bytes(text, "poisson.dat")?)?;
//! assert_eq!(model.exchangeabilities[3][7], 1.5);
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod model;

pub use easel_dmatrix::Matrix;
pub use model::Model;

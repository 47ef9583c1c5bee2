//! Reading and writing sequence files. The tests of an augmentation run when its feature is on.

mod blocks;
mod damage;
#[cfg(feature = "alphabet")]
mod digital;
mod doors;
#[cfg(feature = "ssi")]
mod fetching;
mod formats;
mod support;
mod untidy;

//! The promises that the workspace makes about its crates: their layers, their copies and their list.

mod copying;
mod layers;
mod manifest;
mod modules_page;

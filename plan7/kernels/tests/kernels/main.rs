//! The twins against enumeration, and every back end against the twins.

mod abreast;
mod backends;
mod cases;
mod doors;
mod enumeration;

#![doc = include_str!("../README.md")]
#![deny(unsafe_code)]
#![warn(missing_docs)]

// Each group uses only what is above it. These are the service's words and formats.
mod config;
mod drawing;
mod entropy;
mod formats;
mod program;

mod refusal;
mod vocabulary;

mod databases;
mod labels;
mod parameters;

// From a request to a search.
mod browser;
mod job;
mod upload;

mod query;

mod annotation;
mod search;

// Running it, and showing what it found.
mod results;

mod jobs;

mod openapi;
mod pages;

// The routes.
mod call;

mod retrieve;
mod submit;

mod service;

pub use config::Config;
pub use databases::Databases;
pub use service::Service;

// The types in our signatures, and those that put a service on a network and read its answers.
pub use easel_core::{Error, Input, Result, warnings};
pub use easel_hmm::Hmm;
pub use easel_hmmfile::Reader as ProfileReader;
pub use easel_http::{Limits, Request, Response, Server};
pub use easel_json::Value as Json;
pub use easel_tophits::Clans;

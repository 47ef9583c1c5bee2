//! `phmmer`, `hmmscan`, `hmmsearch` and `jackhmmer` as a web service, with the classic REST API of
//! the HMMER web server and pages for browsers.
//!
//! A [`Service`] turns requests into responses, for an `easel_http::Server` to send. It keeps its
//! [`Databases`] in memory and its jobs on disk.
//! ```
//! use easel_http::Request;
//! use easel_web::{Config, Databases, Service};
//!
//! let jobs = std::env::temp_dir().join(format!("easel-web-{}", std::process::id()));
//! let service = Service::start(Databases::sample()?, Config::new(&jobs))?;
//! let search = "/search/hmmscan?hmmdb=sample&seq=LFVALYDFVASGDNTLSITKGEKLRVLGYNHNGEWCEAQTKNGQGWVPSNYI";
//! let posted = service.handle(&Request::new("POST", search));
//! let address = format!("{}?output=tsv", posted.header("Location").unwrap());
//! assert!(String::from_utf8_lossy(&service.handle(&Request::new("GET", &address)).body).contains("SH3"));
//! # std::fs::remove_dir_all(jobs)?;
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod annotation;
mod config;
mod databases;
mod formats;
mod jobs;
mod labels;
mod openapi;
mod pages;
mod parameters;
mod program;
mod query;
mod refusal;
mod results;
mod retrieve;
mod search;
mod service;

pub use config::Config;
pub use databases::Databases;
pub use service::Service;

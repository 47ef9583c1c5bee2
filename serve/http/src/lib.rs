//! A small, strict HTTP/1.1 server: keep-alive, chunked bodies, `Expect`, time-outs and [`Limits`].
//!
//! A [`Server`] gives each whole [`Request`] to a function, on the connection's own thread, and sends
//! the [`Response`]. TLS and log-in are left to a reverse proxy.
//! ```
//! use std::io::{Read, Write};
//! use std::net::{TcpListener, TcpStream};
//! use easel_http::{Limits, Response, Server};
//!
//! let listener = TcpListener::bind("127.0.0.1:0")?;
//! let server = Server::start(listener, Limits::default(), |request| Response::text(200, &request.path))?;
//! let (mut client, mut reply) = (TcpStream::connect(server.address())?, String::new());
//! client.write_all(b"GET /hello HTTP/1.0\r\n\r\n")?;
//! client.read_to_string(&mut reply)?;
//! assert!(reply.starts_with("HTTP/1.1 200 OK") && reply.ends_with("/hello\n"));
//! # Ok::<(), easel_core::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod connection;
mod form;
mod header;
mod limits;
mod parse;
mod request;
mod response;
mod server;

pub use form::Field;
pub use limits::Limits;
pub use request::Request;
pub use response::Response;
pub use server::Server;

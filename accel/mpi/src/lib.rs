//! Bytes between the processes of an MPI job.
//!
//! The system's library, Open MPI or one with MPICH's interface, is loaded at run time, so
//! building needs none. The launcher's environment says which; `EASEL_MPI_LIBRARY` names another
//! file. Messages may have any length, and a process that waits for one sleeps.
//! ```
//! /// What every rank does with the world that `World::join()` gives it.
//! fn greet(world: &easel_mpi::World) -> easel_core::Result<()> {
//!     let mut greeting = if world.rank() == 0 { b"hello".to_vec() } else { Vec::new() };
//!     world.broadcast(0, &mut greeting)?;
//!     assert_eq!(greeting, b"hello");
//!     Ok(())
//! }
//! ```
#![warn(missing_docs)]
#![deny(clippy::undocumented_unsafe_blocks)]

mod binding;
mod library;
mod world;

pub use world::World;

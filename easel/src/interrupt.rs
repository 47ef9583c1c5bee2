//! Removing unfinished files when the program is told to end: by a signal on Unix, and by Ctrl-C
//! or the closing of its console on Windows.

#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

#[cfg(unix)]
pub(crate) use unix::RemovedOnSignal;
#[cfg(windows)]
pub(crate) use windows::RemovedOnSignal;

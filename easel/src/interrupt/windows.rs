//! Windows runs a console's handler on a new thread, so an ordinary list under a lock will do.
#![allow(unsafe_code)]

use std::fs;
use std::path::{self, Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

/// Windows' `BOOL`.
type Bool = i32;

static NAMES: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

#[link(name = "kernel32")]
unsafe extern "system" {
    fn SetConsoleCtrlHandler(handler: extern "system" fn(u32) -> Bool, add: Bool) -> Bool;
}

/// While this lives, an event of the console that ends the program removes a file first.
#[derive(Debug)]
pub(crate) struct RemovedOnSignal(PathBuf);

impl RemovedOnSignal {
    pub(crate) fn new(path: &Path) -> Option<Self> {
        static INSTALLED: Once = Once::new();
        INSTALLED.call_once(|| {
            // SAFETY: a system call; the handler is a function, and so lives for good.
            unsafe { SetConsoleCtrlHandler(remove_all, 1) };
        });
        let name = path::absolute(path).ok()?;
        names().push(name.clone());
        Some(Self(name))
    }
}

impl Drop for RemovedOnSignal {
    fn drop(&mut self) {
        names().retain(|name| *name != self.0);
    }
}

fn names() -> MutexGuard<'static, Vec<PathBuf>> {
    NAMES.lock().unwrap_or_else(PoisonError::into_inner)
}

extern "system" fn remove_all(_event: u32) -> Bool {
    for name in names().drain(..) {
        _ = fs::remove_file(name);
    }
    // "Not handled" passes the event on to the system's own handler, which ends the program.
    0
}

//! A signal handler may not lock or allocate, since the code that it interrupts may be doing just
//! that. So the names wait as ready-made C strings in a table of atomic pointers, and whoever swaps
//! a pointer out of the table owns the string.
#![allow(unsafe_code)]

use std::ffi::{CString, c_char, c_int};
use std::path::{self, Path};
use std::ptr::{null, null_mut};
use std::sync::Once;
use std::sync::atomic::{AtomicPtr, Ordering};

/// `SIGHUP`, `SIGINT` and `SIGTERM`, which have these numbers on every Unix.
const SIGNALS: [c_int; 3] = [1, 2, 15];
/// `SIG_DFL`.
const DEFAULT_ACTION: usize = 0;

static NAMES: [AtomicPtr<c_char>; 256] = [const { AtomicPtr::new(null_mut()) }; _];

/// More than enough room for a `struct sigaction`, whose first field is the handler.
type Action = [usize; 64];

unsafe extern "C" {
    fn sigaction(number: c_int, new: *const Action, old: *mut Action) -> c_int;
    fn signal(number: c_int, handler: usize) -> usize;
    fn raise(number: c_int) -> c_int;
    fn unlink(name: *const c_char) -> c_int;
}

/// While this lives, a signal that ends the program removes a file first.
#[derive(Debug)]
pub(crate) struct RemovedOnSignal(&'static AtomicPtr<c_char>);

impl RemovedOnSignal {
    /// Gives `None` if the table is full. The file would then be left behind, as after `SIGKILL`.
    pub(crate) fn new(path: &Path) -> Option<Self> {
        static INSTALLED: Once = Once::new();
        INSTALLED.call_once(install_handlers);
        let name = path::absolute(path).ok()?.into_os_string();
        let name = CString::new(name.into_encoded_bytes()).ok()?.into_raw();
        for slot in &NAMES {
            let taken = slot.compare_exchange(null_mut(), name, Ordering::SeqCst, Ordering::SeqCst);
            if taken.is_ok() {
                return Some(Self(slot));
            }
        }
        // SAFETY: a string for a system call; it came from `into_raw`, and was never shared.
        drop(unsafe { CString::from_raw(name) });
        None
    }
}

impl Drop for RemovedOnSignal {
    fn drop(&mut self) {
        let name = self.0.swap(null_mut(), Ordering::SeqCst);
        if !name.is_null() {
            // SAFETY: a string for a system call; it came from `into_raw`, and the swap made it ours.
            drop(unsafe { CString::from_raw(name) });
        }
    }
}

/// A signal that is ignored, as under `nohup`, or that someone else handles, is left as it is.
fn install_handlers() {
    for number in SIGNALS {
        let mut present: Action = [0; _];
        // SAFETY: a system call, which changes nothing and writes less than `present` holds.
        let status = unsafe { sigaction(number, null(), &mut present) };
        if status == 0 && present[0] == DEFAULT_ACTION {
            // SAFETY: a system call; the handler calls only what POSIX allows in one.
            unsafe { signal(number, remove_and_end as extern "C" fn(c_int) as usize) };
        }
    }
}

extern "C" fn remove_and_end(number: c_int) {
    for slot in &NAMES {
        let name = slot.swap(null_mut(), Ordering::SeqCst);
        if !name.is_null() {
            // SAFETY: a system call; the swap has made the C string ours, so nobody frees it.
            unsafe { unlink(name) };
        }
    }
    // Dying of the signal itself lets the shell or the scheduler see what happened.
    // SAFETY: system calls that take no pointers.
    unsafe {
        signal(number, DEFAULT_ACTION);
        raise(number);
    }
}

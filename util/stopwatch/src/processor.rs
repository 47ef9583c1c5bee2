//! Asking the system for processor time.

use std::time::Duration;

/// The user and system time of all this process's threads.
#[cfg(all(unix, target_pointer_width = "64"))]
#[allow(unsafe_code)]
pub(crate) fn user_and_system() -> [Duration; 2] {
    use std::ffi::{c_int, c_long};

    #[cfg(target_vendor = "apple")]
    type Microseconds = c_int;
    #[cfg(not(target_vendor = "apple"))]
    type Microseconds = c_long;

    /// C's `struct rusage`: two `timeval`s, then counters, with room to spare.
    #[repr(C)]
    #[derive(Default)]
    struct Usage {
        user: TimeValue,
        system: TimeValue,
        counters: [c_long; 32],
    }

    #[repr(C)]
    #[derive(Default)]
    struct TimeValue {
        seconds: c_long,
        microseconds: Microseconds,
    }

    unsafe extern "C" {
        fn getrusage(who: c_int, usage: *mut Usage) -> c_int;
    }
    const THIS_PROCESS: c_int = 0;

    let mut usage = Usage::default();
    // SAFETY: the call writes one `struct rusage`, which `usage` begins like and is larger than.
    // It can fail only on bad arguments.
    unsafe { getrusage(THIS_PROCESS, &mut usage) };
    [usage.user, usage.system].map(|time| {
        Duration::from_secs(time.seconds as u64) + Duration::from_micros(time.microseconds as u64)
    })
}

/// The user and system time of all this process's threads.
#[cfg(windows)]
#[allow(unsafe_code)]
pub(crate) fn user_and_system() -> [Duration; 2] {
    use std::ffi::c_void;

    // A `FILETIME` is a count of 100 nanoseconds, in the bytes of a `u64`.
    #[link(name = "kernel32")]
    unsafe extern "system" {
        safe fn GetCurrentProcess() -> *mut c_void;
        fn GetProcessTimes(
            process: *mut c_void,
            start: &mut u64,
            end: &mut u64,
            system: &mut u64,
            user: &mut u64,
        ) -> i32;
    }

    let process = GetCurrentProcess();
    let mut user = 0;
    let mut system = 0;
    // SAFETY: a system call, which writes the four numbers. A process may always ask about itself.
    unsafe { GetProcessTimes(process, &mut 0, &mut 0, &mut system, &mut user) };
    [user, system].map(|count| Duration::from_nanos(100 * count))
}

/// Processor time is not measured on this system.
#[cfg(not(any(windows, all(unix, target_pointer_width = "64"))))]
pub(crate) fn user_and_system() -> [Duration; 2] {
    [Duration::ZERO; 2]
}

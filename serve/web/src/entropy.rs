//! Random bytes from the operating system, which nobody can predict.

use easel_core::{Error, Result};

#[cfg(unix)]
pub fn fill(bytes: &mut [u8; 16]) -> Result<()> {
    use std::fs::File;
    use std::io::Read;

    let source = "/dev/urandom";
    File::open(source)
        .and_then(|mut file| file.read_exact(bytes))
        .map_err(|error| Error::new(error).in_file(source))
}

#[cfg(windows)]
#[allow(unsafe_code)]
pub fn fill(bytes: &mut [u8; 16]) -> Result<()> {
    use std::ffi::c_void;
    use std::ptr::null_mut;

    #[link(name = "bcrypt")]
    unsafe extern "system" {
        fn BCryptGenRandom(algorithm: *mut c_void, into: *mut u8, count: u32, flags: u32) -> i32;
    }
    const USE_SYSTEM_PREFERRED_RNG: u32 = 2;

    let count = bytes.len() as u32;
    let into = bytes.as_mut_ptr();
    // SAFETY: a system call, which writes `count` bytes. With this flag it takes no algorithm.
    let status = unsafe { BCryptGenRandom(null_mut(), into, count, USE_SYSTEM_PREFERRED_RNG) };
    if status != 0 {
        let cause = format!("the system gives no random bytes (status {status:#x})");
        return Err(Error::from(cause));
    }
    Ok(())
}

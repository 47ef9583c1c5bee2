//! Opens a shared library at run time.

use std::ffi::{CStr, c_void};
use std::path::{Path, PathBuf};
use std::ptr::NonNull;

use easel_core::Result;

/// A shared library that stays loaded for good.
pub(crate) struct Library(NonNull<c_void>);

impl Library {
    /// The first of `files` that loads, and its name. The error gives the reason for each.
    pub(crate) fn first_of(files: &[PathBuf]) -> Result<(Self, &Path)> {
        let mut failures = String::new();
        for file in files {
            match loader::open(file) {
                Ok(handle) => return Ok((Self(handle), file)),
                Err(reason) => failures += &format!("\n  {}: {reason}", file.display()),
            }
        }
        let advice = "install Open MPI or MPICH, or name its library in EASEL_MPI_LIBRARY";
        Err(format!("no MPI library could be loaded: {advice}. These were tried:{failures}").into())
    }

    /// The address of a function or a variable.
    pub(crate) fn symbol(&self, name: &CStr) -> Result<*mut c_void> {
        // SAFETY: a system call; the handle is one that the loader gave, and the name is a C string.
        let address = unsafe { loader::find(self.0.as_ptr(), name.as_ptr()) };
        if address.is_null() {
            let name = name.to_string_lossy();
            return Err(format!("this is no MPI library: it lacks {name}").into());
        }
        Ok(address)
    }
}

#[cfg(unix)]
mod loader {
    use std::ffi::{CStr, CString, c_char, c_int, c_void};
    use std::path::Path;
    use std::ptr::NonNull;

    const RTLD_NOW: c_int = 2;
    /// Open MPI's plug-ins look for its symbols among the global ones.
    const RTLD_GLOBAL: c_int = if cfg!(target_os = "macos") { 8 } else { 0x100 };

    unsafe extern "C" {
        fn dlopen(file: *const c_char, mode: c_int) -> *mut c_void;
        fn dlerror() -> *const c_char;
        #[link_name = "dlsym"]
        pub(super) fn find(library: *mut c_void, name: *const c_char) -> *mut c_void;
    }

    pub(super) fn open(file: &Path) -> Result<NonNull<c_void>, String> {
        let name =
            CString::new(file.as_os_str().as_encoded_bytes()).map_err(|error| error.to_string())?;
        // SAFETY: the name is a C string, and the user has asked for this library's code to run.
        let handle = unsafe { dlopen(name.as_ptr(), RTLD_NOW | RTLD_GLOBAL) };
        if let Some(handle) = NonNull::new(handle) {
            return Ok(handle);
        }
        // SAFETY: straight after a failure, `dlerror` gives this thread a C string.
        let reason = unsafe { CStr::from_ptr(dlerror()) }.to_string_lossy();
        let own_name = format!("{}: ", file.display());
        Err(reason.trim_start_matches(&own_name).to_owned())
    }
}

#[cfg(windows)]
mod loader {
    use std::ffi::{c_char, c_void};
    use std::io;
    use std::os::windows::ffi::OsStrExt;
    use std::path::Path;
    use std::ptr::NonNull;

    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn LoadLibraryW(file: *const u16) -> *mut c_void;
        #[link_name = "GetProcAddress"]
        pub(super) fn find(library: *mut c_void, name: *const c_char) -> *mut c_void;
    }

    pub(super) fn open(file: &Path) -> Result<NonNull<c_void>, String> {
        let mut name: Vec<u16> = file.as_os_str().encode_wide().collect();
        name.push(0);
        // SAFETY: the name ends in a zero, and the user has asked for this library's code to run.
        let handle = unsafe { LoadLibraryW(name.as_ptr()) };
        NonNull::new(handle).ok_or_else(|| io::Error::last_os_error().to_string())
    }
}

#[test]
fn a_failure_lists_what_was_tried() {
    let files = ["libabsent.so.1", "libabsent.so.2"].map(PathBuf::from);
    let message = Library::first_of(&files).err().unwrap().to_string();
    for part in ["libabsent.so.1", "libabsent.so.2", "EASEL_MPI_LIBRARY"] {
        assert!(message.contains(part), "{message}");
    }
}

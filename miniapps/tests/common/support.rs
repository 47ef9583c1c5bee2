//! Runs the programs as a user does: from a shell, in a folder of their own.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{env, fs};

/// After this, a shell's programs can write no byte to any file, as on a full disk. Their error is
/// "File too large". Linux has `/dev/full` for the purpose, but other systems do not.
#[allow(dead_code, reason = "not every test fills the disk")]
pub const NO_ROOM: &str = "trap '' XFSZ; ulimit -f 0";

/// A fresh working folder, removed when dropped.
pub struct Folder(pub PathBuf);

/// How a command ended.
pub struct Outcome {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Folder {
    /// A folder that holds these files.
    pub fn with(files: &[(&str, &[u8])]) -> Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let name = format!(
            "{}-{}",
            std::process::id(),
            COUNT.fetch_add(1, Ordering::Relaxed)
        );
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        fs::create_dir_all(&path).unwrap();
        for (name, content) in files.iter() {
            fs::write(path.join(name), content).unwrap();
        }
        Self(path)
    }

    /// Runs a shell command with our programs first on the path.
    pub fn run(&self, command: &str) -> Outcome {
        let test = env::current_exe().unwrap();
        let mut folders = vec![test.ancestors().nth(2).unwrap().to_owned()];
        folders.extend(env::split_paths(&env::var_os("PATH").unwrap()));
        let path = env::join_paths(folders).unwrap();
        let mut shell = Command::new("sh");
        let done = shell
            .args(["-c", command])
            .env("PATH", path)
            .current_dir(&self.0)
            .stdin(Stdio::null());
        let done = done.output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Outcome {
            status: done.status.code(),
            stdout: text(&done.stdout),
            stderr: text(&done.stderr),
        }
    }

    /// The output of a command that must succeed with nothing on standard error.
    #[track_caller]
    pub fn ok(&self, command: &str) -> String {
        let outcome = self.run(command);
        assert_eq!(
            (outcome.status, outcome.stderr.as_str()),
            (Some(0), ""),
            "{command}"
        );
        outcome.stdout
    }

    /// Checks that a command fails with status 1 and a message that has each of `words`.
    #[track_caller]
    pub fn fails(&self, command: &str, words: &[&str]) {
        let outcome = self.run(command);
        assert_eq!(outcome.status, Some(1), "{command}: {}", outcome.stderr);
        for word in words {
            assert!(
                outcome.stderr.contains(word),
                "{command}: no {word:?} in {:?}",
                outcome.stderr
            );
        }
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

//! What can be learnt of the program that started this process, and so of the library that it needs.

use std::env;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

const OPEN_MPI: &[&str] = &["libmpi.so.40", "libmpi.40.dylib"];
/// MPICH, and those that keep to its interface: Intel's, MVAPICH, and Cray's for each compiler.
const MPICH: &[&str] = &[
    "libmpich.so.12",
    "libmpi.so.12",
    "libmpi.12.dylib",
    "libmpi_cray.so.12",
    "libmpi_gnu.so.12",
    "libmpi_intel.so.12",
    "impi.dll",
];
/// The standard interface of MPI 5, which any implementation may offer.
const STANDARD: &[&str] = &["libmpi_abi.so.1", "libmpi_abi.1.dylib"];

/// The programs that start ranks, on the first machine and on the others.
const LAUNCHERS: [&str; 8] = [
    "mpirun",
    "mpiexec",
    "orterun",
    "orted",
    "prterun",
    "prte",
    "prted",
    "hydra_pmi_proxy",
];
const LIBRARY_PATHS: [&str; 3] = [
    "LD_LIBRARY_PATH",
    "DYLD_LIBRARY_PATH",
    "CRAY_LD_LIBRARY_PATH",
];
/// Homebrew's, which the loader does not search.
const LAST_FOLDERS: [&str; 3] = [
    "/opt/homebrew/lib",
    "/usr/local/lib",
    "/home/linuxbrew/.linuxbrew/lib",
];

/// The circumstances in which this process was started.
pub(crate) struct Launch {
    variables: Vec<(OsString, OsString)>,
    /// The launcher's program, if it is among this process's ancestors.
    program: Option<PathBuf>,
}

impl Launch {
    pub(crate) fn of_this_process() -> Self {
        Self {
            variables: env::vars_os().collect(),
            program: launcher_among_ancestors(),
        }
    }

    /// The libraries to try, in order. A bare name is for the system's loader to find.
    ///
    /// A machine often has several MPIs whose files have one name. The one installed with the
    /// launcher comes first, then those that the user has put on a path, and last the system's.
    pub(crate) fn libraries(&self) -> Vec<PathBuf> {
        if let Some(file) = self.variable("EASEL_MPI_LIBRARY") {
            return vec![file.into()];
        }
        let mut folders = Vec::new();
        if let Some(program) = &self.program {
            folders.extend(folders_beside(program));
        }
        for variable in LIBRARY_PATHS {
            folders.extend(self.folders_in(variable));
        }
        if self.program.is_none()
            && let Some(program) = self.launcher_on_path()
        {
            folders.extend(folders_beside(&program));
        }
        let names = self.names();
        let mut libraries = existing(&folders, &names);
        libraries.extend(names.iter().map(PathBuf::from));
        libraries.extend(existing(&LAST_FOLDERS.map(PathBuf::from), &names));
        libraries
    }

    /// The file names of the libraries that the launcher can talk to.
    fn names(&self) -> Vec<&'static str> {
        let is_set = |name| self.variable(name).is_some();
        // Slurm's srun sets PMI_SIZE too, whatever the library is.
        let is_hydra = is_set("MPI_LOCALNRANKS") || (is_set("PMI_SIZE") && !is_set("SLURM_PROCID"));
        let mut names = if is_set("OMPI_COMM_WORLD_SIZE") {
            [OPEN_MPI, STANDARD].concat()
        } else if is_hydra {
            [MPICH, STANDARD].concat()
        } else {
            [OPEN_MPI, MPICH, STANDARD].concat()
        };
        names.retain(|name| name.contains(env::consts::DLL_SUFFIX));
        names
    }

    /// How many processes were launched, if that is at odds with the `size` that MPI gives.
    ///
    /// A library that cannot talk to the launcher does not fail: it makes each process a job of one.
    pub(crate) fn contradiction(&self, size: usize) -> Option<String> {
        if let Some(launched) = self
            .number("OMPI_COMM_WORLD_SIZE")
            .or(self.number("PMI_SIZE"))
        {
            return (launched != size).then(|| launched.to_string());
        }
        // The other variables give only a lower bound. Where mpiexec runs within a step of
        // Slurm's, that step's tasks are its helpers and not our ranks.
        let on_this_machine = self.number("MPI_LOCALNRANKS");
        let tasks = on_this_machine.or(self.number("SLURM_STEP_NUM_TASKS"));
        let ranks =
            ["PMI_ID", "PMI_RANK", "PMIX_RANK", "PALS_RANKID"].map(|name| self.number(name));
        let up_to_ours = ranks
            .into_iter()
            .flatten()
            .map(|rank| rank.saturating_add(1));
        let least = up_to_ours.chain(tasks).max()?;
        (size == 1 && least > 1).then(|| format!("at least {least}"))
    }

    fn launcher_on_path(&self) -> Option<PathBuf> {
        let programs = existing(&self.folders_in("PATH"), &["mpirun", "mpiexec"]);
        fs::canonicalize(programs.first()?).ok()
    }

    fn variable(&self, name: &str) -> Option<&OsString> {
        let (_, value) = self.variables.iter().find(|(key, _)| key == name)?;
        (!value.is_empty()).then_some(value)
    }

    fn number(&self, name: &str) -> Option<usize> {
        self.variable(name)?.to_str()?.parse().ok()
    }

    fn folders_in(&self, variable: &str) -> Vec<PathBuf> {
        let list = self.variable(variable).into_iter();
        list.flat_map(env::split_paths).collect()
    }
}

/// Where the libraries are that were installed with `PREFIX/bin/program`. Intel has a level more.
fn folders_beside(program: &Path) -> Vec<PathBuf> {
    let Some(prefix) = program.parent().and_then(Path::parent) else {
        return Vec::new();
    };
    Vec::from(["lib", "lib64", "lib/release"].map(|folder| prefix.join(folder)))
}

/// The files of these names that are in these folders, folder by folder.
fn existing(folders: &[PathBuf], names: &[&str]) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for folder in folders {
        files.extend(names.iter().map(|name| folder.join(name)));
    }
    files.retain(|file| file.is_file());
    files
}

/// Scripts may stand between the launcher and a rank. Only Linux has the `/proc` that this reads.
fn launcher_among_ancestors() -> Option<PathBuf> {
    let mut process = PathBuf::from("/proc/self");
    loop {
        let status = fs::read_to_string(process.join("status")).ok()?;
        let parent = status.lines().find_map(|line| line.strip_prefix("PPid:"))?;
        // The first process has the parent 0, which has no folder.
        process = Path::new("/proc").join(parent.trim());
        let program = fs::read_link(process.join("exe")).ok()?;
        let stem = program.file_stem()?;
        if LAUNCHERS.iter().any(|launcher| stem == *launcher) {
            return Some(program);
        }
    }
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    fn launch(assignments: &str) -> Launch {
        let pairs = assignments
            .split(' ')
            .filter_map(|word| word.split_once('='));
        Launch {
            variables: pairs
                .map(|(name, value)| (name.into(), value.into()))
                .collect(),
            program: None,
        }
    }

    #[test]
    fn the_launcher_decides_the_family() {
        for (variables, open_mpi, mpich) in [
            ("OMPI_COMM_WORLD_SIZE=3", true, false),
            ("PMI_SIZE=3", false, true),
            ("PMI_PORT=host:1 MPI_LOCALNRANKS=3", false, true),
            ("PMI_SIZE=3 SLURM_PROCID=1", true, true),
            ("PMI_SIZE=3 SLURM_PROCID=1 MPI_LOCALNRANKS=3", false, true),
            ("", true, true),
        ] {
            let names = launch(variables).names();
            assert_eq!(names.contains(&"libmpi.so.40"), open_mpi, "{variables}");
            assert_eq!(names.contains(&"libmpi_cray.so.12"), mpich, "{variables}");
            assert!(names.contains(&"libmpi_abi.so.1"));
        }
    }

    #[test]
    fn the_launchers_own_library_comes_before_the_paths_and_the_systems() {
        let root = env::temp_dir().join(format!("easel-mpi-{}", std::process::id()));
        let files = ["own/lib/libmpi.so.12", "path/libmpi.so.12"].map(|file| root.join(file));
        for file in &files {
            fs::create_dir_all(file.parent().unwrap()).unwrap();
            fs::write(file, "").unwrap();
        }
        let mut hydra = launch("PMI_SIZE=2");
        hydra
            .variables
            .push(("LD_LIBRARY_PATH".into(), root.join("path").into()));
        hydra.program = Some(root.join("own/bin/hydra_pmi_proxy"));
        assert_eq!(hydra.libraries()[..2], files);
        assert_eq!(hydra.libraries()[2], Path::new("libmpich.so.12"));
        hydra
            .variables
            .push(("EASEL_MPI_LIBRARY".into(), "mine.so".into()));
        assert_eq!(hydra.libraries(), [Path::new("mine.so")]);
        fs::remove_dir_all(root).unwrap();
    }

    #[test]
    fn a_task_that_is_alone_in_a_job_of_several_is_found_out() {
        for (variables, size, is_wrong) in [
            ("", 1, false),
            ("SLURM_NTASKS=3", 1, false), // A batch script, with no srun.
            ("SLURM_STEP_NUM_TASKS=3", 1, true),
            ("SLURM_STEP_NUM_TASKS=3", 3, false),
            ("SLURM_STEP_NUM_TASKS=3 OMPI_COMM_WORLD_SIZE=1", 1, false),
            ("MPI_LOCALNRANKS=3 PMI_ID=0", 1, true),
            ("MPI_LOCALNRANKS=1 PMI_ID=1", 1, true),
            ("PMIX_RANK=2", 1, true),
            ("PMI_SIZE=4", 2, true),
        ] {
            let found = launch(variables).contradiction(size);
            assert_eq!(found.is_some(), is_wrong, "{variables}");
        }
    }
}

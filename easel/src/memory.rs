//! Asking for memory before a job that needs far more than its input.
//!
//! Linux grants an allocation at once, and finds the pages only when they are touched. If the
//! process's control group (which is how Slurm and Docker set limits) has none left by then, the
//! process is killed without a word. So the limits have to be read beforehand.

use std::fmt::Display;
use std::fs;
use std::hint::black_box;
use std::path::Path;
use std::sync::Once;

use crate::Result;

/// Less than this is not worth the reading of a dozen small files.
const TAKEN_FOR_GRANTED: usize = 16 << 20;

/// Persuades the allocator to keep buffers of up to half a megabyte when they are freed.
///
/// glibc at first gives anything over 128 KiB back to the system, so a loop that makes and drops such buffers
/// pays for fresh pages in every round. It raises that limit to the largest block that it has seen freed.
/// This block is never touched, so it costs other allocators nothing.
pub(crate) fn keep_freed_buffers() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| drop(black_box(Vec::<u8>::with_capacity(512 << 10))));
}

/// Where one version of control groups keeps its figures.
struct Hierarchy {
    /// How its line in `/proc/self/cgroup` names it.
    controller: &'static str,
    folder: &'static str,
    limit: &'static str,
    usage: &'static str,
    /// The lines of `memory.stat` for cached files, which count as used but give way.
    cache: [&'static str; 2],
}

const HIERARCHIES: [Hierarchy; 2] = [
    Hierarchy {
        controller: "",
        folder: "sys/fs/cgroup",
        limit: "memory.max",
        usage: "memory.current",
        cache: ["active_file", "inactive_file"],
    },
    Hierarchy {
        controller: "memory",
        folder: "sys/fs/cgroup/memory",
        limit: "memory.limit_in_bytes",
        usage: "memory.usage_in_bytes",
        cache: ["total_active_file", "total_inactive_file"],
    },
];

/// Fails if `bytes` more are not to be had for `job`, where taking them would end the process.
/// Nothing is kept, and up to 16 MiB are taken for granted.
///
/// ```
/// let error = easel_core::check_memory(1 << 60, "comparing all rows").unwrap_err();
/// assert_eq!(error.to_string(), "comparing all rows needs 1099511627776 MB, which is not to be had");
/// ```
pub fn check_memory(bytes: usize, job: impl Display) -> Result<()> {
    if bytes <= TAKEN_FOR_GRANTED {
        return Ok(());
    }
    let fits = available_memory().is_none_or(|available| bytes <= available);
    if fits && is_granted(bytes) {
        return Ok(());
    }
    Err(format!("{job} needs {} MB, which is not to be had", bytes >> 20).into())
}

/// A trial allocation finds the limits on address space, such as `ulimit -v`.
fn is_granted(bytes: usize) -> bool {
    let mut trial = Vec::<u8>::new();
    // The compiler may assume that an allocation which nothing uses succeeds.
    black_box(&mut trial).try_reserve_exact(bytes).is_ok()
}

/// How many more bytes this process can use now: the least of what the machine has free, swap
/// included, and of what each control group above the process has left.
///
/// It is `None` where the system does not say, which is everywhere but on Linux.
pub fn available_memory() -> Option<usize> {
    let bytes = available_under(Path::new("/"))?;
    Some(bytes.try_into().unwrap_or(usize::MAX))
}

fn available_under(root: &Path) -> Option<u64> {
    let mut rooms = Vec::from_iter(room_in_machine(root));
    let groups = fs::read_to_string(root.join("proc/self/cgroup")).unwrap_or_default();
    for line in groups.lines() {
        let [_, controllers, group] = line.splitn(3, ':').collect::<Vec<_>>()[..] else {
            continue;
        };
        for hierarchy in &HIERARCHIES {
            if !controllers
                .split(',')
                .any(|name| name == hierarchy.controller)
            {
                continue;
            }
            // Slurm limits the job, and the process is some levels below that.
            for level in Path::new(group.trim_start_matches('/')).ancestors() {
                let folder = root.join(hierarchy.folder).join(level);
                rooms.extend(room_in_group(&folder, hierarchy));
            }
        }
    }
    rooms.into_iter().min()
}

fn room_in_machine(root: &Path) -> Option<u64> {
    let table = fs::read_to_string(root.join("proc/meminfo")).ok()?;
    let kilobytes = figure(&table, "MemAvailable:")? + figure(&table, "SwapFree:").unwrap_or(0);
    Some(kilobytes << 10)
}

/// `None` if the group has no limit, which its file shows as `max`.
fn room_in_group(folder: &Path, hierarchy: &Hierarchy) -> Option<u64> {
    let read = |name: &str| fs::read_to_string(folder.join(name)).unwrap_or_default();
    let limit: u64 = read(hierarchy.limit).trim().parse().ok()?;
    let usage: u64 = read(hierarchy.usage).trim().parse().unwrap_or(0);
    let table = read("memory.stat");
    let cache = hierarchy
        .cache
        .iter()
        .filter_map(|key| figure(&table, key))
        .sum();
    Some(limit.saturating_sub(usage.saturating_sub(cache)))
}

/// The number on the line of `table` whose first word is `key`.
fn figure(table: &str, key: &str) -> Option<u64> {
    let mut lines = table.lines().map(str::split_whitespace);
    lines.find_map(|mut words| {
        let is_wanted = words.next() == Some(key);
        words.next().filter(|_| is_wanted)?.parse().ok()
    })
}

#[test]
fn the_tightest_group_of_either_version_decides() {
    let root = std::env::temp_dir().join(format!("easel-cgroups-{}", std::process::id()));
    let put = |name: &str, text: &str| {
        fs::create_dir_all(root.join(name).parent().unwrap()).unwrap();
        fs::write(root.join(name), text).unwrap();
    };
    assert_eq!(available_under(&root), None);
    put(
        "proc/meminfo",
        "MemTotal: 99 kB\nMemAvailable: 8 kB\nSwapFree: 2 kB\n",
    );
    assert_eq!(available_under(&root), Some(10_240));

    put("proc/self/cgroup", "0::/job/step\n");
    put("sys/fs/cgroup/job/step/memory.max", "max\n");
    put("sys/fs/cgroup/job/memory.max", "5000\n");
    put("sys/fs/cgroup/job/memory.current", "4000\n");
    put(
        "sys/fs/cgroup/job/memory.stat",
        "anon 1000\ninactive_file 2500\nactive_file 500\n",
    );
    assert_eq!(available_under(&root), Some(4000));

    // In a container the group's own folder is mounted as the top one.
    put(
        "proc/self/cgroup",
        "5:cpu:/docker/abc\n4:memory:/docker/abc\n",
    );
    put("sys/fs/cgroup/memory/memory.limit_in_bytes", "900\n");
    put("sys/fs/cgroup/memory/memory.usage_in_bytes", "200\n");
    assert_eq!(available_under(&root), Some(700));
    fs::remove_dir_all(root).unwrap();
}

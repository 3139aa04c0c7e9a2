//! Linux: free memory under control groups, the size of thread-local data, and where new threads start.

use std::ffi::{c_int, c_void};
use std::path::Path;

use super::rlimit;

/// The names that one version of control groups gives to a group's memory.
struct Controller {
    mount: &'static str,
    /// A group is throttled or killed above any of these.
    limits: &'static [&'static str],
    usage: &'static str,
    /// The entries of `memory.stat` that count the page cache, which is given up under pressure.
    cache: [&'static str; 2],
}

const VERSION_1: Controller = Controller {
    mount: "sys/fs/cgroup/memory",
    limits: &["memory.limit_in_bytes"],
    usage: "memory.usage_in_bytes",
    cache: ["total_inactive_file", "total_active_file"],
};
const VERSION_2: Controller = Controller {
    mount: "sys/fs/cgroup",
    limits: &["memory.max", "memory.high"],
    usage: "memory.current",
    cache: ["inactive_file", "active_file"],
};
/// Version 1 writes "no limit" as a number near 2^63.
const UNLIMITED: f64 = 1e18;

fn read(path: &Path) -> String {
    std::fs::read_to_string(path).unwrap_or_default()
}

/// The number after `key`, in a file with a key and a number on each line.
fn entry(text: &str, key: &str) -> Option<f64> {
    let mut words = text.lines().map(str::split_whitespace).find(|words| words.clone().next() == Some(key))?;
    words.nth(1)?.parse().ok()
}

impl Controller {
    /// What the limit of one group leaves, after all the processes in it.
    fn room_in(&self, folder: &Path) -> f64 {
        let number = |name: &str| read(&folder.join(name)).trim().parse::<f64>().ok();
        let limit = self.limits.iter().filter_map(|name| number(name)).fold(f64::INFINITY, f64::min);
        if limit > UNLIMITED {
            return f64::INFINITY;
        }
        let statistics = read(&folder.join("memory.stat"));
        let cache: f64 = self.cache.iter().filter_map(|key| entry(&statistics, key)).sum();
        let usage = number(self.usage).unwrap_or(0.0);
        limit - (usage - cache).max(0.0)
    }

    /// The least room in a group and those above it. In a container only the topmost may be visible.
    fn room(&self, root: &Path, group: &str) -> f64 {
        let mount = root.join(self.mount);
        let groups = Path::new(group.trim_start_matches('/')).ancestors();
        groups.map(|group| self.room_in(&mount.join(group))).fold(f64::INFINITY, f64::min)
    }
}

/// What the machine and this process's control groups leave, as the files under `root` tell it.
fn shared_room(root: &Path) -> f64 {
    let kilobytes = entry(&read(&root.join("proc/meminfo")), "MemAvailable:");
    let mut room = kilobytes.map_or_else(rlimit::physical_bytes, |kilobytes| 1024.0 * kilobytes);
    for line in read(&root.join("proc/self/cgroup")).lines() {
        match line.splitn(3, ':').collect::<Vec<_>>()[..] {
            ["0", "", group] => room = room.min(VERSION_2.room(root, group)),
            [_, controllers, group] if controllers.split(',').any(|name| name == "memory") => {
                room = room.min(VERSION_1.room(root, group));
            }
            _ => {}
        }
    }
    room
}

pub fn available_memory() -> f64 {
    let pages = read(Path::new("/proc/self/statm"));
    let bytes = |field: usize| {
        let count = pages.split_whitespace().nth(field).and_then(|count| count.parse::<f64>().ok());
        count.unwrap_or(0.0) * rlimit::page_bytes()
    };
    let (mapped, data) = (bytes(0), bytes(5));
    shared_room(Path::new("/")).min(rlimit::room(mapped, data))
}

/// The linker has seen to it, with `-z nodelete`.
pub fn stay_loaded() {}

/// The thread-local data of all that is loaded. The C library takes it out of each new thread's stack.
pub fn thread_local_bytes() -> usize {
    unsafe extern "C" fn add(object: *mut libc::dl_phdr_info, _: usize, total: *mut c_void) -> c_int {
        // SAFETY: the loader passes a valid description with that many headers, and `total` is the sum below.
        unsafe {
            for index in 0..usize::from((*object).dlpi_phnum) {
                let header = &*(*object).dlpi_phdr.add(index);
                if header.p_type == libc::PT_TLS {
                    // The block and the stack's top are both rounded to the alignment.
                    *total.cast::<usize>() += (header.p_memsz + 2 * header.p_align) as usize;
                }
            }
        }
        0
    }
    let mut total = 0usize;
    // SAFETY: `add` keeps to the callback's contract, and `total` outlives the call.
    unsafe { libc::dl_iterate_phdr(Some(add), (&raw mut total).cast()) };
    total
}

/// The cores that a worker may use once it runs.
///
/// Linux tends to queue a new thread on its parent's core, where one of the two waits for about 2 ms: as long as many
/// whole loops take. A worker is therefore created on the other cores, and gives itself all of them back.
pub struct Placement(libc::cpu_set_t);

impl Placement {
    /// Keeps the threads made with these attributes off this thread's core, if there is another.
    ///
    /// A system-call filter may answer `sched_setaffinity` by killing the process, and cannot be asked whether it would.
    /// So nothing is tried under any filter.
    #[cfg(target_env = "gnu")]
    pub fn away_from_here(attributes: &mut libc::pthread_attr_t) -> Option<Placement> {
        if entry(&read(Path::new("/proc/thread-self/status")), "Seccomp:") != Some(0.0) {
            return None;
        }
        let size = size_of::<libc::cpu_set_t>();
        // SAFETY: a set of zeros is valid, each size passed is the set's own, and the core's number is within the set.
        unsafe {
            let mut allowed: libc::cpu_set_t = std::mem::zeroed();
            let here = usize::try_from(libc::sched_getcpu()).ok().filter(|&core| core < 8 * size)?;
            if libc::sched_getaffinity(0, size, &mut allowed) != 0 || libc::CPU_COUNT(&allowed) < 2 {
                return None;
            }
            let mut others = allowed;
            libc::CPU_CLR(here, &mut others);
            (libc::pthread_attr_setaffinity_np(attributes, size, &others) == 0).then_some(Placement(allowed))
        }
    }

    /// Only the GNU C library can create a thread on given cores.
    #[cfg(not(target_env = "gnu"))]
    pub fn away_from_here(_: &mut libc::pthread_attr_t) -> Option<Placement> {
        None
    }

    /// Gives the calling worker all the cores. If that fails, it only has one fewer.
    pub fn release(&self) {
        // SAFETY: the size is the set's own.
        unsafe { libc::sched_setaffinity(0, size_of::<libc::cpu_set_t>(), &self.0) };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn room_with(name: &str, files: &[(&str, &str)]) -> f64 {
        let root = std::env::temp_dir().join(format!("biroot-{name}-{}", std::process::id()));
        for (path, text) in [("proc/meminfo", "MemTotal: 9000 kB\nMemAvailable: 1000 kB\n")].iter().chain(files) {
            std::fs::create_dir_all(root.join(path).parent().unwrap()).unwrap();
            std::fs::write(root.join(path), text).unwrap();
        }
        let room = shared_room(&root);
        std::fs::remove_dir_all(root).unwrap();
        room
    }

    #[test]
    fn what_other_processes_hold_is_not_available() {
        assert_eq!(room_with("machine", &[]), 1_024_000.0);
    }

    #[test]
    fn the_tightest_group_above_the_process_counts() {
        let unified = [
            ("proc/self/cgroup", "0::/system.slice/job.service/step\n"),
            ("sys/fs/cgroup/system.slice/job.service/step/memory.max", "max\n"),
            ("sys/fs/cgroup/system.slice/job.service/memory.max", "9000\n"),
            ("sys/fs/cgroup/system.slice/job.service/memory.high", "8000\n"),
            ("sys/fs/cgroup/system.slice/job.service/memory.current", "5000\n"),
            ("sys/fs/cgroup/system.slice/job.service/memory.stat", "anon 4000\nactive_file 300\ninactive_file 700\n"),
            ("sys/fs/cgroup/system.slice/memory.max", "70000\n"),
        ];
        assert_eq!(room_with("unified", &unified), 4000.0);
        let legacy = [
            ("proc/self/cgroup", "5:cpu:/\n4:blkio,memory:/slurm/job_7\n0::/\n"),
            ("sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n"),
            ("sys/fs/cgroup/memory/slurm/job_7/memory.limit_in_bytes", "6000\n"),
            ("sys/fs/cgroup/memory/slurm/job_7/memory.usage_in_bytes", "2500\n"),
        ];
        assert_eq!(room_with("legacy", &legacy), 3500.0);
        let contained = [("proc/self/cgroup", "0::/not/visible\n"), ("sys/fs/cgroup/memory.max", "777\n")];
        assert_eq!(room_with("contained", &contained), 777.0);
    }
}

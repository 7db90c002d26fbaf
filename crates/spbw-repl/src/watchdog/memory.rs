//! The limit on memory, set far enough below what the system enforces that spbw refuses before it is killed.

use std::fs;
use std::path::Path;

use memory_stats::memory_stats;

/// What is assumed of a system that does not say how much memory it has.
const ASSUMED_MEMORY: u64 = 16 << 30;
/// A worker's stack and its allocator's arena reserve address space; this much for each leaves most of it to data.
const ADDRESS_SPACE_PER_THREAD: u64 = 1 << 30;

pub(super) struct Memory {
    resident: Budget,
    address_space: Option<Budget>,
}

/// A limit on one measure of the process, in bytes.
struct Budget {
    /// Where the system steps in.
    cap: u64,
    limit: u64,
    /// Where the running job is stopped.
    threshold: u64,
    /// Whether an earlier job was stopped.
    was_passed: bool,
}

impl Memory {
    /// A `requested` limit replaces the default for resident memory, as far as the system's own allows.
    pub(super) fn new(requested: Option<u64>) -> Self {
        let cap = physical_memory().into_iter().chain(control_group_cap()).min().unwrap_or(ASSUMED_MEMORY);
        let resident = match requested {
            Some(limit) => Budget::new(cap.min(limit + limit / 3), limit.min(cap - cap / 10)),
            None => Budget::new(cap, cap / 4 * 3),
        };
        // A growing table reserves twice its size in one step, and the process aborts if that is refused.
        let address_space = address_space_cap().map(|cap| Budget::new(cap, cap / 2));
        Self { resident, address_space }
    }

    pub(super) fn begin_job(&mut self) {
        self.measure().for_each(|(budget, used)| budget.begin_job(used));
    }

    /// The limit that the process has passed, if any.
    pub(super) fn passed_limit(&mut self) -> Option<u64> {
        self.measure().find_map(|(budget, used)| budget.is_passed(used).then_some(budget.limit))
    }

    fn measure(&mut self) -> impl Iterator<Item = (&mut Budget, u64)> {
        let (resident, reserved) = memory_stats().map_or((0, 0), |used| (used.physical_mem, used.virtual_mem));
        let address_space = self.address_space.as_mut().map(|budget| (budget, reserved as u64));
        [(&mut self.resident, resident as u64)].into_iter().chain(address_space)
    }
}

impl Budget {
    fn new(cap: u64, limit: u64) -> Self {
        Self { cap, limit, threshold: limit, was_passed: false }
    }

    /// The allocator may keep what a stopped job freed, and so stay past the limit. Later jobs reuse that memory,
    /// and may add a small part of what is left below the cap.
    fn begin_job(&mut self, used: u64) {
        if self.was_passed {
            self.threshold = self.limit.max(used + self.cap.saturating_sub(used) / 16);
        }
    }

    fn is_passed(&mut self, used: u64) -> bool {
        self.was_passed |= used > self.threshold;
        used > self.threshold
    }
}

/// How many threads to compute on, if the address space is too small for one on each core.
pub(crate) fn affordable_threads() -> Option<usize> {
    let affordable = usize::try_from(address_space_cap()? / ADDRESS_SPACE_PER_THREAD).ok()?.max(1);
    (affordable < std::thread::available_parallelism().ok()?.get()).then_some(affordable)
}

#[cfg(target_os = "linux")]
fn address_space_cap() -> Option<u64> {
    use rustix::process::{Resource, getrlimit};
    [Resource::As, Resource::Data].into_iter().filter_map(|resource| getrlimit(resource).current).min()
}

#[cfg(not(target_os = "linux"))]
fn address_space_cap() -> Option<u64> {
    None
}

fn physical_memory() -> Option<u64> {
    let info = fs::read_to_string("/proc/meminfo").ok()?;
    let kilobytes: u64 = info.strip_prefix("MemTotal:")?.split_whitespace().next()?.parse().ok()?;
    Some(kilobytes << 10)
}

/// The least limit on this process's control group and those above it, in either version of cgroups.
fn control_group_cap() -> Option<u64> {
    let groups = fs::read_to_string("/proc/self/cgroup").ok()?;
    let cap_of = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(":/")?;
        let (root, file) = match controllers {
            "" => ("/sys/fs/cgroup", "memory.max"),
            "memory" => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes"),
            _ => return None,
        };
        let read = |group: &Path| fs::read_to_string(Path::new(root).join(group).join(file)).ok()?.trim().parse().ok();
        Path::new(group).ancestors().filter_map(read).min()
    };
    groups.lines().filter_map(cap_of).min()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn memory_that_the_allocator_keeps_does_not_stop_later_jobs() {
        let mut budget = Budget::new(2000, 1000);
        budget.begin_job(10);
        assert!(!budget.is_passed(1000) && budget.is_passed(1040));
        budget.begin_job(1040);
        assert!(!budget.is_passed(1050) && budget.is_passed(1200));
        budget.begin_job(10);
        assert!(budget.is_passed(1001));
    }
}

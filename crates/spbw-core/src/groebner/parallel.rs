//! Sharing work between threads, with results that do not depend on how many there are.

use std::sync::OnceLock;

use rayon::prelude::*;

/// Fewer word operations than this are not worth a second thread.
const LEAST_WORK: usize = 30_000;

/// How many threads should share about this many word operations.
pub(super) fn threads_for(work: usize) -> usize {
    if work < LEAST_WORK { 1 } else { rayon::current_num_threads() }
}

/// The image of each item, in order. The items together take about `work` word operations.
pub(super) fn map<T: Sync, U: Send + Sync>(items: &[T], work: usize, image: impl Sync + Fn(&T) -> U) -> Vec<U> {
    if items.len() < 2 || threads_for(work) == 1 {
        return items.iter().map(image).collect();
    }
    let slots: Vec<OnceLock<U>> = items.iter().map(|_| OnceLock::new()).collect();
    for_each_index(items.len(), &|index| drop(slots[index].set(image(&items[index]))));
    slots.into_iter().filter_map(OnceLock::into_inner).collect()
}

/// Not generic, so that the scheduler is compiled once.
fn for_each_index(count: usize, task: &(dyn Sync + Fn(usize))) {
    (0..count).into_par_iter().with_max_len(count.div_ceil(64)).for_each(task);
}

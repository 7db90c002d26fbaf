//! Sharing work between threads, with results that do not depend on how many there are.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Fewer word operations than this are not worth a second thread.
const LEAST_WORK: usize = 20_000;

/// How many threads should share about this many word operations.
pub(super) fn threads_for(work: usize) -> usize {
    if work < LEAST_WORK { 1 } else { rayon::current_num_threads() }
}

/// The image of each item, in order. The items together take about `work` word operations.
pub(super) fn map<T: Sync, U: Send + Sync>(items: &[T], work: usize, image: impl Sync + Fn(&T) -> U) -> Vec<U> {
    let mut parts = chunks(items, work, |items| items.iter().map(&image).collect::<Vec<U>>()).into_iter();
    let mut all = parts.next().unwrap_or_default();
    all.reserve(items.len() - all.len());
    parts.for_each(|mut part| all.append(&mut part));
    all
}

/// The image of each of some runs that make up `items`, in order.
pub(super) fn chunks<T: Sync, U: Send + Sync>(items: &[T], work: usize, image: impl Sync + Fn(&[T]) -> U) -> Vec<U> {
    let threads = if items.len() < 2 { 1 } else { threads_for(work) };
    if threads == 1 {
        return vec![image(items)];
    }
    let count = (2 * work / LEAST_WORK).min(16 * threads);
    let slots: Vec<(&[T], OnceLock<U>)> =
        items.chunks(items.len().div_ceil(count)).map(|run| (run, OnceLock::new())).collect();
    for_each_index(slots.len(), threads, &|index| drop(slots[index].1.set(image(slots[index].0))));
    slots.into_iter().filter_map(|slot| slot.1.into_inner()).collect()
}

/// The caller and some workers take the indices in turn. Not generic, so that the scheduler is compiled once.
fn for_each_index(count: usize, threads: usize, task: &(dyn Sync + Fn(usize))) {
    let next = AtomicUsize::new(0);
    let drain =
        || std::iter::repeat_with(|| next.fetch_add(1, Relaxed)).take_while(|&index| index < count).for_each(task);
    rayon::in_place_scope(|scope| {
        (1..threads.min(count)).for_each(|_| scope.spawn(|_| drain()));
        drain();
    });
}

/// Frees something large, on another thread if there is one. That takes about `work` word operations.
pub(super) fn discard<T: Send + 'static>(value: T, work: usize) {
    if threads_for(work) > 1 {
        rayon::spawn(move || drop(value));
    }
}

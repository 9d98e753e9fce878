//! Parallel maps. They reach rayon through one function that is not generic, so it is compiled once.

use std::{
    sync::{
        Mutex, PoisonError,
        atomic::{AtomicBool, Ordering},
    },
    time::{Duration, Instant},
};

use rayon::prelude::*;

/// Below this many field products in all, handing work to other threads costs more than it saves.
const PARALLEL_WORK: usize = 1 << 14;

/// How long a thread keeps looking for tasks before it may sleep.
const LINGER: Duration = Duration::from_millis(1);

/// Pieces of a long list for each thread, so that the threads finish together.
const PIECES_PER_THREAD: usize = 128;

/// `task(i)` for i < count, on rayon's threads if they do `work` field products or more between them.
pub fn map_tasks<T: Send>(count: usize, work: usize, task: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let is_parallel = work >= PARALLEL_WORK && count > 1 && rayon::current_num_threads() > 1;
    map_indices(count, is_parallel, &task)
}

/// `task(i, item)` for each item, on rayon's threads.
pub fn map_items<I: Send, T: Send>(items: Vec<I>, task: &(dyn Fn(usize, I) -> T + Sync)) -> Vec<T> {
    let size = items.len().div_ceil(PIECES_PER_THREAD * rayon::current_num_threads()).max(1);
    let (mut items, mut pieces) = (items.into_iter(), Vec::new());
    while items.len() > 0 {
        pieces.push(Mutex::new(items.by_ref().take(size).collect::<Vec<_>>()));
    }
    let results = map_tasks(pieces.len(), usize::MAX, |piece| {
        let items = std::mem::take(&mut *pieces[piece].lock().unwrap_or_else(PoisonError::into_inner));
        items.into_iter().zip(piece * size..).map(|(item, index)| task(index, item)).collect::<Vec<_>>()
    });
    results.into_iter().flatten().collect()
}

fn map_indices<T: Send>(count: usize, is_parallel: bool, task: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    if !is_parallel {
        return (0..count).map(task).collect();
    }
    let slots: Vec<_> = (0..count).map(|_| Mutex::new(None)).collect();
    for_each_index(count, &|i| *slots[i].lock().unwrap_or_else(PoisonError::into_inner) = Some(task(i)));
    slots.into_iter().filter_map(|slot| slot.into_inner().unwrap_or_else(PoisonError::into_inner)).collect()
}

fn for_each_index(count: usize, task: &(dyn Fn(usize) + Sync)) {
    keep_a_thread_awake();
    (0..count).into_par_iter().with_max_len(1).for_each(task);
}

/// A recursion alternates short parallel and serial stretches. Rayon's threads fall asleep in every serial one, and
/// waking them can take longer than the next task.
fn keep_a_thread_awake() {
    static IS_AWAKE: AtomicBool = AtomicBool::new(false);
    if IS_AWAKE.swap(true, Ordering::Relaxed) {
        return;
    }
    rayon::spawn(|| {
        let mut last_task = Instant::now();
        while last_task.elapsed() < LINGER {
            match rayon::yield_now() {
                Some(rayon::Yield::Executed) => last_task = Instant::now(),
                _ => std::hint::spin_loop(),
            }
        }
        IS_AWAKE.store(false, Ordering::Relaxed);
    });
}

//! Parallel maps, for the skewkit crates. It is not part of the promised interface.
//!
//! They run in the caller's rayon pool, and leave nothing running there. They reach rayon through one function that
//! is not generic, so it is compiled once.

use std::sync::{Mutex, OnceLock, PoisonError};

use rayon::prelude::*;

/// Below this many field products in all, handing work to other threads costs more than it saves.
const PARALLEL_WORK: usize = 1 << 14;

/// Pieces of a long list for each thread, so that the threads finish together.
const PIECES_PER_THREAD: usize = 128;

/// The number of threads that work can be handed to. Ask this, and never rayon itself.
///
/// A forked child inherits rayon's global pool without its threads, and would wait for them for ever. So it has one
/// thread, unless it runs in a pool of its own.
pub fn available() -> usize {
    static OWNER_OF_GLOBAL_POOL: OnceLock<u32> = OnceLock::new();
    let has_pool = rayon::current_thread_index().is_some()
        || *OWNER_OF_GLOBAL_POOL.get_or_init(std::process::id) == std::process::id();
    if has_pool { rayon::current_num_threads() } else { 1 }
}

/// `task(i)` for i < count, on rayon's threads if they do `work` field products or more between them.
pub fn map_tasks<T: Send>(count: usize, work: usize, task: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    let mut results = Vec::with_capacity(count);
    if work < PARALLEL_WORK || count < 2 || available() == 1 {
        for i in 0..count {
            results.push(task(i));
        }
        return results;
    }
    let slots: Vec<_> = (0..count).map(|_| Mutex::new(None)).collect();
    for_each_index(count, &|i| *slots[i].lock().unwrap_or_else(PoisonError::into_inner) = Some(task(i)));
    for slot in slots {
        let result = slot.into_inner().unwrap_or_else(PoisonError::into_inner);
        results.push(result.expect("every task has run"));
    }
    results
}

/// `task(i, item)` for each item, on rayon's threads.
pub fn map_items<I: Send, T: Send>(items: Vec<I>, task: &(dyn Fn(usize, I) -> T + Sync)) -> Vec<T> {
    let size = items.len().div_ceil(PIECES_PER_THREAD * available()).max(1);
    let mut items = items.into_iter();
    let mut pieces = Vec::new();
    while items.len() > 0 {
        pieces.push(Mutex::new(items.by_ref().take(size).collect::<Vec<_>>()));
    }
    let results = map_tasks(pieces.len(), usize::MAX, &|piece| {
        let items = std::mem::take(&mut *pieces[piece].lock().unwrap_or_else(PoisonError::into_inner));
        items.into_iter().zip(piece * size..).map(|(item, index)| task(index, item)).collect::<Vec<_>>()
    });
    results.into_iter().flatten().collect()
}

fn for_each_index(count: usize, task: &(dyn Fn(usize) + Sync)) {
    (0..count).into_par_iter().with_max_len(1).for_each(task);
}

//! Parallel maps, for the skewkit crates. It is not part of the promised interface.
//!
//! They run in the caller's rayon pool, and leave nothing running there. They reach rayon through one function that
//! is not generic, so it is compiled once.

use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

/// Below this many field products in all, handing work to other threads costs more than it saves.
const PARALLEL_WORK: usize = 1 << 14;

/// Pieces of a long list for each thread, so that the threads finish together.
const PIECES_PER_THREAD: usize = 128;

/// `task(i)` for i < count, on rayon's threads if they do `work` field products or more between them.
pub fn map_tasks<T: Send>(count: usize, work: usize, task: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    let mut results = Vec::with_capacity(count);
    if work < PARALLEL_WORK || count < 2 || rayon::current_num_threads() == 1 {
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
    let size = items.len().div_ceil(PIECES_PER_THREAD * rayon::current_num_threads()).max(1);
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

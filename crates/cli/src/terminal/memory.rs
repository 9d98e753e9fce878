//! When the memory runs out, the command ends with an error, where Rust would abort it.

use std::{
    io::Write,
    sync::atomic::{AtomicBool, Ordering},
    time::Duration,
};

use skewkit_sim::codes::field::WatchedAllocator;

use crate::terminal::failure::REFUSED_STATUS;

/// The longest wait for another thread to end the program.
const TIME_TO_SAVE: Duration = Duration::from_secs(5);

#[global_allocator]
static ALLOCATOR: WatchedAllocator = WatchedAllocator(end_program);

static HAS_RUN_OUT: AtomicBool = AtomicBool::new(false);
static IS_WATCHED: AtomicBool = AtomicBool::new(false);

/// Announces a thread that looks at [`has_run_out`], saves its results and ends the program itself.
pub(crate) fn leave_time_to_save() {
    IS_WATCHED.store(true, Ordering::SeqCst);
}

/// Whether a request was refused. The error has then been printed.
pub(crate) fn has_run_out() -> bool {
    HAS_RUN_OUT.load(Ordering::SeqCst)
}

/// This runs inside the allocator, and so must not allocate.
extern "C" fn end_program(bytes: usize) {
    static IS_REPORTED: AtomicBool = AtomicBool::new(false);
    let is_first = !IS_REPORTED.swap(true, Ordering::SeqCst);
    if is_first {
        _ = writeln!(
            std::io::stderr(),
            "error: out of memory: the system refused another {} MiB, which is past its limit for this process; \
             use a smaller code, fewer --threads or more memory",
            bytes.div_ceil(1 << 20)
        );
        HAS_RUN_OUT.store(true, Ordering::SeqCst);
    }
    if !is_first || IS_WATCHED.load(Ordering::SeqCst) {
        std::thread::sleep(TIME_TO_SAVE);
    }
    std::process::exit(REFUSED_STATUS.into());
}

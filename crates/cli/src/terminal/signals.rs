//! The signals that end long work: Ctrl-C, a scheduler's SIGTERM, and the SIGHUP of a closed terminal.

use std::{
    ffi::c_int,
    io,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
};

use signal_hook::{
    consts::{SIGINT, SIGTERM},
    flag,
};

use crate::terminal::failure::INTERRUPTED_STATUS;

#[derive(Default)]
pub(crate) struct Signals {
    received: Arc<AtomicBool>,
    nothing_to_save: Arc<AtomicBool>,
}

impl Signals {
    pub(crate) fn catch() -> io::Result<Self> {
        let signals = Self::default();
        let status = INTERRUPTED_STATUS.into();
        // A second Ctrl-C does not wait for the file's lock. The other signals often come twice unasked.
        flag::register_conditional_shutdown(SIGINT, status, signals.received.clone())?;
        for signal in [SIGINT, SIGTERM].into_iter().chain(hang_up()) {
            flag::register_conditional_shutdown(signal, status, signals.nothing_to_save.clone())?;
            flag::register(signal, signals.received.clone())?;
        }
        Ok(signals)
    }

    pub(crate) fn ask_to_stop(&self) -> bool {
        self.received.load(Ordering::SeqCst)
    }

    /// A signal ends the program at once during this work, which may wait long for a lock.
    pub(crate) fn with_nothing_to_save<T>(&self, work: impl FnOnce() -> T) -> T {
        self.nothing_to_save.store(true, Ordering::SeqCst);
        let result = work();
        self.nothing_to_save.store(false, Ordering::SeqCst);
        result
    }
}

/// SIGHUP, unless it is ignored: catching it would undo `nohup`.
#[cfg(target_os = "linux")]
fn hang_up() -> Option<c_int> {
    use signal_hook::consts::SIGHUP;

    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let ignored = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    let ignored = u128::from_str_radix(ignored.trim(), 16).ok()?;
    (ignored & 1 << (SIGHUP - 1) == 0).then_some(SIGHUP)
}

/// Only Linux tells without unsafe code whether SIGHUP is ignored, so elsewhere it is left alone.
#[cfg(not(target_os = "linux"))]
fn hang_up() -> Option<c_int> {
    None
}

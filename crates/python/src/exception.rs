//! Threads, the interpreter lock, Ctrl-C and exceptions.

use std::{
    sync::{
        Arc, Mutex, OnceLock, PoisonError,
        atomic::{AtomicBool, Ordering},
        mpsc::{self, RecvTimeoutError},
    },
    time::Duration,
};

use pyo3::{
    exceptions::{PyOSError, PyRuntimeError, PyValueError, PyZeroDivisionError},
    prelude::*,
};
use rayon::{ThreadPool, ThreadPoolBuilder};
use skewkit_sim::{codes, format};

/// How often Ctrl-C is looked for.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(20);

static FIRST_PROCESS: OnceLock<u32> = OnceLock::new();

pub(crate) fn note_process() {
    FIRST_PROCESS.get_or_init(std::process::id);
}

/// A forked child inherits rayon's global pool without its threads, and so gets a pool of its own.
fn pool_after_fork() -> Option<&'static ThreadPool> {
    static POOL: Mutex<Option<(u32, &'static ThreadPool)>> = Mutex::new(None);
    let process = std::process::id();
    if FIRST_PROCESS.get() == Some(&process) {
        return None;
    }
    let mut pool = POOL.lock().unwrap_or_else(PoisonError::into_inner);
    if pool.is_none_or(|(owner, _)| owner != process) {
        *pool = Some((process, Box::leak(Box::new(ThreadPoolBuilder::new().build().ok()?))));
    }
    pool.map(|(_, pool)| pool)
}

fn run_with_threads(work: &mut (dyn FnMut() + Send)) {
    match pool_after_fork() {
        Some(pool) => pool.install(work),
        None => work(),
    }
}

fn with_threads<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let (mut work, mut result) = (Some(work), None);
    run_with_threads(&mut || result = work.take().map(|work| work()));
    result.expect("the work has run")
}

/// Runs library code without the interpreter lock.
pub(crate) fn compute<T: Send>(py: Python<'_>, work: impl FnOnce() -> T + Send) -> T {
    py.detach(|| with_threads(work))
}

/// The same on another thread, while this one watches for Ctrl-C. The flag then tells the work to stop when it can.
pub(crate) fn interruptible<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(&AtomicBool) -> T + Send + 'static,
) -> PyResult<T> {
    let slot = Arc::new(Mutex::new(None));
    let result = slot.clone();
    watch(
        py,
        Box::new(move |stop| {
            *slot.lock().unwrap_or_else(PoisonError::into_inner) = Some(with_threads(|| work(stop)))
        }),
    )?;
    let result = result.lock().unwrap_or_else(PoisonError::into_inner).take();
    result.ok_or_else(|| PyRuntimeError::new_err("the computation ended without a result"))
}

/// [`interruptible`] for work on a copy of one value, which cannot stop and so finishes in the background.
pub(crate) fn interruptible_on<V: Clone + Send + 'static, T: Send + 'static>(
    py: Python<'_>,
    value: &V,
    work: impl FnOnce(&V) -> T + Send + 'static,
) -> PyResult<T> {
    let value = value.clone();
    interruptible(py, move |_| work(&value))
}

fn watch(py: Python<'_>, work: Box<dyn FnOnce(&AtomicBool) + Send>) -> PyResult<()> {
    let stop = Arc::new(AtomicBool::new(false));
    let flag = stop.clone();
    // Nothing is sent. The channel closes when the work ends, even by a panic.
    let (alive, mut ended) = mpsc::channel::<()>();
    std::thread::Builder::new().spawn(move || {
        work(&flag);
        drop(alive);
    })?;
    loop {
        let ended = &mut ended;
        if py.detach(move || ended.recv_timeout(SIGNAL_INTERVAL)) != Err(RecvTimeoutError::Timeout) {
            return Ok(());
        }
        py.check_signals().inspect_err(|_| stop.store(true, Ordering::Relaxed))?;
    }
}

/// Turns the library's errors into Python's.
pub(crate) trait Raise<T> {
    fn raise(self) -> PyResult<T>;
}

impl<T, E: std::error::Error + 'static> Raise<T> for Result<T, E> {
    fn raise(self) -> PyResult<T> {
        self.map_err(|cause| exception(&cause))
    }
}

fn exception(cause: &(dyn std::error::Error + 'static)) -> PyErr {
    if let Some(codes::field::Error::DivisionByZero | codes::field::Error::Singular { .. }) =
        cause.downcast_ref()
    {
        return PyZeroDivisionError::new_err(cause.to_string());
    }
    if let Some(codes::poly::Error::DivisionByZero) = cause.downcast_ref() {
        return PyZeroDivisionError::new_err(cause.to_string());
    }
    if let Some(skewkit_sim::Error::Io { cause: system, .. }) = cause.downcast_ref() {
        return PyOSError::new_err((system.raw_os_error().unwrap_or(0), cause.to_string()));
    }
    match cause.downcast_ref::<format::Error>() {
        Some(error) if error.kind() == format::ErrorKind::Io => PyOSError::new_err(cause.to_string()),
        // The package made that text from the arguments of a field, so a place in it would mean nothing.
        Some(error) if error.place().is_some_and(|place| place.file.is_empty()) => {
            PyValueError::new_err(error.message().to_owned())
        }
        _ => PyValueError::new_err(cause.to_string()),
    }
}

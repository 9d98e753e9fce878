//! A file's lock, where the file system has locks.

use std::{fs::File, io};

pub(super) struct Locked {
    pub(super) file: File,
    /// False on a file system without locks, as on many clusters.
    pub(super) is_held: bool,
}

impl Locked {
    /// Waits for `lock`, which is [`File::lock`] or [`File::lock_shared`].
    pub(super) fn new(file: File, lock: impl Fn(&File) -> io::Result<()>) -> Self {
        loop {
            match lock(&file) {
                Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
                // File systems differ in the error by which they say that they have no locks.
                outcome => return Self { file, is_held: outcome.is_ok() },
            }
        }
    }
}

/// Closing is not enough: a child that was forked meanwhile shares the open file, and would keep its lock.
impl Drop for Locked {
    fn drop(&mut self) {
        _ = self.file.unlock();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_copy_of_the_open_file_does_not_keep_the_lock() {
        let named = tempfile::NamedTempFile::new().unwrap();
        let locked = Locked::new(named.reopen().unwrap(), File::lock);
        let inherited = locked.file.try_clone().unwrap();
        assert!(locked.is_held && named.as_file().try_lock().is_err());
        drop(locked);
        assert!(named.as_file().try_lock().is_ok());
        drop(inherited);
    }

    #[test]
    fn a_signal_does_not_end_the_wait_but_a_lack_of_locks_does() {
        let calls = std::cell::Cell::new(0);
        let lock = |_: &File| {
            calls.set(calls.get() + 1);
            Err(if calls.get() < 3 { io::ErrorKind::Interrupted } else { io::ErrorKind::Unsupported }.into())
        };
        assert!(!Locked::new(tempfile::tempfile().unwrap(), lock).is_held);
        assert_eq!(calls.get(), 3);
    }
}

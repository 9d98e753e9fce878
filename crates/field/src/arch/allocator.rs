//! The allocator of the command and of the Python package.

use std::alloc::{GlobalAlloc, Layout, System};

/// The system's allocator, with a function that is called when it refuses a request.
///
/// Rust aborts the process after a refusal. The function gets the size in bytes, and can end the process or the
/// thread's work in a better way. If it returns, the refusal stands.
#[derive(Debug)]
pub struct WatchedAllocator(pub extern "C" fn(usize));

impl WatchedAllocator {
    #[inline]
    fn watched(&self, block: *mut u8, size: usize) -> *mut u8 {
        if block.is_null() {
            self.0(size);
        }
        block
    }
}

// SAFETY: Each call goes to `System` unchanged, and its result comes back unchanged. An allocator must not unwind, and
// an `extern "C"` function cannot.
unsafe impl GlobalAlloc for WatchedAllocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: The caller guarantees that the size is not zero.
        self.watched(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: The caller guarantees that the size is not zero.
        self.watched(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: The block is from `System` with this layout, and the caller guarantees that the new size is valid.
        self.watched(unsafe { System.realloc(block, layout, size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: The block is from `System` with this layout.
        unsafe { System.dealloc(block, layout) }
    }
}

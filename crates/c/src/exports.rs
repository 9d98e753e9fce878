//! The boundary, where pointers become slices and a panic stops.

use std::{
    ffi::c_int,
    panic::{AssertUnwindSafe, catch_unwind},
    ptr::{self, NonNull},
    slice,
};

use skewkit_ct::{
    Gabidulin,
    widths::{self, Width},
};
use zeroize::{Zeroize, Zeroizing, zeroize_stack};

use crate::handle::Handle;

/// # Safety
/// `modulus` is null, or has m/64 + 1 limbs if m is within the limit.
#[unsafe(no_mangle)]
unsafe extern "C" fn skewkit_ct_new(
    modulus: *const u64,
    m: usize,
    n: usize,
    k: usize,
    max_errors: usize,
) -> *mut Handle {
    let Some(width) = Width::for_degree(m) else { return ptr::null_mut() };
    // SAFETY: the caller's promise.
    unsafe { new(width, modulus, m, n, k, max_errors) }
}

/// Defines [`skewkit_ct_new`] for one number of limbs.
macro_rules! new_for_width {
    ($($name:ident = $width:ident),*) => {$(
        /// # Safety
        /// As [`skewkit_ct_new`].
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name(
            modulus: *const u64,
            m: usize,
            n: usize,
            k: usize,
            max_errors: usize,
        ) -> *mut Handle {
            // SAFETY: the caller's promise.
            unsafe { new(&widths::$width, modulus, m, n, k, max_errors) }
        }
    )*};
}

new_for_width!(skewkit_ct_new_1 = LIMBS_1, skewkit_ct_new_2 = LIMBS_2, skewkit_ct_new_3 = LIMBS_3);
new_for_width!(skewkit_ct_new_4 = LIMBS_4, skewkit_ct_new_5 = LIMBS_5, skewkit_ct_new_6 = LIMBS_6);
new_for_width!(skewkit_ct_new_7 = LIMBS_7, skewkit_ct_new_8 = LIMBS_8);

/// # Safety
/// As [`skewkit_ct_new`].
unsafe fn new(
    width: &Width,
    modulus: *const u64,
    m: usize,
    n: usize,
    k: usize,
    max_errors: usize,
) -> *mut Handle {
    if m > Gabidulin::LARGEST_M {
        return ptr::null_mut();
    }
    // SAFETY: the caller's promise.
    let modulus = unsafe { input(modulus, m / 64 + 1) };
    let handle = without_panic(|| Handle::new(width, modulus?, m, n, k, max_errors));
    handle.map_or(ptr::null_mut(), |handle| Box::into_raw(Box::new(handle)))
}

/// # Safety
/// Each pointer is null or has the length that the header gives. The handle is live, and no other call is using it.
#[unsafe(no_mangle)]
unsafe extern "C" fn skewkit_ct_encode(
    decoder: *mut Handle,
    locators: *const u64,
    message: *const u64,
    codeword: *mut u64,
) -> c_int {
    // SAFETY: the caller's promise, for all four pointers. The inputs are last used before the output is written.
    guarded(|| unsafe {
        let Handle { code, word_limbs, message_limbs, result } = decoder.as_mut()?;
        let output = NonNull::new(codeword)?;
        let inputs = input(locators, *word_limbs).zip(input(message, *message_limbs));
        let outcome = inputs.and_then(|(locators, message)| code.encode(locators, message, result).ok());
        deliver(result, output);
        outcome.map(|()| 1)
    })
}

/// # Safety
/// As [`skewkit_ct_encode`].
#[unsafe(no_mangle)]
unsafe extern "C" fn skewkit_ct_decode(
    decoder: *mut Handle,
    locators: *const u64,
    word: *const u64,
    message: *mut u64,
) -> c_int {
    // SAFETY: the caller's promise, for all four pointers. The inputs are last used before the output is written.
    guarded(|| unsafe {
        let Handle { code, word_limbs, message_limbs, result } = decoder.as_mut()?;
        let output = NonNull::new(message)?;
        let result = &mut result[..*message_limbs];
        let inputs = input(locators, *word_limbs).zip(input(word, *word_limbs));
        let outcome = inputs.and_then(|(locators, word)| code.decode(locators, word, result).ok());
        deliver(result, output);
        outcome.map(|is_decoded| is_decoded.unwrap_u8().into())
    })
}

/// # Safety
/// The handle is null or live, and is not used again.
#[unsafe(no_mangle)]
unsafe extern "C" fn skewkit_ct_free(decoder: *mut Handle) {
    if !decoder.is_null() {
        // SAFETY: it came from `Box::into_raw`.
        drop(unsafe { Box::from_raw(decoder) });
    }
}

/// The work's status, or 0 if it has none. The status is secret too, so the work's frames are cleared. Meanwhile it
/// waits in memory, because clearing would push a register that held it.
fn guarded(work: impl FnOnce() -> Option<c_int>) -> c_int {
    #[inline(never)]
    fn run(work: impl FnOnce() -> Option<c_int>, status: &mut c_int) {
        *status = without_panic(work).unwrap_or(0);
    }
    let mut status = Zeroizing::new(0);
    run(work, &mut status);
    zeroize_stack::<1024>();
    *status
}

fn without_panic<T>(work: impl FnOnce() -> Option<T>) -> Option<T> {
    catch_unwind(AssertUnwindSafe(work)).ok().flatten()
}

/// # Safety
/// The pointer is null, or has this many limbs that do not change while the slice is in use.
unsafe fn input<'a>(limbs: *const u64, count: usize) -> Option<&'a [u64]> {
    // SAFETY: the caller's promise.
    (!limbs.is_null()).then(|| unsafe { slice::from_raw_parts(limbs, count) })
}

/// Moves the result to the output.
///
/// # Safety
/// The output has room for it.
unsafe fn deliver(result: &mut [u64], output: NonNull<u64>) {
    // SAFETY: the caller's promise. The result is our own memory, so the two are apart.
    unsafe { ptr::copy_nonoverlapping(result.as_ptr(), output.as_ptr(), result.len()) };
    result.zeroize();
}

//! Elements as the words that they are stored in.

use crate::Elem;

pub(crate) fn as_words<const W: usize>(elements: &[Elem<W>]) -> &[u64] {
    // SAFETY: an element is `repr(transparent)` over `[u64; W]`.
    unsafe { std::slice::from_raw_parts(elements.as_ptr().cast(), elements.len() * W) }
}

pub(crate) fn as_words_mut<const W: usize>(elements: &mut [Elem<W>]) -> &mut [u64] {
    // SAFETY: the same, and any words are a valid value of that type.
    unsafe { std::slice::from_raw_parts_mut(elements.as_mut_ptr().cast(), elements.len() * W) }
}

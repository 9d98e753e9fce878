//! Elements as the limbs that they are stored in.

use crate::Elem;

pub(crate) fn as_limbs<const W: usize>(elements: &[Elem<W>]) -> &[u64] {
    // SAFETY: an element is `repr(transparent)` over `[u64; W]`.
    unsafe { std::slice::from_raw_parts(elements.as_ptr().cast(), elements.len() * W) }
}

pub(crate) fn as_limbs_mut<const W: usize>(elements: &mut [Elem<W>]) -> &mut [u64] {
    // SAFETY: the same, and any limbs are a valid value of that type.
    unsafe { std::slice::from_raw_parts_mut(elements.as_mut_ptr().cast(), elements.len() * W) }
}

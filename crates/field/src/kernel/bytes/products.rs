//! The product by a fixed element, as maps on bytes.
//!
//! That product is GF(2)-linear. So each byte of the result is a sum of linear maps of the bytes of the other factor,
//! and a vector applies such a map to all its bytes at once.

use crate::arch::ByteLanes;

/// The product by an element of `BYTES` bytes: a map from each byte of the other factor to each byte of the result.
pub(super) type Product<L, const BYTES: usize> = [[<L as ByteLanes>::ByteMap; BYTES]; BYTES];

/// The products by the elements of GF(2^degree) that are zero outside byte `place`, in the order of that byte.
pub(super) fn products_by_byte<L: ByteLanes, const BYTES: usize>(
    mul: impl Fn(u64, u64) -> u64,
    degree: usize,
    place: usize,
) -> Vec<Product<L, BYTES>> {
    // For each element, its products with each bit of each byte. Each bit of the element doubles the list.
    let mut images = Vec::with_capacity(256);
    images.push([[0; 8]; BYTES]);
    for bit in 8 * place..degree.min(8 * place + 8) {
        let mut terms = [[0; 8]; BYTES];
        for (other, term) in terms.as_flattened_mut()[..degree].iter_mut().enumerate() {
            *term = mul(1 << bit, 1 << other);
        }
        let known = images.len();
        images.extend_from_within(..);
        for images in &mut images[known..] {
            for (image, term) in images.as_flattened_mut().iter_mut().zip(terms.as_flattened()) {
                *image ^= term;
            }
        }
    }
    let maps_from = |images: [u64; 8]| std::array::from_fn(|to| L::byte_map(images.map(|c| byte(c, to))));
    images.into_iter().map(|images| images.map(maps_from)).collect()
}

#[inline(always)]
pub(super) fn byte(element: u64, place: usize) -> u8 {
    (element >> (8 * place)) as u8
}

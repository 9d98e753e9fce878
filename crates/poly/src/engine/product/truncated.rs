//! Van der Hoeven's truncated transform: the values at only the first points, so that the cost has no jump at a power
//! of two. Each of the 16 lanes holds a polynomial of its own.

use skewkit_field::Simd;

use super::ntt::{BLOCK, Block, Ntt};

#[derive(Clone, Copy)]
pub(super) struct Truncated<'a> {
    pub(super) simd: Simd,
    pub(super) ntt: &'a Ntt,
}

impl Truncated<'_> {
    /// [`Ntt::forward`] for the first `count` ≥ 1 values, of a polynomial with `length` ≥ 1 coefficients and then
    /// zeros. The other blocks are left with arbitrary values.
    pub(super) fn forward(self, data: &mut [Block], node: usize, length: usize, count: usize) {
        if count == data.len() && length > data.len() / 2 {
            return self.simd.vectorize(
                #[inline(always)]
                || self.ntt.forward(data, node),
            );
        }
        let (low, high) = data.split_at_mut(data.len() / 2);
        // Where the upper half is zero, both children get the lower one.
        let (length, in_high) = (length.min(low.len()), length.saturating_sub(low.len()));
        high[in_high..length].copy_from_slice(&low[in_high..length]);
        self.simd.vectorize(
            #[inline(always)]
            || self.ntt.split(&mut low[..in_high], high, self.ntt.twiddles(node)[0]),
        );
        self.forward(low, 2 * node, length, count.min(low.len()));
        if count > low.len() {
            self.forward(high, 2 * node + 1, length, count - low.len());
        }
    }

    /// From the first `count` values and the later coefficients, to the first `count` coefficients. As in
    /// [`Ntt::inverse`], all coefficients are times the number of blocks.
    pub(super) fn inverse(self, data: &mut [Block], node: usize, count: usize) {
        if count == data.len() {
            return self.simd.vectorize(
                #[inline(always)]
                || self.ntt.inverse(data, node),
            );
        }
        if count == 0 {
            return;
        }
        // With f = a + b·x^half, the two children hold (a + root·b)/2 and (a − root·b)/2.
        let (prime, [root, inverse_root]) = (self.ntt.prime, self.ntt.twiddles(node));
        let (low, high) = data.split_at_mut(data.len() / 2);
        let Some(in_high) = count.checked_sub(low.len()) else {
            let one_half = prime.constant(prime.p.div_ceil(2).into());
            self.update(
                &mut low[count..],
                &mut high[count..],
                #[inline(always)]
                |a, b| (prime.mul(a + prime.mul(b, root), one_half), b),
            );
            self.inverse(low, 2 * node, count);
            return self.update(
                &mut low[..count],
                &mut high[..count],
                #[inline(always)]
                |first, b| (prime.sub(prime.add(first, first), prime.mul(b, root)), b),
            );
        };
        self.inverse(low, 2 * node, low.len());
        self.update(
            &mut low[in_high..],
            &mut high[in_high..],
            #[inline(always)]
            |first, b| {
                let second = prime.sub(first, prime.mul(b, root));
                (prime.add(first, second), second)
            },
        );
        self.inverse(high, 2 * node + 1, in_high);
        self.simd.vectorize(
            #[inline(always)]
            || self.ntt.join(&mut low[..in_high], &mut high[..in_high], inverse_root),
        );
    }

    #[inline(always)]
    fn update(self, low: &mut [Block], high: &mut [Block], step: impl Fn(u32, u32) -> (u32, u32)) {
        self.simd.vectorize(
            #[inline(always)]
            || {
                for (low, high) in low.iter_mut().zip(high) {
                    let (a, b) = (*low, *high);
                    for i in 0..BLOCK {
                        (low[i], high[i]) = step(a[i], b[i]);
                    }
                }
            },
        );
    }
}

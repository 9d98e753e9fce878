//! The number-theoretic transform modulo a prime below 2^30.
//!
//! It splits x^n − 1 only down to factors x^16 − w, so that every loop runs over a whole block and vectorises.
//! The same butterflies evaluate 16 polynomials side by side, if a block holds one coefficient of each.

use skewkit_field::limb_inverse;

pub(super) const BLOCK: usize = 16;

pub(super) type Block = [u32; BLOCK];

/// The root of the tree of factors. Node i is x^k − (root i) for some k, and splits into the nodes 2i and 2i + 1.
pub(super) const WHOLE: usize = 0;

/// Montgomery arithmetic with R = 2^32.
#[derive(Clone, Copy)]
pub(super) struct Prime {
    pub(super) p: u32,
    /// 1/p modulo R.
    inverse: u32,
}

impl Prime {
    /// Below this, the sum of four residues fits in 32 bits.
    pub(super) const BOUND: u64 = 1 << 30;

    pub(super) fn new(p: u32) -> Self {
        debug_assert!(p % 2 == 1 && u64::from(p) < Self::BOUND);
        Self { p, inverse: limb_inverse(p.into()) as u32 }
    }

    /// c·R, for use as a constant factor.
    pub(super) fn constant(self, c: u64) -> u32 {
        (((c % u64::from(self.p)) << 32) % u64::from(self.p)) as u32
    }

    /// The power of a constant, as a constant.
    pub(super) fn pow(self, base: u32, exponent: u32) -> u32 {
        (0..32).rev().fold(self.constant(1), |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// a·b/R, for any a and for b < p.
    #[inline(always)]
    pub(super) fn mul(self, a: u32, b: u32) -> u32 {
        let high = |x: u32, y: u32| ((u64::from(x) * u64::from(y)) >> 32) as u32;
        self.sub(high(a, b), high(a.wrapping_mul(b.wrapping_mul(self.inverse)), self.p))
    }

    #[inline(always)]
    pub(super) fn add(self, a: u32, b: u32) -> u32 {
        (a + b).min((a + b).wrapping_sub(self.p))
    }

    #[inline(always)]
    pub(super) fn sub(self, a: u32, b: u32) -> u32 {
        a.wrapping_sub(b).min(a.wrapping_sub(b).wrapping_add(self.p))
    }

    /// value·c, given the constants for c and c·R.
    #[inline(always)]
    pub(super) fn mul_wide(self, value: u64, [low, high]: [u32; 2]) -> u32 {
        self.add(self.mul(value as u32, low), self.mul((value >> 32) as u32, high))
    }

    /// The constants for [`Prime::mul_wide`], from that for c.
    pub(super) fn widen(self, constant: u32) -> [u32; 2] {
        [constant, self.constant(constant.into())]
    }
}

pub(super) struct Ntt {
    pub(super) prime: Prime,
    /// Roots of unity in bit-reversed order, and their inverses. Block i is taken modulo x^16 − roots[0][i].
    roots: [Vec<u32>; 2],
}

impl Ntt {
    /// For a power of two `blocks` that divides p − 1.
    pub(super) fn new(prime: Prime, blocks: usize) -> Self {
        let (p, one) = (prime.p, prime.constant(1));
        let mut candidates = (2..p).map(|c| prime.constant(c.into()));
        let non_square =
            candidates.find(|&c| prime.pow(c, p / 2) != one).expect("half the residues are no squares");
        let roots = [non_square, prime.pow(non_square, p - 2)].map(|base| {
            let mut roots = vec![one];
            while roots.len() < blocks {
                let known = roots.len();
                // A root of unity of order 2·known.
                let step = prime.pow(base, (p - 1) / (2 * known as u32));
                roots.extend_from_within(..);
                roots[known..].iter_mut().for_each(|root| *root = prime.mul(*root, step));
            }
            roots
        });
        Self { prime, roots }
    }

    /// The constant that undoes the factor which [`Ntt::inverse`] leaves.
    pub(super) fn normalizer(&self) -> u32 {
        self.prime.pow(self.prime.constant(self.roots[0].len() as u64), self.prime.p - 2)
    }

    /// From a remainder modulo the node to those modulo its leaves.
    #[inline(always)]
    pub(super) fn forward(&self, data: &mut [Block], node: usize) {
        for level in (0..data.len().ilog2()).rev() {
            let roots = self.roots[0][node * (data.len() >> level)..].iter().step_by(2);
            for (pair, &root) in data.chunks_exact_mut(2 << level).zip(roots) {
                let (low, high) = pair.split_at_mut(1 << level);
                self.split(low, high, root);
            }
        }
    }

    /// The inverse of [`Ntt::forward`], times the number of blocks.
    #[inline(always)]
    pub(super) fn inverse(&self, data: &mut [Block], node: usize) {
        for level in 0..data.len().ilog2() {
            let roots = self.roots[1][node * (data.len() >> level)..].iter().step_by(2);
            for (pair, &root) in data.chunks_exact_mut(2 << level).zip(roots) {
                let (low, high) = pair.split_at_mut(1 << level);
                self.join(low, high, root);
            }
        }
    }

    /// The root by which the node splits, and its inverse.
    pub(super) fn twiddles(&self, node: usize) -> [u32; 2] {
        [self.roots[0][2 * node], self.roots[1][2 * node]]
    }

    /// (a, b) becomes (a + root·b, a − root·b).
    #[inline(always)]
    pub(super) fn split(&self, low: &mut [Block], high: &mut [Block], root: u32) {
        let prime = self.prime;
        for (low, high) in low.iter_mut().zip(high) {
            let (a, b) = (*low, *high);
            for i in 0..BLOCK {
                let twisted = prime.mul(b[i], root);
                (low[i], high[i]) = (prime.add(a[i], twisted), prime.sub(a[i], twisted));
            }
        }
    }

    /// Twice the inverse of [`Ntt::split`].
    #[inline(always)]
    pub(super) fn join(&self, low: &mut [Block], high: &mut [Block], inverse_root: u32) {
        let prime = self.prime;
        for (low, high) in low.iter_mut().zip(high) {
            let (a, b) = (*low, *high);
            for i in 0..BLOCK {
                (low[i], high[i]) = (prime.add(a[i], b[i]), prime.mul(a[i] + prime.p - b[i], inverse_root));
            }
        }
    }

    /// sum += f·g·c, on transforms, given the constants of [`Prime::mul_wide`] for c.
    #[inline(always)]
    pub(super) fn add_product(&self, sum: &mut [Block], f: &[Block], g: &[Block], c: [u32; 2]) {
        let prime = self.prime;
        for (((sum, f), g), &root) in sum.iter_mut().zip(f).zip(g).zip(&self.roots[0]) {
            // Modulo x^16 − root, x^r·g is a window on the coefficients of root·g followed by those of g.
            let mut wrapped = [0u64; 2 * BLOCK];
            for i in 0..BLOCK {
                (wrapped[i], wrapped[BLOCK + i]) = (prime.mul(g[i], root).into(), g[i].into());
            }
            // Sixteen products of 30-bit numbers fit in 64 bits.
            let mut total = [0u64; BLOCK];
            for (r, &factor) in f.iter().enumerate() {
                // Left to itself, the compiler vectorises over r, and then has to sum across lanes.
                let factor = std::hint::black_box(factor);
                for (total, &other) in total.iter_mut().zip(&wrapped[BLOCK - r..]) {
                    *total += u64::from(factor) * u64::from(other as u32);
                }
            }
            for i in 0..BLOCK {
                sum[i] = prime.add(sum[i], prime.mul_wide(total[i], c));
            }
        }
    }
}

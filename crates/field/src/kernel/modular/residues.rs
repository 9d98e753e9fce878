//! Sums of products modulo an odd prime p.

use super::{
    Montgomery,
    combination::{Combination, InParts},
};
use crate::{
    arch::{IntegerLanes, Lanes, Portable, Token},
    primes::limb_inverse,
};

pub(crate) type Vector<R> = <<R as Residues>::Lanes as Lanes>::Vector;

pub(crate) trait Residues: Send + Sync + 'static {
    type Lanes: Lanes;
    type Sum: Copy;

    fn lanes(&self) -> Self::Lanes;
    /// How many products a sum can take.
    fn capacity(&self) -> usize;
    fn zero(&self) -> Self::Sum;
    fn add(&self, sum: Self::Sum, a: Vector<Self>) -> Self::Sum;
    fn add_product(&self, sum: Self::Sum, a: Vector<Self>, b: Vector<Self>) -> Self::Sum;
    fn reduce(&self, sum: Self::Sum) -> Vector<Self>;
    /// Adds the combination to as many of the first residues as go faster together, and returns their number.
    fn start_combination(&self, y: &mut [u64], terms: Combination<'_>) -> usize;
}

/// p < 2^31: sums are 64-bit lanes, reduced by Montgomery's method with R = 2^32.
pub(crate) struct Narrow<L> {
    lanes: L,
    p: u64,
    /// 1/p mod R.
    inverse: u64,
    /// R mod p and R² mod p.
    radix: [u64; 2],
    capacity: usize,
}

/// How many products modulo p fit in 64 bits.
pub(crate) fn narrow_capacity(p: u64) -> usize {
    if p < 1 << 31 { usize::try_from(u64::MAX / (p * p)).unwrap_or(usize::MAX) } else { 0 }
}

impl<L> Narrow<L> {
    pub(crate) fn new(lanes: L, p: u64) -> Self {
        let radix = (1 << 32) % p;
        Self {
            lanes,
            p,
            inverse: limb_inverse(p),
            radix: [radix, radix * radix % p],
            capacity: narrow_capacity(p),
        }
    }
}

impl<L: IntegerLanes> Residues for Narrow<L> {
    type Lanes = L;
    type Sum = L::Vector;

    #[inline(always)]
    fn lanes(&self) -> L {
        self.lanes
    }

    fn capacity(&self) -> usize {
        self.capacity
    }

    #[inline(always)]
    fn zero(&self) -> L::Vector {
        self.lanes.splat(0)
    }

    #[inline(always)]
    fn add(&self, sum: L::Vector, a: L::Vector) -> L::Vector {
        self.lanes.add(sum, a)
    }

    #[inline(always)]
    fn add_product(&self, sum: L::Vector, a: L::Vector, b: L::Vector) -> L::Vector {
        self.lanes.add(sum, self.lanes.mul32(a, b))
    }

    #[inline(always)]
    fn reduce(&self, sum: L::Vector) -> L::Vector {
        let (l, p) = (self.lanes, self.lanes.splat(self.p));
        // scaled ≡ sum·R and is below 2p·R; taking off a multiple of p with the same low half divides by R.
        let upper = l.mul32(l.shift_right(sum, 32), l.splat(self.radix[1]));
        let scaled = l.add(upper, l.mul32(sum, l.splat(self.radix[0])));
        let multiple = l.mul32(l.mul32(scaled, l.splat(self.inverse)), p);
        let high = l.shift_right(scaled, 32);
        let signed = l.sub(l.least_natural(high, l.sub(high, p)), l.shift_right(multiple, 32));
        l.least_natural(signed, l.add(signed, p))
    }

    #[inline(always)]
    fn start_combination(
        &self,
        y: &mut [u64],
        Combination { factors, rows, stride }: Combination<'_>,
    ) -> usize {
        // These vectors share the work of fetching a factor.
        const VECTORS: usize = 4;
        let (l, width) = (self.lanes, VECTORS * L::COUNT);
        for (group, y) in y.chunks_exact_mut(width).enumerate() {
            let mut start = group * width;
            for factors in factors.chunks(self.capacity - 1) {
                let mut sums = [self.zero(); VECTORS];
                for &factor in factors {
                    for (sum, limbs) in sums.iter_mut().zip(rows[start..][..width].chunks_exact(L::COUNT)) {
                        *sum = self.add_product(*sum, l.splat(factor), l.read(limbs));
                    }
                    start += stride;
                }
                for (sum, limbs) in sums.into_iter().zip(y.chunks_exact_mut(L::COUNT)) {
                    l.write(self.reduce(self.add(sum, l.read(limbs))), limbs);
                }
            }
        }
        y.len() - y.len() % width
    }
}

/// Any p < 2^64: sums are 192-bit integers, divided by Möller and Granlund's reciprocal method.
pub(crate) struct Wide {
    p: u64,
    reciprocal: u64,
    montgomery: Montgomery,
    token: Token,
}

impl Wide {
    pub(crate) fn new(p: u64, token: Token) -> Self {
        Self {
            p,
            reciprocal: (u128::MAX / u128::from(p << p.leading_zeros())) as u64,
            montgomery: Montgomery::new(p),
            token,
        }
    }

    /// `value` mod p, for a value below p·2^64.
    #[inline(always)]
    fn remainder(&self, value: u128) -> u64 {
        let shift = self.p.leading_zeros() % 64;
        let (divisor, value) = (self.p << shift, value << shift);
        let estimate = ((value >> 64) * u128::from(self.reciprocal)).wrapping_add(value);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (value as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = std::hint::select_unpredictable(rest > estimate as u64, rest.wrapping_add(divisor), rest);
        (if rest >= divisor { rest - divisor } else { rest }) >> shift
    }
}

impl Residues for Wide {
    type Lanes = Portable;
    /// The low 128 bits, and the carries out of them.
    type Sum = (u128, u64);

    #[inline(always)]
    fn lanes(&self) -> Portable {
        Portable
    }

    fn capacity(&self) -> usize {
        u32::MAX as usize
    }

    #[inline(always)]
    fn zero(&self) -> Self::Sum {
        (0, 0)
    }

    #[inline(always)]
    fn add(&self, sum: Self::Sum, a: u64) -> Self::Sum {
        self.add_product(sum, a, 1)
    }

    #[inline(always)]
    fn add_product(&self, (low, carries): Self::Sum, a: u64, b: u64) -> Self::Sum {
        let (low, carry) = low.overflowing_add(u128::from(a) * u128::from(b));
        (low, carries + u64::from(carry))
    }

    #[inline(always)]
    fn reduce(&self, (low, carries): Self::Sum) -> u64 {
        let mut high = u128::from(carries) << 64 | low >> 64;
        if high >= self.p.into() {
            high = self.remainder(high).into();
        }
        self.remainder(high << 64 | u128::from(low as u64))
    }

    fn start_combination(&self, y: &mut [u64], terms: Combination<'_>) -> usize {
        self.token.run(InParts { y, terms, modulus: self.montgomery })
    }
}

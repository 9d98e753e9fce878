use crate::primes::limb_inverse;

/// Montgomery's arithmetic modulo an odd p, with R = 2^64. It is for the other skewkit crates, and not part of the
/// promised interface.
#[derive(Clone, Copy, Debug)]
pub struct Montgomery {
    p: u64,
    /// 1/p modulo R.
    inverse: u64,
    /// R² and R²·2^32 modulo p.
    scales: [u64; 2],
}

impl Montgomery {
    /// The constants for this p.
    pub fn new(p: u64) -> Self {
        let shifted = |value: u64, bits: u32| ((u128::from(value) << bits) % u128::from(p)) as u64;
        let square = shifted(shifted(1, 64), 64);
        Self { p, inverse: limb_inverse(p), scales: [square, shifted(square, 32)] }
    }

    /// value/R modulo p, for a value below p·R.
    #[inline(always)]
    pub fn reduce(self, value: u128) -> u64 {
        let multiple = u128::from((value as u64).wrapping_mul(self.inverse)) * u128::from(self.p);
        self.sub((value >> 64) as u64, (multiple >> 64) as u64)
    }

    /// c·R and c·R·2^32 modulo p.
    #[inline(always)]
    pub fn constants(self, c: u64) -> [u64; 2] {
        self.scales.map(|scale| self.reduce(u128::from(c) * u128::from(scale)))
    }

    #[inline(always)]
    pub(super) fn add(self, a: u64, b: u64) -> u64 {
        self.sub(a, self.p - b)
    }

    /// For a < p and b ≤ p.
    #[inline(always)]
    fn sub(self, a: u64, b: u64) -> u64 {
        let (difference, is_negative) = a.overflowing_sub(b);
        std::hint::select_unpredictable(is_negative, difference.wrapping_add(self.p), difference)
    }
}

//! What a `skewkit_ct *` points to.

use skewkit_ct::{Gabidulin, widths::Width};

pub(crate) struct Handle {
    pub(crate) code: Gabidulin,
    pub(crate) word_limbs: usize,
    pub(crate) message_limbs: usize,
    /// Holds a result until the inputs are no longer borrowed, since the output may overlap them. Zero between calls.
    pub(crate) result: Box<[u64]>,
}

impl Handle {
    pub(crate) fn new(
        width: &Width,
        modulus: &[u64],
        m: usize,
        n: usize,
        k: usize,
        max_errors: usize,
    ) -> Option<Self> {
        let has_degree_m = modulus[m / 64] >> (m % 64) == 1;
        if !has_degree_m {
            return None;
        }
        let bits: Vec<_> = (0..=m).map(|i| modulus[i / 64] >> (i % 64) & 1).collect();
        let code = Gabidulin::with_modulus(width, &bits, n, k, max_errors)?;
        let word_limbs = n * code.limbs();
        let message_limbs = k * code.limbs();
        Some(Self { code, word_limbs, message_limbs, result: vec![0; word_limbs].into() })
    }
}

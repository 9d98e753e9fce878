//! Weight distributions from their binomial moments, in the rank and Hamming metrics.
//!
//! The moment B_t counts the pairs of a support of dimension t and a codeword inside it. With A_w codewords of weight
//! w,
//!
//! ```text
//! B_t = Σ_w A_w·[n − w, t − w],
//! ```
//!
//! where the binomials are Gaussian in the rank metric and ordinary in Hamming's. So B_0, …, B_t give A_0, …, A_t. The
//! dual code has B_t = |F|^(t + k − n)·B*_(n − t), which are the MacWilliams identities. In other sum-rank metrics the
//! number of supports around a word depends on more than its weight, and none of this holds.

use num_bigint::BigUint;

use crate::{Error, field::dynamic::DynField};

pub(crate) struct Moments {
    n: usize,
    k: usize,
    pub(super) q: BigUint,
    /// |F|
    pub(super) order: BigUint,
    is_hamming: bool,
}

/// Terms of a sum over the weights w, each with its w. Those that are zero are left out.
pub(super) struct Terms(Vec<(usize, BigUint)>);

impl Terms {
    pub(super) fn new(distribution: Vec<BigUint>) -> Self {
        Self(distribution.into_iter().enumerate().filter(|(_, count)| *count != BigUint::ZERO).collect())
    }

    fn sum(&self) -> BigUint {
        self.0.iter().map(|(_, term)| term).sum()
    }
}

impl Moments {
    pub(super) fn exist_for(blocks: &[usize]) -> bool {
        blocks.len() == 1 || blocks.iter().all(|&length| length == 1)
    }

    pub(super) fn new(field: &dyn DynField, blocks: &[usize], k: usize) -> Self {
        debug_assert!(Self::exist_for(blocks));
        let q = BigUint::from(field.characteristic()).pow(field.subfield_degree() as u32);
        Self { n: blocks.iter().sum(), k, order: q.pow(field.m() as u32), q, is_hamming: blocks.len() > 1 }
    }

    /// A_0, …, A_largest. It asks for B_0, …, B_largest in turn.
    pub(super) fn distribution(
        &self,
        largest: usize,
        moment: &mut dyn FnMut(usize) -> Result<BigUint, Error>,
    ) -> Result<Vec<BigUint>, Error> {
        // The terms are the A_w·[n − w, t − w] for w < t.
        let (mut terms, mut counts) = (Terms(Vec::new()), Vec::new());
        for t in 0..=largest {
            let factor = self.number(self.n + 1 - t);
            for (w, term) in &mut terms.0 {
                *term = &*term * &factor / self.number(t - *w);
            }
            let count = moment(t)? - terms.sum();
            if count != BigUint::ZERO {
                terms.0.push((t, count.clone()));
            }
            counts.push(count);
        }
        Ok(counts)
    }

    /// B*_(n − t), from the dual code's weight distribution. Call it for t = 0, 1, … in turn; it keeps the A*_w·[n − w,
    /// t] in `dual_terms`.
    pub(super) fn next_dual_moment(&self, dual_terms: &mut Terms, t: usize) -> BigUint {
        if t > 0 {
            let divisor = self.number(t);
            dual_terms.0.retain(|&(w, _)| w + t <= self.n);
            for (w, term) in &mut dual_terms.0 {
                *term = &*term * self.number(self.n + 1 - t - *w) / &divisor;
            }
        }
        dual_terms.sum()
    }

    /// B_t, from the dual code's B*_(n − t).
    pub(super) fn moment_by_duality(&self, t: usize, dual_moment: BigUint) -> BigUint {
        let factor = self.order.pow((t + self.k).abs_diff(self.n) as u32);
        if t + self.k >= self.n { dual_moment * factor } else { dual_moment / factor }
    }

    /// The binomial [i, 1].
    fn number(&self, i: usize) -> BigUint {
        if self.is_hamming { i.into() } else { (self.q.pow(i as u32) - 1u8) / (&self.q - 1u8) }
    }
}

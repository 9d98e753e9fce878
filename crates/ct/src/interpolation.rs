//! KNH as a fixed sequence of operations, for two rows (Q_0, Q_1) and the conditions Q_0(locator) + Q_1(symbol) = 0.
//!
//! A step multiplies from the left, so it commutes with cutting a polynomial off above. Only the coefficients that the
//! division reads are kept.

use std::array;

use subtle::{Choice, ConditionallySelectable, ConstantTimeGreater};
use zeroize::Zeroize;

use crate::{
    element::Element,
    kernels::{Kernels, Step},
    list::List,
    sizes::Sizes,
};

/// The two rows, in a secret order.
pub(crate) struct Tableau<const W: usize> {
    /// At each point.
    discrepancies: [List<W>; 2],
    q0: [List<W>; 2],
    q1: [List<W>; 2],
    /// max(deg Q_0, deg Q_1 + k − 1)
    degrees: [u32; 2],
}

/// What the decoder needs of a finished tableau.
pub(crate) struct Basis<'a, const W: usize> {
    /// The low k coefficients of Q_0, in the row of the lower degree.
    pub(crate) q0: &'a List<W>,
    /// Those of its Q_1, but none above y^max_errors.
    pub(crate) q1: &'a List<W>,
    /// The degree of the other row.
    pub(crate) higher_degree: u32,
}

impl<const W: usize> Tableau<W> {
    pub(crate) fn new(sizes: Sizes) -> Self {
        let pair = |length| array::from_fn(|_| List::zeros(length));
        Self {
            discrepancies: pair(sizes.n),
            q0: pair(sizes.k),
            q1: pair(sizes.divisor_length()),
            degrees: [0; 2],
        }
    }

    /// The tableau must be clear.
    pub(crate) fn interpolate(
        &mut self,
        kernels: &dyn Kernels<W>,
        locators: &List<W>,
        symbols: &List<W>,
    ) -> Basis<'_, W> {
        self.start(locators, symbols);
        for point in 0..locators.len() {
            let step = self.choose_step(point);
            kernels.step_values(&mut self.discrepancies, point + 1, &step);
            for polynomials in [&mut self.q0, &mut self.q1] {
                let highest = polynomials[0].index_of(point + 1);
                kernels.step_coefficients(polynomials, highest, &step);
            }
        }
        self.finish()
    }

    /// The rows (1, 0) and (0, 1).
    fn start(&mut self, locators: &List<W>, symbols: &List<W>) {
        self.discrepancies[0].assign(locators);
        self.discrepancies[1].assign(symbols);
        self.q0[0].set_constant(Element::ONE);
        self.q1[1].set_constant(Element::ONE);
        self.degrees = [0, self.q0[0].len() as u32 - 1];
    }

    /// The pivot is a row of least degree among those with Δ ≠ 0. If there is none, the step changes nothing.
    fn choose_step(&mut self, point: usize) -> Step<W> {
        let mut pivot = self.discrepancies[0].get(point);
        let mut other = self.discrepancies[1].get(point);
        let [pivot_degree, other_degree] = &mut self.degrees;

        let first_fits = pivot.is_zero();
        let second_misses = !other.is_zero();
        let swap = second_misses & (first_fits | pivot_degree.ct_gt(other_degree));
        let raise = second_misses | !first_fits;

        Element::conditional_swap(&mut pivot, &mut other, swap);
        u32::conditional_swap(pivot_degree, other_degree, swap);
        *pivot_degree += u32::from(raise.unwrap_u8());
        let pivot = Element::conditional_select(&Element::ONE, &pivot, raise);
        Step { swap: mask(swap), raise: mask(raise), pivot, other }
    }

    fn finish(&mut self) -> Basis<'_, W> {
        let second_is_lower = self.degrees[0].ct_gt(&self.degrees[1]);
        for [first, second] in [&mut self.q0, &mut self.q1] {
            first.conditional_assign(second, second_is_lower);
        }
        let higher_degree = u32::conditional_select(&self.degrees[1], &self.degrees[0], second_is_lower);
        Basis { q0: &self.q0[0], q1: &self.q1[0], higher_degree }
    }
}

impl<const W: usize> Zeroize for Tableau<W> {
    fn zeroize(&mut self) {
        let Self { discrepancies, q0, q1, degrees } = self;
        discrepancies.zeroize();
        q0.zeroize();
        q1.zeroize();
        degrees.zeroize();
    }
}

fn mask(choice: Choice) -> u64 {
    u64::conditional_select(&0, &u64::MAX, choice)
}

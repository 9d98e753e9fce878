//! The loops over lists, written once for every back end. They decide nothing: a secret choice reaches them as a mask.

use crate::{
    element::Element,
    field::carryless::{OnVectors, Vectors},
    list::List,
    registers::Registers,
};

/// One KNH step on two rows: they become P ← (y + Δ_P)·P and O ← Δ_P·O + Δ_O·P, in that order. Without the y, and with
/// Δ_P = 1 and Δ_O = 0, both stay as they are.
pub(crate) struct Step<const W: usize> {
    /// All ones if the pivot P is the second row, and else zero.
    pub(crate) swap: u64,
    /// All ones to have the y, and else zero.
    pub(crate) raise: u64,
    /// Δ_P
    pub(crate) pivot: Element<W>,
    /// Δ_O
    pub(crate) other: Element<W>,
}

/// A kernel with an index `first` may also change elements before it, in the same way.
pub(crate) trait Kernels<const W: usize>: Send + Sync {
    fn product(&self, a: &Element<W>, b: &Element<W>) -> Element<W>;
    /// a^(2^power)
    fn sigma(&self, a: &Element<W>, power: usize) -> Element<W>;
    fn dot(&self, a: &List<W>, b: &List<W>) -> Element<W>;
    /// Multiplies a polynomial by y from the left.
    fn times_y(&self, polynomial: &mut List<W>);
    /// Adds Σ_j message_j·β^(2^j) to the symbol of each locator β.
    fn add_codeword(&self, symbols: &mut List<W>, message: &List<W>, locators: &List<W>);
    /// Takes the step on the rows' values at the points, where y squares.
    fn step_values(&self, rows: &mut [List<W>; 2], first: usize, step: &Step<W>);
    /// Takes the step on one polynomial of each row.
    fn step_coefficients(&self, rows: &mut [List<W>; 2], first: usize, step: &Step<W>);
    /// Adds the pivot to those elements that have its lowest bit.
    fn eliminate(&self, list: &mut List<W>, first: usize, pivot: &Element<W>);
}

/// Builds the kernels of a back end.
pub(crate) struct Build;

impl<const W: usize> OnVectors<W> for Build {
    type Output = Box<dyn Kernels<W>>;

    fn on(self, vectors: impl Vectors<W>) -> Self::Output {
        Box::new(vectors)
    }
}

/// Runs the body with the instruction set enabled.
macro_rules! vectorized {
    ($vectors:ident, $name:ident => $body:expr) => {
        $vectors.run(
            #[inline(always)]
            move |$name| $body,
        )
    };
}

impl<V: Vectors<W>, const W: usize> Kernels<W> for V {
    fn product(&self, a: &Element<W>, b: &Element<W>) -> Element<W> {
        vectorized!(self, v => v.sum_of_lanes(v.multiply(&v.repeat(a), &v.repeat(b)), 1))
    }

    fn sigma(&self, a: &Element<W>, power: usize) -> Element<W> {
        vectorized!(self, v => {
            let mut image = v.repeat(a);
            for _ in 0..power {
                image = v.square(&image);
            }
            v.sum_of_lanes(image, 1)
        })
    }

    fn dot(&self, a: &List<W>, b: &List<W>) -> Element<W> {
        vectorized!(self, v => {
            let mut sum = v.empty_sum();
            for index in v.cover(0..a.len()) {
                v.add_product(&mut sum, &v.load(&a.planes(), index), &v.load(&b.planes(), index));
            }
            v.sum_of_lanes(v.reduce(&sum), V::LANES)
        })
    }

    fn times_y(&self, polynomial: &mut List<W>) {
        vectorized!(self, v => {
            let indices = v.cover(0..polynomial.len());
            let mut planes = polynomial.planes_mut();
            for index in indices {
                let lower = v.load(&planes, index + 1);
                v.store(v.square(&lower), &mut planes, index);
            }
        });
    }

    fn add_codeword(&self, symbols: &mut List<W>, message: &List<W>, locators: &List<W>) {
        vectorized!(self, v => {
            let mut symbols = symbols.planes_mut();
            for index in v.cover(0..locators.len()) {
                let mut sum = v.empty_sum();
                let mut power = v.load(&locators.planes(), index);
                for j in 0..message.len() {
                    if j > 0 {
                        power = v.square(&power);
                    }
                    v.add_product(&mut sum, &v.repeat(&message.get(j)), &power);
                }
                v.store(v.add(v.load(&symbols, index), v.reduce(&sum)), &mut symbols, index);
            }
        });
    }

    fn step_values(&self, rows: &mut [List<W>; 2], first: usize, step: &Step<W>) {
        vectorized!(self, v => take_step(v, Entries::Values, rows, first, step));
    }

    fn step_coefficients(&self, rows: &mut [List<W>; 2], first: usize, step: &Step<W>) {
        vectorized!(self, v => take_step(v, Entries::Coefficients, rows, first, step));
    }

    fn eliminate(&self, list: &mut List<W>, first: usize, pivot: &Element<W>) {
        vectorized!(self, v => {
            let mut lowest_bit = [v.splat(0); W];
            let mut lower_limbs = 0;
            for (bit, limb) in lowest_bit.iter_mut().zip(pivot.0) {
                *bit = v.and(v.splat(limb & limb.wrapping_neg()), v.zero_mask(v.splat(lower_limbs)));
                lower_limbs |= limb;
            }
            let pivot = v.repeat(pivot);
            let indices = v.cover(first..list.len());
            let mut planes = list.planes_mut();
            for index in indices {
                let vector = v.load(&planes, index);
                let mut shared = v.splat(0);
                for j in 0..W {
                    shared = v.xor(shared, v.and(vector[j], lowest_bit[j]));
                }
                let has_bit = v.xor(v.zero_mask(shared), v.splat(u64::MAX));
                v.store(v.add(vector, v.masked(pivot, has_bit)), &mut planes, index);
            }
        });
    }
}

/// What the lists hold, and so what y does to them. It is a constant in each kernel.
#[derive(Clone, Copy)]
enum Entries {
    Values,
    Coefficients,
}

#[inline(always)]
fn take_step<V: Vectors<W>, const W: usize>(
    v: &V,
    entries: Entries,
    [a, b]: &mut [List<W>; 2],
    first: usize,
    step: &Step<W>,
) {
    let (swap, raise) = (v.splat(step.swap), v.splat(step.raise));
    let (delta_p, delta_o) = (v.repeat(&step.pivot), v.repeat(&step.other));
    let indices = v.cover(first..a.len());
    let mut rows = [a.planes_mut(), b.planes_mut()];
    for index in indices {
        let [p, o] = v.load_swapped(&rows, index, swap);
        let (mut raised, mut cleared) = (v.empty_sum(), v.empty_sum());
        match entries {
            // p² + Δ_P·p, in one product
            Entries::Values => v.add_product(&mut raised, &p, &v.add(v.masked(p, raise), delta_p)),
            Entries::Coefficients => {
                let [lower, _] = v.load_swapped(&rows, index + 1, swap);
                v.add_square(&mut raised, &v.masked(lower, raise));
                v.add_product(&mut raised, &delta_p, &p);
            }
        }
        v.add_product(&mut cleared, &delta_p, &o);
        v.add_product(&mut cleared, &delta_o, &p);
        v.store(v.reduce(&raised), &mut rows[0], index);
        v.store(v.reduce(&cleared), &mut rows[1], index);
    }
}

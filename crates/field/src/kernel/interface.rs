//! What a field asks of its kernels, and what the kernels ask of a representation.

use crate::{Elem, arch::Lanes, power};

/// One term x ⊙ y of a sum of entrywise products.
pub(crate) type Term<'a, const W: usize> = (&'a [Elem<W>], &'a [Elem<W>]);

/// Which way a transform goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// From coefficients to values.
    Forward,
    /// From values to coefficients.
    Inverse,
}

/// What a field calls. The methods of the same names on `Field` state the equations.
pub(crate) trait Kernels<const W: usize>: Send + Sync {
    fn layout(&self) -> &dyn DigitLayout<W>;
    fn lanes(&self) -> usize;

    fn add(&self, a: Elem<W>, b: Elem<W>) -> Elem<W>;
    fn sub(&self, a: Elem<W>, b: Elem<W>) -> Elem<W>;
    fn mul(&self, a: Elem<W>, b: Elem<W>) -> Elem<W>;
    /// a^(p^power), for a power below the degree.
    fn frobenius(&self, a: Elem<W>, power: usize) -> Elem<W>;
    /// The inverse of a nonzero element, if the representation can look it up.
    fn tabulated_inverse(&self, a: Elem<W>) -> Option<Elem<W>>;

    fn add_each(&self, y: &mut [Elem<W>], x: &[Elem<W>]);
    fn sub_each(&self, y: &mut [Elem<W>], x: &[Elem<W>]);
    fn mul_each(&self, y: &mut [Elem<W>], x: &[Elem<W>]);
    fn frobenius_each(&self, y: &mut [Elem<W>], power: usize);
    fn scale(&self, y: &mut [Elem<W>], c: Elem<W>);
    fn add_scaled(&self, y: &mut [Elem<W>], c: Elem<W>, x: &[Elem<W>]);
    fn combine(&self, y: &mut [Elem<W>], b: Elem<W>, c: Elem<W>, x: &[Elem<W>]);
    /// y = squared² + c·x
    fn square_and_add(&self, y: &mut [Elem<W>], squared: &[Elem<W>], c: Elem<W>, x: &[Elem<W>]);
    /// y = x·(x + c)
    fn times_sum(&self, y: &mut [Elem<W>], c: Elem<W>, x: &[Elem<W>]);
    fn dot(&self, x: &[Elem<W>], y: &[Elem<W>]) -> Elem<W>;
    fn add_combination(&self, y: &mut [Elem<W>], factors: &[Elem<W>], rows: &[Elem<W>], stride: usize);
    fn add_products(&self, y: &mut [Elem<W>], terms: &[Term<'_, W>]);
    fn butterflies(&self, data: &mut [Elem<W>], half: usize, twiddles: &[Elem<W>], direction: Direction);
}

/// How the digits c_i of Σ c_i·a^i are stored in an element.
pub(crate) trait DigitLayout<const W: usize>: Send + Sync {
    /// Writes the digits of element i from `digits[i * stride]` on.
    fn unpack(&self, elements: &[Elem<W>], digits: &mut [u64], stride: usize);
    /// Reads the `count` lowest digits of element i, each below p, from `digits[i * stride]` on.
    fn pack(&self, digits: &[u64], stride: usize, count: usize, elements: &mut [Elem<W>]);
    /// Whether all have the bits of an element.
    fn are_valid(&self, elements: &[Elem<W>]) -> bool;
}

/// Addition, which depends on how the digits are stored and not on how they are multiplied.
pub(crate) trait Addition<const W: usize>: DigitLayout<W> {
    fn add(&self, a: Elem<W>, b: Elem<W>) -> Elem<W>;
    fn sub(&self, a: Elem<W>, b: Elem<W>) -> Elem<W>;

    /// y += x, for a caller that runs on these lanes.
    #[inline(always)]
    fn add_each(&self, _: impl Lanes, y: &mut [Elem<W>], x: &[Elem<W>]) {
        for (y, &x) in y.iter_mut().zip(x) {
            *y = self.add(*y, x);
        }
    }

    /// y −= x, likewise.
    #[inline(always)]
    fn sub_each(&self, _: impl Lanes, y: &mut [Elem<W>], x: &[Elem<W>]) {
        for (y, &x) in y.iter_mut().zip(x) {
            *y = self.sub(*y, x);
        }
    }
}

/// Sums of products on up to `LANES` elements at once, reduced only at the end.
pub(crate) trait Arithmetic<const W: usize>: Send + Sync + 'static {
    /// Whether p = 2. The kernels that only such fields need are compiled for no others.
    const BINARY: bool;
    const LANES: usize = Self::Lanes::COUNT;
    /// Whether a vector should be multiplied before the one ahead of it is reduced. Both are long chains of
    /// dependent instructions, and the processor overlaps them only if they stand close together.
    const PIPELINED: bool = false;
    /// Whether a product is so cheap that whole vectors deserve a loop of their own, with a constant length.
    const LIGHT: bool = true;
    /// Whether additions are so slow that a long sum is faster term by term along the slice than entry by entry.
    const SLOW_SUMS: bool = false;
    type Lanes: Lanes;
    type Layout: Addition<W>;
    type Operand;
    type Sum;
    /// A power of the Frobenius automorphism, precomputed.
    type Map: Send + Sync;

    /// The instruction set that the other methods must run on.
    fn lanes(&self) -> Self::Lanes;
    fn layout(&self) -> &Self::Layout;

    fn tabulated_inverse(&self, _: Elem<W>) -> Option<Elem<W>> {
        None
    }

    fn load(&self, elements: &[Elem<W>]) -> Self::Operand;
    fn splat(&self, element: Elem<W>) -> Self::Operand;
    fn zero(&self) -> Self::Sum;
    /// How many products a sum can take; at least two.
    fn capacity(&self) -> usize {
        usize::MAX
    }
    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Operand, b: &Self::Operand);
    #[inline(always)]
    fn add_square(&self, sum: &mut Self::Sum, a: &Self::Operand) {
        self.add_product(sum, a, a);
    }
    /// Adds a·(a + b).
    #[inline(always)]
    fn add_times_sum(&self, sum: &mut Self::Sum, a: &Self::Operand, b: &Self::Operand) {
        self.add_square(sum, a);
        self.add_product(sum, a, b);
    }
    /// Reduces the sum, and writes it to `elements` or, with `accumulate`, adds it to them.
    fn finish(&self, sum: &mut Self::Sum, elements: &mut [Elem<W>], accumulate: bool);

    /// A special kernel for [`Kernels::add_combination`], on the first entries. Returns how many it has done.
    #[inline(always)]
    fn start_combination(
        &self,
        _y: &mut [Elem<W>],
        _factors: &[Elem<W>],
        _rows: &[Elem<W>],
        _stride: usize,
    ) -> usize {
        0
    }

    /// The map c ↦ c^(p^power), which sends a^i to `images[i]`.
    fn map(&self, power: usize, images: &[Elem<W>]) -> Self::Map;
    fn apply(&self, map: &Self::Map, elements: &mut [Elem<W>]);
}

/// The class `a` of the variable, for a degree above 1.
pub(crate) fn variable<const W: usize>(kernels: &dyn Kernels<W>) -> Elem<W> {
    let mut element = [Elem::ZERO];
    kernels.layout().pack(&[0, 1], 2, 2, &mut element);
    element[0]
}

/// `base` to the power whose 64-bit limbs are `exponent`, least significant first.
pub(crate) fn pow<const W: usize>(kernels: &dyn Kernels<W>, base: Elem<W>, exponent: &[u64]) -> Elem<W> {
    power(&base, exponent, |&a, &b| kernels.mul(a, b)).unwrap_or(Elem::ONE)
}

/// Combines a, τ(a), …, τ^(count − 1)(a) by doubling, where `conjugate(c, i)` is τ^i(c). The calls depend on `count`
/// alone, which must be positive.
#[inline]
pub fn fold_conjugates<T: Copy>(
    a: T,
    count: usize,
    conjugate: impl Fn(T, usize) -> T,
    combine: impl Fn(T, T) -> T,
) -> T {
    let mut total = a;
    for bit in (0..count.ilog2()).rev() {
        let combined_so_far = count >> (bit + 1);
        total = combine(total, conjugate(total, combined_so_far));
        if count >> bit & 1 == 1 {
            total = combine(a, conjugate(total, 1));
        }
    }
    total
}

use crate::{element::Element, field::carryless::fold_conjugates, kernels::Kernels};

/// 1/a = (a^(2^(m − 1) − 1))² by Itoh and Tsujii's chain, which depends on m alone. Zero gives zero.
#[inline(never)]
pub(crate) fn invert<const W: usize>(kernels: &dyn Kernels<W>, m: usize, a: Element<W>) -> Element<W> {
    // In GF(2) every positive power will do.
    let count = (m - 1).max(1);
    let all_but_last = fold_conjugates(a, count, |c, i| kernels.sigma(&c, i), |b, c| kernels.product(&b, &c));
    kernels.sigma(&all_but_last, 1)
}

/// Whether the modulus is irreducible, by Rabin's test. If x^(2^m) = x, the ring is a product of fields whose degrees
/// divide m, so [`invert`] inverts every unit. None of them has a smaller degree d if x^(2^d) − x is a unit.
pub(crate) fn is_field<const W: usize>(kernels: &dyn Kernels<W>, m: usize) -> bool {
    if m == 1 {
        return true;
    }
    let x = Element::from_limb(0b10);
    let moved = |degree| kernels.sigma(&x, degree) + x;
    let is_unit = |a| bool::from((kernels.product(&a, &invert(kernels, m, a)) + Element::ONE).is_zero());
    let mut divisors = (1..m).filter(|&degree| m.is_multiple_of(degree));
    moved(m).is_zero().into() && divisors.all(|degree| is_unit(moved(degree)))
}

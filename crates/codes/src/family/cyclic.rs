//! Cyclic and shortened Reed–Solomon codes. Their words, highest coefficient first, are the multiples of
//! g(x) = Π (x − β^(c + j)) over j < n − k.
//!
//! That is the code with the points α_i = β^(n − 1 − i) and the multipliers v_i = 1/(α_i^c·Π_(j ≠ i) (α_i − α_j)).

use crate::{
    Error,
    field::{Elem, Field},
    poly::engine::{Coefficients, Engine},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Cyclic<const W: usize> {
    /// c
    pub(crate) first_root: usize,
    /// β
    pub(crate) root: Elem<W>,
}

impl<const W: usize> Cyclic<W> {
    /// The α_i. They are distinct if β has an order of at least n.
    pub(super) fn points(self, field: &Field<W>, n: usize) -> Result<Vec<Elem<W>>, Error> {
        field.check(&[self.root])?;
        if self.root.is_zero() {
            return Err(Error::ZeroRoot);
        }
        let mut powers: Vec<_> = field.powers(self.root).take(n).collect();
        if let Some(order) = (1..n).find(|&exponent| powers[exponent] == Elem::ONE) {
            return Err(Error::RootOrder { order, length: n });
        }
        powers.reverse();
        Ok(powers)
    }

    /// The v_i, in linear time.
    ///
    /// With P_t = Π (1 − β^u) over 0 < u ≤ t, the point β^e has 1/v = w_e·P_e·P_(n − 1 − e), where w_0 = 1 and
    /// w_(e + 1) = −w_e·β^c·β^(n − 2 − e).
    pub(super) fn multipliers(self, field: &Field<W>, points: &[Elem<W>]) -> Vec<Elem<W>> {
        let n = points.len();
        let power = |exponent: usize| points[n - 1 - exponent];
        let mut products = vec![Elem::ONE];
        for u in 1..n {
            products.push(field.mul(products[u - 1], field.sub(Elem::ONE, power(u))));
        }
        let minus_first_root = field.neg(self.lowest_root(field));
        let mut w = vec![Elem::ONE];
        for e in 0..n - 1 {
            w.push(field.mul(w[e], field.mul(minus_first_root, power(n - 2 - e))));
        }
        let mut multipliers = w;
        field.mul_each(&mut multipliers, &products);
        products.reverse();
        field.mul_each(&mut multipliers, &products);
        field.inv_each(&mut multipliers);
        multipliers.reverse();
        multipliers
    }

    /// The g of this degree.
    pub(crate) fn generator(self, engine: &Engine<W>, degree: usize) -> Coefficients<W> {
        let field = &engine.field;
        let mut roots: Vec<_> = field.powers(self.root).take(degree).collect();
        field.scale(&mut roots, self.lowest_root(field));
        engine.newton(&roots, &[&vec![Elem::ONE; degree]]).polynomials.swap_remove(0)
    }

    /// β^c
    fn lowest_root(self, field: &Field<W>) -> Elem<W> {
        field.pow(self.root, self.first_root as u64)
    }
}

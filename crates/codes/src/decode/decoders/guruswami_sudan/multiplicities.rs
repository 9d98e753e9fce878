//! The conditions of Guruswami–Sudan: the Hasse derivatives of Q of orders (a, b) with a + b < r, at each point.

use std::{
    cell::{OnceCell, RefCell},
    ops::Range,
};

use super::Orders;
use crate::{
    field::{Elem, Field, Matrix},
    interp::{self, Functionals, Table},
    poly::{SkewPoly, SkewRing},
};

pub(super) struct Multiplicities<'a, const W: usize> {
    ring: &'a SkewRing<W>,
    xs: &'a [Elem<W>],
    ys: &'a [Elem<W>],
    multiplicity: usize,
    /// The number of powers of Y.
    powers: usize,
    /// Each (a, b) comes directly after (a − 1, b).
    orders: Vec<(usize, usize)>,
    /// For each point, once it has been asked for.
    moduli: Vec<OnceCell<SkewPoly<W>>>,
    /// For both coordinates of the point in use.
    cache: RefCell<[Taylor<W>; 2]>,
}

/// Row a holds the derivatives of order a of 1, x, x², … at a point.
#[derive(Default)]
struct Taylor<const W: usize> {
    point: Elem<W>,
    rows: Vec<Vec<Elem<W>>>,
}

impl<const W: usize> Taylor<W> {
    fn row(&mut self, field: &Field<W>, point: Elem<W>, order: usize, length: usize) -> &[Elem<W>] {
        if self.point != point {
            *self = Self { point, rows: Vec::new() };
        }
        self.rows.resize(self.rows.len().max(order + 1), Vec::new());
        for a in 0..=order {
            // Pascal's rule, from x^i = x^(i − 1)·((x − point) + point).
            for i in self.rows[a].len()..length {
                let value = match (a, i) {
                    (0, 0) => Elem::ONE,
                    (_, 0) => Elem::ZERO,
                    (0, _) => field.mul(point, self.rows[0][i - 1]),
                    _ => field.add(field.mul(point, self.rows[a][i - 1]), self.rows[a - 1][i - 1]),
                };
                self.rows[a].push(value);
            }
        }
        &self.rows[order][..length]
    }
}

impl<'a, const W: usize> Multiplicities<'a, W> {
    pub(super) fn new(
        ring: &'a SkewRing<W>,
        xs: &'a [Elem<W>],
        ys: &'a [Elem<W>],
        Orders { multiplicity, powers }: Orders,
    ) -> Self {
        Self {
            ring,
            xs,
            ys,
            multiplicity,
            powers,
            orders: orders_below(multiplicity),
            moduli: vec![OnceCell::new(); xs.len()],
            cache: RefCell::default(),
        }
    }
}

fn orders_below(multiplicity: usize) -> Vec<(usize, usize)> {
    (0..multiplicity).flat_map(|b| (0..multiplicity - b).map(move |a| (a, b))).collect()
}

impl<const W: usize> Functionals<W> for Multiplicities<'_, W> {
    fn count(&self) -> usize {
        self.xs.len() * self.orders.len()
    }

    fn evaluate(&self, index: usize, row: &[SkewPoly<W>]) -> Elem<W> {
        let field = self.ring.field();
        let point = index / self.orders.len();
        let (a, b) = self.orders[index % self.orders.len()];
        let [in_x, in_y] = &mut *self.cache.borrow_mut();
        let longest = row.iter().filter_map(SkewPoly::degree).max().map_or(0, |degree| degree + 1);
        let factors = in_x.row(field, self.xs[point], a, longest);
        let entries = row.iter().map(SkewPoly::borrowed_coefficients);
        let derivatives: Vec<_> = entries.map(|f| field.dot(&f, &factors[..f.len()])).collect();
        field.dot(&derivatives, in_y.row(field, self.ys[point], b, row.len()))
    }

    /// (x − α)^r
    fn modulus(&self, index: usize, _: usize) -> SkewPoly<W> {
        let point = index / self.orders.len();
        let build = || {
            let factor = self.ring.poly(&[self.ring.field().neg(self.xs[point]), Elem::ONE])?;
            factor.pow(self.multiplicity as u64)
        };
        self.moduli[point].get_or_init(|| build().expect("the point is in the field, and r is small")).clone()
    }

    /// The two share a factor only if a point's conditions are split between them.
    fn merge_moduli(
        &self,
        first: &SkewPoly<W>,
        second: &SkewPoly<W>,
        indices: Range<usize>,
        column: usize,
    ) -> Result<SkewPoly<W>, interp::Error> {
        let shared = if indices.start.is_multiple_of(self.orders.len()) {
            self.ring.one()
        } else {
            self.modulus(indices.start, column)
        };
        Ok(second.right_divrem(&shared)?.0.try_mul(first)?)
    }

    /// Y^l has derivatives only of the orders (0, b). By Leibniz's rule, the derivative (a, b) of x·Q is α times that
    /// of Q, plus its derivative (a − 1, b).
    fn table(&self) -> Option<Table<W>> {
        let (field, count) = (self.ring.field(), self.count());
        let mut values = Matrix::zero(self.powers, count);
        let (mut parameters, mut links) = (Vec::with_capacity(count), Vec::with_capacity(count));
        let mut in_y = Taylor::default();
        for (&x, &y) in self.xs.iter().zip(self.ys) {
            for &(a, b) in &self.orders {
                if a == 0 {
                    for (l, &derivative) in in_y.row(field, y, b, self.powers).iter().enumerate() {
                        values[(l, parameters.len())] = derivative;
                    }
                }
                parameters.push(x);
                links.push(if a == 0 { Elem::ZERO } else { Elem::ONE });
            }
        }
        Some(Table { values, parameters, links })
    }
}

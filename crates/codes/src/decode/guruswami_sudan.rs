//! Guruswami–Sudan: a Q(x, Y) = Σ Q_l(x)·Y^l that vanishes to order r at every (α_i, r_i), and whose weighted degree is
//! below r·(n − t), has every message within distance t as a root.

use std::{cell::RefCell, ops::Range};

use super::received::Received;
use crate::{
    Algorithm, Code, Error, Message,
    field::{Elem, Field},
    interp::{self, Functionals},
    poly::{SkewPoly, SkewRing},
    radius::johnson_radius,
    roots::bivariate_roots,
};

/// About the field operations that the iterative algorithm may take for one word: some seconds' worth.
const MOST_WORK: u128 = 1 << 34;

/// Conditions per row from which divide and conquer is the faster.
const RECURSION_PAYS: usize = 1500;

#[derive(Clone, Copy)]
pub(super) struct Parameters {
    multiplicity: usize,
    /// The number of powers of Y.
    size: usize,
}

impl Parameters {
    pub(super) fn new(n: usize, k: usize, radius: usize) -> Result<Self, Error> {
        Error::check_range("the radius", radius, 0..=johnson_radius(n, k), "the Johnson radius")?;
        Self::least(n, k, radius).ok_or_else(|| {
            let practical = Self::reach(n, k, radius);
            let multiplicity = Self::least(n, k, practical).map_or(1, |least| least.multiplicity);
            Error::Multiplicity { radius, practical, multiplicity }
        })
    }

    /// The largest practical radius up to `most`, on n ≥ k points. Half the distance always is.
    pub(super) fn reach(n: usize, k: usize, most: usize) -> usize {
        let half = (n - k) / 2;
        let mut beyond = half + 1..=most.min(johnson_radius(n, k));
        beyond.rfind(|&radius| Self::least(n, k, radius).is_some()).unwrap_or(half.min(most))
    }

    /// The least multiplicity, and for that the fewest powers of Y, that give more unknowns than conditions.
    fn least(n: usize, k: usize, radius: usize) -> Option<Self> {
        let practical = |size: usize, conditions: usize| {
            (size as u128) * (conditions as u128) * (conditions + 100 * size) as u128 <= MOST_WORK
        };
        let conditions = |multiplicity: usize| n * multiplicity * (multiplicity + 1) / 2;
        (1..).take_while(|&r| practical(2, conditions(r))).find_map(|multiplicity| {
            let mut unknowns = 0;
            let mut sizes =
                (1..).take_while(|&size| practical(size, conditions(multiplicity))).map_while(|size| {
                    unknowns += (multiplicity * (n - radius)).checked_sub((size - 1) * (k - 1))?;
                    Some((size, unknowns))
                });
            sizes
                .find(|&(_, unknowns)| unknowns > conditions(multiplicity))
                .map(|(size, _)| Self { multiplicity, size })
        })
    }
}

/// A few messages, among them all within the radius.
pub(super) fn candidates<const W: usize>(
    code: &Code<W>,
    received: &Received<'_, W>,
    radius: usize,
    algorithm: Algorithm,
) -> Result<Vec<Message<W>>, Error> {
    let (ring, k) = (&code.ring, code.dimensions[0]);
    let Parameters { multiplicity, size } = Parameters::new(received.tally.columns, k, radius)?;
    let orders = (0..multiplicity).flat_map(|b| (0..multiplicity - b).map(move |a| [a, b])).collect();
    let points = received.parameters.iter().zip(received.symbols.row(0)).map(|(&x, &y)| [x, y]).collect();
    let conditions = Multiplicities { ring, points, multiplicity, orders, cache: RefCell::default() };
    let recursion_pays = algorithm == Algorithm::Auto && conditions.count() >= RECURSION_PAYS * size;
    let weights: Vec<_> = (0..size).map(|l| (l * (k - 1)) as i64).collect();
    let basis = interp::interpolate(
        ring,
        &weights,
        &conditions,
        if recursion_pays { Algorithm::Dc } else { algorithm },
    )?;
    let grid = basis.grid();
    let lowest = (0..size).min_by_key(|&j| grid[(j, j)].len() + j * (k - 1)).unwrap_or(0);
    Ok(bivariate_roots(ring, grid.row(lowest).to_vec(), k)?.into_iter().map(|f| vec![f]).collect())
}

/// The Hasse derivatives of Q of orders (a, b) with a + b < r, at each point.
struct Multiplicities<'a, const W: usize> {
    ring: &'a SkewRing<W>,
    points: Vec<[Elem<W>; 2]>,
    multiplicity: usize,
    /// Each (a, b) comes after (a − 1, b).
    orders: Vec<[usize; 2]>,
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

impl<const W: usize> Functionals<W> for Multiplicities<'_, W> {
    fn count(&self) -> usize {
        self.points.len() * self.orders.len()
    }

    fn evaluate(&self, index: usize, row: &[SkewPoly<W>]) -> Elem<W> {
        let (field, [in_x, in_y]) = (self.ring.field(), &mut *self.cache.borrow_mut());
        let ([x, y], [a, b]) =
            (self.points[index / self.orders.len()], self.orders[index % self.orders.len()]);
        let factors = in_x.row(field, x, a, row.iter().map(|f| f.in_y().len()).max().unwrap_or(0));
        let derivatives: Vec<_> =
            row.iter().map(|f| field.dot(f.in_y(), &factors[..f.in_y().len()])).collect();
        field.dot(&derivatives, in_y.row(field, y, b, row.len()))
    }

    /// (x − α)^r
    fn modulus(&self, index: usize, _: usize) -> SkewPoly<W> {
        let [x, _] = self.points[index / self.orders.len()];
        self.ring
            .wrap((0..self.multiplicity).fold(vec![Elem::ONE], |f, _| self.ring.engine().mul_linear(x, &f)))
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
}

//! The fast KNH step for functionals whose values follow a recurrence, as derivatives do.

use std::{borrow::Cow, ops::Range};

use crate::{
    Error,
    field::{Elem, Field, Matrix},
    matrix::{
        self, PolyMatrix,
        tableau::{Conditions, Linear, Tableau},
    },
    points::monic_basis,
    poly::SkewRing,
};

/// How many times as long as a run of functionals its entries and its chain of links may be, for the recurrence to pay.
const MOST_OVERHEAD: usize = 4;

/// [`Functionals`](crate::Functionals) as a table of values. They must satisfy, for every row Q,
///
/// E_i(x·Q) = D_(a_i)(E_i(Q)) + c_i·σ(E_(i − 1)(Q)), where D_a(v) = σ(v)·a + δ(v).
///
/// An evaluation under the parameter a has c = 0. A Hasse derivative at the point a, which follows the one of the next
/// lower order, has c = 1. So has the coefficient of x^i after that of x^(i − 1), for δ = 0 and with a = 0.
///
/// ```
/// use skewkit_interp::{Algorithm, Functionals, Table, interpolate};
/// use skewkit_interp::{field::{Elem, Field, Matrix}, poly::{SkewPoly, SkewRing}};
///
/// /// The first three coefficients of Q_0 are zero.
/// struct LowTerms(SkewRing);
///
/// impl Functionals for LowTerms {
///     fn count(&self) -> usize {
///         3
///     }
///
///     fn evaluate(&self, index: usize, row: &[SkewPoly]) -> Elem {
///         row[0].borrowed_coefficients().get(index).copied().unwrap_or(Elem::ZERO)
///     }
///
///     fn modulus(&self, index: usize, _: usize) -> SkewPoly {
///         self.0.x().pow(index as u64 + 1).expect("the degree is small")
///     }
///
///     fn table(&self) -> Option<Table> {
///         Some(Table {
///             values: Matrix::from_fn(1, 3, |_, i| if i == 0 { Elem::ONE } else { Elem::ZERO }),
///             parameters: vec![Elem::ZERO; 3],
///             links: vec![Elem::ONE; 3],
///         })
///     }
/// }
///
/// let ring = SkewRing::new(&Field::new(2, 8)?);
/// assert_eq!(interpolate(&ring, &[0], &LowTerms(ring.clone()), Algorithm::Auto)?.to_string(), "[x^3]");
/// # Ok::<(), skewkit_interp::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table<const W: usize = 1> {
    /// Entry (l, i) is E_i of the row that has 1 in column l, and zeros elsewhere.
    pub values: Matrix<W>,
    /// The a_i.
    pub parameters: Vec<Elem<W>>,
    /// The c_i. The first has no effect.
    pub links: Vec<Elem<W>>,
}

impl<const W: usize> Table<W> {
    /// Tests that it suits rows of this size and so many functionals.
    pub(super) fn check(&self, field: &Field<W>, size: usize, count: usize) -> Result<(), Error> {
        let check_count = matrix::Error::check_count;
        check_count("rows in the table, one per weight", size, self.values.rows())?;
        check_count("columns in the table, one per functional", count, self.values.columns())?;
        check_count("parameters, one per functional", count, self.parameters.len())?;
        check_count("links, one per functional", count, self.links.len())?;
        for elements in [self.values.entries(), &self.parameters, &self.links] {
            field.check(elements)?;
        }
        Ok(())
    }

    /// Whether all functionals are evaluations at points.
    pub(super) fn has_only_points(&self) -> bool {
        self.links.iter().skip(1).all(|link| link.is_zero())
    }

    /// The values of these functionals on each row of the matrix, by the recurrence and with no call of the user's.
    /// None if the entries or the chain of links are so long that evaluating is cheaper.
    pub(super) fn values_on(&self, rows: &PolyMatrix<W>, indices: Range<usize>) -> Option<Matrix<W>> {
        let (field, grid) = (rows.ring().field(), rows.grid());
        // The recurrence needs all functionals that the first is linked to.
        let start = (1..=indices.start).rfind(|&i| self.links[i].is_zero()).unwrap_or(0);
        let (linked, count) = (start..indices.end, indices.end - start);
        if count.max(grid.view().longest()) > MOST_OVERHEAD * indices.len() {
            return None;
        }
        let parameters = rows.ring().shift_parameters(&self.parameters[linked.clone()]);
        let recurrence = Recurrence { parameters: &parameters, links: &self.links[linked.clone()] };

        let mut values = Matrix::zero(grid.rows, indices.len());
        // Row t holds the values on y^t in one column.
        let mut orbit = Vec::new();
        for l in 0..grid.columns {
            let longest = (0..grid.rows).map(|j| grid[(j, l)].len()).fold(1, usize::max);
            orbit.resize(longest * count, Elem::ZERO);
            orbit[..count].copy_from_slice(&self.values.row(l)[linked.clone()]);
            for t in 1..longest {
                let (before, next) = orbit[(t - 1) * count..][..2 * count].split_at_mut(count);
                next[0] = field.mul(field.sigma(before[0]), parameters[0]);
                recurrence.times_y(field, 0, before, &mut next[1..]);
            }
            for j in 0..grid.rows {
                field.add_combination(
                    values.row_mut(j),
                    &grid[(j, l)],
                    &orbit[indices.start - start..],
                    count,
                );
            }
        }
        Some(values)
    }

    /// The T for which T·B meets the functionals with these indices. The rows of B meet all earlier ones, and have
    /// these values and degrees.
    pub(super) fn transformation(
        &self,
        ring: &SkewRing<W>,
        indices: Range<usize>,
        values: &Matrix<W>,
        degrees: &mut [i64],
    ) -> PolyMatrix<W> {
        let parameters = ring.shift_parameters(&self.parameters[indices.clone()]);
        let mut tableau = Tableau::new(&values.iter_rows().collect::<Vec<_>>(), degrees);
        tableau.run(ring.engine(), &Recurrence { parameters: &parameters, links: &self.links[indices] });
        degrees.copy_from_slice(&tableau.degrees);
        monic_basis(ring, &tableau.view())
    }
}

/// E_i(y·Q) = σ(E_i(Q))·a_i + σ(E_(i − 1)(Q))·c_i
struct Recurrence<'a, const W: usize> {
    parameters: &'a [Elem<W>],
    links: &'a [Elem<W>],
}

impl<const W: usize> Recurrence<'_, W> {
    /// Writes the values on y·Q after functional i, given those on Q from i on.
    fn times_y(&self, field: &Field<W>, i: usize, values: &[Elem<W>], after: &mut [Elem<W>]) {
        let mut twisted = Cow::Borrowed(values);
        if field.m() > 1 {
            field.sigma_each(twisted.to_mut(), 1);
        }
        let own = (&self.parameters[i + 1..], &twisted[1..]);
        let previous = (&self.links[i + 1..], &twisted[..after.len()]);
        after.fill(Elem::ZERO);
        field.add_products(after, &[own, previous]);
    }
}

impl<const W: usize> Conditions<W> for Recurrence<'_, W> {
    fn parameter(&self, i: usize) -> Elem<W> {
        self.parameters[i]
    }

    fn advance(&self, field: &Field<W>, i: usize, factor: Linear<W>, row: &[Elem<W>], after: &mut [Elem<W>]) {
        self.times_y(field, i, row, after);
        field.combine(after, factor.u, factor.c, &row[1..]);
    }
}

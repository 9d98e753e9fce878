//! The f_1, …, f_s with Q_0 + Σ Q_j·f_j = 0.

use skewkit_poly::{
    DEGREE_LIMIT,
    engine::{Coefficients, Grid},
};

use super::{Roots, Triangular, space::Generator};
use crate::{Error, Pivot, PolyMatrix};

impl<const W: usize> PolyMatrix<W> {
    /// The f_1, …, f_s with deg f_j < k_j and Q_0 + Σ Q_j·f_j = 0 for every row (Q_0, …, Q_s). None if there are none.
    ///
    /// The rows may be any: zero, dependent, many or none. It takes quasi-linear time. Rows 1 to s of an interpolation
    /// basis are the fastest case, a long division.
    ///
    /// ```
    /// use skewkit_matrix::{PolyMatrix, field::Field, poly::SkewRing};
    ///
    /// let ring: SkewRing = SkewRing::new(&Field::new(2, 4)?);
    /// // x² + x·f_1 + f_2 = 0, so f_1 = x + c and f_2 = x·c for any constant c.
    /// let row = PolyMatrix::from_rows(&ring, &[[ring.x().pow(2)?, ring.x(), ring.one()]])?;
    /// let roots = row.roots(&[2, 2])?.expect("c = 0 gives a root");
    /// assert_eq!((roots.dimension(), roots.iter().count()), (1, 16));
    /// assert!(roots.iter().any(|root| root == [ring.x(), ring.zero()]));
    /// assert!(row.roots(&[1, 2])?.is_none());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If there is not one k_j for each column after the first, or a degree is past the limit of 2^28.
    pub fn roots(&self, k: &[usize]) -> Result<Option<Roots<W>>, Error> {
        match self.equations(k)? {
            Equations::Unsolvable => Ok(None),
            Equations::Triangular(degrees) => {
                Ok(self.divide(&degrees).map(|root| Roots::single(&self.ring, root)))
            }
            Equations::General { order } => self.roots_by_approximants(k, order),
        }
    }

    /// What the pivots say about the roots.
    pub(super) fn equations(&self, k: &[usize]) -> Result<Equations, Error> {
        Error::check_count(
            "columns, one for Q_0 and one for each degree bound",
            k.len() + 1,
            self.columns(),
        )?;
        if let Some(&bound) = k.iter().find(|&&bound| bound as u64 > DEGREE_LIMIT) {
            return Err(Error::DegreeBoundLimit(bound));
        }
        let weights: Vec<_> = std::iter::once(0).chain(k.iter().map(|&k| k as i64 - 1)).collect();
        let pivots: Vec<Pivot> = self.pivots(&weights)?.into_iter().flatten().collect();
        if pivots.iter().any(|pivot| pivot.column == 0) {
            return Ok(Equations::Unsolvable);
        }
        let degrees = pivots.iter().map(|pivot| pivot.weighted_degree);
        let is_triangular = self.rows() == k.len() && pivots.iter().map(|pivot| pivot.column).eq(1..=k.len());
        if is_triangular && k.iter().min() >= Some(&1) {
            return Ok(Equations::Triangular(degrees.collect()));
        }
        Ok(Equations::General { order: (degrees.fold(-1, i64::max) + 1) as usize })
    }

    /// The root of [triangular](Equations::Triangular) rows with these weighted degrees.
    pub(super) fn divide(&self, degrees: &[i64]) -> Option<Vec<Coefficients<W>>> {
        Triangular::new(&self.grid.view().entries, degrees).root(self.ring.engine())
    }

    /// A root is a column (f_1, …, f_s, 1) of the rows' right kernel with shifted degree 0, under the shift that takes
    /// k_j − 1 from each degree. Such a column is in the kernel as soon as it is an approximant of this order.
    fn roots_by_approximants(&self, k: &[usize], order: usize) -> Result<Option<Roots<W>>, Error> {
        let s = k.len();
        // Q_0 goes last, so that it wins all ties.
        let system = Grid::from_fn(self.rows(), s + 1, |j, l| self.grid[(j, (l + 1) % (s + 1))].clone());
        let shift: Vec<_> = k.iter().map(|&k| 1 - k as i64).chain([0]).collect();
        let basis =
            Self::wrap(&self.ring.without_derivation(), system).right_approximant_basis(order, &shift)?.grid;

        let pivot_degree = |l: usize| basis[(l, l)].len() - 1;
        let unknowns_in = |l: usize| (0..s).map(|j| basis[(j, l)].clone()).collect();
        if pivot_degree(s) > 0 {
            return Ok(None);
        }
        let mut generators = Vec::new();
        for (l, &k) in k.iter().enumerate() {
            if pivot_degree(l) < k {
                generators.push(Generator { polynomials: unknowns_in(l), count: k - pivot_degree(l) });
            }
        }
        Ok(Some(Roots { ring: self.ring.clone(), particular: unknowns_in(s), generators }))
    }
}

/// Rows as equations for f_j of degree below k_j, under the weights (0, k_1 − 1, …, k_s − 1).
pub(super) enum Equations {
    /// In some row, Q_0 has a higher degree than any Q_j·f_j.
    Unsolvable,
    /// Row j has its pivot at f_j, and this weighted degree.
    Triangular(Vec<i64>),
    /// Any others. Their weighted degrees are below the order.
    General { order: usize },
}

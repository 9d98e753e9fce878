use std::{borrow::Cow, fmt};

use crate::{
    Algorithm, Error,
    field::Elem,
    general::check_weights,
    matrix::{self, PolyMatrix, Triangular},
    points::{self, Points, Solution},
    poly::{
        SkewRing,
        engine::{Grid, View},
    },
};

/// The interpolation basis of a table of values, for writing a decoder. Ours are written with it.
///
/// It is what [`Problem::solve`](crate::Problem::solve) gives, up to a constant factor in each row. But it borrows its
/// points and is read in place, which matters for short codes. Row j has its pivot in column j.
///
/// ```
/// use skewkit_interp::{Algorithm, Basis, field::{Elem, Field}, poly::SkewRing};
///
/// // A Reed–Solomon word: the values of 1 + 2·x at 0, …, 4, with an error at 1.
/// let field: Field = Field::new(11, 1)?;
/// let ring = SkewRing::new(&field);
/// let (points, word) = (field.elements(&[0, 1, 2, 3, 4])?, field.elements(&[1, 0, 5, 7, 9])?);
///
/// let basis = Basis::interpolate(&ring, &[0, 1], &points, &[&[Elem::ONE; 5], &word], Algorithm::Auto)?;
/// assert_eq!(basis.degrees(), [4, 2]);
/// assert_eq!(basis.nearest_root(), Some(vec![field.elements(&[1, 2])?]));
/// # Ok::<(), skewkit_interp::Error>(())
/// ```
pub struct Basis<'a, const W: usize = 1> {
    ring: &'a SkewRing<W>,
    solution: Solution<W>,
}

impl<'a, const W: usize> Basis<'a, W> {
    /// The rows Q with Σ_l Q_l(`table[l][i]`)_(`parameters[i]`) = 0 for every point i, in operator evaluation.
    ///
    /// # Errors
    /// If the table does not have a row for each weight and a column for each parameter, and as
    /// [`Problem::operator`](crate::Problem::operator) and [`Problem::solve`](crate::Problem::solve).
    #[inline]
    pub fn interpolate(
        ring: &'a SkewRing<W>,
        weights: &[i64],
        parameters: &[Elem<W>],
        table: &[&[Elem<W>]],
        algorithm: Algorithm,
    ) -> Result<Self, Error> {
        check_weights(weights)?;
        matrix::Error::check_count("rows in the table, one per weight", weights.len(), table.len())?;
        ring.field().check(parameters)?;
        for row in table {
            matrix::Error::check_count("values in a row, one per parameter", parameters.len(), row.len())?;
            ring.field().check(row)?;
        }
        let for_y = if ring.derivation().is_zero() {
            Cow::Borrowed(parameters)
        } else {
            Cow::Owned(ring.shift_parameters(parameters))
        };
        let solution = points::solve(ring, algorithm, weights, Points { parameters: &for_y, table })?;
        Ok(Self { ring, solution })
    }

    /// The weighted degree d_j of each row. The d_j − w_j add up to the number of independent points.
    #[inline]
    pub fn degrees(&self) -> &[i64] {
        self.solution.degrees()
    }

    /// The rows with d_j below the bound.
    ///
    /// Under the weights (0, k_1 − 1, …, k_s − 1), every message that agrees with `bound` independent points is among
    /// their [roots](PolyMatrix::roots).
    pub fn rows_below(&self, bound: i64) -> PolyMatrix<W> {
        let view = self.view();
        let rows: Vec<_> = (0..view.rows).filter(|&j| self.degrees()[j] < bound).collect();
        PolyMatrix::wrap(
            self.ring,
            Grid::from_fn(rows.len(), view.columns, |j, l| view[(rows[j], l)].to_vec()),
        )
    }

    /// The unique decoder's answer: the root of rows 1 to s, if they have one and all their d_j are below d_0.
    ///
    /// It holds the k_j = w_j − w_0 + 1 coefficients of each f_j. It disagrees with Σ_(j ≥ 1) (d_j − w_j) of the
    /// points, and any other message disagrees with more.
    #[inline]
    pub fn nearest_root(&self) -> Option<Vec<Vec<Elem<W>>>> {
        nearest_root(self.ring, || self.view(), self.degrees())
    }

    /// The entries, in powers of y = x + b.
    #[doc(hidden)]
    pub fn view(&self) -> View<'_, W> {
        self.solution.view()
    }
}

impl<const W: usize> fmt::Debug for Basis<'_, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Basis").field("degrees", &self.degrees()).finish_non_exhaustive()
    }
}

/// [`Basis::nearest_root`], for any basis with its pivots on the diagonal.
#[inline]
pub(crate) fn nearest_root<'a, const W: usize>(
    ring: &SkewRing<W>,
    entries: impl FnOnce() -> View<'a, W>,
    degrees: &[i64],
) -> Option<Vec<Vec<Elem<W>>>> {
    if !points::has_nearest_degrees(degrees) {
        return None;
    }
    let basis = entries();
    let weight = |j: usize| degrees[j] + 1 - basis[(j, j)].len() as i64;
    let is_usual = weight(0) == 0 && (1..basis.rows).all(|j| weight(j) >= 0);
    if is_usual && ring.derivation().is_zero() && basis.rows > 1 {
        return Triangular::new(&basis.entries[basis.columns..], &degrees[1..]).root(ring.engine());
    }
    let k: Vec<_> =
        (1..basis.rows).map(|j| usize::try_from(weight(j) - weight(0) + 1).unwrap_or(0)).collect();
    root_of_later_rows(ring, &basis, &k)
}

/// The plain way to the same root, for a derivation or unusual weights.
fn root_of_later_rows<const W: usize>(
    ring: &SkewRing<W>,
    basis: &View<'_, W>,
    k: &[usize],
) -> Option<Vec<Vec<Elem<W>>>> {
    let rows = Grid::from_fn(k.len(), basis.columns, |j, l| basis[(j + 1, l)].to_vec());
    let roots = PolyMatrix::wrap(ring, rows).roots(k).expect("no k_j is above the number of points")?;
    let mut root: Vec<_> = roots.particular().iter().map(|f| f.coefficients()).collect();
    for (f, &k) in root.iter_mut().zip(k) {
        f.resize(k, Elem::ZERO);
    }
    Some(root)
}

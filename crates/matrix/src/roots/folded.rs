//! The f with Q_0 + Σ_j Q_j·f·c^(j − 1) = 0.
//!
//! Under σ^(−N), coefficient N of that equation is linear in the g_i = σ^(−i)(f_i), and involves none with i > N:
//! σ^(−N)(Q_0,N) + Σ_i Σ_j c^(j − 1)·σ^(−N)(Q_j,(N − i))·g_i = 0. So each g_N enters as a new direction, which is
//! nearly always fixed at once, and the space stays small.

use skewkit_poly::{
    engine::{Coefficients, significant},
    field::{Elem, Field, Matrix},
};

use super::{Roots, linear::Equations, space::Generator};
use crate::{Error, PolyMatrix};

impl<const W: usize> PolyMatrix<W> {
    /// The f with deg f < k and Q_0 + Σ Q_j·f·c^(j − 1) = 0 for every row (Q_0, …, Q_s). None if there are none.
    ///
    /// This is the equation of a folded code, since (f·c)(β) = f(c·β). Each of the [`Roots`] is one polynomial.
    ///
    /// ```
    /// use skewkit_matrix::{PolyMatrix, field::Field, poly::SkewRing};
    ///
    /// let field: Field = Field::new(2, 4)?;
    /// let ring = SkewRing::new(&field);
    /// let (f, c) = (ring.poly_from_integers(&[3, 1, 4])?, field.generator());
    /// let constant = -(ring.x() * &f + &f * ring.poly(&[c])?);
    /// let row = PolyMatrix::from_rows(&ring, &[[constant, ring.x(), ring.one()]])?;
    /// let roots = row.folded_roots(3, c)?.expect("f is a root");
    /// assert_eq!((roots.particular(), roots.dimension()), (vec![f], 0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If there are fewer than two columns, c is not in the field, or k is past the limit of 2^28.
    pub fn folded_roots(&self, k: usize, c: Elem<W>) -> Result<Option<Roots<W>>, Error> {
        self.ring.field().check(&[c])?;
        Ok(match self.equations(&vec![k; self.columns().max(2) - 1])? {
            Equations::Unsolvable => None,
            Equations::Triangular(degrees) => self.divide(&degrees).and_then(|root| unfolded(self, root, c)),
            // With k = 0, the only candidate is zero.
            Equations::General { .. } if k == 0 => {
                let is_root = (0..self.rows()).all(|j| self.grid[(j, 0)].is_empty());
                is_root.then(|| Roots::single(&self.ring, vec![Vec::new()]))
            }
            Equations::General { order } => by_coefficients(self, k, c, order),
        })
    }
}

/// The f for which this root is (f, f·c, f·c², …), if there is one.
fn unfolded<const W: usize>(
    rows: &PolyMatrix<W>,
    mut root: Vec<Coefficients<W>>,
    c: Elem<W>,
) -> Option<Roots<W>> {
    let times_c = |f| rows.ring.engine().mul(f, &[c]);
    let is_folded = root.windows(2).all(|pair| significant(&times_c(&pair[0])) == significant(&pair[1]));
    root.truncate(1);
    is_folded.then(|| Roots::single(&rows.ring, root))
}

/// For rows whose weighted degrees are below `order`.
fn by_coefficients<const W: usize>(
    matrix: &PolyMatrix<W>,
    k: usize,
    c: Elem<W>,
    order: usize,
) -> Option<Roots<W>> {
    let (ring, field) = (&matrix.ring, matrix.ring.field());
    let rows: Vec<_> = (0..matrix.rows()).map(|j| matrix.grid.row(j)).collect();
    // No Q_j with j ≥ 1 has more coefficients.
    let length = (order + 1).saturating_sub(k).max(1);
    let powers: Vec<_> = field.powers(c).take(matrix.columns() - 1).collect();
    // For each row, σ^(−N) of its Q_1, Q_2, …, with the leading coefficient first.
    let mut twisted: Vec<_> = rows.iter().map(|row| reversed(&row[1..], length)).collect();

    let mut space = Affine { particular: vec![Elem::ZERO; k], directions: Vec::new() };
    for step in 0..order.max(k) {
        if step < k {
            let mut unknown = vec![Elem::ZERO; k];
            unknown[step] = Elem::ONE;
            space.directions.push(unknown);
        }
        // The i for which the Q_j have a coefficient N − i, and where the first of those stands.
        let involved = (step + 1).saturating_sub(length)..k.min(step + 1);
        let first_place = length - 1 + involved.start - step;
        for (row, twisted) in rows.iter().zip(&mut twisted) {
            let mut factors = vec![Elem::ZERO; involved.len()];
            field.add_combination(&mut factors, &powers, &twisted.entries()[first_place..], length);
            let constant = field.sigma_pow(coefficient(&row[0], step), -(step as isize));
            space.impose(field, constant, |g| field.dot(&factors, &g[involved.clone()]))?;
            field.sigma_each(twisted.entries_mut(), -1);
        }
    }

    // f_i = σ^i(g_i)
    let root = |g: &[Elem<W>]| vec![ring.opposite().to_opposite(g)];
    let generators = space.directions.iter().map(|g| Generator { polynomials: root(g), count: 1 }).collect();
    Some(Roots { ring: ring.clone(), particular: root(&space.particular), generators })
}

fn coefficient<const W: usize>(f: &[Elem<W>], i: usize) -> Elem<W> {
    f.get(i).copied().unwrap_or(Elem::ZERO)
}

/// A row for each polynomial, from coefficient `length` − 1 down.
fn reversed<const W: usize>(polynomials: &[Coefficients<W>], length: usize) -> Matrix<W> {
    debug_assert!(polynomials.iter().all(|f| f.len() <= length));
    Matrix::from_fn(polynomials.len(), length, |j, u| coefficient(&polynomials[j], length - 1 - u))
}

struct Affine<const W: usize> {
    particular: Vec<Elem<W>>,
    directions: Vec<Vec<Elem<W>>>,
}

impl<const W: usize> Affine<W> {
    /// Keeps the points with constant + form(point) = 0; none if that leaves nothing.
    fn impose(
        &mut self,
        field: &Field<W>,
        constant: Elem<W>,
        form: impl Fn(&[Elem<W>]) -> Elem<W>,
    ) -> Option<()> {
        let value = field.add(constant, form(&self.particular));
        let Some(fixed) = self.directions.iter().rposition(|direction| !form(direction).is_zero()) else {
            return value.is_zero().then_some(());
        };
        let fixed = self.directions.remove(fixed);
        let scale = field.neg(field.inv_or_zero(form(&fixed)));
        field.add_scaled(&mut self.particular, field.mul(value, scale), &fixed);
        for direction in &mut self.directions {
            let factor = field.mul(form(direction), scale);
            field.add_scaled(direction, factor, &fixed);
        }
        Some(())
    }
}

use skewkit_field::Elem;

use crate::{
    SkewPoly,
    engine::{Coefficients, Grid, Side, trimmed},
};

impl<const W: usize> SkewPoly<W> {
    /// The reduced norm: a polynomial over GF(q) in the central z = (x + b)^m, low degree first.
    ///
    /// It is the determinant of g ↦ g·self over F\[z\], with the sign that makes its leading coefficient the norm of
    /// that of `self`, as in SageMath. It is multiplicative, has the degree of `self`, and is a multiple of `self` on
    /// either side.
    pub fn reduced_norm(&self) -> Vec<Elem<W>> {
        let field = self.ring.field();
        let mut norm = match self.degree() {
            None => return Vec::new(),
            Some(degree) if degree < field.m() => self.norm_by_characteristic_polynomial(),
            Some(_) => self.norm_by_determinant(),
        };
        let inverse = field.inv_or_zero(norm[norm.len() - 1]);
        field.scale(&mut norm, field.mul(field.norm(self.leading_coefficient()), inverse));
        norm
    }

    pub(crate) fn reduced_norm_in_ring(&self) -> Coefficients<W> {
        let m = self.ring.field().m();
        let spread = |c| std::iter::once(c).chain(std::iter::repeat_n(Elem::ZERO, m - 1));
        trimmed(self.reduced_norm().into_iter().flat_map(spread).collect())
    }

    /// The norm up to a constant, by Bareiss's elimination on the m × m matrix whose row r is y^r·self.
    fn norm_by_determinant(&self) -> Coefficients<W> {
        let (engine, m) = (self.ring.engine(), self.ring.field().m());
        let mut multiple = self.in_y.clone();
        let mut matrix = Grid::from_fn(m, m, |r, t| {
            if r > 0 && t == 0 {
                multiple = engine.mul_linear(Elem::ZERO, &multiple);
            }
            trimmed(multiple.iter().skip(t).step_by(m).copied().collect())
        });
        let (engine, mut previous) = (engine.commutative(), vec![Elem::ONE]);
        for k in 0..m {
            // The matrix is regular, because the ring has no zero divisors.
            if let Some(i) = (k..m).find(|&i| !matrix[(i, k)].is_empty()).filter(|&i| i > k) {
                (0..m).for_each(|j| matrix.entries.swap(k * m + j, i * m + j));
            }
            for (i, j) in (k + 1..m).flat_map(|i| (k + 1..m).map(move |j| (i, j))) {
                let mut minor = engine.mul(&matrix[(i, j)], &matrix[(k, k)]);
                engine.sub_shifted(&mut minor, &engine.mul(&matrix[(i, k)], &matrix[(k, j)]), 0);
                matrix[(i, j)] = engine.divrem(Side::Right, &minor, &previous).0;
            }
            previous = std::mem::take(&mut matrix[(k, k)]);
        }
        previous
    }

    /// Up to a constant, the norm is the characteristic polynomial of z on the remainders modulo `self`: the
    /// product of the minimal polynomials of 1, y, y², …, each modulo the space that those before it generate.
    fn norm_by_characteristic_polynomial(&self) -> Coefficients<W> {
        let (engine, field, degree) = (self.ring.engine(), self.ring.field(), self.in_y.len() - 1);
        let mut norm = vec![Elem::ONE];
        // A remainder, followed by the polynomial in z that made it; with the place of its leading 1.
        let mut echelon: Vec<(usize, Coefficients<W>)> = Vec::new();
        for start in 0..degree {
            echelon.iter_mut().for_each(|(_, row)| row[degree..].fill(Elem::ZERO));
            let mut power = [vec![Elem::ZERO; start], vec![Elem::ONE]].concat();
            for exponent in 0.. {
                let mut row = power.clone();
                row.resize(2 * degree + 1, Elem::ZERO);
                row[degree + exponent] = Elem::ONE;
                for (pivot, other) in &echelon {
                    let factor = field.neg(row[*pivot]);
                    field.add_scaled(&mut row, factor, other);
                }
                let Some(pivot) = row[..degree].iter().position(|c| !c.is_zero()) else {
                    norm = engine.commutative().mul(&norm, &row[degree..=degree + exponent]);
                    break;
                };
                let inverse = field.inv_or_zero(row[pivot]);
                field.scale(&mut row, inverse);
                echelon.push((pivot, row));
                power =
                    engine.divrem(Side::Right, &[vec![Elem::ZERO; field.m()], power].concat(), &self.in_y).1;
            }
        }
        norm
    }
}

use skewkit_field::Elem;

use crate::{
    SkewPoly,
    engine::{Coefficients, Grid, Side, every_nth, shifted, spread, trimmed},
};

/// The characteristic polynomial takes the cube of the degree, and the determinant the cube of m times a product of
/// polynomials. The first is faster up to a degree of about m²/2, but needs a matrix of that size.
const LARGEST_MATRIX: usize = 2048;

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
            Some(degree) if degree < (field.m().pow(2) / 2).min(LARGEST_MATRIX) => {
                self.norm_by_characteristic_polynomial()
            }
            Some(_) => self.norm_by_determinant(),
        };
        let inverse = field.inv_or_zero(norm[norm.len() - 1]);
        field.scale(&mut norm, field.mul(field.norm(self.leading_coefficient()), inverse));
        norm
    }

    /// The reduced norm with y^m in place of z.
    pub(crate) fn reduced_norm_in_ring(&self) -> Coefficients<W> {
        spread(&self.reduced_norm(), self.ring.field().m())
    }

    /// The norm up to a constant, by Bareiss's elimination on the m × m matrix whose row r is y^r·self.
    fn norm_by_determinant(&self) -> Coefficients<W> {
        let m = self.ring.field().m();
        let mut matrix = Grid::zero(m, m);
        let mut multiple = self.in_y.clone();
        for r in 0..m {
            for t in 0..m {
                matrix[(r, t)] = trimmed(every_nth(&multiple, t, m));
            }
            multiple = self.ring.engine().mul_linear(Elem::ZERO, &multiple);
        }

        let engine = self.ring.engine().commutative();
        let mut previous_pivot = vec![Elem::ONE];
        for k in 0..m {
            let pivot_row =
                (k..m).find(|&i| !matrix[(i, k)].is_empty()).expect("the ring has no zero divisors");
            for j in 0..m {
                matrix.entries.swap(k * m + j, pivot_row * m + j);
            }
            for i in k + 1..m {
                for j in k + 1..m {
                    let mut minor = engine.mul(&matrix[(i, j)], &matrix[(k, k)]);
                    engine.sub_shifted(&mut minor, &engine.mul(&matrix[(i, k)], &matrix[(k, j)]), 0);
                    let (quotient, remainder) = engine.divrem(Side::Right, &minor, &previous_pivot);
                    debug_assert!(remainder.is_empty(), "Bareiss's divisions are exact");
                    matrix[(i, j)] = quotient;
                }
            }
            previous_pivot = std::mem::take(&mut matrix[(k, k)]);
        }
        previous_pivot
    }

    /// Up to a constant, the norm is the characteristic polynomial of z on the remainders modulo `self`: the
    /// product of the minimal polynomials of 1, y, y², …, each modulo the space that those before it generate.
    fn norm_by_characteristic_polynomial(&self) -> Coefficients<W> {
        let mut norm = vec![Elem::ONE];
        let mut echelon = Vec::new();
        let mut start = 0;
        while norm.len() < self.in_y.len() {
            let factor = self.relative_minimal_polynomial(start, &mut echelon);
            norm = self.ring.engine().commutative().mul(&norm, &factor);
            start += 1;
        }
        norm
    }

    /// The least polynomial in z that takes y^start into the span of `echelon`, which gains the z^i·y^start before it.
    ///
    /// A row of `echelon` is a remainder followed by the polynomial in z that made it, with the place of its leading 1.
    fn relative_minimal_polynomial(
        &self,
        start: usize,
        echelon: &mut Vec<(usize, Coefficients<W>)>,
    ) -> Coefficients<W> {
        let (engine, field) = (self.ring.engine(), self.ring.field());
        let degree = self.in_y.len() - 1;
        for (_, earlier) in echelon.iter_mut() {
            earlier[degree..].fill(Elem::ZERO);
        }
        let mut remainder = shifted(&[Elem::ONE], start);
        let mut exponent = 0;
        loop {
            let mut row = remainder.clone();
            row.resize(2 * degree + 1, Elem::ZERO);
            row[degree + exponent] = Elem::ONE;
            // No polynomial in z has reached this exponent yet, and a row is zero before its pivot.
            let end = degree + exponent;
            for &(pivot, ref other) in echelon.iter() {
                let factor = field.neg(row[pivot]);
                if !factor.is_zero() {
                    field.add_scaled(&mut row[pivot..end], factor, &other[pivot..end]);
                }
            }
            let Some(pivot) = row[..degree].iter().position(|c| !c.is_zero()) else {
                return row[degree..=degree + exponent].to_vec();
            };
            let inverse = field.inv_or_zero(row[pivot]);
            field.scale(&mut row, inverse);
            echelon.push((pivot, row));
            remainder = engine.divrem(Side::Right, &shifted(&remainder, field.m()), &self.in_y).1;
            exponent += 1;
        }
    }
}

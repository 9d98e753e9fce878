use skewkit_field::Elem;

use crate::{
    SkewPoly,
    engine::{Coefficients, Grid, Side, trim, trimmed},
};

impl<const W: usize> SkewPoly<W> {
    /// The reduced norm: a polynomial over GF(q) in the central z = (x + b)^m, low degree first.
    ///
    /// It is the determinant of g ↦ g·self over F\[z\]. It is multiplicative, has the degree of `self`, and is a
    /// multiple of `self` on either side.
    pub fn reduced_norm(&self) -> Vec<Elem<W>> {
        match self.degree() {
            None => Vec::new(),
            Some(degree) if degree < self.ring.field().m() => self.norm_by_characteristic_polynomial(),
            Some(_) => self.norm_by_determinant(),
        }
    }

    pub(crate) fn reduced_norm_in_ring(&self) -> Coefficients<W> {
        let m = self.ring.field().m();
        let spread = |c| std::iter::once(c).chain(std::iter::repeat_n(Elem::ZERO, m - 1));
        trimmed(self.reduced_norm().into_iter().flat_map(spread).collect())
    }

    /// Bareiss's elimination, on the m × m matrix whose row r is y^r·self.
    fn norm_by_determinant(&self) -> Coefficients<W> {
        let (engine, m) = (self.ring.engine(), self.ring.field().m());
        let mut multiple = self.in_y.clone();
        let mut matrix = Grid::from_fn(m, m, |r, t| {
            if r > 0 && t == 0 {
                multiple = engine.mul_linear(Elem::ZERO, &multiple);
            }
            trimmed(multiple.iter().skip(t).step_by(m).copied().collect())
        });
        let (engine, mut previous, mut negated) = (engine.commutative(), vec![Elem::ONE], false);
        for k in 0..m {
            // The matrix is regular, because the ring has no zero divisors.
            if let Some(i) = (k..m).find(|&i| !matrix[(i, k)].is_empty()).filter(|&i| i > k) {
                (0..m).for_each(|j| matrix.entries.swap(k * m + j, i * m + j));
                negated = !negated;
            }
            for (i, j) in (k + 1..m).flat_map(|i| (k + 1..m).map(move |j| (i, j))) {
                let mut minor = engine.mul(&matrix[(i, j)], &matrix[(k, k)]);
                engine.sub_shifted(&mut minor, &engine.mul(&matrix[(i, k)], &matrix[(k, j)]), 0);
                matrix[(i, j)] = engine.divrem(Side::Right, &minor, &previous).0;
            }
            previous = std::mem::take(&mut matrix[(k, k)]);
        }
        if negated {
            engine.field.neg_each(&mut previous);
        }
        previous
    }

    /// Up to a constant, the norm is the characteristic polynomial of z on the remainders modulo `self`: the
    /// product of the minimal polynomials of 1, y, y², …, each modulo the space that those before it generate.
    fn norm_by_characteristic_polynomial(&self) -> Coefficients<W> {
        let (engine, field, degree) = (self.ring.engine(), self.ring.field(), self.in_y.len() - 1);
        let mut norm = vec![field.norm(self.leading_coefficient())];
        if degree * (field.m() - 1) % 2 == 1 {
            field.neg_each(&mut norm);
        }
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
        trim(&mut norm);
        norm
    }
}

//! Roots of ordinary polynomials in two variables, for Guruswami–Sudan.

use skewkit_poly::{
    Error as PolyError, SkewPoly, SkewRing,
    engine::{Coefficients, shifted, trimmed, window},
    field::{Elem, Field, Random},
};

use crate::{Error, PolyMatrix};

impl<const W: usize> PolyMatrix<W> {
    /// The f with deg f < k and Σ Q_l·f^l = 0 for every row (Q_0, Q_1, …), as in Guruswami–Sudan decoding. The
    /// polynomials must be ordinary ones, over a field with m = 1. There are fewer roots than columns.
    ///
    /// ```
    /// use skewkit_matrix::{PolyMatrix, field::Field, poly::SkewRing};
    ///
    /// let ring: SkewRing = SkewRing::new(&Field::new(7, 1)?);
    /// // Y² − x² = (Y − x)·(Y + x)
    /// let row = PolyMatrix::from_rows(&ring, &[[-ring.x().pow(2)?, ring.zero(), ring.one()]])?;
    /// let roots = row.bivariate_roots(2)?;
    /// assert!(roots.len() == 2 && roots.contains(&ring.x()) && roots.contains(&-ring.x()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If m > 1, or if the matrix is zero, so that every polynomial is a root.
    pub fn bivariate_roots(&self, k: usize) -> Result<Vec<SkewPoly<W>>, Error> {
        let m = self.ring.field().m();
        if m > 1 {
            return Err(Error::NotCommutative(m));
        }
        let mut rows =
            (0..self.rows()).map(|j| self.grid.row(j)).filter(|row| row.iter().any(|f| !f.is_empty()));
        let first = rows.next().ok_or(Error::NoEquation)?;
        let found =
            roots_of_row(&self.ring, first.to_vec(), k).expect("all are of one ring, and no divisor is zero");
        let mut roots: Vec<_> = found.into_iter().map(|f| self.ring.wrap(f)).collect();
        for row in rows {
            let horner = |f: &SkewPoly<W>| {
                row.iter().rfold(self.ring.zero(), |sum, q| sum * f + self.ring.wrap(q.clone()))
            };
            roots.retain(|f| horner(f).is_zero());
        }
        Ok(roots)
    }
}

/// The roots of Q ≠ 0, by Roth and Ruckenstein: f(0) is a root γ of Q(0, Y), and (f − γ)/x is a root of Q(x, x·Y + γ).
fn roots_of_row<const W: usize>(
    ring: &SkewRing<W>,
    q: Vec<Coefficients<W>>,
    k: usize,
) -> Result<Vec<Coefficients<W>>, PolyError> {
    // A root has no higher degree than the coefficients of Q, or its leading term could not cancel.
    let k = k.min(q.iter().map(Vec::len).fold(0, usize::max));
    let field = ring.field();
    let mut found = Vec::new();
    // Polynomials whose roots continue the given low coefficients of f.
    let mut pending = vec![(q, Vec::new())];
    while let Some((mut q, start)) = pending.pop() {
        if start.len() == k {
            // The rest of f is zero, which is a root if Q(x, 0) = 0.
            found.extend(q[0].is_empty().then_some(start));
            continue;
        }
        divide_out_x(&mut q);
        let at_zero = ring.wrap(q.iter().map(|f| f.first().copied().unwrap_or(Elem::ZERO)).collect());
        for root in field_roots(&at_zero)? {
            let mut longer = start.clone();
            longer.push(root);
            pending.push((substituted(field, q.clone(), root), longer));
        }
    }
    Ok(found)
}

/// Divides Q ≠ 0 by the highest power of x that it can.
fn divide_out_x<const W: usize>(q: &mut [Coefficients<W>]) {
    let valuations = q.iter().filter_map(|f| f.iter().position(|c| !c.is_zero()));
    let valuation = valuations.min().expect("Q is not zero");
    for f in q {
        f.drain(..valuation.min(f.len()));
    }
}

/// Q(x, x·Y + γ)
fn substituted<const W: usize>(
    field: &Field<W>,
    mut q: Vec<Coefficients<W>>,
    gamma: Elem<W>,
) -> Vec<Coefficients<W>> {
    // Each pass of Horner's rule fixes one more coefficient of Q(x, Y + γ).
    for fixed in 0..q.len() {
        for l in (fixed + 1..q.len()).rev() {
            let (lower, upper) = q.split_at_mut(l);
            field.add_scaled(window(&mut lower[l - 1], 0, upper[0].len()), gamma, &upper[0]);
        }
    }
    for (l, f) in q.iter_mut().enumerate() {
        *f = trimmed(shifted(f, l));
    }
    q
}

/// The distinct roots in F of a nonzero polynomial, by Cantor and Zassenhaus's random splitting.
fn field_roots<const W: usize>(f: &SkewPoly<W>) -> Result<Vec<Elem<W>>, PolyError> {
    let (ring, field) = (f.ring(), f.ring().field());
    let p = field.characteristic();
    let mut random = Random::new(0);
    let mut roots = Vec::new();
    let mut pending = vec![linear_factors(f)?];
    while let Some(g) = pending.pop() {
        match g.in_y() {
            [_] => continue,
            &[constant, _] => {
                roots.push(field.neg(constant));
                continue;
            }
            _ => {}
        }
        // At each root, the trace of a random polynomial is a random element of GF(p), and about half of those have
        // c^⌊p/2⌋ = 1.
        let start = ring.random(2, &mut random);
        let mut trace = start.clone();
        for _ in 1..field.degree() {
            trace = power_modulo(&trace, p, &g) + &start;
        }
        let factor = g.right_gcd(&(power_modulo(&trace, p / 2, &g) - ring.one()))?;
        pending.push(g.right_divrem(&factor)?.0);
        pending.push(factor);
    }
    Ok(roots)
}

/// The monic product of the distinct linear factors of f: its gcd with x^|F| − x.
fn linear_factors<const W: usize>(f: &SkewPoly<W>) -> Result<SkewPoly<W>, PolyError> {
    if f.degree() <= Some(1) {
        return Ok(f.left_monic());
    }
    let (ring, field) = (f.ring(), f.ring().field());
    let mut power = ring.x();
    for _ in 0..field.degree() {
        power = power_modulo(&power, field.characteristic(), f);
    }
    f.right_gcd(&(power - ring.x()))
}

/// Ordinary remainders multiply, so this needs no central modulus, as `right_pow_mod` does.
fn power_modulo<const W: usize>(base: &SkewPoly<W>, exponent: u64, modulus: &SkewPoly<W>) -> SkewPoly<W> {
    let (engine, longest) = (base.ring().engine(), base.in_y().len().max(2 * modulus.in_y().len()));
    let divisor = engine.divisor(modulus.in_y().to_vec(), longest);
    base.ring().wrap(engine.pow_mod(engine.right_remainder(base.in_y(), &divisor), &[exponent], &divisor))
}

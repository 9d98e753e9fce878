//! Division with remainder: f = q·g + r on the right, f = g·q + r on the left, with deg r < deg g.
//!
//! Either quotient is the polynomial part of f times the series 1/g, so one reciprocal serves both sides.

use skewkit_field::{Elem, power};

use super::{Coefficients, Engine, Grid, Side, longest, part, shifted, significant, trimmed};

/// A nonzero g, prepared for dividing many polynomials.
#[derive(Debug)]
pub struct Divisor<const W: usize> {
    g: Coefficients<W>,
    /// None if long division is faster.
    reciprocal: Option<Reciprocal<W>>,
}

/// ⌊y^power / g⌋, for a central power that is above the degree of every dividend.
#[derive(Debug)]
struct Reciprocal<const W: usize> {
    power: usize,
    series: Coefficients<W>,
}

impl<const W: usize> Engine<W> {
    /// (q, r), for g ≠ 0 on the given side.
    pub fn divrem(&self, side: Side, f: &[Elem<W>], g: &[Elem<W>]) -> (Coefficients<W>, Coefficients<W>) {
        self.divrem_all(side, &[f], &self.divisor(g.to_vec(), f.len())).swap_remove(0)
    }

    /// Prepares g ≠ 0 for dividends of up to `longest` coefficients.
    pub fn divisor(&self, g: Coefficients<W>, longest: usize) -> Divisor<W> {
        let g = trimmed(g);
        debug_assert!(!g.is_empty(), "division by zero");
        let quotient_length = longest.saturating_sub(g.len());
        let is_fast = g.len().min(quotient_length) >= self.cutoffs.division.max(self.field.m());
        let reciprocal = is_fast.then(|| self.reciprocal(&g, longest.next_multiple_of(self.field.m())));
        Divisor { g, reciprocal }
    }

    /// The r of f = q·g + r.
    pub fn right_remainder(&self, f: &[Elem<W>], g: &Divisor<W>) -> Coefficients<W> {
        self.divrem_all(Side::Right, &[f], g).swap_remove(0).1
    }

    /// base^exponent, with each product replaced by its right remainder. The base is such a remainder already, and the
    /// exponent is in 64-bit limbs.
    pub fn pow_mod(&self, base: Coefficients<W>, exponent: &[u64], modulus: &Divisor<W>) -> Coefficients<W> {
        let product = power(&base, exponent, |f, g| self.right_remainder(&self.mul(f, g), modulus));
        product.unwrap_or_else(|| vec![Elem::ONE])
    }

    /// (q, r) for each dividend.
    pub fn divrem_all(
        &self,
        side: Side,
        dividends: &[&[Elem<W>]],
        Divisor { g, reciprocal }: &Divisor<W>,
    ) -> Vec<(Coefficients<W>, Coefficients<W>)> {
        let Some(reciprocal) = reciprocal else {
            return dividends.iter().map(|f| self.long_division(side, significant(f), g)).collect();
        };
        let degree = g.len() - 1;
        let quotients = self.quotients(side, dividends, degree, reciprocal);
        // Only the low coefficients of the multiple of g are needed.
        let multiples = self.mul_all(side, quotients.iter().map(|q| part(q, 0..degree)).collect(), g);
        let mut results = Vec::with_capacity(dividends.len());
        for (i, quotient) in quotients.into_iter().enumerate() {
            let mut remainder = part(dividends[i], 0..degree).to_vec();
            self.sub_shifted(&mut remainder, part(&multiples[i], 0..degree), 0);
            results.push((quotient, trimmed(remainder)));
        }
        results
    }

    /// The product of each polynomial with `common`, which stands on the given side.
    pub fn mul_all(&self, side: Side, each: Vec<&[Elem<W>]>, common: &[Elem<W>]) -> Vec<Coefficients<W>> {
        let common = Grid::column_of(vec![common]);
        match side {
            Side::Right => self.mul_matrices(&Grid::column_of(each), &common).entries,
            Side::Left => {
                self.mul_matrices(&common, &Grid { rows: 1, columns: each.len(), entries: each }).entries
            }
        }
    }

    /// The polynomial part of f·series/y^power for each f, where the divisor has this degree.
    fn quotients(
        &self,
        side: Side,
        dividends: &[&[Elem<W>]],
        degree: usize,
        Reciprocal { power, series }: &Reciprocal<W>,
    ) -> Vec<Coefficients<W>> {
        let length = longest(dividends);
        debug_assert!(length <= power + 1, "the divisor was prepared for shorter dividends");
        // Terms of f below deg g, and of the series below power − deg f, contribute only to negative powers.
        let dropped_of_f = self.central_below(degree);
        let dropped_of_series = self.central_below((power + 1 - length).min(power - degree));
        let upper_parts = dividends.iter().map(|f| part(f, dropped_of_f..length)).collect();
        let products = self.mul_all(side, upper_parts, &series[dropped_of_series..]);
        let constant_term = power - dropped_of_f - dropped_of_series;
        products.iter().map(|product| part(product, constant_term..product.len()).to_vec()).collect()
    }

    /// Newton's iteration: the upper half of the series first, then the quotient of what that leaves over.
    fn reciprocal(&self, g: &[Elem<W>], power: usize) -> Reciprocal<W> {
        let length = power + 2 - g.len();
        // A quotient of this length depends only on as many leading coefficients of g.
        let dropped = self.central_below(g.len().saturating_sub(length));
        let leading = &g[dropped..];
        let leading_degree = leading.len() - 1;
        let lower_length = self.central_below(length / 2);
        if length <= self.cutoffs.division || lower_length == 0 {
            let monomial = shifted(&[Elem::ONE], power - dropped);
            return Reciprocal { power, series: self.right_long_division(&monomial, leading).0 };
        }
        let upper = self.reciprocal(leading, power - dropped - lower_length);
        // (y^upper.power − upper·g)·y^lower_length, in which all terms of the product from deg g up cancel.
        let mut left_over = vec![Elem::ZERO; lower_length];
        self.sub_shifted(
            &mut left_over,
            part(&self.mul(&upper.series, leading), 0..leading_degree),
            lower_length,
        );
        let mut series = self.quotients(Side::Right, &[&left_over], leading_degree, &upper).swap_remove(0);
        self.add_shifted(&mut series, &upper.series, lower_length);
        Reciprocal { power, series }
    }

    fn long_division(&self, side: Side, f: &[Elem<W>], g: &[Elem<W>]) -> (Coefficients<W>, Coefficients<W>) {
        match side {
            _ if f.len() < g.len() => (Vec::new(), f.to_vec()),
            Side::Right => self.right_long_division(f, g),
            Side::Left => self.left_long_division(f, g),
        }
    }

    fn right_long_division(&self, f: &[Elem<W>], g: &[Elem<W>]) -> (Coefficients<W>, Coefficients<W>) {
        let (field, degree) = (&self.field, g.len() - 1);
        // σ^i of g, with its leading coefficient inverted.
        let mut twisted = g.to_vec();
        twisted[degree] = field.inv_or_zero(g[degree]);
        field.sigma_each(&mut twisted, (f.len() - degree) as isize);
        // The quotient's coefficients take the places that they clear.
        let mut rest = f.to_vec();
        for i in (0..f.len() - degree).rev() {
            field.sigma_each(&mut twisted, -1);
            let factor = field.mul(rest[i + degree], twisted[degree]);
            rest[i + degree] = factor;
            field.add_scaled(&mut rest[i..i + degree], field.neg(factor), &twisted[..degree]);
        }
        (rest.split_off(degree), trimmed(rest))
    }

    /// Coefficient n of g·q is Σ g_(n − i)·σ^(n − i)(q_i). While n is worked on, place i holds σ^(n − i)(q_i).
    fn left_long_division(&self, f: &[Elem<W>], g: &[Elem<W>]) -> (Coefficients<W>, Coefficients<W>) {
        let (field, degree) = (&self.field, g.len() - 1);
        let reversed: Vec<_> = g.iter().rev().copied().collect();
        let inverse = field.inv_or_zero(g[degree]);
        let mut quotient = vec![Elem::ZERO; f.len() - degree];
        let mut remainder = vec![Elem::ZERO; degree];
        for n in (0..f.len()).rev() {
            // The i with n − deg g < i ≤ n.
            let known = (n + 1).saturating_sub(degree)..quotient.len().min(n + 1);
            field.sigma_each(&mut quotient[known.clone()], -1);
            let factors = &reversed[degree + known.start - n..][..known.len()];
            let rest = field.sub(f[n], field.dot(factors, &quotient[known]));
            match n.checked_sub(degree) {
                Some(i) => quotient[i] = field.mul(rest, inverse),
                None => remainder[n] = rest,
            }
        }
        (quotient, trimmed(remainder))
    }
}

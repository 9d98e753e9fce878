//! Division with remainder: f = q·g + r on the right, f = g·q + r on the left, with deg r < deg g.
//!
//! Either quotient is the polynomial part of f times the series 1/g, so one reciprocal serves both sides.

use skewkit_field::Elem;

use super::{Coefficients, Engine, Grid, Side, part, significant, trimmed};

/// A nonzero g, prepared for dividing many polynomials.
pub struct Divisor<const W: usize> {
    g: Coefficients<W>,
    /// A central power N and ⌊y^N / g⌋, if the fast method pays.
    reciprocal: Option<(usize, Coefficients<W>)>,
}

impl<const W: usize> Engine<W> {
    /// (q, r), for g ≠ 0 on the given side.
    pub fn divrem(&self, side: Side, f: &[Elem<W>], g: &[Elem<W>]) -> (Coefficients<W>, Coefficients<W>) {
        self.divrem_all(side, &[f], &self.divisor(g.to_vec(), f.len())).swap_remove(0)
    }

    /// Prepares g ≠ 0 for dividends of up to `longest` coefficients.
    pub fn divisor(&self, g: Coefficients<W>, longest: usize) -> Divisor<W> {
        let g = trimmed(g);
        let fast = g.len().min(longest.saturating_sub(g.len())) >= self.cutoffs.division.max(self.field.m());
        let power = longest.next_multiple_of(self.field.m());
        Divisor { reciprocal: fast.then(|| (power, self.reciprocal(&g, power))), g }
    }

    /// (q, r) for each dividend.
    pub fn divrem_all(
        &self,
        side: Side,
        dividends: &[&[Elem<W>]],
        Divisor { g, reciprocal }: &Divisor<W>,
    ) -> Vec<(Coefficients<W>, Coefficients<W>)> {
        let Some((power, reciprocal)) = reciprocal else {
            return dividends.iter().map(|f| self.long_division(side, significant(f), g)).collect();
        };
        let quotients = self.quotients(side, dividends, g.len() - 1, *power, reciprocal);
        // Only the low coefficients of the multiple of g are needed.
        let low = 0..g.len() - 1;
        let multiples = self.mul_all(side, quotients.iter().map(|q| part(q, low.clone())).collect(), g);
        let remainders = dividends.iter().zip(multiples).map(|(f, multiple)| {
            let mut remainder = part(f, low.clone()).to_vec();
            self.sub_shifted(&mut remainder, part(&multiple, low.clone()), 0);
            trimmed(remainder)
        });
        quotients.into_iter().zip(remainders).collect()
    }

    /// Each polynomial with a common factor on the given side.
    pub fn mul_all(&self, side: Side, each: Vec<&[Elem<W>]>, common: &[Elem<W>]) -> Vec<Coefficients<W>> {
        let common = Grid::column_of(vec![common]);
        match side {
            Side::Right => self.mul_matrices(&Grid::column_of(each), &common).entries,
            Side::Left => {
                self.mul_matrices(&common, &Grid { rows: 1, columns: each.len(), entries: each }).entries
            }
        }
    }

    fn quotients(
        &self,
        side: Side,
        dividends: &[&[Elem<W>]],
        degree: usize,
        power: usize,
        reciprocal: &[Elem<W>],
    ) -> Vec<Coefficients<W>> {
        // Terms of f below deg g, and of the reciprocal below N − deg f, reach only negative powers.
        let longest = super::longest(dividends);
        let dropped =
            [degree, (power + 1 - longest).min(power - degree)].map(|count| self.central_below(count));
        let tops = dividends.iter().map(|f| part(f, dropped[0]..longest)).collect();
        let products = self.mul_all(side, tops, &reciprocal[dropped[1]..]);
        products
            .iter()
            .map(|product| part(product, power - dropped[0] - dropped[1]..usize::MAX).to_vec())
            .collect()
    }

    /// ⌊y^power / g⌋ by Newton's iteration: the upper half h first, then the quotient of what h leaves over.
    fn reciprocal(&self, g: &[Elem<W>], power: usize) -> Coefficients<W> {
        let length = power + 2 - g.len();
        let dropped = self.central_below(g.len().saturating_sub(length));
        let (g, power, step) = (&g[dropped..], power - dropped, self.central_below(length / 2));
        if length <= self.cutoffs.division || step == 0 {
            let mut monomial = vec![Elem::ZERO; power];
            monomial.push(Elem::ONE);
            return self.right_long_division(&monomial, g).0;
        }
        let upper = self.reciprocal(g, power - step);
        let mut left_over = vec![Elem::ZERO; step];
        self.sub_shifted(&mut left_over, part(&self.mul(&upper, g), 0..g.len() - 1), step);
        let mut reciprocal =
            self.quotients(Side::Right, &[&left_over], g.len() - 1, power - step, &upper).swap_remove(0);
        self.add_shifted(&mut reciprocal, &upper, step);
        reciprocal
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
        let (reversed, inverse): (Vec<_>, _) =
            (g.iter().rev().copied().collect(), field.inv_or_zero(g[degree]));
        let (mut quotient, mut remainder) = (vec![Elem::ZERO; f.len() - degree], vec![Elem::ZERO; degree]);
        for n in (0..f.len()).rev() {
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

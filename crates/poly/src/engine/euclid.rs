//! Euclid's algorithm with divisors on the right, in quasi-linear time.
//!
//! Quotients whose degrees sum to at most k depend only on the 2k + 1 leading coefficients. Dropping the others is
//! a division by a power of y on the right, which twists nothing, so the ordinary half-gcd recursion holds.

use skewkit_field::Elem;

use super::{Coefficients, Engine, Grid, Side, part, significant, trim, window};

/// The recursion keeps its cofactors short, so it stays fast far below the size at which it is first chosen.
const LEAVES_AT_CUTOFF: usize = 16;

/// The most terms of a quotient that are taken one at a time. Nearly every quotient has two.
const SHORT_QUOTIENT: usize = 3;

/// Two rows, each a remainder and then any of its cofactors. No entry has leading zeros.
type Rows<const W: usize> = Grid<Coefficients<W>>;

/// Which cofactors Euclid's algorithm keeps up to date.
#[derive(Clone, Copy, Debug)]
pub enum Cofactors {
    None = 0,
    First = 1,
    Both = 2,
}

impl<const W: usize> Engine<W> {
    /// The rows (d, u, v) and (0, s, t), as far as cofactors are kept: d = u·f + v·g is a right gcd, and s·f = −t·g a
    /// left lcm.
    pub fn euclid(&self, f: &[Elem<W>], g: &[Elem<W>], kept: Cofactors) -> Rows<W> {
        let mut rows = first_rows(significant(f), significant(g), kept);
        while !rows[(1, 0)].is_empty() {
            self.divide_once(&mut rows);
            let length = rows[(0, 0)].len();
            if length >= self.shortest_halved(kept) {
                let steps = self.steps_within(&rows[(0, 0)], &rows[(1, 0)], length / 2);
                rows = self.mul_matrices(&steps.view(), &rows.view());
            }
        }
        rows
    }

    /// The monic right gcd, or zero.
    pub fn gcd(&self, f: &[Elem<W>], g: &[Elem<W>]) -> Coefficients<W> {
        self.monic(self.euclid(f, g, Cofactors::None).entries.swap_remove(0))
    }

    /// c·f for the c that makes it monic, or zero.
    pub fn monic(&self, mut f: Coefficients<W>) -> Coefficients<W> {
        trim(&mut f);
        if let Some(&leading) = f.last() {
            self.field.scale(&mut f, self.field.inv_or_zero(leading));
        }
        f
    }

    /// The q with f = q·g, where g is known to divide f on the right.
    pub fn exact_quotient(&self, f: &[Elem<W>], g: &[Elem<W>]) -> Coefficients<W> {
        let (quotient, remainder) = self.divrem(Side::Right, f, g);
        debug_assert!(remainder.is_empty());
        quotient
    }

    /// The recursion always finds cofactors, so it pays sooner where they are wanted. Products cost more as m grows.
    fn shortest_halved(&self, kept: Cofactors) -> usize {
        let without_cofactors = self.cutoffs.gcd.saturating_mul(self.field.m().isqrt());
        match kept {
            Cofactors::None => without_cofactors,
            Cofactors::First | Cofactors::Both => without_cofactors / 2,
        }
    }

    /// Up to this sum of degrees, the recursion finds quotients one at a time.
    fn plain_budget(&self) -> usize {
        (self.cutoffs.gcd / LEAVES_AT_CUTOFF).max(self.field.m())
    }

    /// The matrix that takes (f, g) through all quotients whose degrees sum to at most the budget. deg f > deg g.
    fn steps_within(&self, f: &[Elem<W>], g: &[Elem<W>], budget: usize) -> Rows<W> {
        let dropped = f.len().saturating_sub(2 * budget + 1);
        let (f, g) = (&f[dropped..], part(g, dropped..f.len()));
        let shortest_divisor = f.len().saturating_sub(budget).max(1);
        if g.len() < shortest_divisor {
            return Grid::identity(2);
        }
        if budget <= self.plain_budget() {
            let mut rows = first_rows(f, g, Cofactors::Both);
            while rows[(1, 0)].len() >= shortest_divisor {
                self.divide_once(&mut rows);
            }
            return cofactors(rows);
        }

        // A budget just below a power of two gives products that fill their transforms.
        let first = self.steps_within(f, g, (1 << budget.ilog2()) - 1);
        let remainders = self.mul_matrices(&first.view(), &Grid::column_of(vec![f, g]));
        if remainders[(1, 0)].len() < shortest_divisor {
            return first;
        }
        let mut rows = beside(remainders, first);
        self.divide_once(&mut rows);
        let second = self.steps_within(&rows[(0, 0)], &rows[(1, 0)], rows[(0, 0)].len() - shortest_divisor);
        self.mul_matrices(&second.view(), &cofactors(rows).view())
    }

    /// (upper, lower) becomes (lower, upper − q·lower), for the quotient q of their remainders.
    fn divide_once(&self, rows: &mut Rows<W>) {
        let (upper, lower) = rows.entries.split_at_mut(rows.columns);
        if upper[0].len() < lower[0].len() + SHORT_QUOTIENT {
            self.cancel_leading_terms(upper, lower);
        } else {
            let (mut quotient, remainder) = self.divrem(Side::Right, &upper[0], &lower[0]);
            upper[0] = remainder;
            self.field.neg_each(&mut quotient);
            for (cofactor, other) in upper.iter_mut().zip(&*lower).skip(1) {
                self.add_product(cofactor, &quotient, other);
                trim(cofactor);
            }
        }
        upper.swap_with_slice(lower);
    }

    /// upper −= q·lower in place, for one term of q after the other.
    fn cancel_leading_terms(&self, upper: &mut [Coefficients<W>], lower: &[Coefficients<W>]) {
        let (field, degree) = (&self.field, lower[0].len() - 1);
        let minus_inverse = field.neg(field.inv_or_zero(lower[0][degree]));
        let mut twisted = Vec::new();
        while let Some(shift) = upper[0].len().checked_sub(degree + 1) {
            let factor = field.mul(upper[0][degree + shift], field.sigma_pow(minus_inverse, shift as isize));
            for (entry, mut other) in upper.iter_mut().zip(lower) {
                if shift > 0 && field.m() > 1 {
                    twisted.clone_from(other);
                    field.sigma_each(&mut twisted, shift as isize);
                    other = &twisted;
                }
                field.add_scaled(window(entry, shift, other.len()), factor, other);
                trim(entry);
            }
        }
    }
}

fn first_rows<const W: usize>(f: &[Elem<W>], g: &[Elem<W>], kept: Cofactors) -> Rows<W> {
    let identity = Grid::from_fn(2, kept as usize, |i, j| if i == j { vec![Elem::ONE] } else { Vec::new() });
    beside(Grid::column_of(vec![f.to_vec(), g.to_vec()]), identity)
}

fn beside<const W: usize>(mut remainders: Rows<W>, mut cofactors: Rows<W>) -> Rows<W> {
    Grid::from_fn(2, 1 + cofactors.columns, |i, j| {
        std::mem::take(if j == 0 { &mut remainders[(i, 0)] } else { &mut cofactors[(i, j - 1)] })
    })
}

fn cofactors<const W: usize>(mut rows: Rows<W>) -> Rows<W> {
    Grid::from_fn(2, 2, |i, j| std::mem::take(&mut rows[(i, j + 1)]))
}

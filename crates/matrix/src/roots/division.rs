//! The root of a [`Triangular`] system, by long division from the leading coefficients down.
//!
//! Multiplied by powers of y, all rows get one weighted degree D, and then the factors of f_l have degree at most
//! t_l = D − k_l + 1. *Step* N looks at coefficient N of each row. In row j that brings in one new unknown, f_j's
//! coefficient N − t_j, because the leading matrix is triangular; where there is no such coefficient, it is a check.

use std::ops::Range;

use skewkit_poly::{
    engine::{Coefficients, Engine, Grid, part, shifted},
    field::Elem,
};

use super::{Triangular, sparse};

/// Numbers of padded entries: up to the first they do no harm, and the second is 16 times the largest word.
const SMALL_PADDING: usize = 1 << 22;
const LARGEST_PADDING: usize = 1 << 28;

/// About the field operations that the fast division spends on each padded entry, over all levels of its recursion.
const WORK_PER_PADDED_ENTRY: usize = 64;

impl<const W: usize> Triangular<'_, W> {
    /// The root, if there is one, with k_l coefficients of each f_l.
    pub fn root(self, engine: &Engine<W>) -> Option<Vec<Coefficients<W>>> {
        let frame = Frame::new(self);
        if frame.is_mostly_padding(|| sparse::work(self)) {
            return sparse::root(&engine.field, self);
        }
        let mut division = Division::new(engine, frame, self);
        division.solve(0..frame.degree + 1).ok()?;
        Some(division.root)
    }

    /// For equal k_l, the only root that there can be. It takes the k leading coefficients of each entry, and makes no
    /// check.
    pub fn quotient(self, engine: &Engine<W>) -> Vec<Coefficients<W>> {
        let frame = Frame::new(self);
        let mut division = Division::new(engine, frame, self);
        let is_solved = division.solve(frame.least_bound..frame.degree + 1).is_ok();
        assert!(is_solved, "with equal dimensions, no step that finds an unknown is a check");
        division.root
    }
}

#[derive(Clone, Copy)]
struct Frame {
    s: usize,
    /// D
    degree: usize,
    /// The least and the largest t_l.
    least_bound: usize,
    largest_bound: usize,
}

impl Frame {
    #[inline]
    fn new<const W: usize>(system: Triangular<'_, W>) -> Self {
        let s = system.unknowns();
        let degree = system.degrees.iter().copied().fold(0, i64::max) as usize;
        let bounds = || (0..s).map(|l| degree + 1 - system.dimension(l));
        let least_bound = bounds().fold(usize::MAX, usize::min);
        Self { s, degree, least_bound, largest_bound: bounds().fold(0, usize::max) }
    }

    /// Whether padding all s² entries to the largest t_l takes memory out of proportion to the rows. That happens
    /// with many rows, if their dimensions or their errors are very unequal.
    fn is_mostly_padding(self, sparse_work: impl Fn() -> usize) -> bool {
        let padded = self.s * self.s * self.largest_bound;
        padded > SMALL_PADDING
            && (padded > LARGEST_PADDING || sparse_work() / WORK_PER_PADDED_ENTRY <= padded)
    }

    /// How many places of a row hold the Q_jl.
    #[inline]
    fn factor_places(self) -> usize {
        (self.largest_bound + 1) * self.s
    }

    /// Those of these steps whose unknowns appear in coefficient `step`: from it on, and within the largest t_l.
    #[inline]
    fn steps_entering(self, step: usize, among: &Range<usize>) -> Range<usize> {
        let start = among.start.max(step);
        let end = among.end.min(step + self.largest_bound + 1);
        start..end.max(start)
    }
}

/// A check has failed, so there is no root.
struct Remainder;

struct Division<'a, const W: usize> {
    engine: &'a Engine<W>,
    frame: Frame,
    /// Row j, scaled so that its pivot is −1: coefficient t_l − u of Q_jl at place u·s + l, and after all those what
    /// is left of Q_j0.
    rows: Grid<Elem<W>>,
    root: Vec<Coefficients<W>>,
    /// A buffer for [`Division::solve_by_steps`], since one more allocation would noticeably slow a short code.
    scratch: Vec<Elem<W>>,
}

impl<'a, const W: usize> Division<'a, W> {
    fn new(engine: &'a Engine<W>, frame: Frame, system: Triangular<'_, W>) -> Self {
        let Frame { s, degree, .. } = frame;
        let field = &engine.field;
        let columns = frame.factor_places() + degree + 1;
        let mut rows = Grid { rows: s, columns, entries: vec![Elem::ZERO; s * columns] };
        let steps_with_unknowns = degree + 1 - frame.least_bound;
        let scales = system.pivot_scales(field, s * steps_with_unknowns.min(engine.cutoffs.root));
        let root = system.zero_root();
        for (j, &scale) in scales.iter().enumerate() {
            // The row is multiplied by y^shift·scale.
            let shift = degree - system.degrees[j] as usize;
            let row = rows.row_mut(j);
            let (factors, rest) = row.split_at_mut(frame.factor_places());
            rest[shift..][..system.constant(j).len()].copy_from_slice(system.constant(j));
            for (l, unknown) in root.iter().enumerate() {
                let bound = degree + 1 - unknown.len();
                for (i, &c) in system.factor(j, l).iter().enumerate() {
                    let below_bound = bound - (shift + i);
                    factors[below_bound * s + l] = c;
                }
            }
            field.scale(row, scale);
            field.sigma_each(row, shift as isize);
        }
        Self { engine, frame, rows, root, scratch: scales }
    }

    /// t_l
    fn bound(&self, l: usize) -> usize {
        self.frame.degree + 1 - self.root[l].len()
    }

    /// The coefficients of f_l that these steps bring in.
    fn unknowns(&self, l: usize, steps: &Range<usize>) -> Range<usize> {
        steps.start.saturating_sub(self.bound(l))..steps.end.saturating_sub(self.bound(l))
    }

    /// Those of the steps that bring in any unknown. The lower ones are only checks.
    fn with_unknowns(&self, steps: &Range<usize>) -> Range<usize> {
        self.frame.least_bound.clamp(steps.start, steps.end)..steps.end
    }

    /// Works through these steps, given that the unknowns of all higher ones are accounted for.
    fn solve(&mut self, steps: Range<usize>) -> Result<(), Remainder> {
        let largest_bound = self.frame.largest_bound;
        if self.with_unknowns(&steps).len().min(largest_bound) <= self.engine.cutoffs.root.max(1) {
            return self.solve_by_steps(steps);
        }
        let middle = steps.start + steps.len() / 2;
        self.solve(middle..steps.end)?;
        self.account(middle..steps.end.min(middle + largest_bound), steps.start..middle);
        self.solve(steps.start..middle)
    }

    /// Coefficient N of Q·f is Σ Q_(N − i)·σ^(N − i)(f_i). With the σ^(N − i)(f_i) at hand, each step is a σ^(−1) and s
    /// dot products.
    fn solve_by_steps(&mut self, steps: Range<usize>) -> Result<(), Remainder> {
        let (field, frame) = (&self.engine.field, self.frame);
        let s = frame.s;
        let finding = self.with_unknowns(&steps);
        // σ^(N − i)(f_i): s of them for each step that finds any, from the lowest step up.
        let mut twisted = std::mem::take(&mut self.scratch);
        twisted.clear();
        twisted.resize(finding.len() * s, Elem::ZERO);
        for step in steps.clone().rev() {
            let sources = frame.steps_entering(step, &finding);
            let live = &mut twisted[(sources.start - finding.start) * s..][..sources.len() * s];
            let not_yet_found = if sources.start == step { s } else { 0 };
            field.sigma_each(&mut live[not_yet_found..], -1);

            // An unknown from u steps further up meets coefficient t_l − u.
            let places = (sources.start - step) * s..(sources.end - step) * s;
            for j in 0..s {
                let (factors, rest) = self.rows.row(j).split_at(frame.factor_places());
                let value = field.add(rest[step], field.dot(part(factors, places.clone()), live));
                if let Some(i) = step.checked_sub(self.bound(j)) {
                    live[j] = value;
                    self.root[j][i] = value;
                } else if !value.is_zero() {
                    return Err(Remainder);
                }
            }
        }
        self.scratch = twisted;
        // Each value was found as σ^(t_l)(f_i).
        for l in 0..s {
            let (found, bound) = (self.unknowns(l, &steps), self.bound(l));
            field.sigma_each(&mut self.root[l][found], -(bound as isize));
        }
        Ok(())
    }

    /// Adds what the unknowns of the steps `solved` contribute to the coefficients `lower`, by one matrix product.
    fn account(&mut self, solved: Range<usize>, lower: Range<usize>) {
        let (engine, s) = (self.engine, self.frame.s);
        // Only the high coefficients of each factor enter those; a central power of y is split off the rest.
        let distance = solved.end - lower.start;
        let cuts: Vec<_> =
            (0..s).map(|l| engine.central_below(self.bound(l).saturating_sub(distance))).collect();
        let high_parts = Grid::from_fn(s, s, |j, l| self.factor_from(j, l, cuts[l]));

        // The new coefficients of f_l times y^cut start at this power. The product leaves out the least of those.
        let start_of = |l: usize| cuts[l] + self.unknowns(l, &solved).start;
        let has_new = |l: usize| !self.unknowns(l, &solved).is_empty();
        let Some(offset) = (0..s).filter(|&l| has_new(l)).map(start_of).min() else { return };
        let mut pieces = Grid::zero(s, 1);
        for l in (0..s).filter(|&l| has_new(l)) {
            pieces[(l, 0)] = shifted(&self.root[l][self.unknowns(l, &solved)], start_of(l) - offset);
        }
        let products = engine.mul_matrices(&high_parts.view(), &pieces.view());

        let first = lower.start.max(offset);
        let wanted = first - offset..lower.end.max(first) - offset;
        for (j, product) in products.entries.iter().enumerate() {
            let terms = part(product, wanted.clone());
            let rest = &mut self.rows.row_mut(j)[self.frame.factor_places()..];
            engine.field.add_each(&mut rest[first..][..terms.len()], terms);
        }
    }

    /// The coefficients of Q_jl from this one up.
    fn factor_from(&self, j: usize, l: usize, lowest: usize) -> Coefficients<W> {
        let row = self.rows.row(j);
        (0..=self.bound(l) - lowest).rev().map(|u| row[u * self.frame.s + l]).collect()
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use skewkit_testkit::{check_fields, pick, random_ring};

    use super::{Triangular, sparse};

    #[test]
    fn both_divisions_find_the_planted_root_and_no_other() {
        let without_root = Cell::new(0);
        check_fields(400, 4, |field, extra, random| {
            let ring = random_ring(field, random).without_derivation();
            let k: Vec<_> = (0..=extra).map(|_| pick(random, 1..=12)).collect();
            let planted: Vec<_> = k.iter().map(|&k| ring.random(k, random)).collect();
            let degrees: Vec<_> = k.iter().map(|&k| k - 1 + pick(random, 0..=12)).collect();
            let is_spoiled = pick(random, 0..=2) == 0;

            let mut entries = Vec::new();
            for (j, &degree) in degrees.iter().enumerate() {
                let length = |l: usize| (degree + 1 + usize::from(l < j)).saturating_sub(k[l]);
                let mut factors: Vec<_> = (0..k.len()).map(|l| ring.random(length(l), random)).collect();
                factors[j] = &factors[j] + ring.x().pow(length(j) as u64).unwrap();
                let start = ring.random(usize::from(is_spoiled), random);
                entries.push(factors.iter().zip(&planted).fold(start, |sum, (q, f)| sum - q * f));
                entries.extend(factors);
            }
            let entries: Vec<_> = entries.iter().map(|f| f.in_y()).collect();
            let degrees: Vec<_> = degrees.iter().map(|&degree| degree as i64).collect();
            let system = Triangular::new(&entries, &degrees);

            let root = system.root(ring.engine());
            assert_eq!(sparse::root(field, system), root);
            without_root.update(|count| count + usize::from(root.is_none()));
            let root = root.map(|root| root.into_iter().map(|f| ring.wrap(f)).collect());
            assert!(is_spoiled || root == Some(planted));
        });
        assert!(without_root.get() >= 50, "{without_root:?}");
    }
}

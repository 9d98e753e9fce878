//! The common root of rows 1 to s, by long division from the top coefficient down.
//!
//! Multiplied by powers of y, all rows get one weighted degree D, and then column l has degree at most
//! t_l = D − k_l + 1, its *reach*. *Step* N looks at coefficient N of each row. In row j that brings in one new unknown,
//! f_j's coefficient N − t_j, because the leading matrix is triangular; where there is no such coefficient, it is a
//! check.

use std::ops::Range;

use super::sparse::{self, pivot_scales, zero_message};
use crate::{
    code::InY,
    field::Elem,
    poly::engine::{Coefficients, Engine, Grid, View, part, shifted},
};

/// Numbers of padded entries: up to the first they do no harm, and the second is 16 times the largest word.
const SMALL_PADDING: usize = 1 << 22;
const LARGEST_PADDING: usize = 1 << 28;

/// About the field operations that the fast division spends on each padded entry, over all levels of its recursion.
const WORK_PER_PADDED_ENTRY: usize = 64;

/// The root of rows 1 to s of an ordered weak Popov basis, if they have one.
pub(crate) fn unique_root<const W: usize>(
    engine: &Engine<W>,
    basis: &View<'_, W>,
    degrees: &[i64],
    weights: &[i64],
) -> Option<InY<W>> {
    let frame = Frame::new(degrees, weights);
    if frame.is_mostly_padding(|| sparse::work(basis, weights)) {
        return sparse::root(&engine.field, basis, degrees, weights);
    }
    let mut division = Division::new(engine, frame, basis, degrees, weights);
    division.solve(0..frame.top + 1).ok()?;
    Some(InY(division.root))
}

/// The root if there is one, for equal dimensions. No step that finds an unknown is then a check, and no other is taken.
pub(super) fn quotient<const W: usize>(
    engine: &Engine<W>,
    basis: &View<'_, W>,
    degrees: &[i64],
    weights: &[i64],
) -> InY<W> {
    let frame = Frame::new(degrees, weights);
    let mut division = Division::new(engine, frame, basis, degrees, weights);
    let is_solved = division.solve(frame.nearest..frame.top + 1).is_ok();
    assert!(is_solved, "the dimensions are equal");
    InY(division.root)
}

#[derive(Clone, Copy)]
struct Frame {
    s: usize,
    /// D
    top: usize,
    /// The least and the largest reach.
    nearest: usize,
    farthest: usize,
}

impl Frame {
    #[inline]
    fn new(degrees: &[i64], weights: &[i64]) -> Self {
        let top = degrees[1..].iter().copied().fold(0, i64::max);
        let reaches = || weights[1..].iter().map(|weight| (top - weight) as usize);
        let nearest = reaches().fold(usize::MAX, usize::min);
        Self { s: degrees.len() - 1, top: top as usize, nearest, farthest: reaches().fold(0, usize::max) }
    }

    /// Whether padding all s² entries to the longest reach takes room out of proportion to the word. That happens with
    /// many rows, if their dimensions or their errors are very unequal.
    fn is_mostly_padding(self, sparse_work: impl Fn() -> usize) -> bool {
        let padded = self.s * self.s * self.farthest;
        padded > SMALL_PADDING
            && (padded > LARGEST_PADDING || sparse_work() / WORK_PER_PADDED_ENTRY <= padded)
    }

    /// How many places of a row hold the Q_jl.
    #[inline]
    fn factor_places(self) -> usize {
        (self.farthest + 1) * self.s
    }

    /// Those of these steps whose unknowns appear in coefficient `step`: from it on, and within the longest reach.
    #[inline]
    fn steps_reaching(self, step: usize, among: &Range<usize>) -> Range<usize> {
        let start = among.start.max(step);
        let end = among.end.min(step + self.farthest + 1);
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
    /// Room for [`Division::solve_by_steps`]. For a short code, one more allocation would show.
    scratch: Vec<Elem<W>>,
}

impl<'a, const W: usize> Division<'a, W> {
    fn new(
        engine: &'a Engine<W>,
        frame: Frame,
        basis: &View<'_, W>,
        degrees: &[i64],
        weights: &[i64],
    ) -> Self {
        let Frame { s, top, .. } = frame;
        let field = &engine.field;
        let columns = frame.factor_places() + top + 1;
        let mut rows = Grid { rows: s, columns, entries: vec![Elem::ZERO; s * columns] };
        let steps_with_unknowns = top + 1 - frame.nearest;
        let scales = pivot_scales(field, basis, s * steps_with_unknowns.min(engine.cutoffs.root));
        for (j, &scale) in scales.iter().enumerate() {
            // The row is multiplied by y^shift·scale.
            let shift = top - degrees[j + 1] as usize;
            let entries = basis.row(j + 1);
            let row = rows.row_mut(j);
            let (factors, rest) = row.split_at_mut(frame.factor_places());
            rest[shift..][..entries[0].len()].copy_from_slice(entries[0]);
            for (l, entry) in entries[1..].iter().enumerate() {
                let reach = top - weights[l + 1] as usize;
                for (i, &c) in entry.iter().enumerate() {
                    let below_reach = reach - (shift + i);
                    factors[below_reach * s + l] = c;
                }
            }
            field.scale(row, scale);
            field.sigma_each(row, shift as isize);
        }
        Self { engine, frame, rows, root: zero_message(weights), scratch: scales }
    }

    /// t_l
    fn reach(&self, l: usize) -> usize {
        self.frame.top + 1 - self.root[l].len()
    }

    /// The coefficients of f_l that these steps bring in.
    fn unknowns(&self, l: usize, steps: &Range<usize>) -> Range<usize> {
        steps.start.saturating_sub(self.reach(l))..steps.end.saturating_sub(self.reach(l))
    }

    /// Those of the steps that bring in any unknown. The lower ones are only checks.
    fn with_unknowns(&self, steps: &Range<usize>) -> Range<usize> {
        self.frame.nearest.clamp(steps.start, steps.end)..steps.end
    }

    /// Works through these steps, given that the unknowns of all higher ones are accounted for.
    fn solve(&mut self, steps: Range<usize>) -> Result<(), Remainder> {
        let farthest = self.frame.farthest;
        if self.with_unknowns(&steps).len().min(farthest) <= self.engine.cutoffs.root.max(1) {
            return self.solve_by_steps(steps);
        }
        let middle = steps.start + steps.len() / 2;
        self.solve(middle..steps.end)?;
        self.account(middle..steps.end.min(middle + farthest), steps.start..middle);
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
            let sources = frame.steps_reaching(step, &finding);
            let live = &mut twisted[(sources.start - finding.start) * s..][..sources.len() * s];
            let not_yet_found = if sources.start == step { s } else { 0 };
            field.sigma_each(&mut live[not_yet_found..], -1);

            // An unknown from u steps further up meets coefficient t_l − u.
            let places = (sources.start - step) * s..(sources.end - step) * s;
            for j in 0..s {
                let (factors, rest) = self.rows.row(j).split_at(frame.factor_places());
                let value = field.add(rest[step], field.dot(part(factors, places.clone()), live));
                if let Some(i) = step.checked_sub(self.reach(j)) {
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
            let (found, reach) = (self.unknowns(l, &steps), self.reach(l));
            field.sigma_each(&mut self.root[l][found], -(reach as isize));
        }
        Ok(())
    }

    /// Adds what the unknowns of the steps `solved` contribute to the coefficients `lower`, by one matrix product.
    fn account(&mut self, solved: Range<usize>, lower: Range<usize>) {
        let (engine, s) = (self.engine, self.frame.s);
        // Only the top of each column reaches that far up; a central power of y is split off the rest.
        let distance = solved.end - lower.start;
        let cuts: Vec<_> =
            (0..s).map(|l| engine.central_below(self.reach(l).saturating_sub(distance))).collect();
        let tops = Grid::from_fn(s, s, |j, l| self.factor_from(j, l, cuts[l]));

        // The new coefficients of f_l times y^cut start at this power. The product leaves out the least of those.
        let start_of = |l: usize| cuts[l] + self.unknowns(l, &solved).start;
        let has_new = |l: usize| !self.unknowns(l, &solved).is_empty();
        let Some(offset) = (0..s).filter(|&l| has_new(l)).map(start_of).min() else { return };
        let mut pieces = Grid::zero(s, 1);
        for l in (0..s).filter(|&l| has_new(l)) {
            pieces[(l, 0)] = shifted(&self.root[l][self.unknowns(l, &solved)], start_of(l) - offset);
        }
        let products = engine.mul_matrices(&tops.view(), &pieces.view());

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
        (0..=self.reach(l) - lowest).rev().map(|u| row[u * self.frame.s + l]).collect()
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use skewkit_testkit::{check_fields, pick, random_ring};

    use super::{sparse, unique_root};
    use crate::{Algorithm, Code, Family, Noise};

    #[test]
    fn both_divisions_agree() {
        let (with_root, without) = (Cell::new(0), Cell::new(0));
        check_fields(400, 4, |field, extra, random| {
            let n = (field.m() * (field.q().unwrap() - 1).min(12) as usize).min(24);
            let k: Vec<_> = (0..=extra).map(|_| pick(random, 1..=n)).collect();
            let ring = random_ring(field, random);
            let code = Code::builder(Family::LinearizedRs, &ring).n(n).k_per_row(&k).build().unwrap();
            let errors = pick(random, code.radius() / 2..=n.min(code.radius() + 2));
            let channel = code.channel(Noise::default().errors(errors)).unwrap();
            let word = channel.transmit(&code.encode(&code.random_message(random)).unwrap(), random).unwrap();

            let base = &code.base;
            let basis = base.receive(&word).interpolate(base, Algorithm::Auto).unwrap();
            let root = unique_root(ring.engine(), &basis.view(), basis.degrees(), &base.weights);
            assert_eq!(sparse::root(field, &basis.view(), basis.degrees(), &base.weights), root, "{code:?}");
            if root.is_some() { &with_root } else { &without }.update(|count| count + 1);
        });
        assert!(with_root.get() >= 100 && without.get() >= 30, "{with_root:?}, {without:?}");
    }
}

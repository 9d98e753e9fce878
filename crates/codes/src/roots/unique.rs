//! The common root of rows 1 to s, by long division from the top coefficient down.
//!
//! Multiplied by powers of y, all rows get one weighted degree D, and then column l has degree at most
//! t_l = D − k_l + 1. Coefficient N of row j brings in one new unknown, f_j's coefficient N − t_j, because the leading
//! matrix is triangular; where there is no such coefficient, it is a check.

use std::ops::Range;

use super::sparse;
use crate::{
    Message,
    field::Elem,
    poly::engine::{Engine, Grid, part},
};

/// Numbers of padded entries: up to the first they do no harm, and the second is 16 times the largest word.
const SMALL_PADDING: usize = 1 << 22;
const LARGEST_PADDING: usize = 1 << 28;

/// About the field operations that the fast division spends on each padded entry, over all levels of its recursion.
const WORK_PER_PADDED_ENTRY: usize = 64;

/// The root of rows 1 to s of an ordered weak Popov basis, if they have one.
pub(crate) fn unique_root<const W: usize>(
    engine: &Engine<W>,
    basis: &Grid<&[Elem<W>]>,
    degrees: &[i64],
    weights: &[i64],
) -> Option<Message<W>> {
    if is_mostly_padding(basis, degrees, weights) {
        return sparse::root(&engine.field, basis, degrees, weights);
    }
    let mut division = Division::new(engine, basis, degrees, weights);
    division.solve(0..division.top + 1).then_some(division.root)
}

/// Whether padding all s² entries to the longest reach takes room out of proportion to the word. That happens with
/// many rows, if their dimensions or their errors are very unequal.
fn is_mostly_padding<const W: usize>(basis: &Grid<&[Elem<W>]>, degrees: &[i64], weights: &[i64]) -> bool {
    let s = basis.rows - 1;
    let top = degrees[1..].iter().copied().max().unwrap_or(0) as usize;
    let farthest = top - weights[1..].iter().copied().min().unwrap_or(0) as usize;
    let padded = s * s * farthest;
    let is_cheaper = || sparse::work(basis, weights) / WORK_PER_PADDED_ENTRY <= padded;
    padded > SMALL_PADDING && (padded > LARGEST_PADDING || is_cheaper())
}

struct Division<'a, const W: usize> {
    engine: &'a Engine<W>,
    /// D, and the least and the largest t_l.
    top: usize,
    nearest: usize,
    farthest: usize,
    /// Row j, scaled so that its pivot is −1: coefficient t_l − u of Q_jl at place u·s + l, and after all those what
    /// is left of Q_j0.
    rows: Grid<Elem<W>>,
    root: Message<W>,
}

impl<'a, const W: usize> Division<'a, W> {
    fn new(engine: &'a Engine<W>, basis: &Grid<&[Elem<W>]>, degrees: &[i64], weights: &[i64]) -> Self {
        let (field, s) = (&engine.field, basis.rows - 1);
        let top = degrees[1..].iter().copied().max().unwrap_or(0);
        let reaches = || weights[1..].iter().map(|weight| (top - weight) as usize);
        let (nearest, farthest) = (reaches().min().unwrap_or(0), reaches().max().unwrap_or(0));
        let (start, mut scales) = ((farthest + 1) * s, Vec::with_capacity(s));
        scales.extend((1..=s).filter_map(|j| basis[(j, j)].last().map(|&c| field.neg(c))));
        field.inv_each(&mut scales);
        let columns = start + top as usize + 1;
        let mut rows = Grid { rows: s, columns, entries: vec![Elem::ZERO; s * columns] };
        for (j, scale) in scales.into_iter().enumerate() {
            let (row, entries, shift) = (rows.row_mut(j), basis.row(j + 1), (top - degrees[j + 1]) as usize);
            row[start + shift..][..entries[0].len()].copy_from_slice(entries[0]);
            for (l, (entry, reach)) in entries[1..].iter().zip(reaches()).enumerate() {
                entry.iter().enumerate().for_each(|(i, &c)| row[(reach - shift - i) * s + l] = c);
            }
            field.scale(row, scale);
            field.sigma_each(row, shift as isize);
        }
        let root = weights[1..].iter().map(|&weight| vec![Elem::ZERO; weight as usize + 1]).collect();
        Self { engine, top: top as usize, nearest, farthest, rows, root }
    }

    /// t_l
    fn reach(&self, l: usize) -> usize {
        self.top + 1 - self.root[l].len()
    }

    /// The coefficients of f_l that these coefficients of the equations bring in.
    fn unknowns(&self, l: usize, steps: &Range<usize>) -> Range<usize> {
        steps.start.saturating_sub(self.reach(l))..steps.end.saturating_sub(self.reach(l))
    }

    /// Works through these coefficients, given that all higher unknowns are accounted for. False if a check fails.
    fn solve(&mut self, steps: Range<usize>) -> bool {
        let unknown_steps = steps.end.saturating_sub(steps.start.max(self.nearest));
        if unknown_steps.min(self.farthest) <= self.engine.cutoffs.root.max(1) {
            return self.solve_by_steps(steps);
        }
        let middle = steps.start + steps.len() / 2;
        self.solve(middle..steps.end) && {
            self.account(middle..steps.end.min(middle + self.farthest), steps.start..middle);
            self.solve(steps.start..middle)
        }
    }

    /// Coefficient N of Q·f is Σ Q_(N − i)·σ^(N − i)(f_i). So `twisted` holds σ^(N − i)(f_i), in the order of the steps
    /// that found them, and each step is a σ^(−1) and s dot products.
    fn solve_by_steps(&mut self, steps: Range<usize>) -> bool {
        let (field, s) = (&self.engine.field, self.rows.rows);
        let first = steps.start.max(self.nearest).min(steps.end);
        let mut twisted = vec![Elem::ZERO; (steps.end - first) * s];
        for step in steps.clone().rev() {
            let from = step.max(first);
            let live = &mut twisted
                [(from - first) * s..(steps.end.min(step + self.farthest + 1).max(from) - first) * s];
            field.sigma_each(&mut live[if from == step { s } else { 0 }..], -1);
            for j in 0..s {
                let (factors, rest) = self.rows.row(j).split_at((self.farthest + 1) * s);
                let factors = part(factors, (from - step) * s..(from - step) * s + live.len());
                let value = field.add(rest[step], field.dot(factors, live));
                match step.checked_sub(self.reach(j)) {
                    Some(i) => (live[j], self.root[j][i]) = (value, value),
                    None if value.is_zero() => {}
                    None => return false,
                }
            }
        }
        for l in 0..s {
            let (found, reach) = (self.unknowns(l, &steps), self.reach(l));
            field.sigma_each(&mut self.root[l][found], -(reach as isize));
        }
        true
    }

    /// Adds what the unknowns of the steps `solved` contribute to the coefficients `lower`, by one matrix product.
    fn account(&mut self, solved: Range<usize>, lower: Range<usize>) {
        let (engine, s) = (self.engine, self.rows.rows);
        // Only the top of each column reaches that far up; a central power of y is split off the rest.
        let cuts: Vec<_> = (0..s)
            .map(|l| engine.central_below(self.reach(l).saturating_sub(solved.end - lower.start)))
            .collect();
        let tops = Grid::from_fn(s, s, |j, l| {
            let row = self.rows.row(j);
            (0..=self.reach(l) - cuts[l]).rev().map(|u| row[u * s + l]).collect::<Vec<_>>()
        });
        let offset = |l: usize| cuts[l] + self.unknowns(l, &solved).start;
        let active = |l: &usize| !self.unknowns(*l, &solved).is_empty();
        let Some(base) = (0..s).filter(active).map(offset).min() else { return };
        let piece =
            |l| [&vec![Elem::ZERO; offset(l) - base][..], &self.root[l][self.unknowns(l, &solved)]].concat();
        let pieces = Grid::from_fn(s, 1, |l, _| if active(&l) { piece(l) } else { Vec::new() });
        let start = lower.start.max(base);
        for (j, product) in engine.mul_matrices(&tops.view(), &pieces.view()).entries.iter().enumerate() {
            let terms = part(product, start - base..lower.end.max(start) - base);
            engine
                .field
                .add_each(&mut self.rows.row_mut(j)[(self.farthest + 1) * s + start..][..terms.len()], terms);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use skewkit_testkit::{check_fields, pick, random_ring};

    use super::{sparse, unique_root};
    use crate::{
        Code, Family, Noise,
        interp::points::{self, Points},
    };

    #[test]
    fn both_divisions_agree() {
        let (with_root, without) = (Cell::new(0), Cell::new(0));
        check_fields(400, 4, |field, extra, random| {
            let n = (field.m() * (field.q().unwrap() - 1).min(12) as usize).min(24);
            let k: Vec<_> = (0..=extra).map(|_| pick(random, 1..=n)).collect();
            let ring = random_ring(field, random);
            let code = Code::builder(Family::LinearizedRs, &ring).n(n).k_per_row(&k).build().unwrap();
            let channel = code
                .channel(Noise::default().errors(pick(random, code.radius() / 2..=n.min(code.radius() + 2))));
            let word = channel
                .unwrap()
                .transmit(&code.encode(&code.random_message(random)).unwrap(), random)
                .unwrap();
            let rows: Vec<_> =
                std::iter::once(&code.layout.locators[..]).chain(word.symbols.iter_rows()).collect();
            let basis = points::solve(
                &ring,
                Default::default(),
                &code.weights,
                Points { parameters: &code.layout.parameters, table: &rows },
            )
            .unwrap();
            let root = unique_root(ring.engine(), &basis.view(), basis.degrees(), &code.weights);
            assert_eq!(sparse::root(field, &basis.view(), basis.degrees(), &code.weights), root, "{code:?}");
            if root.is_some() { &with_root } else { &without }.update(|count| count + 1);
        });
        assert!(with_root.get() >= 100 && without.get() >= 30, "{with_root:?}, {without:?}");
    }
}

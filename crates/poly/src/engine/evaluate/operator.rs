//! Operator evaluation at many points: f(v)_a = Σ f_t·D^t(v), with D(v) = σ(v)·a.

use skewkit_field::Elem;

use super::multipoint::Multipoint;
use crate::{
    engine::{Engine, View, every_nth, part},
    threads::map_tasks,
};

/// How many powers of D are summed before a reduction.
const GROUP: usize = 16;

/// How many points are worked on at a time. Through the centre each term has two lists, and so half as many fit in
/// the cache.
const TILE: usize = 256;
const CENTRE_TILE: usize = TILE / 2;

/// About the most products that the fast methods spend on one value, however long the polynomial.
const MOST_WORK_PER_VALUE: usize = 64;

impl<const W: usize> Engine<W> {
    /// Row j of the result holds Σ_l matrix_jl(table_l,i)_(parameters_i) for each point i.
    pub fn evaluate(
        &self,
        matrix: &View<'_, W>,
        parameters: &[Elem<W>],
        table: &[&[Elem<W>]],
    ) -> Vec<Vec<Elem<W>>> {
        debug_assert!(table.len() == matrix.columns && table.iter().all(|row| row.len() == parameters.len()));
        if matrix.longest() >= self.cutoffs.centre.max(2 * self.field.m()) && !parameters.is_empty() {
            return self.evaluate_through_centre(matrix, parameters, table);
        }
        let mut values = vec![vec![Elem::ZERO; parameters.len()]; matrix.rows];
        let mut powers = Vec::new();
        for (index, parameters) in parameters.chunks(TILE).enumerate() {
            let tile = index * TILE..index * TILE + parameters.len();
            for (l, points) in table.iter().enumerate() {
                let length = matrix.longest_in_column(l);
                powers.clear();
                powers.extend_from_slice(&points[tile.clone()]);
                for first in (0..length).step_by(GROUP) {
                    // One row more than the group needs, from which the next group starts.
                    self.extend_orbit(&mut powers, parameters, (length - first).min(GROUP + 1));
                    for (j, values) in values.iter_mut().enumerate() {
                        let factors = part(matrix[(j, l)], first..first + GROUP);
                        self.field.add_combination(&mut values[tile.clone()], factors, &powers, tile.len());
                    }
                    powers.drain(..powers.len() - tile.len());
                }
            }
        }
        values
    }

    /// Given a row v, appends D(v), D²(v), … until there are `count` rows.
    pub fn extend_orbit(&self, rows: &mut Vec<Elem<W>>, parameters: &[Elem<W>], count: usize) {
        let n = parameters.len();
        debug_assert_eq!(rows.len(), n);
        let are_all_one = parameters.iter().all(|&a| a == Elem::ONE);
        rows.reserve(count.saturating_sub(1) * n);
        for row in 1..count {
            rows.extend_from_within((row - 1) * n..);
            self.field.sigma_each(&mut rows[row * n..], 1);
            if !are_all_one {
                self.field.mul_each(&mut rows[row * n..], parameters);
            }
        }
    }

    /// D^m multiplies by the norm α of the parameter, so f(v)_a = Σ f_r(α)·D^r(v) for f = Σ f_r(y^m)·y^r. The
    /// points of a block share α, and the f_r are ordinary polynomials.
    fn evaluate_through_centre(
        &self,
        matrix: &View<'_, W>,
        parameters: &[Elem<W>],
        table: &[&[Elem<W>]],
    ) -> Vec<Vec<Elem<W>>> {
        let (m, n) = (self.field.m(), parameters.len());
        let (norms, runs) = self.runs_of_norms(parameters);
        let multipoint = Multipoint::new(self.commutative(), &norms, matrix.longest().div_ceil(m));
        let work = matrix.entries.iter().map(|f| f.len().min(MOST_WORK_PER_VALUE) * n).sum();
        let orbits = map_tasks(table.len(), work / matrix.rows, &|l| {
            let mut orbit = table[l].to_vec();
            self.extend_orbit(&mut orbit, parameters, matrix.longest_in_column(l).min(m));
            orbit
        });
        map_tasks(matrix.rows, work, &|j| {
            // Each f_r of the row, with its D^r(v).
            let mut parts = Vec::new();
            let mut operands = Vec::new();
            for (f, orbit) in matrix.row(j).iter().zip(&orbits) {
                for r in 0..f.len().min(m) {
                    parts.push(every_nth(f, r, m));
                    operands.push(&orbit[r * n..][..n]);
                }
            }
            self.sum_over_runs(&multipoint.evaluate(parts), &operands, &runs)
        })
    }

    /// Σ_t factors_t[runs_i]·operands_t[i] for each point i.
    fn sum_over_runs(
        &self,
        factors: &[Vec<Elem<W>>],
        operands: &[&[Elem<W>]],
        runs: &[usize],
    ) -> Vec<Elem<W>> {
        let mut sums = vec![Elem::ZERO; runs.len()];
        let mut spread = Vec::new();
        for (index, runs) in runs.chunks(CENTRE_TILE).enumerate() {
            let tile = index * CENTRE_TILE..index * CENTRE_TILE + runs.len();
            spread.clear();
            for factors in factors {
                spread.extend(runs.iter().map(|&run| factors[run]));
            }
            let operands = operands.iter().map(|operand| &operand[tile.clone()]);
            let terms: Vec<_> = spread.chunks(runs.len()).zip(operands).collect();
            self.field.add_products(&mut sums[tile], &terms);
        }
        sums
    }

    /// σ^(m − 1)(a)···σ(a)·a for each parameter a.
    pub fn norms(&self, parameters: &[Elem<W>]) -> Vec<Elem<W>> {
        let mut norms = parameters.to_vec();
        for _ in 1..self.field.m() {
            self.field.sigma_each(&mut norms, 1);
            self.field.mul_each(&mut norms, parameters);
        }
        norms
    }

    /// The norm of each run of conjugate parameters, and the run of each point.
    fn runs_of_norms(&self, parameters: &[Elem<W>]) -> (Vec<Elem<W>>, Vec<usize>) {
        let mut distinct = parameters.to_vec();
        distinct.dedup();
        let all_norms = self.norms(&distinct);
        let mut norms = Vec::new();
        let mut runs = Vec::with_capacity(parameters.len());
        for (equal, norm) in parameters.chunk_by(|a, b| a == b).zip(all_norms) {
            if norms.last() != Some(&norm) {
                norms.push(norm);
            }
            runs.resize(runs.len() + equal.len(), norms.len() - 1);
        }
        (norms, runs)
    }
}

//! Operator evaluation at many points: f(v)_a = Σ f_t·D^t(v), with D(v) = σ(v)·a.

mod multipoint;

use multipoint::Multipoint;
use skewkit_field::Elem;

use super::{Engine, Grid};
use crate::threads::map_tasks;

/// How many powers of D are summed before a reduction.
const GROUP: usize = 16;

/// How many points are worked on at a time.
const TILE: usize = 256;

impl<const W: usize> Engine<W> {
    /// Row j of the result holds Σ_l matrix_jl(table_l,i)_(parameters_i) for each point i.
    pub fn evaluate(
        &self,
        matrix: &Grid<&[Elem<W>]>,
        parameters: &[Elem<W>],
        table: &[&[Elem<W>]],
    ) -> Vec<Vec<Elem<W>>> {
        if matrix.longest() >= self.cutoffs.centre.max(2 * self.field.m()) && !parameters.is_empty() {
            return self.evaluate_through_centre(matrix, parameters, table);
        }
        let mut values = vec![vec![Elem::ZERO; parameters.len()]; matrix.rows];
        let mut powers = Vec::new();
        for (index, parameters) in parameters.chunks(TILE).enumerate() {
            let tile = index * TILE..index * TILE + parameters.len();
            for (l, start) in table.iter().enumerate() {
                let length = (0..matrix.rows).map(|j| matrix[(j, l)].len()).max().unwrap_or(0);
                powers.clear();
                powers.extend_from_slice(&start[tile.clone()]);
                for first in (0..length).step_by(GROUP) {
                    self.extend_orbit(&mut powers, parameters, (length - first).min(GROUP + 1));
                    for (j, values) in values.iter_mut().enumerate() {
                        let factors = super::part(matrix[(j, l)], first..first + GROUP);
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
        let (n, all_one) = (parameters.len(), parameters.iter().all(|&a| a == Elem::ONE));
        rows.reserve(count.saturating_sub(1) * n);
        for row in 1..count {
            rows.extend_from_within((row - 1) * n..);
            self.field.sigma_each(&mut rows[row * n..], 1);
            if !all_one {
                self.field.mul_each(&mut rows[row * n..], parameters);
            }
        }
    }

    /// D^m multiplies by the norm α of the parameter, so f(v)_a = Σ f_r(α)·D^r(v) for f = Σ f_r(y^m)·y^r. The
    /// points of a block share α, and the f_r are ordinary polynomials.
    fn evaluate_through_centre(
        &self,
        matrix: &Grid<&[Elem<W>]>,
        parameters: &[Elem<W>],
        table: &[&[Elem<W>]],
    ) -> Vec<Vec<Elem<W>>> {
        let (m, n) = (self.field.m(), parameters.len());
        let (norms, blocks) = self.runs_of_norms(parameters);
        let multipoint = Multipoint::new(self.commutative(), &norms, matrix.longest().div_ceil(m));
        let work = matrix.entries.iter().map(|f| f.len().min(64) * n).sum();
        let orbits = map_tasks(table.len(), work / matrix.rows, &|l| {
            let mut orbit = table[l].to_vec();
            let length = (0..matrix.rows).map(|j| matrix[(j, l)].len()).max().unwrap_or(0);
            self.extend_orbit(&mut orbit, parameters, length.min(m));
            orbit
        });
        map_tasks(matrix.rows, work, &|j| {
            let (mut parts, mut operands) = (Vec::new(), Vec::new());
            for (f, orbit) in matrix.row(j).iter().zip(&orbits) {
                for (r, operand) in orbit.chunks(n).take(f.len()).enumerate() {
                    parts.push(f[r..].iter().step_by(m).copied().collect());
                    operands.push(operand);
                }
            }
            let at_norms = multipoint.evaluate(parts);
            let (mut values, mut spread) = (vec![Elem::ZERO; n], Vec::new());
            for (index, (values, blocks)) in
                values.chunks_mut(TILE / 2).zip(blocks.chunks(TILE / 2)).enumerate()
            {
                spread.clear();
                for at_norms in &at_norms {
                    spread.extend(blocks.iter().map(|&block| at_norms[block]));
                }
                let operands = operands.iter().map(|operand| &operand[index * TILE / 2..]);
                self.field
                    .add_products(values, &spread.chunks(blocks.len()).zip(operands).collect::<Vec<_>>());
            }
            values
        })
    }

    /// The norm of each run of conjugate parameters, and the run of each point.
    fn runs_of_norms(&self, parameters: &[Elem<W>]) -> (Vec<Elem<W>>, Vec<usize>) {
        let mut distinct = parameters.to_vec();
        distinct.dedup();
        let mut all_norms = distinct.clone();
        for _ in 1..self.field.m() {
            self.field.sigma_each(&mut all_norms, 1);
            self.field.mul_each(&mut all_norms, &distinct);
        }
        let (mut norms, mut runs) = (Vec::new(), Vec::with_capacity(parameters.len()));
        for (equal, norm) in parameters.chunk_by(|a, b| a == b).zip(all_norms) {
            if norms.last() != Some(&norm) {
                norms.push(norm);
            }
            runs.extend(equal.iter().map(|_| norms.len() - 1));
        }
        (norms, runs)
    }
}

//! Minimal polynomials and Lagrange polynomials for operator evaluation, in Newton's form.

use skewkit_field::Elem;

use super::{Coefficients, Engine, Grid, Side, slices, trim, window};

#[derive(Debug)]
pub struct Newton<const W: usize> {
    /// The minimal polynomial M of the points, then a polynomial R_j for each row of targets: R_j takes those
    /// values at the independent points, and has a lower degree than M.
    pub polynomials: Vec<Coefficients<W>>,
    /// The first point that depends on those before it.
    pub first_dependent: Option<usize>,
}

impl<const W: usize> Engine<W> {
    /// Row 0 of the table holds the points, and the others hold targets.
    pub fn newton(&self, parameters: &[Elem<W>], table: &[&[Elem<W>]]) -> Newton<W> {
        if parameters.len() <= self.cutoffs.lagrange.max(1) {
            return self.newton_by_points(parameters, table);
        }
        // M = M_2·M_1 and R = R_1 + R_2·M_1, where R_2 takes M_1(v) to what R_1 leaves of the target.
        let half = parameters.len() / 2;
        let early: Vec<_> = table.iter().map(|row| &row[..half]).collect();
        let first = self.newton(&parameters[..half], &early);

        let column = Grid::column_of(slices(&first.polynomials));
        let mut late = self.evaluate(&column, &parameters[half..], &[&table[0][half..]]);
        for j in 1..table.len() {
            self.field.neg_each(&mut late[j]);
            self.field.add_each(&mut late[j], &table[j][half..]);
        }
        let second = self.newton(&parameters[half..], &slices(&late));

        let mut polynomials = self.mul_all(Side::Right, slices(&second.polynomials), &first.polynomials[0]);
        for (sum, lower) in polynomials[1..].iter_mut().zip(&first.polynomials[1..]) {
            self.add_shifted(sum, lower, 0);
            trim(sum);
        }
        let first_dependent = first.first_dependent.or(second.first_dependent.map(|i| half + i));
        Newton { polynomials, first_dependent }
    }

    fn newton_by_points(&self, parameters: &[Elem<W>], table: &[&[Elem<W>]]) -> Newton<W> {
        let field = &self.field;
        let mut minimal = vec![Elem::ONE];
        let mut lagrange = vec![Vec::new(); table.len() - 1];
        // The values of M, and what each R_j leaves of its targets.
        let mut values = table[0].to_vec();
        let mut missing: Vec<_> = table[1..].iter().map(|row| row.to_vec()).collect();
        let mut first_dependent = None;
        for i in 0..parameters.len() {
            if values[i].is_zero() {
                first_dependent.get_or_insert(i);
                continue;
            }
            let inverse = field.inv_or_zero(values[i]);
            // M vanishes at the earlier points, so a multiple of it fixes this one alone.
            for (missing, polynomial) in missing.iter_mut().zip(&mut lagrange) {
                let factor = field.mul(missing[i], inverse);
                field.add_scaled(&mut missing[i..], field.neg(factor), &values[i..]);
                field.add_scaled(window(polynomial, 0, minimal.len()), factor, &minimal);
            }
            // M becomes (y − root)·M, where root = D(v)/v for its value v here.
            let mut next = values.clone();
            field.sigma_each(&mut next[i..], 1);
            field.mul_each(&mut next[i..], &parameters[i..]);
            let root = field.mul(next[i], inverse);
            field.add_scaled(&mut next[i..], field.neg(root), &values[i..]);
            values = next;
            minimal = self.mul_linear(root, &minimal);
        }
        lagrange.iter_mut().for_each(trim);
        lagrange.insert(0, minimal);
        Newton { polynomials: lagrange, first_dependent }
    }
}

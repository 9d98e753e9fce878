//! Minimal polynomials and Lagrange polynomials for operator evaluation, in Newton's form.

use skewkit_field::Elem;

use super::{Coefficients, Engine, Grid, trim, window};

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
        let first =
            self.newton(&parameters[..half], &table.iter().map(|row| &row[..half]).collect::<Vec<_>>());
        let column = Grid::column_of(first.polynomials.iter().map(Vec::as_slice).collect());
        let mut rest = self.evaluate(&column, &parameters[half..], &[&table[0][half..]]);
        for (values, targets) in rest.iter_mut().zip(table).skip(1) {
            self.field.neg_each(values);
            self.field.add_each(values, &targets[half..]);
        }
        let second = self.newton(&parameters[half..], &rest.iter().map(Vec::as_slice).collect::<Vec<_>>());
        let factors = second.polynomials.iter().map(Vec::as_slice).collect();
        let mut polynomials = self.mul_all(super::Side::Right, factors, &first.polynomials[0]);
        for (sum, lower) in polynomials.iter_mut().zip(&first.polynomials).skip(1) {
            self.add_shifted(sum, lower, 0);
            trim(sum);
        }
        Newton {
            polynomials,
            first_dependent: first.first_dependent.or(second.first_dependent.map(|i| half + i)),
        }
    }

    fn newton_by_points(&self, parameters: &[Elem<W>], table: &[&[Elem<W>]]) -> Newton<W> {
        let field = &self.field;
        // The values of M, and what each R_j leaves of its targets.
        let (mut values, mut missing): (_, Vec<_>) =
            (table[0].to_vec(), table[1..].iter().map(|row| row.to_vec()).collect());
        let (mut minimal, mut lagrange, mut first_dependent) =
            (vec![Elem::ONE], vec![Vec::new(); missing.len()], None);
        for i in 0..parameters.len() {
            let Ok(inverse) = field.inv(values[i]) else {
                first_dependent.get_or_insert(i);
                continue;
            };
            for (missing, polynomial) in missing.iter_mut().zip(&mut lagrange) {
                let factor = field.mul(missing[i], inverse);
                field.add_scaled(&mut missing[i..], field.neg(factor), &values[i..]);
                field.add_scaled(window(polynomial, 0, minimal.len()), factor, &minimal);
            }
            let mut next = values.clone();
            field.sigma_each(&mut next[i..], 1);
            field.mul_each(&mut next[i..], &parameters[i..]);
            let root = field.mul(next[i], inverse);
            field.add_scaled(&mut next[i..], field.neg(root), &values[i..]);
            (values, minimal) = (next, self.mul_linear(root, &minimal));
        }
        lagrange.iter_mut().for_each(trim);
        lagrange.insert(0, minimal);
        Newton { polynomials: lagrange, first_dependent }
    }
}

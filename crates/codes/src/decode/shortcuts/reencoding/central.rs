//! Interpolation through the centre, on whole conjugacy classes of m points each.
//!
//! With f = Σ f_r(y^m)·y^r, the values in the class of norm α are f(v)_a = Σ f_r(α)·D^r(v). An inverse Moore matrix for
//! each class gives the f_r(α), and m ordinary interpolations at the norms give the f_r.

use crate::{
    decode::shortcuts::{barycentric::Barycentric, limit::fits},
    family::Layout,
    field::{Elem, Field},
    poly::engine::{
        Coefficients, Engine, Grid, Side, every_nth, interleaved, part, progression_ratio, slices,
    },
};

pub(super) struct Central<const W: usize> {
    norms: Vec<Elem<W>>,
    /// Entry (r, i) holds, for each class, the share of its point i in f_r(α).
    shares: Grid<Vec<Elem<W>>>,
    progression: Option<Progression<W>>,
}

/// Norms α_l = c·ρ^l, as the default classes have. The shares then include the barycentric weights.
///
/// For the weighted values w_l, f_r/M = Σ_j S_j·z^(−j − 1) with S_j = Σ_l w_l·α_l^j = c^j·w(ρ^j). That is one
/// evaluation on a progression, and one product.
struct Progression<const W: usize> {
    minimal: Coefficients<W>,
    powers_of_first: Vec<Elem<W>>,
    powers_of_ratio: Vec<Elem<W>>,
}

impl<const W: usize> Central<W> {
    /// The table for this many classes, and their minimal polynomial. None if the table is too large, or the first
    /// points are not whole classes.
    pub(crate) fn new(
        engine: &Engine<W>,
        layout: &Layout<W>,
        classes: usize,
    ) -> Option<(Self, Coefficients<W>)> {
        let (field, m) = (&engine.field, engine.field.m());
        let count = classes * m;
        if classes == 0 || !fits::<W>(count * (m + 4)) {
            return None;
        }
        let parameters = &layout.parameters[..count];
        let norms = norms_of_classes(engine, parameters)?;
        let mut orbits = layout.locators[..count].to_vec();
        engine.extend_orbit(&mut orbits, parameters, m);
        let mut shares = Grid::from_fn(m, m, |i, r| every_nth(&orbits[r * count..][..count], i, m));
        invert_each(field, &mut shares)?;

        let Barycentric { minimal, weights } = Barycentric::new(engine.commutative(), &norms);
        let mut parts = vec![Vec::new(); m];
        parts[0].clone_from(&minimal);
        let progression = Progression::new(field, &norms, minimal);
        if progression.is_some() {
            for share in &mut shares.entries {
                field.mul_each(share, &weights);
            }
        }
        let mut in_y = interleaved(&parts);
        in_y.truncate(count + 1);
        Some((Self { norms, shares, progression }, in_y))
    }

    /// The polynomial through the first values of each row, with a coefficient for each of those.
    pub(super) fn interpolate(&self, engine: &Engine<W>, rows: &[&[Elem<W>]]) -> Vec<Coefficients<W>> {
        let (m, classes) = (engine.field.m(), self.norms.len());
        let mut values = Vec::with_capacity(rows.len() * m);
        for row in rows {
            let by_place: Vec<_> = (0..m).map(|i| every_nth(&row[..classes * m], i, m)).collect();
            for r in 0..m {
                let terms: Vec<_> =
                    self.shares.row(r).iter().zip(&by_place).map(|(a, b)| (&a[..], &b[..])).collect();
                let mut at_norms = vec![Elem::ZERO; classes];
                engine.field.add_products(&mut at_norms, &terms);
                values.push(at_norms);
            }
        }
        let mut parts = match &self.progression {
            Some(progression) => progression.interpolate(engine.commutative(), slices(&values)),
            None => {
                values.insert(0, vec![Elem::ONE; classes]);
                engine.commutative().newton(&self.norms, &slices(&values)).polynomials.split_off(1)
            }
        };
        for part in &mut parts {
            part.resize(classes, Elem::ZERO);
        }
        parts.chunks(m).map(interleaved).collect()
    }
}

impl<const W: usize> Progression<W> {
    fn new(field: &Field<W>, norms: &[Elem<W>], minimal: Coefficients<W>) -> Option<Self> {
        let ratio = progression_ratio(field, norms)?;
        let powers = |base| field.powers(base).take(norms.len()).collect();
        Some(Self { minimal, powers_of_first: powers(norms[0]), powers_of_ratio: powers(ratio) })
    }

    fn interpolate(&self, engine: &Engine<W>, weighted: Vec<&[Elem<W>]>) -> Vec<Coefficients<W>> {
        let count = self.powers_of_ratio.len();
        let mut sums =
            engine.evaluate(&Grid::column_of(weighted), &self.powers_of_ratio, &[&self.powers_of_first]);
        for sums in &mut sums {
            sums.reverse();
        }
        // The constant term of M reaches only negative powers.
        let products = engine.mul_all(Side::Right, slices(&sums), &self.minimal[1..]);
        products.iter().map(|product| part(product, count - 1..product.len()).to_vec()).collect()
    }
}

/// The norm of each run of m parameters, if it is the same throughout the run.
fn norms_of_classes<const W: usize>(engine: &Engine<W>, parameters: &[Elem<W>]) -> Option<Vec<Elem<W>>> {
    let common = |run: &[Elem<W>]| run.iter().all(|&norm| norm == run[0]).then_some(run[0]);
    engine.norms(parameters).chunks(engine.field.m()).map(common).collect()
}

/// Gauss–Jordan inversion in place, of many matrices side by side. It needs no exchange of rows, because the leading
/// minors of a Moore matrix are nonzero if its points are independent.
fn invert_each<const W: usize>(field: &Field<W>, matrices: &mut Grid<Vec<Elem<W>>>) -> Option<()> {
    let (size, count) = (matrices.rows, matrices[(0, 0)].len());
    for pivot in 0..size {
        let mut inverses = std::mem::replace(&mut matrices[(pivot, pivot)], vec![Elem::ONE; count]);
        if inverses.contains(&Elem::ZERO) {
            return None;
        }
        field.inv_each(&mut inverses);
        for entry in matrices.row_mut(pivot) {
            field.mul_each(entry, &inverses);
        }
        let pivot_row = matrices.row(pivot).to_vec();
        for row in (0..size).filter(|&row| row != pivot) {
            let mut factors = std::mem::replace(&mut matrices[(row, pivot)], vec![Elem::ZERO; count]);
            field.neg_each(&mut factors);
            for (entry, above) in matrices.row_mut(row).iter_mut().zip(&pivot_row) {
                field.add_products(entry, &[(&factors, above)]);
            }
        }
    }
    Some(())
}

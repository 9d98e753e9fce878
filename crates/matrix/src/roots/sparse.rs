//! The long division of `division`, one term at a time and on the entries as they are.
//!
//! It needs no memory beyond the rows, whereas the fast division pads every entry to the same length.

use skewkit_poly::{
    engine::Coefficients,
    field::{Elem, Field},
};

use super::Triangular;

/// The field operations that [`root`] takes: each coefficient of f_l meets every entry of column l.
pub(super) fn work<const W: usize>(system: Triangular<'_, W>) -> usize {
    let s = system.unknowns();
    let column = |l: usize| (0..s).map(|j| system.factor(j, l).len()).sum::<usize>();
    (0..s).map(|l| system.dimension(l).saturating_mul(column(l))).fold(0, usize::saturating_add)
}

pub(super) fn root<const W: usize>(
    field: &Field<W>,
    system: Triangular<'_, W>,
) -> Option<Vec<Coefficients<W>>> {
    let s = system.unknowns();
    let scales = system.pivot_scales(field, s);
    let rows_with: Vec<Vec<_>> =
        (0..s).map(|l| (0..s).filter(|&j| !system.factor(j, l).is_empty()).collect()).collect();
    // What is left of Q_j0 + Σ Q_jl·f_l in each row j.
    let mut rests = Vec::with_capacity(s);
    for (j, &degree) in system.degrees.iter().enumerate() {
        let mut rest = system.constant(j).to_vec();
        rest.resize(degree as usize + 1, Elem::ZERO);
        rests.push(rest);
    }

    let mut root = system.zero_root();
    let longest = root.iter().map(Vec::len).fold(0, usize::max);
    for depth in 0..longest {
        // At one depth below the leading coefficients, f_l enters only the rows from l on: the leading matrix is
        // triangular.
        for l in 0..s {
            let Some(i) = root[l].len().checked_sub(depth + 1) else { continue };
            let pivot_degree = system.factor(l, l).len() - 1;
            let twisted = field.mul(rests[l][pivot_degree + i], scales[l]);
            root[l][i] = field.sigma_pow(twisted, -(pivot_degree as isize));

            // Q·c·y^i = Σ Q_u·σ^u(c)·y^(u + i)
            let length = rows_with[l].iter().map(|&j| system.factor(j, l).len()).fold(0, usize::max);
            let orbit: Vec<_> =
                std::iter::successors(Some(root[l][i]), |&c| Some(field.sigma(c))).take(length).collect();
            for &j in &rows_with[l] {
                let count = system.factor(j, l).len();
                let mut terms = orbit[..count].to_vec();
                field.mul_each(&mut terms, system.factor(j, l));
                field.add_each(&mut rests[j][i..i + count], &terms);
            }
        }
    }
    rests.iter().flatten().all(|c| c.is_zero()).then_some(root)
}

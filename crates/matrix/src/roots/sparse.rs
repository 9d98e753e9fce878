//! The long division of `unique`, one term at a time and on the entries as they are.
//!
//! It needs no room beyond the basis, where the fast division pads every entry to the longest reach.

use crate::{
    code::InY,
    field::{Elem, Field},
    poly::engine::{Coefficients, View},
};

/// The field operations that [`root`] takes: each coefficient of f_l meets every entry of column l.
pub(super) fn work<const W: usize>(basis: &View<'_, W>, weights: &[i64]) -> usize {
    let column = |l: usize| (1..basis.rows).map(|j| basis[(j, l)].len()).sum::<usize>();
    (1..basis.rows)
        .map(|l| (weights[l] as usize + 1).saturating_mul(column(l)))
        .fold(0, usize::saturating_add)
}

/// −1 over the leading coefficient of the pivot, for rows 1 to s, in a list with this much room.
#[inline]
pub(super) fn pivot_scales<const W: usize>(
    field: &Field<W>,
    basis: &View<'_, W>,
    capacity: usize,
) -> Vec<Elem<W>> {
    let leading = |j: usize| *basis[(j, j)].last().expect("the pivots are on the diagonal");
    let mut scales = Vec::with_capacity(capacity);
    for j in 1..basis.rows {
        scales.push(field.neg(leading(j)));
    }
    field.inv_each(&mut scales);
    scales
}

/// k_l zeros for each f_l.
pub(super) fn zero_message<const W: usize>(weights: &[i64]) -> Vec<Coefficients<W>> {
    weights[1..].iter().map(|&weight| vec![Elem::ZERO; weight as usize + 1]).collect()
}

pub(super) fn root<const W: usize>(
    field: &Field<W>,
    basis: &View<'_, W>,
    degrees: &[i64],
    weights: &[i64],
) -> Option<InY<W>> {
    let s = basis.rows - 1;
    // Rows and polynomials count from 0 here, without row 0 and Q_0.
    let entry = |j: usize, l: usize| basis[(j + 1, l + 1)];
    let scales = pivot_scales(field, basis, s);
    let rows_with: Vec<Vec<_>> =
        (0..s).map(|l| (0..s).filter(|&j| !entry(j, l).is_empty()).collect()).collect();
    // What is left of Q_j0 + Σ Q_jl·f_l in each row j.
    let mut rests = Vec::with_capacity(s);
    for j in 1..=s {
        let mut rest = basis[(j, 0)].to_vec();
        rest.resize(degrees[j] as usize + 1, Elem::ZERO);
        rests.push(rest);
    }

    let mut root = zero_message(weights);
    let longest = root.iter().map(Vec::len).fold(0, usize::max);
    for depth in 0..longest {
        // At one depth below the top, f_l reaches only the rows from l on: the leading matrix is triangular.
        for l in 0..s {
            let Some(i) = root[l].len().checked_sub(depth + 1) else { continue };
            let pivot_degree = entry(l, l).len() - 1;
            let twisted = field.mul(rests[l][pivot_degree + i], scales[l]);
            root[l][i] = field.sigma_pow(twisted, -(pivot_degree as isize));

            // Q·c·y^i = Σ Q_u·σ^u(c)·y^(u + i)
            let length = rows_with[l].iter().map(|&j| entry(j, l).len()).fold(0, usize::max);
            let orbit: Vec<_> =
                std::iter::successors(Some(root[l][i]), |&c| Some(field.sigma(c))).take(length).collect();
            for &j in &rows_with[l] {
                let count = entry(j, l).len();
                let mut terms = orbit[..count].to_vec();
                field.mul_each(&mut terms, entry(j, l));
                field.add_each(&mut rests[j][i..i + count], &terms);
            }
        }
    }
    rests.iter().flatten().all(|c| c.is_zero()).then_some(InY(root))
}

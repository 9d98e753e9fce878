//! The long division of [`unique_root`](super::unique_root), one term at a time and on the entries as they are.
//!
//! It needs no room beyond the basis, where the fast division pads every entry to the longest reach.

use crate::{
    Message,
    field::{Elem, Field},
    poly::engine::Grid,
};

/// The field operations that [`root`] takes: each coefficient of f_l meets every entry of column l.
pub(super) fn work<const W: usize>(basis: &Grid<&[Elem<W>]>, weights: &[i64]) -> usize {
    let column = |l: usize| (1..basis.rows).map(|j| basis[(j, l)].len()).sum::<usize>();
    (1..basis.rows)
        .map(|l| (weights[l] as usize + 1).saturating_mul(column(l)))
        .fold(0, usize::saturating_add)
}

pub(super) fn root<const W: usize>(
    field: &Field<W>,
    basis: &Grid<&[Elem<W>]>,
    degrees: &[i64],
    weights: &[i64],
) -> Option<Message<W>> {
    let s = basis.rows - 1;
    // What is left of Q_j0 + Σ Q_jl·f_l in each row j.
    let mut rests: Vec<_> = (1..=s).map(|j| basis[(j, 0)].to_vec()).collect();
    for (rest, &degree) in rests.iter_mut().zip(&degrees[1..]) {
        rest.resize(degree as usize + 1, Elem::ZERO);
    }
    let mut root: Message<W> =
        weights[1..].iter().map(|&weight| vec![Elem::ZERO; weight as usize + 1]).collect();
    let mut scales: Vec<_> =
        (1..=s).filter_map(|l| basis[(l, l)].last().map(|&pivot| field.neg(pivot))).collect();
    field.inv_each(&mut scales);
    let rows_with = |l: usize| (0..s).filter(|j| !basis[(j + 1, l + 1)].is_empty()).collect::<Vec<_>>();
    let rows_with: Vec<_> = (0..s).map(rows_with).collect();

    let longest = root.iter().map(Vec::len).max().unwrap_or(0);
    for depth in 0..longest {
        // At one depth below the top, f_l reaches only the rows from l on: the leading matrix is triangular.
        for l in 0..s {
            let Some(i) = root[l].len().checked_sub(depth + 1) else { continue };
            let pivot_degree = basis[(l + 1, l + 1)].len() - 1;
            let twisted = field.mul(rests[l][pivot_degree + i], scales[l]);
            let coefficient = field.sigma_pow(twisted, -(pivot_degree as isize));
            root[l][i] = coefficient;
            // Q·c·y^i = Σ Q_u·σ^u(c)·y^(u + i)
            let length = rows_with[l].iter().map(|j| basis[(j + 1, l + 1)].len()).max().unwrap_or(0);
            let orbit: Vec<_> =
                std::iter::successors(Some(coefficient), |&c| Some(field.sigma(c))).take(length).collect();
            for &j in &rows_with[l] {
                let mut terms = basis[(j + 1, l + 1)].to_vec();
                let count = terms.len();
                field.mul_each(&mut terms, &orbit[..count]);
                field.add_each(&mut rests[j][i..i + count], &terms);
            }
        }
    }
    rests.iter().flatten().all(|c| c.is_zero()).then_some(root)
}

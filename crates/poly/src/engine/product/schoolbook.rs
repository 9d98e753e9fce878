//! f·g = Σ f_t·σ^t(g)·y^t, summing a group of terms before each reduction.

use skewkit_field::{Elem, Field};

/// Terms that are summed before a reduction.
const GROUP: usize = 16;

/// The right factor is cut into pieces, so that a group of its twists stays in the first-level cache.
const PIECE: usize = 256;

/// sum += f·g, where `sum` has room for the product.
pub(super) fn add_product<const W: usize>(
    field: &Field<W>,
    sum: &mut [Elem<W>],
    f: &[Elem<W>],
    g: &[Elem<W>],
) {
    match (f, g) {
        ([c], _) => return field.add_scaled(sum, *c, g),
        (_, [c]) if field.in_subfield(*c) => return field.add_scaled(sum, *c, f),
        _ => {}
    }
    let m = field.m();
    if m == 1 && !field.has_vector_kernels() {
        return add_by_dot_products(field, sum, f, g);
    }
    // Terms a whole period apart use the same twists of g.
    let period = (GROUP / m).max(1) * m;
    let mut rows = Vec::new();
    for (index, piece) in g.chunks(PIECE).enumerate() {
        for first in (0..period.min(f.len())).step_by(GROUP) {
            let count = GROUP.min(period.min(f.len()) - first);
            let stride = fill_with_twists(field, &mut rows, piece, first, count);
            for start in (first..f.len()).step_by(period) {
                let factors = &f[start..f.len().min(start + count)];
                let target = &mut sum[index * PIECE + start..][..piece.len() + factors.len() - 1];
                field.add_combination(target, factors, &rows, stride);
            }
        }
    }
}

/// Makes row u < count hold σ^(first + u)(g)·y^u, and returns the length of a row.
#[inline]
fn fill_with_twists<const W: usize>(
    field: &Field<W>,
    rows: &mut Vec<Elem<W>>,
    g: &[Elem<W>],
    first: usize,
    count: usize,
) -> usize {
    let m = field.m();
    let stride = g.len() + count - 1;
    let place = |u: usize| u * stride + u..u * stride + u + g.len();
    rows.clear();
    rows.resize(count * stride, Elem::ZERO);
    rows[place(0)].copy_from_slice(g);
    field.sigma_each(&mut rows[place(0)], first as isize);
    for u in 1..count {
        if u < m {
            rows.copy_within(place(u - 1), place(u).start);
            field.sigma_each(&mut rows[place(u)], 1);
        } else {
            // σ^m = id
            rows.copy_within(place(u - m), place(u).start);
        }
    }
    stride
}

/// Without vectors to fill, there is no reason to multiply by the zeros that pad the rows.
fn add_by_dot_products<const W: usize>(field: &Field<W>, sum: &mut [Elem<W>], f: &[Elem<W>], g: &[Elem<W>]) {
    let reversed: Vec<_> = f.iter().rev().copied().collect();
    for (k, sum) in sum.iter_mut().enumerate() {
        let terms = (k + 1).saturating_sub(f.len())..g.len().min(k + 1);
        let factors = &reversed[f.len() - 1 + terms.start - k..][..terms.len()];
        *sum = field.add(*sum, field.dot(factors, &g[terms]));
    }
}

//! f·g = Σ f_t·σ^t(g)·y^t, summing a group of terms before each reduction.

use skewkit_field::{Elem, Field};

/// Terms that are summed before a reduction.
const GROUP: usize = 16;

/// The right factor is cut into pieces, so that a group of its twists stays in the first-level cache.
const PIECE: usize = 256;

/// From this length, the groups of an ordinary product are twice as large.
const LONG_FACTOR: usize = 96;

/// With fewer terms, calling the dot product costs more than it saves.
const FEWEST_TERMS_OF_DOT: usize = 6;

/// sum += f·g, where `sum` is at least as long as the product.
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
    if m == 1 {
        let (shorter, longer) = if f.len() <= g.len() { (f, g) } else { (g, f) };
        return if field.has_vector_combinations(longer.len()) || shorter.len() < FEWEST_TERMS_OF_DOT {
            add_by_windows(field, sum, shorter, longer)
        } else {
            add_by_dot_products(field, sum, f, g)
        };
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

/// With σ = id, the shifts of g are windows on one padded copy.
fn add_by_windows<const W: usize>(field: &Field<W>, sum: &mut [Elem<W>], f: &[Elem<W>], g: &[Elem<W>]) {
    // Each term of a group also multiplies as many zeros as the group has terms.
    let group = f.len().min(if g.len() < LONG_FACTOR { GROUP } else { 2 * GROUP });
    let padding = group - 1;
    let mut padded = vec![Elem::ZERO; g.len() + 2 * padding];
    padded[padding..][..g.len()].copy_from_slice(g);
    let mut reversed = [Elem::ZERO; 2 * GROUP];
    for (index, terms) in f.chunks(group).enumerate() {
        let factors = &mut reversed[..terms.len()];
        factors.copy_from_slice(terms);
        factors.reverse();
        let target = &mut sum[index * group..][..g.len() + terms.len() - 1];
        field.add_combination(target, factors, &padded[group - terms.len()..], 1);
    }
}

/// Padding the rows with zeros only helps SIMD kernels. Without them, each coefficient is one dot product.
fn add_by_dot_products<const W: usize>(field: &Field<W>, sum: &mut [Elem<W>], f: &[Elem<W>], g: &[Elem<W>]) {
    let reversed: Vec<_> = f.iter().rev().copied().collect();
    for (k, sum) in sum.iter_mut().enumerate() {
        let terms = (k + 1).saturating_sub(f.len())..g.len().min(k + 1);
        let factors = &reversed[f.len() - 1 + terms.start - k..][..terms.len()];
        *sum = field.add(*sum, field.dot(factors, &g[terms]));
    }
}

//! f·g = Σ f_t·σ^t(g)·y^t, summing a group of terms before each reduction.

use skewkit_field::{Elem, Field};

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
            // Row u is σ^(first + u)(piece)·y^u.
            let stride = piece.len() + count - 1;
            rows.clear();
            rows.resize(count * stride, Elem::ZERO);
            rows[..piece.len()].copy_from_slice(piece);
            field.sigma_each(&mut rows[..piece.len()], first as isize);
            for u in 1..count {
                let source = (if u < m { u - 1 } else { u - m }) * (stride + 1);
                rows.copy_within(source..source + piece.len(), u * (stride + 1));
                field.sigma_each(&mut rows[u * (stride + 1)..][..piece.len()], (u < m).into());
            }
            for start in (first..f.len()).step_by(period) {
                let factors = &f[start..f.len().min(start + count)];
                let target = &mut sum[index * PIECE + start..][..piece.len() + factors.len() - 1];
                field.add_combination(target, factors, &rows, stride);
            }
        }
    }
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

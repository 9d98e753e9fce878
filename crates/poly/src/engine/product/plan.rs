//! Chooses a transform for a matrix product, and how to cut the longer factor to fit it.
//!
//! Costs are estimates in unreduced field products. They only rank the plans, and every plan gives the same result.

use skewkit_field::Elem;

use super::{
    additive::Additive,
    kronecker::Kronecker,
    pointwise::Pointwise,
    shape::{FieldSize, Shape},
    vandermonde::Vandermonde,
};
use crate::engine::{Coefficients, Engine, Grid, View, every_nth, interleaved, part};

/// What it costs to allocate, fill and free one more polynomial.
const PART_COST: usize = 600;

/// What a schoolbook product costs however short its factors are. It shows only over a prime field.
const PAIR_COST: usize = 100;

/// A cutoff below this comes from a test, and asks for a transform whatever it costs.
const FORCING_CUTOFF: usize = 16;

#[derive(Clone, Copy)]
enum Method {
    Additive(Additive),
    Kronecker(Kronecker),
    Pointwise(Pointwise),
    Vandermonde(Vandermonde),
    ThroughCentre,
}

struct Plan {
    method: Method,
    /// The length of the pieces of the longer factor.
    piece: usize,
    cost: usize,
}

impl Plan {
    fn cheapest(field: FieldSize, shape: Shape) -> Option<Self> {
        let mut plans = Vec::new();
        for length in piece_lengths(shape) {
            // A cut must be at a central power of y.
            let piece = length.next_multiple_of(field.m);
            if let Some((additive, cost)) = Additive::cheapest(field, shape.cut(piece)) {
                plans.push(Self { method: Method::Additive(additive), piece, cost });
            }
        }
        if field.m > 1 {
            plans.extend(Self::through_centre(field, shape));
        } else {
            for piece in piece_lengths(shape) {
                if let Some((kronecker, cost)) = Kronecker::new(field, shape.cut(piece)) {
                    plans.push(Self { method: Method::Kronecker(kronecker), piece, cost });
                }
                if let Some((pointwise, cost)) = Pointwise::new(field, shape.cut(piece)) {
                    plans.push(Self { method: Method::Pointwise(pointwise), piece, cost });
                }
                if let Some((vandermonde, cost)) = Vandermonde::new(field, shape.cut(piece)) {
                    plans.push(Self { method: Method::Vandermonde(vandermonde), piece, cost });
                }
            }
        }
        plans.into_iter().min_by_key(|plan| plan.cost)
    }

    fn through_centre(field: FieldSize, shape: Shape) -> Option<Self> {
        let untwisted = shape.untwisted(field.m);
        let ordinary = Self::cheapest(field.over_itself(), untwisted)?;
        let parts: usize = untwisted.entries().iter().sum();
        let piece = shape.left_length.max(shape.right_length);
        Some(Self { method: Method::ThroughCentre, piece, cost: ordinary.cost + parts * PART_COST })
    }
}

/// Lengths from that of the longer factor down to about that of the shorter. The number of pieces grows by an eighth.
fn piece_lengths(shape: Shape) -> impl Iterator<Item = usize> {
    let shorter = shape.left_length.min(shape.right_length);
    let longer = shape.left_length.max(shape.right_length);
    let counts = std::iter::successors(Some(1), |count| Some(count + 1 + count / 8));
    counts.take_while(move |count| (count - 1) * shorter < longer).map(move |count| longer.div_ceil(count))
}

impl<const W: usize> Engine<W> {
    /// left·right, with any leading zeros, if some transform is long enough and beats the other methods.
    pub(super) fn by_transform(
        &self,
        left: &View<'_, W>,
        right: &View<'_, W>,
    ) -> Option<Grid<Coefficients<W>>> {
        let shape = Shape::of(left, right);
        let Plan { method, piece, cost } = Plan::cheapest(FieldSize::of(&self.field), shape)?;
        let overhead = if self.field.degree() == 1 { PAIR_COST } else { 0 };
        let per_pair = shape.left_length * shape.right_length + overhead;
        let schoolbook_cost = shape.products().saturating_mul(per_pair);
        if cost >= schoolbook_cost && self.cutoffs.transform >= FORCING_CUTOFF {
            return None;
        }
        // Piece t of entry (i, l) goes to row t·rows + i on the left, or of (l, j) to column t·columns + j on the
        // right.
        let Shape { rows, inner, columns, .. } = shape;
        let cut = shape.cut(piece);
        let piece_of = |f, t: usize, length: usize| part(f, t * length..(t + 1) * length);
        let left =
            Grid::from_fn(cut.rows, inner, |i, l| piece_of(left[(i % rows, l)], i / rows, cut.left_length));
        let right = Grid::from_fn(inner, cut.columns, |l, j| {
            piece_of(right[(l, j % columns)], j / columns, cut.right_length)
        });
        let pieces = match method {
            Method::Additive(additive) => additive.multiply(&self.field, &self.domains, &left, &right),
            Method::Kronecker(kronecker) => kronecker.multiply(&self.field, &left, &right),
            Method::Pointwise(pointwise) => pointwise.multiply(&self.field, &left, &right),
            Method::Vandermonde(vandermonde) => vandermonde.multiply(&self.field, &left, &right),
            Method::ThroughCentre => self.through_centre(&left, &right)?,
        };
        Some(self.join_pieces(pieces, shape, piece))
    }

    /// Σ_t piece_t·y^(t·length) for each entry of the product.
    fn join_pieces(
        &self,
        mut pieces: Grid<Coefficients<W>>,
        shape: Shape,
        length: usize,
    ) -> Grid<Coefficients<W>> {
        let count = pieces.entries.len() / (shape.rows * shape.columns);
        let (row_step, column_step) =
            if pieces.rows > shape.rows { (shape.rows, 0) } else { (0, shape.columns) };
        Grid::from_fn(shape.rows, shape.columns, |i, j| {
            let mut sum = std::mem::take(&mut pieces[(i, j)]);
            sum.reserve((count - 1) * length);
            for t in 1..count {
                self.add_shifted(&mut sum, &pieces[(i + t * row_step, j + t * column_step)], t * length);
            }
            sum
        })
    }

    /// With f = Σ f_r(z)·y^r over r < m, the part t of f·g is Σ f_r·σ^r(g_(t − r)), times z where t < r: a row
    /// of ordinary polynomials in z times a matrix of them.
    fn through_centre(&self, left: &View<'_, W>, right: &View<'_, W>) -> Option<Grid<Coefficients<W>>> {
        let m = self.field.m();
        let parts = Grid::from_fn(left.rows, left.columns * m, |i, l| every_nth(left[(i, l / m)], l % m, m));
        let twisted = Grid::from_fn(right.rows * m, right.columns * m, |l, j| {
            let (r, t) = (l % m, j % m);
            let mut twisted = every_nth(right[(l / m, j / m)], (m + t - r) % m, m);
            self.field.sigma_each(&mut twisted, r as isize);
            if t < r {
                twisted.insert(0, Elem::ZERO);
            }
            twisted
        });
        let product = self.commutative().by_transform(&parts.view(), &twisted.view())?;
        Some(Grid::from_fn(left.rows, right.columns, |i, j| interleaved(&product.row(i)[j * m..][..m])))
    }
}

#[cfg(test)]
mod tests {
    use skewkit_testkit::{awkward_elements, check_fields, pick};

    use super::*;
    use crate::engine::{Cutoffs, trimmed};

    /// The estimates would pick only one method for each field.
    #[test]
    fn each_method_for_large_matrices_matches_the_schoolbook() {
        check_fields(90, 20, |field, longest, random| {
            let field = field.over_itself();
            let longest = 1 + longest / field.degree().isqrt();
            let (rows, inner, columns) = (pick(random, 4..=9), pick(random, 1..=14), pick(random, 8..=17));
            let [left, right] = [(rows, inner), (inner, columns)].map(|(rows, columns)| {
                let length = pick(random, 1..=longest);
                Grid::from_fn(rows, columns, |i, j| {
                    let length = if i + j == 0 { length } else { pick(random, 0..=length) };
                    awkward_elements(&field, length, random)
                })
            });
            let (left, right) = (left.view(), right.view());
            let expected =
                Engine::new(field.clone(), Cutoffs::uniform(usize::MAX)).mul_matrices(&left, &right);
            let is_right = |product: Grid<Coefficients<1>>| product.map(|f| trimmed(f.clone())) == expected;

            let (size, shape) = (FieldSize::of(&field), Shape::of(&left, &right));
            assert!(
                is_right(Pointwise::new(size, shape).unwrap().0.multiply(&field, &left, &right)),
                "{field:?}"
            );
            match Vandermonde::new(size, shape) {
                Some((method, _)) => assert!(is_right(method.multiply(&field, &left, &right)), "{field:?}"),
                None => assert!(size.p <= 2 * longest as u64),
            }
        });
    }
}

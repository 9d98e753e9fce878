//! Chooses a transform for a matrix product, and how to cut the longer factor to fit it.

use skewkit_field::Elem;

use super::{View, additive, kronecker};
use crate::engine::{Coefficients, Engine, Grid, part};

/// What it costs to make one more polynomial, in field products.
const PART_COST: usize = 600;

/// A rows × inner matrix times an inner × columns one, with the most coefficients in an entry of each.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub(super) rows: usize,
    pub(super) inner: usize,
    pub(super) columns: usize,
    pub(super) left_length: usize,
    pub(super) right_length: usize,
}

impl Shape {
    /// The numbers of entries in the left factor, the right factor and the product.
    pub(super) fn entries(self) -> [usize; 3] {
        [self.rows * self.inner, self.inner * self.columns, self.rows * self.columns]
    }

    pub(super) fn products(self) -> usize {
        self.rows * self.inner * self.columns
    }

    /// With the longer factor cut into pieces of this length, which become further rows or columns.
    fn cut(self, length: usize) -> Self {
        if self.left_length > self.right_length {
            Self { rows: self.rows * self.left_length.div_ceil(length), left_length: length, ..self }
        } else {
            Self { columns: self.columns * self.right_length.div_ceil(length), right_length: length, ..self }
        }
    }

    /// The shape of the ordinary product in [`Engine::through_centre`].
    fn untwisted(self, m: usize) -> Self {
        let (left_length, right_length) = (self.left_length.div_ceil(m), self.right_length.div_ceil(m) + 1);
        Self { inner: self.inner * m, columns: self.columns * m, left_length, right_length, ..self }
    }
}

#[derive(Clone, Copy)]
enum Method {
    Additive(additive::Plan),
    Kronecker(kronecker::Plan),
    ThroughCentre,
}

/// A method, the length of the pieces, and an estimate of the cost in unreduced field products.
struct Plan {
    method: Method,
    piece: usize,
    cost: usize,
}

impl<const W: usize> Engine<W> {
    /// left·right, with any zeros on top, if some transform is long enough.
    pub(super) fn by_transform(
        &self,
        left: &View<'_, W>,
        right: &View<'_, W>,
    ) -> Option<Grid<Coefficients<W>>> {
        let (rows, inner, columns) = (left.rows, left.columns, right.columns);
        let shape =
            Shape { rows, inner, columns, left_length: left.longest(), right_length: right.longest() };
        // Tiny cutoffs ask for a transform whatever it costs.
        let plain = shape.products().saturating_mul(shape.left_length * shape.right_length);
        let pays = |plan: &Plan| plan.cost < plain || self.cutoffs.transform < 16;
        let Plan { method, piece, .. } = self.plan(shape).filter(pays)?;
        let cut = shape.cut(piece);
        let (row_pieces, column_pieces) = (cut.rows / rows, cut.columns / columns);
        let take = |f, index: usize, length: usize| part(f, index * length..(index + 1) * length);
        let left =
            Grid::from_fn(cut.rows, inner, |i, l| take(left[(i % rows, l)], i / rows, cut.left_length));
        let right = Grid::from_fn(inner, cut.columns, |l, j| {
            take(right[(l, j % columns)], j / columns, cut.right_length)
        });
        let mut pieces = match method {
            Method::Additive(plan) => plan.multiply(self, &left, &right),
            Method::Kronecker(plan) => plan.multiply(&self.field, &left, &right),
            Method::ThroughCentre => self.through_centre(&left, &right)?,
        };
        Some(Grid::from_fn(rows, columns, |i, j| {
            let mut sum = std::mem::take(&mut pieces[(i, j)]);
            sum.reserve((row_pieces * column_pieces - 1) * piece);
            for index in 1..row_pieces * column_pieces {
                let place = (i + index % row_pieces * rows, j + index % column_pieces * columns);
                self.add_shifted(&mut sum, &pieces[place], index * piece);
            }
            sum
        }))
    }

    fn plan(&self, shape: Shape) -> Option<Plan> {
        let m = self.field.m();
        let (shorter, longer) =
            (shape.left_length.min(shape.right_length), shape.left_length.max(shape.right_length));
        let counts = || std::iter::successors(Some(1), |count| Some(count + 1 + count / 8));
        let pieces = || {
            counts().take_while(|count| (count - 1) * shorter < longer).map(|count| longer.div_ceil(count))
        };
        let additive = pieces().filter_map(|length| {
            let piece = length.next_multiple_of(m);
            let (plan, cost) = additive::Plan::cheapest(&self.field, shape.cut(piece))?;
            Some(Plan { method: Method::Additive(plan), piece, cost })
        });
        let through_centre = (m > 1).then(|| self.commutative().plan(shape.untwisted(m))).flatten();
        let through_centre = through_centre.map(|plan| {
            let parts: usize = shape.untwisted(m).entries().iter().sum();
            Plan { method: Method::ThroughCentre, piece: longer, cost: plan.cost + parts * PART_COST }
        });
        let kronecker = pieces().filter(|_| m == 1).filter_map(|piece| {
            let (plan, cost) = kronecker::Plan::new(&self.field, shape.cut(piece))?;
            Some(Plan { method: Method::Kronecker(plan), piece, cost })
        });
        additive.chain(through_centre).chain(kronecker).min_by_key(|plan| plan.cost)
    }

    /// With f = Σ f_r(z)·y^r over r < m, the part t of f·g is Σ f_r·σ^r(g_(t − r)), times z where t < r: a row
    /// of ordinary polynomials in z times a matrix of them.
    fn through_centre(&self, left: &View<'_, W>, right: &View<'_, W>) -> Option<Grid<Coefficients<W>>> {
        let m = self.field.m();
        let every_mth = |f: &[Elem<W>], r: usize| f.iter().skip(r).step_by(m).copied().collect::<Vec<_>>();
        let parts = Grid::from_fn(left.rows, left.columns * m, |i, l| every_mth(left[(i, l / m)], l % m));
        let twisted = Grid::from_fn(right.rows * m, right.columns * m, |l, j| {
            let (r, t) = (l % m, j % m);
            let mut twisted = every_mth(right[(l / m, j / m)], (m + t - r) % m);
            self.field.sigma_each(&mut twisted, r as isize);
            if t < r {
                twisted.insert(0, Elem::ZERO);
            }
            twisted
        });
        let product = self.commutative().by_transform(&parts.view(), &twisted.view())?;
        Some(Grid::from_fn(left.rows, right.columns, |i, j| {
            let parts = &product.row(i)[j * m..][..m];
            let mut whole = vec![Elem::ZERO; m * parts.iter().map(Vec::len).max().unwrap_or(0)];
            for (t, part) in parts.iter().enumerate() {
                whole.iter_mut().skip(t).step_by(m).zip(part).for_each(|(place, &c)| *place = c);
            }
            whole
        }))
    }
}

//! Many ordinary polynomials at the same many points.

use skewkit_field::{Elem, Field};

use crate::engine::{Coefficients, Divisor, Engine, Side, part};
use crate::threads::map_tasks;

/// Horner's rule takes this many coefficients at a step, as one unreduced sum.
const STEP: usize = 32;
const TILE: usize = 64;

type Values<const W: usize> = Vec<Vec<Elem<W>>>;

pub(super) struct Multipoint<'a, const W: usize> {
    engine: &'a Engine<W>,
    points: &'a [Elem<W>],
    /// The length from which a polynomial goes by the fast method.
    fast: Option<(usize, Fast<W>)>,
}

enum Fast<const W: usize> {
    Chirp(Chirp<W>),
    /// A tree for each group of as many points as the polynomials have coefficients.
    Trees(Vec<Tree<W>>),
}

impl<'a, const W: usize> Multipoint<'a, W> {
    /// For polynomials of up to `longest` coefficients, over an engine with σ = id.
    pub(super) fn new(engine: &'a Engine<W>, points: &'a [Elem<W>], longest: usize) -> Self {
        let (size, cutoffs) = (longest.min(points.len()), engine.cutoffs);
        let chirp = (size >= cutoffs.chirp).then(|| Chirp::new(&engine.field, points, longest)).flatten();
        let fast = chirp.map(|chirp| (cutoffs.chirp, Fast::Chirp(chirp))).or_else(|| {
            let group = points.len().div_ceil(points.len().div_ceil(longest));
            let tree = |index| {
                let points = part(points, index * group..(index + 1) * group);
                Tree::new(engine, points, longest).0
            };
            let trees = || map_tasks(points.len().div_ceil(group), points.len() * size, &tree);
            (size >= cutoffs.tree).then(|| (cutoffs.tree, Fast::Trees(trees())))
        });
        Self { engine, points, fast }
    }

    /// The values of each polynomial.
    pub(super) fn evaluate(&self, polynomials: Vec<Coefficients<W>>) -> Values<W> {
        let Some((threshold, fast)) = &self.fast else {
            return by_horner(
                &self.engine.field,
                &polynomials.iter().map(Vec::as_slice).collect::<Vec<_>>(),
                self.points,
            );
        };
        let (long, short): (Vec<_>, Vec<_>) =
            polynomials.iter().map(Vec::as_slice).partition(|f| f.len() >= *threshold);
        let long = match fast {
            Fast::Chirp(chirp) => chirp.evaluate(self.engine, &long),
            Fast::Trees(trees) => {
                let (mut values, mut points) = (vec![Vec::new(); long.len()], self.points);
                trees.iter().for_each(|tree| tree.evaluate(self.engine, &long, &mut points, &mut values));
                values
            }
        };
        let mut values = [by_horner(&self.engine.field, &short, self.points), long].map(Vec::into_iter);
        polynomials.iter().filter_map(|f| values[usize::from(f.len() >= *threshold)].next()).collect()
    }
}

fn by_horner<const W: usize>(field: &Field<W>, polynomials: &[&[Elem<W>]], points: &[Elem<W>]) -> Values<W> {
    let longest = crate::engine::longest(polynomials);
    let (mut values, mut powers) = (vec![vec![Elem::ZERO; points.len()]; polynomials.len()], Vec::new());
    for (index, points) in points.chunks(TILE).enumerate() {
        let n = points.len();
        powers.clear();
        powers.resize(n, Elem::ONE);
        for row in 1..longest.min(STEP + 1) {
            powers.extend_from_within((row - 1) * n..);
            field.mul_each(&mut powers[row * n..], points);
        }
        for (f, values) in polynomials.iter().zip(&mut values) {
            let values = &mut values[index * TILE..][..n];
            for (step, factors) in f.chunks(STEP).rev().enumerate() {
                if step > 0 {
                    field.mul_each(values, &powers[STEP * n..]);
                }
                field.add_combination(values, factors, &powers, n);
            }
        }
    }
    values
}

/// Points c·ρ^i, as the default conjugacy classes give. With T(i) = i(i − 1)/2, i·j = T(i + j) − T(i) − T(j),
/// so f(c·ρ^i) = ρ^(−T(i))·Σ_j (f_j·c^j·ρ^(−T(j)))·ρ^T(i + j): one product.
struct Chirp<const W: usize> {
    before: Vec<Elem<W>>,
    kernel: Vec<Elem<W>>,
    after: Vec<Elem<W>>,
}

impl<const W: usize> Chirp<W> {
    fn new(field: &Field<W>, points: &[Elem<W>], longest: usize) -> Option<Self> {
        let ratio = field.div(*points.get(1)?, points[0]).ok().filter(|ratio| !ratio.is_zero())?;
        let mut next = points[..points.len() - 1].to_vec();
        field.scale(&mut next, ratio);
        (next == points[1..]).then(|| {
            let inverse = field.inv_or_zero(ratio);
            let sequence = |first, ratio, count| quadratic_powers(field, first, ratio, count);
            Self {
                before: sequence(points[0], inverse, longest),
                kernel: sequence(Elem::ONE, ratio, longest + points.len() - 1),
                after: sequence(Elem::ONE, inverse, points.len()),
            }
        })
    }

    fn evaluate(&self, engine: &Engine<W>, polynomials: &[&[Elem<W>]]) -> Values<W> {
        let longest = polynomials.iter().map(|f| f.len()).max().unwrap_or(1);
        let reversed = polynomials.iter().map(|f| {
            let mut scaled = f.to_vec();
            engine.field.mul_each(&mut scaled, &self.before[..f.len()]);
            scaled.reverse();
            scaled
        });
        let reversed: Vec<_> = reversed.collect();
        let kernel = &self.kernel[..longest + self.after.len() - 1];
        let mut products = engine.mul_all(Side::Right, reversed.iter().map(Vec::as_slice).collect(), kernel);
        for (product, f) in products.iter_mut().zip(polynomials) {
            product.resize(f.len() - 1 + self.after.len(), Elem::ZERO);
            product.drain(..f.len() - 1);
            engine.field.mul_each(product, &self.after);
        }
        products
    }
}

/// first^i·ratio^T(i) for i < count, doubling the list by T(h + i) = T(h) + T(i) + h·i.
fn quadratic_powers<const W: usize>(
    field: &Field<W>,
    first: Elem<W>,
    ratio: Elem<W>,
    count: usize,
) -> Vec<Elem<W>> {
    // For the current length h, `steps` holds ratio^(h·i), `stride` is ratio^h and `start` is term h.
    let (mut terms, mut steps, mut stride, mut start) = (vec![Elem::ONE], vec![Elem::ONE], ratio, first);
    while terms.len() < count {
        let h = terms.len();
        terms.extend_from_within(..);
        field.mul_each(&mut terms[h..], &steps);
        field.scale(&mut terms[h..], start);
        let jump = field.mul(steps[h - 1], stride);
        steps.extend_from_within(..);
        field.scale(&mut steps[h..], jump);
        let unsquared = steps.clone();
        field.mul_each(&mut steps, &unsquared);
        (stride, start) = (field.mul(stride, stride), field.mul(field.mul(start, start), jump));
    }
    terms.truncate(count);
    terms
}

/// A remainder tree: the product of z − α over some points, and the same for their two halves.
struct Tree<const W: usize> {
    modulus: Divisor<W>,
    points: usize,
    halves: Vec<Self>,
}

impl<const W: usize> Tree<W> {
    /// The tree and its product.
    fn new(engine: &Engine<W>, points: &[Elem<W>], longest: usize) -> (Self, Coefficients<W>) {
        let (halves, product) = if points.len() < engine.cutoffs.tree.max(2) {
            (
                Vec::new(),
                points.iter().fold(vec![Elem::ONE], |product, &point| engine.mul_linear(point, &product)),
            )
        } else {
            let halves = points.split_at(points.len() / 2);
            let [low, high] = [halves.0, halves.1].map(|half| Self::new(engine, half, points.len()));
            (vec![low.0, high.0], engine.mul(&low.1, &high.1))
        };
        (Self { modulus: engine.divisor(product.clone(), longest), points: points.len(), halves }, product)
    }

    /// Appends the values at this tree's points, which it takes from the front of `points`.
    fn evaluate(
        &self,
        engine: &Engine<W>,
        polynomials: &[&[Elem<W>]],
        points: &mut &[Elem<W>],
        values: &mut Values<W>,
    ) {
        let divided = engine.divrem_all(Side::Right, polynomials, &self.modulus);
        let remainders: Vec<_> = divided.iter().map(|(_, remainder)| remainder.as_slice()).collect();
        self.halves.iter().for_each(|half| half.evaluate(engine, &remainders, points, values));
        if self.halves.is_empty() {
            let own = points.split_off(..self.points).unwrap_or_default();
            values
                .iter_mut()
                .zip(by_horner(&engine.field, &remainders, own))
                .for_each(|(all, new)| all.extend(new));
        }
    }
}

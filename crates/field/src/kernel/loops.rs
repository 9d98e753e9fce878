//! The slice kernels, written once for every representation and instruction set.

use std::ops::Range;

use super::{
    frobenius::FrobeniusMaps,
    interface::{Arithmetic, Direction, Encoding, Kernels, Term},
};
use crate::{Elem, arch::MAX_LANES};

/// `V` works on slices, and `S`, which has one lane, on single elements.
pub(super) struct Loops<V: Arithmetic<W>, S: Arithmetic<W>, const W: usize> {
    vector: V,
    single: S,
    vector_maps: FrobeniusMaps<V, W>,
    single_maps: FrobeniusMaps<S, W>,
}

/// Runs the body on one of the two arithmetics, with the instruction set enabled.
macro_rules! vectorized {
    ($loops:ident.$arithmetic:ident, $name:ident => $body:expr) => {
        $loops.vector.run(
            &$loops.$arithmetic,
            #[inline(always)]
            move |$name| $body,
        )
    };
}

/// Runs the body on consecutive ranges of at most a vector's length. The whole vectors get a copy of the
/// body in which that length is a constant.
macro_rules! for_each_vector {
    ($range:ident in $length:expr => $body:block) => {{
        let length: usize = $length;
        let whole = length - length % V::LANES;
        for index in 0..length / V::LANES {
            let $range = || -> Range<usize> { index * V::LANES..index * V::LANES + V::LANES };
            $body
        }
        if whole < length {
            let $range = || whole..length;
            $body
        }
    }};
}

/// For each vector of `y`, lets the body add products to a zero sum, and writes or adds the result there.
macro_rules! update {
    ($v:ident, $y:ident, accumulate: $accumulate:expr, |$sum:ident, $at:ident| $body:expr) => {
        update(
            $v,
            $y,
            $accumulate,
            #[inline(always)]
            |$sum, $y: &[Elem<W>], range| {
                let ($at, _) = (|| range.clone(), $y);
                $body
            },
        )
    };
}

#[inline(always)]
fn update<V: Arithmetic<W>, const W: usize>(
    v: &V,
    y: &mut [Elem<W>],
    accumulate: bool,
    add_products: impl Fn(&mut V::Sum, &[Elem<W>], Range<usize>),
) {
    let (count, whole) = (y.len() / V::LANES, y.len() - y.len() % V::LANES);
    let vector = |index: usize| index * V::LANES..index * V::LANES + V::LANES;
    if V::PIPELINED && count > 0 {
        let mut pending = v.zero();
        add_products(&mut pending, y, vector(0));
        for index in 1..count {
            let mut sum = v.zero();
            add_products(&mut sum, y, vector(index));
            v.finish(&mut pending, &mut y[vector(index - 1)], accumulate);
            pending = sum;
        }
        v.finish(&mut pending, &mut y[vector(count - 1)], accumulate);
    }
    for index in (0..count).take_while(|_| !V::PIPELINED) {
        let mut sum = v.zero();
        add_products(&mut sum, y, vector(index));
        v.finish(&mut sum, &mut y[vector(index)], accumulate);
    }
    if whole < y.len() {
        let mut sum = v.zero();
        add_products(&mut sum, y, whole..y.len());
        v.finish(&mut sum, &mut y[whole..], accumulate);
    }
}

impl<V: Arithmetic<W>, S: Arithmetic<W>, const W: usize> Loops<V, S, W> {
    pub(super) fn new(vector: V, single: S, p: u64, degree: usize) -> Self {
        let (vector_maps, single_maps) = (FrobeniusMaps::new(p, degree), FrobeniusMaps::new(p, degree));
        Self { vector, single, vector_maps, single_maps }
    }

    fn square_each(&self, y: &mut [Elem<W>]) {
        vectorized!(self.vector, v => update!(v, y, accumulate: false, |sum, at| v.add_square(sum, &v.load(&y[at()]))));
    }
}

impl<V: Arithmetic<W>, S: Arithmetic<W>, const W: usize> Kernels<W> for Loops<V, S, W> {
    fn encoding(&self) -> &dyn Encoding<W> {
        self.single.encoding()
    }

    fn lanes(&self) -> usize {
        V::LANES
    }

    fn add(&self, a: Elem<W>, b: Elem<W>) -> Elem<W> {
        self.single.add(a, b)
    }

    fn sub(&self, a: Elem<W>, b: Elem<W>) -> Elem<W> {
        self.single.sub(a, b)
    }

    fn mul(&self, a: Elem<W>, b: Elem<W>) -> Elem<W> {
        vectorized!(self.single, s => {
            let (mut sum, mut product) = (s.zero(), [Elem::ZERO]);
            s.add_product(&mut sum, &s.splat(a), &s.splat(b));
            s.finish(&mut sum, &mut product, false);
            product[0]
        })
    }

    fn frobenius(&self, a: Elem<W>, power: usize) -> Elem<W> {
        if V::BINARY && power == 1 {
            return self.mul(a, a);
        }
        let mut image = [a];
        for map in self.single_maps.factors(&self.single, self, power) {
            let image = &mut image;
            vectorized!(self.single, s => s.apply(map, image));
        }
        image[0]
    }

    fn tabulated_inverse(&self, a: Elem<W>) -> Option<Elem<W>> {
        self.single.tabulated_inverse(a)
    }

    fn add_each(&self, y: &mut [Elem<W>], x: &[Elem<W>]) {
        vectorized!(self.vector, v => v.add_each(y, x));
    }

    fn sub_each(&self, y: &mut [Elem<W>], x: &[Elem<W>]) {
        vectorized!(self.vector, v => {
            for (y, &x) in y.iter_mut().zip(x) {
                *y = v.sub(*y, x);
            }
        });
    }

    fn mul_each(&self, y: &mut [Elem<W>], x: &[Elem<W>]) {
        vectorized!(self.vector, v => {
            update!(v, y, accumulate: false, |sum, at| v.add_product(sum, &v.load(&y[at()]), &v.load(&x[at()])));
        });
    }

    fn frobenius_each(&self, y: &mut [Elem<W>], power: usize) {
        if V::BINARY && power == 1 {
            return self.square_each(y);
        }
        for map in self.vector_maps.factors(&self.vector, self, power) {
            let y = &mut *y;
            vectorized!(self.vector, v => for_each_vector!(at in y.len() => { v.apply(map, &mut y[at()]) }));
        }
    }

    fn scale(&self, y: &mut [Elem<W>], c: Elem<W>) {
        vectorized!(self.vector, v => {
            let c = v.splat(c);
            update!(v, y, accumulate: false, |sum, at| v.add_product(sum, &c, &v.load(&y[at()])));
        });
    }

    fn add_scaled(&self, y: &mut [Elem<W>], c: Elem<W>, x: &[Elem<W>]) {
        vectorized!(self.vector, v => {
            let (c, x) = (v.splat(c), &x[..y.len()]);
            update!(v, y, accumulate: true, |sum, at| v.add_product(sum, &c, &v.load(&x[at()])));
        });
    }

    fn combine(&self, y: &mut [Elem<W>], b: Elem<W>, c: Elem<W>, x: &[Elem<W>]) {
        vectorized!(self.vector, v => {
            let (b, c, x) = (v.splat(b), v.splat(c), &x[..y.len()]);
            update!(v, y, accumulate: false, |sum, at| {
                v.add_product(sum, &b, &v.load(&y[at()]));
                v.add_product(sum, &c, &v.load(&x[at()]));
            });
        });
    }

    fn square_and_add(&self, y: &mut [Elem<W>], squared: &[Elem<W>], c: Elem<W>, x: &[Elem<W>]) {
        assert!(V::BINARY, "σ is squaring only in characteristic 2");
        vectorized!(self.vector, v => {
            let (squared, c, x) = (&squared[..y.len()], v.splat(c), &x[..y.len()]);
            update!(v, y, accumulate: false, |sum, at| {
                v.add_square(sum, &v.load(&squared[at()]));
                v.add_product(sum, &c, &v.load(&x[at()]));
            });
        });
    }

    fn dot(&self, x: &[Elem<W>], y: &[Elem<W>]) -> Elem<W> {
        vectorized!(self.vector, v => {
            let mut lanes = [Elem::ZERO; MAX_LANES];
            let (lanes, run) = (&mut lanes[..V::LANES], v.capacity().saturating_mul(V::LANES));
            let (mut x, mut y) = (x, &y[..x.len()]);
            while !x.is_empty() {
                let (mut sum, length) = (v.zero(), run.min(x.len()));
                for_each_vector!(at in length => { v.add_product(&mut sum, &v.load(&x[at()]), &v.load(&y[at()])) });
                v.finish(&mut sum, lanes, true);
                (x, y) = (&x[length..], &y[length..]);
            }
            lanes.iter().fold(Elem::ZERO, |total, &lane| v.add(total, lane))
        })
    }

    fn add_combination(&self, y: &mut [Elem<W>], factors: &[Elem<W>], rows: &[Elem<W>], stride: usize) {
        vectorized!(self.vector, v => {
            for_each_vector!(at in y.len() => {
                let (mut start, count) = (at().start, at().len());
                for factors in factors.chunks(v.capacity()) {
                    let mut sum = v.zero();
                    for &factor in factors {
                        v.add_product(&mut sum, &v.splat(factor), &v.load(&rows[start..][..count]));
                        start += stride;
                    }
                    v.finish(&mut sum, &mut y[at()], true);
                }
            })
        });
    }

    fn add_products(&self, y: &mut [Elem<W>], terms: &[Term<'_, W>]) {
        vectorized!(self.vector, v => {
            for_each_vector!(at in y.len() => {
                for terms in terms.chunks(v.capacity()) {
                    let mut sum = v.zero();
                    for (a, b) in terms {
                        v.add_product(&mut sum, &v.load(&a[at()]), &v.load(&b[at()]));
                    }
                    v.finish(&mut sum, &mut y[at()], true);
                }
            })
        });
    }

    fn butterflies(&self, data: &mut [Elem<W>], half: usize, twiddles: &[Elem<W>], direction: Direction) {
        assert!(V::BINARY, "the additive FFT needs characteristic 2");
        vectorized!(self.vector, v => {
            for (block, &twiddle) in data.chunks_exact_mut(2 * half).zip(twiddles) {
                let (low, high) = block.split_at_mut(half);
                let twiddle = v.splat(twiddle);
                if direction == Direction::Inverse {
                    v.add_each(high, low);
                }
                update!(v, low, accumulate: true, |sum, at| v.add_product(sum, &twiddle, &v.load(&high[at()])));
                if direction == Direction::Forward {
                    v.add_each(high, low);
                }
            }
        });
    }
}

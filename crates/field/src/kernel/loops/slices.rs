//! The slice kernels, written once for every representation and instruction set.

use std::ops::Range;

use super::frobenius::FrobeniusMaps;
use crate::{
    Elem,
    arch::{Lanes, MAX_LANES},
    kernel::interface::{Addition, Arithmetic, DigitLayout, Direction, Kernels, Term},
};

/// `V` works on slices, and `S`, which has one lane, on single elements.
pub(crate) struct Loops<V: Arithmetic<W>, S: Arithmetic<W>, const W: usize> {
    vector: V,
    single: S,
    vector_maps: FrobeniusMaps<V::Map, W>,
    single_maps: FrobeniusMaps<S::Map, W>,
}

/// Runs the body on one of the two arithmetics, with the instruction set enabled.
macro_rules! vectorized {
    ($loops:ident.$arithmetic:ident, $name:ident => $body:expr) => {
        $loops.vector.lanes().run(
            &$loops.$arithmetic,
            #[inline(always)]
            move |$name| $body,
        )
    };
}

/// Runs the body on consecutive ranges of at most a vector's length. If that pays, the whole vectors get a copy of
/// the body in which that length is a constant. The conditions are constants, so no unused copy is compiled.
macro_rules! for_each_vector {
    ($range:ident in $length:expr => $body:block) => {{
        let length: usize = $length;
        if V::LIGHT {
            for index in 0..length / V::LANES {
                let $range = || vector::<V, W>(index);
                $body
            }
            if const { V::LANES > 1 } && !length.is_multiple_of(V::LANES) {
                let $range = || length - length % V::LANES..length;
                $body
            }
        } else {
            for index in 0..length.div_ceil(V::LANES) {
                let $range = || index * V::LANES..length.min(index * V::LANES + V::LANES);
                $body
            }
        }
    }};
}

/// The places of a whole vector.
#[inline(always)]
fn vector<V: Arithmetic<W>, const W: usize>(index: usize) -> Range<usize> {
    index * V::LANES..index * V::LANES + V::LANES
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
    if !V::PIPELINED {
        return for_each_vector!(at in y.len() => {
            let mut sum = v.zero();
            add_products(&mut sum, y, at());
            v.finish(&mut sum, &mut y[at()], accumulate);
        });
    }
    let count = y.len() / V::LANES;
    if count > 0 {
        let mut pending = v.zero();
        add_products(&mut pending, y, vector::<V, W>(0));
        for index in 1..count {
            let mut sum = v.zero();
            add_products(&mut sum, y, vector::<V, W>(index));
            v.finish(&mut pending, &mut y[vector::<V, W>(index - 1)], accumulate);
            pending = sum;
        }
        v.finish(&mut pending, &mut y[vector::<V, W>(count - 1)], accumulate);
    }
    let rest = count * V::LANES..y.len();
    if !rest.is_empty() {
        let mut sum = v.zero();
        add_products(&mut sum, y, rest.clone());
        v.finish(&mut sum, &mut y[rest], accumulate);
    }
}

impl<V: Arithmetic<W>, S: Arithmetic<W>, const W: usize> Loops<V, S, W> {
    pub(crate) fn new(vector: V, single: S, p: u64, degree: usize) -> Self {
        let (vector_maps, single_maps) = (FrobeniusMaps::new(p, degree), FrobeniusMaps::new(p, degree));
        Self { vector, single, vector_maps, single_maps }
    }

    fn square_each(&self, y: &mut [Elem<W>]) {
        vectorized!(self.vector, v => update!(v, y, accumulate: false, |sum, at| v.add_square(sum, &v.load(&y[at()]))));
    }
}

impl<V: Arithmetic<W>, S: Arithmetic<W>, const W: usize> Kernels<W> for Loops<V, S, W> {
    fn layout(&self) -> &dyn DigitLayout<W> {
        self.single.layout()
    }

    fn lanes(&self) -> usize {
        V::LANES
    }

    fn add(&self, a: Elem<W>, b: Elem<W>) -> Elem<W> {
        self.single.layout().add(a, b)
    }

    fn sub(&self, a: Elem<W>, b: Elem<W>) -> Elem<W> {
        self.single.layout().sub(a, b)
    }

    fn mul(&self, a: Elem<W>, b: Elem<W>) -> Elem<W> {
        vectorized!(self.single, s => {
            let (mut sum, mut product) = (s.zero(), [Elem::ZERO]);
            s.add_product(&mut sum, &s.splat(a), &s.splat(b));
            s.finish(&mut sum, &mut product, false);
            product[0]
        })
    }

    fn frobenius(&self, a: Elem<W>, mut power: usize) -> Elem<W> {
        if V::BINARY && power == 1 {
            return self.mul(a, a);
        }
        let mut image = [a];
        let build = |power, images: &[_]| self.single.map(power, images);
        while let Some(map) = self.single_maps.take_factor(&mut power, self, &build) {
            let image = &mut image;
            vectorized!(self.single, s => s.apply(map, image));
        }
        image[0]
    }

    fn tabulated_inverse(&self, a: Elem<W>) -> Option<Elem<W>> {
        self.single.tabulated_inverse(a)
    }

    fn add_each(&self, y: &mut [Elem<W>], x: &[Elem<W>]) {
        vectorized!(self.vector, v => v.layout().add_each(v.lanes(), y, x));
    }

    fn sub_each(&self, y: &mut [Elem<W>], x: &[Elem<W>]) {
        vectorized!(self.vector, v => v.layout().sub_each(v.lanes(), y, x));
    }

    fn mul_each(&self, y: &mut [Elem<W>], x: &[Elem<W>]) {
        vectorized!(self.vector, v => {
            update!(v, y, accumulate: false, |sum, at| v.add_product(sum, &v.load(&y[at()]), &v.load(&x[at()])));
        });
    }

    fn frobenius_each(&self, y: &mut [Elem<W>], mut power: usize) {
        if V::BINARY && power == 1 {
            return self.square_each(y);
        }
        let build = |power, images: &[_]| self.vector.map(power, images);
        while let Some(map) = self.vector_maps.take_factor(&mut power, self, &build) {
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

    fn times_sum(&self, y: &mut [Elem<W>], c: Elem<W>, x: &[Elem<W>]) {
        assert!(V::BINARY, "σ is squaring only in characteristic 2");
        vectorized!(self.vector, v => {
            let (c, x) = (v.splat(c), &x[..y.len()]);
            update!(v, y, accumulate: false, |sum, at| v.add_times_sum(sum, &v.load(&x[at()]), &c));
        });
    }

    fn dot(&self, x: &[Elem<W>], y: &[Elem<W>]) -> Elem<W> {
        vectorized!(self.vector, v => {
            let mut lanes = [Elem::ZERO; MAX_LANES];
            let lanes = &mut lanes[..V::LANES];
            // The most entries whose products one sum can take.
            let run = v.capacity().saturating_mul(V::LANES);
            let (mut x, mut y) = (x, &y[..x.len()]);
            while !x.is_empty() {
                let (mut sum, length) = (v.zero(), run.min(x.len()));
                for_each_vector!(at in length => { v.add_product(&mut sum, &v.load(&x[at()]), &v.load(&y[at()])) });
                v.finish(&mut sum, lanes, true);
                (x, y) = (&x[length..], &y[length..]);
            }
            lanes.iter().fold(Elem::ZERO, |total, &lane| v.layout().add(total, lane))
        })
    }

    fn add_combination(&self, y: &mut [Elem<W>], factors: &[Elem<W>], rows: &[Elem<W>], stride: usize) {
        if V::SLOW_SUMS {
            for (t, &factor) in factors.iter().enumerate() {
                self.add_scaled(y, factor, &rows[t * stride..]);
            }
            return;
        }
        vectorized!(self.vector, v => {
            let done = v.start_combination(y, factors, rows, stride);
            let y = &mut y[done..];
            for_each_vector!(at in y.len() => {
                let (mut start, count) = (done + at().start, at().len());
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
                    v.layout().add_each(v.lanes(), high, low);
                }
                update!(v, low, accumulate: true, |sum, at| v.add_product(sum, &twiddle, &v.load(&high[at()])));
                if direction == Direction::Forward {
                    v.layout().add_each(v.lanes(), high, low);
                }
            }
        });
    }
}

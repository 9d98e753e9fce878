//! The slice kernels, written once for every representation and instruction set.

use std::ops::Range;

use super::{Arithmetic, Encoding, Kernels, Term, frobenius::FrobeniusMaps};
use crate::{Elem, arch::MAX_LANES};

/// `V` works on slices, and `S`, which has one lane, on single elements.
pub(super) struct Loops<V: Arithmetic<W>, S: Arithmetic<W>, const W: usize> {
    vector: V,
    single: S,
    vector_maps: FrobeniusMaps<V, W>,
    single_maps: FrobeniusMaps<S, W>,
    binary: bool,
}

/// Runs the body with the instruction set enabled.
macro_rules! vectorized {
    ($loops:ident, $body:expr) => {
        $loops.vector.run(
            #[inline(always)]
            move || $body,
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

impl<V: Arithmetic<W>, S: Arithmetic<W>, const W: usize> Loops<V, S, W> {
    pub(super) fn new(vector: V, single: S, p: u64, degree: usize) -> Self {
        let (vector_maps, single_maps) = (FrobeniusMaps::new(p, degree), FrobeniusMaps::new(p, degree));
        Self { vector, single, vector_maps, single_maps, binary: p == 2 }
    }

    /// Writes or adds a·b to `y`.
    #[inline(always)]
    fn product(&self, y: &mut [Elem<W>], a: &V::Operand, b: &V::Operand, accumulate: bool) {
        let mut sum = self.vector.zero();
        self.vector.add_product(&mut sum, a, b);
        self.vector.finish(&mut sum, y, accumulate);
    }

    #[inline(always)]
    fn add_inline(&self, y: &mut [Elem<W>], x: &[Elem<W>]) {
        for (y, &x) in y.iter_mut().zip(x) {
            *y = self.vector.add(*y, x);
        }
    }

    fn square_each(&self, y: &mut [Elem<W>]) {
        let v = &self.vector;
        vectorized!(self, {
            for_each_vector!(at in y.len() => {
                let mut sum = v.zero();
                v.add_square(&mut sum, &v.load(&y[at()]));
                v.finish(&mut sum, &mut y[at()], false);
            })
        });
    }
}

impl<V: Arithmetic<W>, S: Arithmetic<W>, const W: usize> Kernels<W> for Loops<V, S, W> {
    fn encoding(&self) -> &dyn Encoding<W> {
        self.single.encoding()
    }

    fn add(&self, a: Elem<W>, b: Elem<W>) -> Elem<W> {
        self.single.add(a, b)
    }

    fn sub(&self, a: Elem<W>, b: Elem<W>) -> Elem<W> {
        self.single.sub(a, b)
    }

    fn mul(&self, a: Elem<W>, b: Elem<W>) -> Elem<W> {
        let s = &self.single;
        vectorized!(self, {
            let (mut sum, mut product) = (s.zero(), [Elem::ZERO]);
            s.add_product(&mut sum, &s.splat(a), &s.splat(b));
            s.finish(&mut sum, &mut product, false);
            product[0]
        })
    }

    fn frobenius(&self, a: Elem<W>, power: usize) -> Elem<W> {
        if self.binary && power == 1 {
            return self.mul(a, a);
        }
        let mut image = [a];
        for map in self.single_maps.factors(&self.single, self, power) {
            let image = &mut image;
            vectorized!(self, self.single.apply(map, image));
        }
        image[0]
    }

    fn tabulated_inverse(&self, a: Elem<W>) -> Option<Elem<W>> {
        self.single.tabulated_inverse(a)
    }

    fn add_each(&self, y: &mut [Elem<W>], x: &[Elem<W>]) {
        vectorized!(self, self.add_inline(y, x));
    }

    fn sub_each(&self, y: &mut [Elem<W>], x: &[Elem<W>]) {
        vectorized!(self, {
            for (y, &x) in y.iter_mut().zip(x) {
                *y = self.vector.sub(*y, x);
            }
        });
    }

    fn mul_each(&self, y: &mut [Elem<W>], x: &[Elem<W>]) {
        let v = &self.vector;
        vectorized!(self, {
            for_each_vector!(at in y.len() => {
                let (a, b) = (v.load(&y[at()]), v.load(&x[at()]));
                self.product(&mut y[at()], &a, &b, false);
            })
        });
    }

    fn frobenius_each(&self, y: &mut [Elem<W>], power: usize) {
        if self.binary && power == 1 {
            return self.square_each(y);
        }
        for map in self.vector_maps.factors(&self.vector, self, power) {
            let y = &mut *y;
            vectorized!(self, for_each_vector!(at in y.len() => { self.vector.apply(map, &mut y[at()]) }));
        }
    }

    fn scale(&self, y: &mut [Elem<W>], c: Elem<W>) {
        let v = &self.vector;
        vectorized!(self, {
            let c = v.splat(c);
            for_each_vector!(at in y.len() => {
                let operand = v.load(&y[at()]);
                self.product(&mut y[at()], &c, &operand, false);
            })
        });
    }

    fn add_scaled(&self, y: &mut [Elem<W>], c: Elem<W>, x: &[Elem<W>]) {
        let v = &self.vector;
        vectorized!(self, {
            let (c, x) = (v.splat(c), &x[..y.len()]);
            for_each_vector!(at in y.len() => { self.product(&mut y[at()], &c, &v.load(&x[at()]), true) })
        });
    }

    fn combine(&self, y: &mut [Elem<W>], b: Elem<W>, c: Elem<W>, x: &[Elem<W>]) {
        let v = &self.vector;
        vectorized!(self, {
            let (b, c, x) = (v.splat(b), v.splat(c), &x[..y.len()]);
            for_each_vector!(at in y.len() => {
                let mut sum = v.zero();
                v.add_product(&mut sum, &b, &v.load(&y[at()]));
                v.add_product(&mut sum, &c, &v.load(&x[at()]));
                v.finish(&mut sum, &mut y[at()], false);
            })
        });
    }

    fn square_and_add(&self, y: &mut [Elem<W>], squared: &[Elem<W>], c: Elem<W>, x: &[Elem<W>]) {
        let v = &self.vector;
        vectorized!(self, {
            let (squared, c, x) = (&squared[..y.len()], v.splat(c), &x[..y.len()]);
            for_each_vector!(at in y.len() => {
                let mut sum = v.zero();
                v.add_square(&mut sum, &v.load(&squared[at()]));
                v.add_product(&mut sum, &c, &v.load(&x[at()]));
                v.finish(&mut sum, &mut y[at()], false);
            })
        });
    }

    fn dot(&self, x: &[Elem<W>], y: &[Elem<W>]) -> Elem<W> {
        let v = &self.vector;
        vectorized!(self, {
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
        let v = &self.vector;
        vectorized!(self, {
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
        let v = &self.vector;
        vectorized!(self, {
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

    fn butterflies(&self, data: &mut [Elem<W>], half: usize, twiddles: &[Elem<W>], inverse: bool) {
        let v = &self.vector;
        vectorized!(self, {
            for (block, &twiddle) in data.chunks_exact_mut(2 * half).zip(twiddles) {
                let ((low, high), twiddle) = (block.split_at_mut(half), v.splat(twiddle));
                if inverse {
                    self.add_inline(high, low);
                }
                for_each_vector!(at in half => { self.product(&mut low[at()], &twiddle, &v.load(&high[at()]), true) });
                if !inverse {
                    self.add_inline(high, low);
                }
            }
        });
    }
}

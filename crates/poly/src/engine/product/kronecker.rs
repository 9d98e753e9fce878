//! Matrix products of ordinary polynomials over any field, as products over the integers.
//!
//! Each coefficient becomes its d digits and d − 1 zeros, so that the digits of a product do not overlap. The
//! integer product comes from transforms modulo several primes, or modulo p itself if it has the roots of unity.

use skewkit_field::{Elem, Field, Simd};

use super::{
    ntt::{BLOCK, Block, Ntt, Prime},
    shape::{FieldSize, Shape},
};
use crate::{
    engine::{Coefficients, Grid, View},
    threads::map_tasks,
};

/// Each is above 2^`PRIME_BITS`, and 1 modulo `MOST_BLOCKS`.
const PRIMES: [u32; 6] = [998_244_353, 897_581_057, 880_803_841, 754_974_721, 645_922_817, 595_591_169];
const PRIME_BITS: f64 = 29.0;
const MOST_BLOCKS: usize = 1 << 23;

// Estimates of the operations on one digit.
/// Unpacking and reducing it, or recombining and packing it. Its transform adds one for each level.
const CONVERSION_COST: usize = 16;
/// Its share in a product of two blocks.
const BLOCK_PRODUCT_COST: usize = 8;
/// How much slower the field's own product of digits is without vectors.
const SCALAR_PENALTY: usize = 8;

/// A product by transforms of this many blocks.
#[derive(Clone, Copy)]
pub(super) struct Kronecker {
    blocks: usize,
    moduli: Moduli,
}

#[derive(Clone, Copy)]
enum Moduli {
    /// The characteristic has the roots of unity.
    Own(u32),
    /// This many of `PRIMES`, whose product is above every digit of the integer product.
    Primes(usize),
}

/// The transform of one entry modulo each prime; none for a zero entry.
type Spectra = Vec<Vec<Block>>;

impl Kronecker {
    /// The plan and its cost, unless the product is too long.
    pub(super) fn new(field: FieldSize, shape: Shape) -> Option<(Self, usize)> {
        debug_assert_eq!(field.m, 1, "the coefficients must commute with y");
        let FieldSize { p, e: degree, .. } = field;
        let digits = (shape.left_length + shape.right_length - 1) * slots(degree);
        let blocks = digits.div_ceil(BLOCK).next_power_of_two();
        let moduli = if p > 2 && p < Prime::BOUND && (p - 1).is_multiple_of(blocks as u64) {
            Moduli::Own(p as u32)
        } else {
            let terms = shape.inner * shape.left_length.min(shape.right_length) * degree;
            let bits = (terms as f64).log2() + 2.0 * (p as f64).log2();
            Moduli::Primes((bits / PRIME_BITS) as usize + 1)
        };
        let primes = match moduli {
            Moduli::Own(_) => 1,
            Moduli::Primes(count) => count,
        };
        if blocks > MOST_BLOCKS || primes > PRIMES.len() {
            return None;
        }
        let entries: usize = shape.entries().iter().sum();
        let per_digit =
            entries * (CONVERSION_COST + blocks.ilog2() as usize) + BLOCK_PRODUCT_COST * shape.products();
        let per_field_product = match field {
            FieldSize { p: 2, words, .. } => words * words,
            FieldSize { has_vector_kernels: true, .. } => degree * degree,
            _ => degree * degree * SCALAR_PENALTY,
        };
        Some((Self { blocks, moduli }, primes * blocks * BLOCK * per_digit / per_field_product))
    }

    pub(super) fn multiply<const W: usize>(
        self,
        field: &Field<W>,
        left: &View<'_, W>,
        right: &View<'_, W>,
    ) -> Grid<Coefficients<W>> {
        let Shape { rows, inner, columns, left_length, right_length } = Shape::of(left, right);
        let slots = slots(field.degree());
        let length = left_length + right_length - 1;
        let transforms = self.transforms(field.simd());
        let factors = [&left.entries[..], &right.entries[..]].concat();
        let work = factors.len() * self.blocks * BLOCK * BLOCK_PRODUCT_COST;

        let spectra = map_tasks(factors.len(), work, &|index| {
            let mut digits = vec![0; factors[index].len() * slots];
            field.unpack_digits(factors[index], &mut digits, slots);
            transforms.forward(&digits)
        });
        let (left_spectra, right_spectra) = spectra.split_at(left.entries.len());
        let entries = map_tasks(rows * columns, work, &|index| {
            let row = &left_spectra[index / columns * inner..][..inner];
            let column = right_spectra[index % columns..].iter().step_by(columns);
            let pairs: Vec<_> = row.iter().zip(column).collect();
            packed(field, &transforms.sum_of_products(&pairs, length * slots, field.characteristic()))
        });
        Grid { rows, columns, entries }
    }

    fn transforms(self, simd: Simd) -> Transforms {
        let primes = match self.moduli {
            Moduli::Own(p) => &[p],
            Moduli::Primes(count) => &PRIMES[..count],
        };
        let each = primes.iter().map(|&p| Ntt::new(Prime::new(p), self.blocks)).collect();
        Transforms { each, blocks: self.blocks, simd }
    }
}

/// The digits of a product of two elements, before it is reduced.
fn slots(degree: usize) -> usize {
    2 * degree - 1
}

/// The elements with these unreduced digits: each is its low d digits, plus a^d times the others.
fn packed<const W: usize>(field: &Field<W>, digits: &[u64]) -> Coefficients<W> {
    let degree = field.degree();
    let slots = slots(degree);
    let mut elements = vec![Elem::ZERO; digits.len() / slots];
    field.pack_digits(digits, slots, degree, &mut elements);
    if degree > 1 {
        let mut upper = vec![Elem::ZERO; elements.len()];
        field.pack_digits(&digits[degree..], slots, degree - 1, &mut upper);
        field.add_scaled(&mut elements, field.pow(field.generator(), degree as u64), &upper);
    }
    elements
}

/// The transform modulo each prime.
struct Transforms {
    each: Vec<Ntt>,
    blocks: usize,
    simd: Simd,
}

impl Transforms {
    fn forward(&self, digits: &[u64]) -> Spectra {
        if digits.is_empty() {
            return Vec::new();
        }
        self.each.iter().map(|ntt| spectrum(self.simd, ntt, digits, self.blocks)).collect()
    }

    /// The first `count` digits of Σ f·g over the pairs, modulo p.
    fn sum_of_products(&self, pairs: &[(&Spectra, &Spectra)], count: usize, p: u64) -> Vec<u64> {
        let mut residues = Vec::with_capacity(self.each.len());
        for (k, ntt) in self.each.iter().enumerate() {
            let nonzero = pairs.iter().filter(|(f, g)| !f.is_empty() && !g.is_empty());
            let terms: Vec<_> = nonzero.map(|(f, g)| [&f[k][..], &g[k][..]]).collect();
            let mut sum = convolution(self.simd, ntt, &terms, self.blocks).into_flattened();
            sum.truncate(count);
            residues.push(sum);
        }
        recombine(self.simd, &self.each, residues, p)
    }
}

fn spectrum(simd: Simd, ntt: &Ntt, digits: &[u64], blocks: usize) -> Vec<Block> {
    let prime = ntt.prime;
    let mut data = vec![[0; BLOCK]; blocks];
    let one = prime.widen(prime.constant(1));
    simd.vectorize(
        #[inline(always)]
        || {
            for (residue, &digit) in data.as_flattened_mut().iter_mut().zip(digits) {
                *residue = prime.mul_wide(digit, one);
            }
            ntt.forward(&mut data);
        },
    );
    data
}

/// Σ f·g, from the transforms of the pairs.
fn convolution(simd: Simd, ntt: &Ntt, pairs: &[[&[Block]; 2]], blocks: usize) -> Vec<Block> {
    let normalizer = ntt.prime.widen(ntt.normalizer());
    let mut sum = vec![[0; BLOCK]; blocks];
    simd.vectorize(
        #[inline(always)]
        || {
            for [f, g] in pairs {
                ntt.add_product(&mut sum, f, g, normalizer);
            }
            ntt.inverse(&mut sum);
        },
    );
    sum
}

/// The integers with these residues, modulo p, by Garner's mixed radix v_0 + p_0·(v_1 + p_1·(v_2 + …)).
fn recombine(simd: Simd, transforms: &[Ntt], mut residues: Vec<Vec<u32>>, p: u64) -> Vec<u64> {
    if u64::from(transforms[0].prime.p) == p && transforms.len() == 1 {
        return residues[0].iter().map(|&residue| residue.into()).collect();
    }
    for (k, &Ntt { prime, .. }) in transforms.iter().enumerate() {
        let (earlier, current) = residues.split_at_mut(k);
        for (digits, other) in earlier.iter().zip(transforms) {
            let inverse = prime.pow(prime.constant(other.prime.p.into()), prime.p - 2);
            simd.vectorize(
                #[inline(always)]
                || {
                    // Twice this prime is above every other one.
                    for (value, &digit) in current[0].iter_mut().zip(digits) {
                        *value = prime.mul(*value + 2 * prime.p - digit, inverse);
                    }
                },
            );
        }
    }
    // Each v_k with its weight p_0 ⋯ p_(k − 1) modulo p.
    let mut places = Vec::with_capacity(transforms.len());
    let mut radix = 1;
    for (ntt, digits) in transforms.iter().zip(&residues) {
        places.push((radix as u64, digits));
        radix = radix * u128::from(ntt.prime.p) % u128::from(p);
    }
    let value = |i: usize| {
        places.iter().map(|&(radix, digits)| u128::from(radix) * u128::from(digits[i])).sum::<u128>()
    };
    (0..residues[0].len()).map(|i| (value(i) % u128::from(p)) as u64).collect()
}

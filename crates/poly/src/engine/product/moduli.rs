//! A product over any field as one over the integers, and that as products modulo a few primes.
//!
//! Each coefficient becomes its d digits and d − 1 zeros, so that the digits of a product do not overlap.

use skewkit_field::{Elem, Field, Montgomery, Simd};

use super::{
    ntt::{Ntt, Prime},
    shape::{FieldSize, Shape},
};
use crate::engine::Coefficients;

/// Each is above 2^`PRIME_BITS`, and 1 modulo `MOST_POINTS`.
const PRIMES: [u32; 6] = [998_244_353, 897_581_057, 880_803_841, 754_974_721, 645_922_817, 595_591_169];
const PRIME_BITS: f64 = 29.0;
const MOST_POINTS: usize = 1 << 23;

/// Estimated operations to unpack and reduce a digit, or to recombine and pack it. A transform adds one for each level.
pub(super) const CONVERSION_COST: usize = 16;
/// How much slower the field's own product of digits is without vectors.
const SCALAR_PENALTY: usize = 8;

#[derive(Clone, Copy)]
pub(super) enum Moduli {
    /// The characteristic has the roots of unity.
    Own(u32),
    /// This many of `PRIMES`, whose product is above every digit of the integer product.
    Primes(usize),
}

impl Moduli {
    /// For transforms of this size, a power of two, unless the product is too long.
    pub(super) fn new(field: FieldSize, shape: Shape, size: usize) -> Option<Self> {
        debug_assert_eq!(field.m, 1, "the coefficients must commute with y");
        let FieldSize { p, e: degree, .. } = field;
        let moduli = if p > 2 && p < Prime::BOUND && (p - 1).is_multiple_of(size as u64) {
            Self::Own(p as u32)
        } else {
            let terms = shape.inner * shape.left_length.min(shape.right_length) * degree;
            let bits = (terms as f64).log2() + 2.0 * (p as f64).log2();
            Self::Primes((bits / PRIME_BITS) as usize + 1)
        };
        (size <= MOST_POINTS && moduli.count() <= PRIMES.len()).then_some(moduli)
    }

    /// The cost in the field's products of so many operations on digits for each prime.
    pub(super) fn cost(self, field: FieldSize, operations: usize) -> usize {
        let per_field_product = match field {
            FieldSize { p: 2, limbs, .. } => limbs * limbs,
            FieldSize { has_vector_kernels: true, e, .. } => e * e,
            FieldSize { e, .. } => e * e * SCALAR_PENALTY,
        };
        self.count() * operations / per_field_product
    }

    pub(super) fn transforms(self, size: usize) -> Vec<Ntt> {
        let primes = match self {
            Self::Own(p) => &[p],
            Self::Primes(count) => &PRIMES[..count],
        };
        primes.iter().map(|&p| Ntt::new(Prime::new(p), size)).collect()
    }

    fn count(self) -> usize {
        match self {
            Self::Own(_) => 1,
            Self::Primes(count) => count,
        }
    }
}

/// The digits of a product of two elements, before it is reduced.
pub(super) fn slots(degree: usize) -> usize {
    2 * degree - 1
}

pub(super) fn unpacked<const W: usize>(field: &Field<W>, f: &[Elem<W>]) -> Vec<u64> {
    let slots = slots(field.degree());
    let mut digits = vec![0; f.len() * slots];
    field.unpack_digits(f, &mut digits, slots);
    digits
}

/// The elements with these unreduced digits: each is its low d digits, plus a^d times the others.
pub(super) fn packed<const W: usize>(field: &Field<W>, digits: &[u64]) -> Coefficients<W> {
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

/// Takes residues to their integers modulo p, by Garner's mixed radix v_0 + p_0·(v_1 + p_1·(v_2 + …)).
pub(super) struct Recombination {
    simd: Simd,
    p: u64,
    /// None for p = 2.
    montgomery: Option<Montgomery>,
    places: Vec<Place>,
}

struct Place {
    prime: Prime,
    /// Of each earlier prime modulo this one, as constants.
    inverses: Vec<u32>,
    /// The product of the earlier primes, times 2^64, modulo p.
    weight: u64,
}

impl Recombination {
    pub(super) fn new(simd: Simd, transforms: &[Ntt], p: u64) -> Self {
        let mut places: Vec<Place> = Vec::with_capacity(transforms.len());
        let mut weight = (1 << 64) % u128::from(p);
        for &Ntt { prime, .. } in transforms {
            let inverse = |earlier: &Place| prime.pow(prime.constant(earlier.prime.p.into()), prime.p - 2);
            places.push(Place {
                prime,
                inverses: places.iter().map(inverse).collect(),
                weight: weight as u64,
            });
            weight = weight * u128::from(prime.p) % u128::from(p);
        }
        Self { simd, p, montgomery: (p > 2).then(|| Montgomery::new(p)), places }
    }

    /// From a list of residues for each prime.
    pub(super) fn digits(&self, mut residues: Vec<Vec<u32>>) -> Vec<u64> {
        if let [only] = &self.places[..]
            && u64::from(only.prime.p) == self.p
        {
            return residues[0].iter().map(|&residue| residue.into()).collect();
        }
        self.to_mixed_radix(&mut residues);
        let places = 0..residues[0].len();
        let Some(montgomery) = self.montgomery else {
            // Every weight is odd.
            return places.map(|i| residues.iter().fold(0, |sum, v| sum ^ u64::from(v[i] & 1))).collect();
        };
        let sum = |i: usize| {
            let terms = self.places.iter().zip(&residues);
            terms.map(|(place, v)| u128::from(place.weight) * u128::from(v[i])).sum()
        };
        places.map(|i| montgomery.reduce(sum(i))).collect()
    }

    fn to_mixed_radix(&self, residues: &mut [Vec<u32>]) {
        for (k, &Place { prime, ref inverses, .. }) in self.places.iter().enumerate() {
            let (earlier, current) = residues.split_at_mut(k);
            for (digits, &inverse) in earlier.iter().zip(inverses) {
                self.simd.vectorize(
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
    }
}

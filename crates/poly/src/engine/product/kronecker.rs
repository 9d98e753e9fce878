//! Matrix products of ordinary polynomials over any field, as products over the integers.
//!
//! Each coefficient becomes its d digits and d − 1 zeros, so that the digits of a product do not overlap. The
//! integer product comes from transforms modulo several primes, or modulo p itself if it has the roots of unity.

use skewkit_field::{Elem, Field, Simd};

use super::{
    View,
    ntt::{BLOCK, Block, Ntt, Prime},
    plan::Shape,
};
use crate::engine::{Coefficients, Grid};
use crate::threads::map_tasks;

/// Each is above 2^29, and 1 modulo 2^23.
const PRIMES: [u32; 6] = [998_244_353, 897_581_057, 880_803_841, 754_974_721, 645_922_817, 595_591_169];

#[derive(Clone, Copy)]
pub(super) struct Plan {
    blocks: usize,
    /// How many of `PRIMES` are needed; none if p serves.
    primes: usize,
}

impl Plan {
    /// The plan and its cost, unless the product is too long.
    pub(super) fn new<const W: usize>(field: &Field<W>, shape: Shape) -> Option<(Self, usize)> {
        let (p, d) = (field.characteristic(), field.degree());
        let digits = (shape.left_length + shape.right_length - 1) * (2 * d - 1);
        let blocks = digits.div_ceil(BLOCK).next_power_of_two();
        let terms = shape.inner * shape.left_length.min(shape.right_length) * d;
        let bits = (terms as f64).log2() + 2.0 * (p as f64).log2();
        let p_serves = p > 2 && p < 1 << 30 && (p - 1) % blocks as u64 == 0;
        let primes = if p_serves { 0 } else { (bits / 29.0) as usize + 1 };
        let per_digit =
            shape.entries().iter().sum::<usize>() * (16 + blocks.ilog2() as usize) + 8 * shape.products();
        // The unit is one field product, which takes about this many operations on digits.
        let unit = if p == 2 { W * W } else { d * d * if field.has_vector_kernels() { 1 } else { 8 } };
        let cost = primes.max(1) * blocks * BLOCK * per_digit / unit;
        (blocks <= 1 << 23 && primes <= PRIMES.len()).then_some((Self { blocks, primes }, cost))
    }

    pub(super) fn multiply<const W: usize>(
        self,
        field: &Field<W>,
        left: &View<'_, W>,
        right: &View<'_, W>,
    ) -> Grid<Coefficients<W>> {
        let (p, d, simd) = (field.characteristic(), field.degree(), field.simd());
        let (slots, length) = (2 * d - 1, left.longest() + right.longest() - 1);
        let primes = if self.primes == 0 { &[p as u32] } else { &PRIMES[..self.primes] };
        let transforms: Vec<_> = primes.iter().map(|&p| Ntt::new(Prime::new(p), self.blocks)).collect();
        let work = (left.entries.len() + right.entries.len()) * self.blocks * BLOCK * 8;
        let spectra = map_tasks(left.entries.len() + right.entries.len(), work, &|index| {
            let f = left.entries.get(index).unwrap_or_else(|| &right.entries[index - left.entries.len()]);
            let mut digits = vec![0; f.len() * slots];
            field.unpack_digits(f, &mut digits, slots);
            let transform = |ntt| spectrum(simd, ntt, &digits, self.blocks);
            transforms.iter().filter(|_| !f.is_empty()).map(transform).collect::<Vec<_>>()
        });
        let (left_spectra, right_spectra) = spectra.split_at(left.entries.len());
        let (rows, inner, columns) = (left.rows, left.columns, right.columns);
        let overflow = field.pow(field.generator(), d as u64);
        let entries = map_tasks(rows * columns, work, &|index| {
            let (row, column) =
                (&left_spectra[index / columns * inner..][..inner], &right_spectra[index % columns..]);
            let residues = transforms.iter().enumerate().map(|(k, ntt)| {
                let pairs = row.iter().zip(column.iter().step_by(columns));
                let pairs: Vec<_> =
                    pairs.filter_map(|(f, g)| Some([&f.get(k)?[..], &g.get(k)?[..]])).collect();
                let mut residues = convolution(simd, ntt, &pairs, self.blocks).into_flattened();
                residues.truncate(length * slots);
                residues
            });
            let digits = recombine(simd, &transforms, residues.collect(), p);
            let mut entry = vec![Elem::ZERO; length];
            field.pack_digits(&digits, slots, d, &mut entry);
            if d > 1 {
                let mut upper = vec![Elem::ZERO; length];
                field.pack_digits(&digits[d..], slots, d - 1, &mut upper);
                field.add_scaled(&mut entry, overflow, &upper);
            }
            entry
        });
        Grid { rows, columns, entries }
    }
}

fn spectrum(simd: Simd, ntt: &Ntt, digits: &[u64], blocks: usize) -> Vec<Block> {
    let (prime, mut data) = (ntt.prime, vec![[0; BLOCK]; blocks]);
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
    let (mut sum, normalizer) = (vec![[0; BLOCK]; blocks], ntt.prime.widen(ntt.normalizer()));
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
    for (k, Ntt { prime, .. }) in transforms.iter().enumerate() {
        let (earlier, current) = residues.split_at_mut(k);
        for (digits, other) in earlier.iter().zip(transforms) {
            let (prime, inverse) = (*prime, prime.pow(prime.constant(other.prime.p.into()), prime.p - 2));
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
    let mut radix = 1;
    let mut next_radix = |ntt: &Ntt| {
        let next = (u128::from(radix) * u128::from(ntt.prime.p) % u128::from(p)) as u64;
        u128::from(std::mem::replace(&mut radix, next))
    };
    let places: Vec<_> = transforms.iter().map(&mut next_radix).zip(&residues).collect();
    let value = |i: usize| places.iter().map(|(radix, digits)| radix * u128::from(digits[i])).sum::<u128>();
    (0..residues[0].len()).map(|i| (value(i) % u128::from(p)) as u64).collect()
}

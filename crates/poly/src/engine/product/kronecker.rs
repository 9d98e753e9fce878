//! Matrix products of ordinary polynomials over any field, with a number-theoretic transform for each entry.

use skewkit_field::{Field, Simd};

use super::{
    moduli::{CONVERSION_COST, Moduli, Recombination, packed, slots, unpacked},
    ntt::{BLOCK, Block, Ntt, WHOLE},
    shape::{FieldSize, Shape},
};
use crate::{
    engine::{Coefficients, Grid, View},
    threads::map_tasks,
};

/// Estimated operations for a digit's share in a product of two blocks.
const BLOCK_PRODUCT_COST: usize = 8;

/// A product by transforms of this many blocks.
#[derive(Clone, Copy)]
pub(super) struct Kronecker {
    blocks: usize,
    moduli: Moduli,
}

/// The transform of one entry modulo each prime; none for a zero entry.
type Spectra = Vec<Vec<Block>>;

impl Kronecker {
    /// The plan and its cost, unless the product is too long.
    pub(super) fn new(field: FieldSize, shape: Shape) -> Option<(Self, usize)> {
        let digits = (shape.left_length + shape.right_length - 1) * slots(field.e);
        let blocks = digits.div_ceil(BLOCK).next_power_of_two();
        let moduli = Moduli::new(field, shape, blocks)?;
        let entries: usize = shape.entries().iter().sum();
        let per_digit =
            entries * (CONVERSION_COST + blocks.ilog2() as usize) + BLOCK_PRODUCT_COST * shape.products();
        Some((Self { blocks, moduli }, moduli.cost(field, blocks * BLOCK * per_digit)))
    }

    pub(super) fn multiply<const W: usize>(
        self,
        field: &Field<W>,
        left: &View<'_, W>,
        right: &View<'_, W>,
    ) -> Grid<Coefficients<W>> {
        let Shape { rows, inner, columns, left_length, right_length } = Shape::of(left, right);
        let digits = (left_length + right_length - 1) * slots(field.degree());
        let each = self.moduli.transforms(self.blocks);
        let recombination = Recombination::new(field.simd(), &each, field.characteristic());
        let transforms = Transforms { each, blocks: self.blocks, simd: field.simd() };
        let factors = [&left.entries[..], &right.entries[..]].concat();
        let work = factors.len() * self.blocks * BLOCK * BLOCK_PRODUCT_COST;

        let spectra =
            map_tasks(factors.len(), work, &|index| transforms.forward(&unpacked(field, factors[index])));
        let (left_spectra, right_spectra) = spectra.split_at(left.entries.len());
        let entries = map_tasks(rows * columns, work, &|index| {
            let row = &left_spectra[index / columns * inner..][..inner];
            let column = right_spectra[index % columns..].iter().step_by(columns);
            let pairs: Vec<_> = row.iter().zip(column).collect();
            packed(field, &recombination.digits(transforms.sum_of_products(&pairs, digits)))
        });
        Grid { rows, columns, entries }
    }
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

    /// The first `count` digits of Σ f·g over the pairs, modulo each prime.
    fn sum_of_products(&self, pairs: &[(&Spectra, &Spectra)], count: usize) -> Vec<Vec<u32>> {
        let mut residues = Vec::with_capacity(self.each.len());
        for (k, ntt) in self.each.iter().enumerate() {
            let nonzero = pairs.iter().filter(|(f, g)| !f.is_empty() && !g.is_empty());
            let terms: Vec<_> = nonzero.map(|(f, g)| [&f[k][..], &g[k][..]]).collect();
            let mut sum = convolution(self.simd, ntt, &terms, self.blocks).into_flattened();
            sum.truncate(count);
            residues.push(sum);
        }
        residues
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
            ntt.forward(&mut data, WHOLE);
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
            ntt.inverse(&mut sum, WHOLE);
        },
    );
    sum
}

//! Products of large matrices of ordinary polynomials, as products of constant matrices at roots of unity.
//!
//! A *batch* is 16 consecutive entries, which are transformed side by side.

use std::ops::Range;

use skewkit_field::{
    Field, Simd,
    tiles::{TILE_COLUMNS, TILE_ROWS, TiledProduct},
};

use super::{
    moduli::{CONVERSION_COST, Moduli, Recombination, packed, slots, unpacked},
    ntt::{BLOCK, Block, Ntt, WHOLE},
    shape::{FieldSize, Shape},
    truncated::Truncated,
};
use crate::{
    engine::{Coefficients, Grid, View},
    threads::map_tasks,
};

/// Products in a tile that cost as much as one operation on a digit.
const PRODUCTS_PER_OPERATION: usize = 3;

/// Estimated operations to move a digit between its batch and the matrix of its point.
const GATHERING_COST: usize = 12;

const POINTS_PER_TASK: usize = 16;

#[derive(Clone, Copy)]
pub(super) struct Pointwise {
    /// Padded to whole tiles.
    shape: Shape,
    points: usize,
    moduli: Moduli,
}

/// For each batch, a block for each point.
type Values = Vec<Vec<Block>>;

impl Pointwise {
    /// Whether the product fills a tile.
    pub(super) fn suits(rows: usize, columns: usize) -> bool {
        rows >= TILE_ROWS && columns >= TILE_COLUMNS
    }

    /// The plan and its cost, unless the matrices are too small or the product too long.
    pub(super) fn new(field: FieldSize, shape: Shape) -> Option<(Self, usize)> {
        if !Self::suits(shape.rows, shape.columns) {
            return None;
        }
        let rows = shape.rows.next_multiple_of(TILE_ROWS);
        let shape = Shape { rows, columns: shape.columns.next_multiple_of(TILE_COLUMNS), ..shape };
        let points = (shape.left_length + shape.right_length - 1) * slots(field.e);
        let size = points.next_power_of_two();
        let moduli = Moduli::new(field, shape, size)?;
        let entries: usize = shape.entries().iter().map(|count| count.next_multiple_of(BLOCK)).sum();
        let per_point = entries * (CONVERSION_COST + GATHERING_COST + size.ilog2() as usize)
            + shape.products() / PRODUCTS_PER_OPERATION;
        Some((Self { shape, points, moduli }, moduli.cost(field, points * per_point)))
    }

    pub(super) fn multiply<const W: usize>(
        self,
        field: &Field<W>,
        left: &View<'_, W>,
        right: &View<'_, W>,
    ) -> Grid<Coefficients<W>> {
        let Shape { rows, inner, columns, .. } = self.shape;
        let simd = field.simd();
        let transforms = self.moduli.transforms(self.points.next_power_of_two());
        let recombination = Recombination::new(simd, &transforms, field.characteristic());
        let entry = |matrix: &View<'_, W>, i: usize, j: usize| -> Vec<u64> {
            let is_padding = i >= matrix.rows || j >= matrix.columns;
            if is_padding { Vec::new() } else { unpacked(field, matrix[(i, j)]) }
        };
        let left_digits = self.batches(inner * rows, &|index| entry(left, index % rows, index / rows));
        let right_digits =
            self.batches(inner * columns, &|index| entry(right, index / columns, index % columns));
        let residues: Vec<_> = transforms
            .iter()
            .map(|ntt| self.product_modulo(simd, ntt, &left_digits, &right_digits))
            .collect();

        let mut batches = map_tasks(rows * columns / BLOCK, self.work(), &|batch| {
            let digits =
                recombination.digits(residues.iter().map(|of| of[batch].as_flattened().to_vec()).collect());
            let lane = |lane: usize| {
                packed(field, &digits[lane..].iter().step_by(BLOCK).copied().collect::<Vec<_>>())
            };
            std::array::from_fn::<_, BLOCK, _>(lane)
        });
        Grid::from_fn(left.rows, right.columns, |i, j| {
            std::mem::take(&mut batches.as_flattened_mut()[i * columns + j])
        })
    }

    fn work(self) -> usize {
        self.points * self.shape.products()
    }

    /// For each batch, a block for each digit of its longest entry.
    fn batches(
        self,
        entries: usize,
        digits_of: &(dyn Fn(usize) -> Vec<u64> + Sync),
    ) -> Vec<Vec<[u64; BLOCK]>> {
        map_tasks(entries.div_ceil(BLOCK), self.work(), &|batch| {
            let mut blocks = Vec::new();
            for index in batch * BLOCK..entries.min((batch + 1) * BLOCK) {
                let digits = digits_of(index);
                blocks.resize(blocks.len().max(digits.len()), [0; BLOCK]);
                for (block, digit) in blocks.iter_mut().zip(digits) {
                    block[index % BLOCK] = digit;
                }
            }
            blocks
        })
    }

    /// For each batch of the product, a block for each digit.
    fn product_modulo(
        self,
        simd: Simd,
        ntt: &Ntt,
        left: &[Vec<[u64; BLOCK]>],
        right: &[Vec<[u64; BLOCK]>],
    ) -> Vec<Vec<Block>> {
        let transform = Truncated { simd, ntt };
        let [left, right] = [left, right].map(|batches| {
            map_tasks(batches.len(), self.work(), &|batch| self.evaluate(transform, &batches[batch]))
        });
        let products = map_tasks(self.points.div_ceil(POINTS_PER_TASK), self.work(), &|task| {
            let points = task * POINTS_PER_TASK..self.points.min((task + 1) * POINTS_PER_TASK);
            self.products_at(transform, points, &left, &right)
        });
        let batches = self.shape.rows * self.shape.columns / BLOCK;
        map_tasks(batches, self.work(), &|batch| {
            let mut data = Vec::with_capacity(self.points.next_power_of_two());
            for matrices in &products {
                data.extend(matrices[batch..].iter().step_by(batches));
            }
            data.resize(self.points.next_power_of_two(), [0; BLOCK]);
            transform.inverse(&mut data, WHOLE, self.points);
            data.truncate(self.points);
            data
        })
    }

    fn evaluate(self, transform: Truncated<'_>, digits: &[[u64; BLOCK]]) -> Vec<Block> {
        let prime = transform.ntt.prime;
        let one = prime.widen(prime.constant(1));
        let mut data = vec![[0; BLOCK]; self.points.next_power_of_two()];
        transform.simd.vectorize(
            #[inline(always)]
            || {
                for (residue, &digit) in data.as_flattened_mut().iter_mut().zip(digits.as_flattened()) {
                    *residue = prime.mul_wide(digit, one);
                }
            },
        );
        transform.forward(&mut data, WHOLE, digits.len().max(1), self.points);
        data
    }

    /// The product at each of these points, one matrix after the other.
    fn products_at(
        self,
        transform: Truncated<'_>,
        points: Range<usize>,
        left: &Values,
        right: &Values,
    ) -> Vec<Block> {
        let Shape { rows, inner, columns, .. } = self.shape;
        let Truncated { simd, ntt } = transform;
        let (radix, scale) = (ntt.prime.constant(1), ntt.prime.widen(ntt.normalizer()));
        let mut products = vec![[0; BLOCK]; points.len() * rows * columns / BLOCK];
        let mut factors = [left, right].map(|batches| vec![[0; BLOCK]; batches.len()]);
        let mut sums = vec![0; rows * columns];
        simd.vectorize(
            #[inline(always)]
            || {
                for (point, product) in points.zip(products.as_flattened_mut().chunks_mut(rows * columns)) {
                    for (blocks, batches) in factors.iter_mut().zip([left, right]) {
                        for (block, batch) in blocks.iter_mut().zip(batches) {
                            for (wide, &value) in block.iter_mut().zip(&batch[point]) {
                                *wide = value.into();
                            }
                        }
                    }
                    let left = factors[0].as_flattened()[..inner * rows].as_chunks().0;
                    let right = factors[1].as_flattened()[..inner * columns].as_chunks().0;
                    TiledProduct { radix, inner, left, right, product: sums.as_chunks_mut().0 }.run(simd);
                    for (entry, &sum) in product.iter_mut().zip(&sums) {
                        *entry = ntt.prime.mul_wide(sum, scale);
                    }
                }
            },
        );
        products
    }
}

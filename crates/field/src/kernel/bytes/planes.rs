//! Matrices over GF(2^d) for d ≤ 16, with the low bytes of a row side by side, and likewise its high bytes.
//! Each of those two lists is a *plane*.

use super::products::{Product, byte, products_by_byte};
use crate::{
    Elem,
    arch::{ByteLanes, MAX_LANES, OnBytes},
    kernel::Kernels,
};

/// A packed matrix. Its methods take each element as the one limb that stores it.
pub(crate) trait PackedRows: Send + Sync {
    /// y += Σ_t factors_t·row_(first + t), on the first `y.len()` columns.
    fn add_rows(&self, y: &mut [u64], factors: &[u64], first: usize);
}

/// Packs a matrix, given row by row.
pub(crate) struct Pack<'a> {
    pub(crate) kernels: &'a dyn Kernels<1>,
    pub(crate) degree: usize,
    pub(crate) entries: &'a [u64],
    pub(crate) columns: usize,
}

impl OnBytes for Pack<'_> {
    type Output = Box<dyn PackedRows>;

    fn on(self, lanes: impl ByteLanes) -> Box<dyn PackedRows> {
        if self.degree <= 8 {
            Box::new(Planes::<_, 1>::new(lanes, &self))
        } else {
            Box::new(Planes::<_, 2>::new(lanes, &self))
        }
    }
}

struct Planes<L: ByteLanes, const PLANES: usize> {
    lanes: L,
    rows: usize,
    /// For each group of `VECTOR_COLUMNS` columns and each row, a vector for each plane.
    limbs: Vec<u64>,
    /// `products[place][value]` multiplies by the element that has this value in that byte, and is zero elsewhere.
    products: [Vec<Product<L, PLANES>>; PLANES],
}

impl<L: ByteLanes, const PLANES: usize> Planes<L, PLANES> {
    const VECTOR_COLUMNS: usize = 8 * L::COUNT;

    fn new(lanes: L, &Pack { kernels, degree, entries, columns }: &Pack<'_>) -> Self {
        let rows = entries.len() / columns;
        let mut limbs = vec![0; columns.div_ceil(Self::VECTOR_COLUMNS) * rows * PLANES * L::COUNT];
        for (i, row) in entries.chunks(columns).enumerate() {
            for (index, eight) in row.chunks(8).enumerate() {
                let (group, lane) = (index / L::COUNT, index % L::COUNT);
                for plane in 0..PLANES {
                    let limb = eight.iter().rfold(0, |limb, &c| limb << 8 | u64::from(byte(c, plane)));
                    limbs[((group * rows + i) * PLANES + plane) * L::COUNT + lane] = limb;
                }
            }
        }
        let mul = |a, b| kernels.mul(Elem([a]), Elem([b])).0[0];
        let products = std::array::from_fn(|place| products_by_byte::<L, PLANES>(mul, degree, place));
        Self { lanes, rows, limbs, products }
    }

    #[inline(always)]
    fn sum_of_rows(&self, rows: &[u64], factors: &[u64]) -> [L::Vector; PLANES] {
        let l = self.lanes;
        let mut sums = [l.splat(0); PLANES];
        for (row, &factor) in rows.chunks_exact(PLANES * L::COUNT).zip(factors) {
            for (place, products) in self.products.iter().enumerate() {
                for (from, maps) in products[usize::from(byte(factor, place))].iter().enumerate() {
                    let plane = l.read(&row[from * L::COUNT..]);
                    for (sum, map) in sums.iter_mut().zip(maps) {
                        *sum = l.xor(*sum, l.map_bytes(map, plane));
                    }
                }
            }
        }
        sums
    }

    #[inline(always)]
    fn add_unpacked(&self, y: &mut [u64], planes: [L::Vector; PLANES]) {
        for (place, plane) in planes.into_iter().enumerate() {
            let mut limbs = [0; MAX_LANES];
            self.lanes.write(plane, &mut limbs);
            for (y, &byte) in y.iter_mut().zip(limbs.map(u64::to_le_bytes).as_flattened()) {
                *y ^= u64::from(byte) << (8 * place);
            }
        }
    }
}

impl<L: ByteLanes, const PLANES: usize> PackedRows for Planes<L, PLANES> {
    fn add_rows(&self, y: &mut [u64], factors: &[u64], first: usize) {
        assert!(first + factors.len() <= self.rows);
        self.lanes.run(
            self,
            #[inline(always)]
            |matrix| {
                for (group, y) in y.chunks_mut(Self::VECTOR_COLUMNS).enumerate() {
                    let rows = &matrix.limbs[(group * matrix.rows + first) * PLANES * L::COUNT..];
                    matrix.add_unpacked(y, matrix.sum_of_rows(rows, factors));
                }
            },
        );
    }
}

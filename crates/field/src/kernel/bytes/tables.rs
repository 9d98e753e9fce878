//! GF(2^d) for d ≤ 8 by whole tables. On a few elements, a call through the dispatch would cost more than the
//! arithmetic, so these are inlined into their callers.

use crate::{Elem, kernel::Kernels};

/// With 256 entries, indexing by a byte needs no bounds check.
type Row = [u8; 256];

pub(crate) struct ByteTables {
    products: Box<[Row; 256]>,
    inverses: Row,
    /// c ↦ c^(2^i)
    frobenius: [Row; 8],
}

#[inline(always)]
fn index<const W: usize>(element: Elem<W>) -> usize {
    usize::from(element.0[0] as u8)
}

#[inline(always)]
fn look_up<const W: usize>(row: &Row, element: Elem<W>) -> Elem<W> {
    Elem::from_limb(row[index(element)].into())
}

impl ByteTables {
    pub(crate) fn new<const W: usize>(kernels: &dyn Kernels<W>, degree: usize) -> Self {
        let row = |map: &dyn Fn(Elem<W>) -> Elem<W>| -> Row {
            std::array::from_fn(
                |c| if c >> degree == 0 { map(Elem::from_limb(c as u64)).0[0] as u8 } else { 0 },
            )
        };
        let mut products = Box::new([[0; 256]; 256]);
        for (c, products) in (0..1 << degree).zip(products.iter_mut()) {
            *products = row(&|other| kernels.mul(Elem::from_limb(c), other));
        }
        let inverse = |c| products[index(c)].iter().position(|&product| product == 1).unwrap_or(0);
        let inverses = row(&|c| Elem::from_limb(inverse(c) as u64));
        Self {
            products,
            inverses,
            frobenius: std::array::from_fn(|i| row(&|c| kernels.frobenius(c, i % degree))),
        }
    }

    #[inline(always)]
    pub(crate) fn mul<const W: usize>(&self, a: Elem<W>, b: Elem<W>) -> Elem<W> {
        look_up(&self.products[index(a)], b)
    }

    #[inline(always)]
    pub(crate) fn inv_or_zero<const W: usize>(&self, a: Elem<W>) -> Elem<W> {
        look_up(&self.inverses, a)
    }

    #[inline(always)]
    pub(crate) fn frobenius<const W: usize>(&self, a: Elem<W>, power: usize) -> Elem<W> {
        look_up(&self.frobenius[power % 8], a)
    }
}

use std::fmt;

use crate::{AnyField, Elem, Error, Field, Matrix, arithmetic::divide, with_field};

/// The most limbs in an element of any field.
pub const WIDEST: usize = 16;

/// An element of a [`DynField`], with its bits as the field stores them.
pub type DynElem = Elem<WIDEST>;

/// A [`Field`] of any width. The methods that it has too mean the same here.
pub trait DynField: fmt::Debug + fmt::Display + Send + Sync {
    /// The `W` of the field. Every element's integer fits in as many limbs.
    fn width(&self) -> usize;
    /// The order less one, in [`DynField::width`] limbs.
    fn largest_integer(&self) -> &[u64];
    fn characteristic(&self) -> u64;
    fn degree(&self) -> usize;
    fn subfield_degree(&self) -> usize;
    fn m(&self) -> usize;
    fn twist(&self) -> usize;
    fn order(&self) -> Option<u64>;
    fn modulus(&self) -> &[u64];
    fn is_conway(&self) -> bool;
    fn conway_modulus(&self) -> Option<Vec<u64>>;
    fn is_generator_primitive(&self) -> bool;

    /// # Errors
    /// [`Error::MatrixLimit`] if a new matrix must not have this shape.
    fn check_matrix_size(&self, rows: usize, columns: usize) -> Result<(), Error>;

    /// # Errors
    /// As [`Field::element`].
    fn element_from_limbs(&self, limbs: &[u64]) -> Result<DynElem, Error>;
    /// Fills [`DynField::width`] limbs with the element's integer.
    fn write_limbs(&self, element: DynElem, limbs: &mut [u64]);
    /// The [`Field::degree`] lowest digits of an integer in base p.
    fn digits_of(&self, limbs: &[u64]) -> Vec<u64>;
    fn generator(&self) -> DynElem;
    fn add(&self, a: DynElem, b: DynElem) -> DynElem;
    fn sub(&self, a: DynElem, b: DynElem) -> DynElem;
    fn mul(&self, a: DynElem, b: DynElem) -> DynElem;
    fn inv_or_zero(&self, a: DynElem) -> DynElem;
    fn pow_limbs(&self, a: DynElem, exponent: &[u64]) -> DynElem;
}

impl<const W: usize> DynField for Field<W> {
    fn width(&self) -> usize {
        W
    }

    fn largest_integer(&self) -> &[u64] {
        self.details
            .largest_integer
            .get_or_init(|| self.to_limbs(self.pack(&vec![self.tower.p - 1; self.degree()])))
    }

    fn characteristic(&self) -> u64 {
        self.characteristic()
    }

    fn degree(&self) -> usize {
        self.degree()
    }

    fn subfield_degree(&self) -> usize {
        self.subfield_degree()
    }

    fn m(&self) -> usize {
        self.m()
    }

    fn twist(&self) -> usize {
        self.twist()
    }

    fn order(&self) -> Option<u64> {
        self.order()
    }

    fn modulus(&self) -> &[u64] {
        self.modulus()
    }

    fn is_conway(&self) -> bool {
        self.is_conway()
    }

    fn conway_modulus(&self) -> Option<Vec<u64>> {
        self.conway_modulus()
    }

    fn is_generator_primitive(&self) -> bool {
        self.is_generator_primitive()
    }

    fn check_matrix_size(&self, rows: usize, columns: usize) -> Result<(), Error> {
        Matrix::<W>::check_size(rows, columns)
    }

    fn element_from_limbs(&self, limbs: &[u64]) -> Result<DynElem, Error> {
        self.element_from_limbs(limbs).map(resized)
    }

    fn write_limbs(&self, element: DynElem, limbs: &mut [u64]) {
        limbs.copy_from_slice(&self.to_limbs(resized(element)));
    }

    fn digits_of(&self, limbs: &[u64]) -> Vec<u64> {
        digits_of(limbs, self.tower.p, self.degree())
    }

    fn generator(&self) -> DynElem {
        resized(self.generator())
    }

    fn add(&self, a: DynElem, b: DynElem) -> DynElem {
        resized(self.add(resized(a), resized(b)))
    }

    fn sub(&self, a: DynElem, b: DynElem) -> DynElem {
        resized(self.sub(resized(a), resized(b)))
    }

    fn mul(&self, a: DynElem, b: DynElem) -> DynElem {
        resized(self.mul(resized(a), resized(b)))
    }

    fn inv_or_zero(&self, a: DynElem) -> DynElem {
        resized(self.inv_or_zero(resized(a)))
    }

    fn pow_limbs(&self, a: DynElem, exponent: &[u64]) -> DynElem {
        resized(self.pow_limbs(resized(a), exponent))
    }
}

impl AnyField {
    #[doc(hidden)]
    pub fn as_dyn(&self) -> &dyn DynField {
        with_field!(self, |field| field)
    }
}

fn digits_of(limbs: &[u64], p: u64, count: usize) -> Vec<u64> {
    if p == 2 {
        return (0..count).map(|i| limbs[i / 64] >> (i % 64) & 1).collect();
    }
    let mut rest = limbs.to_vec();
    (0..count).map(|_| divide(&mut rest, p)).collect()
}

/// The same bits at another width, which must hold them.
#[inline]
pub fn resized<const FROM: usize, const TO: usize>(element: Elem<FROM>) -> Elem<TO> {
    let shared = FROM.min(TO);
    debug_assert!(element.0[shared..].iter().all(|&limb| limb == 0));
    let mut limbs = [0; TO];
    limbs[..shared].copy_from_slice(&element.0[..shared]);
    Elem(limbs)
}

use std::fmt;

use num_bigint::BigUint;

use crate::{Elem, Error, Field, construction::modulus};

/// Elements as integers and as polynomials. The integer of Σ c_i·a^i is Σ c_i·p^i, as in SageMath's
/// `to_integer` and in `galois`.
impl<const W: usize> Field<W> {
    /// The element with this integer.
    ///
    /// # Errors
    /// [`Error::NotInField`] if the integer is not below the field's order.
    #[inline]
    pub fn element(&self, integer: u64) -> Result<Elem<W>, Error> {
        self.element_from_limbs(&[integer])
    }

    /// The elements with these integers.
    ///
    /// # Errors
    /// As [`Field::element`].
    pub fn elements(&self, integers: &[u64]) -> Result<Vec<Elem<W>>, Error> {
        integers.iter().map(|&integer| self.element(integer)).collect()
    }

    /// The element whose integer has these 64-bit limbs, least significant first.
    ///
    /// # Errors
    /// As [`Field::element`].
    #[inline]
    pub fn element_from_limbs(&self, limbs: &[u64]) -> Result<Elem<W>, Error> {
        let integer = Elem(std::array::from_fn(|i| limbs.get(i).copied().unwrap_or(0)));
        let element = if limbs.iter().skip(W).any(|&limb| limb != 0) {
            None
        } else if self.stores_integers() {
            Some(integer).filter(|&element| self.are_valid(&[element]))
        } else {
            self.split_into_digits(integer)
        };
        element.ok_or_else(|| self.refuse(&big(limbs)))
    }

    /// The element Σ digits_i·a^i.
    ///
    /// # Errors
    /// [`Error::NotInField`] if there are more digits than the degree, or one is not below p.
    pub fn element_from_digits(&self, digits: &[u64]) -> Result<Elem<W>, Error> {
        if digits.len() > self.degree() || digits.iter().any(|&digit| digit >= self.tower.p) {
            return Err(self.refuse(&modulus::polynomial_text(digits, "a")));
        }
        Ok(self.pack(digits))
    }

    /// The element's integer, if it is below 2^64.
    pub fn to_u64(&self, element: Elem<W>) -> Option<u64> {
        let limbs = self.to_limbs(element);
        limbs[1..].iter().all(|&limb| limb == 0).then_some(limbs[0])
    }

    /// The element's integer as 64-bit limbs, least significant first.
    #[inline]
    pub fn to_limbs(&self, element: Elem<W>) -> [u64; W] {
        if self.stores_integers() {
            return element.0;
        }
        let mut limbs = [0; W];
        for &digit in self.to_digits(element).iter().rev() {
            let mut carry = u128::from(digit);
            for limb in &mut limbs {
                carry += u128::from(*limb) * u128::from(self.tower.p);
                (*limb, carry) = (carry as u64, carry >> 64);
            }
        }
        limbs
    }

    /// The d digits c_i of Σ c_i·a^i.
    pub fn to_digits(&self, element: Elem<W>) -> Vec<u64> {
        let mut digits = vec![0; self.degree()];
        self.unpack_digits(&[element], &mut digits, self.degree());
        digits
    }

    /// The element as SageMath prints it, such as `2*a^2 + a + 1`.
    pub fn display(&self, element: Elem<W>) -> impl fmt::Display + use<W> {
        modulus::polynomial_text(&self.to_digits(element), "a")
    }

    /// Tests that the elements are valid in this field. An element of another field passes if its bits
    /// happen to be valid here too.
    ///
    /// # Errors
    /// [`Error::NotInField`] otherwise.
    #[inline]
    pub fn check(&self, elements: &[Elem<W>]) -> Result<(), Error> {
        if self.are_valid(elements) { Ok(()) } else { Err(self.refuse(&"a value from another field")) }
    }

    pub(crate) fn pack(&self, digits: &[u64]) -> Elem<W> {
        let mut element = [Elem::ZERO];
        self.pack_digits(digits, self.degree(), digits.len(), &mut element);
        element[0]
    }

    #[inline]
    fn are_valid(&self, elements: &[Elem<W>]) -> bool {
        self.kernels.short.layout().are_valid(elements)
    }

    #[inline]
    #[doc(hidden)]
    pub fn stores_integers(&self) -> bool {
        self.tower.p == 2 || self.degree() == 1
    }

    fn split_into_digits(&self, mut integer: Elem<W>) -> Option<Elem<W>> {
        let digits: Vec<u64> = (0..self.degree()).map(|_| divide(&mut integer.0, self.tower.p)).collect();
        integer.is_zero().then(|| self.pack(&digits))
    }

    #[cold]
    fn refuse(&self, value: &dyn fmt::Display) -> Error {
        Error::NotInField { value: value.to_string(), field: self.to_string() }
    }
}

/// Divides the limbs in place, and returns the remainder.
pub(crate) fn divide(limbs: &mut [u64], divisor: u64) -> u64 {
    let mut remainder = 0;
    for limb in limbs.iter_mut().rev().skip_while(|limb| **limb == 0) {
        let value = u128::from(remainder) << 64 | u128::from(*limb);
        *limb = (value / u128::from(divisor)) as u64;
        remainder = (value - u128::from(*limb) * u128::from(divisor)) as u64;
    }
    remainder
}

#[cold]
fn big(limbs: &[u64]) -> BigUint {
    BigUint::from_bytes_le(&limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect::<Vec<_>>())
}

use crate::{Elem, Error, Field, arch::as_limbs};

/// A list of elements as their integers, each in the same number of 64-bit limbs, least significant first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Integers {
    width: usize,
    limbs: Vec<u64>,
}

impl Integers {
    /// An empty list with capacity for `count` integers of `width` ≥ 1 limbs.
    pub fn with_capacity(width: usize, count: usize) -> Self {
        Self::from_limbs(width, Vec::with_capacity(width * count))
    }

    pub fn from_limbs(width: usize, limbs: Vec<u64>) -> Self {
        debug_assert!(width > 0 && limbs.len().is_multiple_of(width));
        Self { width, limbs }
    }

    pub fn of<const W: usize>(field: &Field<W>, elements: &[Elem<W>]) -> Self {
        if field.stores_integers() {
            return Self::from_limbs(W, as_limbs(elements).to_vec());
        }
        let mut integers = Self::with_capacity(W, elements.len());
        for &element in elements {
            integers.limbs.extend_from_slice(&field.to_limbs(element));
        }
        integers
    }

    /// Appends the elements with these integers.
    ///
    /// # Errors
    /// As [`Field::element`].
    pub fn append_elements<const W: usize>(
        &self,
        field: &Field<W>,
        elements: &mut Vec<Elem<W>>,
    ) -> Result<(), Error> {
        let start = elements.len();
        if self.width == W && field.stores_integers() {
            elements.extend(self.limbs.as_chunks().0.iter().map(|&limbs| Elem(limbs)));
            if field.check(&elements[start..]).is_ok() {
                return Ok(());
            }
            // Converting one at a time gives an error that names the bad integer.
            elements.truncate(start);
        }
        for integer in self.iter() {
            elements.push(field.element_from_limbs(integer)?);
        }
        Ok(())
    }

    /// # Errors
    /// As [`Field::element`].
    pub fn to_elements<const W: usize>(&self, field: &Field<W>) -> Result<Vec<Elem<W>>, Error> {
        let mut elements = Vec::with_capacity(self.len());
        self.append_elements(field, &mut elements)?;
        Ok(elements)
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.limbs.len() / self.width
    }

    /// The limbs of each integer.
    pub fn width(&self) -> usize {
        self.width
    }

    pub fn is_empty(&self) -> bool {
        self.limbs.is_empty()
    }

    /// All limbs, integer after integer.
    pub fn limbs(&self) -> &[u64] {
        &self.limbs
    }

    #[inline]
    pub fn iter(&self) -> std::slice::ChunksExact<'_, u64> {
        self.limbs.chunks_exact(self.width)
    }

    /// Appends a zero, and returns its limbs to be filled in.
    #[inline]
    pub fn push_zero(&mut self) -> &mut [u64] {
        let start = self.limbs.len();
        self.limbs.resize(start + self.width, 0);
        &mut self.limbs[start..]
    }

    #[inline]
    pub fn push(&mut self, limbs: &[u64]) {
        debug_assert_eq!(limbs.len(), self.width);
        self.limbs.extend_from_slice(limbs);
    }

    pub fn append(&mut self, other: &Self) {
        debug_assert_eq!(self.width, other.width);
        self.limbs.extend_from_slice(&other.limbs);
    }

    /// Takes off the integers from this index on.
    #[must_use]
    pub fn split_off(&mut self, index: usize) -> Self {
        Self { width: self.width, limbs: self.limbs.split_off(index * self.width) }
    }
}

/// Whether an integer is at most `largest`, which has as many limbs.
#[inline]
pub fn is_at_most(limbs: &[u64], largest: &[u64]) -> bool {
    debug_assert_eq!(limbs.len(), largest.len());
    limbs.iter().rev().le(largest.iter().rev())
}

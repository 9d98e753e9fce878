/// An element of a [`Field`](crate::Field), stored in `W` limbs of 64 bits.
///
/// An element does not know its field, and its bits are private to that field: make one with
/// [`Field::element`](crate::Field::element) and read it with [`Field::to_u64`](crate::Field::to_u64) or
/// [`Field::display`](crate::Field::display). The ordering is arbitrary, for sorting and searching.
/// [`Elem::over`] gives it operators.
///
/// ```
/// use skewkit_field::{Elem, Field};
///
/// let field: Field = Field::new(3, 2)?;
/// let two = field.add(Elem::ONE, Elem::ONE);
/// assert_eq!(field.to_u64(two), Some(2));
/// assert!(field.add(two, Elem::ONE).is_zero());
/// # Ok::<(), skewkit_field::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Elem<const W: usize = 1>(pub(crate) [u64; W]);

impl<const W: usize> Elem<W> {
    /// The zero of every field.
    pub const ZERO: Self = Self([0; W]);

    /// The one of every field.
    pub const ONE: Self = Self::from_limb(1);

    /// Whether this is [`Elem::ZERO`].
    #[inline]
    pub fn is_zero(self) -> bool {
        self.0.iter().fold(0, |any, limb| any | limb) == 0
    }

    /// The element that is stored as this limb. In characteristic 2 and in a prime field, that is its integer.
    #[doc(hidden)]
    #[inline]
    pub const fn from_limb(limb: u64) -> Self {
        let mut limbs = [0; W];
        limbs[0] = limb;
        Self(limbs)
    }

    /// The inverse of [`Elem::from_limb`].
    #[doc(hidden)]
    #[inline]
    pub const fn limb(self) -> u64 {
        self.0[0]
    }

    #[inline(always)]
    pub(crate) fn xor(mut self, other: Self) -> Self {
        for (limb, other) in self.0.iter_mut().zip(other.0) {
            *limb ^= other;
        }
        self
    }

    /// The bits that any of them has.
    #[inline(always)]
    pub(crate) fn union(elements: &[Self]) -> Self {
        elements
            .iter()
            .fold(Self::ZERO, |union, other| Self(std::array::from_fn(|i| union.0[i] | other.0[i])))
    }

    /// Itself for 1 and zero for 0, with no branch.
    #[inline(always)]
    pub(crate) fn times_bit(self, bit: u64) -> Self {
        Self(self.0.map(|limb| limb & bit.wrapping_neg()))
    }

    #[inline(always)]
    pub(crate) fn bit(&self, index: usize) -> u64 {
        self.0[index / 64] >> (index % 64) & 1
    }
}

impl<const W: usize> Default for Elem<W> {
    fn default() -> Self {
        Self::ZERO
    }
}

//! What an instruction set must provide. All arithmetic is written once against these traits.

use crate::Elem;

/// The most lanes that any instruction set has.
pub(crate) const MAX_LANES: usize = 8;

/// Operations on a vector of 64-bit lanes. They reach full speed only when inlined into [`Lanes::run`].
pub(crate) trait Lanes: Copy + Send + Sync + 'static {
    const COUNT: usize;
    type Word: Copy;

    /// Calls `work` from a function that is compiled with this instruction set. As an argument of that function,
    /// `constants` is known not to change, so what is read from it stays in registers.
    fn run<C, R>(self, constants: &C, work: impl FnOnce(&C) -> R) -> R;

    /// Word j of element i goes to lane i of vector j. Lanes past the end of the slice are zero.
    fn load<const W: usize>(self, elements: &[Elem<W>]) -> [Self::Word; W];
    /// The inverse of [`Lanes::load`].
    fn store<const W: usize>(self, words: [Self::Word; W], elements: &mut [Elem<W>]);

    fn splat(self, word: u64) -> Self::Word;
    fn xor(self, a: Self::Word, b: Self::Word) -> Self::Word;
    fn and(self, a: Self::Word, b: Self::Word) -> Self::Word;
    /// Shifts by 0 to 64 bits.
    fn shift_left(self, a: Self::Word, bits: u32) -> Self::Word;
    /// Shifts by 0 to 64 bits.
    fn shift_right(self, a: Self::Word, bits: u32) -> Self::Word;
}

/// Carry-less products, for characteristic 2.
pub(crate) trait CarrylessLanes: Lanes {
    /// 128 bits per lane.
    type Product: Copy;
    /// The form in which these lanes apply a linear map fastest.
    type Map<const W: usize>: BitMap<Self, W>;

    /// Whether a few shifts are cheaper than one product.
    const PREFERS_SHIFTS: bool = true;

    fn zero_product(self) -> Self::Product;
    fn clmul(self, a: Self::Word, b: Self::Word) -> Self::Product;
    #[inline(always)]
    fn square(self, a: Self::Word) -> Self::Product {
        self.clmul(a, a)
    }
    /// `high` shifted left by 0 to 63 bits, with the top of `low` coming in.
    #[inline(always)]
    fn shift_in(self, high: Self::Word, low: Self::Word, bits: u32) -> Self::Word {
        self.xor(self.shift_left(high, bits), self.shift_right(low, 64 - bits))
    }
    fn xor_products(self, a: Self::Product, b: Self::Product) -> Self::Product;
    fn low(self, product: Self::Product) -> Self::Word;
    fn high(self, product: Self::Product) -> Self::Word;
}

/// Integer arithmetic, for odd characteristic.
pub(crate) trait IntegerLanes: Lanes {
    fn add(self, a: Self::Word, b: Self::Word) -> Self::Word;
    fn sub(self, a: Self::Word, b: Self::Word) -> Self::Word;
    /// The 64-bit product of the low 32 bits of each.
    fn mul32(self, a: Self::Word, b: Self::Word) -> Self::Word;
    /// Of two values between −2^31 and 2^32, the smaller one that is not negative.
    fn least_natural(self, a: Self::Word, b: Self::Word) -> Self::Word;
}

/// A GF(2)-linear map on elements, as the lanes `L` apply it.
pub(crate) trait BitMap<L, const W: usize>: Send + Sync + 'static {
    /// The map that sends bit i to `images[i]`.
    fn new(images: &[Elem<W>]) -> Self;
    /// Maps up to a vector's worth of elements in place.
    fn apply(&self, lanes: L, elements: &mut [Elem<W>]);
}

/// [`Lanes::load`] through memory. For the widest elements that is little beside their products, and far less code.
#[cfg(target_arch = "x86_64")]
#[inline(never)]
pub(super) fn to_lanes<const W: usize, const COUNT: usize>(elements: &[Elem<W>]) -> [[u64; COUNT]; W] {
    std::array::from_fn(|j| std::array::from_fn(|lane| elements.get(lane).map_or(0, |element| element.0[j])))
}

#[cfg(target_arch = "x86_64")]
#[inline(never)]
pub(super) fn from_lanes<const W: usize, const COUNT: usize>(
    words: &[[u64; COUNT]; W],
    elements: &mut [Elem<W>],
) {
    for (lane, element) in elements.iter_mut().enumerate() {
        *element = Elem(std::array::from_fn(|j| words[j][lane]));
    }
}

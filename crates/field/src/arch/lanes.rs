//! What an instruction set must provide. All arithmetic is written once against these traits.

use crate::Elem;

/// The most lanes that any instruction set has.
pub const MAX_LANES: usize = 8;

/// Operations on a vector of 64-bit lanes. They reach full speed only when inlined into [`Lanes::run`].
pub(crate) trait Lanes: Copy + Send + Sync + 'static {
    const COUNT: usize;
    type Vector: Copy;

    /// Calls `work` from a function that is compiled with this instruction set. As an argument of that function,
    /// `constants` is known not to change, so what is read from it stays in registers.
    fn run<C, R>(self, constants: &C, work: impl FnOnce(&C) -> R) -> R;

    /// Limb j of element i goes to lane i of vector j. Lanes past the end of the slice are zero. For up to four limbs;
    /// [`load_limbs`] takes any number.
    fn load<const W: usize>(self, elements: &[Elem<W>]) -> [Self::Vector; W];
    /// The inverse of [`Lanes::load`].
    fn store<const W: usize>(self, limbs: [Self::Vector; W], elements: &mut [Elem<W>]);

    /// The first `COUNT` limbs of the slice.
    fn read(self, limbs: &[u64]) -> Self::Vector;
    /// The inverse of [`Lanes::read`].
    fn write(self, vector: Self::Vector, limbs: &mut [u64]);
    /// Exchanges lanes and vectors among the first `COUNT` vectors.
    #[inline(always)]
    fn transpose(self, _square: &mut [Self::Vector; MAX_LANES]) {
        const { assert!(Self::COUNT == 1) }
    }

    fn splat(self, limb: u64) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Shifts by 0 to 64 bits.
    fn shift_left(self, a: Self::Vector, bits: u32) -> Self::Vector;
    /// Shifts by 0 to 64 bits.
    fn shift_right(self, a: Self::Vector, bits: u32) -> Self::Vector;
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
    fn clmul(self, a: Self::Vector, b: Self::Vector) -> Self::Product;
    #[inline(always)]
    fn square(self, a: Self::Vector) -> Self::Product {
        self.clmul(a, a)
    }
    /// `high` shifted left by 0 to 63 bits, with the top of `low` coming in.
    #[inline(always)]
    fn shift_in(self, high: Self::Vector, low: Self::Vector, bits: u32) -> Self::Vector {
        self.xor(self.shift_left(high, bits), self.shift_right(low, 64 - bits))
    }
    fn xor_products(self, a: Self::Product, b: Self::Product) -> Self::Product;
    fn low(self, product: Self::Product) -> Self::Vector;
    fn high(self, product: Self::Product) -> Self::Vector;
    /// All ones in the lanes that are zero, and zero in the others.
    fn zero_mask(self, a: Self::Vector) -> Self::Vector;
}

/// Integer arithmetic, for odd characteristic.
pub(crate) trait IntegerLanes: Lanes {
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The 64-bit product of the low 32 bits of each.
    fn mul32(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Of two values between −2^31 and 2^32, the smaller one that is not negative.
    fn least_natural(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// One byte of each lane, as a factor for [`IntegerLanes::scale_quarters`].
    fn byte_as_factor(self, a: Self::Vector, byte: usize) -> Self::Vector;
    /// Each 16-bit quarter of a lane times that lane's factor. The products must be below 2^16.
    fn scale_quarters(self, a: Self::Vector, factor: Self::Vector) -> Self::Vector;
    /// Each quarter modulo p < 2^14, given ⌊2^16/p⌋. That estimates the quotient to within 1.
    fn reduce_quarters(self, a: Self::Vector, p: u16, reciprocal: u16) -> Self::Vector;
}

/// GF(2)-linear maps on all the bytes of a vector, for fields of up to 2^16 elements.
pub(crate) trait ByteLanes: Lanes {
    type ByteMap: Copy + Send + Sync;

    /// The map that sends bit i to `images[i]`.
    fn byte_map(images: [u8; 8]) -> Self::ByteMap;
    fn map_bytes(self, map: &Self::ByteMap, bytes: Self::Vector) -> Self::Vector;

    /// [`Lanes::read`] for bytes at any address. It compiles to one load.
    #[inline(always)]
    fn read_bytes(self, bytes: &[u8]) -> Self::Vector {
        let mut limbs = [0; MAX_LANES];
        for (limb, &bytes) in limbs.iter_mut().zip(bytes[..8 * Self::COUNT].as_chunks().0) {
            *limb = u64::from_le_bytes(bytes);
        }
        self.read(&limbs)
    }

    /// The inverse of [`ByteLanes::read_bytes`].
    #[inline(always)]
    fn write_bytes(self, vector: Self::Vector, bytes: &mut [u8]) {
        let mut limbs = [0; MAX_LANES];
        self.write(vector, &mut limbs);
        for (bytes, limb) in bytes[..8 * Self::COUNT].as_chunks_mut().0.iter_mut().zip(limbs) {
            *bytes = limb.to_le_bytes();
        }
    }
}

/// A GF(2)-linear map on elements, as the lanes `L` apply it.
pub(crate) trait BitMap<L, const W: usize>: Send + Sync + 'static {
    /// The map that sends bit i to `images[i]`.
    fn new(images: &[Elem<W>]) -> Self;
    /// Maps up to a vector's worth of elements in place.
    fn apply(&self, lanes: L, elements: &mut [Elem<W>]);
}

/// [`Lanes::run`] out of line, so that a long step is compiled once and not copied into each kernel.
#[inline(never)]
pub(crate) fn call<C>(lanes: impl Lanes, constants: &C, step: impl FnOnce(&C)) {
    lanes.run(constants, step);
}

/// For a shuffle of 16 bytes, the places that put this byte of each lane into all its quarters.
#[cfg(any(target_arch = "x86_64", all(target_arch = "aarch64", target_endian = "little")))]
#[inline(always)]
pub(super) fn byte_in_quarters(byte: usize) -> [u64; 2] {
    // A place with its top bit set gives zero.
    [byte, 8 + byte].map(|place| (0x8000 + place as u64) * 0x0001_0001_0001_0001)
}

/// [`Lanes::load`] for elements of any width, of which only the first `limbs.len()` limbs matter.
#[inline(always)]
pub(crate) fn load_limbs<L: Lanes, const W: usize>(lanes: L, elements: &[Elem<W>], limbs: &mut [L::Vector]) {
    if const { W <= 4 } {
        return limbs.copy_from_slice(&lanes.load(elements)[..limbs.len()]);
    }
    for (index, limbs) in limbs.chunks_mut(L::COUNT).enumerate() {
        let mut square = [lanes.splat(0); MAX_LANES];
        for (lane, vector) in square[..L::COUNT].iter_mut().enumerate() {
            if let Some(element) = elements.get(lane) {
                *vector = lanes.read(&element.0[index * L::COUNT..]);
            }
        }
        lanes.transpose(&mut square);
        for (lane, &vector) in square[..L::COUNT].iter().enumerate() {
            if let Some(limb) = limbs.get_mut(lane) {
                *limb = vector;
            }
        }
    }
}

/// The inverse of [`load_limbs`]. The elements' other limbs must be zero already.
#[inline(always)]
pub(crate) fn store_limbs<L: Lanes, const W: usize>(lanes: L, limbs: &[L::Vector], elements: &mut [Elem<W>]) {
    if const { W <= 4 } {
        let mut all = [lanes.splat(0); W];
        all[..limbs.len()].copy_from_slice(limbs);
        return lanes.store(all, elements);
    }
    for (index, limbs) in limbs.chunks(L::COUNT).enumerate() {
        let mut square = [lanes.splat(0); MAX_LANES];
        for (lane, vector) in square[..L::COUNT].iter_mut().enumerate() {
            if let Some(&limb) = limbs.get(lane) {
                *vector = limb;
            }
        }
        lanes.transpose(&mut square);
        for (lane, &vector) in square[..L::COUNT].iter().enumerate() {
            if let Some(element) = elements.get_mut(lane) {
                lanes.write(vector, &mut element.0[index * L::COUNT..]);
            }
        }
    }
}

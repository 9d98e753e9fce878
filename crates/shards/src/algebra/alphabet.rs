use skewkit_codes::field::{BitImages, Elem, Field, Matrix};

/// GF(256^width), and how a symbol's bytes stand for its elements.
pub(crate) struct Alphabet {
    pub(crate) field: Field,
    /// The bytes of a symbol.
    pub(crate) width: usize,
    /// From the bytes as a little-endian integer to the element's integer.
    to_element: BitMap,
    to_bytes: BitMap,
}

/// A GF(2)-linear map on integers, as a table for each byte.
struct BitMap(Vec<[u64; 256]>);

impl BitMap {
    fn new(images: &[u64]) -> Self {
        let table = |images: &[u64]| {
            let mut table = [0; 256];
            for bits in 1..table.len() {
                table[bits] = table[bits & (bits - 1)] ^ images[bits.trailing_zeros() as usize];
            }
            table
        };
        Self(images.chunks(8).map(table).collect())
    }

    #[inline]
    fn apply(&self, bytes: &[u8]) -> u64 {
        self.0.iter().zip(bytes).fold(0, |image, (table, &byte)| image ^ table[usize::from(byte)])
    }
}

impl Alphabet {
    /// Bit i of a symbol stands for `basis[i]`.
    pub(super) fn new(field: Field, basis: &[Elem]) -> Self {
        assert_eq!(basis.len(), field.degree());
        let images: Vec<_> = basis.iter().map(|element| element.limb()).collect();
        let (to_element, to_bytes) = (BitMap::new(&images), BitMap::new(&inverse(&images)));
        Self { field, width: basis.len() / 8, to_element, to_bytes }
    }

    /// The symbol of a shard in this row.
    #[inline]
    pub(crate) fn read(&self, shard: &[u8], row: usize) -> Elem {
        Elem::from_limb(self.to_element.apply(&shard[row * self.width..]))
    }

    #[inline]
    pub(crate) fn write(&self, element: Elem, shard: &mut [u8], row: usize) {
        shard[row * self.width..][..self.width].copy_from_slice(&self.bytes(element)[..self.width]);
    }

    #[inline]
    fn bytes(&self, element: Elem) -> [u8; 8] {
        self.to_bytes.apply(&element.limb().to_le_bytes()).to_le_bytes()
    }

    /// The product by c, as the map from byte `from` of a symbol to each byte of the result.
    pub(super) fn product_of_byte(&self, c: Elem, from: usize) -> [BitImages; 8] {
        let unit = |bit: usize| Elem::from_limb(self.to_element.0[from][1 << bit]);
        let images: [_; 8] = std::array::from_fn(|bit| self.bytes(self.field.mul(c, unit(bit))));
        std::array::from_fn(|to| images.map(|image| image[to]))
    }
}

/// The inverse of an invertible linear map, in the same form: the image of each bit.
fn inverse(images: &[u64]) -> Vec<u64> {
    let binary: Field = Field::new(2, 1).expect("the alphabet's field was built on the same back end");
    let matrix = Matrix::from_fn(images.len(), images.len(), |i, bit| Elem::from_limb(images[i] >> bit & 1));
    let inverse = matrix.inverse(&binary).expect("the images are a basis");
    inverse.iter_rows().map(|row| row.iter().rfold(0, |image, bit| image << 1 | bit.limb())).collect()
}

//! Polynomials over GF(2), with 32 coefficients in each element of GF(2^64), where their products fit unreduced.

use skewkit_field::{Elem, Field, FieldBuilder};

use crate::engine::{Coefficients, Cutoffs, Engine};

const BITS: usize = 32;

impl<const W: usize> Engine<W> {
    /// f·g, if the field is GF(2) and the factors fill some words.
    pub(super) fn mul_bits(&self, f: &[Elem<W>], g: &[Elem<W>]) -> Option<Coefficients<W>> {
        if f.len().min(g.len()) < self.cutoffs.karatsuba.min(BITS) || self.field.order() != Some(2) {
            return None;
        }
        let words = self.words.get_or_init(|| {
            let field: Field =
                FieldBuilder::with_power(2, 2 * BITS, 1).simd(self.field.simd()).build().ok()?;
            Some(Box::new(Engine::new(field.clone(), Cutoffs::measured(&field))))
        });
        let words = words.as_ref()?;
        let pack = |bits: &[Elem<W>]| {
            words.field.element(bits.iter().rfold(0, |word, bit| word << 1 | u64::from(!bit.is_zero())))
        };
        let [f, g] = [f, g].map(|bits| bits.chunks(BITS).map(pack).collect::<Result<Vec<_>, _>>().ok());
        let (mut product, mut carry) = (Vec::new(), 0);
        for word in words.mul(&f?, &g?).into_iter().chain([Elem::ZERO]) {
            let sum = words.field.to_limbs(word)[0] ^ carry;
            product.extend((0..BITS).map(|i| if sum >> i & 1 == 1 { Elem::ONE } else { Elem::ZERO }));
            carry = sum >> BITS;
        }
        Some(product)
    }
}

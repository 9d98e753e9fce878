//! Polynomials over GF(2), with 32 coefficients in each element of GF(2^64), where their products fit unreduced.

use skewkit_field::{Elem, Field, FieldBuilder, Simd};

use crate::engine::{Coefficients, Cutoffs, Engine};

const BITS: usize = 32;

impl<const W: usize> Engine<W> {
    /// f·g, if the field is GF(2) and the factors fill some words.
    pub(super) fn mul_bits(&self, f: &[Elem<W>], g: &[Elem<W>]) -> Option<Coefficients<W>> {
        if f.len().min(g.len()) < self.cutoffs.karatsuba.min(BITS) || self.field.order() != Some(2) {
            return None;
        }
        let words = self.words.get_or_init(|| Box::new(word_engine(self.field.simd())));
        let mut product = Vec::new();
        let mut carry = 0;
        for word in
            words.mul(&packed(&words.field, f), &packed(&words.field, g)).into_iter().chain([Elem::ZERO])
        {
            let sum = words.field.to_limbs(word)[0] ^ carry;
            product.extend((0..BITS).map(|i| if sum >> i & 1 == 1 { Elem::ONE } else { Elem::ZERO }));
            carry = sum >> BITS;
        }
        Some(product)
    }
}

fn word_engine(simd: Simd) -> Engine<1> {
    let field = FieldBuilder::with_power(2, 2 * BITS, 1)
        .simd(simd)
        .build()
        .expect("GF(2^64) exists on every back end");
    let cutoffs = Cutoffs::measured(&field);
    Engine::new(field, cutoffs)
}

fn packed<const W: usize>(words: &Field, bits: &[Elem<W>]) -> Coefficients<1> {
    let integer =
        |chunk: &[Elem<W>]| chunk.iter().rfold(0, |word, bit| word << 1 | u64::from(!bit.is_zero()));
    bits.chunks(BITS).map(|chunk| words.element(integer(chunk)).expect("every word is in GF(2^64)")).collect()
}

//! Polynomials over GF(2), with 32 coefficients in each element of GF(2^64), where their products fit unreduced.

use skewkit_field::{Elem, Field, FieldBuilder, Simd};

use crate::engine::{Coefficients, Cutoffs, Engine};

const BITS: usize = 32;

impl<const W: usize> Engine<W> {
    /// f·g, if the field is GF(2) and the factors are long enough.
    pub(super) fn mul_bits(&self, f: &[Elem<W>], g: &[Elem<W>]) -> Option<Coefficients<W>> {
        if f.len().min(g.len()) < self.cutoffs.karatsuba.min(BITS) || self.field.order() != Some(2) {
            return None;
        }
        let engine = self.packed_bits.get_or_init(|| Box::new(packed_engine(self.field.simd())));
        let mut product = Vec::new();
        let mut carry = 0;
        for coefficient in
            engine.mul(&packed(&engine.field, f), &packed(&engine.field, g)).into_iter().chain([Elem::ZERO])
        {
            let sum = engine.field.to_limbs(coefficient)[0] ^ carry;
            product.extend((0..BITS).map(|i| if sum >> i & 1 == 1 { Elem::ONE } else { Elem::ZERO }));
            carry = sum >> BITS;
        }
        Some(product)
    }
}

fn packed_engine(simd: Simd) -> Engine<1> {
    let field = FieldBuilder::with_power(2, 2 * BITS, 1)
        .simd(simd)
        .build()
        .expect("GF(2^64) exists on every back end");
    let cutoffs = Cutoffs::measured(&field);
    Engine::new(field, cutoffs)
}

fn packed<const W: usize>(field: &Field, bits: &[Elem<W>]) -> Coefficients<1> {
    let integer =
        |chunk: &[Elem<W>]| chunk.iter().rfold(0, |limb, bit| limb << 1 | u64::from(!bit.is_zero()));
    bits.chunks(BITS).map(|chunk| field.element(integer(chunk)).expect("every limb is in GF(2^64)")).collect()
}

//! The functions of `skewkit.h` by the ordinary decoder, for m ≤ 64. They trust their arguments.

#![allow(unsafe_code)]

use std::{ffi::c_int, slice};

use skewkit_codes::{
    Code, Family, Word,
    field::{FieldBuilder, Matrix},
    poly::SkewRing,
};

struct Control {
    ring: SkewRing,
    n: usize,
    k: usize,
    max_errors: usize,
}

impl Control {
    fn code(&self, locators: &[u64]) -> Option<Code> {
        let points = self.ring.field().elements(locators).ok()?;
        Code::builder(Family::Gabidulin, &self.ring).extended(true).points(&points).k(self.k).build().ok()
    }

    fn encode(&self, locators: &[u64], message: &[u64]) -> Option<Vec<u64>> {
        let field = self.ring.field();
        let codeword = self.code(locators)?.encode(&[field.elements(message).ok()?]).ok()?;
        codeword.symbols.row(0).iter().map(|&symbol| field.to_u64(symbol)).collect()
    }

    fn decode(&self, locators: &[u64], word: &[u64]) -> Option<Vec<u64>> {
        let field = self.ring.field();
        let word = Word::new(Matrix::new(1, self.n, field.elements(word).ok()?).ok()?);
        let decoded = self.code(locators)?.decode(&word).ok()??;
        let message = decoded.message[0].iter().map(|&coefficient| field.to_u64(coefficient));
        (decoded.errors <= self.max_errors).then(|| message.collect())?
    }
}

fn deliver(result: Option<Vec<u64>>, output: &mut [u64]) -> c_int {
    match &result {
        Some(limbs) => output.copy_from_slice(limbs),
        None => output.fill(0),
    }
    result.is_some().into()
}

#[unsafe(no_mangle)]
unsafe extern "C" fn skewkit_ct_new(
    modulus: *const u64,
    m: usize,
    n: usize,
    k: usize,
    max_errors: usize,
) -> Option<Box<Control>> {
    // SAFETY: the header gives this length.
    let modulus = unsafe { slice::from_raw_parts(modulus, m / 64 + 1) };
    let bits: Vec<_> = (0..=m).map(|i| modulus[i / 64] >> (i % 64) & 1).collect();
    let field = FieldBuilder::new(2, m).modulus(&bits).build().ok()?;
    Some(Box::new(Control { ring: SkewRing::new(&field), n, k, max_errors }))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn skewkit_ct_encode(
    control: &Control,
    locators: *const u64,
    message: *const u64,
    codeword: *mut u64,
) -> c_int {
    // SAFETY: the header gives these lengths.
    unsafe {
        let locators = slice::from_raw_parts(locators, control.n);
        let result = control.encode(locators, slice::from_raw_parts(message, control.k));
        deliver(result, slice::from_raw_parts_mut(codeword, control.n))
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn skewkit_ct_decode(
    control: &Control,
    locators: *const u64,
    word: *const u64,
    message: *mut u64,
) -> c_int {
    // SAFETY: the header gives these lengths.
    unsafe {
        let locators = slice::from_raw_parts(locators, control.n);
        let result = control.decode(locators, slice::from_raw_parts(word, control.n));
        deliver(result, slice::from_raw_parts_mut(message, control.k))
    }
}

#[unsafe(no_mangle)]
extern "C" fn skewkit_ct_free(_: Option<Box<Control>>) {}

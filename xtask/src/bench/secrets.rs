//! Codes for the constant-time decoder, and fresh random inputs whose answer is known.

use anyhow::{Result, ensure};
use skewkit_ct::{
    Gabidulin,
    field::{AnyField, Elem, Field, FieldBuilder, Matrix, Random, Simd, with_field},
};

use crate::measure::{per_call, timed};

/// A Gabidulin code over GF(2^m), with the default modulus.
#[derive(Clone, Copy)]
pub(super) struct SecretCode {
    pub(super) name: &'static str,
    pub(super) m: usize,
    /// Past m, the code is extended.
    pub(super) n: usize,
    pub(super) k: usize,
    pub(super) max_errors: usize,
}

pub(super) const RQC_128: SecretCode = SecretCode { name: "RQC-128", m: 127, n: 113, k: 3, max_errors: 55 };

impl SecretCode {
    pub(super) fn description(self) -> String {
        let Self { m, n, k, .. } = self;
        let extended = if n > m { ",extended=true" } else { "" };
        format!("family=gabidulin,q=2,m={m},n={n},k={k}{extended}")
    }
}

#[derive(Clone)]
pub(super) struct Input {
    pub(super) locators: Vec<u64>,
    pub(super) word: Vec<u64>,
    /// None past the bound.
    pub(super) message: Option<Vec<u64>>,
}

pub(super) struct Secrets {
    sizes: SecretCode,
    field: AnyField,
    code: Gabidulin,
    random: Random,
}

impl Secrets {
    pub(super) fn new(sizes: SecretCode, simd: Simd) -> Result<Self> {
        let field = FieldBuilder::new(2, sizes.m).simd(simd).build_any()?;
        let code = with_field!(&field, |field| Gabidulin::new(field, sizes.n, sizes.k, sizes.max_errors))?;
        Ok(Self { sizes, field, code, random: Random::new(1) })
    }

    pub(super) fn draw(&mut self, errors: usize) -> Result<Input> {
        let SecretCode { m, n, k, max_errors, .. } = self.sizes;
        let locators = self.of_rank(n, n.min(m))?;
        let message = self.of_rank(k, k)?;
        let mut word = vec![0; locators.len()];
        self.code.encode(&locators, &message, &mut word)?;
        for (limb, error) in word.iter_mut().zip(self.of_rank(n, errors)?) {
            *limb ^= error;
        }
        Ok(Input { locators, word, message: (errors <= max_errors).then_some(message) })
    }

    /// The seconds that this input takes. Nothing that depends on the answer is timed.
    pub(super) fn decode(&mut self, input: &Input) -> Result<f64> {
        let mut message = vec![0; self.sizes.k * self.code.limbs()];
        let (seconds, is_decoded) = timed(|| self.code.decode(&input.locators, &input.word, &mut message));
        ensure!(bool::from(is_decoded?).then_some(message) == input.message, "{} is wrong", self.sizes.name);
        Ok(seconds)
    }

    /// The seconds per word for a few fresh ones at the bound.
    pub(super) fn decode_some(&mut self) -> Result<f64> {
        const COUNT: usize = 20;
        let inputs = (0..COUNT).map(|_| self.draw(self.sizes.max_errors)).collect::<Result<Vec<_>>>()?;
        Ok(inputs.iter().map(|input| self.decode(input)).sum::<Result<f64>>()? / COUNT as f64)
    }

    pub(super) fn encode(&mut self) -> Result<f64> {
        let Input { locators, mut word, .. } = self.draw(0)?;
        let message = self.of_rank(self.sizes.k, self.sizes.k)?;
        Ok(per_call(|| self.code.encode(&locators, &message, &mut word)))
    }

    fn of_rank(&mut self, length: usize, rank: usize) -> Result<Vec<u64>> {
        with_field!(&self.field, |field| {
            let matrix = Matrix::random_of_rank_weight(field, (1, length), rank, &mut self.random)?;
            Ok(limbs(field, matrix.entries()))
        })
    }
}

pub(super) fn limbs<const W: usize>(field: &Field<W>, elements: &[Elem<W>]) -> Vec<u64> {
    let count = field.m().div_ceil(64);
    elements.iter().flat_map(|&element| field.to_limbs(element).into_iter().take(count)).collect()
}

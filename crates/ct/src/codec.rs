//! Encoding and decoding for elements of `W` limbs, in memory that is allocated once.

use subtle::{Choice, ConditionallySelectable, ConstantTimeGreater};
use zeroize::Zeroize;

use crate::{
    division::divide,
    field::{Simd, carryless::with_vectors},
    interpolation::Tableau,
    inverse::is_field,
    kernels::{Build, Kernels},
    list::List,
    rank::rank,
    sizes::Sizes,
};

/// The slices have the right lengths. Each call needs clear memory, which [`Zeroize`] restores.
pub(crate) trait Codec: Zeroize + Send + Sync {
    fn has_irreducible_modulus(&self) -> bool;
    fn encode(&mut self, locators: &[u64], message: &[u64], codeword: &mut [u64]);
    fn decode(&mut self, locators: &[u64], word: &[u64], message: &mut [u64]) -> Choice;
}

/// For a modulus of degree m that takes `W` limbs, and a back end that the processor has.
pub(crate) fn build<const W: usize>(modulus: &[u64], simd: Simd, sizes: Sizes) -> Box<dyn Codec> {
    Box::new(Workspace::<W> {
        sizes,
        kernels: with_vectors(modulus, simd, Build).expect("the back end is available"),
        locators: List::zeros(sizes.n),
        symbols: List::zeros(sizes.n),
        message: List::zeros(sizes.k),
        tableau: Tableau::new(sizes),
        window: List::zeros(sizes.divisor_length()),
    })
}

struct Workspace<const W: usize> {
    sizes: Sizes,
    kernels: Box<dyn Kernels<W>>,
    locators: List<W>,
    symbols: List<W>,
    message: List<W>,
    tableau: Tableau<W>,
    window: List<W>,
}

// Encoding and decoding are out of line, so that their secrets lie in the part of the stack that the caller clears.
impl<const W: usize> Codec for Workspace<W> {
    fn has_irreducible_modulus(&self) -> bool {
        is_field(&*self.kernels, self.sizes.m)
    }

    #[inline(never)]
    fn encode(&mut self, locators: &[u64], message: &[u64], codeword: &mut [u64]) {
        self.locators.read(locators, self.sizes.m);
        self.message.read(message, self.sizes.m);
        self.kernels.add_codeword(&mut self.symbols, &self.message, &self.locators);
        self.symbols.write(codeword);
    }

    #[inline(never)]
    fn decode(&mut self, locators: &[u64], word: &[u64], message: &mut [u64]) -> Choice {
        let Sizes { m, k, max_errors, .. } = self.sizes;
        let kernels = &*self.kernels;
        self.locators.read(locators, m);
        self.symbols.read(word, m);

        let basis = self.tableau.interpolate(kernels, &self.locators, &self.symbols);
        divide(kernels, m, &basis, &mut self.window, &mut self.message);
        // The word plus the codeword is the error.
        kernels.add_codeword(&mut self.symbols, &self.message, &self.locators);
        let errors = rank(kernels, &mut self.symbols);

        // A message f with t errors gives a solution (Λ·f, Λ) of degree t + k − 1. If that is below the higher row's
        // degree, it is the lower row, and f is strictly nearest.
        let is_doubtful = (errors + k as u32).ct_gt(&basis.higher_degree);
        let has_failed = is_doubtful | errors.ct_gt(&(max_errors as u32));
        self.message.write(message);
        for limb in message {
            limb.conditional_assign(&0, has_failed);
        }
        !has_failed
    }
}

impl<const W: usize> Zeroize for Workspace<W> {
    fn zeroize(&mut self) {
        let Self { sizes: _, kernels: _, locators, symbols, message, tableau, window } = self;
        locators.zeroize();
        symbols.zeroize();
        message.zeroize();
        tableau.zeroize();
        window.zeroize();
    }
}

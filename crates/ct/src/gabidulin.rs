use std::{fmt, sync::OnceLock};

use subtle::Choice;
use zeroize::zeroize_stack;

use crate::{
    Error,
    codec::Codec,
    field::{Field, Simd},
    sizes::{self, Sizes},
    widths::Width,
};

/// Over twice the stack that a call takes in a release build. With the callers' frames, it must stay within the C
/// header's bound.
const STACK_BYTES: usize = 28 << 10;

/// The encoder and decoder of all Gabidulin codes of one field, length and dimension.
///
/// An element is [`Gabidulin::limbs`] integers, lowest first, whose bit i is its coefficient of a^i. Bits from m up are
/// ignored in an input, and zero in an output. A message f has the symbol Σ f_j·β^(2^j) at the locator β.
///
/// All arguments of [`Gabidulin::new`] are public, and all elements are secret. A call allocates nothing and clears its
/// working memory, which is why it needs `&mut self`: give each thread its own value.
pub struct Gabidulin {
    sizes: Sizes,
    codec: Box<dyn Codec>,
}

impl Gabidulin {
    /// For `skewkit-c`, which must know it before it reads a modulus.
    #[doc(hidden)]
    pub const LARGEST_M: usize = sizes::LARGEST_M;

    /// For words of n symbols and messages of k, with the field's modulus and back end. In an augmented code, n counts
    /// the padding too.
    ///
    /// # Errors
    /// Unless the field is GF(2^m) with σ(c) = c² and m ≤ 512, n ≤ 2^16, 1 ≤ k ≤ min(n, m) and 2·`max_errors` ≤ n − k.
    pub fn new<const W: usize>(
        field: &Field<W>,
        n: usize,
        k: usize,
        max_errors: usize,
    ) -> Result<Self, Error> {
        Error::check_field(field)?;
        let sizes = Sizes::new(field.m(), n, k, max_errors)?;
        let width = Width::for_degree(field.m()).expect("the sizes limit m");
        Ok(Self { sizes, codec: (width.build)(field.modulus(), field.simd(), sizes) })
    }

    /// For `skewkit-c`, from the modulus's m + 1 bits. Building a [`Field`], or calling [`Simd::preferred`], would link
    /// every field's arithmetic.
    #[doc(hidden)]
    pub fn with_modulus(width: &Width, bits: &[u64], n: usize, k: usize, max_errors: usize) -> Option<Self> {
        static SIMD: OnceLock<Option<Simd>> = OnceLock::new();
        let sizes = Sizes::new(bits.len().checked_sub(1)?, n, k, max_errors).ok()?;
        if sizes.limbs() != width.limbs {
            return None;
        }
        let simd = SIMD.get_or_init(|| Simd::from_environment().ok());
        let codec = (width.build)(bits, (*simd)?, sizes);
        codec.has_irreducible_modulus().then_some(Self { sizes, codec })
    }

    /// ⌈m/64⌉, the integers in an element.
    pub fn limbs(&self) -> usize {
        self.sizes.limbs()
    }

    /// Writes the n symbols of a message's codeword on these n locators.
    ///
    /// # Errors
    /// If a slice has the wrong length. Nothing is written then.
    pub fn encode(&mut self, locators: &[u64], message: &[u64], codeword: &mut [u64]) -> Result<(), Error> {
        self.sizes.check_lengths(locators, codeword, message)?;
        self.codec.encode(locators, message, codeword);
        self.clear();
        Ok(())
    }

    /// Writes the message of the nearest codeword, or zeros, and tells which.
    ///
    /// The locators may be zero or dependent. Decoding succeeds exactly if some codeword has t ≤ `max_errors` errors
    /// and 2t ≤ r − k, where r is the rank over GF(2) of the pairs (locator, symbol). For independent locators, r = n.
    ///
    /// # Errors
    /// If a slice has the wrong length. Nothing is written then.
    pub fn decode(&mut self, locators: &[u64], word: &[u64], message: &mut [u64]) -> Result<Choice, Error> {
        self.sizes.check_lengths(locators, word, message)?;
        let is_decoded = self.codec.decode(locators, word, message);
        self.clear();
        Ok(is_decoded)
    }

    /// In line, so that the stack is cleared from where the work began.
    #[inline(always)]
    fn clear(&mut self) {
        self.codec.zeroize();
        zeroize_stack::<STACK_BYTES>();
    }
}

impl fmt::Debug for Gabidulin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Gabidulin").field(&self.sizes).finish()
    }
}

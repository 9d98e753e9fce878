use super::{Alphabet, Base, Encoding, Sizes};
use crate::{
    Code, CodeBuilder, Error, Family, Refusal,
    code::keys::{Lists, Settings},
    family::Request,
    poly::SkewRing,
    variant,
};

impl<const W: usize> Code<W> {
    /// Starts a code of this family, whose messages are polynomials of this ring.
    #[inline]
    pub fn builder(family: Family, ring: &SkewRing<W>) -> CodeBuilder<W> {
        // With σ = id every derivation is zero, so b has no meaning.
        let ring = if family.is_commutative() { ring.without_derivation() } else { ring.clone() };
        CodeBuilder { family, ring, settings: Settings::default(), lists: Lists::default() }
    }
}

impl<const W: usize> CodeBuilder<W> {
    /// Checks the parameters and builds the code.
    ///
    /// # Errors
    /// If a parameter is missing, out of range or in conflict with another; if points are dependent or classes
    /// conjugate; or past the limits of 2^20 columns and 2^24 symbols in a word, or of 1024 rows that are horizontal or
    /// of unequal dimensions.
    pub fn build(&self) -> Result<Code<W>, Error> {
        Ok(self.try_build()?)
    }

    /// [`CodeBuilder::build`], with an error that also says which parameter is at fault.
    ///
    /// # Errors
    /// As [`CodeBuilder::build`].
    pub fn try_build(&self) -> Result<Code<W>, Refusal> {
        let Self { family, ring, settings, lists } = self;
        let variant = variant::select(settings, family.rules())?;
        let alphabet = Alphabet::of(ring.field());
        let (mut sizes, lengths) =
            Sizes::new(*family, alphabet, variant.longest_block(alphabet.m), settings)?;
        variant.reshape(&mut sizes)?;
        sizes.check_symbols()?;
        let layout = variant.lay_out(Request { ring, settings, lists, lengths: &lengths }, &mut sizes)?;
        let layout = variant.arrange(ring.field(), &sizes, layout)?;
        let encoding = Encoding::select(settings, ring.engine(), &sizes, &layout)?;
        Ok(Code { base: Base::new(sizes, ring.clone(), layout, encoding), variant })
    }
}

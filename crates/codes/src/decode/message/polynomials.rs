use crate::{
    Code, Error, Message,
    code::InY,
    poly::{self, SkewPoly},
};

/// The last step of a decoder; [`Code::problem`] is the first.
impl<const W: usize> Code<W> {
    /// The message whose codeword holds the values of these polynomials f_1, …, f_s.
    ///
    /// That is their coefficients, unless the code is [systematic](crate::CodeBuilder::systematic) or
    /// [multiplies by its generator](crate::CodeBuilder::times_generator).
    ///
    /// # Errors
    /// If there is not one polynomial of the code's ring for each interleaved row, or f_j has degree k_j or more.
    pub fn message_from(&self, polynomials: &[SkewPoly<W>]) -> Result<Message<W>, Error> {
        Error::check_count("polynomials, one per interleaved row", self.interleaving(), polynomials.len())?;
        for (f, &k) in polynomials.iter().zip(self.k()) {
            if f.ring() != self.ring() {
                return Err(poly::Error::DifferentRings.into());
            }
            let degree = f.degree().unwrap_or(0);
            Error::check_range(
                "the degree of a message polynomial",
                degree,
                0..=k - 1,
                "below the dimension k",
            )?;
        }
        Ok(self.base.publish(InY(polynomials.iter().map(|f| f.in_y().to_vec()).collect())))
    }
}

//! The dual code.
//!
//! Let h span the dual of the code of dimension n − 1 on the same points, and let D′(c) = σ^(−1)(c·ξ). Then
//! Σ D^i(β)·D′^j(h) = σ^(−j)(Σ D^(i + j)(β)·h), which is zero for i + j < n − 1. So the dual has the locators h under
//! σ^(−1), with the parameters σ^(−1)(ξ).

use crate::{
    Code, CodeBuilder, Error,
    family::{Evaluation, Layout},
    field::Elem,
    poly::{
        SkewRing,
        engine::{Engine, Grid, shifted},
    },
};

impl<const W: usize> Code<W> {
    /// The code of the same family whose row j is the dual of this one's, with dimension n − k_j. It is systematic and
    /// horizontal if this one is.
    ///
    /// It has the same ring, unless the dimensions differ or a block is in the class of −b. Then its σ is the inverse
    /// of this one's, and it has no derivation.
    ///
    /// # Errors
    /// If the dual is no code of ours: for folded, lifted, padded and skew RS codes, dependent points, or k = n.
    pub fn dual(&self) -> Result<Self, Error> {
        self.check_linear()?;
        let sizes = &self.base.sizes;
        let has_light_words = "padding or dependent points, which give it words of weight 1";
        Error::check_apart(sizes.surplus() > 0, "the dual", has_light_words)?;
        let has_remainders = self.family().rules().evaluation == Evaluation::Remainder;
        let needs_multipliers = "skew-rs, where it would need column multipliers; use linearized-rs";
        Error::check_apart(has_remainders && !self.family().is_commutative(), "the dual", needs_multipliers)?;
        Error::check_apart(sizes.largest_k() == sizes.n, "the dual", "k = n, where it is zero")?;

        let Layout { parameters, locators, .. } = &self.base.layout;
        let mut h = locators.clone();
        apply_the_others(self.base.engine(), parameters, &mut h);
        self.field().inv_each(&mut h);
        let builder = if has_remainders {
            Self::builder(self.family(), self.ring()).points(parameters).multipliers(&h)
        } else {
            self.dual_in_blocks(h)
        };
        let dimensions: Vec<_> = self.k().iter().map(|&k| sizes.n - k).collect();
        builder
            .k_per_row(&dimensions)
            .systematic(self.is_systematic())
            .horizontal(self.is_horizontal())
            .build()
    }

    fn dual_in_blocks(&self, h: Vec<Elem<W>>) -> CodeBuilder<W> {
        let field = self.field();
        let opposite = self.ring().opposite().without_derivation();
        let mut parameters = self.base.layout.parameters.clone();
        let is_invertible = !parameters.contains(&Elem::ZERO);
        let mut twisted = parameters.clone();
        field.sigma_each(&mut twisted, -1);
        let Some(k) = self.parameters().common_k().filter(|_| is_invertible) else {
            return self.in_same_blocks(&opposite, &twisted, &h);
        };
        // The inverse of D′ is c ↦ σ(c)/ξ, so the same rows in reverse order are a code under σ itself.
        let power = shifted(&[Elem::ONE], self.n() - k - 1);
        let last_row = opposite.engine().evaluate(&Grid::column_of(vec![&power[..]]), &twisted, &[&h]);
        field.inv_each(&mut parameters);
        self.in_same_blocks(self.ring(), &parameters, &last_row[0])
    }

    /// `parameters` are for y, with one for each position.
    fn in_same_blocks(
        &self,
        ring: &SkewRing<W>,
        parameters: &[Elem<W>],
        locators: &[Elem<W>],
    ) -> CodeBuilder<W> {
        let starts = self.base.sizes.blocks.iter().map(|block| block.start);
        let classes: Vec<_> = starts.map(|i| ring.field().sub(parameters[i], ring.derivation())).collect();
        Self::builder(self.family(), ring).blocks(&self.blocks()).classes(&classes).points(locators)
    }
}

/// Replaces each value by its image under the minimal polynomial of all the others.
///
/// The inverses of those images are h: Σ r_i·h_i is then the leading coefficient of the polynomial with the values r_i.
fn apply_the_others<const W: usize>(engine: &Engine<W>, parameters: &[Elem<W>], values: &mut [Elem<W>]) {
    if values.len() <= 1 {
        return;
    }
    let half = values.len() / 2;
    let (early_parameters, late_parameters) = parameters.split_at(half);
    let (early, late) = values.split_at_mut(half);
    let of_early = engine.newton(early_parameters, &[early]).polynomials;
    let of_late = engine.newton(late_parameters, &[late]).polynomials;
    for (parameters, values, minimal) in
        [(early_parameters, early, of_late), (late_parameters, late, of_early)]
    {
        let images = engine.evaluate(&Grid::column_of(vec![&minimal[0][..]]), parameters, &[values]);
        values.copy_from_slice(&images[0]);
        apply_the_others(engine, parameters, values);
    }
}

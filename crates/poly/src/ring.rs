use std::{
    fmt,
    sync::{Arc, OnceLock},
};

use skewkit_field::{Elem, Field, Random};

use crate::{
    Error, SkewPoly,
    derivation::Derivation,
    engine::{Coefficients, Cutoffs, Engine, significant, trimmed},
};

/// The ring F[x; σ, δ], in which x·c = σ(c)·x + δ(c) with δ(c) = b·(σ(c) − c).
///
/// σ belongs to the [`Field`]; a field with m = 1 gives ordinary polynomials. A ring is immutable, and cloning
/// it is cheap.
#[derive(Clone)]
pub struct SkewRing<const W: usize = 1>(Arc<Inner<W>>);

struct Inner<const W: usize> {
    engine: Arc<Engine<W>>,
    derivation: Derivation<W>,
    opposite: OnceLock<SkewRing<W>>,
}

impl<const W: usize> SkewRing<W> {
    /// F[x; σ], with δ = 0.
    pub fn new(field: &Field<W>) -> Self {
        Self::assemble(Arc::new(Engine::new(field.clone(), Cutoffs::measured(field))), Elem::ZERO)
    }

    /// F[x; σ, δ] with δ(c) = b·(σ(c) − c). Over a finite field, every σ-derivation has this form.
    ///
    /// # Errors
    /// If b is not in the field.
    pub fn with_derivation(field: &Field<W>, b: Elem<W>) -> Result<Self, Error> {
        field.check(&[b])?;
        Ok(Self::assemble(Arc::new(Engine::new(field.clone(), Cutoffs::measured(field))), b))
    }

    fn assemble(engine: Arc<Engine<W>>, b: Elem<W>) -> Self {
        Self(Arc::new(Inner { engine, derivation: Derivation::new(b), opposite: OnceLock::new() }))
    }

    /// The field of coefficients.
    #[inline]
    pub fn field(&self) -> &Field<W> {
        &self.0.engine.field
    }

    /// The b of δ(c) = b·(σ(c) − c).
    #[inline]
    pub fn derivation(&self) -> Elem<W> {
        self.0.derivation.b
    }

    /// The polynomial 0.
    pub fn zero(&self) -> SkewPoly<W> {
        self.wrap(Vec::new())
    }

    /// The polynomial 1.
    pub fn one(&self) -> SkewPoly<W> {
        self.wrap(vec![Elem::ONE])
    }

    /// The polynomial x.
    pub fn x(&self) -> SkewPoly<W> {
        self.wrap(vec![self.field().neg(self.derivation()), Elem::ONE])
    }

    /// Σ coefficients_i·x^i
    ///
    /// # Errors
    /// If a coefficient is not in the field.
    pub fn poly(&self, coefficients: &[Elem<W>]) -> Result<SkewPoly<W>, Error> {
        self.field().check(coefficients)?;
        Ok(self.wrap(self.to_y(&[coefficients]).swap_remove(0)))
    }

    /// The polynomial whose coefficients have these [integers](Field::element), low degree first.
    ///
    /// # Errors
    /// If an integer is not below the field's order.
    pub fn poly_from_integers(&self, integers: &[u64]) -> Result<SkewPoly<W>, Error> {
        self.poly(&self.field().elements(integers)?)
    }

    /// A uniform polynomial of degree below `length`.
    pub fn random(&self, length: usize, random: &mut Random) -> SkewPoly<W> {
        self.wrap((0..length).map(|_| self.field().random(random)).collect())
    }
}

/// For the other skewkit crates, which work in powers of y = x + b. Not part of the promised interface.
#[doc(hidden)]
impl<const W: usize> SkewRing<W> {
    #[inline]
    pub fn engine(&self) -> &Engine<W> {
        &self.0.engine
    }

    #[must_use]
    pub fn with_cutoffs(&self, cutoffs: Cutoffs) -> Self {
        Self::assemble(Arc::new(Engine::new(self.field().clone(), cutoffs)), self.derivation())
    }

    /// The same ring with y as its variable.
    #[must_use]
    pub fn without_derivation(&self) -> Self {
        Self::assemble(self.0.engine.clone(), Elem::ZERO)
    }

    /// The ring with σ^(−1) and the same b.
    pub fn opposite(&self) -> &Self {
        self.0.opposite.get_or_init(|| {
            let engine = Engine::new(self.field().with_inverse_sigma(), self.engine().cutoffs);
            Self::assemble(Arc::new(engine), self.derivation())
        })
    }

    /// Σ f_i·y^i ↦ Σ σ^(−i)(f_i)·y^i, into the opposite ring. It reverses products and fixes x.
    pub fn to_opposite(&self, f: &[Elem<W>]) -> Coefficients<W> {
        let (field, mut image) = (self.field(), f.to_vec());
        for r in 1..field.m().min(f.len()) {
            let mut part: Vec<_> = f[r..].iter().step_by(field.m()).copied().collect();
            field.sigma_each(&mut part, -(r as isize));
            image[r..].iter_mut().step_by(field.m()).zip(part).for_each(|(place, c)| *place = c);
        }
        image
    }

    /// The polynomial with these coefficients of powers of y.
    pub fn wrap(&self, in_y: Coefficients<W>) -> SkewPoly<W> {
        SkewPoly { ring: self.clone(), in_y: trimmed(in_y) }
    }

    pub fn to_y(&self, in_x: &[&[Elem<W>]]) -> Vec<Coefficients<W>> {
        if self.derivation().is_zero() || in_x.is_empty() {
            return in_x.iter().map(|f| significant(f).to_vec()).collect();
        }
        self.0.derivation.to_y(self.engine(), in_x)
    }

    pub fn to_x(&self, in_y: Vec<Coefficients<W>>) -> Vec<Coefficients<W>> {
        if self.derivation().is_zero() {
            return in_y;
        }
        self.0.derivation.to_x(self.engine(), &in_y.iter().map(Vec::as_slice).collect::<Vec<_>>())
    }

    /// The parameters a + b, under which y acts as x does under a.
    pub fn shift_parameters(&self, parameters: &[Elem<W>]) -> Vec<Elem<W>> {
        parameters.iter().map(|&a| self.field().add(a, self.derivation())).collect()
    }
}

/// Rings are equal when their fields and their b are.
impl<const W: usize> PartialEq for SkewRing<W> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.field() == other.field() && self.derivation() == other.derivation()
    }
}

impl<const W: usize> Eq for SkewRing<W> {}

impl<const W: usize> fmt::Debug for SkewRing<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "skew polynomials over {:?}, with b = {}",
            self.field(),
            self.field().display(self.derivation())
        )
    }
}

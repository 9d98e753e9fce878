use std::{
    fmt,
    hash::{Hash, Hasher},
    sync::{Arc, OnceLock},
};

use skewkit_field::{Elem, Field};

use crate::{
    Error,
    derivation::Derivation,
    engine::{Coefficients, Cutoffs, Engine, every_nth, significant, slices},
};

/// The ring F[x; σ, δ], in which x·c = σ(c)·x + δ(c) with δ(c) = b·(σ(c) − c).
///
/// σ belongs to the [`Field`]; a field with m = 1 gives ordinary polynomials. A ring is immutable, and cloning
/// it is cheap.
///
/// ```
/// use skewkit_poly::{SkewRing, field::Field};
///
/// let field: Field = Field::new(2, 3)?;
/// let a = field.generator();
/// let ring = SkewRing::with_derivation(&field, field.element(1)?)?;
/// assert_eq!((ring.x() * ring.poly(&[a])?).to_string(), "a^2*x + a^2 + a");
/// assert_eq!(ring.to_string(), "GF(2^3)[x; σ, δ]");
/// # Ok::<(), skewkit_poly::Error>(())
/// ```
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
        let m = self.field().m();
        let mut image = f.to_vec();
        for r in 1..m.min(f.len()) {
            let mut part = every_nth(f, r, m);
            self.field().sigma_each(&mut part, -(r as isize));
            for (i, c) in part.into_iter().enumerate() {
                image[i * m + r] = c;
            }
        }
        image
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
        self.0.derivation.to_x(self.engine(), &slices(&in_y))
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

impl<const W: usize> Hash for SkewRing<W> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.field(), self.derivation()).hash(state);
    }
}

/// Writes `GF(2^8)[x; σ, δ]`, without δ if that is zero, and without σ too if that is the identity.
impl<const W: usize> fmt::Display for SkewRing<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let maps = match (self.field().m(), self.derivation().is_zero()) {
            (1, _) => "",
            (_, true) => "; σ",
            (_, false) => "; σ, δ",
        };
        write!(f, "{}[x{maps}]", self.field())
    }
}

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

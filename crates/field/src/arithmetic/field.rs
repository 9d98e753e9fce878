use std::{
    fmt,
    hash::{Hash, Hasher},
    sync::{Arc, OnceLock},
};

use crate::{
    Elem, Error, Simd,
    construction::modulus,
    kernel::{self, Dispatch},
    primes,
};

/// The finite field F = GF(q^m), with its subfield GF(q) and the automorphism σ that fixes exactly GF(q).
///
/// `W` is the number of limbs in an [`Elem`]: ⌈d/64⌉ for GF(2^d) up to d = 256, then 16. In odd characteristic
/// it is 1, 2, 4 or 16. [`Error::Width`] names the right one, and
/// [`FieldBuilder::build_any`](crate::FieldBuilder::build_any) finds it.
///
/// A field is immutable, and cloning it is cheap. Its arithmetic trusts that elements are its own;
/// [`Field::check`] tests that.
///
/// ```
/// use skewkit_field::Field;
///
/// // GF(5^3) over GF(5), with σ(c) = c^5.
/// let field: Field = Field::new(5, 3)?;
/// let a = field.generator();
/// assert_eq!(field.display(field.sigma(a)).to_string(), "2*a^2 + 4*a + 4");
/// assert_eq!(field.norm(a), field.pow(a, 1 + 5 + 25));
/// # Ok::<(), skewkit_field::Error>(())
/// ```
#[derive(Clone)]
pub struct Field<const W: usize = 1> {
    pub(crate) kernels: Dispatch<W>,
    pub(crate) tower: Tower,
    pub(crate) details: Arc<Details<W>>,
}

/// GF(p) ⊆ GF(q) ⊆ GF(q^m), with σ(c) = c^(q^twist).
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Tower {
    pub(crate) p: u64,
    /// q = p^e
    pub(crate) e: usize,
    pub(crate) m: usize,
    pub(crate) twist: usize,
}

impl Tower {
    #[inline]
    pub(crate) fn degree(self) -> usize {
        self.e * self.m
    }
}

pub(crate) struct Details<const W: usize> {
    modulus: Vec<u64>,
    is_conway: bool,
    simd: Simd,
    generator: Elem<W>,
    /// σ^i(c) = c^(p^steps[i]), for i < m.
    steps: Vec<usize>,
    pub(crate) class_generator: OnceLock<Elem<W>>,
    pub(crate) is_generator_primitive: OnceLock<bool>,
    pub(crate) group_factors: OnceLock<primes::GroupFactors>,
    pub(crate) dual_of_powers: OnceLock<Vec<Elem<W>>>,
    pub(crate) subfield_basis: OnceLock<Vec<Elem<W>>>,
    pub(crate) largest_integer: OnceLock<[u64; W]>,
}

impl<const W: usize> Field<W> {
    pub(crate) fn assemble(
        tower: Tower,
        modulus: Vec<u64>,
        is_conway: bool,
        simd: Simd,
        kernels: Dispatch<W>,
    ) -> Self {
        let generator = match tower.degree() {
            1 if is_conway => Elem::from_limb(tower.p - modulus[0]),
            1 => Elem::from_limb(primes::least_primitive_root(tower.p)),
            _ => kernel::variable(&*kernels.short),
        };
        let steps = (0..tower.m).map(|i| i * tower.twist % tower.m * tower.e).collect();
        let details = Details {
            modulus,
            is_conway,
            simd,
            generator,
            steps,
            class_generator: OnceLock::new(),
            is_generator_primitive: OnceLock::new(),
            group_factors: OnceLock::new(),
            dual_of_powers: OnceLock::new(),
            subfield_basis: OnceLock::new(),
            largest_integer: OnceLock::new(),
        };
        Self { kernels, tower, details: Arc::new(details) }
    }

    fn with_tower(&self, tower: Tower) -> Self {
        let Details { modulus, is_conway, simd, .. } = &*self.details;
        Self::assemble(tower, modulus.clone(), *is_conway, *simd, self.kernels.clone())
    }

    /// The same elements, with σ^(−1) in place of σ.
    #[must_use]
    pub fn with_inverse_sigma(&self) -> Self {
        self.with_tower(Tower { twist: (self.tower.m - self.tower.twist).max(1), ..self.tower })
    }

    /// The same elements as a field over itself: m = 1 and σ = id.
    #[must_use]
    pub fn over_itself(&self) -> Self {
        self.with_tower(Tower { e: self.degree(), m: 1, twist: 1, ..self.tower })
    }

    /// The characteristic p.
    pub fn characteristic(&self) -> u64 {
        self.tower.p
    }

    /// The degree d over the prime field: F has p^d elements.
    pub fn degree(&self) -> usize {
        self.tower.degree()
    }

    /// The degree e of GF(q) over the prime field: q = p^e.
    pub fn subfield_degree(&self) -> usize {
        self.tower.e
    }

    /// The degree m over GF(q), which is the order of σ.
    pub fn m(&self) -> usize {
        self.tower.m
    }

    /// The order q of the subfield, if it is below 2^64.
    pub fn q(&self) -> Option<u64> {
        self.tower.p.checked_pow(self.tower.e as u32)
    }

    /// The number of elements, if it is below 2^64.
    pub fn order(&self) -> Option<u64> {
        self.tower.p.checked_pow(self.degree() as u32)
    }

    /// The u of σ(c) = c^(q^u).
    pub fn twist(&self) -> usize {
        self.tower.twist
    }

    /// The coefficients of the monic modulus over GF(p), low degree first.
    pub fn modulus(&self) -> &[u64] {
        &self.details.modulus
    }

    /// The modulus as a polynomial in x, such as `x^3 + 3*x + 3`.
    pub fn display_modulus(&self) -> impl fmt::Display + use<W> {
        modulus::polynomial_text(self.modulus(), "x")
    }

    /// Whether the modulus is the Conway polynomial.
    pub fn is_conway(&self) -> bool {
        self.details.is_conway
    }

    /// The Conway polynomial for a field of this order, if the table has it.
    #[doc(hidden)]
    pub fn conway_modulus(&self) -> Option<Vec<u64>> {
        modulus::conway(self.tower.p, self.degree())
    }

    /// The SIMD back end in use.
    pub fn simd(&self) -> Simd {
        self.details.simd
    }

    /// The element `a`: the class of the variable, or in a prime field the least primitive root.
    pub fn generator(&self) -> Elem<W> {
        self.details.generator
    }

    /// a + b
    #[inline]
    pub fn add(&self, a: Elem<W>, b: Elem<W>) -> Elem<W> {
        if self.tower.p == 2 { a.xor(b) } else { self.kernels.short.add(a, b) }
    }

    /// a − b
    #[inline]
    pub fn sub(&self, a: Elem<W>, b: Elem<W>) -> Elem<W> {
        if self.tower.p == 2 { a.xor(b) } else { self.kernels.short.sub(a, b) }
    }

    /// −a
    #[inline]
    pub fn neg(&self, a: Elem<W>) -> Elem<W> {
        self.sub(Elem::ZERO, a)
    }

    /// a·b
    #[inline]
    pub fn mul(&self, a: Elem<W>, b: Elem<W>) -> Elem<W> {
        match self.kernels.bytes(1) {
            Some(bytes) => bytes.mul(a, b),
            None => self.kernels.short.mul(a, b),
        }
    }

    /// 1/a
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if a = 0.
    pub fn inv(&self, a: Elem<W>) -> Result<Elem<W>, Error> {
        if a.is_zero() { Err(Error::DivisionByZero) } else { Ok(self.inv_or_zero(a)) }
    }

    /// 1/a, and 0 for a = 0.
    #[inline]
    pub fn inv_or_zero(&self, a: Elem<W>) -> Elem<W> {
        match self.kernels.bytes(1) {
            Some(bytes) => bytes.inv_or_zero(a),
            None => self.invert(a),
        }
    }

    fn invert(&self, a: Elem<W>) -> Elem<W> {
        let (p, degree) = (self.tower.p, self.degree());
        if a.is_zero() || a == Elem::ONE {
            return a;
        }
        if degree == 1 {
            return Elem::from_limb(primes::inverse_mod(a.0[0], p));
        }
        if let Some(inverse) = self.kernels.short.tabulated_inverse(a) {
            return inverse;
        }
        // Itoh and Tsujii: a times its other conjugates over GF(p) is in GF(p), and is stored as itself.
        let all_but_last = self.fold_conjugates(a, 1, degree - 1, Self::mul);
        let others = self.kernels.short.frobenius(all_but_last, 1);
        if p == 2 {
            return others;
        }
        let norm = self.mul(a, others).0[0];
        self.mul(others, Elem::from_limb(primes::inverse_mod(norm, p)))
    }

    /// a/b
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if b = 0.
    pub fn div(&self, a: Elem<W>, b: Elem<W>) -> Result<Elem<W>, Error> {
        Ok(self.mul(a, self.inv(b)?))
    }

    /// a^exponent, with 0^0 = 1.
    pub fn pow(&self, a: Elem<W>, exponent: u64) -> Elem<W> {
        self.pow_limbs(a, &[exponent])
    }

    /// a to an exponent of any size, given by its 64-bit limbs, least significant first.
    pub fn pow_limbs(&self, a: Elem<W>, exponent: &[u64]) -> Elem<W> {
        kernel::pow(&*self.kernels.short, a, exponent)
    }

    /// 1, a, a², … without end.
    pub fn powers(&self, a: Elem<W>) -> impl Iterator<Item = Elem<W>> + '_ {
        std::iter::successors(Some(Elem::ONE), move |&power| Some(self.mul(power, a)))
    }

    /// σ(a)
    #[inline]
    pub fn sigma(&self, a: Elem<W>) -> Elem<W> {
        self.sigma_pow(a, 1)
    }

    /// σ^power(a), for a power of either sign.
    #[inline]
    pub fn sigma_pow(&self, a: Elem<W>, power: isize) -> Elem<W> {
        self.kernels.short.frobenius(a, self.frobenius_steps(power))
    }

    /// The norm Π σ^i(a) over i < m, an element of GF(q).
    pub fn norm(&self, a: Elem<W>) -> Elem<W> {
        self.fold_conjugates(a, self.tower.e, self.tower.m, Self::mul)
    }

    /// The trace Σ σ^i(a) over i < m, an element of GF(q).
    pub fn trace(&self, a: Elem<W>) -> Elem<W> {
        self.fold_conjugates(a, self.tower.e, self.tower.m, Self::add)
    }

    /// Whether a is in GF(q).
    pub fn in_subfield(&self, a: Elem<W>) -> bool {
        self.sigma(a) == a
    }

    #[inline]
    pub(crate) fn check_same(&self, other: &Self) -> Result<(), Error> {
        if self == other { Ok(()) } else { Err(Error::DifferentFields) }
    }

    #[inline]
    pub(crate) fn frobenius_steps(&self, power: isize) -> usize {
        let m = self.tower.m as isize;
        // Nearly every power is within one period of 0, and then needs no division.
        let near = if power < 0 { power + m } else { power };
        let reduced = if (0..m).contains(&near) { near } else { near.rem_euclid(m) };
        self.details.steps[reduced as usize]
    }

    /// Combines a^(p^(step·i)) over i < count, by doubling.
    fn fold_conjugates(
        &self,
        a: Elem<W>,
        step: usize,
        count: usize,
        combine: impl Fn(&Self, Elem<W>, Elem<W>) -> Elem<W>,
    ) -> Elem<W> {
        let frobenius = |c, steps| self.kernels.short.frobenius(c, step * steps);
        kernel::fold_conjugates(a, count, frobenius, |a, b| combine(self, a, b))
    }
}

/// Fields are equal when they have the same modulus, subfield and σ.
impl<const W: usize> PartialEq for Field<W> {
    fn eq(&self, other: &Self) -> bool {
        // Operators compare fields all the time, and nearly always meet clones of one field.
        Arc::ptr_eq(&self.details, &other.details)
            || self.tower == other.tower && (self.degree() == 1 || self.modulus() == other.modulus())
    }
}

impl<const W: usize> Eq for Field<W> {}

impl<const W: usize> Hash for Field<W> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.tower.hash(state);
    }
}

/// Writes `GF(p^d)`, or `GF(p)`.
impl<const W: usize> fmt::Display for Field<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.degree() {
            1 => write!(f, "GF({})", self.tower.p),
            degree => write!(f, "GF({}^{degree})", self.tower.p),
        }
    }
}

impl<const W: usize> fmt::Debug for Field<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Tower { m, twist, .. } = self.tower;
        write!(f, "{self} modulo {}, m = {m}, twist {twist}, on {}", self.display_modulus(), self.simd())
    }
}

use crate::{Elem, Field, primes};

/// σ-conjugacy: a and b are conjugate when b = σ(c)·a/c for some c ≠ 0. Zero is alone in its class, and the
/// other q − 1 classes are told apart by the norm.
impl<const W: usize> Field<W> {
    /// Whether a and b are conjugate.
    pub fn are_conjugate(&self, a: Elem<W>, b: Elem<W>) -> bool {
        self.norm(a) == self.norm(b)
    }

    /// A c ≠ 0 with σ(c)·a = b·c, if a and b are conjugate.
    pub fn conjugator(&self, a: Elem<W>, b: Elem<W>) -> Option<Elem<W>> {
        if a == b {
            return Some(Elem::ONE);
        }
        if !self.are_conjugate(a, b) {
            return None;
        }
        // Hilbert's Theorem 90: t ↦ σ(t)·a/b has order m, so it fixes the sum of each of its orbits.
        let ratio = self.mul(a, self.inv_or_zero(b));
        let orbit_sum = |t| (1..self.m()).fold(t, |sum, _| self.add(t, self.mul(self.sigma(sum), ratio)));
        self.powers(self.generator()).take(self.m()).map(orbit_sum).find(|c| !c.is_zero())
    }

    /// One element of each nonzero class: 1, g, g², …, g^(q − 2), where g is the first element, counting up
    /// from `a` by integer, whose norm generates the multiplicative group of GF(q).
    ///
    /// For q > 2^64 and a modulus other than Conway's, a part of q − 1 that has no factor below about 2^32 is
    /// treated as a prime. The first 2^32 or so classes are distinct even if it is not.
    pub fn class_representatives(&self) -> impl Iterator<Item = Elem<W>> + '_ {
        let count = self.q().and_then(|q| usize::try_from(q - 1).ok()).unwrap_or(usize::MAX);
        // The search can be slow, and a code with one block never needs it.
        let others = std::iter::once(()).flat_map(|()| self.powers(self.class_generator()).skip(1));
        std::iter::once(Elem::ONE).chain(others).take(count)
    }

    /// Whether the powers of `a` are all the nonzero elements.
    #[doc(hidden)]
    pub fn is_generator_primitive(&self) -> bool {
        let test = || {
            self.is_conway() || self.degree() == 1 || self.primitivity_test(self.degree())(self.generator())
        };
        *self.details.is_generator_primitive.get_or_init(test)
    }

    /// Tells whether a nonzero element of the subfield of this degree generates its multiplicative group.
    fn primitivity_test(&self, degree: usize) -> impl Fn(Elem<W>) -> bool {
        let cofactors = primes::cofactors_of_group_order(self.tower.p, degree);
        move |g| cofactors.iter().all(|cofactor| self.pow_limbs(g, cofactor) != Elem::ONE)
    }

    fn class_generator(&self) -> Elem<W> {
        *self.details.class_generator.get_or_init(|| {
            if self.is_conway() || self.degree() == 1 {
                return self.generator();
            }
            let generates_subfield = self.primitivity_test(self.tower.e);
            let generates = |&g: &Elem<W>| generates_subfield(self.norm(g));
            let integers =
                (u128::from(self.tower.p)..).map(|integer| [integer as u64, (integer >> 64) as u64]);
            let mut candidates = integers.map_while(|limbs| self.element_from_limbs(&limbs).ok());
            candidates.find(generates).expect("a primitive element has an integer of at least p")
        })
    }
}

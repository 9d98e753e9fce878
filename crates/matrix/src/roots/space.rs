use std::fmt;

use skewkit_poly::{
    SkewPoly, SkewRing,
    engine::{Coefficients, gray_steps, shifted},
};

/// An affine space of roots: `particular` + Σ direction_i·c_i for all c_i in F.
/// [`PolyMatrix::roots`](crate::PolyMatrix::roots) makes one.
///
/// A root has a polynomial for each unknown. The constants multiply a direction from the right.
#[derive(Clone)]
pub struct Roots<const W: usize = 1> {
    pub(super) ring: SkewRing<W>,
    /// In powers of y, as are the generators.
    pub(super) particular: Vec<Coefficients<W>>,
    pub(super) generators: Vec<Generator<W>>,
}

/// The directions polynomials·y^i for i < count.
#[derive(Clone)]
pub(super) struct Generator<const W: usize> {
    pub(super) polynomials: Vec<Coefficients<W>>,
    pub(super) count: usize,
}

impl<const W: usize> Roots<W> {
    pub(super) fn single(ring: &SkewRing<W>, root: Vec<Coefficients<W>>) -> Self {
        Self { ring: ring.clone(), particular: root, generators: Vec::new() }
    }

    /// One of the roots.
    pub fn particular(&self) -> Vec<SkewPoly<W>> {
        self.particular.iter().map(|f| self.ring.wrap(f.clone())).collect()
    }

    /// The number of directions. It is 0 if there is only one root.
    pub fn dimension(&self) -> usize {
        self.generators.iter().map(|generator| generator.count).sum()
    }

    /// A basis of the directions, made as they are asked for.
    pub fn directions(&self) -> impl Iterator<Item = Vec<SkewPoly<W>>> {
        self.generators.iter().flat_map(move |Generator { polynomials, count }| {
            (0..*count).map(move |i| polynomials.iter().map(|f| self.ring.wrap(shifted(f, i))).collect())
        })
    }

    /// The number of roots, if it is below 2^64.
    pub fn size(&self) -> Option<u64> {
        let field = self.ring.field();
        field.characteristic().checked_pow(self.dimension().checked_mul(field.degree())?.try_into().ok()?)
    }

    /// Every root once, starting with the particular one. They are made as they are asked for, at one addition each.
    pub fn iter(&self) -> impl Iterator<Item = Vec<SkewPoly<W>>> + use<W> {
        let space = self.clone();
        let field = self.ring.field();
        let mut steps = Vec::new();
        let others = gray_steps(field.characteristic(), self.dimension() * field.degree());
        let others = others.scan(self.particular(), move |root, index| {
            if index == steps.len() {
                steps.push(space.prime_direction(index));
            }
            for (f, step) in root.iter_mut().zip(&steps[index]) {
                *f = &*f + step;
            }
            Some(root.clone())
        });
        std::iter::once(self.particular()).chain(others)
    }

    /// Vector `index` of a basis of the directions over GF(p): a direction times a power of the field's generator.
    #[doc(hidden)]
    pub fn prime_direction(&self, index: usize) -> Vec<SkewPoly<W>> {
        let field = self.ring.field();
        let direction = self.directions().nth(index / field.degree()).expect("the index is within the basis");
        let scalar = self.ring.wrap(vec![field.pow(field.generator(), (index % field.degree()) as u64)]);
        direction.iter().map(|f| f * &scalar).collect()
    }
}

impl<const W: usize> fmt::Debug for Roots<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Roots")
            .field("particular", &self.particular())
            .field("dimension", &self.dimension())
            .finish_non_exhaustive()
    }
}

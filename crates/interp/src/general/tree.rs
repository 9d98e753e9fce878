//! Algorithms 3 and 4: divide and conquer modulo minimal polynomials. Both walk one tree, so they split alike.

use std::ops::Range;

use super::{Functionals, step::impose};
use crate::{
    Error,
    matrix::PolyMatrix,
    poly::{
        self, SkewPoly, SkewRing,
        engine::{Grid, Side},
    },
};

/// Up to this many functionals, Algorithm 2 is repeated with no reduction in between.
const LEAF: usize = 32;

struct Node<const W: usize> {
    indices: Range<usize>,
    /// One for each column. The root has none, as nothing is reduced modulo them.
    moduli: Vec<SkewPoly<W>>,
    /// None in a leaf.
    halves: Vec<Self>,
}

pub(super) fn interpolate<const W: usize>(
    functionals: &dyn Functionals<W>,
    identity: &PolyMatrix<W>,
    degrees: &mut [i64],
) -> Result<PolyMatrix<W>, Error> {
    if functionals.count() == 0 {
        return Ok(identity.clone());
    }
    let root = Node::new(identity.ring(), functionals, 0..functionals.count(), degrees.len())?;
    root.interpolate(functionals, identity, degrees)
}

impl<const W: usize> Node<W> {
    /// Algorithm 4.
    fn new(
        ring: &SkewRing<W>,
        functionals: &dyn Functionals<W>,
        indices: Range<usize>,
        size: usize,
    ) -> Result<Self, Error> {
        if indices.len() == 1 {
            return Self::of_one(ring, functionals, indices.start, size);
        }
        let middle = indices.start + indices.len() / 2;
        let first = Self::new(ring, functionals, indices.start..middle, size)?;
        let second = Self::new(ring, functionals, middle..indices.end, size)?;
        let is_root = indices.len() == functionals.count();
        let moduli = if is_root { Vec::new() } else { first.merged_moduli(&second, functionals)? };
        let is_leaf = indices.len() <= LEAF.min(ring.engine().cutoffs.leaf);
        Ok(Self { indices, moduli, halves: if is_leaf { Vec::new() } else { vec![first, second] } })
    }

    fn of_one(
        ring: &SkewRing<W>,
        functionals: &dyn Functionals<W>,
        index: usize,
        size: usize,
    ) -> Result<Self, Error> {
        let mut moduli = Vec::with_capacity(size);
        for column in 0..size {
            let modulus = functionals.modulus(index, column);
            if modulus.ring() != ring {
                return Err(poly::Error::DifferentRings.into());
            }
            if modulus.is_zero() {
                return Err(poly::Error::DivisionByZero.into());
            }
            moduli.push(modulus);
        }
        Ok(Self { indices: index..index + 1, moduli, halves: Vec::new() })
    }

    /// The lclm of this node's moduli and those of the next, column by column.
    fn merged_moduli(
        &self,
        next: &Self,
        functionals: &dyn Functionals<W>,
    ) -> Result<Vec<SkewPoly<W>>, Error> {
        let mut moduli: Vec<SkewPoly<W>> = Vec::with_capacity(self.moduli.len());
        for l in 0..self.moduli.len() {
            let is_repeat =
                l > 0 && self.moduli[l] == self.moduli[l - 1] && next.moduli[l] == next.moduli[l - 1];
            moduli.push(if is_repeat {
                moduli[l - 1].clone()
            } else {
                functionals.merge_moduli(&self.moduli[l], &next.moduli[l], next.indices.clone(), l)?
            });
        }
        Ok(moduli)
    }

    /// Algorithm 3: the T for which T·basis meets this node's conditions.
    fn interpolate(
        &self,
        functionals: &dyn Functionals<W>,
        basis: &PolyMatrix<W>,
        degrees: &mut [i64],
    ) -> Result<PolyMatrix<W>, Error> {
        let [first, second] = &self.halves[..] else {
            return self.interpolate_leaf(functionals, basis, degrees);
        };
        let early = first.interpolate(functionals, &first.reduce(basis), degrees)?;
        let late = second.interpolate(functionals, &second.reduce(&early.try_mul(basis)?), degrees)?;
        Ok(late.try_mul(&early)?)
    }

    fn interpolate_leaf(
        &self,
        functionals: &dyn Functionals<W>,
        basis: &PolyMatrix<W>,
        degrees: &mut [i64],
    ) -> Result<PolyMatrix<W>, Error> {
        let (ring, size) = (basis.ring(), degrees.len());
        // The identity beside the basis records what is done to it.
        let mut rows = basis.to_rows();
        for (j, row) in rows.iter_mut().enumerate() {
            row.resize(2 * size, ring.zero());
            row[size + j] = ring.one();
        }
        for index in self.indices.clone() {
            impose(ring, functionals, index, &mut rows, degrees)?;
        }
        Ok(PolyMatrix::from_rows(ring, &rows.iter().map(|row| &row[size..]).collect::<Vec<_>>())?)
    }

    /// Each column modulo its modulus, on the right.
    fn reduce(&self, matrix: &PolyMatrix<W>) -> PolyMatrix<W> {
        let (engine, grid) = (matrix.ring().engine(), matrix.grid());
        let mut reduced = Grid::zero(grid.rows, grid.columns);
        for (l, modulus) in self.moduli.iter().enumerate() {
            let column = Grid::from_fn(grid.rows, 1, |j, _| grid[(j, l)].as_slice());
            let divisor = engine.divisor(modulus.in_y().to_vec(), column.longest());
            let divided = engine.divrem_all(Side::Right, &column.entries, &divisor);
            for (j, (_, remainder)) in divided.into_iter().enumerate() {
                reduced[(j, l)] = remainder;
            }
        }
        PolyMatrix::wrap(matrix.ring(), reduced)
    }
}

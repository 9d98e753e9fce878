//! Algorithms 3 and 4: divide and conquer modulo minimal polynomials. Both walk one tree, so they split alike.

use std::ops::Range;

use crate::{
    Error, Functionals,
    functionals::impose,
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
    /// One for each column.
    moduli: Vec<SkewPoly<W>>,
    halves: Vec<Self>,
}

pub(crate) fn interpolate<const W: usize>(
    functionals: &dyn Functionals<W>,
    identity: &PolyMatrix<W>,
    degrees: &mut [i64],
) -> Result<PolyMatrix<W>, Error> {
    if functionals.count() == 0 {
        return Ok(identity.clone());
    }
    Node::new(identity.ring(), functionals, 0..functionals.count(), degrees.len())?.interpolate(
        functionals,
        identity,
        degrees,
    )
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
            let checked = |modulus: SkewPoly<W>| match modulus {
                _ if modulus.ring() != ring => Err(poly::Error::DifferentRings),
                _ if modulus.is_zero() => Err(poly::Error::DivisionByZero),
                _ => Ok(modulus),
            };
            let moduli = (0..size).map(|column| checked(functionals.modulus(indices.start, column)));
            return Ok(Self { moduli: moduli.collect::<Result<_, _>>()?, indices, halves: Vec::new() });
        }
        let middle = indices.start + indices.len() / 2;
        let first = Self::new(ring, functionals, indices.start..middle, size)?;
        let second = Self::new(ring, functionals, middle..indices.end, size)?;
        let mut moduli: Vec<SkewPoly<W>> = Vec::with_capacity(size);
        // Nothing is ever reduced modulo the root's polynomials.
        for l in (0..size).filter(|_| indices.len() < functionals.count()) {
            let repeated = l > 0 && [&first, &second].iter().all(|half| half.moduli[l] == half.moduli[l - 1]);
            moduli.push(match moduli.last() {
                Some(previous) if repeated => previous.clone(),
                _ => functionals.merge_moduli(
                    &first.moduli[l],
                    &second.moduli[l],
                    second.indices.clone(),
                    l,
                )?,
            });
        }
        let is_leaf = indices.len() <= LEAF.min(ring.engine().cutoffs.leaf);
        Ok(Self { indices, moduli, halves: if is_leaf { Vec::new() } else { vec![first, second] } })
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
        let mut rows = basis.to_rows();
        rows.iter_mut()
            .zip(PolyMatrix::identity(ring, size).to_rows())
            .for_each(|(row, unit)| row.extend(unit));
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
            for (j, (_, remainder)) in
                engine.divrem_all(Side::Right, &column.entries, &divisor).into_iter().enumerate()
            {
                reduced[(j, l)] = remainder;
            }
        }
        PolyMatrix::wrap(matrix.ring(), reduced)
    }
}

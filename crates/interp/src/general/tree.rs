//! Algorithms 3 and 4: divide and conquer modulo minimal polynomials. Both walk one tree, so they split alike.

use std::ops::Range;

use super::{Functionals, Table, step::impose};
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

/// With the fast step, the cutoff for a leaf is that of this many rows, and more rows take longer leaves.
const ROWS_OF_CUTOFF: usize = 3;

/// What all nodes share.
pub(super) struct Tree<'a, const W: usize> {
    ring: &'a SkewRing<W>,
    functionals: &'a dyn Functionals<W>,
    /// With a table, the leaves take the fast step.
    table: Option<&'a Table<W>>,
    /// The entries in a row.
    size: usize,
    /// The most functionals in a leaf.
    leaf: usize,
}

struct Node<const W: usize> {
    indices: Range<usize>,
    /// One for each column. The root has none, as nothing is reduced modulo them.
    moduli: Vec<SkewPoly<W>>,
    /// None in a leaf.
    halves: Vec<Self>,
}

pub(crate) fn by_tree<const W: usize>(
    ring: &SkewRing<W>,
    weights: &[i64],
    functionals: &dyn Functionals<W>,
    table: Option<&Table<W>>,
) -> Result<PolyMatrix<W>, Error> {
    let identity = PolyMatrix::identity(ring, weights.len());
    let tree = Tree::new(ring, functionals, table, weights.len());
    tree.transformation(0..functionals.count(), &identity, &mut weights.to_vec())
}

impl<'a, const W: usize> Tree<'a, W> {
    pub(super) fn new(
        ring: &'a SkewRing<W>,
        functionals: &'a dyn Functionals<W>,
        table: Option<&'a Table<W>>,
        size: usize,
    ) -> Self {
        let cutoff = ring.engine().cutoffs.leaf;
        let leaf = if table.is_some() {
            cutoff.saturating_mul(size.div_ceil(ROWS_OF_CUTOFF))
        } else {
            cutoff.min(LEAF)
        };
        Self { ring, functionals, table, size, leaf }
    }

    /// The T for which T·basis meets these functionals, given that the basis meets all earlier ones.
    pub(super) fn transformation(
        &self,
        indices: Range<usize>,
        basis: &PolyMatrix<W>,
        degrees: &mut [i64],
    ) -> Result<PolyMatrix<W>, Error> {
        if indices.is_empty() {
            return Ok(PolyMatrix::identity(self.ring, self.size));
        }
        Node::new(self, indices.clone(), indices.len())?.interpolate(self, basis, degrees)
    }
}

impl<const W: usize> Node<W> {
    /// Algorithm 4, below a root with `total` functionals.
    fn new(tree: &Tree<'_, W>, indices: Range<usize>, total: usize) -> Result<Self, Error> {
        if indices.len() == 1 {
            return Self::of_one(tree, indices.start);
        }
        let middle = indices.start + indices.len() / 2;
        let first = Self::new(tree, indices.start..middle, total)?;
        let second = Self::new(tree, middle..indices.end, total)?;
        let is_root = indices.len() == total;
        let moduli = if is_root { Vec::new() } else { first.merged_moduli(&second, tree.functionals)? };
        let halves = if indices.len() <= tree.leaf { Vec::new() } else { vec![first, second] };
        Ok(Self { indices, moduli, halves })
    }

    fn of_one(tree: &Tree<'_, W>, index: usize) -> Result<Self, Error> {
        let mut moduli = Vec::with_capacity(tree.size);
        for column in 0..tree.size {
            let modulus = tree.functionals.modulus(index, column);
            if modulus.ring() != tree.ring {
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
        tree: &Tree<'_, W>,
        basis: &PolyMatrix<W>,
        degrees: &mut [i64],
    ) -> Result<PolyMatrix<W>, Error> {
        let [first, second] = &self.halves[..] else {
            if let Some(table) = tree.table
                && let Some(values) = table.values_on(basis, self.indices.clone())
            {
                return Ok(table.transformation(tree.ring, self.indices.clone(), &values, degrees));
            }
            return self.leaf_by_steps(tree, basis, degrees);
        };
        let early = first.interpolate(tree, &first.reduce(basis), degrees)?;
        let late = second.interpolate(tree, &second.reduce(&early.try_mul(basis)?), degrees)?;
        Ok(late.try_mul(&early)?)
    }

    fn leaf_by_steps(
        &self,
        tree: &Tree<'_, W>,
        basis: &PolyMatrix<W>,
        degrees: &mut [i64],
    ) -> Result<PolyMatrix<W>, Error> {
        let Tree { ring, functionals, size, .. } = *tree;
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

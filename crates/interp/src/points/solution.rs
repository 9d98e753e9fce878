use crate::{
    matrix::{
        PolyMatrix,
        tableau::{Tableau, make_monic},
    },
    poly::{
        SkewRing,
        engine::{Coefficients, Grid, View},
    },
};

/// An ordered weak Popov basis whose rows need not be monic.
#[derive(Debug)]
pub(crate) enum Solution<const W: usize> {
    /// Left where the iteration built it, since for short codes a copy would be a tenth of the work.
    InPlace(Tableau<W>),
    Owned(Grid<Coefficients<W>>, Vec<i64>),
}

impl<const W: usize> Solution<W> {
    pub(crate) fn view(&self) -> View<'_, W> {
        match self {
            Self::InPlace(tableau) => tableau.view(),
            Self::Owned(grid, _) => grid.view(),
        }
    }

    /// The weighted degree of each row.
    pub(crate) fn degrees(&self) -> &[i64] {
        match self {
            Self::InPlace(tableau) => &tableau.degrees,
            Self::Owned(_, degrees) => degrees,
        }
    }

    /// The basis as users get it.
    pub(crate) fn to_monic(&self, ring: &SkewRing<W>) -> PolyMatrix<W> {
        monic_basis(ring, &self.view())
    }

    pub(super) fn from_diagonal(grid: Grid<Coefficients<W>>, weights: &[i64]) -> Self {
        let degrees =
            weights.iter().enumerate().map(|(j, weight)| weight + grid[(j, j)].len() as i64 - 1).collect();
        Self::Owned(grid, degrees)
    }
}

/// A copy of a basis, with monic pivots on its diagonal.
pub(crate) fn monic_basis<const W: usize>(ring: &SkewRing<W>, basis: &View<'_, W>) -> PolyMatrix<W> {
    let mut grid = basis.map(|entry| entry.to_vec());
    make_monic(ring.field(), &mut grid);
    PolyMatrix::wrap(ring, grid)
}

/// Whether row 0 has the highest degree. A common root of the others is then the strictly nearest message.
#[inline]
pub fn has_nearest_degrees(degrees: &[i64]) -> bool {
    degrees[1..].iter().all(|&degree| degree < degrees[0])
}

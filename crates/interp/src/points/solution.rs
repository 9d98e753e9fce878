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

    /// The basis as users get it, with monic pivots.
    pub(crate) fn to_monic(&self, ring: &SkewRing<W>) -> PolyMatrix<W> {
        let mut grid = self.view().map(|entry| entry.to_vec());
        make_monic(ring.field(), &mut grid);
        PolyMatrix::wrap(ring, grid)
    }

    pub(super) fn from_diagonal(grid: Grid<Coefficients<W>>, weights: &[i64]) -> Self {
        let degrees =
            weights.iter().enumerate().map(|(j, weight)| weight + grid[(j, j)].len() as i64 - 1).collect();
        Self::Owned(grid, degrees)
    }
}

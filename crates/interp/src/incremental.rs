use crate::{
    Error,
    field::Elem,
    functionals::check_weights,
    matrix::{
        self, PolyMatrix,
        tableau::{Tableau, make_monic},
    },
    poly::{SkewRing, engine::Grid},
    table::Points,
};

/// Algorithm 1 for points that arrive one at a time. After each, it holds what
/// [`Problem::solve`](crate::Problem::solve) gives for the points so far.
pub struct Interpolator<const W: usize = 1> {
    ring: SkewRing<W>,
    tableau: Tableau<W>,
}

impl<const W: usize> Interpolator<W> {
    /// Starts with no points.
    ///
    /// # Errors
    /// If there are no weights, or one is past the limit.
    pub fn new(ring: &SkewRing<W>, weights: &[i64]) -> Result<Self, Error> {
        check_weights(weights)?;
        Ok(Self {
            ring: ring.clone(),
            tableau: Tableau::new(&vec![&[Elem::ZERO][..]; weights.len()], weights),
        })
    }

    /// Adds the condition Σ_j Q_j(point_j)_parameter = 0, and says whether it was independent of the others.
    ///
    /// # Errors
    /// If there is not one entry per weight, or an element is not in the field.
    pub fn push(&mut self, point: &[Elem<W>], parameter: Elem<W>) -> Result<bool, Error> {
        matrix::Error::check_count(
            "entries in the point, one per weight",
            self.degrees().len(),
            point.len(),
        )?;
        let engine = self.ring.engine();
        engine.field.check(&[point, &[parameter]].concat())?;
        let (parameters, table) =
            (self.ring.shift_parameters(&[parameter]), point.chunks(1).collect::<Vec<_>>());
        let discrepancies = engine.evaluate(&self.tableau.view(), &parameters, &table).concat();
        self.tableau.set_condition(0, discrepancies.iter().copied());
        self.tableau.run(engine, &Points::new(&parameters));
        Ok(discrepancies.iter().any(|delta| !delta.is_zero()))
    }

    /// The weighted degree of each row of the basis.
    pub fn degrees(&self) -> &[i64] {
        &self.tableau.degrees
    }

    /// The basis for the points so far.
    pub fn basis(&self) -> PolyMatrix<W> {
        let mut grid = self.tableau.basis();
        make_monic(self.ring.field(), &mut grid);
        PolyMatrix::wrap(&self.ring, grid)
    }

    #[doc(hidden)]
    pub fn view(&self) -> Grid<&[Elem<W>]> {
        self.tableau.view()
    }
}

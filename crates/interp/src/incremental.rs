use crate::{
    Error,
    basis::nearest_root,
    field::Elem,
    general::check_weights,
    matrix::{self, PolyMatrix, tableau::Tableau},
    points::{Evaluations, monic_basis},
    poly::SkewRing,
};

/// Algorithm 1 for points that arrive one at a time. After each, it holds what
/// [`Problem::solve`](crate::Problem::solve) gives for the points so far.
///
/// ```
/// use skewkit_interp::{Interpolator, field::{Elem, Field}, poly::SkewRing};
///
/// let field: Field = Field::new(2, 8)?;
/// let mut interpolator = Interpolator::new(&SkewRing::new(&field), &[0, 1])?;
/// assert!(interpolator.push(&field.elements(&[1, 77])?, Elem::ONE)?);
/// assert!(interpolator.push(&field.elements(&[2, 130])?, Elem::ONE)?);
/// // The sum of those two points is no new condition.
/// assert!(!interpolator.push(&field.elements(&[3, 207])?, Elem::ONE)?);
/// assert_eq!(interpolator.degrees(), [2, 1]);
/// # Ok::<(), skewkit_interp::Error>(())
/// ```
#[derive(Debug)]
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
        // The tableau has one condition, which each point replaces.
        let no_discrepancies = vec![&[Elem::ZERO][..]; weights.len()];
        Ok(Self { ring: ring.clone(), tableau: Tableau::new(&no_discrepancies, weights) })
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
        let parameters = self.ring.shift_parameters(&[parameter]);
        let table: Vec<_> = point.chunks(1).collect();
        let discrepancies = engine.evaluate(&self.tableau.view(), &parameters, &table).concat();
        self.tableau.set_condition(0, &discrepancies);
        self.tableau.run(engine, &Evaluations::new(&parameters));
        Ok(discrepancies.iter().any(|delta| !delta.is_zero()))
    }

    /// The weighted degree of each row of the basis.
    pub fn degrees(&self) -> &[i64] {
        &self.tableau.degrees
    }

    /// The basis for the points so far.
    pub fn basis(&self) -> PolyMatrix<W> {
        monic_basis(&self.ring, &self.tableau.view())
    }

    /// [`Basis::nearest_root`](crate::Basis::nearest_root) for the points so far.
    pub fn nearest_root(&self) -> Option<Vec<Vec<Elem<W>>>> {
        nearest_root(&self.ring, || self.tableau.view(), self.degrees())
    }
}

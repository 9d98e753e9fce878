//! Interpolation problems. They stand here so that their algorithms are compiled once, with those of the decoders.

use super::blueprint::ring;
use crate::{
    Algorithm,
    field::{Elem, Field, Matrix, dynamic::Integers},
    interp::{Error, Problem},
};

/// The arguments of a [`Problem`], but for the field.
#[derive(Clone, Debug)]
pub struct ProblemBlueprint {
    /// The one element b, or none for δ = 0.
    pub derivation: Integers,
    pub weights: Vec<i64>,
    /// Point after point, each with an entry per weight.
    pub points: Integers,
    pub evaluation: DynEvaluation,
}

#[derive(Clone, Debug)]
pub enum DynEvaluation {
    /// With a parameter for each point; the default is 1.
    Operator(Option<Integers>),
    Remainder,
}

/// A [`Problem`] of any width.
pub trait DynProblem {
    /// The reduced Gröbner basis.
    ///
    /// # Errors
    /// As [`Problem::solve`].
    fn reduced_basis(&self, algorithm: Algorithm) -> Result<Vec<DynRow>, Error>;
}

#[derive(Clone, Debug)]
pub struct DynRow {
    pub weighted_degree: i64,
    /// The coefficients of each polynomial, low degree first.
    pub entries: Vec<Integers>,
}

impl ProblemBlueprint {
    /// # Errors
    /// As [`Problem::operator`].
    pub fn build<const W: usize>(&self, field: &Field<W>) -> Result<Problem<W>, Error> {
        let ring = ring(field, &self.derivation)?;
        let count = self.points.len().checked_div(self.weights.len()).unwrap_or(0);
        let points = Matrix::new(count, self.weights.len(), self.points.to_elements(field)?)?;
        let parameters = match &self.evaluation {
            DynEvaluation::Remainder => return Problem::remainder(&ring, &self.weights, &points),
            DynEvaluation::Operator(Some(parameters)) => parameters.to_elements(field)?,
            DynEvaluation::Operator(None) => vec![Elem::ONE; count],
        };
        Problem::operator(&ring, &self.weights, &points, &parameters)
    }
}

impl<const W: usize> DynProblem for Problem<W> {
    fn reduced_basis(&self, algorithm: Algorithm) -> Result<Vec<DynRow>, Error> {
        let basis = self.solve(algorithm)?.reduced_basis(self.weights())?;
        let field = basis.ring().field();
        let mut rows = Vec::with_capacity(basis.rows());
        for (row, degree) in basis.to_rows().iter().zip(basis.weighted_degrees(self.weights())?) {
            let entries = row.iter().map(|f| Integers::of(field, &f.coefficients())).collect();
            rows.push(DynRow { weighted_degree: degree.expect("a basis has no zero row"), entries });
        }
        Ok(rows)
    }
}

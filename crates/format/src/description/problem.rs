//! The keys that describe an interpolation problem.

use super::{
    Description,
    keys::DERIVED_KEYS,
    values::{choice, list},
};
use crate::{
    Error, ErrorKind,
    codes::{
        Key,
        dynamic::{DynEvaluation, ProblemBlueprint},
        field::{Field, dynamic::DynField},
        interp::{self, Problem},
        matrix,
    },
    element::{Elements, Origin},
    read::{rows::RowReader, shape::Expected},
};

/// One more than the most interleaved rows.
const WEIGHT_COUNT_LIMIT: usize = 1025;

#[derive(Clone, Copy)]
enum Evaluation {
    Operator,
    Remainder,
}

impl Description {
    /// The interpolation problem, over the description's own [field](Description::field).
    ///
    /// # Errors
    /// If a key is missing or belongs to a code, or a value cannot be read or does not fit the others.
    pub fn problem<const W: usize>(&self, field: &Field<W>) -> Result<Problem<W>, Error> {
        self.problem_blueprint(field)?.build(field).map_err(|cause| self.refuse_problem(&cause))
    }

    /// The problem, with the width erased.
    #[cfg(feature = "all-widths")]
    #[doc(hidden)]
    pub fn dyn_problem(
        &self,
        field: &crate::codes::field::AnyField,
    ) -> Result<Box<dyn crate::codes::dynamic::DynProblem>, Error> {
        self.problem_blueprint(field.as_dyn())?.build_any(field).map_err(|cause| self.refuse_problem(&cause))
    }

    fn problem_blueprint(&self, field: &dyn DynField) -> Result<ProblemBlueprint, Error> {
        let of_codes = Key::ALL.iter().filter(|key| !matches!(key, Key::Derivation | Key::Points));
        let foreign: Vec<_> = of_codes.map(|key| key.name()).chain(DERIVED_KEYS).collect();
        self.refuse_keys(&foreign, "a code, not to an interpolation problem")?;

        let elements = &mut Elements::new(field, Origin::BesideModulus);
        let derivation = self.derivation(elements)?;
        let weights = self.required("weights", |value| value.integers::<i64>())?;
        if weights.len() > WEIGHT_COUNT_LIMIT {
            let cause =
                format!("the number of weights is {}, past the limit of {WEIGHT_COUNT_LIMIT}", weights.len());
            return Err(self.refuse("weights", ErrorKind::Limit, &cause));
        }
        let expected = Expected::any_rows("point", weights.len());
        let points = self.required("points", |value| RowReader::matrix(elements, value, expected))?;
        elements.end_value();
        let kinds = [("operator", Evaluation::Operator), ("remainder", Evaluation::Remainder)];
        let evaluation = match self.required("evaluation", |value| choice(value, &kinds))? {
            Evaluation::Operator => {
                DynEvaluation::Operator(self.optional("parameters", |value| list(elements, value))?)
            }
            Evaluation::Remainder => {
                self.refuse_keys(&["parameters"], "operator evaluation, not to remainder evaluation")?;
                DynEvaluation::Remainder
            }
        };
        elements.check_generator(self.start())?;
        Ok(ProblemBlueprint { derivation, weights, points, evaluation })
    }

    fn refuse_problem(&self, cause: &interp::Error) -> Error {
        // The elements and the length of each point have been checked as they were read.
        let key = match cause {
            interp::Error::NoWeights | interp::Error::Matrix(matrix::Error::WeightLimit(_)) => "weights",
            _ => "parameters",
        };
        self.refuse(key, ErrorKind::of_refused(cause.kind()), cause)
    }
}

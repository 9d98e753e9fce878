//! The one place where the package looks at a decoder's answer.

use pyo3::prelude::*;
use skewkit_sim::codes::dynamic::{DynAnswer, DynDecoded, DynList, DynSpace};

use crate::convert::{List, write_list, write_rows};

/// Any answer, as messages and what else is known.
#[derive(Default)]
pub(crate) struct Found {
    /// For a list, the radius that was searched, if any could be.
    radius: Option<usize>,
    pub(crate) messages: Vec<DynDecoded>,
    /// The candidates, if they were too many.
    space: Option<DynSpace>,
}

/// A message, its errors, insertions and deletions.
pub(crate) type DecodedOut<'py> = (List<'py>, usize, usize, usize);

/// The dimension, a message and the first directions.
type SpaceOut<'py> = (usize, List<'py>, List<'py>);

/// The fields of [`Found`].
pub(crate) type FoundOut<'py> = (Option<usize>, Vec<DecodedOut<'py>>, Option<SpaceOut<'py>>);

impl From<DynAnswer> for Found {
    fn from(answer: DynAnswer) -> Self {
        let searched = |DynList { radius, messages }| Self { radius: Some(radius), messages, space: None };
        match answer {
            DynAnswer::Nearest(decoded) => Self { messages: vec![decoded], ..Self::default() },
            DynAnswer::Failure => Self::default(),
            DynAnswer::Within(list) => searched(list),
            DynAnswer::TooMany { space, narrowed } => {
                Self { space: Some(space), ..narrowed.map(searched).unwrap_or_default() }
            }
        }
    }
}

impl Found {
    pub(crate) fn write(self, py: Python<'_>) -> PyResult<FoundOut<'_>> {
        let mut messages = Vec::with_capacity(self.messages.len());
        for decoded in self.messages {
            messages.push(write_decoded(py, decoded)?);
        }
        let space = self.space.map(|space| write_space(py, &space)).transpose()?;
        Ok((self.radius, messages, space))
    }
}

pub(crate) fn write_decoded(py: Python<'_>, decoded: DynDecoded) -> PyResult<DecodedOut<'_>> {
    let DynDecoded { message, errors, insertions, deletions } = decoded;
    Ok((write_rows(py, &message)?, errors, insertions, deletions))
}

fn write_space<'py>(py: Python<'py>, space: &DynSpace) -> PyResult<SpaceOut<'py>> {
    let directions = write_list(py, 0, space.directions.iter(), |direction| write_rows(py, direction))?;
    Ok((space.dimension, write_rows(py, &space.particular)?, directions))
}

use crate::{Error, matrix};

pub(crate) fn check_weights(weights: &[i64]) -> Result<(), Error> {
    matrix::Error::check_weights(weights, weights.len())?;
    if weights.is_empty() { Err(Error::NoWeights) } else { Ok(()) }
}

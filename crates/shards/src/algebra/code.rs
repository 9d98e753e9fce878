use skewkit_codes::field::{Field, Matrix};

use super::{Alphabet, groups, reed_solomon::ReedSolomon};
use crate::{Error, Layout, shape::Shape};

/// A layout's code, for symbols of one width.
pub(crate) struct ShardCode {
    pub(crate) shape: Shape,
    pub(crate) alphabet: Alphabet,
    /// The parity-check matrix.
    pub(super) checks: Matrix,
    /// None for a maximally recoverable code.
    pub(super) reed_solomon: Option<ReedSolomon>,
}

impl ShardCode {
    pub(crate) fn new(shape: Shape, width: usize) -> Result<Self, Error> {
        let field = Field::new(1 << (8 * width), 1).map_err(Error::Simd)?;
        assert!(field.is_conway(), "the layouts are defined by Conway polynomials");
        if let Layout::Groups { .. } = shape.layout {
            let alphabet = groups::alphabet(field);
            return Ok(Self {
                shape,
                checks: groups::checks(shape, &alphabet),
                alphabet,
                reed_solomon: None,
            });
        }
        let reed_solomon = ReedSolomon::new(shape, &field);
        let basis: Vec<_> = field.powers(field.generator()).take(field.degree()).collect();
        let alphabet = Alphabet::new(field, &basis);
        Ok(Self { shape, alphabet, checks: reed_solomon.checks(), reed_solomon: Some(reed_solomon) })
    }
}

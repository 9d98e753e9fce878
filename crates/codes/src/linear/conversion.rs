use super::LinearCode;
use crate::{
    Code, Error,
    field::{Elem, Matrix},
};

/// The same code with the same messages and weights, if it is not interleaved, folded or lifted.
///
/// The codewords are the same too, except in a skew Reed–Solomon code. Its metric is the sum-rank metric only once
/// the columns are sorted by conjugacy class and scaled, so each message gets that image of its codeword.
impl<const W: usize> TryFrom<&Code<W>> for LinearCode<W> {
    type Error = Error;

    fn try_from(code: &Code<W>) -> Result<Self, Error> {
        let is_plain = code.interleaving() == 1 && code.folding() == 1 && !code.is_lifted();
        if !is_plain {
            return Err(Error::Needs(
                "conversion to a LinearCode",
                "a code that is not interleaved, folded or lifted",
            ));
        }
        let (field, generator) = (code.field(), code.generator_matrix(0)?);
        let mut blocks = Vec::new();
        let mut columns: Vec<(usize, Elem<W>)> = Vec::new();
        for class in &code.base.metric().classes {
            // A common factor changes no rank. Without it, columns that share a parameter stay as they are.
            let common = field.inv_or_zero(class.members[0].1);
            columns.extend(class.members.iter().map(|&(column, factor)| (column, field.mul(factor, common))));
            blocks.push(class.members.len());
        }
        let moved = Matrix::from_fn(generator.rows(), columns.len(), |i, j| {
            let (column, factor) = columns[j];
            field.mul(generator[(i, column)], factor)
        });
        Ok(Self::spanned_by(field, blocks, &moved))
    }
}

use std::any::Any;

use super::{
    CodeView, DynAnswer, DynChannel, DynChecks, DynMessage, DynWord, message_from_integers,
    message_to_integers,
};
use crate::{
    Algorithm, Code, Decoder, Error, Noise,
    bytes::fits_in_bytes,
    field::{Field, Matrix, Random, dynamic::Integers},
};

/// A [`Code`] of any width. Its methods mean the same here, and also refuse integers that are not of the field.
pub trait DynCode: Any + CodeView {
    fn random_message(&self, random: &mut Random) -> DynMessage;
    fn encode(&self, message: &[Integers]) -> Result<DynWord, Error>;
    fn weight(&self, word: &DynWord) -> Result<usize, Error>;
    fn distance_between(&self, a: &DynWord, b: &DynWord) -> Result<usize, Error>;
    fn channel(&self, noise: Noise) -> Result<Box<dyn DynChannel + '_>, Error>;
    fn run(&self, decoder: Decoder, word: &DynWord, algorithm: Algorithm) -> Result<DynAnswer, Error>;
    fn generator_matrix(&self, row: usize) -> Result<Vec<Integers>, Error>;
    fn parity_check_matrix(&self, row: usize) -> Result<Vec<Integers>, Error>;
    /// Under the user's parity-check matrix, or else under the code's own.
    fn checks(&self, matrix: Option<&[Integers]>) -> Result<Box<dyn DynChecks + '_>, Error>;
    fn dual(&self) -> Result<Box<dyn CodeView>, Error>;
    fn difference(&self, a: &DynWord, b: &DynWord) -> Result<DynWord, Error>;
    /// For each block, a basis with a vector in each row.
    fn support(&self, error: &DynWord) -> Result<Vec<Vec<Integers>>, Error>;
    fn positions(&self, error: &DynWord) -> Result<Vec<usize>, Error>;
    fn points(&self) -> Integers;
    fn multipliers(&self) -> Integers;
    fn message_of(&self, word: &DynWord) -> Result<Option<DynMessage>, Error>;
}

impl dyn DynCode {
    /// The code itself, if each of its symbols is a byte and its words have a fixed length.
    pub fn of_bytes(&self) -> Option<&Code> {
        (self as &dyn Any)
            .downcast_ref()
            .filter(|_| fits_in_bytes(self.field()) && !self.parameters().is_lifted())
    }
}

impl<const W: usize> DynCode for Code<W> {
    fn random_message(&self, random: &mut Random) -> DynMessage {
        message_to_integers(self.field(), &self.random_message(random))
    }

    fn encode(&self, message: &[Integers]) -> Result<DynWord, Error> {
        let word = self.encode(&message_from_integers(self.field(), message)?)?;
        Ok(DynWord::of(self.field(), &word))
    }

    fn weight(&self, word: &DynWord) -> Result<usize, Error> {
        self.weight(&word.to_word(self.field())?)
    }

    fn distance_between(&self, a: &DynWord, b: &DynWord) -> Result<usize, Error> {
        self.distance_between(&a.to_word(self.field())?, &b.to_word(self.field())?)
    }

    fn channel(&self, noise: Noise) -> Result<Box<dyn DynChannel + '_>, Error> {
        Ok(Box::new(self.channel(noise)?))
    }

    fn run(&self, decoder: Decoder, word: &DynWord, algorithm: Algorithm) -> Result<DynAnswer, Error> {
        let word = word.to_word(self.field())?;
        DynAnswer::of(self, self.run(decoder, &word, algorithm)?)
    }

    fn generator_matrix(&self, row: usize) -> Result<Vec<Integers>, Error> {
        Ok(rows_of(self.field(), &self.generator_matrix(row)?))
    }

    fn parity_check_matrix(&self, row: usize) -> Result<Vec<Integers>, Error> {
        Ok(rows_of(self.field(), &self.parity_check_matrix(row)?))
    }

    fn checks(&self, matrix: Option<&[Integers]>) -> Result<Box<dyn DynChecks + '_>, Error> {
        self.check_linear()?;
        let Some(rows) = matrix else { return Ok(Box::new(self)) };
        let matrix = Matrix::from_rows(&message_from_integers(self.field(), rows)?)?;
        Ok(Box::new(self.parity_check(&matrix)?))
    }

    fn dual(&self) -> Result<Box<dyn CodeView>, Error> {
        Ok(Box::new(self.dual()?))
    }

    fn difference(&self, a: &DynWord, b: &DynWord) -> Result<DynWord, Error> {
        let field = self.field();
        Ok(DynWord::of(field, &self.difference(&a.to_word(field)?, &b.to_word(field)?)?))
    }

    fn support(&self, error: &DynWord) -> Result<Vec<Vec<Integers>>, Error> {
        let spans = self.support(&error.to_word(self.field())?)?;
        Ok(spans.iter().map(|span| rows_of(self.field(), &span.basis())).collect())
    }

    fn positions(&self, error: &DynWord) -> Result<Vec<usize>, Error> {
        self.positions(&error.to_word(self.field())?)
    }

    fn points(&self) -> Integers {
        Integers::of(self.field(), &self.points())
    }

    fn multipliers(&self) -> Integers {
        Integers::of(self.field(), &self.multipliers())
    }

    fn message_of(&self, word: &DynWord) -> Result<Option<DynMessage>, Error> {
        let message = self.message_of(&word.to_word(self.field())?)?;
        Ok(message.map(|message| message_to_integers(self.field(), &message)))
    }
}

pub(super) fn rows_of<const W: usize>(field: &Field<W>, matrix: &Matrix<W>) -> Vec<Integers> {
    matrix.iter_rows().map(|row| Integers::of(field, row)).collect()
}

use std::{
    any::Any,
    fmt,
    hash::{Hash, Hasher},
    ops::ControlFlow,
    sync::Arc,
};

use super::{DynCode, code::rows_of, message_from_integers};
use crate::{
    BigUint, Code, Error, LinearChannel, LinearCode, Noise, Search,
    field::{
        self, AnyField, Field, Matrix, Random,
        dynamic::{DynField, Integers},
        with_field,
    },
};

/// A [`LinearCode`] of any width. Its methods mean the same here, and also refuse integers that are not of the field.
pub trait DynLinearCode: Any + fmt::Debug + fmt::Display + Send + Sync {
    fn field(&self) -> &dyn DynField;
    fn n(&self) -> usize;
    fn k(&self) -> usize;
    fn blocks(&self) -> &[usize];
    fn generator_matrix(&self) -> Vec<Integers>;
    fn parity_check_matrix(&self) -> Result<Vec<Integers>, Error>;
    fn dual(&self) -> Result<Arc<dyn DynLinearCode>, Error>;
    fn random_message(&self, random: &mut Random) -> Integers;
    fn encode(&self, message: &Integers) -> Result<Integers, Error>;
    fn syndrome(&self, word: &Integers) -> Result<Integers, Error>;
    fn message_of(&self, word: &Integers) -> Result<Option<Integers>, Error>;
    fn weight(&self, word: &Integers) -> Result<usize, Error>;
    fn channel(&self, noise: Noise) -> Result<Box<dyn DynLinearChannel + '_>, Error>;
    fn contains(&self, word: &Integers) -> Result<bool, Error>;
    fn equals(&self, other: &dyn DynLinearCode) -> bool;
    fn hash_into(&self, hasher: &mut dyn Hasher);
    fn sum(&self, other: &dyn DynLinearCode) -> Result<Arc<dyn DynLinearCode>, Error>;
    fn intersection(&self, other: &dyn DynLinearCode) -> Result<Arc<dyn DynLinearCode>, Error>;
    fn schur_product(&self, other: &dyn DynLinearCode) -> Result<Arc<dyn DynLinearCode>, Error>;
    fn sigma(&self, power: isize) -> Arc<dyn DynLinearCode>;
    fn minimum_distance(&self, search: DynSearch<'_>) -> Result<usize, Error>;
    fn is_msrd(&self, search: DynSearch<'_>) -> Result<bool, Error>;
    fn weight_distribution(&self, search: DynSearch<'_>) -> Result<Vec<BigUint>, Error>;
}

/// The settings of a [`Search`].
#[derive(Clone, Copy)]
#[expect(missing_debug_implementations, reason = "it holds a function")]
pub struct DynSearch<'a> {
    pub limit: Option<u64>,
    pub progress: &'a (dyn Fn(u64, u64) -> ControlFlow<()> + Sync),
}

impl<'a> DynSearch<'a> {
    fn of<const W: usize>(self, code: &'a LinearCode<W>) -> Search<'a, W> {
        let search = code.search().progress(self.progress);
        self.limit.map_or(search, |limit| search.limit(limit))
    }
}

/// A [`LinearChannel`] of any width.
pub trait DynLinearChannel: Send + Sync {
    fn transmit(&self, word: &Integers, random: &mut Random) -> Result<Integers, Error>;

    /// A uniform message, and what is received for it.
    fn draw(&self, random: &mut Random) -> Result<(Integers, Integers), Error>;
}

/// The arguments of [`LinearCode::new`] and [`LinearCode::with_blocks`], but for the field.
#[derive(Clone, Debug)]
pub struct LinearBlueprint {
    pub n: usize,
    pub generator: Vec<Integers>,
    pub blocks: Option<Vec<usize>>,
}

impl LinearBlueprint {
    /// # Errors
    /// As those two.
    pub fn build<const W: usize>(&self, field: &Field<W>) -> Result<LinearCode<W>, Error> {
        let entries = message_from_integers(field, &self.generator)?.concat();
        let code = LinearCode::new(field, &Matrix::new(self.generator.len(), self.n, entries)?)?;
        match &self.blocks {
            Some(blocks) => code.with_blocks(blocks),
            None => Ok(code),
        }
    }

    /// It is inline, so that only a crate that calls it compiles the five widths. The command does not.
    ///
    /// # Errors
    /// As [`LinearBlueprint::build`].
    #[inline]
    pub fn build_any(&self, field: &AnyField) -> Result<Arc<dyn DynLinearCode>, Error> {
        with_field!(field, |field| Ok(Arc::new(self.build(field)?)))
    }
}

/// The [`LinearCode`] of a code over this field. It is inline for the same reason as [`LinearBlueprint::build_any`].
///
/// # Errors
/// If the code is interleaved, folded or lifted.
#[inline]
pub fn to_linear_code(field: &AnyField, code: &dyn DynCode) -> Result<Arc<dyn DynLinearCode>, Error> {
    fn convert<const W: usize>(_: &Field<W>, code: &dyn Any) -> Result<Arc<dyn DynLinearCode>, Error> {
        Ok(Arc::new(LinearCode::try_from(at_width::<Code<W>>(code)?)?))
    }
    with_field!(field, |field| convert(field, code))
}

/// A code of another width is over another field.
fn at_width<T: Any>(code: &dyn Any) -> Result<&T, Error> {
    code.downcast_ref().ok_or(Error::Field(field::Error::DifferentFields))
}

impl<const W: usize> DynLinearCode for LinearCode<W> {
    fn field(&self) -> &dyn DynField {
        self.field()
    }

    fn n(&self) -> usize {
        self.n()
    }

    fn k(&self) -> usize {
        self.k()
    }

    fn blocks(&self) -> &[usize] {
        self.blocks()
    }

    fn generator_matrix(&self) -> Vec<Integers> {
        rows_of(self.field(), self.generator_matrix())
    }

    fn parity_check_matrix(&self) -> Result<Vec<Integers>, Error> {
        Ok(rows_of(self.field(), self.parity_check_matrix()?))
    }

    fn dual(&self) -> Result<Arc<dyn DynLinearCode>, Error> {
        Ok(Arc::new(self.dual()?))
    }

    fn random_message(&self, random: &mut Random) -> Integers {
        Integers::of(self.field(), &self.random_message(random))
    }

    fn encode(&self, message: &Integers) -> Result<Integers, Error> {
        Ok(Integers::of(self.field(), &self.encode(&message.to_elements(self.field())?)?))
    }

    fn syndrome(&self, word: &Integers) -> Result<Integers, Error> {
        Ok(Integers::of(self.field(), &self.syndrome(&word.to_elements(self.field())?)?))
    }

    fn message_of(&self, word: &Integers) -> Result<Option<Integers>, Error> {
        let message = self.message_of(&word.to_elements(self.field())?)?;
        Ok(message.map(|message| Integers::of(self.field(), &message)))
    }

    fn weight(&self, word: &Integers) -> Result<usize, Error> {
        self.weight(&word.to_elements(self.field())?)
    }

    fn channel(&self, noise: Noise) -> Result<Box<dyn DynLinearChannel + '_>, Error> {
        Ok(Box::new(self.channel(noise)?))
    }

    fn contains(&self, word: &Integers) -> Result<bool, Error> {
        self.contains(&word.to_elements(self.field())?)
    }

    fn equals(&self, other: &dyn DynLinearCode) -> bool {
        at_width::<Self>(other).is_ok_and(|other| self == other)
    }

    fn hash_into(&self, mut hasher: &mut dyn Hasher) {
        self.hash(&mut hasher);
    }

    fn sum(&self, other: &dyn DynLinearCode) -> Result<Arc<dyn DynLinearCode>, Error> {
        Ok(Arc::new(self.sum(at_width(other)?)?))
    }

    fn intersection(&self, other: &dyn DynLinearCode) -> Result<Arc<dyn DynLinearCode>, Error> {
        Ok(Arc::new(self.intersection(at_width(other)?)?))
    }

    fn schur_product(&self, other: &dyn DynLinearCode) -> Result<Arc<dyn DynLinearCode>, Error> {
        Ok(Arc::new(self.schur_product(at_width(other)?)?))
    }

    fn sigma(&self, power: isize) -> Arc<dyn DynLinearCode> {
        Arc::new(self.sigma(power))
    }

    fn minimum_distance(&self, search: DynSearch<'_>) -> Result<usize, Error> {
        search.of(self).minimum_distance()
    }

    fn is_msrd(&self, search: DynSearch<'_>) -> Result<bool, Error> {
        search.of(self).is_msrd()
    }

    fn weight_distribution(&self, search: DynSearch<'_>) -> Result<Vec<BigUint>, Error> {
        search.of(self).weight_distribution()
    }
}

impl<const W: usize> DynLinearChannel for LinearChannel<'_, W> {
    fn transmit(&self, word: &Integers, random: &mut Random) -> Result<Integers, Error> {
        let field = self.code.field();
        Ok(Integers::of(field, &self.transmit(&word.to_elements(field)?, random)?))
    }

    fn draw(&self, random: &mut Random) -> Result<(Integers, Integers), Error> {
        let field = self.code.field();
        let (message, word) = LinearChannel::draw(self, random)?;
        Ok((Integers::of(field, &message), Integers::of(field, &word)))
    }
}

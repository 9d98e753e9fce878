//! One weight for every family: sort the columns by the conjugacy class of their parameters, move each to its
//! class's representative, and add up the ranks. That is the rank, sum-rank, skew or Hamming weight.

use crate::{
    Code, Error, Word,
    field::{Elem, Field, Matrix, Span},
    poly::engine::{Class, Engine},
};

#[derive(Clone)]
pub(crate) struct Metric<const W: usize> {
    pub(crate) classes: Vec<Class<W>>,
}

impl<const W: usize> Metric<W> {
    pub(crate) fn new(engine: &Engine<W>, parameters: &[Elem<W>]) -> Self {
        Self { classes: engine.classes(parameters) }
    }

    /// The weight of the columns; any value above `bound` may stand for a larger one.
    pub(crate) fn weight(&self, field: &Field<W>, symbols: &Matrix<W>, bound: usize) -> usize {
        let mut total = 0;
        for class in &self.classes {
            total += class_rank(field, class, symbols);
            if total > bound {
                break;
            }
        }
        total
    }
}

fn class_rank<const W: usize>(field: &Field<W>, class: &Class<W>, symbols: &Matrix<W>) -> usize {
    if let [(column, _)] = class.members[..] {
        return symbols.iter_rows().any(|row| !row[column].is_zero()).into();
    }
    let moved = Matrix::from_fn(symbols.rows(), class.members.len(), |j, i| match class.members[i] {
        (column, conjugator) if conjugator == Elem::ONE => symbols[(j, column)],
        (column, conjugator) => field.mul(symbols[(j, column)], conjugator),
    });
    // Under the parameter 0, evaluation is linear in the point over all of F.
    if class.parameter.is_zero() { moved.rank(field) } else { moved.rank_weight(field) }
}

impl<const W: usize> Code<W> {
    /// The weight of a word in the code's metric: rank, sum-rank, skew or Hamming. Erased columns count as zero.
    /// For a lifted code it is the sum of the dimensions of the shots.
    ///
    /// # Errors
    /// As [`Code::check_word`].
    pub fn weight(&self, word: &Word<W>) -> Result<usize, Error> {
        self.check_word(word)?;
        if self.lifted {
            return Ok(self.shot_spans(&[word]).iter().map(Span::dimension).sum());
        }
        Ok(self.weight_without(word.symbols.clone(), &word.erased))
    }

    /// The weight of the difference of two words, on the columns that neither has erased. For a lifted code it is
    /// the sum-subspace distance Σ dim(U + V) − dim(U ∩ V).
    ///
    /// # Errors
    /// As [`Code::check_word`].
    pub fn distance_between(&self, a: &Word<W>, b: &Word<W>) -> Result<usize, Error> {
        let weights = self.weight(a)? + self.weight(b)?;
        if self.lifted {
            return Ok(2 * self.shot_spans(&[a, b]).iter().map(Span::dimension).sum::<usize>() - weights);
        }
        Ok(self
            .weight_without(a.symbols.sub(&b.symbols, self.field())?, &[&a.erased[..], &b.erased].concat()))
    }

    fn weight_without(&self, mut symbols: Matrix<W>, erased: &[usize]) -> usize {
        for j in 0..symbols.rows() {
            erased.iter().for_each(|&column| symbols[(j, column)] = Elem::ZERO);
        }
        self.metric().weight(self.field(), &symbols, usize::MAX)
    }

    /// What the packets of these words span in each shot.
    pub(crate) fn shot_spans(&self, words: &[&Word<W>]) -> Vec<Span<'_, W>> {
        let mut spans = vec![Span::new(self.field(), 1 + self.height()); self.layout.blocks.len()];
        for (&shot, packet) in words.iter().flat_map(|word| word.shots.iter().zip(word.symbols.iter_rows())) {
            spans[shot].absorb(&mut packet.to_vec());
        }
        spans
    }
}

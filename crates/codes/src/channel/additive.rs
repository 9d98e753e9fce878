//! Errors and erasures in the rank, sum-rank, skew and Hamming metrics.

use super::{
    Noise, entry_limit, shuffle_front,
    split::{Counting, Splitter},
};
use crate::{
    Code, ColumnErasure, Error, RowErasure, Word,
    field::{Elem, Matrix, Random},
};

pub(super) struct Additive<'a, const W: usize> {
    code: &'a Code<W>,
    noise: Noise,
    /// For a word with no erased columns.
    whole: Targets<W>,
}

/// The columns that errors may hit.
struct Targets<const W: usize> {
    /// For each conjugacy class, its columns, each with the factor that takes an error of the class there.
    classes: Vec<Vec<(usize, Elem<W>)>>,
    splitter: Splitter,
}

impl<const W: usize> Targets<W> {
    fn new(code: &Code<W>, noise: Noise, is_open: impl Fn(usize) -> bool) -> Result<Self, Error> {
        let field = code.field();
        let open = |members: &[(usize, Elem<W>)]| -> Vec<_> {
            members
                .iter()
                .filter(|(column, _)| is_open(*column))
                .map(|&(column, c)| (column, field.inv_or_zero(c)))
                .collect()
        };
        let classes: Vec<_> = code.metric().classes.iter().map(|class| open(&class.members)).collect();
        let weight = noise.errors.saturating_add(noise.row_erasures).saturating_add(noise.column_erasures);
        let sizes: Vec<_> =
            classes.iter().map(|columns| (code.height() * field.m(), columns.len())).collect();
        let counts = |(rows, columns)| Counting::new(field).matrices(rows, columns);
        let splitter = Splitter::new("the error weight", weight, &sizes, &counts)?;
        // An error of rank t is drawn as a product with t rows of coefficients, which padding makes long.
        let widest = classes.iter().map(Vec::len).max().unwrap_or(0);
        let coefficients = splitter.most_in_a_block() * widest;
        Error::check_limit("the error weight times the number of columns", coefficients, entry_limit::<W>())?;
        Ok(Self { classes, splitter })
    }
}

impl<'a, const W: usize> Additive<'a, W> {
    pub(super) fn new(code: &'a Code<W>, noise: Noise) -> Result<Self, Error> {
        let columns = code.layout.locators.len();
        Error::check_range("the number of erasures", noise.erasures, 0..=columns, "the word's columns")?;
        let whole = Targets::new(code, noise, |_| true)?;
        if noise.erasures > 0 {
            Targets::new(code, noise, |column| column >= noise.erasures)?;
        }
        Ok(Self { code, noise, whole })
    }

    pub(super) fn transmit(&self, word: &Word<W>, random: &mut Random) -> Result<Word<W>, Error> {
        self.code.check_word(word)?;
        let mut received = word.clone();
        if self.noise.erasures == 0 && word.erased.is_empty() {
            self.add_errors(&self.whole, &mut received, random)?;
        } else {
            let is_open = self.erase(&mut received, random)?;
            self.add_errors(
                &Targets::new(self.code, self.noise, |column| is_open[column])?,
                &mut received,
                random,
            )?;
        }
        Ok(received)
    }

    /// Erases further columns, and says of each column whether it is left.
    fn erase(&self, word: &mut Word<W>, random: &mut Random) -> Result<Vec<bool>, Error> {
        let (mut is_open, count) = (vec![true; word.symbols.columns()], self.noise.erasures);
        word.erased.iter().for_each(|&column| is_open[column] = false);
        let mut open: Vec<_> = (0..is_open.len()).filter(|&column| is_open[column]).collect();
        Error::check_range("the number of erasures", count, 0..=open.len(), "the columns not yet erased")?;
        shuffle_front(&mut open, count, random);
        for &column in &open[..count] {
            is_open[column] = false;
            (0..word.symbols.rows()).for_each(|j| word.symbols[(j, column)] = Elem::ZERO);
        }
        word.erased = (0..is_open.len()).filter(|&column| !is_open[column]).collect();
        Ok(is_open)
    }

    /// A block's error is a sum of errors of rank one. The erasures are a uniform choice among all of those.
    fn add_errors(&self, targets: &Targets<W>, word: &mut Word<W>, random: &mut Random) -> Result<(), Error> {
        let (field, Noise { errors, row_erasures, column_erasures, .. }) = (self.code.field(), self.noise);
        let told = row_erasures + column_erasures;
        let mut roles: Vec<_> = (0..if told > 0 { told + errors } else { 0 }).collect();
        let count = roles.len();
        shuffle_front(&mut roles, count, random);
        for (block, (columns, rank)) in targets.classes.iter().zip(targets.splitter.draw(random)).enumerate()
        {
            if rank == 0 {
                continue;
            }
            let shape = (self.code.height(), columns.len());
            let (error, [values, known]) = Matrix::random_with_factors(field, shape, rank, random)?;
            for (j, errors) in error.iter_rows().enumerate() {
                let row = word.symbols.row_mut(j);
                for (&(column, factor), &e) in columns.iter().zip(errors) {
                    row[column] =
                        field.add(row[column], if factor == Elem::ONE { e } else { field.mul(e, factor) });
                }
            }
            for (part, role) in roles.drain(roles.len().saturating_sub(rank)..).enumerate() {
                if role < row_erasures {
                    word.row_erasures.push(RowErasure { block, values: values.column(part) });
                } else if role < told {
                    let range = self.code.block_columns(block);
                    let mut coefficients = vec![Elem::ZERO; range.len()];
                    columns
                        .iter()
                        .zip(known.row(part))
                        .for_each(|(&(column, _), &c)| coefficients[column - range.start] = c);
                    word.column_erasures.push(ColumnErasure { block, coefficients });
                }
            }
        }
        Ok(())
    }
}

//! Errors and erasures in the rank, sum-rank, skew and Hamming metrics.

use super::{
    Noise, Transmit,
    split::{Counting, Splitter},
    transmit::{entry_limit, permutation, shuffle_front},
};
use crate::{
    ColumnErasure, Error, RowErasure, Word,
    code::{Base, Orientation, Sizes},
    field::{Elem, Field, Matrix, Random},
};

pub(crate) struct Additive<const W: usize> {
    noise: Noise,
    /// For a word with no erased columns.
    whole: Targets<W>,
}

/// The columns that errors may hit.
struct Targets<const W: usize> {
    classes: Vec<Vec<Target<W>>>,
    splitter: Splitter,
}

#[derive(Clone, Copy)]
struct Target<const W: usize> {
    column: usize,
    /// Takes an error at the class's representative to this column.
    factor: Elem<W>,
}

impl<const W: usize> Targets<W> {
    fn new(base: &Base<W>, noise: Noise, is_open: &dyn Fn(usize) -> bool) -> Result<Self, Error> {
        let field = base.field();
        let mut classes = Vec::with_capacity(base.metric().classes.len());
        for class in &base.metric().classes {
            let open = class.members.iter().filter(|&&(column, _)| is_open(column));
            classes.push(
                open.map(|&(column, c)| Target { column, factor: field.inv_or_zero(c) }).collect::<Vec<_>>(),
            );
        }
        let weight = noise.errors.saturating_add(noise.row_erasures).saturating_add(noise.column_erasures);
        let shapes: Vec<_> = classes.iter().map(|targets| error_shape(&base.sizes, targets.len())).collect();
        Ok(Self { classes, splitter: error_splitter(field, weight, &shapes)? })
    }
}

/// Splits the weight of a uniform error among blocks, each a matrix over F of the given shape.
pub(crate) fn error_splitter<const W: usize>(
    field: &Field<W>,
    weight: usize,
    shapes: &[(usize, usize)],
) -> Result<Splitter, Error> {
    let counting = Counting::new(field);
    let splitter = Splitter::new("the error weight", weight, shapes, &|(rows, columns)| {
        counting.matrices(rows * field.m(), columns)
    })?;
    // An error of rank t is drawn as a product with t rows of coefficients, which padding makes long.
    let widest = shapes.iter().map(|&(_, columns)| columns).fold(0, usize::max);
    let coefficients = splitter.most_in_a_block() * widest;
    Error::check_limit("the error weight times the number of columns", coefficients, entry_limit::<W>())?;
    Ok(splitter)
}

impl<const W: usize> Additive<W> {
    pub(crate) fn new(base: &Base<W>, noise: Noise) -> Result<Self, Error> {
        Error::check_range(
            "the number of erasures",
            noise.erasures,
            0..=base.sizes.columns,
            "the word's columns",
        )?;
        let whole = Targets::new(base, noise, &|_| true)?;
        if noise.erasures > 0 {
            // The errors must also fit beside the erasures.
            Targets::new(base, noise, &|column| column >= noise.erasures)?;
        }
        Ok(Self { noise, whole })
    }

    /// Erases further columns, and says of each column whether it is left.
    fn erase(&self, word: &mut Word<W>, random: &mut Random) -> Result<Vec<bool>, Error> {
        let count = self.noise.erasures;
        let mut is_open = vec![true; word.symbols.columns()];
        for &column in &word.erased {
            is_open[column] = false;
        }
        let mut open: Vec<_> = (0..is_open.len()).filter(|&column| is_open[column]).collect();
        Error::check_range("the number of erasures", count, 0..=open.len(), "the columns not yet erased")?;
        shuffle_front(&mut open, count, random);
        for &column in &open[..count] {
            is_open[column] = false;
            for j in 0..word.symbols.rows() {
                word.symbols[(j, column)] = Elem::ZERO;
            }
        }
        word.erased = (0..is_open.len()).filter(|&column| !is_open[column]).collect();
        Ok(is_open)
    }

    /// A block's error is a sum of errors of rank one. The erasures are a uniform choice among all of those.
    fn add_errors(
        &self,
        base: &Base<W>,
        targets: &Targets<W>,
        word: &mut Word<W>,
        random: &mut Random,
    ) -> Result<(), Error> {
        let Noise { errors, row_erasures, column_erasures, .. } = self.noise;
        let told = row_erasures + column_erasures;
        // Each error of rank one draws a ticket. The lowest make row erasures, and the next column erasures.
        let mut tickets = if told > 0 { permutation(told + errors, random) } else { Vec::new() };
        let ranks = targets.splitter.draw(random);
        for (block, (targets, rank)) in targets.classes.iter().zip(ranks).enumerate() {
            if rank == 0 {
                continue;
            }
            let shape = error_shape(&base.sizes, targets.len());
            let (error, [values, coefficients]) =
                Matrix::random_with_factors(base.field(), shape, rank, random)?;
            add_at(base.field(), &mut word.symbols, &error, targets);
            for (part, ticket) in tickets.drain(tickets.len().saturating_sub(rank)..).enumerate() {
                if ticket < row_erasures {
                    word.row_erasures.push(RowErasure { block, values: values.column(part) });
                } else if ticket < told {
                    word.column_erasures.push(column_erasure(base, block, targets, coefficients.row(part)));
                }
            }
        }
        Ok(())
    }
}

impl<const W: usize> Transmit<W> for Additive<W> {
    fn transmit(&self, base: &Base<W>, word: &Word<W>, random: &mut Random) -> Result<Word<W>, Error> {
        let mut received = word.clone();
        if self.noise.erasures == 0 && word.erased.is_empty() {
            self.add_errors(base, &self.whole, &mut received, random)?;
        } else {
            let is_open = self.erase(&mut received, random)?;
            let targets = Targets::new(base, self.noise, &|column| is_open[column])?;
            self.add_errors(base, &targets, &mut received, random)?;
        }
        Ok(received)
    }
}

/// The shape in which the errors of this many columns have their weight as their rank.
fn error_shape(sizes: &Sizes, columns: usize) -> (usize, usize) {
    match sizes.orientation {
        Orientation::Vertical => (sizes.height, columns),
        Orientation::Horizontal => (1, sizes.height * columns),
    }
}

fn add_at<const W: usize>(
    field: &Field<W>,
    symbols: &mut Matrix<W>,
    error: &Matrix<W>,
    targets: &[Target<W>],
) {
    for (j, errors) in error.entries().chunks(targets.len()).enumerate() {
        let row = symbols.row_mut(j);
        for (&Target { column, factor }, &e) in targets.iter().zip(errors) {
            let moved = if factor == Elem::ONE { e } else { field.mul(e, factor) };
            row[column] = field.add(row[column], moved);
        }
    }
}

/// The erasure with these coefficients at the targets, and zeros in the block's other columns.
fn column_erasure<const W: usize>(
    base: &Base<W>,
    block: usize,
    targets: &[Target<W>],
    known: &[Elem<W>],
) -> ColumnErasure<W> {
    let columns = base.sizes.block_columns(block);
    let mut coefficients = vec![Elem::ZERO; columns.len()];
    for (target, &c) in targets.iter().zip(known) {
        coefficients[target.column - columns.start] = c;
    }
    ColumnErasure { block, coefficients }
}

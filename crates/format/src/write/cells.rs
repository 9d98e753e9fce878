//! The entries of a matrix as they are written.

use crate::codes::{dynamic::DynWord, field::dynamic::Integers};

pub(super) enum Cell<'a> {
    Element(&'a [u64]),
    Shot(usize),
    Erased,
}

pub(super) fn of_rows(rows: &[Integers]) -> impl ExactSizeIterator<Item = impl Iterator<Item = Cell<'_>>> {
    rows.iter().map(|row| row.iter().map(Cell::Element))
}

pub(super) struct WordCells<'a> {
    word: &'a DynWord,
    /// For each column; empty if none is erased.
    is_erased: Vec<bool>,
}

impl<'a> WordCells<'a> {
    pub(super) fn new(word: &'a DynWord) -> Self {
        let mut is_erased = Vec::new();
        for &column in word.erased.iter().filter(|&&column| column < word.columns) {
            is_erased.resize(word.columns, false);
            is_erased[column] = true;
        }
        Self { word, is_erased }
    }

    /// A packet starts with its shot.
    pub(super) fn rows(&self) -> impl ExactSizeIterator<Item = impl Iterator<Item = Cell<'_>>> {
        let cell = |(j, limbs)| {
            if self.is_erased.get::<usize>(j) == Some(&true) { Cell::Erased } else { Cell::Element(limbs) }
        };
        (0..self.word.rows).map(move |i| {
            let shot = self.word.shots.get(i).copied().map(Cell::Shot);
            shot.into_iter().chain(self.word.row(i).enumerate().map(cell))
        })
    }
}

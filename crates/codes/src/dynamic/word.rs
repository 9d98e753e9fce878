use crate::{
    ColumnErasure, Error, Message, RowErasure, Word,
    field::{Elem, Field, Matrix, dynamic::Integers},
};

/// Rows of elements, such as a [`Message`].
pub type DynMessage = Vec<Integers>;

/// A [`Word`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DynWord {
    pub rows: usize,
    pub columns: usize,
    /// Row after row.
    pub symbols: Integers,
    pub shots: Vec<usize>,
    pub erased: Vec<usize>,
    pub row_erasures: Vec<DynErasure>,
    pub column_erasures: Vec<DynErasure>,
}

/// A [`RowErasure`] with its values, or a [`ColumnErasure`] with its coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DynErasure {
    pub block: usize,
    pub known: Integers,
}

impl DynWord {
    /// A matrix with no shots and no erasures.
    pub fn new(rows: usize, columns: usize, symbols: Integers) -> Self {
        Self {
            rows,
            columns,
            symbols,
            shots: Vec::new(),
            erased: Vec::new(),
            row_erasures: Vec::new(),
            column_erasures: Vec::new(),
        }
    }

    pub fn of<const W: usize>(field: &Field<W>, word: &Word<W>) -> Self {
        let symbols = Integers::of(field, word.symbols.entries());
        let mut copy = Self::new(word.symbols.rows(), word.symbols.columns(), symbols);
        copy.shots.clone_from(&word.shots);
        copy.erased.clone_from(&word.erased);
        for RowErasure { block, values } in &word.row_erasures {
            copy.row_erasures.push(DynErasure { block: *block, known: Integers::of(field, values) });
        }
        for ColumnErasure { block, coefficients } in &word.column_erasures {
            copy.column_erasures.push(DynErasure { block: *block, known: Integers::of(field, coefficients) });
        }
        copy
    }

    /// # Errors
    /// If an integer is not of this field, or the symbols do not fill the rows and columns.
    pub fn to_word<const W: usize>(&self, field: &Field<W>) -> Result<Word<W>, Error> {
        let symbols = Matrix::new(self.rows, self.columns, self.symbols.to_elements(field)?)?;
        let mut word = Word::from_packets(self.shots.clone(), symbols);
        word.erased.clone_from(&self.erased);
        for DynErasure { block, known } in &self.row_erasures {
            word.row_erasures.push(RowErasure { block: *block, values: known.to_elements(field)? });
        }
        for DynErasure { block, known } in &self.column_erasures {
            word.column_erasures
                .push(ColumnErasure { block: *block, coefficients: known.to_elements(field)? });
        }
        Ok(word)
    }

    /// The integers of row i.
    pub fn row(&self, i: usize) -> impl Iterator<Item = &[u64]> {
        self.symbols.iter().skip(i * self.columns).take(self.columns)
    }

    pub fn has_erasures(&self) -> bool {
        !(self.erased.is_empty() && self.row_erasures.is_empty() && self.column_erasures.is_empty())
    }
}

pub fn message_to_integers<const W: usize>(field: &Field<W>, rows: &[impl AsRef<[Elem<W>]>]) -> DynMessage {
    rows.iter().map(|row| Integers::of(field, row.as_ref())).collect()
}

/// # Errors
/// If an integer is not of this field.
pub fn message_from_integers<const W: usize>(
    field: &Field<W>,
    rows: &[Integers],
) -> Result<Message<W>, Error> {
    let mut message = Vec::with_capacity(rows.len());
    for row in rows {
        message.push(row.to_elements(field)?);
    }
    Ok(message)
}

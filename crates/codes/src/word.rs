use crate::{
    Code, Error,
    field::{Elem, Matrix},
};

/// A row for each interleaved polynomial f_j, holding its k_j coefficients, low degree first.
pub type Message<const W: usize = 1> = Vec<Vec<Elem<W>>>;

/// A codeword or a received word, with whatever the receiver knows about its errors.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Word<const W: usize = 1> {
    /// A row per interleaved or folded row, and a column per position. For a lifted code: a row per packet, in any
    /// order, holding its locator and then its symbols.
    pub symbols: Matrix<W>,
    /// For a lifted code, the shot (the block) that each packet belongs to. Otherwise empty.
    pub shots: Vec<usize>,
    /// The columns whose symbols are unknown, and so ignored.
    pub erased: Vec<usize>,
    /// Errors whose values are known.
    pub row_erasures: Vec<RowErasure<W>>,
    /// Errors whose coefficients are known.
    pub column_erasures: Vec<ColumnErasure<W>>,
}

/// An error of rank one, values·coefficients, whose column of values is known.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RowErasure<const W: usize = 1> {
    /// The block that it is in.
    pub block: usize,
    /// An element for each row of the word.
    pub values: Vec<Elem<W>>,
}

/// An error of rank one, values·coefficients, whose row of coefficients is known.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ColumnErasure<const W: usize = 1> {
    /// The block that it is in.
    pub block: usize,
    /// An element of GF(q) for each column of the block. Those of any padding may be left out if all are zero.
    pub coefficients: Vec<Elem<W>>,
}

impl<const W: usize> Word<W> {
    /// The word with these symbols and no erasures.
    pub fn new(symbols: Matrix<W>) -> Self {
        Self::from_packets(Vec::new(), symbols)
    }

    /// The word of a lifted code that has row i of `packets` in shot `shots[i]`.
    pub fn from_packets(shots: Vec<usize>, packets: Matrix<W>) -> Self {
        Self {
            symbols: packets,
            shots,
            erased: Vec::new(),
            row_erasures: Vec::new(),
            column_erasures: Vec::new(),
        }
    }

    /// Whether there are erasures of any kind.
    pub fn has_erasures(&self) -> bool {
        !(self.erased.is_empty() && self.row_erasures.is_empty() && self.column_erasures.is_empty())
    }
}

impl<const W: usize> Code<W> {
    /// Tests that the word is one that this code could receive.
    ///
    /// # Errors
    /// If its shape, a shot or an erasure does not fit the code, or an element is not in the field.
    pub fn check_word(&self, word: &Word<W>) -> Result<(), Error> {
        let (expected, found) = (self.word_shape(), (word.symbols.rows(), word.symbols.columns()));
        Error::check_count("shot indices", if self.lifted { found.0 } else { 0 }, word.shots.len())?;
        if self.lifted {
            word.shots.iter().try_for_each(|&shot| self.check_packet(shot, found.1))?;
        } else if found != expected {
            return Err(Error::WordShape { expected, found });
        }
        self.field().check(word.symbols.entries())?;
        if word.has_erasures() { self.check_erasures(word) } else { Ok(()) }
    }

    pub(crate) fn check_packet(&self, shot: usize, length: usize) -> Result<(), Error> {
        Error::check_count("elements in a packet after its shot index", 1 + self.height(), length)?;
        self.check_block("the shot index", shot)
    }

    pub(crate) fn check_erasure_kinds(&self, any: bool, by_rank: bool) -> Result<(), Error> {
        Error::check_conflicts(&[
            [(any, "erasures"), (self.lifted, "a lifted code; a lost packet is simply left out")],
            [
                (by_rank, "row and column erasures"),
                (!self.family.has_blocks(), "a code without blocks; erase positions"),
            ],
        ])
    }

    fn check_block(&self, what: &'static str, block: usize) -> Result<(), Error> {
        Error::check_range(what, block, 0..=self.layout.blocks.len() - 1, "the code's blocks")
    }

    fn check_erasures(&self, word: &Word<W>) -> Result<(), Error> {
        let field = self.field();
        self.check_erasure_kinds(true, word.row_erasures.len() + word.column_erasures.len() > 0)?;
        for &column in &word.erased {
            Error::check_range(
                "an erased column",
                column,
                0..=word.symbols.columns() - 1,
                "the word's columns",
            )?;
        }
        for RowErasure { block, values } in &word.row_erasures {
            self.check_block("the block of a row erasure", *block)?;
            Error::check_count("values in a row erasure", self.height(), values.len())?;
            field.check(values)?;
        }
        for ColumnErasure { block, coefficients } in &word.column_erasures {
            self.check_block("the block of a column erasure", *block)?;
            if coefficients.len() != self.layout.blocks[*block].len() {
                Error::check_count(
                    "coefficients in a column erasure",
                    self.block_columns(*block).len(),
                    coefficients.len(),
                )?;
            }
            field.check(coefficients)?;
            if let Some(&outside) = coefficients.iter().find(|&&c| !field.in_subfield(c)) {
                return Err(Error::NotInSubfield(field.display(outside).to_string()));
            }
        }
        Ok(())
    }
}

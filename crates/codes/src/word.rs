use crate::field::{Elem, Matrix};

/// A row for each interleaved polynomial f_j, holding its k_j coefficients, low degree first. In a
/// [systematic](crate::CodeBuilder::systematic) code it holds the first k_j values instead.
pub type Message<const W: usize = 1> = Vec<Vec<Elem<W>>>;

/// A codeword or a received word, with whatever the receiver knows about its errors.
///
/// ```
/// use skewkit_codes::{Code, Family, Word, field::{Field, Matrix}, poly::SkewRing};
///
/// let field: Field = Field::new(11, 1)?;
/// let code = Code::builder(Family::ReedSolomon, &SkewRing::new(&field)).n(5).k(3).build()?;
/// let mut word = Word::new(Matrix::new(1, 5, field.elements(&[6, 0, 2, 0, 9])?)?);
/// word.erased = vec![1, 3];
/// assert_eq!(code.decode(&word)?.map(|decoded| decoded.message), Some(vec![field.elements(&[1, 2, 3])?]));
/// # Ok::<(), skewkit_codes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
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
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RowErasure<const W: usize = 1> {
    /// The block that it is in.
    pub block: usize,
    /// An element for each row of the word.
    pub values: Vec<Elem<W>>,
}

/// An error of rank one, values·coefficients, whose row of coefficients is known.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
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

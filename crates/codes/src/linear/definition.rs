use std::{
    fmt,
    hash::{Hash, Hasher},
    ops::Range,
    sync::OnceLock,
};

use crate::{
    Error,
    code::LENGTH_LIMIT,
    field::{Elem, Field, Matrix},
};

/// Any linear code over F, in the sum-rank metric.
///
/// The positions fall into consecutive blocks, and the weight of a word is the sum of the ranks over GF(q) of its
/// blocks. One block gives the rank metric, and blocks of length 1 give Hamming's. Messages and words are slices of k
/// and n elements.
///
/// ```
/// use skewkit_codes::{LinearCode, field::{Field, Matrix}};
///
/// let field: Field = Field::new(3, 4)?;
/// let rows = [field.elements(&[4, 76, 69, 31])?, field.elements(&[1, 27, 40, 42])?];
/// let code = LinearCode::new(&field, &Matrix::from_rows(&rows)?)?;
/// let word = code.encode(&field.elements(&[5, 7])?)?;
/// assert!(code.contains(&word)?);
/// assert_eq!((code.minimum_distance()?, code.is_msrd()?), (3, true));
/// # Ok::<(), skewkit_codes::Error>(())
/// ```
#[derive(Clone)]
pub struct LinearCode<const W: usize = 1> {
    pub(super) field: Field<W>,
    pub(super) blocks: Vec<usize>,
    /// Its rows are independent.
    pub(super) generator: Matrix<W>,
    /// The generator matrix in reduced echelon form, which depends on the code alone.
    pub(super) echelon: Matrix<W>,
    /// The columns in which `echelon` has its identity matrix.
    pub(super) information_set: Vec<usize>,
    /// The user's parity checks, or else the default ones once they have been asked for.
    pub(super) parity_check: OnceLock<Matrix<W>>,
    /// The inverse of the generator matrix on the information set.
    pub(super) inverse_on_information_set: OnceLock<Matrix<W>>,
}

impl<const W: usize> LinearCode<W> {
    /// The span of the rows, with one block; or in Hamming's metric if m = 1.
    ///
    /// A row that depends on those above it is left out. The others are the code's generator matrix.
    ///
    /// # Errors
    /// If the matrix has no columns, more than 2^20, or an entry that is not in the field.
    pub fn new(field: &Field<W>, generator: &Matrix<W>) -> Result<Self, Error> {
        check_matrix(field, generator)?;
        let n = generator.columns();
        let blocks = if field.m() == 1 { vec![1; n] } else { vec![n] };
        Ok(Self::spanned_by(field, blocks, generator))
    }

    /// The words c with H·cᵀ = 0, in the metric of [`LinearCode::new`].
    ///
    /// A row of H that depends on those above it is left out. The others give the code's syndromes.
    ///
    /// # Errors
    /// As [`LinearCode::new`] and [`LinearCode::dual`].
    pub fn from_parity_check(field: &Field<W>, parity_check: &Matrix<W>) -> Result<Self, Error> {
        Self::new(field, parity_check)?.dual()
    }

    /// The same code in the sum-rank metric with these block lengths. A block may be longer than m.
    ///
    /// # Errors
    /// If a length is zero, or they do not add up to n.
    pub fn with_blocks(self, blocks: &[usize]) -> Result<Self, Error> {
        let total = blocks.iter().fold(0, |total: usize, &length| total.saturating_add(length));
        if total != self.n() {
            return Err(Error::BlockSum { total, n: self.n() });
        }
        for &length in blocks {
            Error::check_range("a block length", length, 1..=self.n(), "the length n")?;
        }
        Ok(Self { blocks: blocks.to_vec(), ..self })
    }

    pub(super) fn spanned_by(field: &Field<W>, blocks: Vec<usize>, rows: &Matrix<W>) -> Self {
        debug_assert_eq!(blocks.iter().sum::<usize>(), rows.columns());
        let (reduced, information_set) = rows.echelon_form(field);
        let k = information_set.len();
        let generator = if k == rows.rows() {
            rows.clone()
        } else {
            // The information set keeps every relation among the rows.
            let columns = rows.select_columns(information_set.iter().copied()).transpose();
            rows.select_rows(columns.echelon_form(field).1.into_iter())
        };
        Self::assemble(field, blocks, generator, reduced.select_rows(0..k))
    }

    pub(super) fn assemble(
        field: &Field<W>,
        blocks: Vec<usize>,
        generator: Matrix<W>,
        echelon: Matrix<W>,
    ) -> Self {
        let pivot = |row: &[Elem<W>]| row.iter().take_while(|c| c.is_zero()).count();
        Self {
            field: field.clone(),
            blocks,
            generator,
            information_set: echelon.iter_rows().map(pivot).collect(),
            echelon,
            parity_check: OnceLock::new(),
            inverse_on_information_set: OnceLock::new(),
        }
    }

    /// The field of the symbols.
    pub fn field(&self) -> &Field<W> {
        &self.field
    }

    /// The length.
    pub fn n(&self) -> usize {
        self.generator.columns()
    }

    /// The dimension over F.
    pub fn k(&self) -> usize {
        self.generator.rows()
    }

    /// The block lengths.
    pub fn blocks(&self) -> &[usize] {
        &self.blocks
    }

    /// The k × n matrix G for which a codeword is its message times G.
    pub fn generator_matrix(&self) -> &Matrix<W> {
        &self.generator
    }

    /// The (n − k) × n matrix H that gives the syndromes. Unless the code was made from one, it has an identity matrix
    /// beside the first k independent columns of G.
    ///
    /// # Errors
    /// If it would take more than 4 GiB.
    pub fn parity_check_matrix(&self) -> Result<&Matrix<W>, Error> {
        Matrix::<W>::check_size(self.n() - self.k(), self.n())?;
        Ok(self.parity_check.get_or_init(|| self.echelon.right_kernel(&self.field)))
    }

    /// The words v with Σ c_i·v_i = 0 for every codeword c, in the same metric. G and H change places.
    ///
    /// # Errors
    /// As [`LinearCode::parity_check_matrix`].
    pub fn dual(&self) -> Result<Self, Error> {
        let (field, checks) = (&self.field, self.parity_check_matrix()?);
        // The smaller of the two matrices is eliminated.
        let echelon = if self.k() < checks.rows() {
            self.echelon.reduced_right_kernel(field)
        } else {
            checks.row_space(field)
        };
        let dual = Self::assemble(field, self.blocks.clone(), checks.clone(), echelon);
        Ok(Self { parity_check: self.generator.clone().into(), ..dual })
    }
}

fn check_matrix<const W: usize>(field: &Field<W>, matrix: &Matrix<W>) -> Result<(), Error> {
    Error::check_range("the length n", matrix.columns(), 1..=LENGTH_LIMIT, "the longest code")?;
    Ok(field.check(matrix.entries())?)
}

/// The positions of each block.
pub(super) fn block_ranges(blocks: &[usize]) -> impl Iterator<Item = Range<usize>> {
    blocks.iter().scan(0, |end, length| {
        *end += length;
        Some(*end - length..*end)
    })
}

/// Codes are equal when they have the same field, blocks and codewords, whatever their generator matrices.
impl<const W: usize> PartialEq for LinearCode<W> {
    fn eq(&self, other: &Self) -> bool {
        self.field == other.field && self.blocks == other.blocks && self.echelon == other.echelon
    }
}

impl<const W: usize> Eq for LinearCode<W> {}

impl<const W: usize> Hash for LinearCode<W> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.field, &self.blocks, &self.echelon).hash(state);
    }
}

/// A line such as `linear [4, 2] code over GF(3^4) in the rank metric`.
impl<const W: usize> fmt::Display for LinearCode<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "linear [{}, {}] code over {} in the ", self.n(), self.k(), self.field)?;
        match self.blocks.len() {
            count if count == self.n() => f.write_str("Hamming metric"),
            1 => f.write_str("rank metric"),
            count => write!(f, "sum-rank metric with {count} blocks"),
        }
    }
}

impl<const W: usize> fmt::Debug for LinearCode<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("LinearCode");
        fields.field("field", &self.field).field("blocks", &self.blocks).field("generator", &self.generator);
        fields.finish_non_exhaustive()
    }
}

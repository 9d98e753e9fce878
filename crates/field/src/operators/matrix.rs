use std::{fmt, ops::Neg};

use super::FieldElement;
use crate::{Error, Field, Matrix, assigning_operator, operator};

/// A matrix together with its field, so that formulas read as on paper. [`Matrix::over`] makes one, and
/// [`matrix`](Self::matrix) or `into` gives the bare matrix back. It prints as in SageMath.
///
/// ```
/// use skewkit_field::{Field, Matrix};
///
/// let field: Field = Field::new(3, 2)?;
/// let a = field.generator().over(&field)?;
/// let g = Matrix::new(2, 2, field.elements(&[1, 3, 0, 2])?)?.over(&field)?;
/// let result = a * &g - &g * g.transpose();
/// assert_eq!(result.to_string(), "[      1 2*a + 1]\n[      a 2*a + 2]");
/// assert_eq!(result.get(1, 0), Some(a));
/// assert_eq!(result.matrix().rank(&field), 2);
/// # Ok::<(), skewkit_field::Error>(())
/// ```
///
/// # Panics
/// The operators `+`, `-` and `*` and their assigning forms panic if the fields differ or the shapes do not fit.
/// [`try_add`](Self::try_add), [`try_sub`](Self::try_sub) and [`try_mul`](Self::try_mul) return an error instead.
/// `*` also takes a [`FieldElement`] on either side, and [`scaled`](Self::scaled) is the checked form of that.
/// `a *= b` multiplies by b on the right.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct FieldMatrix<'f, const W: usize = 1> {
    matrix: Matrix<W>,
    field: &'f Field<W>,
}

impl<const W: usize> Matrix<W> {
    /// This matrix together with its field, which gives it operators.
    ///
    /// # Errors
    /// [`Error::NotInField`] if the entries fail [`Field::check`].
    pub fn over(self, field: &Field<W>) -> Result<FieldMatrix<'_, W>, Error> {
        field.check(self.entries())?;
        Ok(FieldMatrix { matrix: self, field })
    }
}

impl<'f, const W: usize> FieldMatrix<'f, W> {
    /// The matrix without its field.
    pub fn matrix(&self) -> &Matrix<W> {
        &self.matrix
    }

    /// The field of the entries.
    pub fn field(&self) -> &'f Field<W> {
        self.field
    }

    /// The entry in row i and column j, if there is one.
    pub fn get(&self, i: usize, j: usize) -> Option<FieldElement<'f, W>> {
        let exists = i < self.matrix.rows() && j < self.matrix.columns();
        exists.then(|| FieldElement { elem: self.matrix[(i, j)], field: self.field })
    }

    /// The transpose.
    #[must_use]
    pub fn transpose(&self) -> Self {
        self.with(self.matrix.transpose())
    }

    /// self + other
    ///
    /// # Errors
    /// [`Error::DifferentFields`], or [`Error::Shape`] if the shapes differ.
    pub fn try_add(&self, other: &Self) -> Result<Self, Error> {
        self.field.check_same(other.field)?;
        Ok(self.with(self.matrix.add(&other.matrix, self.field)?))
    }

    /// self − other
    ///
    /// # Errors
    /// [`Error::DifferentFields`], or [`Error::Shape`] if the shapes differ.
    pub fn try_sub(&self, other: &Self) -> Result<Self, Error> {
        self.field.check_same(other.field)?;
        Ok(self.with(self.matrix.sub(&other.matrix, self.field)?))
    }

    /// self·other
    ///
    /// # Errors
    /// [`Error::DifferentFields`], or [`Error::Shape`] unless `other` has a row for each column of `self`.
    pub fn try_mul(&self, other: &Self) -> Result<Self, Error> {
        self.field.check_same(other.field)?;
        Ok(self.with(self.matrix.mul(&other.matrix, self.field)?))
    }

    /// c·self
    ///
    /// # Errors
    /// [`Error::DifferentFields`].
    pub fn scaled(&self, c: FieldElement<'_, W>) -> Result<Self, Error> {
        self.field.check_same(c.field)?;
        Ok(self.with(self.matrix.scaled(c.elem, self.field)))
    }

    /// Another matrix over the same field.
    fn with(&self, matrix: Matrix<W>) -> Self {
        Self { matrix, field: self.field }
    }
}

impl<const W: usize> From<FieldMatrix<'_, W>> for Matrix<W> {
    fn from(matrix: FieldMatrix<'_, W>) -> Self {
        matrix.matrix
    }
}

macro_rules! matrix_operator {
    (
        $symbol:tt, $Trait:ident::$method:ident, $Assign:ident::$assign:ident,
        $Right:ident, $checked:expr, $failure:literal
    ) => {
        operator!(
            ['f, const W: usize] $Trait::$method(FieldMatrix<'f, W>, $Right<'f, W>) -> FieldMatrix<'f, W>,
            $checked,
            $failure
        );
        assigning_operator!(['f, const W: usize] $Assign::$assign(FieldMatrix<'f, W>, $Right<'f, W>), $symbol);
    };
}

matrix_operator!(+, Add::add, AddAssign::add_assign, FieldMatrix, FieldMatrix::try_add, "cannot add");
matrix_operator!(-, Sub::sub, SubAssign::sub_assign, FieldMatrix, FieldMatrix::try_sub, "cannot subtract");
matrix_operator!(*, Mul::mul, MulAssign::mul_assign, FieldMatrix, FieldMatrix::try_mul, "cannot multiply");
matrix_operator!(*, Mul::mul, MulAssign::mul_assign, FieldElement, |a, c| a.scaled(*c), "cannot multiply");
operator!(
    ['f, const W: usize] Mul::mul(FieldElement<'f, W>, FieldMatrix<'f, W>) -> FieldMatrix<'f, W>,
    |c, a| a.scaled(*c),
    "cannot multiply"
);

impl<const W: usize> Neg for FieldMatrix<'_, W> {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.field.neg_each(self.matrix.entries_mut());
        self
    }
}

impl<'f, const W: usize> Neg for &FieldMatrix<'f, W> {
    type Output = FieldMatrix<'f, W>;

    fn neg(self) -> FieldMatrix<'f, W> {
        -self.clone()
    }
}

/// A line per row, with the columns aligned as in SageMath.
impl<const W: usize> fmt::Display for FieldMatrix<'_, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let texts: Vec<_> =
            self.matrix.entries().iter().map(|&c| self.field.display(c).to_string()).collect();
        f.write_str(&matrix_text(self.matrix.rows(), self.matrix.columns(), &texts))
    }
}

impl<const W: usize> fmt::Debug for FieldMatrix<'_, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over {}", self.field)
    }
}

/// Writes a matrix as SageMath does, from the texts of its entries, row after row.
pub fn matrix_text(rows: usize, columns: usize, entries: &[String]) -> String {
    let width = entries.iter().map(String::len).max().unwrap_or(0);
    let padded: Vec<_> = entries.iter().map(|text| " ".repeat(width - text.len()) + text).collect();
    let lines: Vec<_> =
        (0..rows).map(|i| format!("[{}]", padded[i * columns..][..columns].join(" "))).collect();
    lines.join("\n")
}

use std::hash::{Hash, Hasher};

use crate::{Elem, Error, Field, Matrix, Random, Scalars};

/// A subspace of F over GF(q). Equal subspaces compare and hash alike, whatever their bases.
///
/// ```
/// use skewkit_field::{Field, Subspace};
///
/// let field: Field = Field::new(2, 8)?;
/// let u = Subspace::new(&field, &field.elements(&[1, 2, 3])?)?;
/// let v = u.scaled(field.generator())?;
/// assert_eq!(u.intersection(&v)?.basis(), [field.generator()]);
/// assert_eq!(u.sum(&v)?, u.product(&u)?);
/// # Ok::<(), skewkit_field::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Subspace<const W: usize = 1> {
    field: Field<W>,
    basis: Vec<Elem<W>>,
    polynomial: Vec<Elem<W>>,
}

impl<const W: usize> Subspace<W> {
    /// The span of the elements, which may be dependent.
    ///
    /// # Errors
    /// If an element is not in the field.
    pub fn new(field: &Field<W>, elements: &[Elem<W>]) -> Result<Self, Error> {
        field.check(elements)?;
        Ok(Self::zero(field).extended(elements))
    }

    /// A subspace that is uniform among those of this dimension.
    ///
    /// # Errors
    /// [`Error::Dimension`] if that is above m.
    pub fn random(field: &Field<W>, dimension: usize, random: &mut Random) -> Result<Self, Error> {
        if dimension > field.m() {
            return Err(Error::Dimension { dimension, m: field.m() });
        }
        let mut subspace = Self::zero(field);
        while subspace.dimension() < dimension {
            subspace = subspace.extended(&[field.random(random)]);
        }
        Ok(subspace)
    }

    /// The field that this is a subspace of.
    pub fn field(&self) -> &Field<W> {
        &self.field
    }

    /// The dimension over GF(q).
    pub fn dimension(&self) -> usize {
        self.basis.len()
    }

    /// Those of the spanning elements that are independent of the ones before them.
    pub fn basis(&self) -> &[Elem<W>] {
        &self.basis
    }

    /// The subspace polynomial: the c_i of the monic Σ c_i·σ^i(X) whose roots are exactly this subspace.
    pub fn polynomial(&self) -> &[Elem<W>] {
        &self.polynomial
    }

    /// Whether the element is in the subspace.
    ///
    /// # Errors
    /// If it is not in the field.
    pub fn contains(&self, element: Elem<W>) -> Result<bool, Error> {
        self.field.check(&[element])?;
        Ok(self.values(&[element])[0].is_zero())
    }

    /// All u + v.
    ///
    /// # Errors
    /// [`Error::DifferentFields`].
    pub fn sum(&self, other: &Self) -> Result<Self, Error> {
        Ok(self.clone().extended(self.operand(other)?))
    }

    /// The elements that are in both.
    ///
    /// # Errors
    /// [`Error::DifferentFields`].
    pub fn intersection(&self, other: &Self) -> Result<Self, Error> {
        let basis = self.operand(other)?;
        Ok(Self::zero(&self.field).extended(&self.field.kernel_of_map(basis, &self.values(basis))))
    }

    /// The span of all u·v.
    ///
    /// # Errors
    /// [`Error::DifferentFields`].
    pub fn product(&self, other: &Self) -> Result<Self, Error> {
        let mut product = Self::zero(&self.field);
        for &factor in self.operand(other)? {
            product = product.extended(&self.basis_times(factor));
        }
        Ok(product)
    }

    /// All c·u.
    ///
    /// # Errors
    /// If c is not in the field.
    pub fn scaled(&self, c: Elem<W>) -> Result<Self, Error> {
        self.field.check(&[c])?;
        Ok(Self::zero(&self.field).extended(&self.basis_times(c)))
    }

    /// A uniform matrix with its entries in the subspace.
    ///
    /// # Errors
    /// [`Error::MatrixLimit`].
    pub fn random_matrix(
        &self,
        rows: usize,
        columns: usize,
        random: &mut Random,
    ) -> Result<Matrix<W>, Error> {
        Matrix::<W>::check_size(rows, columns)?;
        let mut matrix = Matrix::zero(rows, columns);
        for &element in &self.basis {
            let coefficients = Matrix::random(&self.field, Scalars::Subfield, rows, columns, random);
            self.field.add_scaled(matrix.entries_mut(), element, coefficients.entries());
        }
        Ok(matrix)
    }

    /// The same among the matrices of full rank over F. A square one is invertible.
    ///
    /// # Errors
    /// [`Error::Rank`] for the zero subspace, which has none; [`Error::MatrixLimit`].
    pub fn random_full_rank_matrix(
        &self,
        rows: usize,
        columns: usize,
        random: &mut Random,
    ) -> Result<Matrix<W>, Error> {
        let rank = rows.min(columns);
        if self.basis.is_empty() && rank > 0 {
            return Err(Error::Rank { rank, most: 0 });
        }
        // More than a quarter of the matrices have full rank, as over GF(2).
        loop {
            let matrix = self.random_matrix(rows, columns, random)?;
            if matrix.rank(&self.field) == rank {
                return Ok(matrix);
            }
        }
    }

    fn zero(field: &Field<W>) -> Self {
        Self { field: field.clone(), basis: Vec::new(), polynomial: vec![Elem::ONE] }
    }

    fn operand<'a>(&self, other: &'a Self) -> Result<&'a [Elem<W>], Error> {
        self.field.check_same(&other.field)?;
        Ok(&other.basis)
    }

    fn basis_times(&self, c: Elem<W>) -> Vec<Elem<W>> {
        let mut multiples = self.basis.clone();
        self.field.scale(&mut multiples, c);
        multiples
    }

    /// The subspace polynomial at each point.
    fn values(&self, points: &[Elem<W>]) -> Vec<Elem<W>> {
        let mut values = vec![Elem::ZERO; points.len()];
        let mut conjugates = points.to_vec();
        for &coefficient in &self.polynomial {
            self.field.add_scaled(&mut values, coefficient, &conjugates);
            self.field.sigma_each(&mut conjugates, 1);
        }
        values
    }

    /// The span with these elements too.
    fn extended(mut self, elements: &[Elem<W>]) -> Self {
        let m = self.field.m();
        for batch in elements.chunks(m) {
            if self.dimension() == m {
                break;
            }
            let mut values = self.values(batch);
            for (i, &element) in batch.iter().enumerate() {
                if !values[i].is_zero() {
                    self.basis.push(element);
                    self.annihilate_first(&mut values[i..]);
                }
            }
        }
        self
    }

    /// With v the first value, the polynomial P becomes σ(P) − (σ(v)/v)·P, and its values follow.
    fn annihilate_first(&mut self, values: &mut [Elem<W>]) {
        let field = &self.field;
        let factor = field.neg(field.mul(field.sigma(values[0]), field.inv_or_zero(values[0])));
        let old_values = values.to_vec();
        field.apply_linear(values, Elem::ONE, factor, &old_values);
        debug_assert!(values[0].is_zero());

        let old = self.polynomial.clone();
        field.sigma_each(&mut self.polynomial, 1);
        self.polynomial.insert(0, Elem::ZERO);
        field.add_scaled(&mut self.polynomial[..old.len()], factor, &old);
    }
}

impl<const W: usize> PartialEq for Subspace<W> {
    fn eq(&self, other: &Self) -> bool {
        self.field == other.field && self.polynomial == other.polynomial
    }
}

impl<const W: usize> Eq for Subspace<W> {}

impl<const W: usize> Hash for Subspace<W> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.polynomial.hash(state);
    }
}

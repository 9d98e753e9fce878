use crate::{Elem, Error, Field, Matrix, Random, Span};

/// F as a vector space over GF(q). Elements of GF(q) are elements of F like any others.
impl<const W: usize> Field<W> {
    /// The basis 1, a, …, a^(m − 1).
    pub fn power_basis(&self) -> Vec<Elem<W>> {
        self.powers(self.generator()).take(self.m()).collect()
    }

    /// The m coordinates of an element in the power basis.
    ///
    /// In another basis they are the traces of its products with the [dual basis](Field::dual_basis).
    pub fn coordinates(&self, element: Elem<W>) -> Vec<Elem<W>> {
        if self.tower.e == 1 {
            return self.to_digits(element).into_iter().map(Elem::from_limb).collect();
        }
        self.dual_of_powers().iter().map(|&dual| self.trace(self.mul(element, dual))).collect()
    }

    /// The element Σ coordinates_i·a^i.
    ///
    /// # Errors
    /// If there are not m coordinates, or one is outside GF(q).
    pub fn element_from_coordinates(&self, coordinates: &[Elem<W>]) -> Result<Elem<W>, Error> {
        Error::check_count("coordinates", self.m(), coordinates.len())?;
        self.check_in_subfield(coordinates)?;
        Ok(coordinates.iter().rfold(Elem::ZERO, |sum, &c| self.add(self.mul(sum, self.generator()), c)))
    }

    /// The matrix over GF(q) that has m rows of coordinates in place of each row.
    pub fn expand(&self, matrix: &Matrix<W>) -> Matrix<W> {
        let coordinates: Vec<_> = matrix.entries().iter().map(|&c| self.coordinates(c)).collect();
        let (m, columns) = (self.m(), matrix.columns());
        Matrix::from_fn(matrix.rows() * m, columns, |i, j| coordinates[i / m * columns + j][i % m])
    }

    /// [`Field::expand`] in another basis.
    ///
    /// # Errors
    /// If the elements are not a basis of F over GF(q); [`Error::MatrixLimit`].
    pub fn expand_in(&self, matrix: &Matrix<W>, basis: &[Elem<W>]) -> Result<Matrix<W>, Error> {
        let (dual, m) = (self.dual_basis(basis)?, self.m());
        Matrix::<W>::check_size(matrix.rows().saturating_mul(m), matrix.columns())?;
        Ok(Matrix::from_each_row(matrix.rows() * m, matrix.columns(), |i, entries| {
            let start = entries.len();
            entries.extend_from_slice(matrix.row(i / m));
            self.scale(&mut entries[start..], dual[i % m]);
            self.trace_each(&mut entries[start..]);
        }))
    }

    /// The inverse of [`Field::expand_in`]: a row for each m rows of coordinates.
    ///
    /// # Errors
    /// If the elements are not a basis of F over GF(q), the number of rows is no multiple of m, or an entry is outside
    /// GF(q).
    pub fn contract(&self, coordinates: &Matrix<W>, basis: &[Elem<W>]) -> Result<Matrix<W>, Error> {
        let (m, rows, columns) = (self.m(), coordinates.rows(), coordinates.columns());
        Error::check_count("basis elements", m, basis.len())?;
        self.check(basis)?;
        if Matrix::from_rows(&[basis])?.rank_weight(self) < m {
            return Err(Error::Dependent);
        }
        Error::check_count("rows, a multiple of m", rows.next_multiple_of(m), rows)?;
        self.check_in_subfield(coordinates.entries())?;
        let mut matrix = Matrix::zero(rows / m, columns);
        for i in 0..rows / m {
            self.add_combination(
                matrix.row_mut(i),
                basis,
                &coordinates.entries()[i * m * columns..],
                columns,
            );
        }
        Ok(matrix)
    }

    /// Tests that the elements are in GF(q), and names one that is not.
    #[doc(hidden)]
    pub fn check_in_subfield(&self, elements: &[Elem<W>]) -> Result<(), Error> {
        self.check(elements)?;
        let Some(&outside) = elements.iter().find(|&&c| !self.in_subfield(c)) else { return Ok(()) };
        let value = self.display(outside).to_string();
        Err(Error::NotInField { value, field: "the subfield GF(q)".to_owned() })
    }

    /// The basis b* with trace(b_i·b*_j) = 1 for i = j, and 0 otherwise.
    ///
    /// # Errors
    /// If the elements are not a basis of F over GF(q).
    pub fn dual_basis(&self, basis: &[Elem<W>]) -> Result<Vec<Elem<W>>, Error> {
        let m = self.m();
        Error::check_count("basis elements", m, basis.len())?;
        self.check(basis)?;
        // The dual basis is the one solution of Σ_j σ^i(b_j)·b*_j = 1 for i = 0, and 0 otherwise.
        let mut system = Matrix::zero(m, m + 1);
        let mut conjugates = basis.to_vec();
        for i in 0..m {
            system.row_mut(i)[..m].copy_from_slice(&conjugates);
            self.sigma_each(&mut conjugates, 1);
        }
        system[(0, m)] = Elem::ONE;
        let (reduced, pivots) = system.echelon_form(self);
        if pivots.into_iter().eq(0..m) { Ok(reduced.column(m)) } else { Err(Error::Dependent) }
    }

    /// A basis c, σ(c), …, σ^(m − 1)(c). The same field always gives the same one.
    pub fn normal_basis(&self) -> Vec<Elem<W>> {
        let mut random = Random::new(0);
        loop {
            let conjugates = std::iter::successors(Some(self.random(&mut random)), |&c| Some(self.sigma(c)));
            let mut span = Span::new(self, 1);
            let independent: Vec<_> = conjugates.take_while(|&c| span.absorb(&mut [c])).collect();
            if independent.len() == self.m() {
                return independent;
            }
        }
    }

    /// A basis of GF(q) over GF(p): the first powers of an element that lies in no smaller field.
    #[doc(hidden)]
    pub fn subfield_basis(&self) -> &[Elem<W>] {
        self.details.subfield_basis.get_or_init(|| {
            let (e, mut random) = (self.tower.e, Random::new(0));
            loop {
                let c = self.random_in_subfield(&mut random);
                if (1..e).all(|power| self.kernels.short.frobenius(c, power) != c) {
                    return self.powers(c).take(e).collect();
                }
            }
        })
    }

    /// The trace of each element, by doubling as in [`Field::trace`].
    pub(crate) fn trace_each(&self, elements: &mut [Elem<W>]) {
        let (m, originals) = (self.m(), elements.to_vec());
        let mut conjugates = originals.clone();
        for bit in (0..m.ilog2()).rev() {
            conjugates.copy_from_slice(elements);
            self.sigma_each(&mut conjugates, (m >> (bit + 1)) as isize);
            self.add_each(elements, &conjugates);
            if m >> bit & 1 == 1 {
                self.sigma_each(elements, 1);
                self.add_each(elements, &originals);
            }
        }
    }

    /// With g the minimal polynomial of `a` over GF(q): the coefficients of g(X)/(X − a), divided by g′(a).
    pub(crate) fn dual_of_powers(&self) -> &[Elem<W>] {
        self.details.dual_of_powers.get_or_init(|| {
            let (mut quotient, mut conjugate) = (vec![Elem::ONE], self.generator());
            for _ in 1..self.m() {
                conjugate = self.sigma(conjugate);
                let lower = quotient.clone();
                quotient.insert(0, Elem::ZERO);
                self.add_scaled(&mut quotient[..lower.len()], self.neg(conjugate), &lower);
            }
            let derivative = self.dot(&quotient, &self.power_basis());
            self.scale(&mut quotient, self.inv_or_zero(derivative));
            quotient
        })
    }
}

use crate::{Elem, Error, Field, Matrix, Random};

/// From this many entries, their traces are taken together.
const MANY_TRACES: usize = 24;

/// Where the entries of a random matrix lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scalars {
    /// All of F.
    Field,
    /// The subfield GF(q).
    Subfield,
}

/// Uniform random elements.
impl<const W: usize> Field<W> {
    /// A uniform element of F.
    #[inline]
    pub fn random(&self, random: &mut Random) -> Elem<W> {
        let degree = self.degree();
        if self.tower.p == 2 {
            return Elem(std::array::from_fn(|i| random.bits(degree.saturating_sub(64 * i).min(64) as u32)));
        }
        self.pack(&(0..degree).map(|_| random.below(self.tower.p)).collect::<Vec<_>>())
    }

    /// A uniform element of GF(q).
    #[inline]
    pub fn random_in_subfield(&self, random: &mut Random) -> Elem<W> {
        if self.tower.e == 1 {
            Elem::from_limb(random.below(self.tower.p))
        } else {
            self.trace(self.random(random))
        }
    }
}

/// Uniform random matrices.
impl<const W: usize> Matrix<W> {
    /// A uniform matrix.
    pub fn random(
        field: &Field<W>,
        scalars: Scalars,
        rows: usize,
        columns: usize,
        random: &mut Random,
    ) -> Self {
        match scalars {
            Scalars::Field => Self::from_fn(rows, columns, |_, _| field.random(random)),
            Scalars::Subfield if field.q() == Some(2) => Self::random_bits(rows, columns, random),
            Scalars::Subfield if field.tower.e > 1 && rows * columns >= MANY_TRACES => {
                let mut matrix = Self::random(field, Scalars::Field, rows, columns, random);
                field.trace_each(matrix.entries_mut());
                matrix
            }
            Scalars::Subfield => Self::from_fn(rows, columns, |_, _| field.random_in_subfield(random)),
        }
    }

    /// A matrix that is uniform among those of this [rank](Matrix::rank).
    ///
    /// # Errors
    /// [`Error::Rank`] if the rank is above the number of rows or of columns.
    pub fn random_of_rank(
        field: &Field<W>,
        scalars: Scalars,
        (rows, columns): (usize, usize),
        rank: usize,
        random: &mut Random,
    ) -> Result<Self, Error> {
        check_rank(rank, rows.min(columns))?;
        Ok(Self::random_product(field, [scalars; 2], (rows, columns), rank, Self::rank, random)?.0)
    }

    /// A matrix over F that is uniform among those of this [rank weight](Matrix::rank_weight).
    ///
    /// # Errors
    /// [`Error::Rank`] if the weight is above m·rows or the number of columns.
    pub fn random_of_rank_weight(
        field: &Field<W>,
        (rows, columns): (usize, usize),
        weight: usize,
        random: &mut Random,
    ) -> Result<Self, Error> {
        Ok(Self::random_with_factors(field, (rows, columns), weight, random)?.0)
    }

    /// The same, with the factors over F and over GF(q) that it is the product of.
    #[doc(hidden)]
    pub fn random_with_factors(
        field: &Field<W>,
        (rows, columns): (usize, usize),
        weight: usize,
        random: &mut Random,
    ) -> Result<(Self, [Self; 2]), Error> {
        check_rank(weight, rows.saturating_mul(field.m()).min(columns))?;
        let scalars = [Scalars::Field, Scalars::Subfield];
        Self::random_product(field, scalars, (rows, columns), weight, Self::rank_weight, random)
    }

    /// A uniform matrix over GF(2), with 32 entries from each draw.
    fn random_bits(rows: usize, columns: usize, random: &mut Random) -> Self {
        // The unused bits, under a marker bit.
        let mut pool = 1;
        Self::from_fn(rows, columns, |_, _| {
            if pool == 1 {
                pool = random.bits(32) | 1 << 32;
            }
            let bit = pool & 1;
            pool >>= 1;
            Elem::from_limb(bit)
        })
    }

    /// Every matrix of a given rank is the product of equally many pairs of factors with that inner size.
    fn random_product(
        field: &Field<W>,
        [left, right]: [Scalars; 2],
        (rows, columns): (usize, usize),
        inner: usize,
        rank: impl Fn(&Self, &Field<W>) -> usize,
        random: &mut Random,
    ) -> Result<(Self, [Self; 2]), Error> {
        loop {
            let left = Self::random(field, left, rows, inner, random);
            let right = Self::random(field, right, inner, columns, random);
            let product = left.mul(&right, field)?;
            if rank(&product, field) == inner {
                return Ok((product, [left, right]));
            }
        }
    }
}

fn check_rank(rank: usize, most: usize) -> Result<(), Error> {
    if rank <= most { Ok(()) } else { Err(Error::Rank { rank, most }) }
}

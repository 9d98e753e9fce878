use super::rank;
use crate::{Elem, Error, Field, Matrix};

/// A small span reserves its full capacity at once. Larger ones grow as needed, since a code can have thousands that
/// stay nearly empty.
const RESERVED_ENTRIES: usize = 1 << 10;

/// The GF(q)-span of vectors over F, grown one vector at a time.
///
/// ```
/// use skewkit_field::{Field, Span};
///
/// let field: Field = Field::new(2, 8)?;
/// let mut span = Span::new(&field, 1);
/// for integer in [3, 5, 6] {
///     span.insert(&[field.element(integer)?])?;
/// }
/// assert_eq!(span.dimension(), 2);
/// # Ok::<(), skewkit_field::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Span<'a, const W: usize = 1> {
    field: &'a Field<W>,
    length: usize,
    /// In echelon form: a vector's pivot is 1 on it, and 0 on all later ones.
    basis: Vec<Elem<W>>,
    pivots: Vec<Functional<W>>,
}

/// A GF(q)-linear functional on the first nonzero entry of a basis vector.
#[derive(Clone, Copy, Debug)]
enum Functional<const W: usize> {
    /// For q = 2: one bit of the entry.
    Bit { entry: usize, bit: usize },
    /// The trace of the entry times a factor.
    Trace { entry: usize, factor: Elem<W> },
}

impl<'a, const W: usize> Span<'a, W> {
    /// The zero subspace of F^length.
    pub fn new(field: &'a Field<W>, length: usize) -> Self {
        Self { field, length, basis: Vec::new(), pivots: Vec::new() }
    }

    /// The dimension over GF(q).
    pub fn dimension(&self) -> usize {
        self.pivots.len()
    }

    /// A basis, one vector per row.
    pub fn basis(&self) -> Matrix<W> {
        Matrix::from_fn(self.dimension(), self.length, |i, j| self.basis[i * self.length + j])
    }

    /// Adds a vector, and says whether the span grew.
    ///
    /// # Errors
    /// If the vector has another length, or entries from another field.
    pub fn insert(&mut self, vector: &[Elem<W>]) -> Result<bool, Error> {
        Ok(self.absorb(&mut self.checked(vector)?))
    }

    /// Whether the vector is in the span.
    ///
    /// # Errors
    /// As [`Span::insert`].
    pub fn contains(&self, vector: &[Elem<W>]) -> Result<bool, Error> {
        let mut rest = self.checked(vector)?;
        self.reduce(&mut rest);
        Ok(rest.iter().all(|c| c.is_zero()))
    }

    fn checked(&self, vector: &[Elem<W>]) -> Result<Vec<Elem<W>>, Error> {
        Error::check_count("entries", self.length, vector.len())?;
        self.field.check(vector)?;
        Ok(vector.to_vec())
    }

    /// Takes a member of the span from the vector, so that it starts with as many zeros as possible. Adds
    /// what is left, and says whether the span grew.
    #[doc(hidden)]
    pub fn absorb(&mut self, vector: &mut [Elem<W>]) -> bool {
        self.reduce(vector);
        let Some(entry) = vector.iter().position(|c| !c.is_zero()) else { return false };
        if self.pivots.is_empty() {
            let expected = self.field.m().min(RESERVED_ENTRIES / self.length);
            self.pivots = Vec::with_capacity(expected);
            self.basis = Vec::with_capacity(expected * self.length);
        }
        self.pivots.push(self.pivot_on(entry, vector[entry]));
        self.basis.extend_from_slice(vector);
        true
    }

    /// A functional that is 1 on the nonzero value of this entry.
    fn pivot_on(&self, entry: usize, value: Elem<W>) -> Functional<W> {
        let field = self.field;
        if field.q() == Some(2) {
            let limb = value.0.iter().take_while(|&&limb| limb == 0).count();
            return Functional::Bit { entry, bit: 64 * limb + value.0[limb].trailing_zeros() as usize };
        }
        // The first element of the dual of 1, a, a², … has trace 1.
        Functional::Trace { entry, factor: field.mul(field.dual_of_powers()[0], field.inv_or_zero(value)) }
    }

    /// A GF(q)-linear map whose kernel is the span.
    #[doc(hidden)]
    pub fn reduce(&self, vector: &mut [Elem<W>]) {
        if let [entry] = vector
            && self.field.q() == Some(2)
        {
            *entry = self.reduced_bits(*entry);
            return;
        }
        let field = self.field;
        for (pivot, member) in self.pivots.iter().zip(self.basis.chunks(self.length.max(1))) {
            match *pivot {
                Functional::Bit { entry, bit } => {
                    let factor = vector[entry].bit(bit);
                    for (c, other) in vector.iter_mut().zip(member) {
                        *c = c.xor(other.times_bit(factor));
                    }
                }
                Functional::Trace { entry, factor } => {
                    let multiple = field.trace(field.mul(factor, vector[entry]));
                    field.add_scaled(vector, field.neg(multiple), member);
                }
            }
        }
    }

    /// [`Span::reduce`] for q = 2 and a vector of one entry, which can stay in registers.
    #[inline]
    fn reduced_bits(&self, mut element: Elem<W>) -> Elem<W> {
        for (pivot, member) in self.pivots.iter().zip(&self.basis) {
            if let Functional::Bit { bit, .. } = *pivot {
                // Masking every limb avoids an index, which would need the element in memory.
                let own_limb = |i: usize| if i == bit / 64 { u64::MAX } else { 0 };
                let limb = (0..W).fold(0, |limb, i| limb | element.0[i] & own_limb(i));
                element = element.xor(member.times_bit(limb >> (bit % 64) & 1));
            }
        }
        element
    }
}

impl<const W: usize> Field<W> {
    /// A basis of the kernel of the GF(q)-linear map with these images of independent elements.
    #[doc(hidden)]
    pub fn kernel_of_map(&self, elements: &[Elem<W>], images: &[Elem<W>]) -> Vec<Elem<W>> {
        // Elimination on the pairs (image, element) leaves some whose first entry is zero.
        let mut graph = Span::new(self, 2);
        let mut kernel = Vec::new();
        for (&image, &element) in images.iter().zip(elements) {
            let mut pair = [image, element];
            graph.absorb(&mut pair);
            if pair[0].is_zero() {
                kernel.push(pair[1]);
            }
        }
        kernel
    }
}

/// The rank metric: a matrix over F stands for its [expansion](Field::expand) over GF(q).
impl<const W: usize> Matrix<W> {
    /// The GF(q)-span of the columns. For one row, this is the span of its entries.
    pub fn rank_support<'a>(&self, field: &'a Field<W>) -> Span<'a, W> {
        let mut span = Span::new(field, self.rows());
        let mut column = vec![Elem::ZERO; self.rows()];
        for j in 0..self.columns() {
            for (i, entry) in column.iter_mut().enumerate() {
                *entry = self[(i, j)];
            }
            span.absorb(&mut column);
        }
        span
    }

    /// The dimension of the [rank support](Matrix::rank_support).
    pub fn rank_weight(&self, field: &Field<W>) -> usize {
        rank::by_prime_field(field, self).unwrap_or_else(|| self.rank_support(field).dimension())
    }
}

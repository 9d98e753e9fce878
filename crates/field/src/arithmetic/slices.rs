use crate::{Direction, Elem, Field, kernel};

/// From this many terms, the one reduction of the vector kernels beats the tables even on a short slice.
const MANY_TERMS: usize = 8;

/// Kernels on slices, where the layers above spend their time.
///
/// # Panics
/// Like [`slice::copy_from_slice`], each of these panics if the lengths of its slices do not match.
impl<const W: usize> Field<W> {
    /// y_i += x_i
    #[inline]
    pub fn add_each(&self, y: &mut [Elem<W>], x: &[Elem<W>]) {
        assert_eq!(y.len(), x.len(), "the slices differ in length");
        self.kernels.for_slice(y).add_each(y, x);
    }

    /// y_i −= x_i
    #[inline]
    pub fn sub_each(&self, y: &mut [Elem<W>], x: &[Elem<W>]) {
        assert_eq!(y.len(), x.len(), "the slices differ in length");
        self.kernels.for_slice(y).sub_each(y, x);
    }

    /// y_i ·= x_i
    #[inline]
    pub fn mul_each(&self, y: &mut [Elem<W>], x: &[Elem<W>]) {
        assert_eq!(y.len(), x.len(), "the slices differ in length");
        self.kernels.for_slice(y).mul_each(y, x);
    }

    /// y_i = −y_i
    #[inline]
    pub fn neg_each(&self, y: &mut [Elem<W>]) {
        self.scale(y, self.neg(Elem::ONE));
    }

    /// y_i = σ^power(y_i)
    #[inline]
    pub fn sigma_each(&self, y: &mut [Elem<W>], power: isize) {
        match (self.frobenius_steps(power), self.kernels.bytes(y.len())) {
            (0, _) => {}
            (steps, Some(bytes)) => y.iter_mut().for_each(|y| *y = bytes.frobenius(*y, steps)),
            (steps, None) => self.kernels.for_slice(y).frobenius_each(y, steps),
        }
    }

    /// y_i = 1/y_i, with one inversion in all. Zeros stay zero.
    pub fn inv_each(&self, y: &mut [Elem<W>]) {
        if y.len() == 1 || self.has_tabulated_inverses() {
            return y.iter_mut().for_each(|c| *c = self.inv_or_zero(*c));
        }
        // Montgomery's trick: 1/y_i = (y_0 ⋯ y_(i − 1))/(y_0 ⋯ y_i), from the last i down.
        let mut product = Elem::ONE;
        let mut prefixes = Vec::with_capacity(y.len());
        for &c in y.iter().filter(|c| !c.is_zero()) {
            prefixes.push(product);
            product = self.mul(product, c);
        }
        let mut inverse = self.inv_or_zero(product);
        for (c, &prefix) in y.iter_mut().rev().filter(|c| !c.is_zero()).zip(prefixes.iter().rev()) {
            let original = std::mem::replace(c, self.mul(inverse, prefix));
            inverse = self.mul(inverse, original);
        }
    }

    /// y_i ·= c
    #[inline]
    pub fn scale(&self, y: &mut [Elem<W>], c: Elem<W>) {
        match self.kernels.bytes(y.len()) {
            _ if c == Elem::ONE => {}
            Some(bytes) => y.iter_mut().for_each(|y| *y = bytes.mul(c, *y)),
            None => self.kernels.for_slice(y).scale(y, c),
        }
    }

    /// y_i += c·x_i
    #[inline]
    pub fn add_scaled(&self, y: &mut [Elem<W>], c: Elem<W>, x: &[Elem<W>]) {
        assert_eq!(y.len(), x.len(), "the slices differ in length");
        match self.kernels.bytes(y.len()) {
            Some(bytes) => y.iter_mut().zip(x).for_each(|(y, &x)| *y = y.xor(bytes.mul(c, x))),
            None => self.kernels.for_slice(y).add_scaled(y, c, x),
        }
    }

    /// y_i = b·y_i + c·x_i, with one reduction. This is a step of elimination that needs no inverse.
    ///
    /// ```
    /// use skewkit_field::Field;
    ///
    /// let field: Field = Field::new(7, 1)?;
    /// let (pivot_row, mut row) = (field.elements(&[2, 1, 5])?, field.elements(&[3, 4, 6])?);
    /// let (b, c) = (pivot_row[0], field.neg(row[0]));
    /// field.combine(&mut row, b, c, &pivot_row);
    /// assert_eq!(row, field.elements(&[0, 5, 4])?);
    /// # Ok::<(), skewkit_field::Error>(())
    /// ```
    #[inline]
    pub fn combine(&self, y: &mut [Elem<W>], b: Elem<W>, c: Elem<W>, x: &[Elem<W>]) {
        assert_eq!(y.len(), x.len(), "the slices differ in length");
        if b == Elem::ONE { self.add_scaled(y, c, x) } else { self.kernels.for_slice(y).combine(y, b, c, x) }
    }

    /// y_i += Σ_t factors_t·rows\[t·stride + i\], with one reduction for many terms.
    ///
    /// Row t starts at t·stride, and is as long as y. So the entries of a [`Matrix`](crate::Matrix), with its number of
    /// columns as the stride, give a linear combination of its rows. Rows may overlap: stride 1 gives a correlation.
    ///
    /// ```
    /// use skewkit_field::{Elem, Field};
    ///
    /// let field: Field = Field::new(7, 1)?;
    /// let (factors, rows) = (field.elements(&[1, 2])?, field.elements(&[1, 2, 3, 4, 5, 6])?);
    /// let mut y = [Elem::ZERO; 3];
    /// field.add_combination(&mut y, &factors, &rows, 3);
    /// // (1, 2, 3) + 2·(4, 5, 6)
    /// assert_eq!(field.elements(&[2, 5, 1])?, y);
    /// # Ok::<(), skewkit_field::Error>(())
    /// ```
    ///
    /// # Panics
    /// If an entry of the last row lies past the end of `rows`.
    #[inline]
    pub fn add_combination(&self, y: &mut [Elem<W>], factors: &[Elem<W>], rows: &[Elem<W>], stride: usize) {
        if y.is_empty() || factors.is_empty() {
            return;
        }
        let needed = (factors.len() - 1).saturating_mul(stride).saturating_add(y.len());
        if rows.len() < needed {
            refuse_short_rows(needed, rows.len());
        }
        let kernels =
            if factors.len() < MANY_TERMS { self.kernels.for_slice(y) } else { self.kernels.for_long_work() };
        kernels.add_combination(y, factors, rows, stride);
    }

    /// Σ x_i·y_i, with one reduction.
    #[inline]
    pub fn dot(&self, x: &[Elem<W>], y: &[Elem<W>]) -> Elem<W> {
        assert_eq!(y.len(), x.len(), "the slices differ in length");
        match self.kernels.bytes(y.len()) {
            Some(bytes) => x.iter().zip(y).fold(Elem::ZERO, |sum, (&x, &y)| sum.xor(bytes.mul(x, y))),
            None => self.kernels.for_slice(y).dot(x, y),
        }
    }
}

#[cold]
#[inline(never)]
fn refuse_short_rows(needed: usize, found: usize) -> ! {
    panic!("the combination needs {needed} entries in `rows`, but there are {found}")
}

/// Further kernels for the other skewkit crates. They are not part of the promised interface.
#[doc(hidden)]
impl<const W: usize> Field<W> {
    /// Whether an inverse is looked up, and so costs no more than a product.
    pub fn has_tabulated_inverses(&self) -> bool {
        self.kernels.bytes(1).is_some() || self.kernels.short.tabulated_inverse(Elem::ONE).is_some()
    }

    /// Whether long slices are worked on several elements at a time.
    #[inline]
    pub fn has_vector_kernels(&self) -> bool {
        self.kernels.lanes > 1
    }

    /// The same for [`Field::add_combination`] on so many elements. A large prime has vectors for that alone.
    #[inline]
    pub fn has_vector_combinations(&self, length: usize) -> bool {
        self.has_vector_kernels()
            || self.degree() == 1 && kernel::combines_in_parts(self.kernels.token, length)
    }

    /// The least length from this one that fills its last vector.
    #[inline]
    pub fn whole_vectors(&self, length: usize) -> usize {
        let below_lanes = self.kernels.lanes - 1;
        (length + below_lanes) & !below_lanes
    }

    /// Whether σ(c) = c².
    #[inline]
    pub fn sigma_is_squaring(&self) -> bool {
        self.tower.p == 2 && self.tower.e == 1 && self.tower.twist == 1
    }

    /// y_i = b·σ(x_i) + c·x_i
    #[inline(always)]
    pub fn apply_linear(&self, y: &mut [Elem<W>], b: Elem<W>, c: Elem<W>, x: &[Elem<W>]) {
        if b == Elem::ONE && self.sigma_is_squaring() && self.kernels.bytes(y.len()).is_none() {
            return self.kernels.for_slice(y).times_sum(y, c, x);
        }
        self.combine_sigma(y, b, x, c, x);
    }

    /// y_i = b·σ(twisted_i) + c·x_i
    #[inline]
    pub fn combine_sigma(
        &self,
        y: &mut [Elem<W>],
        b: Elem<W>,
        twisted: &[Elem<W>],
        c: Elem<W>,
        x: &[Elem<W>],
    ) {
        if b == Elem::ONE
            && let Some(bytes) = self.kernels.bytes(y.len())
        {
            let steps = self.frobenius_steps(1);
            let (twisted, x) = (&twisted[..y.len()], &x[..y.len()]);
            for i in 0..y.len() {
                y[i] = bytes.frobenius(twisted[i], steps).xor(bytes.mul(c, x[i]));
            }
            return;
        }
        if b == Elem::ONE && self.sigma_is_squaring() {
            return self.kernels.for_slice(y).square_and_add(y, twisted, c, x);
        }
        y.copy_from_slice(twisted);
        self.sigma_each(y, 1);
        self.combine(y, b, c, x);
    }

    /// y_i += Σ a_i·b_i over the terms (a, b), with one reduction.
    #[inline]
    pub fn add_products(&self, y: &mut [Elem<W>], terms: &[(&[Elem<W>], &[Elem<W>])]) {
        self.kernels.for_long_work().add_products(y, terms);
    }

    /// In characteristic 2: on the halves of block t, low += twiddles_t·high, then high += low; or the inverse.
    #[inline]
    pub fn butterflies(&self, data: &mut [Elem<W>], half: usize, twiddles: &[Elem<W>], direction: Direction) {
        self.kernels.for_long_work().butterflies(data, half, twiddles, direction);
    }

    /// Writes the digits of element i from `digits[i * stride]` on.
    pub fn unpack_digits(&self, elements: &[Elem<W>], digits: &mut [u64], stride: usize) {
        self.kernels.for_long_work().layout().unpack(elements, digits, stride);
    }

    /// Reads the `count` lowest digits of element i, each below p, from `digits[i * stride]` on.
    pub fn pack_digits(&self, digits: &[u64], stride: usize, count: usize, elements: &mut [Elem<W>]) {
        self.kernels.for_long_work().layout().pack(digits, stride, count, elements);
    }
}

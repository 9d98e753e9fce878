use crate::{
    Family, Key,
    code::keys::{Lists, Settings, Value},
    field::Elem,
    poly::SkewRing,
};

/// The parameters of a [`Code`](crate::Code), named as in a code description.
///
/// ```
/// use skewkit_codes::{Code, Family, Key, field::Field, poly::SkewRing};
///
/// let ring: SkewRing = SkewRing::new(&Field::new(16, 4)?);
/// let builder = Code::builder(Family::LinearizedRs, &ring).n(10).k_per_row(&[3, 4]);
/// assert_eq!(builder.build()?.blocks(), [4, 4, 2]);
/// assert_eq!(builder.k(11).try_build().unwrap_err().key, Key::K);
/// # Ok::<(), skewkit_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct CodeBuilder<const W: usize = 1> {
    pub(crate) family: Family,
    pub(crate) ring: SkewRing<W>,
    pub(crate) settings: Settings,
    pub(crate) lists: Lists<W>,
}

impl<const W: usize> CodeBuilder<W> {
    /// The length, before folding or padding. The default is the sum of the blocks, or the number of points
    /// or multipliers.
    pub fn n(self, length: usize) -> Self {
        self.with(Key::N, Value::Count(length))
    }

    /// The block lengths, each at most m. The default cuts n into blocks of m, the last one shorter.
    pub fn blocks(self, lengths: &[usize]) -> Self {
        self.with(Key::Blocks, Value::Counts(lengths.to_vec()))
    }

    /// The dimension of every interleaved row.
    pub fn k(self, dimension: usize) -> Self {
        self.with(Key::K, Value::Count(dimension))
    }

    /// A dimension for each interleaved row.
    pub fn k_per_row(self, dimensions: &[usize]) -> Self {
        self.with(Key::K, Value::Counts(dimensions.to_vec()))
    }

    /// The number s of interleaved rows. The default is 1, or the number of dimensions.
    pub fn interleaving(self, rows: usize) -> Self {
        self.with(Key::Interleaving, Value::Count(rows))
    }

    /// The n locators β_i, block after block; for skew RS and Reed–Solomon codes, the evaluation points.
    ///
    /// The default locators are 1, a, a², … in each block. The default evaluation points are the D_ξ(β)/β of
    /// those, followed for Reed–Solomon codes by 0.
    pub fn points(self, points: &[Elem<W>]) -> Self {
        self.with(Key::Points, Value::Elements(points.to_vec()))
    }

    /// The parameter ξ_l of each block. The default is g^l − b, for the
    /// [class representatives](crate::field::Field::class_representatives) g^l.
    pub fn classes(self, classes: &[Elem<W>]) -> Self {
        self.with(Key::Classes, Value::Elements(classes.to_vec()))
    }

    /// For a Reed–Solomon code, n nonzero elements v_i: symbol i is v_i·f(α_i). The default is 1 for each.
    pub fn multipliers(self, multipliers: &[Elem<W>]) -> Self {
        self.with(Key::Multipliers, Value::Elements(multipliers.to_vec()))
    }

    /// Makes a Reed–Solomon code cyclic or shortened, with the generator roots β^c, …, β^(c + n − k − 1) for this c.
    /// A word has its highest coefficient first. This fixes the points and the multipliers.
    ///
    /// ```
    /// use skewkit_codes::{Code, Family, field::Field, poly::SkewRing};
    ///
    /// let field: Field = Field::new(929, 1)?;
    /// let builder = Code::builder(Family::ReedSolomon, &SkewRing::new(&field)).n(7).k(3);
    /// let code = builder.first_root(1).systematic(true).build()?;
    /// let word = code.encode(&[field.elements(&[3, 2, 1])?])?;
    /// assert_eq!(word.symbols.row(0), field.elements(&[3, 2, 1, 382, 191, 487, 474])?);
    /// # Ok::<(), skewkit_codes::Error>(())
    /// ```
    pub fn first_root(self, exponent: usize) -> Self {
        self.with(Key::FirstRoot, Value::Count(exponent))
    }

    /// The β of [`CodeBuilder::first_root`], of order at least n. The default is the field's generator `a`.
    pub fn root(self, root: Elem<W>) -> Self {
        self.with(Key::Root, Value::Elements(vec![root]))
    }

    /// Makes row j of a message the first k_j symbols of row j of its codeword. Folded and lifted codes cannot. The
    /// default is false.
    pub fn systematic(self, systematic: bool) -> Self {
        self.with(Key::Systematic, Value::Flag(systematic))
    }

    /// Makes the codeword of a cyclic code its message times the generator polynomial, both with the highest
    /// coefficient first. The default is false.
    pub fn times_generator(self, times_generator: bool) -> Self {
        self.with(Key::TimesGenerator, Value::Flag(times_generator))
    }

    #[inline(always)]
    pub(crate) fn with(mut self, key: Key, value: Value<Vec<Elem<W>>>) -> Self {
        let setting = match value {
            Value::Count(count) => Value::Count(count),
            Value::Counts(counts) => Value::Counts(counts),
            Value::Flag(flag) => Value::Flag(flag),
            Value::Elements(elements) => {
                let length = elements.len();
                self.lists.set(key, elements);
                Value::Elements(length)
            }
        };
        self.settings.set(key, setting);
        self
    }
}

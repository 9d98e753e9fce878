use std::{
    fmt,
    hash::{Hash, Hasher},
};

use super::{Base, CodeParameters};
use crate::{
    Family, Key,
    family::Evaluation,
    field::{Elem, Field},
    poly::SkewRing,
    variant::Chosen,
};

/// A code of any family: interleaved, folded, lifted, padded or extended. [`Code::builder`] makes one.
///
/// A code is immutable, and can be shared between threads.
///
/// ```
/// use skewkit_codes::{Code, Family, field::Field, poly::SkewRing};
///
/// let field: Field = Field::new(2, 7)?;
/// let code = Code::builder(Family::Gabidulin, &SkewRing::new(&field)).n(7).k(3).build()?;
/// let message = vec![field.elements(&[3, 1, 4])?];
///
/// // The same value added to three symbols is an error of rank one.
/// let mut word = code.encode(&message)?;
/// for symbol in &mut word.symbols.row_mut(0)[..3] {
///     *symbol = field.add(*symbol, field.generator());
/// }
/// let decoded = code.decode(&word)?.expect("the radius is 2");
/// assert_eq!((decoded.message, decoded.errors), (message, 1));
/// # Ok::<(), skewkit_codes::Error>(())
/// ```
#[derive(Clone)]
pub struct Code<const W: usize = 1> {
    pub(crate) base: Base<W>,
    pub(crate) variant: Chosen<W>,
}

/// The parameters, with every default filled in.
impl<const W: usize> Code<W> {
    /// The family.
    pub fn family(&self) -> Family {
        self.base.sizes.family
    }

    /// The ring of the message polynomials.
    pub fn ring(&self) -> &SkewRing<W> {
        &self.base.ring
    }

    /// The field of the symbols.
    #[inline]
    pub fn field(&self) -> &Field<W> {
        self.base.field()
    }

    /// The length, before folding or padding.
    pub fn n(&self) -> usize {
        self.base.sizes.n
    }

    /// The dimension of each interleaved row.
    pub fn k(&self) -> &[usize] {
        &self.base.sizes.dimensions
    }

    /// The number s of interleaved rows.
    pub fn interleaving(&self) -> usize {
        self.base.sizes.rows()
    }

    /// The number h of consecutive symbols in a column.
    pub fn folding(&self) -> usize {
        self.base.sizes.choices.amount(Key::Folding)
    }

    /// Whether words are packets.
    pub fn is_lifted(&self) -> bool {
        self.parameters().is_lifted()
    }

    /// The number of zero columns at the end of a codeword.
    pub fn padding(&self) -> usize {
        self.base.sizes.choices.amount(Key::Padding)
    }

    /// Whether the points may be dependent.
    pub fn is_extended(&self) -> bool {
        self.base.sizes.choices.selects(Key::Extended)
    }

    /// Whether the rows are interleaved horizontally.
    pub fn is_horizontal(&self) -> bool {
        self.base.sizes.choices.selects(Key::Horizontal)
    }

    /// Whether a message is the start of its codeword.
    pub fn is_systematic(&self) -> bool {
        self.base.sizes.choices.selects(Key::Systematic)
    }

    /// The n column multipliers of a Reed–Solomon code, cyclic or not. Other families have none.
    pub fn multipliers(&self) -> Vec<Elem<W>> {
        if self.family().is_commutative() { self.base.layout.locators.clone() } else { Vec::new() }
    }

    /// The block lengths, before folding. Skew RS and Reed–Solomon codes have none.
    pub fn blocks(&self) -> Vec<usize> {
        self.base.sizes.block_lengths()
    }

    /// The parameter ξ_l of each block.
    pub fn classes(&self) -> Vec<Elem<W>> {
        (0..self.base.sizes.blocks.len()).map(|block| self.for_x(self.base.class(block))).collect()
    }

    /// The n locators; for skew RS and Reed–Solomon codes, the evaluation points.
    pub fn points(&self) -> Vec<Elem<W>> {
        let layout = &self.base.layout;
        if self.family().rules().evaluation == Evaluation::Remainder {
            return layout.parameters.iter().map(|&parameter| self.for_x(parameter)).collect();
        }
        let mut points = Vec::with_capacity(self.n());
        for &locator in &layout.locators {
            points.push(locator);
            points.extend(layout.folds.iter().map(|&c| self.field().mul(locator, c)));
        }
        points.truncate(self.n());
        points
    }

    /// The rows and columns of a codeword's [symbols](crate::Word::symbols).
    pub fn word_shape(&self) -> (usize, usize) {
        self.parameters().word_shape()
    }

    #[doc(hidden)]
    pub fn parameters(&self) -> CodeParameters<'_> {
        CodeParameters { sizes: &self.base.sizes, geometry: &*self.variant }
    }

    /// The parameter under which x acts as y does under this one.
    pub(crate) fn for_x(&self, parameter: Elem<W>) -> Elem<W> {
        self.field().sub(parameter, self.ring().derivation())
    }
}

/// What the decoders promise. Below, K = Σ k_j and k = max k_j. In an extended code, the rank of the points stands
/// for n.
impl<const W: usize> Code<W> {
    /// The minimum distance: n − k + 1, or n/h − ⌈k/h⌉ + 1 for a folded code. Lifting doubles it.
    pub fn distance(&self) -> usize {
        self.parameters().distance()
    }

    /// The most errors that [`Code::decode`] is likely to correct: min(⌊(s·n − K)/(s + 1)⌋, n − k), and for a folded
    /// code the largest radius of a window. For a lifted code it is the most insertions with no deletions.
    ///
    /// Success is certain below half the distance. Erasures shrink the radius, and padding can widen it.
    pub fn radius(&self) -> usize {
        self.parameters().radius()
    }

    /// The default radius of [`Code::list_decode`]: the largest t ≤ n − k below (s·n − K + s)/(s + 1), and for a
    /// folded code [`Code::radius`]. For a lifted code it bounds insertions + s·deletions. Horizontal interleaving has
    /// no list decoder, and gives [`Code::radius`].
    pub fn list_radius(&self) -> usize {
        self.parameters().list_radius()
    }

    /// For a Reed–Solomon code with s = 1, the largest t with (n − t)² > n·(k − 1): the radius of Guruswami–Sudan.
    pub fn johnson_radius(&self) -> Option<usize> {
        self.parameters().johnson_radius()
    }

    /// Where decoding is certain and where it is likely, as inequalities for a person to read.
    pub fn region(&self) -> String {
        self.parameters().region()
    }
}

/// Codes are equal when all their parameters are, whether those were given or are defaults.
impl<const W: usize> PartialEq for Code<W> {
    fn eq(&self, other: &Self) -> bool {
        let (this, other) = (&self.base, &other.base);
        this.sizes == other.sizes && this.ring == other.ring && this.layout == other.layout
    }
}

impl<const W: usize> Eq for Code<W> {}

impl<const W: usize> Hash for Code<W> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.base.sizes, &self.base.ring, &self.base.layout).hash(state);
    }
}

/// A line such as `2-interleaved gabidulin [7, 2] code over GF(2^7)`.
impl<const W: usize> fmt::Display for Code<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} over {}", self.parameters(), self.field())
    }
}

impl<const W: usize> fmt::Debug for Code<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}, in {:?}", self.ring())
    }
}

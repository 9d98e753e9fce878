use std::{fmt, sync::OnceLock};

use crate::{
    Family,
    field::{Elem, Field},
    layout::Layout,
    metric::Metric,
    poly::SkewRing,
};

/// A code of any family: interleaved, folded, lifted or padded. [`Code::builder`] makes one.
///
/// A code is immutable, and can be shared between threads.
#[derive(Clone)]
pub struct Code<const W: usize = 1> {
    pub(crate) family: Family,
    pub(crate) ring: SkewRing<W>,
    pub(crate) n: usize,
    pub(crate) dimensions: Vec<usize>,
    pub(crate) folding: usize,
    pub(crate) lifted: bool,
    pub(crate) padding: usize,
    pub(crate) layout: Layout<W>,
    /// (0, k_1 − 1, …, k_s − 1)
    pub(crate) weights: Vec<i64>,
    pub(crate) metric: OnceLock<Metric<W>>,
}

/// The parameters, with every default filled in.
impl<const W: usize> Code<W> {
    /// The family.
    pub fn family(&self) -> Family {
        self.family
    }

    /// The ring of the message polynomials.
    pub fn ring(&self) -> &SkewRing<W> {
        &self.ring
    }

    /// The field of the symbols.
    #[inline]
    pub fn field(&self) -> &Field<W> {
        self.ring.field()
    }

    /// The length, before folding or padding.
    pub fn n(&self) -> usize {
        self.n
    }

    /// The dimension of each interleaved row.
    pub fn k(&self) -> &[usize] {
        &self.dimensions
    }

    /// The number s of interleaved rows.
    pub fn interleaving(&self) -> usize {
        self.dimensions.len()
    }

    /// The number h of consecutive symbols in a column.
    pub fn folding(&self) -> usize {
        self.folding
    }

    /// Whether words are packets.
    pub fn is_lifted(&self) -> bool {
        self.lifted
    }

    /// The number of zero columns at the end of a codeword.
    pub fn padding(&self) -> usize {
        self.padding
    }

    /// The block lengths, before folding. Skew RS and Reed–Solomon codes have none.
    pub fn blocks(&self) -> Vec<usize> {
        self.layout.blocks.iter().map(|block| block.len() * self.folding).collect()
    }

    /// The parameter ξ_l of each block.
    pub fn classes(&self) -> Vec<Elem<W>> {
        self.layout.blocks.iter().map(|block| self.parameter_for_x(block.start)).collect()
    }

    /// The n locators; for skew RS and Reed–Solomon codes, the evaluation points.
    pub fn points(&self) -> Vec<Elem<W>> {
        if !self.family.has_blocks() {
            return (0..self.n).map(|i| self.parameter_for_x(i)).collect();
        }
        let field = self.field();
        let column =
            |first| field.powers(field.generator()).take(self.folding).map(move |c| field.mul(first, c));
        self.layout.locators.iter().copied().flat_map(column).take(self.n).collect()
    }

    /// The rows and columns of a codeword's [symbols](crate::Word::symbols).
    pub fn word_shape(&self) -> (usize, usize) {
        let columns = self.layout.locators.len();
        if self.lifted { (columns, 1 + self.height()) } else { (self.height(), columns) }
    }

    /// The number of symbols in a column.
    pub(crate) fn height(&self) -> usize {
        self.dimensions.len() * self.folding
    }

    pub(crate) fn metric(&self) -> &Metric<W> {
        self.metric.get_or_init(|| Metric::new(self.ring.engine(), &self.layout.parameters))
    }

    /// The columns of a block, with any padding.
    pub(crate) fn block_columns(&self, block: usize) -> std::ops::Range<usize> {
        self.layout.blocks[block].start..self.layout.blocks[block].end + self.padding
    }

    fn parameter_for_x(&self, column: usize) -> Elem<W> {
        self.field().sub(self.layout.parameters[column], self.ring.derivation())
    }
}

/// A line such as `2-interleaved gabidulin [7, 2] code over GF(2^7)`.
impl<const W: usize> fmt::Display for Code<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kinds = [
            (self.lifted, "lifted".to_owned()),
            (self.padding > 0, format!("{}-padded", self.padding)),
            (self.folding > 1, format!("{}-folded", self.folding)),
            (self.interleaving() > 1, format!("{}-interleaved", self.interleaving())),
        ];
        kinds.iter().filter(|(applies, _)| *applies).try_for_each(|(_, kind)| write!(f, "{kind} "))?;
        let equal = self.dimensions.iter().all(|&k| k == self.dimensions[0]);
        let k: Vec<_> = self.dimensions[..if equal { 1 } else { self.interleaving() }]
            .iter()
            .map(usize::to_string)
            .collect();
        write!(f, "{} [{}, {}] code over {}", self.family, self.n, k.join("/"), self.field())
    }
}

impl<const W: usize> fmt::Debug for Code<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}, in {:?}", self.ring)
    }
}

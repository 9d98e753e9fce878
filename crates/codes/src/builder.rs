use std::sync::OnceLock;

use crate::{Code, Error, Family, field::Elem, layout::Layout, poly::SkewRing};

const LENGTH_LIMIT: usize = 1 << 20;
const INTERLEAVING_LIMIT: usize = 1 << 10;
const SYMBOL_LIMIT: usize = 1 << 24;

/// The parameters of a [`Code`], named as in a code description.
#[derive(Clone, Debug)]
#[must_use]
pub struct CodeBuilder<const W: usize = 1> {
    pub(crate) family: Family,
    pub(crate) ring: SkewRing<W>,
    n: Option<usize>,
    blocks: Option<Vec<usize>>,
    k: Option<Dimensions>,
    interleaving: Option<usize>,
    pub(crate) points: Option<Vec<Elem<W>>>,
    pub(crate) classes: Option<Vec<Elem<W>>>,
    pub(crate) folding: usize,
    pub(crate) lifted: bool,
    pub(crate) padding: usize,
}

#[derive(Clone, Debug)]
enum Dimensions {
    Equal(usize),
    PerRow(Vec<usize>),
}

impl<const W: usize> Code<W> {
    /// Starts a code of this family, whose messages are polynomials of this ring.
    pub fn builder(family: Family, ring: &SkewRing<W>) -> CodeBuilder<W> {
        // With σ = id every derivation is zero, so b has no meaning.
        let ring = if family == Family::ReedSolomon { ring.without_derivation() } else { ring.clone() };
        let (n, blocks, k, interleaving, points, classes) = Default::default();
        CodeBuilder {
            family,
            ring,
            n,
            blocks,
            k,
            interleaving,
            points,
            classes,
            folding: 1,
            lifted: false,
            padding: 0,
        }
    }
}

impl<const W: usize> CodeBuilder<W> {
    /// The length, before folding or padding. The default is the sum of the blocks, or the number of points.
    pub fn n(mut self, length: usize) -> Self {
        self.n = Some(length);
        self
    }

    /// The block lengths, each at most m. The default cuts n into blocks of m, the last one shorter.
    pub fn blocks(mut self, lengths: &[usize]) -> Self {
        self.blocks = Some(lengths.to_vec());
        self
    }

    /// The dimension of every interleaved row.
    pub fn k(mut self, dimension: usize) -> Self {
        self.k = Some(Dimensions::Equal(dimension));
        self
    }

    /// A dimension for each interleaved row.
    pub fn k_per_row(mut self, dimensions: &[usize]) -> Self {
        self.k = Some(Dimensions::PerRow(dimensions.to_vec()));
        self
    }

    /// The number s of interleaved rows. The default is 1, or the number of dimensions.
    pub fn interleaving(mut self, rows: usize) -> Self {
        self.interleaving = Some(rows);
        self
    }

    /// The n locators β_i, block after block; for skew RS and Reed–Solomon codes, the evaluation points.
    ///
    /// The default locators are 1, a, a², … in each block. The default evaluation points are the D_ξ(β)/β of
    /// those, followed for Reed–Solomon codes by 0.
    pub fn points(mut self, points: &[Elem<W>]) -> Self {
        self.points = Some(points.to_vec());
        self
    }

    /// The parameter ξ_l of each block. The default is g^l − b, for the
    /// [class representatives](crate::field::Field::class_representatives) g^l.
    pub fn classes(mut self, classes: &[Elem<W>]) -> Self {
        self.classes = Some(classes.to_vec());
        self
    }

    /// Puts h consecutive symbols in each column. It must divide every block length. The default is 1.
    pub fn folding(mut self, h: usize) -> Self {
        self.folding = h;
        self
    }

    /// Sends each column as a packet with its locator, for the subspace and sum-subspace metrics.
    pub fn lifted(mut self, lifted: bool) -> Self {
        self.lifted = lifted;
        self
    }

    /// Appends zero columns to each Gabidulin codeword, which gives an augmented code. The default is 0.
    pub fn padding(mut self, columns: usize) -> Self {
        self.padding = columns;
        self
    }

    /// Checks the parameters and builds the code.
    ///
    /// # Errors
    /// If a parameter is missing, out of range or in conflict with another; if points are dependent or classes
    /// conjugate; or past the limits of 2^20 columns, 1024 rows and 2^24 symbols in a word.
    pub fn build(&self) -> Result<Code<W>, Error> {
        self.check_combination()?;
        let n = self.length()?;
        let dimensions = self.dimensions(n)?;
        Error::check_limit("the padding", self.padding, LENGTH_LIMIT - n)?;
        Error::check_limit(
            "the number of symbols in a word",
            (n + self.padding) * dimensions.len(),
            SYMBOL_LIMIT,
        )?;
        Ok(Code {
            layout: Layout::new(self, self.block_lengths(n)?)?,
            weights: std::iter::once(0).chain(dimensions.iter().map(|&k| k as i64 - 1)).collect(),
            family: self.family,
            ring: self.ring.clone(),
            n,
            dimensions,
            folding: self.folding,
            lifted: self.lifted,
            padding: self.padding,
            metric: OnceLock::new(),
        })
    }

    fn rows(&self) -> usize {
        match &self.k {
            Some(Dimensions::PerRow(dimensions)) => self.interleaving.unwrap_or(dimensions.len()),
            _ => self.interleaving.unwrap_or(1),
        }
    }

    fn check_combination(&self) -> Result<(), Error> {
        let (folding, lifted) = ((self.folding != 1, "folding"), (self.lifted, "lifted"));
        let (padding, points) = ((self.padding > 0, "padding"), (self.points.is_some(), "points"));
        let unblocked = (!self.family.has_blocks(), "the families skew-rs and reed-solomon");
        let evaluation_points = (unblocked.0 && points.0, "the points of a skew-rs or reed-solomon code");
        let several_blocks = self.blocks.as_ref().is_some_and(|blocks| blocks.len() > 1);
        Error::check_conflicts(&[
            [folding, (self.rows() > 1, "interleaving")],
            [folding, points],
            [folding, unblocked],
            [lifted, unblocked],
            [padding, folding],
            [padding, lifted],
            [padding, (self.family != Family::Gabidulin, "a family other than gabidulin")],
            [(self.classes.is_some(), "classes"), evaluation_points],
            [(self.blocks.is_some(), "blocks"), evaluation_points],
            [
                (several_blocks, "several blocks"),
                (self.family == Family::Gabidulin, "gabidulin; use linearized-rs"),
            ],
            [
                (self.family == Family::ReedSolomon, "reed-solomon"),
                (self.ring.field().m() > 1, "m > 1; give the order of the whole field as q"),
            ],
        ])
    }

    fn length(&self) -> Result<usize, Error> {
        let total =
            self.blocks.as_ref().map(|blocks| blocks.iter().fold(0, |sum: usize, &n| sum.saturating_add(n)));
        let points = self.points.as_ref().map(Vec::len);
        let n = self.n.or(total).or(points).ok_or(Error::Missing("the length n"))?;
        Error::check_limit("the length n", n, LENGTH_LIMIT)?;
        Error::check_count("positions in the blocks, as n says", n, total.unwrap_or(n))?;
        Error::check_count("points", n, points.unwrap_or(n))?;
        let field = self.ring.field();
        let classes = field.q().map_or(LENGTH_LIMIT, |q| (q - 1).min(LENGTH_LIMIT as u64) as usize);
        let (most, reason) = match self.family {
            Family::Gabidulin => (field.m(), "a Gabidulin code has at most m positions"),
            Family::ReedSolomon => (classes + 1, "the field has q points"),
            _ => (classes * field.m() + 1, "there are q − 1 classes with m points each, and the class of −b"),
        };
        Error::check_range("the length n", n, 1..=most, reason)?;
        Ok(n)
    }

    fn dimensions(&self, n: usize) -> Result<Vec<usize>, Error> {
        Error::check_limit("the interleaving", self.rows(), INTERLEAVING_LIMIT)?;
        Error::check_range("the interleaving", self.rows(), 1..=INTERLEAVING_LIMIT, "a word needs a row")?;
        let dimensions = match self.k.as_ref().ok_or(Error::Missing("the dimension k"))? {
            Dimensions::Equal(k) => vec![*k; self.rows()],
            Dimensions::PerRow(dimensions) => dimensions.clone(),
        };
        Error::check_count("dimensions in k, one per interleaved row", self.rows(), dimensions.len())?;
        dimensions
            .iter()
            .try_for_each(|&k| Error::check_range("the dimension k", k, 1..=n, "the length n"))?;
        Ok(dimensions)
    }

    fn block_lengths(&self, n: usize) -> Result<Vec<usize>, Error> {
        let m = self.ring.field().m();
        let blocks =
            self.blocks.clone().unwrap_or_else(|| (0..n).step_by(m).map(|start| m.min(n - start)).collect());
        for &length in &blocks {
            Error::check_range("a block length", length, 1..=m, "a block has at most m positions")?;
            if length.checked_rem(self.folding) != Some(0) {
                return Err(Error::Folding { folding: self.folding, length });
            }
        }
        Ok(blocks)
    }
}

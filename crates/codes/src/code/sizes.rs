//! The integers of a code, with their defaults and limits. Below, K = Σ k_j and k = max k_j.

use std::ops::Range;

use crate::{
    Error, Family, Key, Refusal,
    code::keys::{Choices, Settings},
    error::Blame,
    family::Evaluation,
    field::Field,
};

pub(crate) const LENGTH_LIMIT: usize = 1 << 20;
const SYMBOL_LIMIT: usize = 1 << 24;

/// The most rows wherever their cost is quadratic, because a basis of their span cannot stand for them.
pub(crate) const FULL_ROWS_LIMIT: usize = 1 << 10;

/// The size of the field GF(q^m) = GF(p^degree).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Alphabet {
    p: u64,
    degree: usize,
    pub(crate) m: usize,
    q: Option<u64>,
}

impl Alphabet {
    pub(crate) fn of<const W: usize>(field: &Field<W>) -> Self {
        Self { p: field.characteristic(), degree: field.degree(), m: field.m(), q: field.q() }
    }

    /// The number of vectors of this length, if it is below 2^64.
    pub(crate) fn vectors(self, length: usize) -> Option<u64> {
        self.p.checked_pow(length.checked_mul(self.degree)?.try_into().ok()?)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Sizes {
    pub(crate) family: Family,
    pub(crate) alphabet: Alphabet,
    pub(crate) choices: Choices,
    /// The number of evaluations of each polynomial.
    pub(crate) n: usize,
    /// How many of them are independent: n, but in an extended code.
    pub(crate) rank: usize,
    pub(crate) dimensions: Vec<usize>,
    pub(crate) columns: usize,
    /// The number of symbols in a column.
    pub(crate) height: usize,
    /// The columns of each block, without any padding. Codes by remainder evaluation have no blocks.
    pub(crate) blocks: Vec<Range<usize>>,
    pub(crate) orientation: Orientation,
}

/// What spans the support of a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Orientation {
    /// Its columns, each a vector of symbols.
    Vertical,
    /// Its symbols, one by one.
    Horizontal,
}

impl Sizes {
    /// The sizes before any variant changes them, and the block lengths that a layout is made from.
    #[inline]
    pub(crate) fn new(
        family: Family,
        alphabet: Alphabet,
        longest_block: usize,
        settings: &Settings,
    ) -> Result<(Self, Vec<usize>), Refusal> {
        family.rules().check_settings(settings, alphabet.m)?;
        let n = length(family, alphabet, longest_block, settings)?;
        let dimensions = dimensions(n, settings)?;
        let lengths = block_lengths(n, longest_block, settings)?;
        let blocks = match family.rules().evaluation {
            Evaluation::Operator => consecutive(&lengths),
            Evaluation::Remainder => Vec::new(),
        };
        let sizes = Self {
            family,
            alphabet,
            choices: settings.choices(),
            n,
            rank: n,
            columns: n,
            height: dimensions.len(),
            dimensions,
            blocks,
            orientation: Orientation::Vertical,
        };
        Ok((sizes, lengths))
    }

    pub(crate) fn check_symbols(&self) -> Result<(), Refusal> {
        check_symbols(self.columns, self.height)
    }

    /// The number s of interleaved rows.
    pub(crate) fn rows(&self) -> usize {
        self.dimensions.len()
    }

    pub(crate) fn largest_k(&self) -> usize {
        self.dimensions.iter().copied().fold(1, usize::max)
    }

    pub(crate) fn least_k(&self) -> usize {
        self.dimensions.iter().copied().fold(usize::MAX, usize::min)
    }

    /// The dimension of every row, if they have the same.
    pub(crate) fn common_k(&self) -> Option<usize> {
        let first = self.dimensions[0];
        self.dimensions.iter().all(|&k| k == first).then_some(first)
    }

    /// K
    pub(crate) fn total_k(&self) -> usize {
        self.dimensions.iter().sum()
    }

    /// The columns that depend on the others in every codeword, by padding or in an extended code.
    pub(crate) fn surplus(&self) -> usize {
        self.columns.saturating_sub(self.rank)
    }

    /// s·n − K, with the rank for n.
    pub(crate) fn redundancy(&self) -> usize {
        self.rows() * self.rank - self.total_k()
    }

    /// The length of each block, in evaluations of one polynomial.
    pub(crate) fn block_lengths(&self) -> Vec<usize> {
        let per_column = self.height / self.rows();
        self.blocks.iter().map(|block| block.len() * per_column).collect()
    }

    /// The columns of a block. The last one also has any that follow it.
    pub(crate) fn block_columns(&self, block: usize) -> Range<usize> {
        let end = if block + 1 == self.blocks.len() { self.columns } else { self.blocks[block].end };
        self.blocks[block].start..end
    }

    /// Whether a word is the values of one ordinary polynomial.
    pub(crate) fn has_guruswami_sudan(&self) -> bool {
        self.family.is_commutative() && self.height == 1
    }

    pub(crate) fn check_block(&self, what: &'static str, block: usize) -> Result<(), Error> {
        Error::check_range(what, block, 0..=self.blocks.len() - 1, "the code's blocks")
    }

    /// The most disagreements among this many independent points for which some row of the basis must vanish: the
    /// largest t ≤ points − k with (s + 1)·t < s·points − K + s.
    pub(crate) fn most_correctable(&self, points: usize) -> Option<usize> {
        let s = self.rows();
        let by_degrees = (s * points + s - 1).checked_sub(self.total_k())? / (s + 1);
        Some(by_degrees.min(points.checked_sub(self.largest_k())?))
    }
}

fn length(
    family: Family,
    alphabet: Alphabet,
    longest_block: usize,
    settings: &Settings,
) -> Result<usize, Refusal> {
    let in_blocks =
        settings.counts(Key::Blocks).map(|blocks| blocks.iter().copied().fold(0, usize::saturating_add));
    let points = settings.count(Key::Points);
    let multipliers = settings.count(Key::Multipliers);
    let stated = settings.count(Key::N).or(in_blocks).or(points).or(multipliers);
    let n = stated.ok_or(Error::Missing("the length n")).blame(Key::N)?;
    Error::check_limit("the length n", n, LENGTH_LIMIT).blame(Key::N)?;
    Error::check_count("positions in the blocks, as n says", n, in_blocks.unwrap_or(n)).blame(Key::Blocks)?;
    Error::check_count("points", n, points.unwrap_or(n)).blame(Key::Points)?;
    Error::check_count("multipliers", n, multipliers.unwrap_or(n)).blame(Key::Multipliers)?;

    let classes = alphabet.q.map_or(LENGTH_LIMIT, |q| (q - 1).min(LENGTH_LIMIT as u64) as usize);
    let rules = family.rules();
    let longest = (rules.longest)(longest_block, classes);
    Error::check_range("the length n", n, 1..=longest, rules.why_no_longer).blame(Key::N)?;
    Ok(n)
}

fn dimensions(n: usize, settings: &Settings) -> Result<Vec<usize>, Refusal> {
    let rows = settings.rows();
    check_symbols(n, rows)?;
    Error::check_range("the interleaving", rows, 1..=SYMBOL_LIMIT, "a word needs a row")
        .blame(Key::Interleaving)?;
    let dimensions = match (settings.count(Key::K), settings.counts(Key::K)) {
        (Some(k), _) => vec![k; rows],
        (_, Some(dimensions)) => dimensions.to_vec(),
        _ => return Err(Error::Missing("the dimension k")).blame(Key::K),
    };
    Error::check_count("dimensions in k, one per interleaved row", rows, dimensions.len()).blame(Key::K)?;
    for &k in &dimensions {
        Error::check_range("the dimension k", k, 1..=n, "the length n").blame(Key::K)?;
    }
    if dimensions.iter().any(|&k| k != dimensions[0]) {
        Error::check_limit("the interleaving of unequal dimensions", rows, FULL_ROWS_LIMIT).blame(Key::K)?;
    }
    Ok(dimensions)
}

/// One row is always within the limit.
fn check_symbols(columns: usize, height: usize) -> Result<(), Refusal> {
    Error::check_limit("the number of symbols in a word", columns.saturating_mul(height), SYMBOL_LIMIT)
        .blame(Key::Interleaving)
}

fn block_lengths(n: usize, longest: usize, settings: &Settings) -> Result<Vec<usize>, Refusal> {
    let Some(lengths) = settings.counts(Key::Blocks) else {
        return Ok((0..n).step_by(longest).map(|start| longest.min(n - start)).collect());
    };
    for &length in lengths {
        Error::check_range("a block length", length, 1..=longest, "a block has at most m positions")
            .blame(Key::Blocks)?;
    }
    Ok(lengths.to_vec())
}

fn consecutive(lengths: &[usize]) -> Vec<Range<usize>> {
    let mut ranges = Vec::with_capacity(lengths.len());
    let mut start = 0;
    for &length in lengths {
        ranges.push(start..start + length);
        start += length;
    }
    ranges
}

//! What a variant must answer, and the answers of the plain interleaved code: a row for each polynomial, and a column
//! for each position. Below, K = Σ k_j and k = max k_j.

use crate::{
    Algorithm, Error, Noise, Refusal, RootSpace, Word,
    channel::{Additive, Transmit},
    code::{Base, Sizes},
    decode::{
        points::{ColumnCounts, Received, check_rank_erasures},
        roots::{Root, root_space},
        shortcuts::nearest,
    },
    family::{Layout, Request},
    field::{Field, Matrix},
    interp::points::Basis,
};

pub(super) struct Interleaved;

impl Geometry for Interleaved {}

impl<const W: usize> Variant<W> for Interleaved {}

/// How far a word is from a codeword.
#[derive(Clone, Copy)]
pub(crate) struct Distance {
    pub(crate) errors: usize,
    pub(crate) insertions: usize,
    pub(crate) deletions: usize,
}

/// All of a variant that is arithmetic on integers, and so the same at every width.
pub(crate) trait Geometry: Send + Sync {
    /// The words before the family's name, such as `3-folded`, each with a space after it.
    fn title(&self) -> String {
        String::new()
    }

    /// The most positions in a block.
    fn longest_block(&self, m: usize) -> usize {
        m
    }

    /// Changes the columns, their height and the blocks to those of the variant.
    fn reshape(&self, _sizes: &mut Sizes) -> Result<(), Refusal> {
        Ok(())
    }

    /// The rows and columns of a codeword's symbols.
    fn word_shape(&self, sizes: &Sizes) -> (usize, usize) {
        (sizes.height, sizes.columns)
    }

    /// Whether each row of a codeword is a linear code over F.
    fn is_linear(&self) -> bool {
        true
    }

    /// Whether each received column is one interpolation point, whatever else is received.
    fn has_a_point_per_column(&self) -> bool {
        true
    }

    /// Refuses list decoding, if it has none.
    fn check_lists(&self) -> Result<(), Error> {
        Ok(())
    }

    /// Refuses the kinds of noise that its channel does not have.
    fn check_noise(&self, sizes: &Sizes, noise: Noise) -> Result<(), Error> {
        let Noise { errors: _, erasures: _, row_erasures, column_erasures, insertions, deletions } = noise;
        check_rank_erasures(sizes, row_erasures.max(column_erasures))?;
        Error::check_apart(
            insertions > 0 || deletions > 0,
            "insertions and deletions",
            "a code that is not lifted",
        )
    }

    fn distance(&self, sizes: &Sizes) -> usize {
        sizes.rank - sizes.largest_k() + 1
    }

    fn radius(&self, sizes: &Sizes) -> usize {
        (sizes.redundancy() / (sizes.rows() + 1)).min(sizes.rank - sizes.largest_k())
    }

    fn list_radius(&self, sizes: &Sizes) -> usize {
        sizes.list_reach(sizes.rank).expect("k is at most the rank")
    }

    /// The largest radius that the list decoder takes, without multiplicities.
    fn widest_list_radius(&self, sizes: &Sizes) -> usize {
        self.list_radius(sizes)
    }

    fn region(&self, sizes: &Sizes) -> String {
        let certain = format!("errors ≤ {}", (self.distance(sizes) - 1) / 2);
        region(sizes, &certain, &format!("errors ≤ {}", self.radius(sizes)))
    }

    /// The distance from a word of a message with this many misses.
    fn distance_of(&self, _sizes: &Sizes, counts: ColumnCounts, misses: usize) -> Distance {
        Distance { errors: misses - counts.row_erasures, insertions: 0, deletions: 0 }
    }

    /// The least list radius that holds a message with this many misses.
    fn radius_of(&self, _sizes: &Sizes, counts: ColumnCounts, misses: usize) -> usize {
        misses.saturating_sub(counts.row_erasures)
    }

    /// The most misses of a message within the radius; none if even a message with no misses is outside it.
    fn misses_within(&self, _sizes: &Sizes, counts: ColumnCounts, radius: usize) -> Option<usize> {
        Some(radius + counts.row_erasures)
    }

    /// The most misses for which the list decoder finds a row that must vanish, if there is one at all.
    fn list_reach(&self, sizes: &Sizes, counts: ColumnCounts) -> Option<usize> {
        sizes.list_reach(counts.columns)
    }

    /// The radius that a word is list decoded to, if none is asked for.
    fn default_radius(&self, sizes: &Sizes, counts: ColumnCounts) -> usize {
        let reach = self.list_reach(sizes, counts).unwrap_or(0);
        self.list_radius(sizes).min(self.radius_of(sizes, counts, reach))
    }

    /// Whether there is sure to be one candidate with up to `most` misses, given that some message has `misses`.
    fn has_one_candidate(&self, sizes: &Sizes, counts: ColumnCounts, misses: usize, most: usize) -> bool {
        // Rows 1 to s have weighted degrees of at most k − 1 + misses. If all of them vanish, they have one root.
        let independent_points = counts.columns.saturating_sub(sizes.surplus());
        sizes.largest_k() - 1 + misses + most < independent_points
    }
}

/// The rest of a variant. Only [`Variant::check_word`] is given words that may not fit the code.
pub(crate) trait Variant<const W: usize>: Geometry {
    /// The family's points. If they are dependent, this lowers the rank.
    fn lay_out(&self, request: Request<'_, W>, sizes: &mut Sizes) -> Result<Layout<W>, Refusal> {
        sizes.family.layout(request)
    }

    /// Takes the family's layout, which has a column for each position, to the columns of [`Geometry::reshape`].
    fn arrange(&self, _field: &Field<W>, _sizes: &Sizes, layout: Layout<W>) -> Result<Layout<W>, Refusal> {
        Ok(layout)
    }

    /// The codeword with these columns.
    fn codeword(&self, _base: &Base<W>, columns: Matrix<W>) -> Word<W> {
        Word::new(columns)
    }

    fn check_word(&self, base: &Base<W>, word: &Word<W>) -> Result<(), Error> {
        check_matrix(base, word)
    }

    fn weight(&self, base: &Base<W>, word: &Word<W>) -> usize {
        base.weight(word)
    }

    fn distance_between(&self, base: &Base<W>, a: &Word<W>, b: &Word<W>) -> usize {
        base.weight(&base.difference(a, b))
    }

    /// The channel for noise that [`Geometry::check_noise`] takes.
    fn channel(&self, base: &Base<W>, noise: Noise) -> Result<Box<dyn Transmit<W>>, Error> {
        Ok(Box::new(Additive::new(base, noise)?))
    }

    fn receive<'a>(&self, base: &'a Base<W>, word: &'a Word<W>) -> Received<'a, W> {
        base.receive(word)
    }

    /// The message that misses strictly the fewest columns, if the decoder finds one.
    fn nearest(
        &self,
        base: &Base<W>,
        received: &Received<'_, W>,
        algorithm: Algorithm,
    ) -> Result<Option<Root<W>>, Error> {
        nearest(base, received, algorithm)
    }

    /// A space with every message of at most this many misses; none if there is no such message.
    ///
    /// `kept` is for an interpolation that serves the same word at other radii too.
    fn candidates<'a>(
        &self,
        base: &'a Base<W>,
        received: &Received<'_, W>,
        misses: usize,
        algorithm: Algorithm,
        kept: &mut Option<Basis<W>>,
    ) -> Result<Option<RootSpace<'a, W>>, Error> {
        let basis = match kept {
            Some(basis) => basis,
            None => kept.insert(received.interpolate(base, algorithm)?),
        };
        root_space(base, basis, misses)
    }
}

/// Where decoding is certain and where it is likely. With one symbol in a column, the two are the same.
pub(super) fn region(sizes: &Sizes, certain: &str, likely: &str) -> String {
    match sizes.height {
        1 => format!("certain for {certain}"),
        _ => format!("certain for {certain}, likely for {likely}"),
    }
}

// The default methods are compiled once for each variant, so the longer ones only call these.

pub(super) fn check_matrix<const W: usize>(base: &Base<W>, word: &Word<W>) -> Result<(), Error> {
    Error::check_count("shot indices", 0, word.shots.len())?;
    let expected = (base.sizes.height, base.sizes.columns);
    let found = (word.symbols.rows(), word.symbols.columns());
    if found != expected {
        return Err(Error::WordShape { expected, found });
    }
    base.field().check(word.symbols.entries())?;
    if word.has_erasures() { base.check_erasures(word) } else { Ok(()) }
}

//! What a variant must answer. The default methods answer for the plain interleaved code: a row for each polynomial,
//! and a column for each position. Below, K = Σ k_j and k = max k_j.

use crate::{
    Error, Noise, Refusal, Word,
    channel::{Additive, Transmit},
    code::{Base, Sizes},
    decode::points::{ColumnCounts, Received, check_rank_erasures},
    family::{Layout, Request},
    field::{Field, Matrix},
};

/// The equations that a variant's messages are the roots of. Each has a decoder in `decode/decoders/`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Equations {
    /// Q_0 + Σ Q_j·f_j = 0, from one point for each received column.
    Interleaved,
    /// Q_0 + Σ Q_j·f·a^(j − 1) = 0, from the points of a sliding window.
    Folded,
    /// N_j = Λ·f_j
    Horizontal,
}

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

    fn equations(&self) -> Equations {
        Equations::Interleaved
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
        sizes.most_correctable(sizes.rank).expect("k is at most the rank")
    }

    /// The largest radius that the list decoder takes, without multiplicities.
    fn widest_list_radius(&self, sizes: &Sizes) -> usize {
        self.list_radius(sizes)
    }

    fn region(&self, sizes: &Sizes) -> String {
        let certain = format!("errors ≤ {}", (self.distance(sizes) - 1) / 2);
        region(sizes, &certain, &format!("errors ≤ {}", self.radius(sizes)))
    }

    /// The distance from a word of a message with this many disagreements.
    fn distance_of(&self, _sizes: &Sizes, counts: ColumnCounts, disagreements: usize) -> Distance {
        Distance { errors: disagreements - counts.row_erasures, insertions: 0, deletions: 0 }
    }

    /// The least list radius that holds a message with this many disagreements.
    fn radius_of(&self, _sizes: &Sizes, counts: ColumnCounts, disagreements: usize) -> usize {
        disagreements.saturating_sub(counts.row_erasures)
    }

    /// The most disagreements of a message within the radius; none if even a message with no disagreements is outside
    /// it.
    fn disagreements_within(&self, _sizes: &Sizes, counts: ColumnCounts, radius: usize) -> Option<usize> {
        Some(radius + counts.row_erasures)
    }

    /// The most disagreements for which the list decoder finds a row that must vanish, if there is one at all.
    fn most_correctable(&self, sizes: &Sizes, counts: ColumnCounts) -> Option<usize> {
        sizes.most_correctable(counts.columns)
    }

    /// The radius that a word is list decoded to, if none is asked for.
    fn default_radius(&self, sizes: &Sizes, counts: ColumnCounts) -> usize {
        let most = self.most_correctable(sizes, counts).unwrap_or(0);
        self.list_radius(sizes).min(self.radius_of(sizes, counts, most))
    }

    /// Whether there is sure to be one candidate with up to `most` disagreements, given that some message has this
    /// many.
    fn has_one_candidate(
        &self,
        sizes: &Sizes,
        counts: ColumnCounts,
        disagreements: usize,
        most: usize,
    ) -> bool {
        // Rows 1 to s have weighted degrees of at most k − 1 + disagreements. If all of them vanish, they have one
        // root.
        let independent_points = counts.columns.saturating_sub(sizes.surplus());
        sizes.largest_k() - 1 + disagreements + most < independent_points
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

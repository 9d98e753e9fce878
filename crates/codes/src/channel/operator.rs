//! The multishot operator channel: U = H(V) ⊕ E in each shot, where H(V) is a subspace of V and E ∩ V = 0.
//!
//! All spaces lie in (the span of the shot's locators) × F^rows.

use super::{
    Noise, Transmit,
    split::{Counting, Splitter},
    transmit::{entry_limit, permutation},
};
use crate::{
    Error, Word,
    code::{Base, Sizes},
    field::{Elem, Field, Matrix, Random, Scalars, Span},
};

/// The packets of a shot are mixed by a square matrix, whose rank takes cubic time.
const SHOT_LIMIT: usize = 1 << 12;

pub(crate) struct Operator {
    noise: Noise,
    /// The dimension of each shot of the words that it is prepared for.
    dimensions: Vec<usize>,
    deletions: Splitter,
    insertions: Splitter,
}

impl Operator {
    /// Prepared for codewords.
    pub(crate) fn new<const W: usize>(base: &Base<W>, noise: Noise) -> Result<Self, Error> {
        let dimensions = base.sizes.blocks.iter().map(|block| block.len()).collect();
        Self::for_dimensions(&base.sizes, Counting::new(base.field()), noise, dimensions, entry_limit::<W>())
    }

    fn for_dimensions(
        sizes: &Sizes,
        counting: Counting,
        noise: Noise,
        dimensions: Vec<usize>,
        entry_limit: usize,
    ) -> Result<Self, Error> {
        // Each is the dimension to avoid, and the dimensions to choose from.
        let mut losses = Vec::with_capacity(dimensions.len());
        let mut gains = Vec::with_capacity(dimensions.len());
        for (block, &dimension) in sizes.blocks.iter().zip(&dimensions) {
            let ambient = block.len() + sizes.height * sizes.alphabet.m;
            losses.push((0, dimension));
            gains.push((dimension, ambient.saturating_sub(dimension)));
        }
        let counts = |(avoided, free)| counting.complements(avoided, free);
        let deletions = Splitter::new("the number of deletions", noise.deletions, &losses, &counts)?;
        let insertions = Splitter::new("the number of insertions", noise.insertions, &gains, &counts)?;

        let largest_shot = dimensions.iter().copied().fold(0, usize::max) + insertions.most_in_a_block();
        Error::check_limit("the dimension of a received shot", largest_shot, SHOT_LIMIT)?;
        Error::check_limit(
            "the number of inserted symbols",
            noise.insertions * (1 + sizes.height),
            entry_limit,
        )?;
        Ok(Self { noise, dimensions, deletions, insertions })
    }
}

impl<const W: usize> Transmit<W> for Operator {
    fn transmit(&self, base: &Base<W>, word: &Word<W>, random: &mut Random) -> Result<Word<W>, Error> {
        let spans = base.shot_spans(&[word]);
        let dimensions: Vec<_> = spans.iter().map(Span::dimension).collect();
        if dimensions != self.dimensions {
            let counting = Counting::new(base.field());
            let channel =
                Self::for_dimensions(&base.sizes, counting, self.noise, dimensions, entry_limit::<W>())?;
            return channel.transmit(base, word, random);
        }
        let deletions = self.deletions.draw(random);
        let insertions = self.insertions.draw(random);
        let mut shots = Vec::new();
        let mut entries = Vec::new();
        for (shot, sent) in spans.into_iter().enumerate() {
            let packets = received_shot(base, shot, sent, deletions[shot], insertions[shot], random)?;
            shots.resize(shots.len() + packets.rows(), shot);
            entries.extend_from_slice(packets.entries());
        }
        let length = 1 + base.sizes.height;
        let order = permutation(shots.len(), random);
        let packets = Matrix::from_fn(order.len(), length, |i, j| entries[order[i] * length + j]);
        Ok(Word::from_packets(order.iter().map(|&i| shots[i]).collect(), packets))
    }
}

/// A uniform basis of H(V) ⊕ E, where `span` is V.
fn received_shot<const W: usize>(
    base: &Base<W>,
    shot: usize,
    mut span: Span<'_, W>,
    deletions: usize,
    insertions: usize,
    random: &mut Random,
) -> Result<Matrix<W>, Error> {
    let sent = span.dimension();
    let mut entries = mix(base.field(), &span.basis(), sent - deletions, random)?.entries().to_vec();
    while span.dimension() < sent + insertions {
        let packet = random_packet(base, shot, random);
        if span.absorb(&mut packet.clone()) {
            entries.extend(packet);
        }
    }
    let basis = Matrix::new(sent - deletions + insertions, 1 + base.sizes.height, entries)?;
    mix(base.field(), &basis, basis.rows(), random)
}

/// This many uniform independent combinations of the rows.
fn mix<const W: usize>(
    field: &Field<W>,
    basis: &Matrix<W>,
    count: usize,
    random: &mut Random,
) -> Result<Matrix<W>, Error> {
    loop {
        let mixing = Matrix::random(field, Scalars::Subfield, count, basis.rows(), random);
        if mixing.rank(field) == count {
            return Ok(mixing.mul(basis, field)?);
        }
    }
}

fn random_packet<const W: usize>(base: &Base<W>, shot: usize, random: &mut Random) -> Vec<Elem<W>> {
    let field = base.field();
    let locators = &base.layout.locators[base.sizes.blocks[shot].clone()];
    let coefficients = Matrix::random(field, Scalars::Subfield, 1, locators.len(), random);
    let mut packet = vec![field.dot(coefficients.entries(), locators)];
    packet.extend((0..base.sizes.height).map(|_| field.random(random)));
    packet
}

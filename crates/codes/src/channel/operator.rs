//! The multishot operator channel: U = H(V) ⊕ E in each shot, where H(V) is a subspace of V and E ∩ V = 0.
//!
//! All spaces lie in (the span of the shot's locators) × F^rows.

use super::{
    Noise, entry_limit, shuffle_front,
    split::{Counting, Splitter},
};
use crate::{
    Code, Error, Word,
    field::{Elem, Matrix, Random, Scalars, Span},
};

/// The packets of a shot are mixed by a square matrix, whose rank takes cubic time.
const SHOT_LIMIT: usize = 1 << 12;

pub(super) struct Operator<'a, const W: usize> {
    code: &'a Code<W>,
    noise: Noise,
    /// The dimensions of a codeword's shots, and how to split the deletions and the insertions among them.
    dimensions: Vec<usize>,
    splitters: [Splitter; 2],
}

impl<'a, const W: usize> Operator<'a, W> {
    pub(super) fn new(code: &'a Code<W>, noise: Noise) -> Result<Self, Error> {
        Self::for_dimensions(code, noise, code.layout.blocks.iter().map(|block| block.len()).collect())
    }

    fn for_dimensions(code: &'a Code<W>, noise: Noise, dimensions: Vec<usize>) -> Result<Self, Error> {
        let counting = Counting::new(code.field());
        let room = |shot: usize| {
            (code.layout.blocks[shot].len() + code.height() * code.field().m())
                .saturating_sub(dimensions[shot])
        };
        let losses: Vec<_> = dimensions.iter().map(|&dimension| (0, dimension)).collect();
        let gains: Vec<_> = (0..dimensions.len()).map(|shot| (dimensions[shot], room(shot))).collect();
        let counts = |(avoided, room)| counting.complements(avoided, room);
        let splitters = [
            Splitter::new("the number of deletions", noise.deletions, &losses, &counts)?,
            Splitter::new("the number of insertions", noise.insertions, &gains, &counts)?,
        ];
        let largest_shot = dimensions.iter().max().unwrap_or(&0) + splitters[1].most_in_a_block();
        Error::check_limit("the dimension of a received shot", largest_shot, SHOT_LIMIT)?;
        let inserted = noise.insertions * (1 + code.height());
        Error::check_limit("the number of inserted symbols", inserted, entry_limit::<W>())?;
        Ok(Self { code, noise, dimensions, splitters })
    }

    pub(super) fn transmit(&self, word: &Word<W>, random: &mut Random) -> Result<Word<W>, Error> {
        self.code.check_word(word)?;
        let spans = self.code.shot_spans(&[word]);
        let dimensions: Vec<_> = spans.iter().map(Span::dimension).collect();
        if dimensions != self.dimensions {
            return Self::for_dimensions(self.code, self.noise, dimensions)?.transmit(word, random);
        }
        let [deletions, insertions] = [0, 1].map(|kind| self.splitters[kind].draw(random));
        let mut packets = Vec::new();
        for (shot, mut span) in spans.into_iter().enumerate() {
            let kept = span.dimension() - deletions[shot];
            let mut entries = self.mix(&span.basis(), kept, random)?.entries().to_vec();
            while span.dimension() < dimensions[shot] + insertions[shot] {
                let packet = self.random_packet(shot, random);
                if span.absorb(&mut packet.clone()) {
                    entries.extend(packet);
                }
            }
            let basis = Matrix::new(kept + insertions[shot], 1 + self.code.height(), entries)?;
            packets.extend(
                self.mix(&basis, basis.rows(), random)?.iter_rows().map(|packet| (shot, packet.to_vec())),
            );
        }
        let count = packets.len();
        shuffle_front(&mut packets, count, random);
        let symbols = Matrix::from_fn(count, 1 + self.code.height(), |i, j| packets[i].1[j]);
        Ok(Word::from_packets(packets.iter().map(|(shot, _)| *shot).collect(), symbols))
    }

    /// This many uniform independent combinations of the rows.
    fn mix(&self, basis: &Matrix<W>, count: usize, random: &mut Random) -> Result<Matrix<W>, Error> {
        let field = self.code.field();
        loop {
            let mixing = Matrix::random(field, Scalars::Subfield, count, basis.rows(), random);
            if mixing.rank(field) == count {
                return Ok(mixing.mul(basis, field)?);
            }
        }
    }

    fn random_packet(&self, shot: usize, random: &mut Random) -> Vec<Elem<W>> {
        let (field, layout) = (self.code.field(), &self.code.layout);
        let locators = &layout.locators[layout.blocks[shot].clone()];
        let locator = field
            .dot(Matrix::random(field, Scalars::Subfield, 1, locators.len(), random).entries(), locators);
        std::iter::once(locator).chain((0..self.code.height()).map(|_| field.random(random))).collect()
    }
}

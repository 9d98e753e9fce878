//! Lifted codes: each column of an interleaved or folded code travels as a packet with its locator, and a word is what
//! its packets span in each shot.
//!
//! A message with L disagreements has L + strays insertions and N + L − columns deletions, where a
//! codeword has N packets.

use super::{
    folded::Folded,
    {
        interleaved::Interleaved,
        traits::{Distance, Equations, Geometry, Variant, region},
    },
};
use crate::{
    CodeBuilder, Error, Key, Noise, Refusal, Word,
    channel::{Operator, Transmit},
    code::{
        Base, Sizes,
        keys::{Settings, Value},
    },
    decode::points::{ColumnCounts, Inbox, Received},
    family::{Layout, Rules},
    field::{Field, Matrix, Span},
};

impl<const W: usize> CodeBuilder<W> {
    /// Sends each column as a packet with its locator, for the subspace and sum-subspace metrics.
    pub fn lifted(self, lifted: bool) -> Self {
        self.with(Key::Lifted, Value::Flag(lifted))
    }
}

/// The code whose columns are lifted.
pub(super) enum Lifted {
    Interleaved,
    Folded(Folded),
}

impl Lifted {
    pub(super) fn select(
        settings: &Settings,
        family: &Rules,
        folded: Option<Folded>,
    ) -> Result<Option<Self>, Refusal> {
        if !settings.selects(Key::Lifted) {
            return Ok(None);
        }
        family.check_has_blocks(Key::Lifted)?;
        Ok(Some(folded.map_or(Self::Interleaved, Self::Folded)))
    }

    fn inner<const W: usize>(&self) -> &dyn Variant<W> {
        match self {
            Self::Interleaved => &Interleaved,
            Self::Folded(folded) => folded,
        }
    }

    fn inner_geometry(&self) -> &dyn Geometry {
        match self {
            Self::Interleaved => &Interleaved,
            Self::Folded(folded) => folded,
        }
    }
}

impl Geometry for Lifted {
    fn title(&self) -> String {
        format!("lifted {}", self.inner_geometry().title())
    }

    fn reshape(&self, sizes: &mut Sizes) -> Result<(), Refusal> {
        self.inner_geometry().reshape(sizes)
    }

    fn word_shape(&self, sizes: &Sizes) -> (usize, usize) {
        (sizes.columns, 1 + sizes.height)
    }

    fn is_linear(&self) -> bool {
        false
    }

    fn equations(&self) -> Equations {
        self.inner_geometry().equations()
    }

    fn check_noise(&self, _: &Sizes, noise: Noise) -> Result<(), Error> {
        let Noise { errors, erasures, row_erasures, column_erasures, insertions: _, deletions: _ } = noise;
        check_no_erasures(erasures > 0 || row_erasures > 0 || column_erasures > 0)?;
        Error::check_apart(errors > 0, "errors", "a lifted code, which has insertions and deletions")
    }

    fn distance(&self, sizes: &Sizes) -> usize {
        2 * self.inner_geometry().distance(sizes)
    }

    /// The most insertions, with no deletions.
    fn radius(&self, sizes: &Sizes) -> usize {
        match self {
            Self::Interleaved => sizes.redundancy(),
            Self::Folded(_) => {
                (1..=sizes.height).filter_map(|w| most_insertions(sizes, w)).fold(0, usize::max)
            }
        }
    }

    /// A bound on insertions + s·deletions.
    fn list_radius(&self, sizes: &Sizes) -> usize {
        self.radius(sizes) + sizes.rows() - 1
    }

    fn region(&self, sizes: &Sizes) -> String {
        let certain = format!("insertions + deletions ≤ {}", (self.distance(sizes) - 1) / 2);
        let Sizes { columns, height: h, .. } = *sizes;
        let likely = match self {
            Self::Interleaved => format!("insertions + {}·deletions ≤ {}", sizes.rows(), sizes.redundancy()),
            Self::Folded(_) => format!(
                "insertions + w·deletions < w·({columns} − {}/({} − w)) for a window w from 1 to {h}",
                sizes.largest_k() - 1,
                h + 1
            ),
        };
        region(sizes, &certain, &likely)
    }

    fn distance_of(&self, sizes: &Sizes, counts: ColumnCounts, disagreements: usize) -> Distance {
        let insertions = disagreements + counts.strays;
        let deletions = sizes.columns + disagreements - counts.columns;
        Distance { errors: insertions + deletions, insertions, deletions }
    }

    /// insertions + s·deletions
    fn radius_of(&self, sizes: &Sizes, counts: ColumnCounts, disagreements: usize) -> usize {
        let s = sizes.rows();
        ((s + 1) * disagreements + counts.strays + s * sizes.columns).saturating_sub(s * counts.columns)
    }

    fn disagreements_within(&self, sizes: &Sizes, counts: ColumnCounts, radius: usize) -> Option<usize> {
        let s = sizes.rows();
        Some((radius + s * counts.columns).checked_sub(counts.strays + s * sizes.columns)? / (s + 1))
    }

    fn most_correctable(&self, sizes: &Sizes, counts: ColumnCounts) -> Option<usize> {
        self.inner_geometry().most_correctable(sizes, counts)
    }

    fn default_radius(&self, sizes: &Sizes, counts: ColumnCounts) -> usize {
        match self {
            Self::Interleaved => self.list_radius(sizes),
            // No one radius is the union of the windows' regions.
            Self::Folded(_) => {
                self.most_correctable(sizes, counts).map_or(0, |most| self.radius_of(sizes, counts, most))
            }
        }
    }

    fn has_one_candidate(
        &self,
        sizes: &Sizes,
        counts: ColumnCounts,
        disagreements: usize,
        most: usize,
    ) -> bool {
        self.inner_geometry().has_one_candidate(sizes, counts, disagreements, most)
    }
}

impl<const W: usize> Variant<W> for Lifted {
    fn arrange(&self, field: &Field<W>, sizes: &Sizes, layout: Layout<W>) -> Result<Layout<W>, Refusal> {
        let layout = self.inner().arrange(field, sizes, layout)?;
        layout.check_nonzero_classes(&sizes.blocks)?;
        Ok(layout)
    }

    fn codeword(&self, base: &Base<W>, columns: Matrix<W>) -> Word<W> {
        let mut shots = Vec::with_capacity(columns.columns());
        for (shot, block) in base.sizes.blocks.iter().enumerate() {
            shots.resize(block.end, shot);
        }
        let entry = |i: usize, j: usize| if j == 0 { base.layout.locators[i] } else { columns[(j - 1, i)] };
        Word::from_packets(shots, Matrix::from_fn(columns.columns(), 1 + columns.rows(), entry))
    }

    fn check_word(&self, base: &Base<W>, word: &Word<W>) -> Result<(), Error> {
        Error::check_count("shot indices", word.symbols.rows(), word.shots.len())?;
        for &shot in &word.shots {
            check_packet(&base.sizes, shot, word.symbols.columns())?;
        }
        base.field().check(word.symbols.entries())?;
        check_no_erasures(word.has_erasures())
    }

    fn weight(&self, base: &Base<W>, word: &Word<W>) -> usize {
        dimension(base, &[word])
    }

    /// dim(U + V) − dim(U ∩ V) = 2·dim(U + V) − dim U − dim V
    fn distance_between(&self, base: &Base<W>, a: &Word<W>, b: &Word<W>) -> usize {
        2 * dimension(base, &[a, b]) - dimension(base, &[a]) - dimension(base, &[b])
    }

    fn channel(&self, base: &Base<W>, noise: Noise) -> Result<Box<dyn Transmit<W>>, Error> {
        Ok(Box::new(Operator::new(base, noise)?))
    }

    fn receive<'a>(&self, base: &'a Base<W>, word: &'a Word<W>) -> Received<'a, W> {
        let mut inbox = Inbox::new(base);
        let mut columns = Vec::new();
        // Long codes are evaluated fastest shot by shot.
        for i in in_order_of_shots(&word.shots) {
            columns.extend(inbox.receive(word.shots[i], word.symbols.row(i)));
        }
        Received::from_columns(base, &columns, inbox.counts())
    }
}

pub(crate) fn check_packet(sizes: &Sizes, shot: usize, length: usize) -> Result<(), Error> {
    Error::check_count("elements in a packet after its shot index", 1 + sizes.height, length)?;
    sizes.check_block("the shot index", shot)
}

fn check_no_erasures(has_any: bool) -> Result<(), Error> {
    Error::check_apart(has_any, "erasures", "a lifted code; a lost packet is simply left out")
}

/// A window of w symbols of a folded code takes the insertions below w·(N − (k − 1)/(h − w + 1)).
fn most_insertions(sizes: &Sizes, w: usize) -> Option<usize> {
    let per_packet = sizes.height - w + 1;
    let spare_points = (sizes.columns * per_packet).checked_sub(sizes.largest_k() - 1)?;
    Some((w * spare_points).checked_sub(1)? / per_packet)
}

/// The dimension of what these words span together, summed over the shots.
fn dimension<const W: usize>(base: &Base<W>, words: &[&Word<W>]) -> usize {
    base.shot_spans(words).iter().map(Span::dimension).sum()
}

fn in_order_of_shots(shots: &[usize]) -> Vec<usize> {
    let mut order: Vec<_> = (0..shots.len()).collect();
    order.sort_by_key(|&i| shots[i]);
    order
}

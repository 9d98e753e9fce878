use std::sync::OnceLock;

use super::{Encoding, Sizes, encoding};
use crate::{
    Error, Message, Word,
    decode::shortcuts::{ParityTable, Reencoder, SyndromeTable, Tables},
    family::Layout,
    field::{Elem, Field, Matrix, Span},
    metric::Metric,
    poly::{
        SkewPoly, SkewRing,
        engine::{Coefficients, Engine, Grid, significant, slices},
    },
};

/// A message in powers of y = x + b, whose rows may be shorter than the k_j. Users see a [`Message`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct InY<const W: usize>(pub(crate) Vec<Coefficients<W>>);

impl<const W: usize> InY<W> {
    /// From polynomials of [`Base::ring_in_y`].
    pub(crate) fn of(polynomials: &[SkewPoly<W>]) -> Self {
        Self(polynomials.iter().map(SkewPoly::coefficients).collect())
    }
}

/// A code as far as its variant does not matter: message polynomials, and the columns on which they are evaluated.
#[derive(Clone)]
pub(crate) struct Base<const W: usize> {
    pub(crate) sizes: Sizes,
    pub(crate) ring: SkewRing<W>,
    /// The same ring with y = x + b as its variable, and so with no derivation. The decoders work in it.
    pub(crate) ring_in_y: SkewRing<W>,
    pub(crate) layout: Layout<W>,
    pub(crate) encoding: Encoding<W>,
    /// (0, k_1 − 1, …, k_s − 1)
    pub(crate) weights: Vec<i64>,
    metric: OnceLock<Metric<W>>,
    tables: Tables<W>,
}

impl<const W: usize> Base<W> {
    #[inline]
    pub(crate) fn new(sizes: Sizes, ring: SkewRing<W>, layout: Layout<W>, encoding: Encoding<W>) -> Self {
        debug_assert_eq!(sizes.columns, layout.locators.len());
        debug_assert_eq!(sizes.height, sizes.rows() * (1 + layout.folds.len()));
        let weights = std::iter::once(0).chain(sizes.dimensions.iter().map(|&k| k as i64 - 1)).collect();
        let ring_in_y = if ring.derivation().is_zero() { ring.clone() } else { ring.without_derivation() };
        Self {
            sizes,
            ring,
            ring_in_y,
            layout,
            encoding,
            weights,
            metric: OnceLock::new(),
            tables: Tables::default(),
        }
    }

    #[inline]
    pub(crate) fn field(&self) -> &Field<W> {
        self.ring.field()
    }

    #[inline]
    pub(crate) fn engine(&self) -> &Engine<W> {
        self.ring.engine()
    }

    /// The metric on the code's own columns.
    pub(crate) fn metric(&self) -> &Metric<W> {
        self.metric.get_or_init(|| Metric::new(self.engine(), &self.layout.parameters))
    }

    /// The table that re-encodes a word on positions that every row has as information, if the code has one yet.
    pub(crate) fn reencoder(&self) -> Option<&Reencoder<W>> {
        self.tables.reencoder(self.engine(), &self.layout, self.sizes.least_k(), self.sizes.rows())
    }

    /// For m = 1, the table of as many syndromes as any row has, if the code has one yet.
    pub(crate) fn syndrome_table(&self) -> Option<&SyndromeTable<W>> {
        let count = self.sizes.n - self.sizes.least_k();
        self.tables.syndrome_table(self.engine(), &self.layout, count, self.sizes.rows())
    }

    /// For a systematic code with m = 1 and one dimension, the table of its encoder, if the code has one yet.
    fn parity_table(&self) -> Option<&ParityTable<W>> {
        let is_systematic = matches!(self.encoding, Encoding::Systematic | Encoding::SystematicCyclic(_));
        if !is_systematic || self.field().m() > 1 || self.sizes.surplus() > 0 {
            return None;
        }
        self.tables.parity_table(self.engine(), &self.layout, self.sizes.common_k()?, self.sizes.rows())
    }

    /// (0, k − 1, …, k − 1), for a window of this many symbols of a folded code.
    pub(crate) fn folded_weights(&self, window: usize) -> Vec<i64> {
        (0..=window).map(|j| self.weights[j.min(1)]).collect()
    }

    /// The parameter of a block, for y.
    pub(crate) fn class(&self, block: usize) -> Elem<W> {
        self.layout.parameters[self.sizes.blocks[block].start]
    }

    /// The columns of the codeword of a user's message.
    pub(crate) fn encode(&self, rows: Vec<&[Elem<W>]>) -> Result<Matrix<W>, Error> {
        Error::check_count("rows in the message", self.sizes.rows(), rows.len())?;
        for (row, &k) in rows.iter().zip(&self.sizes.dimensions) {
            Error::check_count("coefficients in a row of the message", k, row.len())?;
            self.field().check(row)?;
        }
        if let Some(table) = self.parity_table() {
            return Ok(table.encode(self.field(), &rows));
        }
        let Layout { parameters, locators, .. } = &self.layout;
        let polynomials = match &self.encoding {
            // x = y
            Encoding::Coefficients if self.ring.derivation().is_zero() => {
                return Ok(self.evaluate_rows(rows, parameters, locators));
            }
            Encoding::Coefficients => self.ring.to_y(&rows),
            Encoding::Systematic => self.interpolated(rows.iter().map(|row| row.to_vec()).collect()).0,
            Encoding::SystematicCyclic(generators) => {
                return Ok(encoding::with_remainders(self.engine(), &rows, generators, self.sizes.n));
            }
            Encoding::TimesGenerator(generators) => {
                return Ok(encoding::products(self.engine(), &rows, generators, self.sizes.n));
            }
        };
        Ok(self.evaluate(&InY(polynomials), parameters, locators))
    }

    /// The message as users see it: in the code's encoding, with all k_j symbols.
    pub(crate) fn publish(&self, message: InY<W>) -> Message<W> {
        debug_assert!(message.0.iter().zip(&self.sizes.dimensions).all(|(f, &k)| significant(f).len() <= k));
        let first_values = |count| encoding::first_values(self.engine(), &self.layout, &message.0, count);
        let mut rows = match &self.encoding {
            Encoding::Coefficients => self.ring.to_x(message.0),
            Encoding::Systematic | Encoding::SystematicCyclic(_) => first_values(self.sizes.largest_k()),
            Encoding::TimesGenerator(generators) => {
                encoding::quotients(self.engine(), &first_values(self.sizes.n), generators)
            }
        };
        for (row, &k) in rows.iter_mut().zip(&self.sizes.dimensions) {
            row.resize(k, Elem::ZERO);
        }
        rows
    }

    /// The message of a codeword of the plain variant. `start(j, count)` gives that many symbols of its row j.
    pub(crate) fn message_of_codeword(&self, start: impl Fn(usize, usize) -> Vec<Elem<W>>) -> Message<W> {
        let information = || self.sizes.dimensions.iter().enumerate().map(|(j, &k)| start(j, k)).collect();
        match &self.encoding {
            Encoding::Systematic | Encoding::SystematicCyclic(_) => information(),
            Encoding::Coefficients => self.publish(self.interpolated(information())),
            Encoding::TimesGenerator(generators) => {
                let rows: Vec<_> = (0..self.sizes.rows()).map(|j| start(j, self.sizes.n)).collect();
                encoding::quotients(self.engine(), &rows, generators)
            }
        }
    }

    /// The message whose rows have these first k_j values.
    fn interpolated(&self, rows: Vec<Vec<Elem<W>>>) -> InY<W> {
        let fits = |table: &&Reencoder<W>| table.positions() == self.sizes.largest_k();
        match self.reencoder().filter(fits) {
            Some(table) => InY(table.interpolate(self.engine(), rows)),
            None => self.with_values(&self.layout.parameters, &self.layout.locators, &rows),
        }
    }

    /// The polynomials of the least degree that have these rows of values at independent points.
    pub(crate) fn with_values(
        &self,
        parameters: &[Elem<W>],
        locators: &[Elem<W>],
        rows: &[Vec<Elem<W>>],
    ) -> InY<W> {
        InY(encoding::interpolated(self.engine(), parameters, locators, &slices(rows)))
    }

    /// The columns that a message has at these points.
    pub(crate) fn evaluate(
        &self,
        message: &InY<W>,
        parameters: &[Elem<W>],
        locators: &[Elem<W>],
    ) -> Matrix<W> {
        self.evaluate_rows(slices(&message.0), parameters, locators)
    }

    fn evaluate_rows(
        &self,
        in_y: Vec<&[Elem<W>]>,
        parameters: &[Elem<W>],
        locators: &[Elem<W>],
    ) -> Matrix<W> {
        // f(β·c) = (f·c)(β)
        let folded: Vec<_> = self.layout.folds.iter().map(|&c| self.engine().mul(in_y[0], &[c])).collect();
        let mut polynomials = in_y;
        polynomials.extend(folded.iter().map(Vec::as_slice));
        let values = self.engine().evaluate(&Grid::column_of(polynomials), parameters, &[locators]);
        Matrix::from_fn(values.len(), locators.len(), |j, i| values[j][i])
    }

    /// What the packets of these words span in each shot.
    pub(crate) fn shot_spans(&self, words: &[&Word<W>]) -> Vec<Span<'_, W>> {
        let mut spans = vec![Span::new(self.field(), 1 + self.sizes.height); self.sizes.blocks.len()];
        for word in words {
            for (&shot, packet) in word.shots.iter().zip(word.symbols.iter_rows()) {
                spans[shot].absorb(&mut packet.to_vec());
            }
        }
        spans
    }
}

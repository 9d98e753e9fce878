use std::fmt;

use super::nearest;
use crate::{
    Algorithm, Code, Decoded, Error,
    code::FULL_ROWS_LIMIT,
    decode::{
        points::{Column, ColumnCounts, Inbox, Received},
        roots::Root,
    },
    field::Elem,
    interp::Interpolator,
    variant::{Equations, check_packet},
};

/// Decodes a lifted code while its packets arrive.
///
/// Each new packet costs one interpolation step, so an answer costs only the root finding. A folded code chooses its
/// window from the whole word, so there the packets are kept, and each answer interpolates afresh. So does a code of
/// more than 1024 rows.
///
/// ```
/// use skewkit_codes::{Code, Family, field::{Field, Random}, poly::SkewRing};
///
/// let ring: SkewRing = SkewRing::new(&Field::new(2, 8)?);
/// let code = Code::builder(Family::Gabidulin, &ring).n(8).k(3).lifted(true).build()?;
/// let message = code.random_message(&mut Random::new(1));
/// let word = code.encode(&message)?;
///
/// let mut decoder = code.stream_decoder()?;
/// for packet in word.symbols.iter_rows().take(3) {
///     assert_eq!(decoder.answer(), None);
///     decoder.push(0, packet)?;
/// }
/// assert_eq!(decoder.answer().map(|decoded| (decoded.message, decoded.deletions)), Some((message, 5)));
/// # Ok::<(), skewkit_codes::Error>(())
/// ```
pub struct StreamDecoder<'a, const W: usize = 1> {
    code: &'a Code<W>,
    inbox: Inbox<'a, W>,
    state: State<W>,
}

enum State<const W: usize> {
    Interpolated(Interpolator<W>),
    Kept(Vec<Column<W>>),
}

impl<const W: usize> Code<W> {
    /// A decoder that has received no packets yet.
    ///
    /// # Errors
    /// If the code is not lifted.
    pub fn stream_decoder(&self) -> Result<StreamDecoder<'_, W>, Error> {
        Error::check_apart(!self.is_lifted(), "a stream of packets", "a code that is not lifted")?;
        let state =
            if self.variant.equations() == Equations::Interleaved && self.interleaving() <= FULL_ROWS_LIMIT {
                State::Interpolated(Interpolator::new(&self.base.ring_in_y, &self.base.weights)?)
            } else {
                State::Kept(Vec::new())
            };
        Ok(StreamDecoder { code: self, inbox: Inbox::new(&self.base), state })
    }
}

impl<const W: usize> StreamDecoder<'_, W> {
    /// Takes a packet: its locator, then its symbols. Says whether it was independent of those before it.
    ///
    /// # Errors
    /// If the code has no such shot, or the packet has the wrong length or an element outside the field. The decoder
    /// is then unchanged.
    pub fn push(&mut self, shot: usize, packet: &[Elem<W>]) -> Result<bool, Error> {
        check_packet(&self.code.base.sizes, shot, packet.len())?;
        self.code.field().check(packet)?;
        let before = self.dimension();
        if let Some(column) = self.inbox.receive(shot, packet) {
            match &mut self.state {
                State::Interpolated(basis) => _ = basis.push(&column.entries, column.parameter)?,
                State::Kept(columns) => columns.push(column),
            }
        }
        Ok(self.dimension() > before)
    }

    /// The number of independent packets so far.
    pub fn dimension(&self) -> usize {
        let ColumnCounts { columns, strays, .. } = self.inbox.counts();
        columns + strays
    }

    /// What [`Code::decode`] gives for the packets so far. Later packets can change it: any k independent packets fit
    /// some message, corrupt or not.
    pub fn answer(&self) -> Option<Decoded<W>> {
        let (base, counts) = (&self.code.base, self.inbox.counts());
        let root = match &self.state {
            State::Interpolated(basis) => {
                basis.nearest_root().map(|root| Root::nearest(root, basis.degrees(), &base.weights))
            }
            State::Kept(columns) => {
                let received = Received::from_columns(base, columns, counts);
                nearest(self.code, &received, Algorithm::Auto)
                    .expect("the automatic algorithm refuses nothing")
            }
        };
        root.map(|root| Decoded::new(self.code, counts, root))
    }
}

impl<const W: usize> fmt::Debug for StreamDecoder<'_, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StreamDecoder")
            .field("code", self.code)
            .field("dimension", &self.dimension())
            .finish_non_exhaustive()
    }
}

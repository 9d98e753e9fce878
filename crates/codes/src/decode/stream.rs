use super::{
    Decoded, folded,
    inbox::Inbox,
    received::{Column, Received},
};
use crate::{Algorithm, Code, Error, field::Elem, interp::Interpolator};

/// Decodes a lifted code while its packets arrive.
///
/// Each new packet costs one interpolation step, so an answer costs only the root finding. A folded code chooses its
/// window from the whole word, so there the packets are kept, and each answer interpolates afresh.
pub struct StreamDecoder<'a, const W: usize = 1> {
    code: &'a Code<W>,
    inbox: Inbox<'a, W>,
    progress: Progress<W>,
}

enum Progress<const W: usize> {
    Interpolated(Interpolator<W>),
    Kept(Vec<Column<W>>),
}

impl<const W: usize> Code<W> {
    /// A decoder that has received no packets yet.
    ///
    /// # Errors
    /// If the code is not lifted.
    pub fn stream_decoder(&self) -> Result<StreamDecoder<'_, W>, Error> {
        Error::check_conflicts(&[[
            (true, "a stream of packets"),
            (!self.lifted, "a code that is not lifted"),
        ]])?;
        let progress = match self.folding {
            1 => Progress::Interpolated(Interpolator::new(&self.ring.without_derivation(), &self.weights)?),
            _ => Progress::Kept(Vec::new()),
        };
        Ok(StreamDecoder { code: self, inbox: Inbox::new(self), progress })
    }
}

impl<const W: usize> StreamDecoder<'_, W> {
    /// Takes a packet: its locator, then its symbols. Says whether it was independent of those before it.
    ///
    /// # Errors
    /// If the code has no such shot, or the packet has the wrong length or an element outside the field. The decoder
    /// is then unchanged.
    pub fn push(&mut self, shot: usize, packet: &[Elem<W>]) -> Result<bool, Error> {
        self.code.check_packet(shot, packet.len())?;
        self.code.field().check(packet)?;
        let before = self.dimension();
        match (self.inbox.receive(shot, packet), &mut self.progress) {
            (Some((parameter, point)), Progress::Interpolated(basis)) => _ = basis.push(&point, parameter)?,
            (Some(column), Progress::Kept(columns)) => columns.push(column),
            (None, _) => {}
        }
        Ok(self.dimension() > before)
    }

    /// The number of independent packets so far.
    pub fn dimension(&self) -> usize {
        self.inbox.tally.columns + self.inbox.tally.strays
    }

    /// What [`Code::decode`] gives for the packets so far. Later packets can change it: any k independent packets fit
    /// some message, corrupt or not.
    pub fn answer(&self) -> Option<Decoded<W>> {
        match &self.progress {
            Progress::Interpolated(basis) => {
                self.code.decode_basis(&basis.view(), basis.degrees(), self.inbox.tally)
            }
            Progress::Kept(columns) => {
                let received = Received::from_columns(self.code, columns, self.inbox.tally);
                folded::decode(self.code, &received, Algorithm::Auto)
                    .expect("the automatic algorithm refuses nothing")
            }
        }
    }
}

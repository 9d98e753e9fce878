//! Shards in memory.

use std::{
    borrow::Cow,
    ops::{ControlFlow, Range},
};

use skewkit_codes::poly::threads::map_items;

use crate::{
    Error, Report, Shards,
    algebra::SymbolMap,
    scan::{self, Destination, Storage},
};

/// The symbols of each shard in one task for a thread.
const PIECE_ROWS: usize = 1 << 17;

/// The result of [`Shards::repair`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Repaired<'a> {
    /// Every shard: borrowed if it needed no change, and none if it is missing and nothing of it could be rebuilt.
    ///
    /// Bytes that are beyond repair stay as they were given, and are zeros where there were none.
    pub shards: Vec<Option<Cow<'a, [u8]>>>,
    /// What was wrong.
    pub report: Report,
}

/// Shards in memory. Long ones use all of rayon's threads.
impl Shards {
    /// The parity shards of the data shards, with any local ones last.
    ///
    /// # Errors
    /// Unless there are [`Shards::data`] shards of one length, which is zero or at least that of a symbol.
    pub fn encode(&self, data: &[impl AsRef<[u8]>]) -> Result<Vec<Vec<u8>>, Error> {
        let length = data.first().map_or(0, |shard| shard.as_ref().len());
        let mut parity: Vec<_> = (self.data()..self.count()).map(|_| vec![0; length]).collect();
        self.encode_into(data, &mut parity)?;
        Ok(parity)
    }

    /// [`Shards::encode`] into given buffers.
    ///
    /// # Errors
    /// As [`Shards::encode`], and unless there is a buffer of that length for each parity shard.
    pub fn encode_into(
        &self,
        data: &[impl AsRef<[u8]>],
        parity: &mut [impl AsMut<[u8]>],
    ) -> Result<(), Error> {
        Error::check_count("data shards", self.data(), data.len())?;
        let mut shards: Vec<_> = data.iter().map(|shard| Some(shard.as_ref())).collect();
        shards.resize(self.count(), None);
        self.rebuild_into(&shards, &(self.data()..self.count()).collect::<Vec<_>>(), parity)
    }

    /// Rebuilds the wanted shards into given buffers. Only their [`sources`](Shards::sources) need be given. This is
    /// plain erasure decoding: it trusts the shards, and checks nothing.
    ///
    /// ```
    /// use skewkit_shards::{Layout, Shards};
    ///
    /// let shards = Shards::new(2, 1, Layout::Cauchy)?;
    /// let parity = shards.encode(&[b"left", b"rite"])?;
    /// let mut first = [0; 4];
    /// shards.rebuild_into(&[None, Some(b"rite"), Some(&parity[0])], &[0], &mut [&mut first])?;
    /// assert_eq!(&first, b"left");
    /// # Ok::<(), skewkit_shards::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless there is an entry for each shard and a buffer for each wanted one, all of one length; and if the given
    /// shards do not determine a wanted one. Then no buffer is changed.
    pub fn rebuild_into(
        &self,
        shards: &[Option<&[u8]>],
        wanted: &[usize],
        buffers: &mut [impl AsMut<[u8]>],
    ) -> Result<(), Error> {
        self.rebuild(shards, wanted, buffers.iter_mut().map(AsMut::as_mut).collect())
    }

    fn rebuild(
        &self,
        shards: &[Option<&[u8]>],
        wanted: &[usize],
        mut buffers: Vec<&mut [u8]>,
    ) -> Result<(), Error> {
        self.check_count(shards.len())?;
        Error::check_count("buffers to write into", wanted.len(), buffers.len())?;
        self.shape.check_numbers(wanted)?;
        let given = (0..shards.len()).filter_map(|shard| Some((shard, Memory(shards).length(shard)?)));
        let outputs = wanted.iter().zip(&buffers).map(|(&shard, buffer)| (shard, buffer.len() as u64));
        let length = Error::common_length(given.chain(outputs))?;

        let erased: Vec<_> =
            (0..shards.len()).filter(|&shard| shards[shard].is_none() || wanted.contains(&shard)).collect();
        for (bytes, width) in self.shape.symbol_ranges(length)? {
            let plan = self.plan(width, erased.clone())?;
            let place = |&shard| plan.rebuilt.binary_search(&shard).map_err(|_| Error::TooFew(shard));
            let places: Vec<_> = wanted.iter().map(place).collect::<Result<_, _>>()?;
            let some = (plan.rebuilt != wanted).then(|| plan.formulas.select_rows(places.into_iter()));
            let some = some.map(|formulas| SymbolMap::new(plan.alphabet(), &formulas));
            let map = some.as_ref().unwrap_or_else(|| plan.rebuilder());

            let (start, end) = (bytes.start as usize, bytes.end as usize);
            let pieces = (start..end).step_by(PIECE_ROWS * width).map(|start| {
                let piece = start..end.min(start + PIECE_ROWS * width);
                let outputs: Vec<_> =
                    buffers.iter_mut().filter_map(|rest| rest.split_off_mut(..piece.len())).collect();
                (piece, outputs)
            });
            map_items(pieces.collect(), &|_, (piece, mut outputs): (Range<usize>, _)| {
                let inputs: Vec<_> =
                    shards.iter().map(|shard| shard.map_or(&[][..], |shard| &shard[piece.clone()])).collect();
                map.apply(&inputs, &mut outputs);
            });
        }
        Ok(())
    }

    /// Finds what [`Shards::repair`] would, and builds no shard.
    ///
    /// # Errors
    /// As [`Shards::repair`].
    pub fn check(&self, shards: &[Option<&[u8]>]) -> Result<Report, Error> {
        self.check_count(shards.len())?;
        scan::check(self, &Memory(shards), &mut |_, _| ControlFlow::Continue(()))
    }

    /// Finds the shards that are short, corrupt or swapped, and repairs them and the missing ones, which are `None`.
    /// Look at [`Report::lost`] for what could not be repaired.
    ///
    /// # Errors
    /// Unless there is an entry for each shard and some shard is given; and if the shards fit
    /// [another layout](Error::OtherLayout) better.
    pub fn repair<'a>(&self, shards: &[Option<&'a [u8]>]) -> Result<Repaired<'a>, Error> {
        self.check_count(shards.len())?;
        let (report, drafts) =
            scan::repair(self, &Memory(shards), &Memory(shards), &mut |_, _| ControlFlow::Continue(()))?;
        let shards = drafts
            .into_iter()
            .zip(shards)
            .map(|(draft, given)| draft.map(Cow::Owned).or(given.map(Cow::Borrowed)));
        Ok(Repaired { shards: shards.collect(), report })
    }
}

struct Memory<'a>(&'a [Option<&'a [u8]>]);

impl Storage for Memory<'_> {
    fn length(&self, shard: usize) -> Option<u64> {
        self.0[shard].map(|bytes| bytes.len() as u64)
    }

    fn read<'a>(
        &'a self,
        shards: &[usize],
        range: Range<u64>,
        _: &'a mut [Vec<u8>],
    ) -> Result<Vec<&'a [u8]>, Error> {
        let part =
            |&shard: &usize| &self.0[shard].unwrap_or_default()[range.start as usize..range.end as usize];
        Ok(shards.iter().map(part).collect())
    }
}

impl Destination for Memory<'_> {
    type Draft = Vec<u8>;

    fn start(&self, _: usize, length: u64) -> Result<Vec<u8>, Error> {
        Ok(Vec::with_capacity(length as usize))
    }
}

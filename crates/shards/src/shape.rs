//! The numbers of a layout: its groups, its symbols, and the losses that it survives.

use std::ops::Range;

use crate::{Error, Layout};

/// A Reed–Solomon code over GF(256) has a point for each shard.
const MOST_SHARDS: usize = 256;

/// Over GF(16), each group takes a nonzero conjugacy class and each of its shards a point.
const MOST_GROUPS: usize = 15;
const LARGEST_GROUP: usize = 16;

/// The last symbol of a shard takes the bytes left over too, and all must fit in one limb.
const WIDEST_SYMBOL: usize = 4;
pub(crate) const WIDEST_LAST_SYMBOL: usize = 2 * WIDEST_SYMBOL - 1;

/// A Reed–Solomon layout counts as one group with no local parity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Shape {
    pub(crate) data: usize,
    pub(crate) parity: usize,
    pub(crate) layout: Layout,
    pub(crate) groups: usize,
    pub(crate) local: usize,
}

/// The number of shards that each group has lost.
#[derive(Clone, Copy, Default)]
pub(crate) struct Losses([u16; MOST_GROUPS]);

fn require(holds: bool, cause: impl FnOnce() -> String) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::Sizes(cause())) }
}

impl Shape {
    pub(crate) fn new(data: usize, parity: usize, layout: Layout) -> Result<Self, Error> {
        require(data > 0, || "there must be at least one data shard".to_owned())?;
        require(data.saturating_add(parity) <= MOST_SHARDS, || {
            format!("{data} data and {parity} parity shards are past the limit of {MOST_SHARDS} in all")
        })?;
        let Layout::Groups { groups, local } = layout else {
            return Ok(Self { data, parity, layout, groups: 1, local: 0 });
        };
        require((1..=MOST_GROUPS).contains(&groups), || {
            format!("there must be 1 to {MOST_GROUPS} groups, not {groups}")
        })?;
        require(local > 0, || "each group needs at least one local parity shard".to_owned())?;
        require((data + parity).is_multiple_of(groups), || {
            format!("{data} data and {parity} parity shards do not fall into {groups} equal groups")
        })?;
        let shape = Self { data, parity, layout, groups, local };
        let size = shape.run().saturating_add(local);
        require(size <= LARGEST_GROUP, || {
            format!("a group has {size} shards with its local parity, past the limit of {LARGEST_GROUP}")
        })?;
        require(shape.symbol_bytes() <= WIDEST_SYMBOL, || {
            format!("{parity} parity shards are past the limit of {} for groups so large", 2 * WIDEST_SYMBOL)
        })?;
        Ok(shape)
    }

    pub(crate) fn count(self) -> usize {
        self.data + self.parity + self.groups * self.local
    }

    /// The shards of a group, without its local parity.
    fn run(self) -> usize {
        (self.data + self.parity) / self.groups
    }

    /// The shards of a group in their order.
    pub(crate) fn members(self, group: usize) -> impl Iterator<Item = usize> {
        let local = self.data + self.parity + group * self.local;
        (group * self.run()..(group + 1) * self.run()).chain(local..local + self.local)
    }

    fn group_of(self, shard: usize) -> usize {
        match shard.checked_sub(self.data + self.parity) {
            Some(place) => place / self.local,
            None => shard / self.run(),
        }
    }

    /// A maximally recoverable code needs GF(16^m) with m ≥ min(parity, run).
    pub(crate) fn symbol_bytes(self) -> usize {
        if self.local == 0 { 1 } else { self.parity.min(self.run()).div_ceil(2).max(1) }
    }

    /// Shards of this length, cut into ranges that each have symbols of one width.
    pub(crate) fn symbol_ranges(self, length: u64) -> Result<Vec<(Range<u64>, usize)>, Error> {
        let symbol = self.symbol_bytes();
        let left_over = (length % symbol as u64) as usize;
        if left_over == 0 {
            return Ok(vec![(0..length, symbol)]);
        }
        let last =
            length.checked_sub((symbol + left_over) as u64).ok_or(Error::TooShort { length, symbol })?;
        Ok(vec![(0..last, symbol), (last..length, symbol + left_over)])
    }

    /// Adds distinct shards that are not lost yet.
    pub(crate) fn with_losses(self, mut losses: Losses, shards: impl IntoIterator<Item = usize>) -> Losses {
        shards.into_iter().for_each(|shard| losses.0[self.group_of(shard)] += 1);
        losses
    }

    /// How many more shards may be lost, whichever they are.
    pub(crate) fn spare(self, losses: Losses) -> usize {
        let lost = losses.0[..self.groups].iter().map(|&lost| usize::from(lost));
        let past_local: usize = lost.clone().map(|lost| lost.saturating_sub(self.local)).sum();
        let least_local = self.local.saturating_sub(lost.fold(0, usize::max));
        self.parity.saturating_sub(past_local) + least_local
    }

    /// The fewest of the other shards that determine the missing ones.
    ///
    /// A set is independent if it has at most `data` shards, and at most a run's worth of each group. So a shard
    /// follows from a run's worth of its group, or else from no fewer than `data` shards.
    pub(crate) fn sources(self, missing: &[usize]) -> Result<Vec<usize>, Error> {
        self.check_numbers(missing)?;
        let independent =
            |group| self.members(group).filter(|shard| !missing.contains(shard)).take(self.run());
        let is_hit = |&group: &usize| missing.iter().any(|&shard| self.group_of(shard) == group);
        let hit: Vec<_> = (0..self.groups).filter(is_hit).collect();
        let mut sources: Vec<_> = hit.iter().copied().flat_map(independent).collect();
        if sources.len() < hit.len() * self.run() || sources.len() > self.data {
            sources = (0..self.groups).flat_map(independent).collect();
            if sources.len() < self.data {
                let is_stranded = |&&shard: &&usize| independent(self.group_of(shard)).count() < self.run();
                return Err(Error::TooFew(*missing.iter().find(is_stranded).expect("some group is short")));
            }
        }
        sources.sort_unstable();
        sources.truncate(self.data);
        Ok(sources)
    }

    pub(crate) fn check_numbers(self, shards: &[usize]) -> Result<(), Error> {
        let last = self.count() - 1;
        shards
            .iter()
            .find(|&&shard| shard > last)
            .map_or(Ok(()), |&shard| Err(Error::NoSuchShard { shard, last }))
    }

    /// The other layouts with as many data shards, and as many in all.
    pub(crate) fn rivals(self) -> impl Iterator<Item = Self> {
        let checks = self.count() - self.data;
        let named = Layout::NAMED.map(|layout| (checks, layout));
        let grouped = (1..=MOST_GROUPS).flat_map(move |groups| {
            (1..=checks / groups)
                .map(move |local| (checks - groups * local, Layout::Groups { groups, local }))
        });
        let shapes = named.into_iter().chain(grouped);
        shapes
            .filter_map(move |(parity, layout)| Self::new(self.data, parity, layout).ok())
            .filter(move |&rival| rival != self)
    }
}

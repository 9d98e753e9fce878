use std::ops::{ControlFlow, Range};

/// A function that follows a pass over the shards. It gets the bytes of a shard that are done and its length, and may
/// stop the work. Swapped shards or a wrong layout take further passes.
pub type Progress<'a> = &'a mut dyn FnMut(u64, u64) -> ControlFlow<()>;

/// What is wrong with a set of shards. All lists are sorted, and ranges are of byte offsets in each shard.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The length of an intact shard.
    pub length: u64,
    /// The shards that were not given.
    pub missing: Vec<usize>,
    /// The others that have wrong bytes, the wrong length or the wrong place.
    pub damaged: Vec<usize>,
    /// Where some shard is beyond repair. Which one is corrupt there is not known.
    pub lost: Vec<Range<u64>>,
    /// Where the missing shards have used up the redundancy, so that corruption would go unseen.
    pub unchecked: Vec<Range<u64>>,
}

impl Report {
    /// Whether nothing is missing, damaged or lost.
    pub fn is_intact(&self) -> bool {
        self.missing.is_empty() && self.damaged.is_empty() && self.lost.is_empty()
    }
}

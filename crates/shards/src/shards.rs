use std::{
    fmt,
    sync::{Arc, OnceLock},
};

use crate::{
    Error, Layout,
    algebra::{Plan, ShardCode},
    shape::{Shape, WIDEST_LAST_SYMBOL},
};

/// A way to store data as shards: how many there are, and their [`Layout`].
///
/// It builds its tables when they are first needed, so keep one for many sets. Clones share them.
#[derive(Clone)]
pub struct Shards {
    pub(crate) shape: Shape,
    tables: Arc<Tables>,
}

#[derive(Default)]
struct Tables {
    /// For each width of a symbol.
    widths: [OnceLock<Plans>; WIDEST_LAST_SYMBOL + 1],
    rivals: OnceLock<Vec<Shards>>,
}

/// A code, and the two plans that are used again and again.
struct Plans {
    code: Arc<ShardCode>,
    checking: OnceLock<Arc<Plan>>,
    encoding: OnceLock<Arc<Plan>>,
}

impl Shards {
    /// For [`Layout::Groups`], `parity` counts the global parity shards alone.
    ///
    /// # Errors
    /// If there is no data shard, there are over 256 shards, or they do not fall into the layout's groups.
    pub fn new(data: usize, parity: usize, layout: Layout) -> Result<Self, Error> {
        Shape::new(data, parity, layout).map(Self::of)
    }

    fn of(shape: Shape) -> Self {
        Self { shape, tables: Arc::default() }
    }

    /// The number of data shards.
    pub fn data(&self) -> usize {
        self.shape.data
    }

    /// The number of parity shards, without local ones.
    pub fn parity(&self) -> usize {
        self.shape.parity
    }

    /// The layout.
    pub fn layout(&self) -> Layout {
        self.shape.layout
    }

    /// The number of all shards.
    pub fn count(&self) -> usize {
        self.shape.count()
    }

    /// The number of parity shards, with local ones.
    pub(crate) fn redundancy(&self) -> usize {
        self.count() - self.data()
    }

    /// The fewest shards that must be read to rebuild the missing ones, in rising order.
    ///
    /// ```
    /// use skewkit_shards::{Layout, Shards};
    ///
    /// let shards = Shards::new(12, 2, Layout::Groups { groups: 2, local: 1 })?;
    /// assert_eq!(shards.sources(&[3])?, [0, 1, 2, 4, 5, 6, 14]);
    /// # Ok::<(), skewkit_shards::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a number is no shard's, or the others do not determine them.
    pub fn sources(&self, missing: &[usize]) -> Result<Vec<usize>, Error> {
        self.shape.sources(missing)
    }

    /// # Errors
    /// Unless a list of this length has an entry for each shard.
    #[doc(hidden)]
    pub fn check_count(&self, length: usize) -> Result<(), Error> {
        Error::check_count("shards", self.count(), length)
    }

    /// # Errors
    /// Unless data shards of these lengths can be encoded.
    #[doc(hidden)]
    pub fn check_data(&self, lengths: &[u64]) -> Result<(), Error> {
        Error::check_count("data shards", self.data(), lengths.len())?;
        Error::common_length(lengths.iter().copied().enumerate()).map(drop)
    }

    /// For symbols of this width, without these shards, which are sorted.
    pub(crate) fn plan(&self, width: usize, erased: Vec<usize>) -> Result<Arc<Plan>, Error> {
        let place = &self.tables.widths[width];
        let plans = match place.get() {
            Some(plans) => plans,
            None => {
                // Not inside `get_or_init`: a thread that waits for rayon takes other jobs, and could wait for itself.
                let code = Arc::new(ShardCode::new(self.shape, width)?);
                place.get_or_init(|| Plans { code, checking: OnceLock::new(), encoding: OnceLock::new() })
            }
        };
        let new = |erased| Arc::new(Plan::new(plans.code.clone(), erased));
        let kept = if erased.is_empty() {
            &plans.checking
        } else if erased.iter().copied().eq(self.data()..self.count()) {
            &plans.encoding
        } else {
            return Ok(new(erased));
        };
        Ok(kept.get_or_init(|| new(erased)).clone())
    }

    /// The layouts that this one could be mistaken for.
    pub(crate) fn rivals(&self) -> &[Self] {
        self.tables.rivals.get_or_init(|| self.shape.rivals().map(Self::of).collect())
    }
}

impl PartialEq for Shards {
    fn eq(&self, other: &Self) -> bool {
        self.shape == other.shape
    }
}

impl Eq for Shards {}

impl fmt::Debug for Shards {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Shape { data, parity, layout, .. } = &self.shape;
        f.debug_struct("Shards").field("data", data).field("parity", parity).field("layout", layout).finish()
    }
}

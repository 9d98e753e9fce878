use std::{fmt, ops::ControlFlow};

use num_bigint::BigUint;

use super::{
    distance::distance_or,
    distribution::distribution,
    monitor::{DEFAULT_LIMIT, Monitor},
    singleton::Singleton,
};
use crate::{Error, LinearCode};

/// The searches of a [`LinearCode`], with another limit or a report of their progress.
///
/// A search lists the codewords up to scalars, those of the dual code, or the supports, whichever is quickest. It runs
/// on all threads of the caller's rayon pool.
///
/// ```
/// use std::ops::ControlFlow;
/// use skewkit_codes::{LinearCode, field::{Field, Matrix}};
///
/// let field: Field = Field::new(2, 6)?;
/// let code = LinearCode::new(&field, &Matrix::from_rows(&[field.power_basis()])?.moore(3, &field)?)?;
/// let report = |done, total| {
///     eprintln!("{done} of {total}");
///     ControlFlow::Continue(())
/// };
/// assert_eq!(code.search().progress(&report).minimum_distance()?, 4);
/// assert!(code.search().limit(10).weight_distribution().is_err());
/// # Ok::<(), skewkit_codes::Error>(())
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct Search<'a, const W: usize = 1> {
    code: &'a LinearCode<W>,
    monitor: Monitor<'a>,
}

/// Exhaustive searches.
impl<const W: usize> LinearCode<W> {
    /// The least weight of a nonzero codeword. For the zero code it is one more than the largest weight of any word.
    ///
    /// # Errors
    /// [`Error::Limit`], at once, if the search could visit more than 10^10 codewords or supports.
    /// [`Search::limit`] changes that number.
    pub fn minimum_distance(&self) -> Result<usize, Error> {
        self.search().minimum_distance()
    }

    /// Whether the code meets the Singleton bound of its metric: whether it is MSRD, MRD or MDS.
    ///
    /// That means d = n − k + 1 if no block is longer than m. For one longer block it means m·k = n·(m − d + 1). This
    /// is often much quicker than finding d.
    ///
    /// # Errors
    /// As [`LinearCode::minimum_distance`].
    #[doc(alias = "is_mrd", alias = "is_mds")]
    pub fn is_msrd(&self) -> Result<bool, Error> {
        self.search().is_msrd()
    }

    /// The number of codewords of each weight from 0 to n.
    ///
    /// # Errors
    /// As [`LinearCode::minimum_distance`].
    pub fn weight_distribution(&self) -> Result<Vec<BigUint>, Error> {
        self.search().weight_distribution()
    }

    /// These searches, with settings that can be changed.
    pub fn search(&self) -> Search<'_, W> {
        Search { code: self, monitor: Monitor { limit: DEFAULT_LIMIT, progress: None } }
    }
}

impl<'a, const W: usize> Search<'a, W> {
    /// Refuses a search that could visit more codewords or supports than this. The default is 10^10, and a limit above
    /// 2^62 means 2^62.
    pub fn limit(mut self, limit: u64) -> Self {
        self.monitor.limit = limit;
        self
    }

    /// Calls `report(done, total)` every few milliseconds, from one thread at a time. Each stage of a search counts
    /// anew. If the function breaks, all threads stop, and the search returns [`Error::Stopped`].
    pub fn progress(mut self, report: &'a (dyn Fn(u64, u64) -> ControlFlow<()> + Sync)) -> Self {
        self.monitor.progress = Some(report);
        self
    }

    /// [`LinearCode::minimum_distance`]
    ///
    /// # Errors
    /// [`Error::Limit`] or [`Error::Stopped`].
    pub fn minimum_distance(self) -> Result<usize, Error> {
        distance_or(self.code, 1, self.monitor)
    }

    /// [`LinearCode::is_msrd`]
    ///
    /// # Errors
    /// [`Error::Limit`] or [`Error::Stopped`].
    pub fn is_msrd(self) -> Result<bool, Error> {
        let bound = Singleton::new(self.code.field().m(), self.code.blocks(), self.code.k());
        Ok(bound.is_tight && distance_or(self.code, bound.distance - 1, self.monitor)? == bound.distance)
    }

    /// [`LinearCode::weight_distribution`]
    ///
    /// # Errors
    /// [`Error::Limit`] or [`Error::Stopped`].
    pub fn weight_distribution(self) -> Result<Vec<BigUint>, Error> {
        distribution(self.code, self.monitor)
    }
}

impl<const W: usize> fmt::Debug for Search<'_, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Search");
        fields.field("code", self.code).field("limit", &self.monitor.limit).finish_non_exhaustive()
    }
}

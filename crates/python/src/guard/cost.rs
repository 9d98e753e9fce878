//! What a call will take, as far as that is known before it runs.

use skewkit_sim::codes::field::dynamic::DynField;

/// In nanoseconds: work too short to release the interpreter lock for, and work that ends before Ctrl-C could matter.
const INSTANT: f64 = 2e3;
const QUICK: f64 = 5e7;

/// Only the threads of slow work survive running out of memory. Quick work must fit in the margin that
/// [`check_memory`](super::check_memory) keeps, even if it takes a few times its estimate.
const QUICK_BYTES: f64 = 4e6;

/// A bound on the time, and an estimate of the memory.
///
/// The time may be a hundred times too high, which only costs the handing over to another thread. The memory must not
/// be far too high, since work is refused by it.
#[derive(Clone, Copy)]
pub(crate) struct Cost {
    product_nanoseconds: f64,
    element_bytes: f64,
    nanoseconds: f64,
    bytes: f64,
    threads: Threads,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Threads {
    One,
    All,
}

pub(super) enum Pace {
    Instant,
    Quick,
    Slow(Threads),
}

impl Cost {
    /// Nothing yet, where there is no field.
    pub(crate) const NOTHING: Self = Self::per_unit(0.0, 0.0);

    /// For work that may take any time, such as a search or the wait for a file.
    pub(crate) const UNBOUNDED: Self = Self::NOTHING.unbounded();

    /// Nothing yet, in a matrix of packed bits. Its tables and vectors take about a thousand products at a time.
    pub(crate) const OVER_BITS: Self = Self::per_unit(1e-3, 0.125);

    /// Nothing yet, over this field.
    pub(crate) fn over(field: &dyn DynField) -> Self {
        let digits = if field.characteristic() == 2 { field.degree().div_ceil(64) } else { field.degree() };
        Self::per_unit((digits * digits) as f64, (field.width() * size_of::<u64>()) as f64)
    }

    const fn per_unit(product_nanoseconds: f64, element_bytes: f64) -> Self {
        Self { product_nanoseconds, element_bytes, nanoseconds: 0.0, bytes: 0.0, threads: Threads::All }
    }

    /// Adds as many field products as these factors multiply to.
    pub(crate) fn products(self, factors: &[usize]) -> Self {
        Self { nanoseconds: self.nanoseconds + self.product_nanoseconds * product(factors), ..self }
    }

    /// Adds the memory for as many elements as these factors multiply to, and the time to fill it.
    pub(crate) fn elements(self, factors: &[usize]) -> Self {
        Self { bytes: self.bytes + self.element_bytes * product(factors), ..self.products(factors) }
    }

    /// Adds as many other bytes as these factors multiply to.
    pub(crate) fn bytes_of(self, factors: &[usize]) -> Self {
        Self { bytes: self.bytes + product(factors), ..self }
    }

    /// Adds the elements of a matrix.
    pub(crate) fn entries(self, (rows, columns): (usize, usize)) -> Self {
        self.elements(&[rows, columns])
    }

    /// Adds a Gaussian elimination on a working copy.
    pub(crate) fn pivoting(self, (rows, columns): (usize, usize)) -> Self {
        self.products(&[rows, columns, rows.min(columns)]).entries((rows, columns))
    }

    /// Adds the same, and its result.
    pub(crate) fn elimination(self, shape: (usize, usize)) -> Self {
        self.pivoting(shape).entries(shape)
    }

    /// For doing all of it this many times, and keeping each result.
    pub(crate) fn times(self, count: usize) -> Self {
        Self { nanoseconds: self.nanoseconds * count as f64, bytes: self.bytes * count as f64, ..self }
    }

    /// For doing all of it this many times, in the same memory.
    pub(crate) fn times_in_turn(self, count: usize) -> Self {
        Self { nanoseconds: self.nanoseconds * count as f64, ..self }
    }

    pub(crate) const fn unbounded(self) -> Self {
        Self { nanoseconds: f64::INFINITY, ..self }
    }

    /// Keeps the work on one thread. Then no others are started, which matters in each process of a large pool.
    pub(crate) const fn on_one_thread(self) -> Self {
        Self { threads: Threads::One, ..self }
    }

    pub(super) fn bytes(self) -> usize {
        self.bytes as usize
    }

    pub(super) fn pace(self) -> Pace {
        if self.nanoseconds > QUICK || self.bytes > QUICK_BYTES {
            Pace::Slow(self.threads)
        } else if self.nanoseconds > INSTANT {
            Pace::Quick
        } else {
            Pace::Instant
        }
    }
}

fn product(factors: &[usize]) -> f64 {
    factors.iter().map(|&factor| factor as f64).product()
}

use std::fmt;

use super::Sizes;
use crate::{Error, Family, Key, variant::Geometry};

/// A code without its elements. It is the same at every width, so what needs no more is compiled once.
///
/// The methods that [`Code`](crate::Code) has too mean the same here.
#[doc(hidden)]
#[derive(Clone, Copy)]
pub struct CodeParameters<'a> {
    pub(crate) sizes: &'a Sizes,
    pub(crate) geometry: &'a dyn Geometry,
}

#[doc(hidden)]
impl<'a> CodeParameters<'a> {
    pub fn family(self) -> Family {
        self.sizes.family
    }

    pub fn n(self) -> usize {
        self.sizes.n
    }

    pub fn k(self) -> &'a [usize] {
        &self.sizes.dimensions
    }

    pub fn is_lifted(self) -> bool {
        self.sizes.choices.selects(Key::Lifted)
    }

    pub fn block_count(self) -> usize {
        self.sizes.blocks.len()
    }

    pub fn word_shape(self) -> (usize, usize) {
        self.geometry.word_shape(self.sizes)
    }

    pub fn distance(self) -> usize {
        self.geometry.distance(self.sizes)
    }

    pub fn radius(self) -> usize {
        self.geometry.radius(self.sizes)
    }

    pub fn list_radius(self) -> usize {
        self.geometry.list_radius(self.sizes)
    }

    pub fn johnson_radius(self) -> Option<usize> {
        self.sizes.has_guruswami_sudan().then(|| johnson_radius(self.n(), self.sizes.largest_k()))
    }

    pub fn region(self) -> String {
        self.geometry.region(self.sizes)
    }

    /// Whether a message holds the coefficients of its polynomials.
    pub fn has_coefficients(self) -> bool {
        !(self.sizes.choices.selects(Key::Systematic) || self.sizes.choices.selects(Key::TimesGenerator))
    }

    /// Whether a codeword, column by column, starts with its message in the same order.
    pub(crate) fn starts_with_message(self) -> bool {
        self.sizes.choices.selects(Key::Systematic) && self.common_k().is_some()
    }

    pub fn has_lists(self) -> bool {
        self.geometry.check_lists().is_ok()
    }

    /// # Errors
    /// If words are not matrices that can be subtracted.
    pub fn check_has_errors(self) -> Result<(), Error> {
        let why = "a lifted code, whose words are spaces of packets";
        Error::check_apart(self.is_lifted(), "an error, its support or its positions", why)
    }

    /// The one dimension of all rows, if they are equal.
    pub(crate) fn common_k(self) -> Option<usize> {
        self.sizes.common_k()
    }
}

/// The largest t with (n − t)² > n·(k − 1).
pub(crate) fn johnson_radius(n: usize, k: usize) -> usize {
    n.saturating_sub((n * (k - 1)).isqrt() + 1)
}

/// A line such as `2-interleaved gabidulin [7, 2] code`.
impl fmt::Display for CodeParameters<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.geometry.title())?;
        if self.sizes.rows() > 1 {
            write!(f, "{}-interleaved ", self.sizes.rows())?;
        }
        let shown = if self.common_k().is_some() { &self.k()[..1] } else { self.k() };
        let k: Vec<_> = shown.iter().map(usize::to_string).collect();
        write!(f, "{} [{}, {}] code", self.family(), self.n(), k.join("/"))
    }
}

impl fmt::Debug for CodeParameters<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

use std::fmt;

/// How to interpolate. The numbers are those of Bartz, Jerkovits and Rosenkilde's paper.
///
/// All give the same weighted degrees and the same reduced basis. All but [`Algorithm::Approximant`] also give
/// the same basis, entry for entry.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// `auto`: the fastest for the size of the problem.
    #[default]
    Auto,
    /// `naive`: Algorithm 1, one point at a time, in quadratic time.
    Naive,
    /// `dc`: divide and conquer on the table of discrepancies.
    Dc,
    /// `dc-minpoly`: Algorithms 2 to 4, divide and conquer modulo minimal polynomials.
    DcMinpoly,
    /// `approximant`: top down, from Lagrange polynomials by a minimal approximant basis.
    Approximant,
}

impl Algorithm {
    /// Every algorithm.
    pub const ALL: &[Self] = &[Self::Auto, Self::Naive, Self::Dc, Self::DcMinpoly, Self::Approximant];

    pub(crate) fn named(name: &str) -> Option<Self> {
        let name = name.replace('_', "-");
        Self::ALL.iter().copied().find(|algorithm| algorithm.to_string().eq_ignore_ascii_case(&name))
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Auto => "auto",
            Self::Naive => "naive",
            Self::Dc => "dc",
            Self::DcMinpoly => "dc-minpoly",
            Self::Approximant => "approximant",
        })
    }
}

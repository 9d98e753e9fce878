use std::fmt;

/// How a code evaluates its message polynomials, and so which metric it is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// `gabidulin`: operator evaluation at independent locators, for the rank metric.
    Gabidulin,
    /// `linearized-rs`: one Gabidulin block in each of several conjugacy classes, for the sum-rank metric.
    LinearizedRs,
    /// `skew-rs`: remainder evaluation at P-independent points, for the skew metric.
    SkewRs,
    /// `reed-solomon`: the case σ = id, for the Hamming metric.
    ReedSolomon,
}

impl Family {
    /// Every family.
    pub const ALL: &[Self] = &[Self::Gabidulin, Self::LinearizedRs, Self::SkewRs, Self::ReedSolomon];

    /// The name in a code description.
    pub fn name(self) -> &'static str {
        match self {
            Self::Gabidulin => "gabidulin",
            Self::LinearizedRs => "linearized-rs",
            Self::SkewRs => "skew-rs",
            Self::ReedSolomon => "reed-solomon",
        }
    }

    /// All names, as `a, b or c`.
    pub(crate) fn listed() -> String {
        let names: Vec<_> = Self::ALL.iter().map(|family| family.name()).collect();
        let (last, others) = names.split_last().expect("there are families");
        format!("{} or {last}", others.join(", "))
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

use std::{
    fmt,
    ops::{Index, IndexMut},
};

use crate::field::Random;

macro_rules! kinds_of_noise {
    ($($kind:ident $field:ident: $meaning:literal,)*) => {
        /// How much a [`Channel`](crate::Channel) does to each word.
        ///
        /// ```
        /// use skewkit_codes::{Noise, NoiseKind};
        ///
        /// let noise = Noise::default().errors(3).erasures(1);
        /// assert_eq!((noise.errors, noise[NoiseKind::Erasures], noise.insertions), (3, 1, 0));
        /// assert_eq!(noise.to_string(), "errors 3, erasures 1");
        /// ```
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        #[must_use]
        pub struct Noise {
            $(#[doc = concat!($meaning, ".")] pub $field: usize,)*
        }

        /// One of the counts of a [`Noise`], which it indexes.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum NoiseKind {
            $(#[doc = concat!($meaning, ".")] $kind,)*
        }

        impl Noise {
            $(
                #[doc = concat!("Sets [`", stringify!($field), "`](#structfield.", stringify!($field), ").")]
                pub fn $field(self, $field: usize) -> Self {
                    Self { $field, ..self }
                }
            )*
        }

        impl NoiseKind {
            /// Every kind.
            pub const ALL: &[Self] = &[$(Self::$kind),*];

            /// The name of its field in [`Noise`], which Python and result files use too.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$kind => stringify!($field),)*
                }
            }

            #[doc(hidden)]
            pub fn meaning(self) -> &'static str {
                match self {
                    $(Self::$kind => $meaning,)*
                }
            }
        }

        impl Index<NoiseKind> for Noise {
            type Output = usize;

            fn index(&self, kind: NoiseKind) -> &usize {
                match kind {
                    $(NoiseKind::$kind => &self.$field,)*
                }
            }
        }

        impl IndexMut<NoiseKind> for Noise {
            fn index_mut(&mut self, kind: NoiseKind) -> &mut usize {
                match kind {
                    $(NoiseKind::$kind => &mut self.$field,)*
                }
            }
        }
    };
}

// A new kind goes last. The command's options and the columns of result files follow this table.
kinds_of_noise! {
    Errors errors: "The weight of the error, apart from all erasures",
    Erasures erasures: "Erased columns",
    RowErasures row_erasures: "Further errors of rank one, with known values",
    ColumnErasures column_erasures: "Further errors of rank one, with known coefficients",
    Insertions insertions: "Dimensions added to a lifted word",
    Deletions deletions: "Dimensions lost from a lifted word",
}

impl Noise {
    /// The kinds whose count is not zero.
    #[doc(hidden)]
    pub fn kinds(self) -> impl Iterator<Item = NoiseKind> {
        NoiseKind::ALL.iter().copied().filter(move |&kind| self[kind] > 0)
    }

    /// The generator of word number `index` under a seed, for the command line and Python alike.
    #[doc(hidden)]
    pub fn stream(seed: u64, index: u64) -> Random {
        Random::from_key([seed, 0, 0, 2], index)
    }
}

/// Writes the counts that are not zero, as `errors 3, erasures 1`; or `none`.
impl fmt::Display for Noise {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let counts: Vec<_> = self.kinds().map(|kind| format!("{kind} {}", self[kind])).collect();
        f.pad(&if counts.is_empty() { "none".to_owned() } else { counts.join(", ") })
    }
}

impl fmt::Display for NoiseKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

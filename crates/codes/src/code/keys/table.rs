use std::fmt;

/// The values that a key takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// It is an argument of [`Code::builder`](crate::Code::builder), and has no setter.
    Argument,
    /// A count whose default follows from the other keys.
    Count,
    /// A list of counts.
    Counts,
    /// One count for all interleaved rows, or a list with one for each.
    CountPerRow,
    /// One field element, which is held as a list of one.
    Element,
    /// A list of field elements.
    Elements,
    /// A count that selects a variant, unless it is this default.
    Amount(usize),
    /// True selects a variant or an encoding.
    Flag,
}

macro_rules! keys {
    ($($key:ident $name:literal: $form:expr,)*) => {
        /// A parameter of a code, named as in a code description.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Key {
            $(#[doc = concat!("`", $name, "`")] $key,)*
        }

        impl Key {
            #[doc(hidden)]
            pub const ALL: &[Self] = &[$(Self::$key),*];

            /// The name in a code description.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$key => $name,)*
                }
            }

            #[doc(hidden)]
            pub fn form(self) -> Form {
                match self {
                    $(Self::$key => $form,)*
                }
            }
        }
    };
}

// Descriptions are written in this order. Stored simulations are keyed by that text, so no row may pass another. A new
// row changes no text, because a key with its default is left out.
keys! {
    Family "family": Form::Argument,
    Derivation "derivation": Form::Argument,
    N "n": Form::Count,
    Blocks "blocks": Form::Counts,
    K "k": Form::CountPerRow,
    Interleaving "interleaving": Form::Count,
    Folding "folding": Form::Amount(1),
    Lifted "lifted": Form::Flag,
    Padding "padding": Form::Amount(0),
    Extended "extended": Form::Flag,
    Horizontal "horizontal": Form::Flag,
    Systematic "systematic": Form::Flag,
    TimesGenerator "times_generator": Form::Flag,
    FirstRoot "first_root": Form::Count,
    Root "root": Form::Element,
    Classes "classes": Form::Elements,
    Points "points": Form::Elements,
    Multipliers "multipliers": Form::Elements,
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

use super::{DynMessage, message_to_integers};
use crate::{Answer, Code, Decoded, Error, List, field::Field};

/// The most coefficients of a root space's directions that are handed over.
pub const DIRECTION_LIMIT: usize = 1 << 22;

/// An [`Answer`]. A front end that leaves out a case does not compile.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DynAnswer {
    Nearest(DynDecoded),
    Failure,
    Within(DynList),
    TooMany {
        space: DynSpace,
        /// The list at the largest radius that can be searched, if there is one.
        narrowed: Option<DynList>,
    },
}

/// A [`Decoded`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DynDecoded {
    pub message: DynMessage,
    pub errors: usize,
    pub insertions: usize,
    pub deletions: usize,
}

/// Every message within a radius, nearest first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DynList {
    pub radius: usize,
    pub messages: Vec<DynDecoded>,
}

/// The [`RootSpace`](crate::RootSpace) of a list with this radius.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DynSpace {
    pub radius: usize,
    pub dimension: usize,
    pub particular: DynMessage,
    /// The first directions, as many as [`DIRECTION_LIMIT`] allows.
    pub directions: Vec<DynMessage>,
}

impl DynAnswer {
    pub(super) fn of<const W: usize>(code: &Code<W>, answer: Answer<'_, W>) -> Result<Self, Error> {
        let field = code.field();
        Ok(match answer {
            Answer::Nearest(decoded) => Self::Nearest(DynDecoded::of(field, &decoded)),
            Answer::Failure => Self::Failure,
            Answer::Within { radius, messages } => Self::Within(DynList::of(field, radius, messages)),
            Answer::TooMany(list) => {
                let narrowed =
                    list.narrowed()?.map(|list| DynList::of(field, list.radius(), list.nearest_first()));
                Self::TooMany { space: DynSpace::of(code, &list), narrowed }
            }
        })
    }

    /// For a list decoder, the radius that the word was decoded to.
    pub fn list_radius(&self) -> Option<usize> {
        match self {
            Self::Nearest(_) | Self::Failure => None,
            Self::Within(list) => Some(list.radius),
            Self::TooMany { space, .. } => Some(space.radius),
        }
    }
}

impl DynDecoded {
    pub fn of<const W: usize>(field: &Field<W>, decoded: &Decoded<W>) -> Self {
        let Decoded { ref message, errors, insertions, deletions } = *decoded;
        Self { message: message_to_integers(field, message), errors, insertions, deletions }
    }
}

impl DynList {
    fn of<const W: usize>(field: &Field<W>, radius: usize, found: Vec<Decoded<W>>) -> Self {
        // Each message is freed as soon as it is copied.
        let mut messages = Vec::with_capacity(found.len());
        for decoded in found {
            messages.push(DynDecoded::of(field, &decoded));
        }
        Self { radius, messages }
    }
}

impl DynSpace {
    /// The directions, unless some are left out.
    pub fn all_directions(&self) -> Option<&Vec<DynMessage>> {
        (self.directions.len() == self.dimension).then_some(&self.directions)
    }

    fn of<const W: usize>(code: &Code<W>, list: &List<'_, W>) -> Self {
        let space = list.space().expect("only a space has too many candidates");
        let mut directions = Vec::new();
        for direction in space.directions().take(DIRECTION_LIMIT / code.base.sizes.total_k()) {
            directions.push(message_to_integers(code.field(), &direction));
        }
        let particular = message_to_integers(code.field(), &space.particular());
        Self { radius: list.radius(), dimension: space.dimension(), particular, directions }
    }
}

//! Codes with the width erased, for the skewkit crates. It is not part of the promised interface.
//!
//! Parsers, the simulator, the command and Python are compiled once, against the traits here, and elements cross as
//! [`Integers`](crate::field::dynamic::Integers). The feature `all-widths` compiles the other side at every width.

mod answer;
mod any;
mod blueprint;
mod channel;
mod code;
mod custom;
mod linear;
mod problem;
mod syndrome;
mod view;
#[cfg(feature = "all-widths")]
mod widths;
mod word;

pub use answer::{DIRECTION_LIMIT, DynAnswer, DynDecoded, DynList, DynSpace};
pub use any::{AnyCode, Source};
pub use blueprint::Blueprint;
pub use channel::{DynChannel, Trial, Verdict};
pub use code::DynCode;
pub use custom::{DynDecode, TrialRunner};
pub use linear::{DynLinearChannel, DynLinearCode, DynSearch, LinearBlueprint, to_linear_code};
pub use problem::{DynEvaluation, DynProblem, DynRow, ProblemBlueprint};
pub use syndrome::DynChecks;
pub use view::{CodeView, Setting};
pub use word::{DynErasure, DynMessage, DynWord, message_from_integers, message_to_integers};

pub use crate::{
    bytes::fits_in_bytes,
    code::keys::{Form, Value},
};

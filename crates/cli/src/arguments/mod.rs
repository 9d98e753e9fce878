//! The command line, and its help.

mod noise;
mod options;
mod parser;
pub(crate) mod shards;
pub(crate) mod values;

pub(crate) use noise::Sweeps;
pub(crate) use options::{
    Arguments, Channel, Checks, Command, Decode, Encode, Input, Interpolate, Merge, Plot, Simulate, Syndrome,
};

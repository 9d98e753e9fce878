//! The options of `skewkit shards`.

use std::path::PathBuf;

use clap::{Args, Subcommand};
use skewkit_shards::Layout;

use super::values;

pub(crate) const EXAMPLES: &str = "\
The files stand in the shards' order, and a path that does not exist is a missing shard.
The .fec files of zfec need no options, and may come in any order.

Examples:
  seq 10000 19999 | split -d -b 15000 - part
  skewkit shards encode --data 4 --parity 2 --layout cauchy part0{0..5}
  rm part01; skewkit shards check --data 4 --parity 2 --layout cauchy part0{0..5}
  skewkit shards repair --data 4 --parity 2 --layout cauchy part0{0..5} --output repaired";

#[derive(Subcommand)]
pub(crate) enum Action {
    /// Read the data shards, and create the others
    #[command(after_help = EXAMPLES)]
    Encode(Set),
    /// Name the shards that are missing or damaged; exit with 0 only if there are none
    #[command(after_help = EXAMPLES)]
    Check(Set),
    /// Write those shards anew into a folder; exit with 0 only if nothing is lost
    #[command(after_help = EXAMPLES)]
    Repair {
        #[command(flatten)]
        set: Set,
        /// The folder, in which no file is overwritten
        #[arg(long, short, value_name = "DIR")]
        output: PathBuf,
    },
}

#[derive(Args)]
pub(crate) struct Set {
    /// The number of data shards
    #[arg(long, value_name = "K", value_parser = values::integer::<usize>)]
    pub(crate) data: Option<usize>,
    /// The number of parity shards, without local ones
    #[arg(long, value_name = "P", value_parser = values::integer::<usize>)]
    pub(crate) parity: Option<usize>,
    /// The code: backblaze (klauspost/reedsolomon), cauchy (ISA-L) or zfec
    #[arg(long, value_name = "NAME", conflicts_with_all = ["groups", "local"])]
    layout: Option<Layout>,
    /// In place of --layout: a maximally recoverable code with this many groups
    #[arg(long, value_name = "G", value_parser = values::integer::<usize>)]
    groups: Option<usize>,
    /// The local parity shards of each group, which come last [default: 1]
    #[arg(long, value_name = "L", requires = "groups", value_parser = values::integer::<usize>)]
    local: Option<usize>,
    /// A file for each shard
    #[arg(required = true, value_name = "FILE")]
    pub(crate) files: Vec<PathBuf>,
}

impl Set {
    pub(crate) fn layout(&self) -> Option<Layout> {
        self.layout.or(self.groups.map(|groups| Layout::Groups { groups, local: self.local.unwrap_or(1) }))
    }
}

use std::{path::PathBuf, time::Duration};

use clap::{ArgGroup, Args, Subcommand};
use skewkit_format::{
    Description, Notation,
    codes::{Algorithm, Decoder, LastBlock},
};

use super::{
    noise::{Amounts, Sweeps},
    shards,
    values::{self, Format, OnFailure, Replay, Show},
};
use crate::terminal::output::Mode;

/// Decode interleaved, folded and lifted Gabidulin, linearized and skew Reed–Solomon codes
#[derive(Args)]
#[command(version, max_term_width = 110, after_help = closing_help())]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
    /// Print one JSON object per line
    #[arg(long, global = true, display_order = 100)]
    json: bool,
    /// The number of threads [default: one per core]
    #[arg(long, global = true, value_name = "N", display_order = 101)]
    #[arg(value_parser = values::threads)]
    pub(crate) threads: Option<u16>,
}

impl Arguments {
    pub(crate) fn mode(&self) -> Mode {
        if self.json { Mode::Json } else { Mode::Text }
    }
}

fn closing_help() -> String {
    let keys = Description::code_keys().join(" ");
    format!(
        "\
CODE is a TOML or JSON file, or inline: family=gabidulin,q=2,m=64,n=64,k=32,interleaving=4
Its keys: {keys}

Exit status: 0 done, 1 some word did not decode or shards are not intact, 2 bad input or usage

Examples:
  skewkit info family=gabidulin,q=2,m=7,n=7,k=2,interleaving=2 > code.toml
  skewkit encode code.toml --random 2 | skewkit channel code.toml - --errors 3 > words.txt
  skewkit decode code.toml words.txt"
    )
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Print a code with every default filled in, and its distance and radii
    #[command(after_help = "Example:\n  skewkit info family=linearized-rs,q=16,m=4,n=20,k=7,interleaving=3")]
    Info {
        /// The code: a file, or an inline description
        code: PathBuf,
    },
    /// Encode messages
    #[command(after_help = "Examples:
  echo '1 2 3' | skewkit encode family=reed-solomon,q=11,n=7,k=3 -
  skewkit encode code.toml --random 3 --seed 1 --format sage")]
    Encode(Encode),
    /// Add a uniform error of an exact weight to each word
    #[command(
        after_help = "Example:\n  skewkit channel code.toml words.txt --errors 1 --erasures 2 --seed 1"
    )]
    Channel(Channel),
    /// Print the weight of each word in the code's metric
    #[command(after_help = "Example:\n  skewkit weight code.toml words.txt")]
    Weight(Input),
    /// Find the message, the codeword or the error of each received word
    #[command(after_help = "Examples:
  skewkit decode code.toml words.txt
  skewkit decode code.toml words.txt --list --json
  skewkit decode samples/qr.toml samples/qr.hex --input hex --show error --format bare-hex")]
    Decode(Decode),
    /// Print the syndrome of each word, for `decode --syndrome`
    #[command(after_help = "Example:
  skewkit syndrome code.toml words.txt | skewkit decode code.toml - --syndrome")]
    Syndrome(Syndrome),
    /// Describe the dual code
    #[command(after_help = "Example:\n  skewkit dual code.toml")]
    Dual {
        /// The code: a file, or an inline description
        code: PathBuf,
    },
    /// Print the reduced Gröbner basis of an interpolation problem
    #[command(after_help = "Example:
  skewkit interpolate 'q=2,m=8,evaluation=operator,weights=[0,1],points=[[1,77],[2,130],[4,9]]'")]
    Interpolate(Interpolate),
    /// Estimate failure rates, for weights such as 3, 3..6 or 3,5,8
    #[command(after_help = "Examples:
  skewkit simulate code.toml --errors 2..4 --trials 1e4 --output rates.csv
  skewkit simulate code.toml --errors 3 --trials 1e6 --shard 3/64 --output shard.csv")]
    Simulate(Box<Simulate>),
    /// Combine files of simulation results, and print the totals
    #[command(after_help = "Example:\n  skewkit merge rates.csv shard.csv --output all.csv")]
    Merge(Merge),
    /// Draw simulation results as SVG, with a table for pgfplots
    #[command(after_help = "Example:\n  skewkit plot rates.csv --output rates.svg")]
    Plot(Plot),
    /// Encode, check and repair files of shards, and find the corrupt ones without checksums
    #[command(subcommand, after_help = shards::EXAMPLES)]
    Shards(shards::Action),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  skewkit completions bash > skewkit.bash")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub(crate) struct Input {
    /// The code: a file, or an inline description
    pub(crate) code: PathBuf,
    /// A file of words, or - for standard input
    pub(crate) words: PathBuf,
    #[command(flatten)]
    pub(crate) reading: Reading,
}

#[derive(Args)]
pub(crate) struct Reading {
    /// Read text in any notation, hex (with no 0x, or a dump of xxd, hexdump -C or od -tx1), or raw bytes
    #[arg(long, value_name = "NAME", default_value = "text")]
    pub(crate) input: skewkit_format::Input,
}

#[derive(Args)]
pub(crate) struct Style {
    /// Write results as decimal, hex, bare-hex, bytes, sage, magma, gap, matlab or python
    #[arg(long, value_name = "NAME", default_value = "decimal", conflicts_with = "json")]
    #[arg(value_parser = values::format)]
    pub(crate) format: Format,
}

#[derive(Args)]
pub(crate) struct Ending {
    /// Take a short last block as one of a shortened code; for bytes in and out, and a systematic code
    #[arg(long)]
    shortened: bool,
}

impl Ending {
    pub(crate) fn last_block(&self) -> LastBlock {
        if self.shortened { LastBlock::Shortened } else { LastBlock::Whole }
    }
}

#[derive(Args)]
pub(crate) struct Checks {
    /// A file with your own parity-check matrix, as text [default: the one that ends in an identity matrix]
    #[arg(long, value_name = "FILE")]
    pub(crate) parity_check: Option<PathBuf>,
}

#[derive(Args)]
pub(crate) struct Method {
    /// Interpolate by auto, naive, dc, dc-minpoly or approximant
    #[arg(long, value_name = "NAME", default_value = "auto")]
    pub(crate) algorithm: Algorithm,
}

#[derive(Args)]
pub(crate) struct Decoding {
    /// Find all messages within the radius
    #[arg(long)]
    list: bool,
    /// The radius of --list [default: the code's list radius]
    #[arg(long, value_name = "R", requires = "list", value_parser = values::integer::<usize>)]
    radius: Option<usize>,
    #[arg(long, value_name = "NAME", conflicts_with_all = ["list", "radius"])]
    #[arg(help = format!("The decoder, by its name in results: {}", Decoder::NAMES))]
    decoder: Option<Decoder>,
}

impl Decoding {
    pub(crate) fn decoder(&self) -> Decoder {
        self.decoder.unwrap_or(if self.list { Decoder::List(self.radius) } else { Decoder::Unique })
    }
}

#[derive(Args)]
#[command(group(ArgGroup::new("source").required(true).args(["messages", "random"])))]
#[command(override_usage = "skewkit encode [OPTIONS] <CODE> <MESSAGES|--random <N>>")]
pub(crate) struct Encode {
    /// The code: a file, or an inline description
    pub(crate) code: PathBuf,
    /// A file of messages, or - for standard input
    pub(crate) messages: Option<PathBuf>,
    /// Encode this many uniform messages
    #[arg(long, value_name = "N", value_parser = values::count)]
    pub(crate) random: Option<u64>,
    /// The seed of --random
    #[arg(long, value_name = "S", default_value_t = 0, value_parser = values::integer::<u64>)]
    pub(crate) seed: u64,
    #[command(flatten)]
    pub(crate) reading: Reading,
    #[command(flatten)]
    pub(crate) style: Style,
    #[command(flatten)]
    pub(crate) ending: Ending,
}

#[derive(Args)]
#[command(override_usage = "skewkit channel <CODE> <WORDS> --errors <T> [OPTIONS]")]
pub(crate) struct Channel {
    #[command(flatten)]
    pub(crate) input: Input,
    #[command(flatten)]
    pub(crate) noise: Amounts,
    /// The seed
    #[arg(long, value_name = "S", default_value_t = 0, value_parser = values::integer::<u64>)]
    pub(crate) seed: u64,
    #[command(flatten)]
    pub(crate) style: Style,
}

#[derive(Args)]
pub(crate) struct Syndrome {
    #[command(flatten)]
    pub(crate) input: Input,
    #[command(flatten)]
    pub(crate) checks: Checks,
    #[command(flatten)]
    pub(crate) style: Style,
}

#[derive(Args)]
#[command(mut_arg("parity_check", |option| option.requires("syndrome")))]
pub(crate) struct Decode {
    #[command(flatten)]
    pub(crate) input: Input,
    /// What to print; with --json, beside the message [default: message]
    #[arg(long, value_name = "WHAT")]
    pub(crate) show: Option<Show>,
    /// Read syndromes in place of words, and print their errors
    #[arg(long)]
    pub(crate) syndrome: bool,
    #[command(flatten)]
    pub(crate) checks: Checks,
    #[command(flatten)]
    pub(crate) decoding: Decoding,
    #[command(flatten)]
    pub(crate) method: Method,
    #[command(flatten)]
    pub(crate) style: Style,
    /// What --format bytes writes for a word that fails [default: skip]
    #[arg(long, value_name = "WHAT")]
    pub(crate) on_failure: Option<OnFailure>,
    #[command(flatten)]
    pub(crate) ending: Ending,
}

#[derive(Args)]
pub(crate) struct Interpolate {
    /// The problem: a file, or an inline description
    pub(crate) problem: PathBuf,
    #[command(flatten)]
    pub(crate) method: Method,
    /// Write results as decimal, hex, bare-hex, sage, magma, gap, matlab or python
    #[arg(long, value_name = "NAME", default_value = "decimal", conflicts_with = "json")]
    pub(crate) format: Notation,
}

#[derive(Args)]
#[command(override_usage = "skewkit simulate <CODE> --errors <T>... [OPTIONS]")]
pub(crate) struct Simulate {
    /// The code: a file, or an inline description
    pub(crate) code: PathBuf,
    #[command(flatten)]
    pub(crate) noise: Sweeps,
    /// Stop after this many trials of each weight; alone, run exactly that many
    #[arg(long, value_name = "N", value_parser = values::count)]
    pub(crate) trials: Option<u64>,
    /// Stop after this many failures and miscorrections [default: 100, unless --trials is given]
    #[arg(long, value_name = "N", value_parser = values::count)]
    pub(crate) failures: Option<u64>,
    /// Stop after this long on each weight, such as 90s, 10m or 2h
    #[arg(long, alias = "time-limit", value_parser = values::duration)]
    pub(crate) time: Option<Duration>,
    /// The seed
    #[arg(long, value_name = "S", default_value_t = 0, value_parser = values::integer::<u64>)]
    pub(crate) seed: u64,
    /// Run only part I of N of the trials
    #[arg(long, value_name = "I/N", value_parser = values::shard)]
    pub(crate) shard: Option<(u64, u64)>,
    /// Resume from this CSV file, and append to it
    #[arg(long, short, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// A name for the curve
    #[arg(
        long,
        value_name = "TEXT",
        default_value = "",
        hide_default_value = true,
        allow_hyphen_values = true
    )]
    pub(crate) label: String,
    /// Print the word of one trial, or with `failures` of all that fail, for `decode`
    #[arg(long, value_name = "INDEX", value_parser = values::replay, conflicts_with = "output")]
    pub(crate) replay: Option<Replay>,
    #[command(flatten)]
    pub(crate) decoding: Decoding,
    #[command(flatten)]
    pub(crate) method: Method,
}

#[derive(Args)]
pub(crate) struct Merge {
    /// Files of results
    #[arg(required = true)]
    pub(crate) files: Vec<PathBuf>,
    /// Add the merged rows to this file
    #[arg(long, short, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
}

#[derive(Args)]
pub(crate) struct Plot {
    /// Files of results
    #[arg(required = true)]
    pub(crate) files: Vec<PathBuf>,
    /// The SVG file [default: the first file, ending in .svg]
    #[arg(long, short, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// The table for pgfplots [default: the SVG file, ending in .dat]
    #[arg(long, value_name = "FILE")]
    pub(crate) table: Option<PathBuf>,
    /// Also draw each code's failure estimate for unique decoding
    #[arg(long)]
    pub(crate) estimate: bool,
    /// Also draw a curve of your own, from a file with a weight and a rate on each line; may be repeated
    #[arg(long, value_name = "FILE")]
    pub(crate) curve: Vec<PathBuf>,
}

//! The `skewkit` command.

mod arguments;
mod commands;
mod report;
mod terminal;

use std::process::ExitCode;

use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use commands::{decode, interpolate, results, shards, simulate, syndromes, words};
use terminal::{
    failure::{Failure, Outcome},
    output::print,
};

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(arguments.threads.map_or(0, usize::from)).build();
    let outcome = pool.map_err(Failure::from).and_then(|pool| pool.install(|| run(&arguments)));
    outcome.map_or_else(|failure| failure.report().into(), ExitCode::from)
}

fn run(arguments: &Arguments) -> Result<Outcome, Failure> {
    let mode = arguments.mode();
    match &arguments.command {
        Command::Info { code } => words::info(code, mode),
        Command::Encode(options) => words::encode(options, mode),
        Command::Channel(options) => words::channel(options, mode),
        Command::Weight(input) => words::weight(input, mode),
        Command::Decode(options) => decode::decode(options, mode),
        Command::Syndrome(options) => syndromes::syndrome(options, mode),
        Command::Dual { code } => words::dual(code, mode),
        Command::Interpolate(options) => interpolate::interpolate(options, mode),
        Command::Simulate(options) => simulate::simulate(options, mode),
        Command::Merge(options) => results::merge(options, mode),
        Command::Plot(options) => results::plot(options, mode),
        Command::Shards(action) => shards::run(action, mode),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "skewkit", &mut script);
            print(&String::from_utf8_lossy(&script)).map(|()| Outcome::Done)
        }
    }
}

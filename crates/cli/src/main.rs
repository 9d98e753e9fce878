//! The `skewkit` command.

mod arguments;
mod batch;
mod decode;
mod failure;
mod output;
mod progress;
mod report;
mod results;
mod signals;
mod simulate;
mod values;
mod words;

use std::process::ExitCode;

use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use failure::{Failure, Outcome};
use output::print;
use skewkit_format::{Description, codes::field::with_field};

/// Runs the expression on the code that the argument describes, whatever the width of its field.
macro_rules! with_code {
    ($argument:expr, |$code:ident| $body:expr) => {{
        let description = Description::load($argument)?;
        with_field!(&description.field()?, |field| {
            let $code = &description.code(field)?;
            $body
        })
    }};
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(arguments.threads.map_or(0, usize::from)).build();
    let outcome = pool.map_err(Failure::from).and_then(|pool| pool.install(|| run(&arguments)));
    outcome.map_or_else(|failure| failure.report().into(), ExitCode::from)
}

fn run(Arguments { command, json, .. }: &Arguments) -> Result<Outcome, Failure> {
    let json = *json;
    match command {
        Command::Info { code } => with_code!(code, |code| words::info(code, json)),
        Command::Encode(options) => with_code!(&options.code, |code| words::encode(code, options, json)),
        Command::Channel(options) => {
            with_code!(&options.input.code, |code| words::channel(code, options, json))
        }
        Command::Weight(input) => with_code!(&input.code, |code| words::weight(code, input, json)),
        Command::Decode(options) => {
            let description = Description::load(&options.input.code)?;
            with_field!(&description.field()?, |field| decode::decode(
                &description,
                &description.code(field)?,
                options,
                json
            ))
        }
        Command::Simulate(options) => {
            with_code!(&options.code, |code| simulate::simulate(code, options, json))
        }
        Command::Interpolate(options) => {
            let description = Description::load(&options.problem)?;
            with_field!(&description.field()?, |field| decode::interpolate(
                &description.problem(field)?,
                options,
                json
            ))
        }
        Command::Merge(options) => results::merge(options, json),
        Command::Plot(options) => results::plot(options, json),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "skewkit", &mut script);
            print(&String::from_utf8_lossy(&script)).map(|()| Outcome::Done)
        }
    }
}

//! Clap's parser, but with errors that do not repeat a long argument whole.

use clap::{
    Args, Command, CommandFactory, Parser,
    error::{ContextKind, ContextValue},
};
use skewkit_format::codes::field::excerpt;

use super::Arguments;

impl CommandFactory for Arguments {
    fn command() -> Command {
        Self::augment_args(Command::new("skewkit"))
    }

    fn command_for_update() -> Command {
        Self::augment_args_for_update(Command::new("skewkit"))
    }
}

impl Parser for Arguments {
    fn parse() -> Self {
        Self::try_parse().unwrap_or_else(|error| shortened(error).exit())
    }
}

fn shortened(mut error: clap::Error) -> clap::Error {
    for kind in [ContextKind::InvalidArg, ContextKind::InvalidValue, ContextKind::InvalidSubcommand] {
        let Some(ContextValue::String(text)) = error.get(kind) else { continue };
        let short = excerpt(text);
        if short != *text {
            error.insert(kind, ContextValue::String(short));
            // The tip would repeat the argument twice more.
            error.remove(ContextKind::Suggested);
        }
    }
    error
}

//! An option for each kind of noise.

use clap::{Arg, ArgAction, ArgGroup, ArgMatches, Args, Command, FromArgMatches};
use skewkit_format::codes::{Noise, NoiseKind};

use super::values::{self, Sweep};

/// One count of each kind.
pub(crate) struct Amounts(pub(crate) Noise);

/// The sweeps of each kind that has any.
pub(crate) struct Sweeps(pub(crate) Vec<(NoiseKind, Vec<Sweep>)>);

/// Adds the options, of which at least one must be given.
fn with_kinds(mut command: Command, take_values: fn(Arg) -> Arg) -> Command {
    for kind in NoiseKind::ALL {
        let option =
            Arg::new(kind.name()).long(kind.name().replace('_', "-")).help(kind.meaning()).value_name("T");
        command = command.arg(take_values(option));
    }
    let names = NoiseKind::ALL.iter().map(|kind| kind.name());
    command.group(ArgGroup::new("noise").args(names).required(true).multiple(true))
}

impl Args for Amounts {
    fn augment_args(command: Command) -> Command {
        with_kinds(command, |option| option.value_parser(values::integer::<usize>))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Amounts {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut noise = Noise::default();
        for &kind in NoiseKind::ALL {
            noise[kind] = matches.get_one(kind.name()).copied().unwrap_or(0);
        }
        Ok(Self(noise))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|new| *self = new)
    }
}

impl Args for Sweeps {
    fn augment_args(command: Command) -> Command {
        with_kinds(command, |option| {
            option.action(ArgAction::Append).num_args(1..).value_delimiter(',').value_parser(values::sweep)
        })
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Sweeps {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given = |&kind: &NoiseKind| Some((kind, matches.get_many(kind.name())?.cloned().collect()));
        Ok(Self(NoiseKind::ALL.iter().filter_map(given).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|new| *self = new)
    }
}

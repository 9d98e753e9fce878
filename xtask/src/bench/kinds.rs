//! A workload for each kind of code that has a path of its own.

use anyhow::Result;
use skewkit_format::codes::Algorithm;

use super::{Options, page::table};
use crate::{
    measure::{median, time},
    workload::{self, Workload},
};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Job {
    Decode,
    /// Drawing the error and adding it.
    Channel,
}

#[derive(Clone, Copy)]
pub(super) struct Kind {
    pub(super) name: &'static str,
    pub(super) job: Job,
    code: &'static str,
    pub(super) errors: usize,
}

const fn decode(name: &'static str, code: &'static str, errors: usize) -> Kind {
    Kind { name, job: Job::Decode, code, errors }
}

const fn channel(name: &'static str, code: &'static str, errors: usize) -> Kind {
    Kind { name, job: Job::Channel, code, errors }
}

const RS_255: &str = "reed-solomon q=256 n=255 k=223 first_root=0 systematic=true";
const RS_544: &str = "reed-solomon q=1024 n=544 k=514 first_root=0 systematic=true";

pub(super) const KINDS: [Kind; 19] = [
    decode("high-128", "gabidulin q=2 m=128 n=128 k=120", 4),
    decode("high-64k", "linearized-rs q=2^16 m=4 n=65536 k=65000 interleaving=4", 400),
    decode("rs-255", RS_255, 16),
    decode("rs-255-clean", RS_255, 0),
    decode("rs-544", RS_544, 15),
    decode("rs-544-clean", RS_544, 0),
    decode("rows-rs", "reed-solomon q=256 n=14 k=10 interleaving=1024", 3),
    decode("rows-gab", "gabidulin q=2 m=32 n=32 k=16 interleaving=1024", 15),
    decode("shards", "reed-solomon q=256 n=14 k=10 interleaving=2^20 systematic=true", 3),
    decode("odd-3-40", "gabidulin q=3 m=40 n=40 k=20", 10),
    decode("odd-3-128", "gabidulin q=3 m=128 n=128 k=64", 32),
    decode("odd-3-12", "linearized-rs q=3 m=12 n=24 k=6 interleaving=3", 13),
    decode("odd-13", "gabidulin q=13 m=25 n=25 k=15", 5),
    decode("odd-257", "linearized-rs q=257 m=4 n=1020 k=510 interleaving=4", 408),
    decode("wide-257", "gabidulin q=2 m=257 n=256 k=128", 64),
    decode("wide-409", "gabidulin q=2 m=409 n=409 k=205", 102),
    decode("folded", "gabidulin q=2 m=1024 n=1024 k=8 folding=64", 15),
    channel("channel-16", "gabidulin q=16 m=32 n=32 k=16", 8),
    channel("channel-3", "gabidulin q=3 m=40 n=40 k=20", 10),
];

impl Kind {
    pub(super) fn description(self) -> String {
        format!("family={}", self.code.replace(' ', ","))
    }

    pub(super) fn load(self) -> Result<Box<dyn Workload>> {
        Ok(workload::load(&self.description())?.with_errors(self.errors))
    }
}

pub(super) fn kinds(options: &Options) -> Result<String> {
    let mut rows = Vec::new();
    for kind in KINDS {
        let code = kind.load()?;
        let seconds = median(options.budget(), || match kind.job {
            Job::Decode => code.decode(Algorithm::Auto),
            Job::Channel => code.transmit(),
        })?;
        rows.push(vec![format!("{}: `{}`", kind.name, kind.code), kind.errors.to_string(), time(seconds)]);
    }
    Ok(table("Workload | Errors | Time", &rows))
}

//! `cargo xtask bench`: each section measures one table of docs/performance.md.

mod against;
pub(crate) mod algebra_driver;
mod blocks;
pub(crate) mod constant_time;
pub(crate) mod driver;
mod growth;
mod kinds;
mod long;
mod options;
mod own;
mod page;
mod peers;
mod secrets;
mod shapes;
mod shards;
mod short;
mod sweep;
mod timing;

use anyhow::{Result, ensure};
pub(crate) use options::Options;

use crate::{measure::on_threads, shell};

type Section = fn(&Options) -> Result<String>;

/// When a section runs, besides where `--only` names it.
#[derive(Clone, Copy)]
enum Runs {
    Always,
    WithPeers,
    WithCommit,
    /// It is too long for the page, and is only printed.
    WhenNamed,
}

const SECTIONS: [(&str, Section, Runs); 25] = [
    ("workloads", short::workloads, Runs::Always),
    ("kinds", kinds::kinds, Runs::Always),
    ("against", against::gains, Runs::WithCommit),
    ("approximants", against::approximants, Runs::WithCommit),
    ("back-ends", short::back_ends, Runs::Always),
    ("constant-time", constant_time::speed, Runs::Always),
    ("timing", timing::welch, Runs::Always),
    ("threads", short::threads, Runs::Always),
    ("command", short::command, Runs::Always),
    ("long", long::long_codes, Runs::Always),
    ("length", growth::length, Runs::Always),
    ("interleaving", growth::interleaving, Runs::Always),
    ("gabidulin", growth::gabidulin, Runs::Always),
    ("steps", own::steps, Runs::Always),
    ("functionals", own::functionals, Runs::Always),
    ("libfec", peers::libfec, Runs::WithPeers),
    ("blocks", blocks::blocks, Runs::WithPeers),
    ("shards", shards::in_memory, Runs::WithPeers),
    ("shard-files", shards::in_files, Runs::WithPeers),
    ("peers", peers::decoders, Runs::WithPeers),
    ("products", peers::products, Runs::WithPeers),
    ("algebra", peers::algebra, Runs::WithPeers),
    ("linear-codes", peers::linear_codes, Runs::WithPeers),
    ("python", peers::package, Runs::WithPeers),
    ("sweep", sweep::sweep, Runs::WhenNamed),
];

pub(crate) fn run(options: &Options) -> Result<()> {
    for name in &options.only {
        ensure!(
            name == "layers" || SECTIONS.iter().any(|(known, ..)| known == name),
            "there is no section {name}"
        );
    }
    if options.wants("layers", options.against.is_none()) {
        let seconds = if options.quick {
            "--warm-up-time 0.1 --measurement-time 0.2"
        } else {
            "--warm-up-time 0.5 --measurement-time 1.5"
        };
        shell::run(&mut shell::cargo(&format!(
            "bench --quiet --package skewkit-benches -- {seconds} --sample-size 10 --nresamples 2000 --quiet"
        )))?;
    }
    for (name, section, runs) in SECTIONS {
        let is_usual = match runs {
            Runs::Always => options.against.is_none(),
            Runs::WithPeers => options.peers,
            Runs::WithCommit => options.against.is_some(),
            Runs::WhenNamed => false,
        };
        if !options.wants(name, is_usual) {
            continue;
        }
        let text = on_threads(1, || section(options))?;
        println!("\n## {name}\n\n{text}");
        if !options.quick && !text.is_empty() && !matches!(runs, Runs::WhenNamed) {
            page::replace_section(name, &text)?;
        }
    }
    Ok(())
}

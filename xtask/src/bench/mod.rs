//! `cargo xtask bench`: each section measures one table of docs/performance.md.

mod growth;
mod long;
mod options;
mod page;
mod peers;
mod shapes;
mod short;

use anyhow::{Result, ensure};
pub(crate) use options::Options;

use crate::{measure::on_threads, shell};

type Section = fn(&Options) -> Result<String>;

pub(crate) fn run(options: &Options) -> Result<()> {
    let sections: [(&str, Section); 10] = [
        ("workloads", short::workloads),
        ("back-ends", short::back_ends),
        ("threads", short::threads),
        ("long", long::long_codes),
        ("length", growth::length),
        ("interleaving", growth::interleaving),
        ("gabidulin", growth::gabidulin),
        ("peers", peers::decoders),
        ("products", peers::products),
        ("python", peers::package),
    ];
    for name in &options.only {
        ensure!(
            name == "layers" || sections.iter().any(|(known, _)| known == name),
            "there is no section {name}"
        );
    }
    if options.wants("layers") {
        let seconds = if options.quick {
            "--warm-up-time 0.1 --measurement-time 0.2"
        } else {
            "--warm-up-time 0.5 --measurement-time 1.5"
        };
        shell::run(&mut shell::cargo(&format!(
            "bench --quiet --package skewkit-benches -- {seconds} --sample-size 10 --nresamples 2000 --quiet"
        )))?;
    }
    let own = if options.peers { sections.len() } else { sections.len() - 3 };
    for (name, section) in sections[..own].iter().filter(|(name, _)| options.wants(name)) {
        let text = on_threads(1, || section(options))?;
        println!("\n## {name}\n\n{text}");
        if !options.quick && !text.is_empty() {
            page::replace_section(name, &text)?;
        }
    }
    Ok(())
}

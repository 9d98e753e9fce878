//! `cargo xtask bench`: each section measures one table of docs/performance.md.

mod growth;
mod long;
mod peers;
mod short;

use std::time::Duration;

use anyhow::{Context, Result, ensure};

use crate::{measure::on_threads, shell};

const PAGE: &str = "docs/performance.md";

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Take about two minutes, with fewer samples and sizes, and write nothing
    #[arg(long)]
    quick: bool,
    /// Also measure NTL, SageMath, python-flint and our Python package
    #[arg(long)]
    peers: bool,
    /// Run only these sections: layers, workloads, back-ends, threads, long, length, interleaving, gabidulin, peers,
    /// products, python
    #[arg(long, value_delimiter = ',', value_name = "NAMES")]
    only: Vec<String>,
}

impl Options {
    /// The time for each measurement.
    fn budget(&self) -> Duration {
        Duration::from_millis(if self.quick { 200 } else { 1000 })
    }

    fn wants(&self, section: &str) -> bool {
        self.only.is_empty() || self.only.iter().any(|name| name == section)
    }
}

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
            replace_section(name, &text)?;
        }
    }
    Ok(())
}

fn replace_section(name: &str, text: &str) -> Result<()> {
    let (page, start, end) =
        (std::fs::read_to_string(PAGE)?, format!("<!-- {name} -->\n"), format!("<!-- /{name} -->"));
    let parts = page.split_once(&start).and_then(|(before, rest)| Some((before, rest.split_once(&end)?.1)));
    let (before, after) = parts.with_context(|| format!("{PAGE} has no place for {name}"))?;
    Ok(std::fs::write(PAGE, format!("{before}{start}{text}{end}{after}"))?)
}

/// A Markdown table, whose headings are separated by `|`.
fn table(headings: &str, rows: &[Vec<String>]) -> String {
    let headings: Vec<_> = headings.split('|').map(str::trim).collect();
    let lines: String = rows.iter().map(|row| format!("| {} |\n", row.join(" | "))).collect();
    format!("| {} |\n|---|{}\n{lines}", headings.join(" | "), "--:|".repeat(headings.len() - 1))
}

/// A code over GF(q^m) with s rows and rate k/n.
#[derive(Clone, Copy)]
struct Shape {
    name: &'static str,
    /// q = 2^e
    e: usize,
    m: usize,
    n: usize,
    k: usize,
    s: usize,
}

const WORKLOADS: [Shape; 6] = [
    Shape { name: "tiny", e: 1, m: 7, n: 7, k: 2, s: 2 },
    Shape { name: "rqc-128", e: 1, m: 127, n: 113, k: 3, s: 1 },
    Shape { name: "rqc-256", e: 1, m: 181, n: 179, k: 3, s: 1 },
    Shape { name: "igab-64", e: 1, m: 64, n: 64, k: 32, s: 4 },
    Shape { name: "ilrs-1k", e: 8, m: 4, n: 1020, k: 510, s: 4 },
    Shape { name: "ilrs-64k", e: 16, m: 4, n: 65536, k: 32768, s: 4 },
];

impl Shape {
    fn description(self) -> String {
        let Self { e, m, n, k, s, .. } = self;
        format!(
            "family={},q=2^{e},m={m},n={n},k={k},interleaving={s}",
            if n <= m { "gabidulin" } else { "linearized-rs" }
        )
    }

    /// The code of rate 1/2 and this length.
    fn with_length(self, n: usize) -> Self {
        Self { n, k: n / 2, ..self }
    }
}

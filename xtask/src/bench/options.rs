use std::time::Duration;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Take a few minutes, with fewer samples and sizes, and write nothing
    #[arg(long)]
    pub(super) quick: bool,
    /// Also measure libfec, ISA-L, NTL, SageMath, python-flint and our Python package
    #[arg(long)]
    pub(super) peers: bool,
    /// Time this earlier commit in turn with the working tree, in place of the usual sections
    #[arg(long, value_name = "COMMIT")]
    pub(super) against: Option<String>,
    /// Run only these sections: layers, workloads, kinds, against, approximants, back-ends, constant-time, timing,
    /// threads, command, long, length, interleaving, gabidulin, libfec, blocks, shards, shard-files, peers,
    /// products, algebra, linear-codes, python, sweep
    #[arg(long, value_delimiter = ',', value_name = "NAMES")]
    pub(super) only: Vec<String>,
}

impl Options {
    /// The time for each measurement.
    pub(super) fn budget(&self) -> Duration {
        Duration::from_millis(if self.quick { 200 } else { 1000 })
    }

    pub(super) fn wants(&self, section: &str, is_usual: bool) -> bool {
        if self.only.is_empty() { is_usual } else { self.only.iter().any(|name| name == section) }
    }
}

use std::time::Duration;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Take about two minutes, with fewer samples and sizes, and write nothing
    #[arg(long)]
    pub(super) quick: bool,
    /// Also measure NTL, SageMath, python-flint and our Python package
    #[arg(long)]
    pub(super) peers: bool,
    /// Run only these sections: layers, workloads, back-ends, threads, long, length, interleaving, gabidulin, peers,
    /// products, python
    #[arg(long, value_delimiter = ',', value_name = "NAMES")]
    pub(super) only: Vec<String>,
}

impl Options {
    /// The time for each measurement.
    pub(super) fn budget(&self) -> Duration {
        Duration::from_millis(if self.quick { 200 } else { 1000 })
    }

    pub(super) fn wants(&self, section: &str) -> bool {
        self.only.is_empty() || self.only.iter().any(|name| name == section)
    }
}

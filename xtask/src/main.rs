//! Development tasks: `cargo xtask --help`.

mod bench;
mod check;
mod docs;
mod measure;
mod package;
mod sage;
mod shell;
mod tune;
mod workload;

use anyhow::Result;
use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run the benchmarks, and rewrite the tables and plots of docs/performance.md
    Bench(bench::Options),
    /// Check that all algorithms, field types and SIMD back ends agree, and that the crates are layered
    Check {
        /// Also compare with SageMath, which is installed under target/ on first use
        #[arg(long)]
        sage: bool,
        /// Store a sample of SageMath's answers, for the ordinary tests
        #[arg(long, requires = "sage")]
        record: bool,
    },
    /// Measure the cutoffs between algorithms
    Tune {
        /// Store them in the table
        #[arg(long)]
        write: bool,
    },
    /// Run every skewkit command in the README, the docs and the help
    Docs {
        /// Put what the commands print into the pages, in place of checking it
        #[arg(long)]
        write: bool,
    },
    /// Package the crates, and install and use them outside the checkout
    Package,
    /// Print the peak memory of one decode, for `bench`
    #[command(hide = true)]
    Memory { description: String },
}

fn main() -> Result<()> {
    std::env::set_current_dir(shell::root())?;
    match Task::parse() {
        Task::Bench(options) => bench::run(&options),
        Task::Check { sage, record } => {
            check::run().and_then(|()| if sage { sage::compare(record) } else { Ok(()) })
        }
        Task::Tune { write } => measure::on_threads(1, || tune::run(write)),
        Task::Docs { write } => docs::run(write),
        Task::Package => package::run(),
        Task::Memory { description } => measure::on_threads(1, || workload::print_peak_memory(&description)),
    }
}

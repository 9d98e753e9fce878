//! Development tasks: `cargo xtask --help`.

mod arm;
mod bench;
mod check;
mod constant_time;
mod docs;
mod imports;
mod measure;
mod package;
mod sage;
mod shell;
mod tools;
mod tune;
mod workload;

use anyhow::Result;
use clap::Parser;
use tools::Missing;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run the benchmarks, and rewrite the tables and plots of docs/performance.md
    Bench(bench::Options),
    /// Check that all algorithms, field types and SIMD back ends agree, that crates and files are layered, and that
    /// words paste into GAP and Octave and read back
    Check {
        /// Also compare with SageMath, which is installed under target/ on first use
        #[arg(long)]
        sage: bool,
        /// Fail if GAP or Octave is not installed, in place of skipping it
        #[arg(long)]
        tools: bool,
        /// Also build for ARM, and test its back end under QEMU
        #[arg(long)]
        arm: bool,
        /// Also check the C library: its header, example, size and stack, and with valgrind that it keeps its secrets
        #[arg(long)]
        constant_time: bool,
        /// Store a sample of the answers of SageMath (with --sage) and of GAP and Octave (with --tools), for the
        /// ordinary tests
        #[arg(long)]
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
    /// Check the interface against each release, package the crates, and use them outside the checkout
    Package,
    /// Print the peak memory of one decode, for `bench`
    #[command(hide = true)]
    Memory { description: String },
    /// Time the job on standard input, for `bench --against`
    #[command(hide = true)]
    Driver,
    /// The same for the constant-time decoder
    #[command(hide = true)]
    ConstantTimeDriver,
    /// The same for approximant bases
    #[command(hide = true)]
    AlgebraDriver,
}

fn main() -> Result<()> {
    std::env::set_current_dir(shell::root())?;
    match Task::parse() {
        Task::Bench(options) => bench::run(&options),
        Task::Check { sage, tools, arm, constant_time, record } => {
            check::run()?;
            if constant_time {
                constant_time::check()?;
            }
            if arm {
                arm::check()?;
            }
            tools::compare(if tools { Missing::Fails } else { Missing::IsSkipped }, record && tools)?;
            if sage { sage::compare(record) } else { Ok(()) }
        }
        Task::Tune { write } => measure::on_threads(1, || tune::run(write)),
        Task::Docs { write } => docs::run(write),
        Task::Driver => {
            bench::driver::main();
            Ok(())
        }
        Task::ConstantTimeDriver => bench::constant_time::serve(),
        Task::AlgebraDriver => {
            bench::algebra_driver::main();
            Ok(())
        }
        Task::Package => package::run(),
        Task::Memory { description } => measure::on_threads(1, || workload::print_peak_memory(&description)),
    }
}

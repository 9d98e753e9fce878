//! An earlier commit, in turn with this tree.

use std::{
    io::{BufRead, BufReader, Write},
    path::{Path, PathBuf},
    process::{Child, ChildStdout, Command, Stdio},
};

use anyhow::{Context, Result};

use super::{
    Options,
    kinds::{Job, KINDS, Kind},
    page::table,
    secrets::RQC_128,
    shapes::WORKLOADS,
};
use crate::{
    measure::{median_ratio, medians, ratio, rounded, time},
    shell, workload,
};

pub(super) fn gains(options: &Options) -> Result<String> {
    let (hash, earlier) = build(options, include_str!("driver.rs"))?;
    let own = std::env::current_exe()?;

    let mut jobs = Vec::new();
    for shape in WORKLOADS {
        let errors = workload::load(&shape.description())?.errors();
        jobs.push((shape.name, "driver", format!("decode {errors} {}", shape.description())));
    }
    for kind @ Kind { name, job, errors, .. } in KINDS {
        let job = if job == Job::Channel { "channel" } else { "decode" };
        jobs.push((name, "driver", format!("{job} {errors} {}", kind.description())));
    }
    let rqc = format!("decode {} {}", RQC_128.max_errors, RQC_128.description());
    jobs.push(("rqc-128, in constant time", "constant-time-driver", rqc));
    let mut rows = Vec::new();
    for (name, our_task, job) in jobs {
        let mut ours = Driver::start(&own, our_task, &job)?;
        let mut theirs = Driver::start(&earlier, "driver", &job)?;
        ours.sample()?;
        let gain = match theirs.sample() {
            Ok(_) => {
                rounded(median_ratio(2 * options.budget(), || theirs.sample(), || ours.sample())?) + " ×"
            }
            // It has said why: the code is newer than it, or past its limits.
            Err(_) => "refused".to_owned(),
        };
        rows.push(vec![name.to_owned(), gain]);
    }
    Ok(table(&format!("Workload | Gain on {hash}"), &rows))
}

pub(super) fn approximants(options: &Options) -> Result<String> {
    const WIDE_PRIME: (&str, u64) = ("2^60 − 93", (1 << 60) - 93);
    let (hash, earlier) = build(options, include_str!("algebra_driver.rs"))?;
    let own = std::env::current_exe()?;
    let mut table_rows = Vec::new();
    for ((name, p), rows, columns, order) in [
        (WIDE_PRIME, 4, 2, 4096),
        (WIDE_PRIME, 16, 8, 1024),
        (WIDE_PRIME, 30, 17, 300),
        (WIDE_PRIME, 64, 32, 128),
        (("65537", 65537), 16, 8, 1024),
        (("65537", 65537), 64, 32, 128),
    ] {
        let job = format!("{p} {rows} {columns} {order}");
        let mut ours = Driver::start(&own, "algebra-driver", &job)?;
        let mut theirs = Driver::start(&earlier, "driver", &job)?;
        let times = medians(16 * options.budget(), &mut [&mut || ours.sample(), &mut || theirs.sample()])?;
        let shape = format!("{rows} × {columns}");
        table_rows.push(vec![
            name.to_owned(),
            shape,
            order.to_string(),
            time(times[0]),
            ratio(times[1], times[0]),
        ]);
    }
    Ok(table(&format!("p | Matrix | Order | Time | Gain on {hash}"), &table_rows))
}

/// Builds a driver in a copy of the commit's tree, under that tree's own profile. Returns the commit's hash too.
fn build(options: &Options, source: &str) -> Result<(String, PathBuf)> {
    let commit = options.against.as_ref().context("this section needs --against COMMIT")?;
    let resolve = format!("{commit}^{{commit}}");
    let hash =
        shell::output(shell::command("git", "rev-parse --short --verify --end-of-options").arg(resolve))
            .with_context(|| format!("{commit} is no commit of this repository"))?;
    let hash = hash.trim();
    let tree = shell::target_directory()?.join("against").join(hash);
    let programs = tree.join("crates/format/src/bin");
    std::fs::create_dir_all(&programs)?;
    let archive = tree.join("tree.tar");
    shell::run(shell::command("git", &format!("archive {hash} --output")).arg(&archive))?;
    shell::run(shell::command("tar", "-xf tree.tar").current_dir(&tree))?;
    if std::fs::read_to_string(programs.join("driver.rs")).ok().as_deref() != Some(source) {
        std::fs::write(programs.join("driver.rs"), source)?;
    }
    let arguments = "build --quiet --release --package skewkit-format --bin driver --target-dir target";
    shell::run(shell::cargo(arguments).current_dir(&tree))?;
    Ok((hash.to_owned(), tree.join("target/release/driver")))
}

struct Driver {
    child: Child,
    answers: BufReader<ChildStdout>,
}

impl Driver {
    fn start(program: &Path, task: &str, job: &str) -> Result<Self> {
        let mut command = shell::on_one_core(program);
        command.arg(task).env("RAYON_NUM_THREADS", "1");
        let mut child = Command::spawn(command.stdin(Stdio::piped()).stdout(Stdio::piped()))?;
        let answers = BufReader::new(child.stdout.take().context("the driver has no output")?);
        let mut driver = Self { child, answers };
        driver.send(job)?;
        Ok(driver)
    }

    fn send(&mut self, line: &str) -> Result<()> {
        Ok(writeln!(self.child.stdin.as_ref().context("the driver has no input")?, "{line}")?)
    }

    fn sample(&mut self) -> Result<f64> {
        self.send("")?;
        let mut line = String::new();
        self.answers.read_line(&mut line)?;
        line.trim().parse().context("the driver has stopped")
    }
}

impl Drop for Driver {
    /// Waiting closes its input, which ends it.
    fn drop(&mut self) {
        _ = self.child.wait();
    }
}

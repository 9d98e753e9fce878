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
    measure::{median_ratio, rounded},
    shell, workload,
};

pub(super) fn gains(options: &Options) -> Result<String> {
    let commit = options.against.as_ref().context("this section needs --against COMMIT")?;
    let resolve = format!("{commit}^{{commit}}");
    let hash =
        shell::output(shell::command("git", "rev-parse --short --verify --end-of-options").arg(resolve))
            .with_context(|| format!("{commit} is no commit of this repository"))?;
    let earlier = build(hash.trim())?;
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
    Ok(table(&format!("Workload | Gain on {}", hash.trim()), &rows))
}

/// Builds the driver in a copy of the commit's tree, under that tree's own profile.
fn build(hash: &str) -> Result<PathBuf> {
    let tree = shell::target_directory()?.join("against").join(hash);
    let programs = tree.join("crates/format/src/bin");
    std::fs::create_dir_all(&programs)?;
    let archive = tree.join("tree.tar");
    shell::run(shell::command("git", &format!("archive {hash} --output")).arg(&archive))?;
    shell::run(shell::command("tar", "-xf tree.tar").current_dir(&tree))?;
    let source = include_str!("driver.rs");
    if std::fs::read_to_string(programs.join("driver.rs")).ok().as_deref() != Some(source) {
        std::fs::write(programs.join("driver.rs"), source)?;
    }
    let arguments = "build --quiet --release --package skewkit-format --bin driver --target-dir target";
    shell::run(shell::cargo(arguments).current_dir(&tree))?;
    Ok(tree.join("target/release/driver"))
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

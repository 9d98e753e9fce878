//! Running other programs.

use std::{
    ffi::OsStr,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use anyhow::{Context, Result, ensure};

/// The top of the checkout.
pub(crate) fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("")
}

pub(crate) fn command(program: impl AsRef<OsStr>, arguments: &str) -> Command {
    let mut command = Command::new(program);
    command.args(arguments.split_whitespace());
    command
}

/// The program on one core, where `taskset` can see to that. The cores of a shared machine differ in speed.
pub(crate) fn on_one_core(program: &Path) -> Command {
    let probe = command("taskset", "--cpu-list 0 true").stderr(Stdio::null()).status();
    if !probe.is_ok_and(|status| status.success()) {
        return Command::new(program);
    }
    let mut pinned = command("taskset", "--cpu-list 0");
    pinned.arg(program);
    pinned
}

pub(crate) fn cargo(arguments: &str) -> Command {
    command(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()), arguments)
}

pub(crate) fn run(command: &mut Command) -> Result<()> {
    let status = command.status().with_context(|| format!("cannot start {command:?}"))?;
    ensure!(status.success(), "{command:?} ended with {status}");
    Ok(())
}

/// What the command prints, if it succeeds.
pub(crate) fn output(command: &mut Command) -> Result<String> {
    let output =
        command.stderr(Stdio::inherit()).output().with_context(|| format!("cannot start {command:?}"))?;
    ensure!(output.status.success(), "{command:?} ended with {}", output.status);
    Ok(String::from_utf8(output.stdout)?)
}

pub(crate) fn metadata() -> Result<serde_json::Value> {
    Ok(serde_json::from_str(&output(&mut cargo("metadata --no-deps --format-version 1"))?)?)
}

pub(crate) fn target_directory() -> Result<PathBuf> {
    Ok(metadata()?["target_directory"].as_str().context("cargo names no target directory")?.into())
}

/// Builds the command line, and returns its path.
pub(crate) fn skewkit() -> Result<PathBuf> {
    run(&mut cargo("build --quiet --release --package skewkit"))?;
    Ok(target_directory()?.join("release/skewkit"))
}

/// The Python of a virtual environment under the target directory, with these packages installed.
pub(crate) fn python_with(packages: &str) -> Result<PathBuf> {
    let environment = target_directory()?.join("venv");
    let python = environment.join("bin/python");
    if !python.exists() {
        run(command("python3", "-m venv").arg(&environment))
            .context("install Python 3 with its venv module")?;
    }
    run(&mut command(&python, &format!("-m pip install --quiet {packages}")))?;
    Ok(python)
}

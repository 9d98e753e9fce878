//! The commands with which the C library's README builds its example.

use std::{
    fs,
    path::{Path, PathBuf},
};

use anyhow::{Result, bail};

use crate::shell;

pub(super) const README: &str = "crates/c/README.md";

/// One for each library.
pub(super) struct Commands {
    pub(super) with_static: String,
    pub(super) with_shared: String,
}

impl Commands {
    /// They take the libraries from this folder.
    pub(super) fn read(libraries: &Path) -> Result<Self> {
        let text = fs::read_to_string(README)?.replace("\\\n", "");
        let text = text.replace("$SKEWKIT/target/release", &libraries.display().to_string());
        let lines: Vec<_> = text.lines().filter(|line| line.starts_with("cc ")).collect();
        let [with_static, with_shared] = lines[..] else {
            bail!("{README} should have a cc command for each library");
        };
        Ok(Self { with_static: with_static.to_owned(), with_shared: with_shared.to_owned() })
    }
}

/// Runs a command in the folder, and returns the program that it has built.
pub(super) fn build(command: &str, folder: &Path) -> Result<PathBuf> {
    let mut bash = shell::command("bash", "-c");
    shell::run(bash.arg(command).env("SKEWKIT", shell::root()).current_dir(folder))?;
    Ok(folder.join("decapsulate"))
}

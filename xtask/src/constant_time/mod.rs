//! `cargo xtask check --constant-time`: the release build of the C library, as a C program sees it.

mod interface;
mod leaks;

use anyhow::Result;

use crate::shell;

pub(crate) fn check() -> Result<()> {
    shell::run(&mut shell::cargo("build --quiet --release --package skewkit-c --package xtask-control"))?;
    let libraries = shell::target_directory()?.join("release");
    interface::check(&libraries)?;
    leaks::check(&libraries)
}

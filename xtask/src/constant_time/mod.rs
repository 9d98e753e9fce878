//! `cargo xtask check --constant-time`: the release build of the C library, as a C program sees it.

mod codes;
mod footprint;
mod interface;
mod leaks;
mod readme;

use anyhow::Result;

use crate::shell;

pub(crate) fn check() -> Result<()> {
    shell::run(&mut shell::cargo("build --quiet --release --package skewkit-c --package xtask-control"))?;
    let libraries = shell::target_directory()?.join("release");
    interface::check(&libraries)?;
    footprint::check(&libraries)?;
    leaks::check(&libraries)
}

//! `cargo xtask check`: what no single crate's tests can see.

use std::{fs, path::Path};

use anyhow::{Context, Result, ensure};

use crate::{imports, shell};

/// Each crate may depend only on those before it.
const LAYERS: [&str; 7] = ["field", "poly", "matrix", "interp", "codes", "format", "sim"];

/// All that the five algebra crates may use from outside.
const LIGHT: [&str; 7] =
    ["chacha20", "num-bigint", "num-integer", "num-traits", "rand_core", "rayon", "thiserror"];

pub(crate) fn run() -> Result<()> {
    layering()?;
    imports::check()?;
    for folder in LAYERS.iter().chain(&["cli", "python"]) {
        licences(&Path::new("crates").join(folder))?;
    }
    println!("Crates and files are layered, and the crates have the licence texts.");
    shell::run(&mut shell::cargo("test --quiet --workspace --test consistency -- --ignored"))
}

/// Tests that a package has the project's licence texts.
pub(crate) fn licences(package: &Path) -> Result<()> {
    for name in ["LICENSE-APACHE", "LICENSE-MIT"] {
        let text = fs::read(package.join(name)).ok();
        ensure!(text == Some(fs::read(name)?), "{} lacks the text of {name}", package.display());
    }
    Ok(())
}

fn layering() -> Result<()> {
    let metadata = shell::metadata()?;
    let layer = |name: &str| LAYERS.iter().position(|&layer| name.strip_prefix("skewkit-") == Some(layer));
    let mut seen = 0;
    for package in metadata["packages"].as_array().context("cargo lists no packages")? {
        let name = package["name"].as_str().unwrap_or_default();
        let Some(own) = layer(name) else { continue };
        let dependencies = package["dependencies"]
            .as_array()
            .into_iter()
            .flatten()
            .filter(|dependency| dependency["kind"] != "dev");
        for dependency in dependencies.filter_map(|dependency| dependency["name"].as_str()) {
            let from_outside =
                !dependency.starts_with("skewkit") && (own >= 5 || LIGHT.contains(&dependency));
            ensure!(
                layer(dependency).map_or(from_outside, |other| other < own),
                "{name} must not depend on {dependency}"
            );
        }
        seen += 1;
    }
    ensure!(seen == LAYERS.len(), "a layer is missing from the workspace");
    Ok(())
}

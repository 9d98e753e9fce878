//! `cargo xtask check`: what no single crate's tests can see.

use std::{fs, path::Path};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::{imports, shell};

/// Each crate may depend only on those before it.
const LAYERS: [&str; 8] = ["field", "poly", "matrix", "interp", "codes", "shards", "format", "sim"];

/// All that the first six may use from outside.
const LIGHT: [&str; 7] =
    ["chacha20", "num-bigint", "num-integer", "num-traits", "rand_core", "rayon", "thiserror"];

/// The crates for secrets, and all that they may use.
pub(crate) const SECRET_CRATES: [&str; 2] = ["ct", "c"];
const FOR_SECRETS: [&str; 5] = ["skewkit-ct", "skewkit-field", "subtle", "thiserror", "zeroize"];

pub(crate) fn run() -> Result<()> {
    layering()?;
    imports::check()?;
    documented_calls(Path::new("crates/codes/src/decode/decoders"))?;
    for folder in LAYERS.iter().chain(&SECRET_CRATES).chain(&["cli", "python"]) {
        licences(&Path::new("crates").join(folder))?;
    }
    println!("Crates and files are layered, and the crates have the licence texts.");
    shell::run(&mut shell::cargo("test --quiet --workspace --test consistency -- --ignored"))
}

/// Tests that no file under this folder names a hidden part of the lower crates, so that a user could have written it.
fn documented_calls(path: &Path) -> Result<()> {
    const HIDDEN: [&str; 9] = [
        "engine",
        "interp::points",
        "tableau",
        "Triangular",
        ".wrap(",
        "::wrap(",
        ".grid(",
        ".in_y(",
        ".view(",
    ];
    if path.is_dir() {
        return fs::read_dir(path)?.try_for_each(|entry| documented_calls(&entry?.path()));
    }
    let text = fs::read_to_string(path)?;
    for name in HIDDEN {
        ensure!(!text.contains(name), "{} uses the hidden `{name}`", path.display());
    }
    Ok(())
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
    for (own, name) in LAYERS.into_iter().enumerate() {
        check_dependencies(&metadata, name, |dependency| match layer(dependency) {
            Some(other) => other < own,
            None => !dependency.starts_with("skewkit") && (own >= 6 || LIGHT.contains(&dependency)),
        })?;
    }
    for name in SECRET_CRATES {
        check_dependencies(&metadata, name, |dependency| FOR_SECRETS.contains(&dependency))?;
    }
    Ok(())
}

fn check_dependencies(metadata: &Value, folder: &str, is_allowed: impl Fn(&str) -> bool) -> Result<()> {
    let name = format!("skewkit-{folder}");
    let packages = metadata["packages"].as_array().context("cargo lists no packages")?;
    let package = packages.iter().find(|package| package["name"] == name);
    let package = package.with_context(|| format!("{name} is missing from the workspace"))?;
    let dependencies = package["dependencies"].as_array().context("cargo lists no dependencies")?;
    for dependency in dependencies.iter().filter(|dependency| dependency["kind"] != "dev") {
        let dependency = dependency["name"].as_str().context("a dependency has no name")?;
        ensure!(is_allowed(dependency), "{name} must not depend on {dependency}");
    }
    Ok(())
}

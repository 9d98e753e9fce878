//! `cargo xtask package`: does what a user of the released crates would, outside the checkout. It packages the last
//! commit.

use std::{path::Path, process::Command};

use anyhow::{Result, ensure};

use crate::{
    check,
    shell::{self, cargo},
};

const LIBRARIES: [&str; 8] = ["field", "poly", "matrix", "interp", "codes", "shards", "format", "sim"];

/// A commit on each line but the comments.
const RELEASES: &str = include_str!("../../.ci/releases.txt");

pub(crate) fn run() -> Result<()> {
    for release in RELEASES.lines().filter(|line| !line.starts_with('#')) {
        keeps_the_interface_of(release)?;
    }
    let version = env!("CARGO_PKG_VERSION");
    let folder = tempfile::tempdir()?;
    let folder = folder.path();
    // The builds below verify the packages.
    shell::run(&mut cargo("package --quiet --workspace --no-verify"))?;
    let libraries = LIBRARIES.iter().chain(&check::SECRET_CRATES).map(|name| format!("skewkit-{name}"));
    for name in libraries.clone().chain(["skewkit".to_owned()]) {
        let archive = shell::target_directory()?.join(format!("package/{name}-{version}.crate"));
        shell::run(shell::command("tar", "-xzf").arg(archive).current_dir(folder))?;
        check::licences(&folder.join(format!("{name}-{version}")))?;
    }
    let patches: String =
        libraries.map(|name| format!("{name} = {{ path = \"{name}-{version}\" }}\n")).collect();
    std::fs::create_dir(folder.join(".cargo"))?;
    std::fs::write(folder.join(".cargo/config.toml"), format!("[patch.crates-io]\n{patches}"))?;

    // Unoptimised builds show as well that everything needed is there, in a fraction of the time.
    let install = |source: &str, root: &str| {
        let arguments = format!("install --quiet --debug --root {root} --target-dir target {source}");
        shell::run(cargo(&arguments).current_dir(folder))?;
        decodes_the_sample(&folder.join(root).join("bin/skewkit"))
    };
    install(&format!("--path skewkit-{version}"), "from-packages")?;
    install(&format!("--git file://{} skewkit", shell::root().display()), "from-git")?;
    polynomials_alone(folder, version)?;
    shell::run(
        cargo("build --quiet --target-dir ../target")
            .current_dir(folder.join(format!("skewkit-c-{version}"))),
    )?;
    println!("The packages install and decode the sample, and skewkit-poly and skewkit-c build alone.");
    Ok(())
}

fn keeps_the_interface_of(release: &str) -> Result<()> {
    let mut check = semver_checks()?;
    // Additions pass, and breaks fail whatever the version number is.
    check.args(["--baseline-rev", release, "--release-type", "minor"]);
    let released =
        shell::output(&mut shell::command("git", &format!("ls-tree --name-only {release}:crates")))?;
    // The other crates have no Rust interface.
    let libraries = released.lines().filter(|name| LIBRARIES.contains(name) || *name == "ct");
    for name in libraries {
        check.args(["--package", &format!("skewkit-{name}")]);
    }
    shell::run(&mut check)
}

/// The command `cargo semver-checks`. If the user has none, it is installed under the target directory.
fn semver_checks() -> Result<Command> {
    if cargo("semver-checks --version").output()?.status.success() {
        return Ok(cargo("semver-checks"));
    }
    let tools = shell::target_directory()?.join("tools");
    let program = tools.join("bin/cargo-semver-checks");
    if !program.exists() {
        println!("Installing cargo-semver-checks, which can take a quarter of an hour.");
        // Its own work takes under a second for each crate, so optimising it would gain nothing.
        shell::run(cargo("install --quiet --locked --debug cargo-semver-checks --root").arg(&tools))?;
    }
    Ok(shell::command(program, "semver-checks"))
}

fn decodes_the_sample(program: &Path) -> Result<()> {
    let printed =
        shell::output(&mut shell::command(program, "decode samples/code.toml samples/received.txt"))?;
    let rows = |text: &str| text.lines().filter(|line| !line.starts_with('#')).collect::<Vec<_>>().join("\n");
    ensure!(
        rows(&printed) == rows(&std::fs::read_to_string("samples/message.txt")?),
        "{} decodes wrongly",
        program.display()
    );
    Ok(())
}

fn polynomials_alone(folder: &Path, version: &str) -> Result<()> {
    let project = folder.join("user");
    std::fs::create_dir_all(project.join("src"))?;
    let manifest = format!(
        "[package]\nname = \"user\"\nedition = \"2024\"\n[dependencies]\nskewkit-poly = \"{version}\"\n"
    );
    std::fs::write(project.join("Cargo.toml"), manifest)?;
    std::fs::copy("crates/poly/examples/subspace_polynomial.rs", project.join("src/main.rs"))?;
    shell::output(cargo("run --quiet --target-dir ../target").current_dir(&project))?;
    let tree = shell::output(cargo("tree --quiet").current_dir(&project))?;
    let unwanted =
        LIBRARIES[2..].iter().map(|layer| format!("skewkit-{layer}")).chain(["clap".into(), "serde".into()]);
    ensure!(
        !unwanted.into_iter().any(|name| tree.contains(&name)),
        "skewkit-poly brings an upper layer:\n{tree}"
    );
    Ok(())
}

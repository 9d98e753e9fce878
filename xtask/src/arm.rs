//! `cargo xtask check --arm`: the NEON back end under QEMU, which shows its answers but not its speed.

use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Context, Result, ensure};

use crate::shell;

const TARGET: &str = "aarch64-unknown-linux-gnu";

const INSTALL: &str = "on Debian, run `dpkg --add-architecture arm64` and `apt-get update`, and install rustc-web, \
                       rust-web-clippy, libstd-rust-web-dev:arm64, gcc-aarch64-linux-gnu, libc6-dev-arm64-cross and \
                       qemu-user";

/// A code for each kind of kernel, and the errors at its radius.
const CODES: [(&str, usize); 12] = [
    ("gabidulin,q=2,m=64,n=64,k=32,interleaving=4", 25),
    ("gabidulin,q=2,m=127,n=113,k=3", 55),
    ("gabidulin,q=2,m=181,n=60,k=40", 10),
    ("gabidulin,q=2,m=256,n=40,k=20,twist=3", 10),
    ("gabidulin,q=2,m=409,n=40,k=20", 10),
    ("gabidulin,q=3,m=40,n=40,k=20", 10),
    ("gabidulin,q=13,m=25,n=25,k=15", 5),
    ("linearized-rs,q=3,m=12,n=24,k=6,interleaving=3", 13),
    ("linearized-rs,q=257,m=4,n=1020,k=510,interleaving=2", 340),
    ("linearized-rs,q=2^16,m=4,n=4096,k=2048", 1024),
    ("reed-solomon,q=256,n=255,k=223,first_root=0,systematic=true", 16),
    ("reed-solomon,q=1024,n=544,k=514,first_root=0,systematic=true", 15),
];

pub(crate) fn check() -> Result<()> {
    let compiler =
        compiler().with_context(|| format!("no Rust here has the library for {TARGET}; {INSTALL}"))?;
    let clippy = compiler.replace("rustc", "clippy-driver");
    for tool in [&clippy, "aarch64-linux-gnu-gcc", "qemu-aarch64"] {
        shell::output(&mut shell::command(tool, "--version")).context(INSTALL)?;
    }
    // Another compiler would otherwise replace the build scripts and macros of the ordinary build.
    let folder = shell::target_directory()?.join("arm");
    let cargo = |arguments: &str| {
        let mut cargo = shell::cargo(&format!("{arguments} --quiet --target {TARGET}"));
        cargo.env("CARGO_TARGET_DIR", &folder).env("RUSTC", compiler).env("RUSTFLAGS", "-D warnings");
        cargo.env("CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER", "aarch64-linux-gnu-gcc");
        // With `-L`, QEMU would mix two C libraries, and threads would hang.
        cargo.env("CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER", "qemu-aarch64");
        cargo.env("SKEWKIT_SIMD", "neon");
        cargo
    };
    // The ordinary lints never see `neon.rs`, and `cargo clippy` would take the usual compiler's clippy.
    shell::run(cargo("check --package skewkit-field").env("RUSTC_WORKSPACE_WRAPPER", clippy))?;
    // With the same packages and tests in both, the crates are compiled once.
    let targets = format!(
        "--package skewkit --package skewkit-ct --test definitions --package skewkit-field{}",
        field_tests()?
    );
    shell::run(&mut cargo(&format!("build {targets} --bin skewkit")))?;
    shell::run(&mut cargo(&format!("test {targets}")))?;
    let emulated = write_launcher(&folder)?;
    let native = shell::skewkit()?;
    for (code, errors) in CODES {
        let code = format!("family={code}");
        let expected = transcript(&native, &code, errors)?;
        ensure!(transcript(&emulated, &code, errors)? == expected, "ARM answers differently for {code}");
    }
    println!(
        "NEON passes the lints and the tests of field and ct, and {} answers as the native command.",
        emulated.display()
    );
    Ok(())
}

/// The options that select the field's tests.
fn field_tests() -> Result<String> {
    let mut options = String::new();
    for file in fs::read_dir("crates/field/tests")? {
        options += &format!(" --test {}", file?.path().file_stem().context("a test has no name")?.display());
    }
    Ok(options)
}

/// The first that has the target: the usual compiler, or Debian's.
fn compiler() -> Option<&'static str> {
    ["rustc", "/usr/bin/rustc"].into_iter().find(|compiler| {
        let folder =
            shell::output(&mut shell::command(compiler, &format!("--print target-libdir --target {TARGET}")));
        folder.is_ok_and(|folder| Path::new(folder.trim()).is_dir())
    })
}

/// A script that runs the ARM command, on NEON.
fn write_launcher(folder: &Path) -> Result<PathBuf> {
    let launcher = folder.join("skewkit");
    let program = format!("\"$(dirname \"$0\")/{TARGET}/debug/skewkit\"");
    fs::write(&launcher, format!("#!/bin/sh\nSKEWKIT_SIMD=neon exec qemu-aarch64 {program} \"$@\"\n"))?;
    shell::run(Command::new("chmod").arg("+x").arg(&launcher))?;
    Ok(launcher)
}

/// What a command prints for seeded codewords, for those with errors, and for their messages.
fn transcript(program: &Path, code: &str, errors: usize) -> Result<Vec<String>> {
    let folder = tempfile::tempdir()?;
    let words = folder.path().join("words.txt");
    let mut printed =
        vec![shell::output(&mut shell::command(program, &format!("encode {code} --random 2 --seed 1")))?];
    for arguments in [format!("channel {code} --errors {errors} --seed 2"), format!("decode {code}")] {
        fs::write(&words, &printed[printed.len() - 1])?;
        printed.push(shell::output(shell::command(program, &arguments).arg(&words))?);
    }
    Ok(printed)
}

//! The programs in `xtask/probes`. Each must pass the C library, and catch the ordinary decoder behind the same header.

use std::{
    path::{Path, PathBuf},
    process::{Command, Output},
};

use anyhow::{Context, Result, ensure};
use skewkit_ct::field::Simd;

use super::codes;
use crate::shell;

/// The exit codes of `cases.h`.
const LEAK: i32 = 10;
const NO_DECODER: i32 = 11;

/// Symbols are bound at once, because binding one later would save registers on the stack.
const COMPILE: &str = "-O2 -Wall -Wextra -Werror -Wl,-z,now";

const CONTROL_CODE: &str = "20,4,7,61,5,2,1,0";

pub(super) fn check(libraries: &Path) -> Result<()> {
    shell::output(&mut shell::command("valgrind", "--version")).context("install valgrind")?;
    let folder = tempfile::tempdir()?;
    let wraps = "-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=posix_memalign,--wrap=free";
    let residue = Probe::build("residue", wraps, libraries, folder.path())?;
    let taint = Probe::build("taint", "", libraries, folder.path())?;
    for simd in Simd::available() {
        residue.check(simd, |program| Command::new(program), "allocates")?;
        println!("On {simd}, a call allocates nothing and leaves no secret in memory.");
        if is_hidden_by_valgrind(simd, &taint.ours)? {
            println!("Valgrind cannot run {simd}.");
        } else {
            taint.check(simd, memcheck, "skewkit_interp")?;
            println!("On {simd}, no branch or address depends on a secret.");
        }
    }
    println!("Each of these checks has caught the ordinary decoder.");
    Ok(())
}

/// Valgrind shows a program a processor without the instructions that it lacks. That excuses the two widest only.
fn is_hidden_by_valgrind(simd: Simd, program: &Path) -> Result<bool> {
    if !matches!(simd, Simd::Avx2 | Simd::Avx512) {
        return Ok(false);
    }
    Ok(run(memcheck(program), simd, &[CONTROL_CODE.into()])?.status.code() == Some(NO_DECODER))
}

/// One program, linked with each of the two libraries.
struct Probe {
    ours: PathBuf,
    control: PathBuf,
}

impl Probe {
    fn build(name: &str, options: &str, libraries: &Path, folder: &Path) -> Result<Self> {
        let link = |library: &str| {
            let program = folder.join(format!("{name}-{library}"));
            let source = format!("xtask/probes/{name}.c -Icrates/c/include");
            let mut cc = shell::command("cc", &format!("{COMPILE} {source} {options}"));
            cc.arg(libraries.join(format!("lib{library}.a")));
            cc.args(["-lm", "-pthread", "-ldl", "-o"]).arg(&program);
            shell::run(&mut cc).map(|()| program)
        };
        Ok(Self { ours: link("skewkit_c")?, control: link("xtask_control")? })
    }

    /// The report on the control must have the words `cause`, so that it is not caught for another reason.
    fn check(&self, simd: Simd, launch: fn(&Path) -> Command, cause: &str) -> Result<()> {
        let ours = run(launch(&self.ours), simd, &codes::all())?;
        let report = String::from_utf8_lossy(&ours.stderr);
        ensure!(
            ours.status.success(),
            "on {simd}, {} ended with {}:\n{report}",
            self.ours.display(),
            ours.status
        );

        let control = run(launch(&self.control), simd, &[CONTROL_CODE.into()])?;
        let report = String::from_utf8_lossy(&control.stderr);
        let is_caught = control.status.code() == Some(LEAK) && report.contains(cause);
        ensure!(is_caught, "on {simd}, the ordinary decoder was not caught:\n{report}");
        Ok(())
    }
}

fn memcheck(program: &Path) -> Command {
    let mut valgrind =
        shell::command("valgrind", &format!("--quiet --leak-check=full --error-exitcode={LEAK}"));
    valgrind.arg(program);
    valgrind
}

fn run(mut probe: Command, simd: Simd, codes: &[String]) -> Result<Output> {
    Ok(probe.args(codes).env("SKEWKIT_SIMD", simd.to_string()).output()?)
}

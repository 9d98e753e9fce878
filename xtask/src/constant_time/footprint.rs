//! The library's size and stack, against the bounds that its README and its header state.

use std::{fs, path::Path, process::Command};

use anyhow::{Context, Result, ensure};
use skewkit_ct::field::Simd;

use super::{
    codes,
    interface::HEADER,
    readme::{self, README},
};
use crate::shell;

pub(super) fn check(libraries: &Path) -> Result<()> {
    let folder = tempfile::tempdir()?;
    check_sizes(libraries, folder.path())?;
    check_stack(libraries, folder.path())
}

/// The example's own code counts as the library's.
fn check_sizes(libraries: &Path, folder: &Path) -> Result<()> {
    let size = |file: &Path| fs::metadata(file).map(|metadata| metadata.len());
    fs::write(folder.join("empty.c"), "int main(void) { return 0; }\n")?;
    shell::run(shell::command("cc", "-O2 -s empty.c -o empty").current_dir(folder))?;
    let empty = size(&folder.join("empty"))?;

    let documented = readme::Commands::read(libraries)?.with_static;
    let plain = documented.replace("-Wl,--gc-sections", "");
    // Without optimisation, the header takes no m for a constant.
    let for_any_m = documented.replace("-O2", "-O0");
    let sizes = [
        ("The static library adds", size(&readme::build(&documented, folder)?)? - empty),
        ("If m is not a constant it adds", size(&readme::build(&for_any_m, folder)?)? - empty),
        ("Without `--gc-sections` it adds", size(&readme::build(&plain, folder)?)? - empty),
        ("The shared library takes", size(&libraries.join("libskewkit_c.so"))?),
    ];
    for (subject, bytes) in sizes {
        check_bound(README, subject, bytes)?;
    }
    Ok(())
}

fn check_stack(libraries: &Path, folder: &Path) -> Result<()> {
    let program = folder.join("stack");
    let mut most = 0;
    for library in ["libskewkit_c.a", "libskewkit_c.so"] {
        // With lazy binding, the first call of each function also runs the dynamic linker.
        let options = "-O2 -Wall -Wextra -Werror -Wl,-z,lazy xtask/probes/stack.c -Icrates/c/include";
        let mut cc = shell::command("cc", options);
        cc.arg(libraries.join(library)).args(["-lm", "-pthread", "-ldl", "-o"]).arg(&program);
        shell::run(&mut cc)?;
        for simd in Simd::available() {
            let mut probe = Command::new(&program);
            probe.args(codes::all()).env("SKEWKIT_SIMD", simd.to_string()).env("LD_LIBRARY_PATH", libraries);
            most = most.max(shell::output(&mut probe)?.trim().parse()?);
        }
    }
    check_bound(HEADER, "A call's stack takes", most)
}

/// The file says "`subject` less than … KiB".
fn check_bound(file: &str, subject: &str, bytes: u64) -> Result<()> {
    let text = fs::read_to_string(file)?;
    // A lone star starts a line of a C comment.
    let words: Vec<_> = text.split_whitespace().filter(|&word| word != "*").collect();
    let text = words.join(" ");
    let stated =
        text.split_once(&format!("{subject} less than ")).and_then(|(_, rest)| rest.split_once(" KiB"));
    let (kibibytes, _) = stated.with_context(|| format!("{file} lacks \"{subject} less than … KiB\""))?;
    let bound = kibibytes.parse::<u64>()? << 10;
    ensure!(bytes < bound, "{subject} {bytes} bytes, but {file} says less than {bound}");
    println!("{subject} {bytes} bytes, and the stated bound is {bound}.");
    Ok(())
}

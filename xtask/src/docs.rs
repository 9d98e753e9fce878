//! `cargo xtask docs`: runs the commands that the docs and the help show.
//!
//! In a `console` block, a line that starts with `$ ` is a command, and the lines after it are what it must print.

use std::{path::Path, process::Command};

use anyhow::{Context, Result, ensure};

use crate::shell;

pub(crate) fn run(write: bool) -> Result<()> {
    let program = shell::skewkit()?;
    let mut pages = vec![Path::new("README.md").to_owned(), Path::new("crates/cli/README.md").to_owned()];
    for entry in std::fs::read_dir("docs")? {
        pages
            .extend(Some(entry?.path()).filter(|path| path.extension().is_some_and(|ending| ending == "md")));
    }
    let mut count = help_examples(&program)?;
    for page in pages {
        let (text, folder) = (std::fs::read_to_string(&page)?, scratch_folder()?);
        let mut parts: Vec<_> = text.split("```").map(str::to_owned).collect();
        for block in parts.iter_mut().filter(|part| part.starts_with("console\n")) {
            let mut session = "console\n".to_owned();
            for line in block.lines().filter_map(|line| line.strip_prefix("$ ")) {
                session += &format!(
                    "$ {line}\n{}",
                    bash(&program, folder.path(), line).with_context(|| page.display().to_string())?
                );
                count += 1;
            }
            ensure!(write || *block == session, "{} should show:\n{session}", page.display());
            *block = session;
        }
        if write {
            std::fs::write(&page, parts.join("```"))?;
        }
    }
    println!("{count} commands run as documented.");
    Ok(())
}

fn help_examples(program: &Path) -> Result<usize> {
    let (folder, overview) = (scratch_folder()?, shell::output(&mut shell::command(program, "--help"))?);
    let listing =
        overview.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let commands = listing
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        .filter(|name| !["", "help"].contains(name));
    let mut count = 0;
    for command in std::iter::once("").chain(commands) {
        let help = shell::output(&mut shell::command(program, &format!("{command} --help")))?;
        let examples =
            help.split_once("\nExample").with_context(|| format!("the help of {command} has no example"))?.1;
        for line in examples.lines().skip(1) {
            bash(program, folder.path(), line)?;
            count += 1;
        }
    }
    Ok(count)
}

/// An empty folder but for the samples.
fn scratch_folder() -> Result<tempfile::TempDir> {
    let folder = tempfile::tempdir()?;
    shell::run(shell::command("cp", "-r samples").arg(folder.path()))?;
    Ok(folder)
}

/// What the line prints, with any message of refusal. It may fail only with such a message, or for an undecoded word.
fn bash(program: &Path, folder: &Path, line: &str) -> Result<String> {
    let path = format!("{}:{}", program.with_file_name("").display(), std::env::var("PATH")?);
    let line = line.replace("cargo run --release --", "skewkit");
    let output = Command::new("bash")
        .args(["-o", "pipefail", "-c", &line])
        .env("PATH", path)
        .current_dir(folder)
        .output()?;
    let printed = String::from_utf8([output.stdout, output.stderr].concat())?;
    let is_shown_refusal = line.contains("# refused") && output.status.code() == Some(2);
    ensure!(
        is_shown_refusal || matches!(output.status.code(), Some(0 | 1)),
        "`{line}` ended with {}:\n{printed}",
        output.status
    );
    Ok(printed)
}

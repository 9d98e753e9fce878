//! The tables of the page on performance.

use anyhow::{Context, Result};

const PAGE: &str = "docs/performance.md";

pub(super) fn replace_section(name: &str, text: &str) -> Result<()> {
    let page = std::fs::read_to_string(PAGE)?;
    let start = format!("<!-- {name} -->\n");
    let end = format!("<!-- /{name} -->");
    let missing = || format!("{PAGE} has no place for {name}");
    let (before, rest) = page.split_once(&start).with_context(missing)?;
    let (_, after) = rest.split_once(&end).with_context(missing)?;
    Ok(std::fs::write(PAGE, format!("{before}{start}{text}{end}{after}"))?)
}

/// A Markdown table, whose headings are separated by `|`.
pub(super) fn table(headings: &str, rows: &[Vec<String>]) -> String {
    let headings: Vec<_> = headings.split('|').map(str::trim).collect();
    let lines: String = rows.iter().map(|row| format!("| {} |\n", row.join(" | "))).collect();
    format!("| {} |\n|---|{}\n{lines}", headings.join(" | "), "--:|".repeat(headings.len() - 1))
}

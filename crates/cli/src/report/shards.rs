//! What is printed for a set of shards.

use std::{ops::Range, path::Path};

use skewkit_format::json::Object;
use skewkit_shards::{Layout, Report, ShardFiles};

use crate::terminal::output::plural;

/// Text shows this many ranges, and counts the rest.
const SHOWN_RANGES: usize = 10;

pub(crate) fn json(report: &Report) -> Object {
    let pairs =
        |ranges: &[Range<u64>]| ranges.iter().map(|range| vec![range.start, range.end]).collect::<Vec<_>>();
    let object = Object::new().with("missing", &report.missing).with("damaged", &report.damaged);
    let unchecked = Some(pairs(&report.unchecked)).filter(|pairs| !pairs.is_empty());
    object.with("lost", &pairs(&report.lost)).with_some("unchecked", unchecked)
}

/// `folder` is where the repaired shards went, if they were asked for.
pub(crate) fn text(files: &ShardFiles, report: &Report, folder: Option<&Path>) -> String {
    let mut text = String::new();
    for (shard, path) in files.paths().enumerate() {
        let size = path.metadata().map(|metadata| metadata.len()).ok().filter(|&size| size != report.length);
        let state = match size {
            _ if report.missing.contains(&shard) => "missing".to_owned(),
            Some(size) => format!("damaged, with {} in place of {}", plural(size, "byte"), report.length),
            None if report.damaged.contains(&shard) => "damaged".to_owned(),
            None => continue,
        };
        text += &format!("shard {shard} ({}) is {state}\n", path.display());
    }
    if !report.lost.is_empty() {
        let bytes = plural(report.lost.iter().map(|range| range.end - range.start).sum::<u64>(), "offset");
        return text + &format!("the shards are beyond repair at {bytes}: {}\n", ranges(&report.lost));
    }
    text + &match folder {
        _ if report.is_intact() => format!("all {} are intact\n", plural(files.paths().len(), "shard")),
        Some(folder) => format!("nothing is lost; the repaired shards are in {}\n", folder.display()),
        None => "nothing is lost; `skewkit shards repair` restores them\n".to_owned(),
    }
}

pub(crate) fn ranges(ranges: &[Range<u64>]) -> String {
    let shown: Vec<_> =
        ranges.iter().take(SHOWN_RANGES).map(|range| format!("[{}, {})", range.start, range.end)).collect();
    match ranges.len() - shown.len() {
        0 => shown.join(", "),
        rest => format!("{} and {rest} more, which --json lists", shown.join(", ")),
    }
}

/// The options that choose a layout.
pub(crate) fn options(layout: Layout, parity: usize) -> String {
    match layout {
        Layout::Groups { groups, local } => format!("--parity {parity} --groups {groups} --local {local}"),
        named => format!("--parity {parity} --layout {named}"),
    }
}

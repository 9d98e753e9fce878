use std::{fs, path::Path};

use anyhow::Result;

use super::graph::Graph;

/// The imports within the package. Those inside a function, or for type checking alone, count too.
pub(super) fn imports(package: &Path) -> Result<Graph> {
    let mut graph = Graph::default();
    for entry in fs::read_dir(package)? {
        let file = entry?.path();
        if file.extension().is_none_or(|extension| extension != "py") {
            continue;
        }
        for module in fs::read_to_string(&file)?.lines().flat_map(imported_modules) {
            graph.add(&file, &package.join(module).with_extension("py"));
        }
    }
    Ok(graph)
}

fn imported_modules(line: &str) -> Vec<&str> {
    let line = line.trim_start();
    if let Some(modules) = line.strip_prefix("from skewkit import ") {
        return modules.split(", ").collect();
    }
    let rest = line.strip_prefix("from skewkit.").or(line.strip_prefix("import skewkit."));
    rest.and_then(|rest| rest.split(' ').next()).into_iter().collect()
}

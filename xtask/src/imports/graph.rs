use std::{
    collections::{BTreeMap, BTreeSet},
    path::{Path, PathBuf},
};

/// The files that each file imports.
#[derive(Default)]
pub(super) struct Graph(BTreeMap<PathBuf, BTreeSet<PathBuf>>);

impl Graph {
    pub(super) fn add(&mut self, file: &Path, imported: &Path) {
        if file != imported {
            self.0.entry(file.to_owned()).or_default().insert(imported.to_owned());
        }
    }

    pub(super) fn extend(&mut self, other: Self) {
        self.0.extend(other.0);
    }

    /// A circle for each import that leads back in a depth-first search. Its first file is also its last.
    pub(super) fn circles(&self) -> Vec<Vec<&Path>> {
        let mut search =
            Search { graph: self, trail: Vec::new(), seen: BTreeSet::new(), circles: Vec::new() };
        for file in self.0.keys() {
            search.visit(file);
        }
        search.circles
    }
}

struct Search<'a> {
    graph: &'a Graph,
    trail: Vec<&'a Path>,
    seen: BTreeSet<&'a Path>,
    circles: Vec<Vec<&'a Path>>,
}

impl<'a> Search<'a> {
    fn visit(&mut self, file: &'a Path) {
        if let Some(start) = self.trail.iter().position(|&earlier| earlier == file) {
            self.circles.push([&self.trail[start..], &[file]].concat());
        }
        if !self.seen.insert(file) {
            return;
        }
        self.trail.push(file);
        for imported in self.graph.0.get(file).into_iter().flatten() {
            self.visit(imported);
        }
        self.trail.pop();
    }
}

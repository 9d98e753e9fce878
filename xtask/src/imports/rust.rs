//! A file imports the file that defines an item which it names, through however many re-exports. To declare a module,
//! or to re-export an item, is no import.

use std::{
    collections::BTreeMap,
    fs,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result};
use syn::{ItemMod, ItemUse, UseTree, Visibility, visit::Visit};

use super::graph::Graph;

/// The segments of a path such as `crate::a::B`.
type Segments = Vec<String>;

/// The imports within the crate that has this root file.
pub(super) fn imports(root: &Path) -> Result<Graph> {
    let mut modules = Modules::default();
    modules.read(Segments::new(), root)?;
    let mut graph = Graph::default();
    for (name, module) in &modules.0 {
        for home in module.named.iter().filter_map(|path| modules.home(name, path)) {
            graph.add(&module.file, home);
        }
    }
    Ok(graph)
}

/// The modules of a crate, by their path from its root.
#[derive(Default)]
struct Modules(BTreeMap<Segments, Module>);

impl Modules {
    fn read(&mut self, name: Segments, file: &Path) -> Result<()> {
        let text = fs::read_to_string(file).with_context(|| format!("cannot read {}", file.display()))?;
        let mut module = Module { file: file.to_owned(), ..Module::default() };
        module.visit_file(&syn::parse_file(&text)?);
        for child in &module.children {
            let alone = file.with_file_name(format!("{child}.rs"));
            let in_folder = file.with_file_name(child).join("mod.rs");
            let child_file = if alone.exists() { alone } else { in_folder };
            self.read([&name[..], std::slice::from_ref(child)].concat(), &child_file)?;
        }
        self.0.insert(name, module);
        Ok(())
    }

    /// The file that defines what a module calls `path`. Any name that it has from nowhere else counts as its own.
    fn home(&self, name: &[String], path: &[String]) -> Option<&Path> {
        let module = self.0.get(name)?;
        let Some((first, rest)) = path.split_first() else { return Some(&module.file) };
        match first.as_str() {
            "crate" => self.home(&[], rest),
            "super" => self.home(name.split_last()?.1, rest),
            "self" => self.home(name, rest),
            _ if module.children.contains(first) => self.home(&[name, &path[..1]].concat(), rest),
            _ => match module.aliases.get(first) {
                Some(target) if module.leads_inside(&target[0]) => self.home(name, &[target, rest].concat()),
                Some(_) => None,
                None => Some(&module.file),
            },
        }
    }
}

#[derive(Default)]
struct Module {
    file: PathBuf,
    children: Vec<String>,
    /// What each name stands for that a `use` brings in.
    aliases: BTreeMap<String, Segments>,
    /// The paths in its code and in its private `use` lines.
    named: Vec<Segments>,
}

impl Module {
    /// Whether a path with this start stays in the crate.
    fn leads_inside(&self, start: &String) -> bool {
        ["crate", "super", "self"].contains(&start.as_str()) || self.children.contains(start)
    }
}

impl Visit<'_> for Module {
    /// Inline modules hold tests, which may use anything.
    fn visit_item_mod(&mut self, item: &ItemMod) {
        if item.content.is_none() {
            self.children.push(item.ident.to_string());
        }
    }

    fn visit_item_use(&mut self, item: &ItemUse) {
        for (alias, path) in flatten(&item.tree) {
            if matches!(item.vis, Visibility::Inherited) {
                self.named.push(path.clone());
            }
            self.aliases.extend(alias.map(|alias| (alias, path)));
        }
    }

    fn visit_path(&mut self, path: &syn::Path) {
        let segments: Segments = path.segments.iter().map(|segment| segment.ident.to_string()).collect();
        // A single word that no `use` brought in is local, even if a child module has its name.
        if segments.len() > 1 || self.aliases.contains_key(&segments[0]) {
            self.named.push(segments);
        }
        syn::visit::visit_path(self, path);
    }

    /// The path in `pub(super)` names no item.
    fn visit_visibility(&mut self, _: &Visibility) {}
}

/// Each path in a `use`, with the name that it gets. A glob gets none.
fn flatten(tree: &UseTree) -> Vec<(Option<String>, Segments)> {
    match tree {
        UseTree::Name(leaf) => vec![(Some(leaf.ident.to_string()), vec![leaf.ident.to_string()])],
        UseTree::Rename(leaf) => vec![(Some(leaf.rename.to_string()), vec![leaf.ident.to_string()])],
        UseTree::Glob(_) => vec![(None, Segments::new())],
        UseTree::Group(group) => group.items.iter().flat_map(flatten).collect(),
        UseTree::Path(branch) => {
            let mut paths = flatten(&branch.tree);
            for (alias, path) in &mut paths {
                path.insert(0, branch.ident.to_string());
                if alias.as_deref() == Some("self") {
                    *alias = Some(branch.ident.to_string());
                }
            }
            paths
        }
    }
}

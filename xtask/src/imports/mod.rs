//! No source files import each other in a circle, so each can be read after the files that it uses.

mod graph;
mod python;
mod rust;

use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::shell;

const PYTHON_PACKAGE: &str = "crates/python/python/skewkit";

pub(crate) fn check() -> Result<()> {
    let mut graph = python::imports(Path::new(PYTHON_PACKAGE))?;
    for package in shell::metadata()?["packages"].as_array().context("cargo lists no packages")? {
        for target in package["targets"].as_array().context("cargo lists no targets")? {
            let root = target["src_path"].as_str().context("a target has no source")?;
            graph.extend(rust::imports(Path::new(root).strip_prefix(shell::root())?)?);
        }
    }
    let show = |circle: Vec<&Path>| {
        let files: Vec<_> = circle.iter().map(|file| file.display().to_string()).collect();
        files.join(" → ")
    };
    let circles: Vec<_> = graph.circles().into_iter().map(show).collect();
    ensure!(circles.is_empty(), "these files import each other in a circle:\n{}", circles.join("\n"));
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The circles among these files, by name. The first file is the root of a crate, or is in a Python package.
    fn circles(files: &[(&str, &str)]) -> Vec<String> {
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in files {
            let path = folder.path().join(name);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        }
        let graph = match files[0].0 {
            "lib.rs" => rust::imports(&folder.path().join("lib.rs")),
            _ => python::imports(folder.path()),
        };
        let name = |file: &&Path| file.strip_prefix(folder.path()).unwrap().display().to_string();
        let names = |circle: &Vec<&Path>| circle.iter().map(name).collect::<Vec<_>>().join(" ");
        graph.unwrap().circles().iter().map(names).collect()
    }

    #[test]
    fn an_import_leads_to_the_file_that_defines_the_item() {
        let with_last = |last| {
            circles(&[
                ("lib.rs", "mod a; mod b; pub use a::A; pub use b::B as Other;"),
                ("a.rs", "use crate::Other; pub struct A(Other);"),
                ("b/mod.rs", "mod c; pub use c::B;"),
                ("b/c.rs", last),
            ])
        };
        assert!(with_last("pub struct B;").is_empty());
        assert!(with_last("pub struct B; #[cfg(test)] mod tests { use crate::A; }").is_empty());
        for circular in [
            "use crate::{A}; pub struct B;",
            "use crate::a::{self}; pub struct B;",
            "use super::super::a::*; pub struct B;",
            "pub struct B(Box<crate::A>);",
            "pub struct B; fn f() { use crate::a::A; }",
        ] {
            assert_eq!(with_last(circular), ["a.rs b/c.rs a.rs"], "{circular}");
        }
    }

    #[test]
    fn a_parent_that_calls_its_child_imports_it() {
        let with_parent = |parent| circles(&[("lib.rs", parent), ("a.rs", "use super::P; pub fn f() {}")]);
        assert!(with_parent("mod a; pub use a::f; struct P;").is_empty());
        assert_eq!(with_parent("mod a; struct P; fn g() { a::f() }"), ["a.rs lib.rs a.rs"]);
        assert_eq!(with_parent("mod a; pub use a::f; struct P; fn g() { f() }"), ["a.rs lib.rs a.rs"]);
    }

    #[test]
    fn python_modules_are_followed_wherever_they_are_imported() {
        let with_last = |last| circles(&[("_a.py", "from skewkit import _native, _b"), ("_b.py", last)]);
        assert!(with_last("from skewkit._native import A").is_empty());
        assert_eq!(with_last("def f():\n    from skewkit._a import A"), ["_a.py _b.py _a.py"]);
    }
}

//! The header against the source and both libraries, and C programs that use them.

use std::{collections::BTreeSet, fs, path::Path, process::Command};

use anyhow::{Context, Result, bail, ensure};
use syn::{FnArg, Item, ItemFn, ReturnType, Type};

use super::readme;
use crate::shell;

pub(super) const HEADER: &str = "crates/c/include/skewkit.h";
const EXPORTS: &str = "crates/c/src/exports.rs";
const STRICT: &str = "-std=c99 -pedantic -Wall -Wextra -Werror -Icrates/c/include";

pub(super) fn check(libraries: &Path) -> Result<()> {
    let folder = tempfile::tempdir()?;
    check_types(folder.path())?;
    check_names(libraries)?;
    check_soname(libraries)?;
    check_bad_input(libraries, folder.path())?;
    check_example(libraries, folder.path())?;
    println!("The header fits both libraries, and the example builds as documented.");
    Ok(())
}

/// C refuses a second declaration of another type.
fn check_types(folder: &Path) -> Result<()> {
    let mut declarations = "#include \"skewkit.h\"\n".to_owned();
    for item in syn::parse_file(&fs::read_to_string(EXPORTS)?)?.items {
        if let Item::Fn(function) = item
            && function.sig.abi.is_some()
        {
            declarations += &prototype(&function)?;
        }
    }
    let source = folder.join("types.c");
    fs::write(&source, declarations)?;
    shell::run(shell::command("cc", &format!("{STRICT} -fsyntax-only")).arg(source))
}

fn prototype(function: &ItemFn) -> Result<String> {
    let mut parameters = Vec::new();
    for parameter in &function.sig.inputs {
        let FnArg::Typed(parameter) = parameter else { bail!("an export takes self") };
        parameters.push(c_type(&parameter.ty)?);
    }
    let result = match &function.sig.output {
        ReturnType::Default => "void".to_owned(),
        ReturnType::Type(_, result) => c_type(result)?,
    };
    Ok(format!("{result} {}({});\n", function.sig.ident, parameters.join(", ")))
}

fn c_type(rust: &Type) -> Result<String> {
    let name = match rust {
        Type::Ptr(pointer) => {
            let qualifier =
                if matches!(pointer.mutability, syn::PointerMutability::Const(_)) { "const " } else { "" };
            return Ok(format!("{qualifier}{} *", c_type(&pointer.elem)?));
        }
        Type::Path(path) => path.path.require_ident()?.to_string(),
        _ => bail!("an export has a type that C lacks"),
    };
    let known = [("u64", "uint64_t"), ("usize", "size_t"), ("c_int", "int"), ("Handle", "skewkit_ct")];
    let (_, c) =
        known.into_iter().find(|(rust, _)| *rust == name).with_context(|| format!("C has no {name}"))?;
    Ok(c.to_owned())
}

/// Each library defines exactly the header's functions.
fn check_names(libraries: &Path) -> Result<()> {
    let header = shell::output(&mut shell::command("cc", &format!("-E -P {HEADER}")))?;
    let before_brackets = header.split_inclusive('(').filter_map(|text| text.strip_suffix('('));
    let declared = our_names(before_brackets.filter_map(|text| text.rsplit([' ', '*']).next()));
    ensure!(!declared.is_empty(), "{HEADER} declares no function");
    for (library, table) in [("libskewkit_c.a", "--extern-only"), ("libskewkit_c.so", "--dynamic")] {
        let mut nm = shell::command("nm", &format!("--quiet --defined-only {table}"));
        let symbols = shell::output(nm.arg(libraries.join(library)))?;
        let defined = our_names(symbols.lines().filter_map(|line| Some(line.split_once(" T ")?.1)));
        ensure!(defined == declared, "{library} has {defined:?}, but the header {declared:?}");
    }
    Ok(())
}

fn our_names<'a>(names: impl Iterator<Item = &'a str>) -> BTreeSet<&'a str> {
    names.filter(|name| name.starts_with("skewkit_")).collect()
}

/// It must be the file's own name, since the loader looks for that in cargo's folder.
fn check_soname(libraries: &Path) -> Result<()> {
    let library = "libskewkit_c.so";
    let section = shell::output(shell::command("readelf", "--dynamic").arg(libraries.join(library)))?;
    let soname = section.lines().find(|line| line.contains("(SONAME)")).unwrap_or_default();
    ensure!(soname.ends_with(&format!("[{library}]")), "{library} lacks its own name as SONAME");
    Ok(())
}

/// Through the shared library.
fn check_bad_input(libraries: &Path, folder: &Path) -> Result<()> {
    let program = folder.join("boundary");
    let mut cc = shell::command("cc", &format!("{STRICT} -O2 crates/c/tests/boundary.c -lskewkit_c -L"));
    shell::run(cc.arg(libraries).arg("-o").arg(&program))?;
    shell::run(Command::new(program).env("LD_LIBRARY_PATH", libraries))
}

/// Runs each of the README's `cc` lines outside the checkout, and then its program.
fn check_example(libraries: &Path, folder: &Path) -> Result<()> {
    let commands = readme::Commands::read(libraries)?;
    for command in [commands.with_static, commands.with_shared] {
        let program = readme::build(&command, folder)?;
        // Cargo sets this path to its own folders, where a user's loader would not look.
        shell::run(Command::new(program).env_remove("LD_LIBRARY_PATH"))?;
    }
    Ok(())
}

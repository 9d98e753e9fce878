//! Names the shared library, so that a program records that name and not the path that it was linked from.
//!
//! The name has no version. The interface only grows, and cargo leaves no file of another name for the loader to find.

use std::env;

fn main() {
    let target = |key: &str| env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    if target("VENDOR") == "apple" {
        println!("cargo::rustc-link-arg-cdylib=-Wl,-install_name,@rpath/libskewkit_c.dylib");
    } else if matches!(&*target("OS"), "linux" | "android" | "freebsd" | "netbsd" | "openbsd" | "dragonfly") {
        println!("cargo::rustc-link-arg-cdylib=-Wl,-soname,libskewkit_c.so");
    }
    println!("cargo::rerun-if-changed=build.rs");
}

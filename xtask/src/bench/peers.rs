//! Other libraries, measured in the same run.

use std::{
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::Result;
use skewkit_format::{
    Description,
    codes::{
        Algorithm,
        field::{FieldBuilder, Random, with_field},
        poly::SkewRing,
    },
};

use super::{
    Options,
    kinds::KINDS,
    page::table,
    shapes::{Shape, WORKLOADS},
};
use crate::{
    measure::{median, median_ratio, medians, per_call, ratio, rounded, time},
    sage, shell, workload,
};

/// A peer that is missing leaves its cells empty, after a line on what to install.
fn optional<T>(found: Result<T>, advice: &str) -> Option<T> {
    found.inspect_err(|cause| eprintln!("skipped: {cause:#}\n  {advice}")).ok()
}

fn ntl() -> Option<PathBuf> {
    let build = || {
        let program = shell::target_directory()?.join("ntl_decoder");
        shell::run(
            shell::command("c++", "-O3 -march=native xtask/peers/ntl_decoder.cpp -lntl -o").arg(&program),
        )
        .map(|()| program)
    };
    optional(build(), "for the NTL baseline, install a C++ compiler and NTL (Debian: g++ libntl-dev)")
}

/// Builds a program of `xtask/peers` against a library.
pub(super) fn c_peer(name: &str, library: &str, what: &str) -> Result<Option<PathBuf>> {
    let program = shell::target_directory()?.join(name);
    let built =
        shell::run(shell::command("cc", &format!("-O2 xtask/peers/{name}.c -l{library} -o")).arg(&program));
    Ok(optional(built, &format!("for this peer, install a C compiler and {what}")).map(|()| program))
}

pub(super) fn libfec_program() -> Result<Option<PathBuf>> {
    c_peer("libfec_decoder", "fec", "libfec (Debian: libfec-dev)")
}

pub(super) fn printed_seconds(command: &mut Command) -> Result<f64> {
    Ok(shell::output(command)?.trim().parse()?)
}

/// A Python that has our package and NumPy.
pub(super) fn own_package() -> Option<PathBuf> {
    python("numpy ./crates/python")
}

/// The seconds that a script prints, on one thread.
pub(super) fn in_python(python: &Path, arguments: &str) -> Result<f64> {
    printed_seconds(shell::command(python, arguments).env("RAYON_NUM_THREADS", "1"))
}

pub(super) fn libfec(options: &Options) -> Result<String> {
    let Some(program) = libfec_program()? else { return Ok(String::new()) };
    let mut rows = Vec::new();
    for kind in KINDS.into_iter().filter(|kind| kind.name.starts_with("rs-")) {
        let field = Description::load(kind.description())?.field()?;
        let (bits, modulus) = with_field!(&field, |field| (field.degree(), field.modulus().to_vec()));
        let modulus = modulus.iter().rfold(0, |integer, bit| 2 * integer + bit);
        let code = kind.load()?;
        let (n, k) = code.shape();
        let arguments = format!("{bits} {modulus} {n} {k} {}", kind.errors);
        let theirs = || printed_seconds(&mut shell::command(&program, &arguments));
        let ours = || median(options.budget() / 50, || code.decode(Algorithm::Auto));
        rows.push(vec![
            kind.name.to_owned(),
            rounded(median_ratio(3 * options.budget(), theirs, ours)?) + " ×",
        ]);
    }
    Ok(table("Workload | Gain on libfec", &rows))
}

fn python(packages: &str) -> Option<PathBuf> {
    optional(
        shell::python_with(packages),
        &format!("this peer needs Python 3 with venv, and pip install {packages}"),
    )
}

fn seconds(program: Option<&PathBuf>, arguments: &str) -> Result<Option<f64>> {
    program.map(|program| printed_seconds(&mut shell::command(program, arguments))).transpose()
}

fn gain(peer: Option<f64>, ours: f64) -> String {
    peer.map(|peer| ratio(peer, ours)).unwrap_or_default()
}

pub(super) fn decoders(options: &Options) -> Result<String> {
    let (ntl, sage, mut rows) = (ntl(), python(sage::PACKAGES), Vec::new());
    for shape in &WORKLOADS[..5] {
        let (code, Shape { name, e, m, n, k, s }) = (workload::load(&shape.description())?, *shape);
        let (errors, slice) = (code.errors(), options.budget() / 10);
        let arguments = format!("{e} {m} {n} {k} {s} {errors} {}", slice.as_secs_f64());
        let mut own = || median(slice, || code.decode(Algorithm::Auto));
        let mut peer = || Ok(seconds(ntl.as_ref(), &arguments)?.unwrap_or_default());
        let mut samplers: [&mut dyn FnMut() -> Result<f64>; 2] = [&mut own, &mut peer];
        let times = medians(4 * options.budget(), &mut samplers[..1 + usize::from(ntl.is_some())])?;
        let (ours, baseline) = (times[0], times.get(1).copied());
        // SageMath has no interleaved codes, and takes a minute over the larger RQC code.
        let sage = seconds(
            sage.as_ref().filter(|_| name == "rqc-128"),
            &format!("xtask/peers/timings.py sage-decode {m} {n} {k} {errors}"),
        )?;
        rows.push(vec![name.to_owned(), gain(baseline, ours), gain(sage, ours)]);
    }
    Ok(table("Workload | Gain on the NTL baseline | Gain on SageMath", &rows))
}

pub(super) fn products(options: &Options) -> Result<String> {
    let (sage, flint, mut rows) = (python(sage::PACKAGES), python("python-flint"), Vec::new());
    let ordinary =
        [(2, 1), (2, 8), (2, 64), (3, 5), (65537, 1), (65537, 2), ((1 << 61) - 1, 1)].map(|(p, e)| (p, e, 1));
    for (p, e, m) in [(2, 1, 64), (2, 16, 4)].into_iter().chain(ordinary) {
        let lengths: &[usize] = if m > 1 { &[32, 256] } else { &[32, 1024, 32768] };
        for &length in &lengths[..if options.quick { 2 } else { lengths.len() }] {
            let (name, ours) = with_field!(&FieldBuilder::with_power(p, e, m).build_any()?, |field| {
                let (ring, random) = (SkewRing::new(field), &mut Random::new(1));
                let (f, g) = (ring.random(length, random), ring.random(length, random));
                (field.to_string(), median(options.budget() / 2, || Ok(per_call(|| &f * &g)))?)
            });
            let (peer, program, job) = if m > 1 {
                ("SageMath", &sage, "sage-product")
            } else {
                ("python-flint", &flint, "flint-product")
            };
            let theirs =
                seconds(program.as_ref(), &format!("xtask/peers/timings.py {job} {p} {e} {m} {length}"))?;
            let ring = if m > 1 { format!("{name}, σ of order {m}") } else { format!("{name}, σ = id") };
            rows.push(vec![ring, length.to_string(), time(ours), peer.to_owned(), gain(theirs, ours)]);
        }
    }
    Ok(table("Ring | Coefficients | skewkit | Peer | Gain", &rows))
}

pub(super) fn algebra(options: &Options) -> Result<String> {
    contests("algebra.py", if options.quick { 3 } else { 15 })
}

pub(super) fn linear_codes(options: &Options) -> Result<String> {
    contests("linear_codes.py", if options.quick { 1 } else { 5 })
}

/// The Python package against SageMath and python-flint, which one script times in turn.
fn contests(script: &str, rounds: usize) -> Result<String> {
    let Some(python) = python(&format!("{} python-flint numpy ./crates/python", sage::PACKAGES)) else {
        return Ok(String::new());
    };
    let arguments = format!("xtask/peers/{script} {rounds}");
    let lines = shell::output(shell::command(&python, &arguments).env("RAYON_NUM_THREADS", "1"))?;
    let mut rows = Vec::new();
    for line in lines.lines() {
        let (job, peer, ours, gain): (String, String, f64, f64) = serde_json::from_str(line)?;
        rows.push(vec![job, time(ours), peer, rounded(gain) + " ×"]);
    }
    Ok(table("Job | skewkit | Peer | Gain", &rows))
}

/// What the Python package adds to the library's own time.
pub(super) fn package(options: &Options) -> Result<String> {
    let Some(python) = own_package() else { return Ok(String::new()) };
    let mut rows = Vec::new();
    for (shape, job, name) in [
        (WORKLOADS[1], "python-list", "one word as a list of integers"),
        (WORKLOADS[3], "python-array", "per word of a NumPy array"),
    ] {
        let (code, arguments) = (
            workload::load(&shape.description())?,
            format!("xtask/peers/timings.py {job} {} {} {} {}", shape.m, shape.n, shape.k, shape.s),
        );
        let mut ours = || median(options.budget() / 4, || code.decode(Algorithm::Auto));
        let mut through_python = || in_python(&python, &arguments);
        let times = medians(8 * options.budget(), &mut [&mut ours, &mut through_python])?;
        rows.push(vec![format!("{}, {name}", shape.name), ratio(times[1], times[0])]);
    }
    Ok(table("Job | Python's time over Rust's", &rows))
}

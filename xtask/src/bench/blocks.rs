//! Blocks of RS(255, 223) against libfec, in the ways that users call them.

use std::{fs, process::Stdio};

use anyhow::{Result, ensure};
use skewkit_format::{
    Description,
    codes::{
        ByteOptions, LastBlock,
        field::{Field, Random},
    },
};

use super::{
    Options,
    page::table,
    peers::{in_python, libfec_program, own_package, printed_seconds},
    shards::random_bytes,
};
use crate::{
    measure::{median_ratio, rounded, timed},
    shell,
};

const CODE: &str = "family=reed-solomon,q=256,n=255,k=223,first_root=0,systematic=true";
const BLOCKS: usize = 50_000;

pub(super) fn blocks(options: &Options) -> Result<String> {
    let Some(libfec) = libfec_program()? else { return Ok(String::new()) };
    let (program, python, folder) = (shell::skewkit()?, own_package(), tempfile::tempdir()?);
    let (code, path) =
        (Description::load(CODE)?.code(&Field::<1>::new(256, 1)?)?, folder.path().join("input"));
    let on_file = |action: &str| {
        let mut command =
            shell::command(&program, &format!("{action} {CODE} --input bytes --format bytes --threads 1"));
        command.arg(&path).stderr(Stdio::null());
        command
    };
    let messages = random_bytes(BLOCKS * 223, &mut Random::new(1));
    let words = code.encode_bytes(&messages, LastBlock::Whole)?;

    let mut rows = Vec::new();
    for (name, errors) in [("encode", None), ("decode clean blocks", Some(0)), ("decode 16 errors", Some(16))]
    {
        fs::write(&path, &words)?;
        let (action, input, expected) = match errors {
            None => ("encode", messages.clone(), &words),
            Some(errors) => {
                ("decode", on_file(&format!("channel --errors {errors}")).output()?.stdout, &messages)
            }
        };
        fs::write(&path, &input)?;
        ensure!(on_file(action).output()?.stdout == *expected, "the command answers wrongly");
        let errors = errors.map_or(String::new(), |errors| errors.to_string());

        let gain = |ours: &dyn Fn() -> Result<f64>| {
            let theirs = || printed_seconds(&mut shell::command(&libfec, &format!("8 285 255 223 {errors}")));
            anyhow::Ok(rounded(median_ratio(6 * options.budget(), theirs, ours)?) + " ×")
        };
        let in_rust = || {
            let (seconds, output) = timed(|| match action {
                "encode" => code.encode_bytes(&input, LastBlock::Whole),
                _ => code.decode_bytes(&input, &ByteOptions::default()).map(|decoded| decoded.bytes),
            });
            ensure!(output? == *expected, "the library answers wrongly");
            Ok(seconds / BLOCKS as f64)
        };
        let by_command = || {
            let (seconds, status) = timed(|| shell::run(on_file(action).stdout(Stdio::null())));
            status.map(|()| seconds / BLOCKS as f64)
        };
        let mut row = vec![name.to_owned(), gain(&in_rust)?, gain(&by_command)?];
        for form in ["bytes", "array"] {
            let script = format!("xtask/peers/byte_jobs.py {action} {form} {errors}");
            let cell = python.as_ref().map(|python| gain(&|| in_python(python, &script)));
            row.push(cell.transpose()?.unwrap_or_default());
        }
        rows.push(row);
    }
    Ok(table("Gain on libfec | Rust | The command | Python, `bytes` | Python, an array", &rows))
}

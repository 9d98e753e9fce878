//! The named workloads: alone, on each back end, and in batches.

use std::process::Stdio;

use anyhow::{Context, Result, ensure};
use skewkit_format::{
    Description,
    codes::{
        Algorithm, Noise,
        field::{Simd, with_field},
    },
};
use skewkit_sim::{Decoder, Experiment};

use super::{Options, kinds::KINDS, page::table, shapes::WORKLOADS};
use crate::{
    measure::{median_ratio, medians, on_threads, ratio, rounded, time, timed},
    shell, workload,
};

pub(super) fn workloads(options: &Options) -> Result<String> {
    let mut rows = Vec::new();
    for shape in WORKLOADS {
        let code = workload::load(&shape.description())?;
        let times = medians(
            options.budget(),
            &mut [&mut || code.decode(Algorithm::Auto), &mut || Ok(code.encode()), &mut || code.build()],
        )?;
        let q = if shape.e == 1 { "2".to_owned() } else { format!("2^{}", shape.e) };
        let sizes = [shape.m, shape.n, shape.k, shape.s, code.errors()].map(|size| size.to_string());
        rows.push(
            [shape.name.to_owned(), q].into_iter().chain(sizes).chain(times.into_iter().map(time)).collect(),
        );
    }
    Ok(table("Workload | q | m | n | k | s | Errors | Decode | Encode | Build on new locators", &rows))
}

/// The time on each back end, over that on the best.
pub(super) fn back_ends(options: &Options) -> Result<String> {
    let mut codes = Vec::new();
    for shape in &WORKLOADS[..5] {
        codes.push((shape.name, shape.description()));
    }
    for kind in
        KINDS.into_iter().filter(|kind| ["rs-255", "odd-3-40", "odd-257", "wide-257"].contains(&kind.name))
    {
        codes.push((kind.name, kind.description()));
    }
    let mut others = Simd::available();
    let best = others.pop().context("there is no back end")?;
    let mut rows = Vec::new();
    for (name, description) in codes {
        let (on_best, mut row) = (workload::load_on(&description, best)?, vec![name.to_owned()]);
        for &simd in &others {
            let on_other = workload::load_on(&description, simd)?;
            let [other, best] = [&on_other, &on_best].map(|code| || code.decode(Algorithm::Auto));
            row.push(rounded(median_ratio(options.budget(), other, best)?) + " ×");
        }
        rows.push(row);
    }
    let names: Vec<_> = others.iter().map(|simd| format!(" | `{simd}`")).collect();
    Ok(table(&format!("Time over that on `{best}`{}", names.concat()), &rows))
}

/// What reading and writing add to the library's time.
pub(super) fn command(options: &Options) -> Result<String> {
    const WORDS: usize = 4000;
    let (program, folder) = (shell::skewkit()?, tempfile::tempdir()?);
    let path = folder.path().join("words");
    let mut rows = Vec::new();
    for shape in [WORKLOADS[1], WORKLOADS[3]] {
        let code = workload::load(&shape.description())?;
        let mut row = vec![shape.name.to_owned()];
        for (flag, (words, answers)) in [("", code.file(WORDS)?), ("--json", code.json_file(WORDS)?)] {
            std::fs::write(&path, words)?;
            let mut command =
                shell::command(&program, &format!("decode --threads 1 {} {flag}", shape.description()));
            ensure!(shell::output(command.arg(&path))? == answers, "the command printed wrong messages");
            let by_command = || {
                let (seconds, status) = timed(|| shell::run(command.stdout(Stdio::null())));
                status.map(|()| seconds / WORDS as f64)
            };
            row.push(
                rounded(median_ratio(8 * options.budget(), by_command, || code.decode_batch(WORDS))?) + " ×",
            );
        }
        rows.push(row);
    }
    Ok(table("The command's time over the library's | Decimal rows | JSON Lines", &rows))
}

pub(super) fn threads(options: &Options) -> Result<String> {
    let (count, budget) = (if options.quick { 2000 } else { 5000 }, 6 * options.budget());
    let [tiny, rqc, .., long] = WORKLOADS.map(|shape| shape.description());
    let (program, folder, (words, answers)) =
        (shell::skewkit()?, tempfile::tempdir()?, workload::load(&rqc)?.file(count)?);
    let path = folder.path().join("words.txt");
    std::fs::write(&path, words)?;
    let from_file = || {
        let arguments = format!("decode --threads {} {rqc}", rayon::current_num_threads());
        let (seconds, printed) = timed(|| shell::output(shell::command(&program, &arguments).arg(&path)));
        ensure!(printed? == answers, "the command printed wrong messages");
        Ok(seconds / count as f64)
    };

    let description = Description::load(tiny)?;
    let noise = Noise::default().errors(3);
    let experiment = with_field!(&description.field()?, |field| Experiment::new(
        &description.code(field)?,
        noise,
        Decoder::Unique,
        1
    )?);
    let trials = || {
        let (seconds, counts) = timed(|| experiment.count(0..10 * count as u64, u64::MAX));
        Ok(seconds / counts?.trials as f64)
    };
    let jobs: [(&str, &(dyn Fn() -> Result<f64> + Sync)); 4] = [
        ("rqc-128, per word of a batch in the library", &|| workload::load(&rqc)?.decode_batch(count)),
        ("rqc-128, per word of a decimal file, by the command", &from_file),
        ("tiny, a whole simulation trial", &trials),
        ("ilrs-64k, one word", &|| workload::load(&long)?.decode(Algorithm::Auto)),
    ];
    let mut samplers: Vec<_> =
        jobs.iter().flat_map(|&(_, job)| [1, 2].map(|threads| move || on_threads(threads, job))).collect();
    let times = medians(budget, &mut samplers.iter_mut().map(|sampler| sampler as _).collect::<Vec<_>>())?;
    let row = |(&(name, _), times): (&(&str, _), &[f64])| vec![name.to_owned(), ratio(times[0], times[1])];
    let rows: Vec<_> = jobs.iter().zip(times.chunks(2)).map(row).collect();
    Ok(table("Job | Gain of a second thread", &rows))
}

//! The named workloads: alone, on each back end, and in batches.

use anyhow::{Result, ensure};
use skewkit_format::{
    Description,
    codes::{
        Algorithm, Noise,
        field::{Simd, with_field},
    },
};
use skewkit_sim::{Decoder, Experiment};

use super::{Options, page::table, shapes::WORKLOADS};
use crate::{
    measure::{median, medians, on_threads, ratio, time, timed},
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

pub(super) fn back_ends(options: &Options) -> Result<String> {
    let mut rows = Vec::new();
    for shape in &WORKLOADS[..if options.quick { 5 } else { 6 }] {
        let (code, mut row) = (workload::load(&shape.description())?, vec![shape.name.to_owned()]);
        for simd in Simd::available() {
            let code = code.with_simd(simd)?;
            row.push(time(median(options.budget(), || code.decode(Algorithm::Auto))?));
        }
        rows.push(row);
    }
    let names: Vec<_> = Simd::available().iter().map(|simd| format!("`{simd}`")).collect();
    Ok(table(&format!("Workload | {}", names.join(" | ")), &rows))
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
    let warm_long = || {
        let code = workload::load(&long)?;
        code.decode(Algorithm::Auto).and_then(|_| code.decode(Algorithm::Auto))
    };
    let jobs: [(&str, &(dyn Fn() -> Result<f64> + Sync)); 4] = [
        ("rqc-128, per word of a batch in the library", &|| workload::load(&rqc)?.decode_batch(count)),
        ("rqc-128, per word of a decimal file, by the command", &from_file),
        ("tiny, a whole simulation trial", &trials),
        ("ilrs-64k, one word", &warm_long),
    ];
    let mut samplers: Vec<_> =
        jobs.iter().flat_map(|&(_, job)| [1, 2].map(|threads| move || on_threads(threads, job))).collect();
    let times = medians(budget, &mut samplers.iter_mut().map(|sampler| sampler as _).collect::<Vec<_>>())?;
    let row = |(&(name, _), times): (&(&str, _), &[f64])| {
        vec![name.to_owned(), time(times[0]), time(times[1]), ratio(times[0], times[1])]
    };
    let rows: Vec<_> = jobs.iter().zip(times.chunks(2)).map(row).collect();
    Ok(table("Job | One thread | Two threads | Gain", &rows))
}

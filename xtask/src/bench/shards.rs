//! Shards against ISA-L, and files of them against a copy.

use std::{fs, path::Path, process::Stdio, thread, time::Duration};

use anyhow::{Result, ensure};
use skewkit_format::codes::field::{Random, rand_core::Rng};
use skewkit_shards::{Layout, Shards};

use super::{
    Options,
    page::table,
    peers::{c_peer, in_python, own_package, printed_seconds},
};
use crate::{
    measure::{median, median_ratio, medians, ratio, rounded, time, timed},
    shell,
};

const MEBIBYTE: usize = 1 << 20;

#[derive(Clone, Copy)]
enum Job {
    Encode,
    /// The first so many shards, from their sources.
    Rebuild(usize),
    /// The first so many shards are corrupt.
    Repair(usize),
}

const fn groups(groups: usize, local: usize) -> Layout {
    Layout::Groups { groups, local }
}

/// A name, the data and parity shards, the layout, the length and the job.
const JOBS: [(&str, usize, usize, Layout, usize, Job); 11] = [
    ("encode 10 + 4", 10, 4, Layout::Cauchy, MEBIBYTE, Job::Encode),
    ("encode 10 + 4 of 16 KiB", 10, 4, Layout::Cauchy, 1 << 14, Job::Encode),
    ("encode 4 + 2", 4, 2, Layout::Backblaze, MEBIBYTE, Job::Encode),
    ("encode 20 + 6", 20, 6, Layout::Zfec, MEBIBYTE, Job::Encode),
    ("encode 12 + 4 in 2 groups", 12, 4, groups(2, 1), MEBIBYTE, Job::Encode),
    ("rebuild 4 of 10 + 4", 10, 4, Layout::Cauchy, MEBIBYTE, Job::Rebuild(4)),
    ("rebuild 1 of 12 + 2 in 2 groups", 12, 2, groups(2, 1), MEBIBYTE, Job::Rebuild(1)),
    ("rebuild 1 of 206 + 4 in 15 groups, 2 local", 206, 4, groups(15, 2), MEBIBYTE, Job::Rebuild(1)),
    ("find and repair 3 corrupt of 10 + 4", 10, 4, Layout::Cauchy, MEBIBYTE, Job::Repair(3)),
    ("find and repair 5 corrupt of 20 + 6", 20, 6, Layout::Zfec, MEBIBYTE, Job::Repair(5)),
    ("find 5 corrupt of 10 + 4 beyond repair", 10, 4, Layout::Cauchy, MEBIBYTE, Job::Repair(5)),
];

pub(super) fn random_bytes(length: usize, random: &mut Random) -> Vec<u8> {
    let mut bytes = vec![0; length];
    random.fill_bytes(&mut bytes);
    bytes
}

/// The median seconds of a job on a set.
fn ours(shards: &Shards, stored: &[Vec<u8>], job: Job, random: &mut Random) -> Result<f64> {
    let length = stored[0].len();
    let mut given: Vec<_> = stored.iter().map(|shard| Some(&shard[..])).collect();
    let budget = Duration::from_millis(30);
    let wanted: Vec<_> = match job {
        Job::Encode => (shards.data()..shards.count()).collect(),
        Job::Rebuild(count) | Job::Repair(count) => (0..count).collect(),
    };
    let mut buffers: Vec<_> = wanted.iter().map(|_| random_bytes(length, random)).collect();
    if let Job::Repair(count) = job {
        given.splice(..count, buffers.iter().map(|shard| Some(&shard[..])));
        return median(budget, || {
            let (seconds, repaired) = timed(|| shards.repair(&given));
            let repaired = repaired?;
            let expected =
                |shard: usize| if count < shards.parity() { Some(&stored[shard][..]) } else { given[shard] };
            ensure!(
                repaired.shards.iter().map(Option::as_deref).eq((0..given.len()).map(expected)),
                "wrong repair"
            );
            Ok(seconds)
        });
    }
    let sources = shards.sources(&wanted)?;
    (0..given.len()).filter(|shard| !sources.contains(shard)).for_each(|shard| given[shard] = None);
    let seconds = median(budget, || {
        let (seconds, outcome) = timed(|| match job {
            Job::Encode => shards.encode_into(&stored[..shards.data()], &mut buffers),
            _ => shards.rebuild_into(&given, &wanted, &mut buffers),
        });
        Ok(outcome.map(|()| seconds)?)
    })?;
    ensure!(wanted.iter().zip(&buffers).all(|(&shard, built)| stored[shard] == *built), "wrong shards");
    Ok(seconds)
}

pub(super) fn in_memory(options: &Options) -> Result<String> {
    let Some(isal) = c_peer("isal_encoder", "isal", "ISA-L (Debian: libisal-dev)")? else {
        return Ok(String::new());
    };
    let mut random = Random::new(1);
    let mut rows = Vec::new();
    let mut add_row = |name: &str, sizes: String, ours: &mut dyn FnMut() -> Result<f64>| {
        let mut times = Vec::new();
        let theirs = || printed_seconds(&mut shell::command(&isal, &sizes));
        let gain =
            median_ratio(6 * options.budget(), theirs, || ours().inspect(|&seconds| times.push(seconds)))?;
        times.sort_by(f64::total_cmp);
        rows.push(vec![name.to_owned(), time(times[times.len() / 2]), rounded(gain) + " ×"]);
        anyhow::Ok(())
    };
    for (name, data, parity, layout, length, job) in JOBS {
        let shards = Shards::new(data, parity, layout)?;
        let mut stored: Vec<_> = (0..data).map(|_| random_bytes(length, &mut random)).collect();
        stored.extend(shards.encode(&stored)?);
        let (inputs, outputs) = match job {
            Job::Rebuild(count) => (shards.sources(&(0..count).collect::<Vec<_>>())?.len(), count),
            Job::Encode | Job::Repair(_) => (data, shards.count() - data),
        };
        add_row(name, format!("{inputs} {outputs} {length}"), &mut || {
            ours(&shards, &stored, job, &mut random)
        })?;
    }
    let Some(python) = own_package() else { return Ok(table("Job | skewkit | Gain on ISA-L", &rows)) };
    for form in ["bytes", "array"] {
        for (name, damage) in
            [("encode", "0 0"), ("rebuild 4 of", "4 0"), ("find and repair 3 corrupt of", "0 3")]
        {
            let script = format!("xtask/peers/byte_jobs.py shards {form} {damage}");
            let name = format!("Python, `{form}`: {name} 10 + 4");
            add_row(&name, format!("10 4 {MEBIBYTE}"), &mut || in_python(&python, &script))?;
        }
    }
    Ok(table("Job | skewkit | Gain on ISA-L", &rows))
}

/// The command on 10 + 4 files, of which 3 are corrupt.
pub(super) fn in_files(options: &Options) -> Result<String> {
    let length = if options.quick { 16 } else { 128 } * MEBIBYTE;
    let (program, folder, mut random) = (shell::skewkit()?, tempfile::tempdir()?, Random::new(1));
    let (folder, output) = (folder.path(), folder.path().join("output"));
    let names: Vec<_> = (0..14).map(|shard| shard.to_string()).collect();
    let command = |action: &str| {
        let mut command =
            shell::command(&program, &format!("shards {action} --data 10 --parity 4 --layout cauchy"));
        command.args(&names).current_dir(folder).stdout(Stdio::null());
        command
    };
    names[..10]
        .iter()
        .try_for_each(|name| fs::write(folder.join(name), random_bytes(length, &mut random)))?;
    shell::run(&mut command("encode"))?;
    let first = fs::read(folder.join("0"))?;
    names[..3].iter().try_for_each(|name| fs::write(folder.join(name), random_bytes(length, &mut random)))?;

    let seconds_of = |command: &mut std::process::Command| {
        _ = fs::remove_dir_all(&output);
        fs::create_dir(&output)?;
        // What is still to be written would otherwise be charged to this run.
        shell::run(&mut shell::command("sync", ""))?;
        let (seconds, outcome) = timed(|| shell::run(command));
        outcome.map(|()| seconds)
    };
    let mut copy =
        || seconds_of(shell::command("cp", "--reflink=never").args(&names).arg(&output).current_dir(folder));
    let mut repair = || {
        let seconds = seconds_of(&mut command("repair --threads 1 --output output"))?;
        ensure!(fs::read(output.join("0"))? == first, "the command repaired wrongly");
        Ok(seconds)
    };
    let times = medians(10 * options.budget(), &mut [&mut repair, &mut copy])?;
    fs::remove_dir_all(&output)?;
    let peak = peak_kibibytes(command("repair --threads 64 --output output").spawn()?)?;
    let name = format!("find and repair 3 corrupt of 10 + 4 files of {} MiB", length / MEBIBYTE);
    let row =
        vec![name, time(times[0]), ratio(times[0], times[1]), format!("{} MB", rounded(peak * 1.024e-3))];
    Ok(table("The command | Time | Over that of `cp` | Memory, with 64 threads", &[row]))
}

/// As Linux tells it, until the process ends.
fn peak_kibibytes(mut child: std::process::Child) -> Result<f64> {
    let (path, mut peak) = (Path::new("/proc").join(child.id().to_string()).join("status"), 0.0);
    while child.try_wait()?.is_none() {
        let status = fs::read_to_string(&path)?;
        let figure = status
            .lines()
            .find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB")?.trim().parse().ok());
        peak = figure.unwrap_or(peak);
        thread::sleep(Duration::from_millis(1));
    }
    Ok(peak)
}

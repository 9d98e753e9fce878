//! The command `shards`.

use std::{ops::ControlFlow, path::Path};

use skewkit_shards::{Error, Layout, Progress, Report, ShardFiles, Shards};

use crate::{
    arguments::shards::{Action, Set},
    report::shards as show,
    terminal::{
        failure::{Failure, Outcome, note, remark},
        output::{Mode, print},
        progress::byte_bar,
        signals::Signals,
    },
};

pub(crate) fn run(action: &Action, mode: Mode) -> Result<Outcome, Failure> {
    let (Action::Encode(set) | Action::Check(set) | Action::Repair { set, .. }) = action;
    let files = open(set)?;
    let (found, folder) = match action {
        Action::Encode(_) => {
            return Ok(watched(&files, &|progress| files.encode(progress))?.map(|()| Outcome::Done)?);
        }
        Action::Check(_) => (watched(&files, &|progress| files.check(progress))?, None),
        Action::Repair { output, .. } => {
            (watched(&files, &|progress| files.repair(output, progress))?, Some(&**output))
        }
    };
    match found {
        Err(Error::OtherLayout { layout, parity }) => refuse_layout(&files, layout, parity, mode),
        found => tell(&files, &found?, folder, mode),
    }
}

/// As zfec's files if they are named so or the options are lacking, and else as bare shards.
fn open(set: &Set) -> Result<ShardFiles, Failure> {
    let (data, parity, layout) = (set.data, set.parity, set.layout());
    let is_named_fec = set.files.iter().all(|path| path.extension().is_some_and(|ending| ending == "fec"));
    let as_raw = match (data, parity, layout) {
        (Some(data), Some(parity), Some(layout)) => Some(Shards::new(data, parity, layout)?),
        _ => None,
    };
    if let Some(shards) = as_raw.as_ref().filter(|_| !is_named_fec) {
        return Ok(ShardFiles::open(shards, &set.files)?);
    }
    let files = match (ShardFiles::open_zfec(&set.files), as_raw) {
        (Err(Error::Headers(_)), Some(shards)) => return Ok(ShardFiles::open(&shards, &set.files)?),
        (Err(Error::Headers(_)), None) if !is_named_fec => {
            let cause =
                "give --data, --parity and either --layout or --groups; only zfec's .fec files need none";
            return Err(Failure::Refused(cause.to_owned()));
        }
        (files, _) => files?,
    };
    let shards = files.shards();
    let agrees = data.is_none_or(|data| data == shards.data())
        && parity.is_none_or(|parity| parity == shards.parity())
        && layout.is_none_or(|layout| layout == shards.layout());
    if !agrees {
        let stated = show::options(shards.layout(), shards.parity());
        return Err(Failure::Refused(format!(
            "the files have zfec's headers, which say --data {} {stated}",
            shards.data()
        )));
    }
    Ok(files)
}

/// Runs the work under a progress bar. A signal stops it, and it then removes its unfinished files.
fn watched<T>(
    files: &ShardFiles,
    work: &dyn Fn(Progress<'_>) -> Result<T, Error>,
) -> Result<Result<T, Error>, Failure> {
    let (signals, bar) = (Signals::catch()?, byte_bar()?);
    let count = files.shards().count() as u64;
    let outcome = work(&mut |done, length| {
        bar.set_length(count * length);
        bar.set_position(count * done);
        if signals.ask_to_stop() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    bar.finish_and_clear();
    if matches!(outcome, Err(Error::Stopped)) { Err(Failure::Interrupted) } else { Ok(outcome) }
}

fn tell(files: &ShardFiles, report: &Report, folder: Option<&Path>, mode: Mode) -> Result<Outcome, Failure> {
    print_if_read(&match mode {
        Mode::Text => show::text(files, report, folder),
        Mode::Json => show::json(report).line(),
    })?;
    if !report.unchecked.is_empty() {
        let ranges = show::ranges(&report.unchecked);
        note(format_args!(
            "no redundancy was left to check the bytes {ranges}, so corruption there would go unseen"
        ));
    }
    if !report.lost.is_empty() && !is_in_numeric_order(files) {
        note("the numbers in the files' names do not rise; a shell's * puts 10 before 2");
    }
    let is_success = if folder.is_some() { report.lost.is_empty() } else { report.is_intact() };
    Ok(if is_success { Outcome::Done } else { Outcome::Undecoded })
}

/// The exit status tells of the shards, even if nobody reads the report.
fn print_if_read(text: &str) -> Result<(), Failure> {
    print(text).or_else(|failure| if matches!(failure, Failure::ClosedPipe) { Ok(()) } else { Err(failure) })
}

/// False for names that differ only in a number, and stand in another order than those.
fn is_in_numeric_order(files: &ShardFiles) -> bool {
    let names: Vec<_> = files.paths().map(Path::to_string_lossy).collect();
    let letters = |name: &str| name.replace(|c: char| c.is_ascii_digit(), "");
    let are_alike = names.iter().all(|name| letters(name) == letters(&names[0]));
    !are_alike || names.is_sorted_by_key(|name| (name.len(), name))
}

fn refuse_layout(files: &ShardFiles, layout: Layout, parity: usize, mode: Mode) -> Result<Outcome, Failure> {
    if mode == Mode::Json {
        let sizes: Vec<_> = files.paths().map(|path| Some(path.metadata().ok()?.len())).collect();
        let mut report = Report::default();
        report.missing = (0..sizes.len()).filter(|&shard| sizes[shard].is_none()).collect();
        report.lost.push(0..sizes.iter().flatten().copied().fold(0, u64::max));
        print_if_read(&show::json(&report).with("better_layout", &layout.to_string().as_str()).line())?;
    }
    remark(&format!(
        "error: the shards fit {} better, so nothing was written",
        show::options(layout, parity)
    ));
    Ok(Outcome::Undecoded)
}

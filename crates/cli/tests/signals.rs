//! A simulation that is told to stop saves and prints what it has.
#![cfg(target_os = "linux")]

use std::{
    fs::{self, File},
    path::Path,
    process::{Child, Command, Stdio},
    time::Duration,
};

use serde_json::Value;

const PROGRAM: &str = env!("CARGO_BIN_EXE_skewkit");
const ENDLESS: &str =
    "simulate family=gabidulin,q=2,m=6,n=6,k=3,interleaving=2 --errors 2 --trials 1e12 --json --output";

fn start(launcher: &str, results: &Path) -> Child {
    let mut words = launcher.split_whitespace().chain([PROGRAM]).chain(ENDLESS.split_whitespace());
    let mut command = Command::new(words.next().unwrap());
    command.args(words).arg(results).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn send(signal: &str, child: &Child) {
    assert!(
        Command::new("sh")
            .arg("-c")
            .arg(format!("kill -{signal} {}", child.id()))
            .status()
            .unwrap()
            .success()
    );
}

fn wait_until(child: &mut Child, is_ready: impl Fn() -> bool) {
    while !is_ready() {
        assert!(child.try_wait().unwrap().is_none(), "the simulation has ended");
        std::thread::sleep(Duration::from_millis(5));
    }
}

fn lines(results: &Path) -> usize {
    fs::read_to_string(results).unwrap_or_default().matches('\n').count()
}

#[test]
fn each_signal_saves_what_it_prints() {
    for signals in [&["INT"][..], &["TERM"], &["HUP"], &["HUP", "TERM", "HUP"]] {
        let folder = tempfile::tempdir().unwrap();
        let results = folder.path().join("rates.csv");
        let mut child = start("env --default-signal=HUP", &results);
        wait_until(&mut child, || lines(&results) >= 2);
        signals.iter().for_each(|signal| send(signal, &child));
        let stopped = child.wait_with_output().unwrap();
        assert_eq!(stopped.status.code(), Some(130), "{signals:?}");
        let merged = Command::new(PROGRAM).args(["merge", "--json"]).arg(&results).output().unwrap();
        let [printed, stored] =
            [stopped, merged].map(|output| serde_json::from_slice::<Value>(&output.stdout).unwrap());
        assert_eq!((&printed["trials"], &printed["failures"]), (&stored["trials"], &stored["failures"]));
    }
}

#[test]
fn a_run_under_nohup_outlives_its_terminal() {
    let folder = tempfile::tempdir().unwrap();
    let results = folder.path().join("rates.csv");
    let mut child = start("nohup", &results);
    wait_until(&mut child, || lines(&results) >= 2);
    send("HUP", &child);
    let so_far = lines(&results);
    wait_until(&mut child, || lines(&results) >= so_far + 2);
    send("TERM", &child);
    assert_eq!(child.wait().unwrap().code(), Some(130));
}

#[test]
fn a_signal_does_not_wait_for_a_long_trial() {
    // This trial takes the quadratic algorithm hours.
    let simulate =
        "simulate family=reed-solomon,q=2^20,n=2^20,k=2^19,interleaving=4 --errors 300000 --algorithm naive";
    let results = tempfile::NamedTempFile::new().unwrap();
    let mut command = Command::new(PROGRAM);
    command.args(simulate.split(' ')).arg("--output").arg(results.path());
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    wait_until(&mut child, || lines(results.path()) >= 1);
    std::thread::sleep(Duration::from_millis(200));
    send("TERM", &child);
    assert_eq!(child.wait().unwrap().code(), Some(130));
}

#[test]
fn a_signal_ends_the_wait_for_a_lock() {
    let results = tempfile::NamedTempFile::new().unwrap();
    File::lock(results.as_file()).unwrap();
    let mut child = start("", results.path());
    let descriptors = format!("/proc/{}/fd", child.id());
    let has_opened_it = || {
        let mut targets =
            fs::read_dir(&descriptors).unwrap().flatten().flat_map(|entry| fs::read_link(entry.path()));
        targets.any(|target| target == results.path())
    };
    wait_until(&mut child, has_opened_it);
    send("TERM", &child);
    assert_eq!(child.wait().unwrap().code(), Some(130));
}

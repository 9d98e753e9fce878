//! The command `shards`.

#[allow(dead_code)]
mod common;

use std::{fs, path::Path};

use common::{assert_refused, run, text};
use skewkit_format::codes::field::Random;

/// The paths of a set in a folder, after its data shards were drawn and the others encoded.
fn encoded(folder: &Path, options: &str, (data, count): (usize, usize)) -> Vec<String> {
    let paths: Vec<_> = (0..count).map(|shard| format!("{}/s{shard}", folder.display())).collect();
    let mut random = Random::new(1);
    for path in &paths[..data] {
        fs::write(path, (0..1000).map(|_| random.next_u64() as u8).collect::<Vec<_>>()).unwrap();
    }
    assert_eq!(text(&format!("shards encode {options} {}", paths.join(" ")), ""), "");
    paths
}

fn answer(arguments: &str) -> (i32, String, String) {
    let (status, output, messages) = run(arguments, "");
    (status, String::from_utf8(output).unwrap(), messages)
}

#[test]
fn damage_is_named_and_repaired() {
    for options in ["--data 4 --parity 4 --layout backblaze", "--data 4 --parity 2 --groups 2"] {
        let folder = tempfile::tempdir().unwrap();
        let paths = encoded(folder.path(), options, (4, 8));
        let (set, output) = (format!("{options} {}", paths.join(" ")), folder.path().join("new"));
        assert_eq!(text(&format!("shards check {set}"), ""), "all 8 shards are intact\n");
        assert_refused(&format!("shards encode {set}"), "", "never overwritten");

        let stored: Vec<_> = paths.iter().map(|path| fs::read(path).unwrap()).collect();
        fs::remove_file(&paths[7]).unwrap();
        fs::write(&paths[0], &stored[1]).unwrap();
        fs::write(&paths[4], &stored[4][..600]).unwrap();
        let json = "{\"missing\":[7],\"damaged\":[0,4],\"lost\":[]}\n";
        assert_eq!(answer(&format!("shards check {set} --json")), (1, json.to_owned(), String::new()));
        let (_, listing, _) = answer(&format!("shards check {set}"));
        assert!(listing.contains("s4) is damaged, with 600 bytes in place of 1000\n"), "{listing}");

        let repair = format!("shards repair {set} --output {} --json", output.display());
        assert_eq!(text(&repair, ""), json);
        assert_eq!(fs::read_dir(&output).unwrap().count(), 3);
        assert!(
            [0, 4, 7]
                .iter()
                .all(|&shard| fs::read(output.join(format!("s{shard}"))).unwrap() == stored[shard])
        );
        assert_refused(&repair, "", "never overwritten");
    }
}

#[test]
fn what_is_lost_or_unchecked_or_of_another_layout_is_said() {
    let folder = tempfile::tempdir().unwrap();
    let mut paths = encoded(folder.path(), "--data 10 --parity 2 --layout zfec", (10, 12));
    let repair = |layout: &str, paths: &[String], output: &str| {
        let output = folder.path().join(output);
        answer(&format!(
            "shards repair --data 10 --parity 2 --layout {layout} {} -o {} --json",
            paths.join(" "),
            output.display()
        ))
    };
    let (status, json, message) = repair("cauchy", &paths, "mistaken");
    assert!(
        status == 1
            && message.contains("--layout zfec better")
            && json.contains("\"better_layout\":\"zfec\""),
        "{message}"
    );
    assert!(!folder.path().join("mistaken").exists());

    let mut sorted = paths.clone();
    sorted.sort();
    let (status, json, message) = repair("zfec", &sorted, "sorted");
    assert!(
        status == 1 && json.contains("\"lost\":[[0,1000]]") && message.contains("10 before 2"),
        "{json}{message}"
    );

    paths[..2].iter_mut().for_each(|path| path.push_str("-gone"));
    let (status, json, message) = repair("zfec", &paths, "bare");
    assert!(
        status == 0
            && json.contains("\"unchecked\":[[0,1000]]")
            && message.contains("no redundancy was left")
    );
}

#[test]
fn zfecs_files_need_no_options() {
    let folder = tempfile::tempdir().unwrap();
    let paths = [0, 1].map(|shard| folder.path().join(format!("a.{shard}_5.fec")));
    fs::write(&paths[0], b"\x04\x30hello ").unwrap();
    fs::write(&paths[1], b"\x04\x32world\0").unwrap();
    let files = format!("{} {}", paths[1].display(), paths[0].display());
    assert_eq!(text(&format!("shards encode {files}"), ""), "");
    assert_eq!(fs::read(folder.path().join("a.4_5.fec")).unwrap(), b"\x04\x38\x90\x35\x9c\x6c\x37\x3d");
    let (status, json, _) = answer(&format!("shards check --data 2 --parity 3 --layout zfec {files} --json"));
    assert!(status == 1 && json.starts_with("{\"missing\":[2,3,4],\"damaged\":[]"), "{json}");
    assert_refused(&format!("shards check --data 3 {files}"), "", "say --data 2 --parity 3 --layout zfec");
}

#[test]
fn bad_usage_is_refused() {
    for (arguments, cause) in [
        ("README.md Cargo.toml", "give --data, --parity and either --layout or --groups"),
        ("--data 2 --parity 1 --layout zfec a b", "expected 3 files"),
        ("--data 2 --parity 1 --layout zfec a b c", "every shard is missing"),
        ("--data 2 --parity 1 --layout other a b c", "backblaze, cauchy or zfec"),
        ("--data 2 --parity 1 --groups 2 a b c", "equal groups"),
        ("--data 2 --parity 1 --layout zfec --groups 1 a b c", "cannot be used with"),
    ] {
        assert_refused(&format!("shards check {arguments}"), "", cause);
    }
}

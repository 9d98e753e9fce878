//! Files: they agree with shards in memory, no file is replaced, and nothing is left behind.

#[allow(dead_code)]
mod common;

use std::{
    fs, io,
    ops::ControlFlow,
    path::{Path, PathBuf},
};

use common::{Random, spoil, stored};
use skewkit_shards::{Error, Layout, Report, ShardFiles, Shards};

fn go_on(_: u64, _: u64) -> ControlFlow<()> {
    ControlFlow::Continue(())
}

fn names_in(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).into_iter().flatten();
    let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

fn write_set(folder: &Path, shards: &[Vec<u8>]) -> Vec<PathBuf> {
    let paths: Vec<_> = (0..shards.len()).map(|shard| folder.join(shard.to_string())).collect();
    paths.iter().zip(shards).for_each(|(path, shard)| fs::write(path, shard).unwrap());
    paths
}

#[test]
fn files_are_encoded_and_repaired_as_in_memory() {
    let random = &mut Random::new(1);
    for layout in [Layout::Cauchy, Layout::Groups { groups: 1, local: 1 }] {
        let (folder, shards) = (tempfile::tempdir().unwrap(), Shards::new(4, 5, layout).unwrap());
        let mut all = stored(&shards, 2_200_001, random);
        let (paths, output) = (write_set(folder.path(), &all), folder.path().join("new/folder"));
        paths[4..].iter().for_each(|path| fs::remove_file(path).unwrap());
        ShardFiles::open(&shards, &paths).unwrap().encode(&mut go_on).unwrap();
        assert!(paths.iter().zip(&all).all(|(path, shard)| fs::read(path).unwrap() == *shard));

        all.swap(0, 7);
        all[1].truncate(1_000_001);
        spoil(&mut all[2][70_000..200_000], random);
        all.iter_mut().for_each(|shard| spoil(&mut shard[500_000..500_100], random));
        write_set(folder.path(), &all);
        fs::remove_file(&paths[3]).unwrap();
        let given: Vec<_> =
            all.iter().enumerate().map(|(number, shard)| (number != 3).then_some(&shard[..])).collect();
        let expected = shards.repair(&given).unwrap();
        assert_eq!((&expected.report.damaged[..], expected.report.lost.len()), (&[0, 1, 2, 7][..], 1));

        let files = ShardFiles::open(&shards, &paths).unwrap();
        assert_eq!(files.check(&mut go_on).unwrap(), expected.report);
        assert_eq!(files.repair(&output, &mut go_on).unwrap(), expected.report);
        assert_eq!(names_in(&output), ["0", "1", "2", "3", "7"]);
        for shard in [0, 1, 2, 3, 7] {
            assert!(
                Some(&fs::read(output.join(shard.to_string())).unwrap()[..])
                    == expected.shards[shard].as_deref()
            );
            assert!(fs::read(&paths[shard]).ok().as_deref() == given[shard]);
        }
    }
}

#[test]
fn work_that_fails_or_is_stopped_leaves_no_file() {
    let (folder, shards) = (tempfile::tempdir().unwrap(), Shards::new(2, 3, Layout::Zfec).unwrap());
    let mut all = stored(&shards, 100, &mut Random::new(2));
    all[1][50] ^= 1;
    let (folder, output) = (folder.path(), folder.path().join("output"));
    let paths = write_set(folder, &all);
    fs::remove_file(&paths[4]).unwrap();
    let files = ShardFiles::open(&shards, &paths).unwrap();
    let exists = |outcome: Result<(), Error>| matches!(outcome, Err(Error::Io { cause, .. }) if cause.kind() == io::ErrorKind::AlreadyExists);

    assert!(exists(files.encode(&mut go_on)));
    assert!(exists(files.repair(folder, &mut go_on).map(drop)));
    assert!(matches!(files.repair(&output, &mut |_, _| ControlFlow::Break(())), Err(Error::Stopped)));
    let mistaken = ShardFiles::open(&Shards::new(2, 3, Layout::Cauchy).unwrap(), &paths).unwrap();
    assert!(matches!(
        mistaken.repair(&output, &mut go_on),
        Err(Error::OtherLayout { layout: Layout::Zfec, .. })
    ));
    assert_eq!(names_in(folder), ["0", "1", "2", "3"]);
    assert_eq!(fs::read(&paths[1]).unwrap(), all[1]);

    let with_last = |last: PathBuf| ShardFiles::open(&shards, &[&paths[..4], &[last]].concat());
    assert!(matches!(with_last(folder.join("./0")), Err(Error::SameFile { shards: (0, 4), .. })));
    assert!(with_last(folder.to_owned()).unwrap_err().to_string().contains("not a regular file"));
    let namesakes = with_last(folder.join("elsewhere/1")).unwrap();
    assert!(matches!(namesakes.repair(&output, &mut go_on), Err(Error::SameFile { shards: (1, 4), .. })));
    assert!(!output.exists());
}

/// What `zfec -k 2 -m 5` writes for the 11 bytes `hello world`.
const ZFEC: [&[u8]; 5] = [
    b"\x04\x30\x68\x65\x6c\x6c\x6f\x20",
    b"\x04\x32\x77\x6f\x72\x6c\x64\x00",
    b"\x04\x34\x56\x71\x50\x6c\x79\x60",
    b"\x04\x36\x14\x4d\x14\x6c\x43\xa0",
    b"\x04\x38\x90\x35\x9c\x6c\x37\x3d",
];

fn repair_zfec(files: &[(&str, &[u8])]) -> Result<(Report, Vec<String>), Error> {
    let folder = tempfile::tempdir().unwrap();
    let paths: Vec<_> = files.iter().map(|(name, _)| folder.path().join(name)).collect();
    paths
        .iter()
        .zip(files)
        .filter(|(_, (_, bytes))| *bytes != b"missing")
        .for_each(|(path, (_, bytes))| fs::write(path, bytes).unwrap());
    let (files, output) = (ShardFiles::open_zfec(&paths)?, folder.path().join("output"));
    let report = files.repair(&output, &mut go_on)?;
    for &shard in report.missing.iter().chain(&report.damaged).filter(|_| report.lost.is_empty()) {
        let own = files.paths().nth(shard).unwrap().file_name().unwrap().to_str().unwrap();
        let name = if own.starts_with("a.") { &format!("a.{shard}_5.fec") } else { own };
        assert_eq!(fs::read(output.join(name)).unwrap(), ZFEC[shard]);
    }
    Ok((report, names_in(&output)))
}

#[test]
fn zfecs_files_say_what_they_are() {
    let flipped = |shard: usize, offset: usize, bits: u8| {
        let mut bytes = ZFEC[shard].to_vec();
        bytes[offset] ^= bits;
        bytes
    };
    let (report, written) = repair_zfec(&[
        ("a.4_5.fec", ZFEC[4]),
        ("a.0_5.fec", &flipped(0, 5, 1)),
        ("a.3_5.fec", ZFEC[3]),
        ("a.2_5.fec", ZFEC[2]),
    ])
    .unwrap();
    assert_eq!((report.missing, report.damaged), (vec![1], vec![0]));
    assert_eq!(written, ["a.0_5.fec", "a.1_5.fec"]);

    let (report, written) =
        repair_zfec(&[("x", ZFEC[3]), ("gone", b"missing"), ("y", ZFEC[1]), ("empty", b"")]).unwrap();
    assert_eq!(written, ["empty", "gone", "shard.4_5.fec"]);
    assert!(report.unchecked.len() == 1 && report.unchecked[0] == (2..8));

    let names = ["a.0_5.fec", "a.1_5.fec", "a.2_5.fec", "a.3_5.fec", "a.4_5.fec"];
    for (shard, bit) in (0..5).flat_map(|shard| (0..16).map(move |bit| (shard, bit))) {
        let spoilt = flipped(shard, bit / 8, 1 << (bit % 8));
        let mut files: Vec<_> = names.into_iter().zip(ZFEC).collect();
        files[shard].1 = &spoilt;
        assert_eq!(repair_zfec(&files).unwrap().1, [names[shard]]);
        // The header may now name the shard that is missing.
        files.remove((shard + 1) % 5);
        let (report, written) = repair_zfec(&files).unwrap();
        assert!(report.lost.is_empty() && written.len() == 2, "{written:?}");
    }

    let refusal =
        repair_zfec(&[("a.0_5.fec", ZFEC[0]), ("b.0_5.fec", ZFEC[0]), ("a.1_5.fec", ZFEC[1])]).unwrap_err();
    assert!(refusal.to_string().contains("both say that they are shard 0"), "{refusal}");
    assert!(matches!(repair_zfec(&[("a", b"raw shard"), ("b", b"other one")]), Err(Error::Headers(_))));
}

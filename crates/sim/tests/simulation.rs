//! Rates against independent figures, and counts that no way of running changes.

use std::fs;

use skewkit_sim::{
    Counts, Decoder, Error, Experiment, Goal, Merged, Plot, ResultFile, Run, clopper_pearson,
    codes::{
        Code, Family, Noise,
        field::{FieldBuilder, Simd},
        poly::SkewRing,
    },
};

fn code(field: FieldBuilder, n: usize, k: usize) -> Code {
    Code::builder(Family::LinearizedRs, &SkewRing::new(&field.build().unwrap()))
        .n(n)
        .k(k)
        .interleaving(2)
        .build()
        .unwrap()
}

fn experiment(code: &Code, errors: usize, seed: u64) -> Experiment {
    Experiment::new(code, Noise::default().errors(errors), Decoder::Unique, seed).unwrap()
}

fn small() -> Experiment {
    experiment(&code(FieldBuilder::new(2, 6), 6, 3), 2, 1)
}

fn goal(trials: Option<u64>, failures: Option<u64>, shard: Option<(u64, u64)>) -> Goal {
    let mut goal = Goal::default();
    (goal.trials, goal.failures, goal.shard) = (trials, failures, shard);
    goal
}

fn run(experiment: &Experiment, goal: &Goal, file: Option<&ResultFile>) -> Counts {
    let mut run = Run::new(experiment.task(), goal, file, "").unwrap();
    while !run.is_done() {
        run.advance(experiment).unwrap();
    }
    run.counts().clone()
}

fn total(file: &ResultFile) -> Counts {
    Merged::new(file.read().unwrap()).unwrap().points().remove(0).counts
}

#[test]
fn rates_match_an_independent_simulation() {
    for (q, m, n, errors, expected) in
        [(2, 6, 6, 2, 60577.0 / 4e6), (4, 3, 9, 4, 62217.0 / 4e6), (4, 3, 9, 3, 0.0)]
    {
        let counts =
            experiment(&code(FieldBuilder::new(q, m), n, 3), errors, 0).count(0..100_000, u64::MAX).unwrap();
        let (low, high) = clopper_pearson(counts.lost(), counts.trials, 0.999);
        assert!(low <= expected && expected <= high, "{counts:?}");
    }
}

#[test]
fn an_extended_code_fails_at_its_published_rate() {
    let ring: SkewRing = SkewRing::new(&FieldBuilder::new(2, 27).build().unwrap());
    let code = Code::builder(Family::Gabidulin, &ring).n(41).k(9).extended(true).build().unwrap();
    let counts = experiment(&code, 16, 0).count(0..20_000, u64::MAX).unwrap();
    let (low, high) = clopper_pearson(counts.lost(), counts.trials, 0.999);
    assert!(low <= 0.231 && 0.231 <= high, "{counts:?}");
}

#[test]
fn intervals_match_their_closed_forms_and_published_values() {
    let close = |(low, high): (f64, f64), expected: (f64, f64)| {
        (low - expected.0).abs() <= 1e-5 * low && (high - expected.1).abs() <= 1e-5 * high
    };
    assert!(close(clopper_pearson(5, 10, 0.95), (0.187_086, 0.812_914)));
    assert!(close(clopper_pearson(10, 10, 0.95), (0.025f64.powf(0.1), 1.0)));
    assert!(close(clopper_pearson(0, 10u64.pow(12), 0.95), (0.0, 40f64.ln() / 1e12)));
    // The Poisson limits for 100 events.
    assert!(close(clopper_pearson(100, 10u64.pow(12), 0.95), (81.3640e-12, 121.627e-12)));
    assert_eq!(clopper_pearson(0, 0, 0.95), (0.0, 1.0));
}

#[test]
fn threads_back_ends_and_shards_change_nothing() {
    let stop_early = goal(None, Some(150), None);
    let expected = run(&small(), &stop_early, None);
    assert_eq!((expected.lost(), expected.last_failed_trial), (150, Some(expected.trials - 1)));
    for (threads, simd) in (1..).zip(Simd::available()) {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let experiment = experiment(&code(FieldBuilder::new(2, 6).simd(simd), 6, 3), 2, 1);
        assert_eq!(pool.install(|| run(&experiment, &stop_early, None)), expected);
    }
    let mut sum = Counts::default();
    (1..=7)
        .for_each(|part| sum.add(&run(&small(), &goal(Some(expected.trials), None, Some((part, 7))), None)));
    assert_eq!(sum, expected);
}

#[test]
fn any_goal_resumes_from_any_rows() {
    let folder = tempfile::tempdir().unwrap();
    let file = ResultFile::new(folder.path().join("rates.csv"));
    for goal in [
        goal(Some(9000), None, Some((2, 3))),
        goal(None, Some(60), None),
        goal(Some(1000), None, None),
        goal(None, Some(20), None),
        goal(Some(9000), None, Some((0, 2))),
        goal(Some(9000), None, None),
    ] {
        assert_eq!(run(&small(), &goal, Some(&file)), run(&small(), &goal, None), "{goal:?}");
    }
    assert_eq!(file.read().unwrap().iter().map(|row| row.counts.trials).sum::<u64>(), 9000);
}

#[test]
fn a_file_cut_at_any_byte_loses_no_finished_row() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("rates.csv");
    let (file, whole) = (ResultFile::new(&path), goal(Some(200), None, None));
    (1..=2).for_each(|part| drop(run(&small(), &goal(Some(200), None, Some((part, 2))), Some(&file))));
    let (bytes, expected) = (fs::read(&path).unwrap(), total(&file));
    for length in 0..bytes.len() {
        fs::write(&path, &bytes[..length]).unwrap();
        let finished = bytes[..=length].iter().filter(|&&byte| byte == b'\n').count().saturating_sub(1);
        assert_eq!(file.read().unwrap().len(), finished, "at {length}");
        assert_eq!(
            (run(&small(), &whole, Some(&file)), total(&file)),
            (expected.clone(), expected.clone()),
            "at {length}"
        );
    }
}

#[test]
fn other_files_are_never_touched() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("notes.txt");
    for text in ["my thesis", "a,b\n1,2\n"] {
        fs::write(&path, text).unwrap();
        let refusal = Run::new(small().task(), &Goal::default(), Some(&ResultFile::new(&path)), "");
        assert!(matches!(refusal, Err(Error::Malformed { line: 1, .. })));
        assert_eq!(fs::read_to_string(&path).unwrap(), text);
    }
}

#[test]
fn merging_counts_no_trial_twice_and_keeps_tasks_apart() {
    let folder = tempfile::tempdir().unwrap();
    let mut files = (0..).map(|index| ResultFile::new(folder.path().join(format!("{index}.csv"))));
    let mut rows = |experiment: &Experiment, goal| {
        let file = files.next().unwrap();
        run(experiment, &goal, Some(&file));
        file.read().unwrap()
    };
    let (early, late) =
        (rows(&small(), goal(Some(60), None, None)), rows(&small(), goal(Some(100), None, Some((2, 2)))));
    let merged = Merged::new([early.clone(), late.clone(), early.clone()].concat()).unwrap();
    assert_eq!((merged.rows, merged.left_out), (early.clone(), 40));

    let same_code = code(FieldBuilder::new(2, 6), 6, 3);
    let others = [
        experiment(&same_code, 2, 2),
        experiment(&same_code, 3, 1),
        experiment(&code(FieldBuilder::new(2, 7), 6, 3), 2, 1),
    ];
    let all = others.iter().flat_map(|other| rows(other, goal(Some(10), None, None))).chain(early.clone());
    let points = Merged::new(all).unwrap().points();
    assert_eq!(
        points.iter().map(|point| (point.counts.trials, point.seeds.len())).collect::<Vec<_>>(),
        [(70, 2), (10, 1), (10, 1)]
    );

    let mut changed = early.clone();
    changed[0].counts.failures += 1;
    assert!(matches!(Merged::new([early, changed].concat()), Err(Error::Contradiction { .. })));
}

#[test]
fn labels_stay_text() {
    let folder = tempfile::tempdir().unwrap();
    for (index, label) in ["=SUM(A1)", "-1", "1/2", "Mar 1", "'a, \"b\"", "<script>&"].into_iter().enumerate()
    {
        let path = folder.path().join(format!("{index}.csv"));
        let mut run =
            Run::new(small().task(), &goal(Some(1), None, None), Some(&ResultFile::new(&path)), label)
                .unwrap();
        run.advance(&small()).unwrap();
        assert!(fs::read_to_string(&path).unwrap().contains("skewkit-1,\"'"));
        let points = Merged::from_files(&[path], None).unwrap().points();
        assert_eq!(points[0].label, label);
        assert!(
            Plot::new(&points)
                .unwrap()
                .to_svg()
                .contains(&label.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;"))
        );
    }
}

#[test]
fn labels_stay_text_for_tex() {
    let mut rows =
        ResultFile::new(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/skewkit-1.csv")).read().unwrap();
    rows.truncate(1);
    for (label, written) in [
        ("a{b", r"a\textbraceleft{}b"),
        (r"5% \}", r"5\% \textbackslash{}\textbraceright{}"),
        ("GF(2^7) ^^7b", r"GF(2^7) \^{}\^{}7b"),
    ] {
        rows[0].label = label.to_owned();
        let table = Plot::new(&Merged::new(rows.clone()).unwrap().points()).unwrap().to_table();
        assert_eq!(table.lines().next().unwrap(), format!("# curve 0: {written}"));
    }
}

/// Rows of the first release. They must open, and their trials must come out the same, for good.
#[test]
fn stored_rows_are_reproduced() {
    let rows = ResultFile::new(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/skewkit-1.csv")).read().unwrap();
    assert!(rows.len() >= 6);
    for row in rows {
        let experiment = Experiment::from_task(&row.task).unwrap();
        assert_eq!(
            (experiment.task(), experiment.count(row.trials(), u64::MAX).unwrap()),
            (&row.task, row.counts)
        );
    }
}

#[test]
fn the_decoder_is_that_of_the_codes_crate() {
    let decoders: [skewkit_sim::codes::Decoder; 3] =
        [Decoder::Unique, Decoder::List(None), Decoder::List(Some(2))];
    assert!(decoders.is_sorted());
    assert_eq!(decoders.map(|decoder| decoder.to_string()), ["unique", "list", "list-2"]);
}

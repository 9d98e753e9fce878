//! The program, as a user runs it.

use std::{
    fs,
    io::{BufRead, BufReader, Write},
    path::Path,
    process::{Child, Command, Stdio},
    time::Duration,
};

use serde_json::{Value, json};

const TINY: &str = "family=gabidulin,q=2,m=6,n=6,k=3,interleaving=2";

fn start(arguments: &str, folder: &Path) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_skewkit"));
    command.args(arguments.split_whitespace()).current_dir(folder);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// The exit status, the output and the messages.
fn finish(mut child: Child, input: &str) -> (i32, String, String) {
    let (mut pipe, input) = (child.stdin.take().unwrap(), input.to_owned());
    std::thread::spawn(move || pipe.write_all(input.as_bytes()));
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn run(arguments: &str, input: &str) -> (i32, String, String) {
    finish(start(arguments, Path::new(".")), input)
}

fn output(arguments: &str, input: &str) -> String {
    let (status, output, messages) = run(arguments, input);
    assert_eq!((status, messages.as_str()), (0, ""), "{arguments}");
    output
}

fn objects(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn column(text: &str, key: &str) -> Vec<Value> {
    objects(text).iter().map(|object| object[key].clone()).collect()
}

#[test]
fn each_command_reads_what_the_last_one_prints() {
    for (code, noise) in [
        ("family=gabidulin,q=2,m=127,n=20,k=[3,5]", "--errors 8"),
        (
            "family=linearized-rs,q=3,m=4,n=8,k=2,derivation=5",
            "--errors 1 --erasures 1 --row-erasures 1 --column-erasures 1",
        ),
        ("family=reed-solomon,q=16,n=16,k=4", "--erasures 12"),
        ("family=gabidulin,q=2,m=36,n=36,k=3,folding=6,lifted=true", "--insertions 4 --deletions 1"),
    ] {
        let sent = output(&format!("encode {code} --random 3 --json"), "");
        for style in ["", "--json", "--format sage", "--format gap", "--format matlab"] {
            let words = output(&format!("encode {code} --random 3 {style}"), "");
            let received = output(&format!("channel {code} - {noise} {style}"), &words);
            let messages = output(&format!("decode {code} - {style}"), &received);
            assert_eq!(output(&format!("encode {code} - --json"), &messages), sent, "{code} {style}");
        }
        for style in ["", "--json"] {
            assert_eq!(
                output("encode - --random 3 --json", &output(&format!("info {code} {style}"), "")),
                sent
            );
        }
    }
}

#[test]
fn results_keep_their_order_on_any_number_of_threads() {
    let sent = output(&format!("encode {TINY} --random 30000 --json"), "");
    let received = output(&format!("channel {TINY} - --errors 1 --threads 3"), &sent);
    assert_eq!(output(&format!("channel {TINY} - --errors 1 --threads 1"), &sent), received);
    assert_eq!(
        column(&output(&format!("decode {TINY} - --json"), &received), "message"),
        column(&sent, "message")
    );
}

#[test]
fn the_exit_status_tells_failure_from_bad_input() {
    let decode = |input| run("decode family=reed-solomon,q=11,n=5,k=1 - --json", input);
    let (status, printed, _) = decode("1 2 3 4 5\n\n3 3 3 0 1");
    assert_eq!(
        (status, objects(&printed)),
        (
            1,
            vec![json!({"status": "failure"}), json!({"status": "decoded", "message": [["3"]], "errors": 2})]
        )
    );
    let (status, printed, message) = decode("3 3 3 3 3\n\n1 2 3 4 x^");
    assert_eq!((status, printed.lines().count()), (2, 1));
    assert!(message.starts_with("error: standard input:3:11: expected an integer"), "{message}");
    for (arguments, cause) in [
        ("info missing.toml", "cannot read missing.toml"),
        (&format!("decode {TINY} - --list --radius 3"), "radius is 3"),
        (&format!("channel {TINY} - --insertions 1"), "not lifted"),
        (&format!("simulate {TINY} --errors 2 --shard 1/2"), "number of trials"),
    ] {
        let (status, _, message) = run(arguments, "");
        assert!(status == 2 && message.contains(cause), "{message}");
    }
}

#[test]
fn a_decoder_can_be_chosen_by_its_name_in_results() {
    let words = output(&format!("encode {TINY} --random 3"), "");
    let decode = |options: &str| output(&format!("decode {TINY} - --json {options}"), &words);
    let simulate =
        |options: &str| run(&format!("simulate {TINY} --errors 3 --trials 5 --json {options}"), "");
    for (name, options) in [("unique", ""), ("list", "--list"), ("list-1", "--list --radius 1")] {
        let by_name = format!("--decoder {name}");
        assert_eq!(decode(&by_name), decode(options));
        assert_eq!(simulate(&by_name), simulate(options));
    }
    assert_ne!(decode("--decoder list"), decode("--decoder unique"));
    for (options, cause) in [("--decoder best", "expected unique, list"), ("--decoder list --list", "--list")]
    {
        let (status, _, message) = run(&format!("decode {TINY} - {options}"), &words);
        assert!(status == 2 && message.contains(cause), "{message}");
    }
}

#[test]
fn too_many_candidates_are_reported_as_a_space() {
    let (status, printed, _) = run(
        "decode family=gabidulin,q=2,m=20,n=7,k=2,interleaving=3 - --list --json",
        "[5 9 77 300 0 0 0; 0 0 0 0 0 0 0; 0 0 0 0 0 0 0]",
    );
    let report = &objects(&printed)[0];
    assert_eq!(
        (status, &report["status"], report["directions"].as_array().unwrap().len()),
        (1, &json!("too-many"), 2)
    );
}

#[test]
fn too_many_candidates_come_with_the_messages_that_can_be_searched() {
    let code = "family=gabidulin,q=2,m=64,n=64,k=32,interleaving=4";
    let sent = output(&format!("encode {code} --random 1 --json"), "");
    let received = output(&format!("channel {code} - --errors 25"), &sent);
    let (status, printed, _) = run(&format!("decode {code} - --list --json"), &received);
    let report = &objects(&printed)[0];
    assert_eq!((status, &report["status"], &report["radius"]), (1, &json!("too-many"), &json!(25)));
    assert_eq!((&report["messages"], &report["distances"]), (&json!(column(&sent, "message")), &json!([25])));
    let text = run(&format!("decode {code} - --list"), &received).1;
    assert!(text.contains("# the largest radius that can be searched is 25, with 1 message\n"));
    assert_eq!(output(&format!("encode {code} - --json"), &text), sent);

    let counts = objects(&output(&format!("simulate {code} --errors 26 --list --failures 5 --json"), ""));
    assert_eq!((&counts[0]["trials"], &counts[0]["too_many"]), (&json!(5), &json!(5)));
}

#[test]
fn a_list_simulation_ends_and_claims_only_what_is_certain() {
    let (status, printed, notes) =
        run("simulate family=gabidulin,q=2,m=20,n=7,k=2,interleaving=3 --errors 1..2 --list --json", "");
    assert_eq!(
        (status, column(&printed, "errors"), column(&printed, "trials")),
        (0, vec![json!(2)], vec![json!(10_000)])
    );
    assert!(
        notes.contains("errors 1 is always decoded") && notes.contains("errors 2 can fail only by too many")
    );
}

#[test]
fn erasures_in_one_word_do_not_end_a_list_decoding_batch() {
    let code = "family=reed-solomon,q=11,n=5,k=1";
    let (status, printed, note) =
        run(&format!("decode {code} - --list --radius 3 --json"), "3 3 ? ? 1\n\n3 3 7 7 1");
    assert_eq!((status, note.as_str()), (0, "note: word 1: its erasures leave room for radius 2 only\n"));
    assert_eq!(column(&printed, "messages"), [json!([[["3"]], [["1"]]]), json!([[["3"]], [["7"]]])]);
    assert_eq!(column(&printed, "radius"), [json!(2), Value::Null]);
    let (status, _, note) =
        run(&format!("simulate {code} --errors 1 --erasures 2 --list --radius 3 --trials 9"), "");
    assert!(status == 0 && note.contains("room for radius 2 only"), "{note}");
}

#[test]
fn a_skipped_line_and_a_modulus_of_our_own_choice_are_noted() {
    let (status, _, notes) = run("weight family=reed-solomon,q=11,n=3,k=1 -", "Received word\n1 0 2");
    assert_eq!(
        (status, notes.as_str()),
        (0, "note: standard input:1:1: `Received word` is taken for a title, and skipped\n")
    );
    let notes = |field: &str, word| run(&format!("decode family=reed-solomon,{field},n=2,k=1 -"), word).2;
    assert!(
        notes("q=2^94", "1 2")
            .contains("the default modulus is x^94 + x^6 + x^5 + x + 1, and SageMath's often differs")
    );
    for (field, word) in [("q=2^94", "1 1"), ("q=2^94,modulus=x^94+x^21+1", "1 2"), ("q=2^95", "1 2")] {
        assert_eq!(notes(field, word), "", "{field}");
    }
}

#[test]
fn a_word_is_answered_before_the_input_ends_and_a_closed_pipe_ends_quietly() {
    let mut child = start("weight family=reed-solomon,q=11,n=3,k=1 -", Path::new("."));
    child.stdin.as_mut().unwrap().write_all(b"1 0 2\n\n").unwrap();
    assert_eq!(BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap(), "2");
    assert_eq!(finish(child, "1 0 2\n\n"), (0, String::new(), String::new()));
}

#[test]
fn failed_trials_replay_as_words_that_fail() {
    let simulate = format!("simulate {TINY} --errors 2 --failures 130");
    let words = output(&format!("{simulate} --replay failures"), "");
    let listed = objects(&output(&format!("{simulate} --json"), ""))[0]["failed_trials"].clone();
    assert_eq!(column(&words, "trial")[..100], listed.as_array().unwrap()[..]);
    assert_eq!(
        column(&run(&format!("decode {TINY} - --json"), &words).1, "status"),
        vec![json!("failure"); 130]
    );
    assert!(words.starts_with(&output(&format!("{simulate} --replay {}", listed[0]), "")));
}

#[test]
fn a_killed_run_resumes_to_the_counts_of_an_unbroken_one() {
    let folder = tempfile::tempdir().unwrap();
    let (folder, simulate) = (folder.path(), format!("simulate {TINY} --errors 2 --json --output rates.csv"));
    let stored = || fs::read_to_string(folder.join("rates.csv")).unwrap_or_default().matches('\n').count();
    for rows in 2..=3 {
        let mut child = start(&format!("{simulate} --trials 1e12"), folder);
        while stored() < rows {
            assert!(child.try_wait().unwrap().is_none());
            std::thread::sleep(Duration::from_millis(5));
        }
        child.kill().and_then(|()| child.wait()).unwrap();
    }
    let merged = || objects(&finish(start("merge rates.csv --json", folder), "").1).remove(0);
    let trials = merged()["trials"].as_u64().unwrap() + 50_000;
    // Two runs at once share the file.
    let twins = [(); 2].map(|()| start(&format!("{simulate} --trials {trials}"), folder));
    let unbroken = output(&format!("simulate {TINY} --errors 2 --json --trials {trials}"), "");
    assert_eq!(twins.map(|twin| finish(twin, "").1), [unbroken.clone(), unbroken.clone()]);
    assert!(
        ["trials", "failures", "failed_trials"]
            .iter()
            .all(|&key| merged()[key] == objects(&unbroken)[0][key])
    );
    assert_eq!(finish(start("plot rates.csv --output rates.csv", folder), "").0, 2);
}

#[test]
fn results_of_other_decoders_are_merged_and_plotted_but_not_run() {
    let folder = tempfile::tempdir().unwrap();
    let run = |arguments: &str| finish(start(arguments, folder.path()), "");
    let path = |name: &str| folder.path().join(name);
    run(&format!("simulate {TINY} --errors 2 --trials 500 --output rates.csv"));
    let linear = "family=linear,q=2,m=1,n=3,k=1,metric=Hamming,generator=[[1,1,1]]";
    let row = format!("skewkit-1,\"\",own:a%2Cb,1,0,0,0,0,0,0,0,9,0,0,0,2=9,,,\"{linear}\"\n");
    fs::write(path("rates.csv"), fs::read_to_string(path("rates.csv")).unwrap() + &row).unwrap();

    let merged = objects(&run("merge rates.csv --json").1);
    assert_eq!((&merged[1]["decoder"], &merged[1]["list_sizes"]), (&json!("own:a%2Cb"), &json!({"2": 9})));
    fs::write(path("bound.dat"), "# a bound\nweight,rate\n2, 0.0625\n\n3\t1 # all\n").unwrap();
    assert_eq!(run("plot rates.csv --estimate --curve bound.dat").0, 0);
    let table = fs::read_to_string(path("rates.dat")).unwrap();
    for part in
        ["own decoder a,b", "curve 2: estimate for", "\n2 2 1.5625e-2", "curve 3: bound", "\n3 2 6.2500e-2"]
    {
        assert!(table.contains(part), "{part} in {table}");
    }

    fs::write(path("bad.txt"), "2 0.5\n3 0,5\n").unwrap();
    for (arguments, cause) in [
        ("plot rates.csv --curve bad.txt".to_owned(), "bad.txt:2: expected a weight and a rate"),
        ("plot rates.csv --curve ./bound.dat --output bound.svg".to_owned(), "holds a curve"),
        (format!("simulate {TINY} --errors 2 --decoder own:mine"), "\"mine\" is not built in"),
        (format!("decode {TINY} - --decoder own:mine"), "\"mine\" is not built in"),
        (format!("simulate {linear} --errors 1"), "names a LinearCode"),
    ] {
        let (status, _, message) = run(&arguments);
        assert!(status == 2 && message.contains(cause), "{arguments}: {message}");
    }
}

//! Errors, codewords, syndromes and duals as results.

mod common;

use common::{assert_refused, output, run, text};
use serde_json::{Value, json};

const CONSTANTS: &str = "family=reed-solomon,q=11,n=5,k=1";
const LOW_MS: &str = "family=gabidulin,q=2,m=61,n=50,k=25,interleaving=6,horizontal=true";

fn object(arguments: &str, input: &str) -> Value {
    serde_json::from_str(&text(&format!("{arguments} --json"), input)).unwrap()
}

#[test]
fn the_codeword_or_the_error_is_shown_and_can_be_read_on() {
    let show = |what: &str| format!("decode {CONSTANTS} - --show {what}");
    assert_eq!(text(&show("codeword"), "3 4 3 ? 3"), "# word 1: 1 error\n3 3 3 3 3\n");
    assert_eq!(text(&show("error"), "3 4 3 ? 3"), "# word 1: 1 error\n0 1 0 ? 0\n");
    let expected =
        json!({"status": "decoded", "message": [["3"]], "errors": 1, "error": [["0", "1", "0", null, "0"]]});
    assert_eq!(object(&show("error"), "3 4 3 ? 3"), expected);

    let list = |what: &str| format!("{} --list --radius 3", show(what));
    assert_eq!(object(&list("codeword"), "3 3 7 7 1")["codewords"], json!([[vec!["3"; 5]], [vec!["7"; 5]]]));
    for style in ["", "--json"] {
        let errors = output(&format!("{} {style}", list("error")), "3 3 7 7 1");
        assert_eq!(text(&format!("weight {CONSTANTS} -"), errors), "3\n3\n");
    }
    assert_refused("decode family=gabidulin,q=2,m=4,n=2,k=1,lifted=true - --show error", "", "lifted");
}

#[test]
fn a_syndrome_decodes_under_the_codes_matrix_and_under_the_users() {
    let folder = tempfile::tempdir().unwrap();
    let [dual, matrix] = ["dual.toml", "h.txt"].map(|name| folder.path().join(name).display().to_string());
    std::fs::write(&dual, text(&format!("dual {LOW_MS}"), "")).unwrap();
    // The rows of 5 codewords are 30 parity checks, of rank 25.
    std::fs::write(&matrix, text(&format!("encode {dual} --random 5"), "").replace("\n\n", "\n")).unwrap();

    let words = output(
        &format!("channel {LOW_MS} - --errors 20"),
        output(&format!("encode {LOW_MS} --random 3"), ""),
    );
    let errors = text(&format!("decode {LOW_MS} - --show error"), &words).replace("# word", "# syndrome");
    assert!(errors.starts_with("# syndrome 1: 20 errors\n"));
    for checks in [String::new(), format!("--parity-check {matrix}")] {
        for (style, input) in [("", ""), ("--json", ""), ("--format bare-hex", "--input hex")] {
            let syndromes = output(&format!("syndrome {LOW_MS} - {checks} {style}"), &words);
            assert_eq!(text(&format!("decode {LOW_MS} - --syndrome {checks} {input}"), syndromes), errors);
        }
    }
}

#[test]
fn a_syndrome_has_an_error_and_no_message() {
    let decode = format!("decode {CONSTANTS} - --syndrome");
    let expected = json!({"status": "decoded", "errors": 1, "error": [["1", "0", "0", "0", "0"]]});
    assert_eq!(object(&decode, "10 10 10 10"), expected);
    assert_eq!(run(&decode, "1 2 3 4").0, 1);
    assert_refused(&format!("{decode} --show message"), "0 0 0 0", "no message");
    assert_refused(&format!("{decode} --list"), "0 0 0 0", "list decoding");
    assert_refused(&decode, "0 0 0 0 0", "expected 4 entries in row 1 of the syndrome");
    assert_refused("decode family=reed-solomon,q=11,n=5,k=5 - --syndrome --input bytes", "0", "k = n");
    assert_refused(&format!("decode {CONSTANTS} - --parity-check h.txt"), "", "--syndrome");
    assert_refused(
        &format!("decode {CONSTANTS} x --syndrome --parity-check -"),
        "1 2 3 4 5",
        "not orthogonal",
    );
    assert_refused(&format!("decode {LOW_MS} - --list"), "", "horizontal");
}

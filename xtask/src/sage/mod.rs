//! `cargo xtask check --sage`: SageMath poses questions and answers them, and skewkit must give the same answers.

mod answers;
mod case;

use anyhow::{Context, Result, ensure};
use case::Case;
use serde_json::Value;
use skewkit_format::{Description, codes::field::with_field};

use crate::shell;

pub(crate) const PACKAGES: &str = "passagemath-modules passagemath-pari passagemath-ntl passagemath-flint \
    passagemath-linbox passagemath-repl conway-polynomials";

const RECORD: &str = "xtask/sage_answers.jsonl";

pub(crate) fn compare(record: bool) -> Result<()> {
    let seed = std::time::UNIX_EPOCH.elapsed()?.as_secs();
    let arguments = format!("xtask/peers/sage_answers.py {seed} {}", if record { 1 } else { 8 });
    let answers = shell::output(&mut shell::command(shell::python_with(PACKAGES)?, &arguments))?;
    println!(
        "{} answers agree with SageMath's.",
        verify(&answers).with_context(|| format!("with seed {seed}"))?
    );
    if record {
        std::fs::write(RECORD, answers)?;
    }
    Ok(())
}

/// The number of answers, if all are right.
fn verify(lines: &str) -> Result<usize> {
    let mut count = 0;
    for line in lines.lines() {
        let case: Value = serde_json::from_str(line)?;
        let description = Description::parse(&case["field"].to_string(), "field")?;
        for (question, expected) in case["answers"].as_object().context("a case has no answers")? {
            let ours = with_field!(&description.field()?, |field| answers::answer(
                &Case::new(field, &case)?,
                question
            )?);
            ensure!(ours == *expected, "{question} is {ours}, but SageMath says {expected}, in {line}");
            count += 1;
        }
    }
    ensure!(count > 0, "SageMath gave no answers");
    Ok(count)
}

#[test]
fn recorded_answers_of_sagemath_hold() {
    assert!(verify(include_str!("../../sage_answers.jsonl")).unwrap() > 600);
}

//! GAP and Octave take what skewkit writes, compute with it, and print a result that skewkit must read rightly.

use std::{
    io::Write,
    process::{Command, Stdio},
};

use anyhow::{Context, Result, ensure};
use serde_json::json;
use skewkit_format::{
    Description, Notation, Reader, Writer,
    codes::{
        Code, Word,
        field::{Elem, Matrix, Random, with_field},
    },
};

use crate::shell;

const RECORD: &str = "xtask/tool_answers.jsonl";

struct Tool {
    program: &'static str,
    arguments: &'static str,
    packages: &'static str,
    notation: Notation,
    /// Fields, each with a program in which `WORD` stands for our text.
    cases: &'static [(&'static str, Job)],
}

#[derive(Clone, Copy)]
enum Job {
    /// Prints the cube of each entry, which depends on the modulus.
    Cube(&'static str),
    /// Prints the entries again, where the tool has no such field.
    Echo(&'static str),
}

const GAP_CUBE: Job = Job::Cube("w := WORD;\nPrint(List(w, row -> List(row, c -> c^3)), \"\\n\");");
const GAP_NARROW: Job =
    Job::Cube("SizeScreen([23]);;\nw := WORD;\nPrint(List(w, row -> List(row, c -> c^3)), \"\\n\");");
const OCTAVE_CUBE: Job = Job::Cube("pkg load communications\nw = WORD\nr = w .* w .* w");

const TOOLS: [Tool; 2] = [
    Tool {
        program: "gap",
        arguments: "-q -b -A --quitonbreak",
        packages: "gap-core",
        notation: Notation::Gap,
        cases: &[
            ("q=13", GAP_CUBE),
            ("q=16", GAP_NARROW),
            ("q=3^6", GAP_CUBE),
            ("q=2^20", GAP_CUBE),
            ("q=2^20", GAP_NARROW),
            ("q=3^12", GAP_NARROW),
            ("q=2^64", GAP_CUBE),
            ("q=65537^2", GAP_NARROW),
            ("q=2^61-1", GAP_NARROW),
        ],
    },
    Tool {
        program: "octave-cli",
        arguments: "--quiet --no-history --norc",
        packages: "octave-communications",
        notation: Notation::Matlab,
        cases: &[
            ("q=16", OCTAVE_CUBE),
            ("q=16,modulus=25", OCTAVE_CUBE),
            ("q=2^6", OCTAVE_CUBE),
            ("q=2^7", OCTAVE_CUBE),
            ("q=2^16", OCTAVE_CUBE),
            ("q=2^8,modulus=283", Job::Echo("w = WORD\nw")),
            ("q=2^53", Job::Echo("w = WORD\nr = uint64(w)")),
            ("q=2^61-1", Job::Echo("w = WORD\nw")),
            ("q=2^64", Job::Echo("w = WORD\nw")),
            ("q=2^127", Job::Echo("w = WORD\nfor i = 1:rows(w), disp(strjoin(w(i, :))); end")),
        ],
    },
];

/// Whether a tool that is not installed fails the check.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Missing {
    Fails,
    IsSkipped,
}

pub(crate) fn compare(missing: Missing, record: bool) -> Result<()> {
    let mut answers = String::new();
    for tool in &TOOLS {
        if shell::command(tool.program, "--version").stdin(Stdio::null()).output().is_err() {
            let advice = format!("{} is not installed (Debian's {})", tool.program, tool.packages);
            ensure!(missing == Missing::IsSkipped, advice);
            println!("Skipped: {advice}.");
            continue;
        }
        for &(field, job) in tool.cases {
            let script = tool.script(field, job)?;
            let printed = run(shell::command(tool.program, tool.arguments), &script)?;
            verify(field, job, &printed)
                .with_context(|| format!("{} ran\n{script}\nand printed\n{printed}", tool.program))?;
            answers += &format!("{}\n", json!({"script": script, "printed": printed}));
        }
        println!("{} words paste into {}, and read back from it.", tool.cases.len(), tool.program);
    }
    if record {
        std::fs::write(RECORD, answers)?;
    }
    Ok(())
}

impl Tool {
    fn script(&self, field: &str, (Job::Cube(program) | Job::Echo(program)): Job) -> Result<String> {
        let description = description(field)?;
        let text = with_field!(&description.field()?, |field| {
            Writer::new(field, self.notation)?.word(&sample(&description.code(field)?))
        });
        // A semicolon keeps Octave quiet, and must come before our comment.
        let statement = match text.split_once("  %") {
            Some((value, comment)) => format!("{value};  %{comment}"),
            None if self.notation == Notation::Matlab => format!("{};", text.trim_end()),
            None => text,
        };
        Ok(program.replace("WORD", statement.trim_end()) + "\n")
    }
}

/// Wide enough for Octave to print in panels.
fn description(field: &str) -> Result<Description> {
    Ok(Description::load(format!("family=reed-solomon,{field},n=13,k=1,interleaving=2"))?)
}

/// Random entries, after 0, 1 and the generator.
fn sample<const W: usize>(code: &Code<W>) -> Word<W> {
    let (field, random) = (code.field(), &mut Random::new(1));
    let first = [Elem::ZERO, Elem::ONE, field.generator()];
    let entry = |i, j: usize| if i == 0 && j < first.len() { first[j] } else { field.random(random) };
    Word::new(Matrix::from_fn(code.interleaving(), code.n(), entry))
}

fn verify(field: &str, job: Job, printed: &str) -> Result<()> {
    let description = description(field)?;
    with_field!(&description.field()?, |field| {
        let code = description.code(field)?;
        let mut expected = sample(&code);
        if let Job::Cube(_) = job {
            expected.symbols.entries_mut().iter_mut().for_each(|c| *c = field.pow(*c, 3));
        }
        ensure!(
            Reader::new(printed.as_bytes(), "printed").words(&code)? == [expected],
            "that is another word"
        );
    });
    Ok(())
}

fn run(mut command: Command, script: &str) -> Result<String> {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
    child.stdin.take().context("the tool takes no input")?.write_all(script.as_bytes())?;
    let output = child.wait_with_output()?;
    ensure!(
        output.status.success(),
        "{command:?} refused\n{script}\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(String::from_utf8(output.stdout)?)
}

#[test]
fn recorded_answers_of_gap_and_octave_hold() {
    let mut recorded = include_str!("../tool_answers.jsonl").lines();
    for tool in &TOOLS {
        for &(field, job) in tool.cases {
            let answer: serde_json::Value = serde_json::from_str(recorded.next().unwrap()).unwrap();
            assert_eq!(answer["script"], tool.script(field, job).unwrap());
            verify(field, job, answer["printed"].as_str().unwrap()).unwrap();
        }
    }
}

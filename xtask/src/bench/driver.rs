//! Times one job for `cargo xtask bench --against`. It is also compiled in the tree of an earlier commit, so it uses
//! only the interface of the first release.
//!
//! The first line of the input is `decode` or `channel`, the errors and a description. Each further line asks for the
//! seconds that one fresh word takes.

use std::{
    error::Error,
    io::{BufRead, Lines},
    time::{Duration, Instant},
};

use skewkit_format::{
    Description,
    codes::{
        Code, Noise,
        field::{Random, with_field},
    },
};

/// Short, so that the two programs meet the same speed of the machine.
pub(crate) const TURN: Duration = Duration::from_millis(20);

pub(crate) fn main() {
    if let Err(error) = run() {
        eprintln!("{error}");
        std::process::exit(1);
    }
}

fn run() -> Result<(), Box<dyn Error + Send + Sync>> {
    let mut lines = std::io::stdin().lock().lines();
    let request = lines.next().ok_or("there is no job")??;
    let [job, errors, description] = request.split(' ').collect::<Vec<_>>()[..] else {
        return Err("a job has three parts".into());
    };
    let description = Description::load(description)?;
    with_field!(&description.field()?, |field| serve(&description.code(field)?, job, errors.parse()?, lines))
}

fn serve<const W: usize>(
    code: &Code<W>,
    job: &str,
    errors: usize,
    requests: Lines<impl BufRead>,
) -> Result<(), Box<dyn Error + Send + Sync>> {
    let channel = code.channel(Noise::default().errors(errors))?;
    let random = &mut Random::new(1);
    let count = (2000 / (code.n() * code.interleaving())).max(1);
    for _ in requests {
        let (turn, mut samples) = (Instant::now(), Vec::new());
        while samples.is_empty() || turn.elapsed() < TURN {
            let messages: Vec<_> = (0..count).map(|_| code.random_message(random)).collect();
            let codewords =
                messages.iter().map(|message| code.encode(message)).collect::<Result<Vec<_>, _>>()?;

            let start = Instant::now();
            let words =
                codewords.iter().map(|word| channel.transmit(word, random)).collect::<Result<Vec<_>, _>>()?;
            let transmitted = Instant::now();
            let answers = words.iter().map(|word| code.decode(word)).collect::<Result<Vec<_>, _>>()?;
            samples.push(if job == "channel" { transmitted - start } else { transmitted.elapsed() });

            // At the radius a rare failure is right; a wrong message never is.
            let failures = answers.iter().filter(|answer| answer.is_none()).count();
            let mut pairs = answers.iter().zip(&messages);
            if failures > count / 50
                || pairs.any(|(answer, sent)| answer.as_ref().is_some_and(|d| d.message != *sent))
            {
                return Err(format!("{code} did not decode").into());
            }
        }
        samples.sort();
        println!("{}", samples[samples.len() / 2].as_secs_f64() / count as f64);
    }
    Ok(())
}

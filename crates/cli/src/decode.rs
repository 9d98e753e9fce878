//! The commands `decode` and `interpolate`.

use std::sync::atomic::{AtomicBool, Ordering};

use skewkit_format::{
    Description, Writer,
    codes::{Code, interp::Problem, poly::SkewPoly},
};

use crate::{
    arguments::{Decode, Interpolate, Listing},
    batch::answer_words,
    failure::{Failure, Outcome, note},
    output::{print, separator},
    report::{Answer, Report},
};

pub(crate) fn decode<const W: usize>(
    description: &Description,
    code: &Code<W>,
    options: &Decode,
    json: bool,
) -> Result<Outcome, Failure> {
    let (Listing { list, radius }, algorithm) = (&options.listing, options.method.algorithm);
    radius.map_or(Ok(()), |radius| code.check_list_radius(radius))?;
    let (writer, undecoded) = (Writer::new(code.field(), options.style.format)?, AtomicBool::new(false));
    let decode = |index: u64, word| {
        let report = Report { code, writer, json, index };
        let answer = if *list {
            let list = code.list_decode_with(&word, *radius, algorithm)?;
            let is_reduced =
                word.has_erasures() && list.radius() < radius.unwrap_or_else(|| code.list_radius());
            if is_reduced && radius.is_some() {
                note(format_args!(
                    "word {}: its erasures leave room for radius {} only",
                    index + 1,
                    list.radius()
                ));
            }
            report.list(&list, is_reduced.then(|| list.radius()))?
        } else {
            report.unique(code.decode_with(&word, algorithm)?)
        };
        match answer {
            Answer::Decoded(text) => Ok(text),
            Answer::Undecoded(text) => {
                undecoded.store(true, Ordering::Relaxed);
                Ok(text)
            }
        }
    };
    answer_words(&options.input.words, code, &decode)?;
    if !undecoded.into_inner() {
        return Ok(Outcome::Done);
    }
    description.modulus_note(code.field()).into_iter().for_each(note);
    Ok(Outcome::Undecoded)
}

pub(crate) fn interpolate<const W: usize>(
    problem: &Problem<W>,
    options: &Interpolate,
    json: bool,
) -> Result<Outcome, Failure> {
    let basis = problem.solve(options.method.algorithm)?.reduced_basis(problem.weights())?;
    let writer = Writer::new(basis.ring().field(), options.style.format)?;
    let degrees: Vec<_> = basis
        .weighted_degrees(problem.weights())?
        .into_iter()
        .flatten()
        .map(|degree| degree.to_string())
        .collect();
    let rows: Vec<Vec<_>> =
        basis.to_rows().iter().map(|row| row.iter().map(SkewPoly::coefficients).collect()).collect();
    if json {
        let rows: Vec<_> = rows.iter().map(|row| writer.json_rows(row)).collect();
        print(&format!("{{\"basis\":[{}],\"degrees\":[{}]}}\n", rows.join(","), degrees.join(",")))?;
        return Ok(Outcome::Done);
    }
    for (index, (mut row, degree)) in (0..).zip(rows.into_iter().zip(degrees)) {
        row.iter_mut().for_each(|entry| entry.resize(entry.len().max(1), Default::default()));
        let heading = writer.comment(format_args!(
            "row {index}, of weighted degree {degree}: an entry per line, low degree first"
        ));
        print(&format!("{}{heading}{}", separator(index), writer.rows(&row)))?;
    }
    Ok(Outcome::Done)
}

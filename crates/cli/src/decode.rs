//! The commands `decode` and `interpolate`.

use std::sync::atomic::{AtomicBool, Ordering};

use skewkit_format::{
    Reader, Writer,
    codes::{Code, Decoded, List, RootSpace, interp::Problem, poly::SkewPoly},
};

use crate::{
    arguments::{Decode, Interpolate, Listing},
    failure::{Failure, Outcome},
    output::{plural, print, print_all, separator},
};

/// The most coefficients of a root space's directions that are printed.
const DIRECTION_LIMIT: usize = 1 << 22;

pub(crate) fn decode<const W: usize>(
    code: &Code<W>,
    options: &Decode,
    json: bool,
) -> Result<Outcome, Failure> {
    let (Listing { list, radius }, algorithm) = (&options.listing, options.method.algorithm);
    radius.map_or(Ok(()), |radius| code.check_list_radius(radius))?;
    let (writer, undecoded) = (Writer::new(code.field(), options.style.format)?, AtomicBool::new(false));
    let decode = |index: u64, word| {
        let report = Report { code, writer, json, index };
        let text = if *list {
            report.list(&code.list_decode_with(&word, *radius, algorithm)?)
        } else {
            code.decode_with(&word, algorithm)?
                .map(|decoded| report.decoded(&decoded))
                .ok_or_else(|| report.failure())
        };
        Ok(text.inspect_err(|_| undecoded.store(true, Ordering::Relaxed)).unwrap_or_else(|text| text))
    };
    Reader::open(&options.input.words)?.map_words(code, decode, print_all)?;
    Ok(if undecoded.into_inner() { Outcome::Undecoded } else { Outcome::Done })
}

/// The text for one word.
struct Report<'a, const W: usize> {
    code: &'a Code<W>,
    writer: Writer<'a, W>,
    json: bool,
    index: u64,
}

impl<const W: usize> Report<'_, W> {
    fn decoded(&self, decoded: &Decoded<W>) -> String {
        let Decoded { message, errors, insertions, deletions, .. } = decoded;
        if !self.json {
            return self.heading(&self.distance(decoded)) + &self.writer.rows(message);
        }
        let lifted = if self.code.is_lifted() {
            format!(",\"insertions\":{insertions},\"deletions\":{deletions}")
        } else {
            String::new()
        };
        format!(
            "{{\"status\":\"decoded\",\"message\":{},\"errors\":{errors}{lifted}}}\n",
            self.writer.json_rows(message)
        )
    }

    fn failure(&self) -> String {
        if self.json {
            "{\"status\":\"failure\"}\n".to_owned()
        } else {
            self.heading("failure, too far from the code")
        }
    }

    /// The text is an error if the word counts as not decoded.
    fn list(&self, list: &List<'_, W>) -> Result<String, String> {
        if let Some(space) = list.space().filter(|_| list.is_too_many()) {
            return Err(self.too_many(space));
        }
        let mut found: Vec<_> = list.messages().collect();
        found.sort_by(|a, b| (a.errors, &a.message).cmp(&(b.errors, &b.message)));
        if found.is_empty() {
            return Err(self.failure());
        }
        if self.json {
            let messages: Vec<_> =
                found.iter().map(|decoded| self.writer.json_rows(&decoded.message)).collect();
            let distances: Vec<_> = found.iter().map(|decoded| decoded.errors.to_string()).collect();
            return Ok(format!(
                "{{\"status\":\"decoded\",\"messages\":[{}],\"distances\":[{}]}}\n",
                messages.join(","),
                distances.join(",")
            ));
        }
        let each: Vec<_> = found
            .iter()
            .map(|decoded| self.writer.comment(self.distance(decoded)) + &self.writer.rows(&decoded.message))
            .collect();
        Ok(self.heading(&plural(found.len(), "message")) + &each.join("\n"))
    }

    fn too_many(&self, space: &RootSpace<'_, W>) -> String {
        let (dimension, particular) = (space.dimension(), self.writer.json_rows(&space.particular()));
        let fits = dimension * self.code.k().iter().sum::<usize>() <= DIRECTION_LIMIT;
        let directions = fits.then(|| {
            space.directions().map(|direction| self.writer.json_rows(&direction)).collect::<Vec<_>>()
        });
        if self.json {
            let directions =
                directions.map_or("null".to_owned(), |directions| format!("[{}]", directions.join(",")));
            return format!(
                "{{\"status\":\"too-many\",\"dimension\":{dimension},\"particular\":{particular},\
                 \"directions\":{directions}}}\n"
            );
        }
        let heading = format!(
            "too many candidates, in an affine space of dimension {dimension}; try a smaller --radius"
        );
        let directions = directions
            .unwrap_or_else(|| vec![format!("not shown, past the limit of {DIRECTION_LIMIT} coefficients")]);
        let lines = std::iter::once(format!("particular: {particular}"))
            .chain(directions.iter().map(|text| format!("direction: {text}")));
        self.heading(&heading)
            + &lines.map(|line| self.writer.comment(line.replace('"', ""))).collect::<String>()
    }

    fn distance(&self, decoded: &Decoded<W>) -> String {
        match self.code.is_lifted() {
            true => format!(
                "{}, {}",
                plural(decoded.insertions, "insertion"),
                plural(decoded.deletions, "deletion")
            ),
            false => plural(decoded.errors, "error"),
        }
    }

    fn heading(&self, text: &str) -> String {
        separator(self.index).to_owned()
            + &self.writer.comment(format_args!("word {}: {text}", self.index + 1))
    }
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

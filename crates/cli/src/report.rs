//! What `decode` prints for one word.

use skewkit_format::{
    Writer,
    codes::{Code, Decoded, List, RootSpace, Search},
};

use crate::{
    failure::Failure,
    output::{plural, separator},
};

/// The most coefficients of a root space's directions that are printed.
const DIRECTION_LIMIT: usize = 1 << 22;

pub(crate) enum Answer {
    Decoded(String),
    Undecoded(String),
}

pub(crate) struct Report<'a, const W: usize> {
    pub(crate) code: &'a Code<W>,
    pub(crate) writer: Writer<'a, W>,
    pub(crate) json: bool,
    pub(crate) index: u64,
}

impl<const W: usize> Report<'_, W> {
    pub(crate) fn unique(&self, decoded: Option<Decoded<W>>) -> Answer {
        let Some(decoded) = decoded else { return self.failure(None) };
        let Decoded { message, errors, insertions, deletions, .. } = &decoded;
        if !self.json {
            return Answer::Decoded(self.heading(&self.distance(&decoded)) + &self.writer.rows(message));
        }
        let lifted = match self.code.is_lifted() {
            true => format!(",\"insertions\":{insertions},\"deletions\":{deletions}"),
            false => String::new(),
        };
        let message = self.writer.json_rows(message);
        Answer::Decoded(format!(
            "{{\"status\":\"decoded\",\"message\":{message},\"errors\":{errors}{lifted}}}\n"
        ))
    }

    /// `reduced` is the list's radius, if erasures made that less than was asked for.
    pub(crate) fn list(&self, list: &List<'_, W>, reduced: Option<usize>) -> Result<Answer, Failure> {
        let found = match list.search()? {
            Search::Complete(found) => found,
            Search::TooMany { space, radius, found } => {
                return Ok(Answer::Undecoded(self.too_many(space, radius, &found)));
            }
        };
        if found.is_empty() {
            return Ok(self.failure(reduced));
        }
        let (messages, radius) = (self.messages(&found), self.reduction(reduced));
        Ok(Answer::Decoded(match self.json {
            true => format!("{{\"status\":\"decoded\",{messages}{radius}}}\n"),
            false => self.heading(&(plural(found.len(), "message") + &radius)) + &messages,
        }))
    }

    fn failure(&self, reduced: Option<usize>) -> Answer {
        let radius = self.reduction(reduced);
        Answer::Undecoded(match self.json {
            true => format!("{{\"status\":\"failure\"{radius}}}\n"),
            false => self.heading(&format!("failure, too far from the code{radius}")),
        })
    }

    fn reduction(&self, reduced: Option<usize>) -> String {
        match reduced {
            None => String::new(),
            Some(radius) if self.json => format!(",\"radius\":{radius}"),
            Some(radius) => format!("; its erasures leave room for radius {radius}"),
        }
    }

    fn too_many(&self, space: &RootSpace<'_, W>, radius: Option<usize>, found: &[Decoded<W>]) -> String {
        let dimension = space.dimension();
        let particular = self.writer.json_rows(&space.particular());
        let fits = dimension * self.code.k().iter().sum::<usize>() <= DIRECTION_LIMIT;
        let directions: Option<Vec<_>> =
            fits.then(|| space.directions().map(|direction| self.writer.json_rows(&direction)).collect());
        let messages = self.messages(found);
        if self.json {
            let radius = radius.map_or("null".to_owned(), |radius| radius.to_string());
            let directions = directions.map_or("null".to_owned(), |each| format!("[{}]", each.join(",")));
            return format!(
                "{{\"status\":\"too-many\",\"dimension\":{dimension},\"particular\":{particular},\
                 \"directions\":{directions},\"radius\":{radius},{messages}}}\n"
            );
        }
        let mut remarks = vec![format!("particular: {particular}")];
        match directions {
            Some(directions) => remarks.extend(directions.iter().map(|text| format!("direction: {text}"))),
            None => remarks
                .push(format!("direction: not shown, past the limit of {DIRECTION_LIMIT} coefficients")),
        }
        remarks.push(match radius {
            Some(radius) => {
                format!(
                    "the largest radius that can be searched is {radius}, with {}",
                    plural(found.len(), "message")
                )
            }
            None => "no radius can be searched".to_owned(),
        });
        let remarks: String = remarks.iter().map(|line| self.writer.comment(line.replace('"', ""))).collect();
        self.heading(&format!("too many candidates, in an affine space of dimension {dimension}"))
            + &remarks
            + &messages
    }

    /// Matrices under their distances, or the members `messages` and `distances` of a JSON object.
    fn messages(&self, found: &[Decoded<W>]) -> String {
        let joined = |separator, text: &dyn Fn(&Decoded<W>) -> String| {
            found.iter().map(text).collect::<Vec<_>>().join(separator)
        };
        if !self.json {
            return joined("\n", &|decoded| {
                self.writer.comment(self.distance(decoded)) + &self.writer.rows(&decoded.message)
            });
        }
        let messages = joined(",", &|decoded| self.writer.json_rows(&decoded.message));
        let distances = joined(",", &|decoded| decoded.errors.to_string());
        format!("\"messages\":[{messages}],\"distances\":[{distances}]")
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

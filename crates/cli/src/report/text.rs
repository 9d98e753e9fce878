//! A word's answer as matrices under comments.

use skewkit_format::{
    DynWriter,
    codes::dynamic::{DIRECTION_LIMIT, DynDecoded, DynList, DynMessage, DynSpace},
    json::Json,
};

use super::{Subject, answer::Report};
use crate::terminal::{
    failure::Failure,
    output::{Printed, plural, separator},
};

pub(super) struct TextReport<'a> {
    pub(super) subject: Subject<'a>,
    pub(super) writer: DynWriter<'a>,
}

impl Report for TextReport<'_> {
    fn nearest(&self, decoded: &DynDecoded) -> Result<Printed, Failure> {
        Ok((self.heading(&self.distance(decoded)) + &self.matrix(decoded)).into())
    }

    fn failure(&self, reduced: Option<usize>) -> Printed {
        self.heading(&format!("failure, too far from the code{}", reduction(reduced))).into()
    }

    fn list(&self, found: &[DynDecoded], reduced: Option<usize>) -> Printed {
        let heading = self.heading(&(plural(found.len(), "message") + &reduction(reduced)));
        (heading + &self.messages(found)).into()
    }

    fn too_many(&self, space: &DynSpace, narrowed: Option<&DynList>) -> Printed {
        let mut text = self
            .heading(&format!("too many candidates, in an affine space of dimension {}", space.dimension));
        let mut remark = |line: String| text += &self.writer.comment(line);
        remark(format!("particular: {}", on_one_line(&space.particular)));
        match space.all_directions() {
            Some(all) => {
                all.iter().for_each(|direction| remark(format!("direction: {}", on_one_line(direction))))
            }
            None => {
                let length: u128 = space.particular.iter().map(|row| row.len() as u128).sum();
                let total = length * space.dimension as u128;
                remark(format!(
                    "direction: not shown; they have {total} coefficients, past the limit of {DIRECTION_LIMIT}"
                ))
            }
        }
        let Some(DynList { radius, messages }) = narrowed else {
            return (text + &self.writer.comment("no radius can be searched")).into();
        };
        remark(format!(
            "the largest radius that can be searched is {radius}, with {}",
            plural(messages.len(), "message")
        ));
        (text + &self.messages(messages)).into()
    }
}

impl TextReport<'_> {
    /// Matrices under their distances.
    fn messages(&self, found: &[DynDecoded]) -> String {
        let mut text = String::new();
        for (index, decoded) in (0..).zip(found) {
            text += separator(index);
            text += &self.writer.comment(self.distance(decoded));
            text += &self.matrix(decoded);
        }
        text
    }

    fn matrix(&self, decoded: &DynDecoded) -> String {
        match self.subject.matrix(decoded) {
            Some(matrix) => self.writer.word(&matrix),
            None => self.writer.rows(&decoded.message),
        }
    }

    fn distance(&self, decoded: &DynDecoded) -> String {
        if self.subject.code.parameters().is_lifted() {
            format!("{}, {}", plural(decoded.insertions, "insertion"), plural(decoded.deletions, "deletion"))
        } else {
            plural(decoded.errors, "error")
        }
    }

    fn heading(&self, text: &str) -> String {
        let Subject { index, .. } = self.subject;
        let heading = self.writer.comment(format_args!("{} {}: {text}", self.subject.noun(), index + 1));
        separator(index).to_owned() + &heading
    }
}

fn reduction(reduced: Option<usize>) -> String {
    reduced.map_or(String::new(), |radius| format!("; its erasures leave room for radius {radius}"))
}

fn on_one_line(message: &DynMessage) -> String {
    message.to_json().replace('"', "")
}

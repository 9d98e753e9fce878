//! A word's answer as matrices under comments.

use skewkit_format::{
    DynWriter,
    codes::{
        Outline,
        dynamic::{DIRECTION_LIMIT, DynDecoded, DynList, DynMessage, DynSpace},
    },
    json::Json,
};

use super::answer::Report;
use crate::terminal::output::{plural, separator};

pub(crate) struct TextReport<'a> {
    pub(crate) code: Outline<'a>,
    pub(crate) writer: DynWriter<'a>,
    pub(crate) index: u64,
}

impl Report for TextReport<'_> {
    fn nearest(&self, decoded: &DynDecoded) -> String {
        self.heading(&self.distance(decoded)) + &self.writer.rows(&decoded.message)
    }

    fn failure(&self, reduced: Option<usize>) -> String {
        self.heading(&format!("failure, too far from the code{}", reduction(reduced)))
    }

    fn list(&self, found: &[DynDecoded], reduced: Option<usize>) -> String {
        self.heading(&(plural(found.len(), "message") + &reduction(reduced))) + &self.messages(found)
    }

    fn too_many(&self, space: &DynSpace, narrowed: Option<&DynList>) -> String {
        let mut text = self
            .heading(&format!("too many candidates, in an affine space of dimension {}", space.dimension));
        let mut remark = |line: String| text += &self.writer.comment(line);
        remark(format!("particular: {}", on_one_line(&space.particular)));
        match space.all_directions() {
            Some(all) => {
                all.iter().for_each(|direction| remark(format!("direction: {}", on_one_line(direction))))
            }
            None => remark(format!("direction: not shown, past the limit of {DIRECTION_LIMIT} coefficients")),
        }
        let Some(DynList { radius, messages }) = narrowed else {
            return text + &self.writer.comment("no radius can be searched");
        };
        remark(format!(
            "the largest radius that can be searched is {radius}, with {}",
            plural(messages.len(), "message")
        ));
        text + &self.messages(messages)
    }
}

impl TextReport<'_> {
    /// Matrices under their distances.
    fn messages(&self, found: &[DynDecoded]) -> String {
        let mut text = String::new();
        for (index, decoded) in (0..).zip(found) {
            text += separator(index);
            text += &self.writer.comment(self.distance(decoded));
            text += &self.writer.rows(&decoded.message);
        }
        text
    }

    fn distance(&self, decoded: &DynDecoded) -> String {
        if self.code.is_lifted() {
            format!("{}, {}", plural(decoded.insertions, "insertion"), plural(decoded.deletions, "deletion"))
        } else {
            plural(decoded.errors, "error")
        }
    }

    fn heading(&self, text: &str) -> String {
        separator(self.index).to_owned()
            + &self.writer.comment(format_args!("word {}: {text}", self.index + 1))
    }
}

fn reduction(reduced: Option<usize>) -> String {
    reduced.map_or(String::new(), |radius| format!("; its erasures leave room for radius {radius}"))
}

fn on_one_line(message: &DynMessage) -> String {
    message.to_json().replace('"', "")
}

//! A word's answer as one JSON object.

use skewkit_format::{
    codes::{
        Outline,
        dynamic::{DynDecoded, DynList, DynSpace},
    },
    json::Object,
};

use super::answer::Report;

pub(crate) struct JsonReport<'a> {
    pub(crate) code: Outline<'a>,
}

impl Report for JsonReport<'_> {
    fn nearest(&self, decoded: &DynDecoded) -> String {
        let mut object = status("decoded").with("message", &decoded.message).with("errors", &decoded.errors);
        if self.code.is_lifted() {
            object = object.with("insertions", &decoded.insertions).with("deletions", &decoded.deletions);
        }
        object.line()
    }

    fn failure(&self, reduced: Option<usize>) -> String {
        status("failure").with_some("radius", reduced).line()
    }

    fn list(&self, found: &[DynDecoded], reduced: Option<usize>) -> String {
        with_messages(status("decoded"), found).with_some("radius", reduced).line()
    }

    fn too_many(&self, space: &DynSpace, narrowed: Option<&DynList>) -> String {
        let object = status("too-many")
            .with("dimension", &space.dimension)
            .with("particular", &space.particular)
            .with("directions", &space.all_directions())
            .with("radius", &narrowed.map(|list| list.radius));
        with_messages(object, narrowed.map_or(&[], |list| &list.messages)).line()
    }
}

fn status(status: &str) -> Object {
    Object::new().with("status", &status)
}

fn with_messages(object: Object, found: &[DynDecoded]) -> Object {
    let messages: Vec<_> = found.iter().map(|decoded| &decoded.message).collect();
    let distances: Vec<_> = found.iter().map(|decoded| decoded.errors).collect();
    object.with("messages", &messages).with("distances", &distances)
}

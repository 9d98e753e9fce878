//! A word's answer as one JSON object.

use skewkit_format::{
    codes::dynamic::{DynDecoded, DynList, DynSpace},
    json::Object,
};

use super::{Shown, Subject, answer::Report};
use crate::terminal::{failure::Failure, output::Printed};

pub(super) struct JsonReport<'a>(pub(super) Subject<'a>);

impl Report for JsonReport<'_> {
    fn nearest(&self, decoded: &DynDecoded) -> Result<Printed, Failure> {
        let Subject { code, shown, .. } = self.0;
        let message = (shown != Shown::ErrorAlone).then_some(&decoded.message);
        let mut object = status("decoded").with_some("message", message).with("errors", &decoded.errors);
        if code.parameters().is_lifted() {
            object = object.with("insertions", &decoded.insertions).with("deletions", &decoded.deletions);
        }
        let key = if shown == Shown::Codeword { "codeword" } else { "error" };
        Ok(object.with_some(key, self.0.matrix(decoded)).line().into())
    }

    fn failure(&self, reduced: Option<usize>) -> Printed {
        status("failure").with_some("radius", reduced).line().into()
    }

    fn list(&self, found: &[DynDecoded], reduced: Option<usize>) -> Printed {
        self.with_messages(status("decoded"), found).with_some("radius", reduced).line().into()
    }

    fn too_many(&self, space: &DynSpace, narrowed: Option<&DynList>) -> Printed {
        let object = status("too-many")
            .with("dimension", &space.dimension)
            .with("particular", &space.particular)
            .with("directions", &space.all_directions())
            .with("radius", &narrowed.map(|list| list.radius));
        self.with_messages(object, narrowed.map_or(&[], |list| &list.messages)).line().into()
    }
}

impl JsonReport<'_> {
    fn with_messages(&self, object: Object, found: &[DynDecoded]) -> Object {
        let messages: Vec<_> = found.iter().map(|decoded| &decoded.message).collect();
        let distances: Vec<_> = found.iter().map(|decoded| decoded.errors).collect();
        let object = object.with("messages", &messages).with("distances", &distances);
        let matrices: Vec<_> = found.iter().filter_map(|decoded| self.0.matrix(decoded)).collect();
        match self.0.shown {
            Shown::Message => object,
            Shown::Codeword => object.with("codewords", &matrices),
            Shown::Error | Shown::ErrorAlone => object.with("error_matrices", &matrices),
        }
    }
}

fn status(status: &str) -> Object {
    Object::new().with("status", &status)
}

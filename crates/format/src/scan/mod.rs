//! From bytes to lines, tokens, numbers and keys. Nothing here knows a field.

pub(crate) mod cursor;
mod escapes;
pub(crate) mod number;
pub(crate) mod pairs;
pub(crate) mod plain;
pub(crate) mod source;
pub(crate) mod spreadsheet;

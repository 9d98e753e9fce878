//! The C around the bytes of an array, as `xxd -i` writes it.

use crate::error::quoted;

/// Whether the line is the first of an array.
pub(super) fn is_start(line: &str) -> bool {
    let line = line.trim_start();
    let declares = line
        .split_once('=')
        .is_some_and(|(name, value)| name.trim_end().ends_with(']') || value.contains('{'));
    declares || line.starts_with('{') && !line.contains('"') || line.starts_with("/*")
}

/// The length in `unsigned char name[26] =`, if there is one.
pub(super) fn declared_length(head: &str) -> Option<u64> {
    let (_, inside) = head.split_once('[')?;
    inside.split_once(']')?.0.trim().parse().ok()
}

/// The length in `; unsigned int name_len = 26;`, if there is one. Nothing else may follow the array.
pub(super) fn stated_length(tail: &str) -> Result<Option<u64>, String> {
    let statement = tail.trim_matches(|c: char| c.is_whitespace() || c == ';');
    if statement.is_empty() {
        return Ok(None);
    }
    let length = statement.split_once('=').and_then(|(_, value)| value.trim().parse().ok());
    length
        .map(Some)
        .ok_or_else(|| format!("expected only its length after the array, found {}", quoted(statement)))
}

//! Keys with values, as in a JSON object, a flat TOML file or `key=value,key=value`.
//!
//! This only finds where each value is. The caller knows its type, and reads it with a cursor of its own.

use std::ops::Range;

use crate::{
    Error, ErrorKind,
    error::quoted,
    scan::cursor::{Cursor, NESTING_LIMIT, is_space},
    scan::plain,
};

#[derive(Clone, Debug)]
pub(crate) struct Pairs(Vec<(&'static str, Range<usize>)>);

impl Pairs {
    /// Reads up to the end of the text or, if it starts with a brace, of that object. Keys take any letter case.
    pub(crate) fn read(cursor: &mut Cursor<'_>, known: &[&'static str]) -> Result<Self, Error> {
        cursor.skip_lines_and("");
        let closer = if cursor.peek() == Some('{') { Some(cursor.open()?) } else { None };
        let mut pairs = Self(Vec::new());
        loop {
            cursor.skip_lines_and(",;");
            if matches!(cursor.peek(), None | Some('}')) {
                return closer.map_or(Ok(()), |closer| cursor.close(closer)).map(|()| pairs);
            }
            let (start, key) = (*cursor, read_key(cursor, known)?);
            if pairs.0.iter().any(|(earlier, _)| *earlier == key) {
                return Err(start.error(ErrorKind::Key, format_args!("the key `{key}` is given twice")));
            }
            pairs.0.push((key, skip_value(cursor)?));
        }
    }

    /// A cursor on the key's value, unless it is missing or null.
    pub(crate) fn get<'a>(&self, text: Cursor<'a>, key: &str) -> Option<Cursor<'a>> {
        let value = text.within(self.0.iter().find(|(known, _)| *known == key)?.1.clone());
        (value.rest() != "null").then_some(value)
    }
}

fn key_name<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    cursor.take_while(|c| c.is_alphanumeric() || c == '_' || c == '-')
}

fn read_key(cursor: &mut Cursor<'_>, known: &[&'static str]) -> Result<&'static str, Error> {
    let start = *cursor;
    let name = cursor.maybe_quoted(|cursor| Ok(key_name(cursor)))?;
    if !name.starts_with(char::is_alphabetic) {
        return Err(start.expected("a key, as in `k = 2` or `k = [2, 3]`"));
    }
    if !cursor.eat_after_space(&[":=", "=", ":"]) {
        cursor.skip_space();
        return Err(cursor.expected(format_args!("`=` after {}", quoted(name))));
    }
    cursor.skip_space();
    let plain: String = name.chars().take(64).collect::<String>().to_lowercase().replace('-', "_");
    known.iter().copied().find(|key| *key == plain).ok_or_else(|| {
        let hint = match nearest(&plain, known) {
            Some(key) => format!("did you mean `{key}`?"),
            None => format!("the keys are {}", known.join(", ")),
        };
        start.error(ErrorKind::Key, format_args!("unknown key {}; {hint}", quoted(name)))
    })
}

/// The known word that a misspelt or customary name most likely means.
pub(crate) fn nearest<'a>(name: &str, known: &[&'a str]) -> Option<&'a str> {
    const CUSTOMARY: [(&str, &str); 12] = [
        ("s", "interleaving"),
        ("h", "folding"),
        ("length", "n"),
        ("dimension", "k"),
        ("locators", "points"),
        ("degree", "m"),
        ("p", "q"),
        ("b", "derivation"),
        ("c", "first_root"),
        ("fcr", "first_root"),
        ("alpha", "root"),
        ("column_multipliers", "multipliers"),
    ];
    let customary = known.iter().find(|&&key| CUSTOMARY.contains(&(name, key)));
    let (distance, best) = known.iter().map(|key| (strsim::osa_distance(name, key), key)).min()?;
    customary.or((distance <= 1 + name.len() / 3 && distance < name.len()).then_some(best)).copied()
}

/// A value ends at a comma, a line end or the next key, outside all brackets and quotes.
fn skip_value(cursor: &mut Cursor<'_>) -> Result<Range<usize>, Error> {
    let (start, outer) = (cursor.at, cursor.depth);
    let (mut end, mut closers) = (start, Vec::with_capacity(NESTING_LIMIT));
    loop {
        if !closers.is_empty() {
            cursor.at += plain::length_outside_strings(cursor.rest().as_bytes());
            cursor.skip_space();
        }
        match (cursor.peek(), closers.last()) {
            (None | Some(',' | ';' | '\n' | '}' | ']' | ')'), None) => break,
            (None | Some('}' | ']' | ')'), Some(&closer)) => {
                cursor.close(closer).map(|()| _ = closers.pop())?
            }
            (Some('[' | '(' | '{'), _) => closers.push(cursor.open()?),
            (Some(c), _) => match cursor.open_quote() {
                Some(closer) => {
                    let end = closer.chars().next();
                    cursor.take_while(|c| c != '\n' && Some(c) != end);
                    if !cursor.eat(closer) {
                        return Err(cursor.expected(format_args!("the closing quote {closer}")));
                    }
                }
                None => {
                    cursor.at += c.len_utf8();
                    cursor.take_while(|c| c.is_ascii_alphanumeric());
                }
            },
        }
        end = cursor.at;
        cursor.depth -= outer;
        cursor.skip_space();
        cursor.depth += outer;
        if closers.is_empty() && cursor.text[end..].starts_with(is_space) && starts_pair(*cursor) {
            break;
        }
    }
    if end == start { Err(cursor.expected("a value")) } else { Ok(start..end) }
}

fn starts_pair(mut cursor: Cursor<'_>) -> bool {
    key_name(&mut cursor).starts_with(char::is_alphabetic) && cursor.eat_after_space(&["="])
}

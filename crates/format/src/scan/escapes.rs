//! The escapes of JSON and TOML strings.

/// The text with each escape between double quotes replaced. Lines keep their numbers.
pub(crate) fn unescaped(text: String) -> String {
    if memchr::memchr(b'\\', text.as_bytes()).is_none() {
        return text;
    }
    let mut plain = String::with_capacity(text.len());
    let mut in_string = false;
    let mut rest = text.as_str();
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        if c == '\\'
            && in_string
            && let Some((meant, length)) = escape(rest)
        {
            plain.push(harmless(meant));
            rest = &rest[length..];
            continue;
        }
        in_string = if c == '"' { !in_string } else { in_string && c != '\n' };
        plain.push(c);
    }
    plain
}

/// The character that this text stands for after a backslash, and how many bytes say so.
fn escape(text: &str) -> Option<(char, usize)> {
    let digits = match text.chars().next()? {
        'x' => 2,
        'u' => 4,
        'U' => 8,
        'n' => return Some(('\n', 1)),
        'r' => return Some(('\r', 1)),
        't' => return Some(('\t', 1)),
        'f' => return Some(('\u{c}', 1)),
        itself @ ('"' | '\\' | '/') => return Some((itself, 1)),
        _ => return None,
    };
    let code = text.get(1..=digits).filter(|code| code.chars().all(|c| c.is_ascii_hexdigit()))?;
    Some((char::from_u32(u32::from_str_radix(code, 16).ok()?)?, 1 + digits))
}

/// An escaped quote or line end must not end its string.
fn harmless(c: char) -> char {
    match c {
        '"' => '\'',
        '\n' | '\r' => ' ',
        _ => c,
    }
}

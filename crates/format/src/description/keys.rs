//! The text of a description, and where the value of each key is.

use std::{fmt::Display, path::Path};

use crate::{
    Error, ErrorKind,
    codes::Key,
    scan::{
        cursor::Cursor,
        pairs::Pairs,
        source::{Extent, Source, TextLimit, into_text},
        spreadsheet,
    },
};

const TEXT_LIMIT: TextLimit = TextLimit { bytes: 48 << 20, extent: Extent::Description };

/// What results give as the family of a `LinearCode`.
#[doc(hidden)]
pub const LINEAR_FAMILY: &str = "linear";

const FIELD_KEYS: [&str; 4] = ["q", "m", "modulus", "twist"];
/// What [`Summary`](crate::Summary) adds. The counts are accepted if they are right, and the rest is ignored, so that
/// its output is a description too.
pub(super) const DERIVED_KEYS: [&str; 6] =
    ["distance", "radius", "list_radius", "johnson_radius", "region", "failure_estimate"];
pub(super) const PROBLEM_KEYS: [&str; 3] = ["evaluation", "weights", "parameters"];

/// A code or an interpolation problem in TOML, in JSON, or inline as `family=gabidulin,q=2,m=64,n=64,k=32`.
///
/// Its [field](Description::field) comes first, since that decides the type of everything else.
///
/// ```
/// use skewkit_format::{Description, ErrorKind, codes::field::with_field};
///
/// let title = |text| {
///     let description = Description::load(text)?;
///     with_field!(&description.field()?, |field| description.code(field).map(|code| code.to_string()))
/// };
/// assert_eq!(title("family=gabidulin,q=2,m=127,n=113,k=3")?, "gabidulin [113, 3] code over GF(2^127)");
///
/// let refusal = title("family=gabidulin,q=2,m=7,n=8,k=3").unwrap_err();
/// assert_eq!((refusal.kind(), refusal.key()), (ErrorKind::Value, Some("n")));
/// # Ok::<(), skewkit_format::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Description {
    text: String,
    name: String,
    pairs: Pairs,
    /// Why no file has the text as its name, if it looks like one.
    os_error: Option<i32>,
}

impl Description {
    /// Reads a description from text. Errors give `name` as the file.
    ///
    /// # Errors
    /// If the text is not keys with values, or a key is unknown or repeated.
    pub fn parse(text: &str, name: &str) -> Result<Self, Error> {
        Self::read(Source::new(text.as_bytes(), name))
    }

    /// Reads a file, or standard input for `-`. If there is no such file and the argument has `=` or starts with a
    /// brace, it is the description itself.
    ///
    /// # Errors
    /// As [`Description::parse`], and if the file cannot be read.
    pub fn load(argument: impl AsRef<Path>) -> Result<Self, Error> {
        let path = argument.as_ref();
        let inline = path.to_str().filter(|text| text.contains('=') || text.starts_with('{'));
        let (Some(inline), Err(cause)) = (inline, path.metadata()) else {
            return Self::read(Source::open(path)?);
        };
        let os_error = cause.raw_os_error().filter(|_| looks_like_a_path(inline));
        let description =
            Self::parse(inline, "description").map_err(|error| error.or_unopened_file(os_error))?;
        Ok(Self { os_error, ..description })
    }

    /// The keys that describe a code, in the order of a [`Summary`](crate::Summary).
    #[doc(hidden)]
    pub fn code_keys() -> Vec<&'static str> {
        let others = Key::ALL.iter().filter(|&&key| key != Key::Family).map(|key| key.name());
        [Key::Family.name()].into_iter().chain(FIELD_KEYS).chain(others).collect()
    }

    fn read(mut source: Source<'_>) -> Result<Self, Error> {
        let mut bytes = Vec::new();
        let mut start = 0;
        while source.read_line(&mut bytes, TEXT_LIMIT)? {
            spreadsheet::check_line(&bytes[start..], &source.name, source.line)?;
            start = bytes.len();
        }
        let (text, name) = (into_text(bytes), source.name);
        if text.starts_with(&format!("family={LINEAR_FAMILY},")) && text.contains(",metric=") {
            let cause = "this names a LinearCode, which only a Rust or Python program can build and decode; its results \
                         can be merged and plotted";
            return Err(Cursor::new(&text, &name, 1).error(ErrorKind::Value, cause));
        }
        let keys = [&Self::code_keys()[..], &PROBLEM_KEYS, &DERIVED_KEYS].concat();
        let pairs = Cursor::new(&text, &name, 1).whole(|cursor| Pairs::read(cursor, &keys))?;
        Ok(Self { text, name, pairs, os_error: None })
    }

    pub(super) fn start(&self) -> Cursor<'_> {
        Cursor::new(&self.text, &self.name, 1)
    }

    pub(super) fn has(&self, key: &str) -> bool {
        self.value(key).is_some()
    }

    /// What `read` makes of the key's value, if there is one.
    pub(super) fn optional<T>(
        &self,
        key: &'static str,
        read: impl FnOnce(Cursor<'_>) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        self.value(key).map(read).transpose().map_err(|error| self.blame(key, error))
    }

    pub(super) fn required<T>(
        &self,
        key: &'static str,
        read: impl FnOnce(Cursor<'_>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        self.optional(key, read)?.ok_or_else(|| self.missing(key))
    }

    pub(super) fn count(&self, key: &'static str) -> Result<Option<usize>, Error> {
        self.optional(key, |value| value.whole(Cursor::count))
    }

    pub(super) fn missing(&self, key: &'static str) -> Error {
        self.refuse(key, ErrorKind::Key, &format_args!("the key `{key}` is missing"))
    }

    /// An error at the key's value, or at the start if there is none.
    pub(super) fn refuse(&self, key: &'static str, kind: ErrorKind, cause: &dyn Display) -> Error {
        self.blame(key, self.value(key).unwrap_or_else(|| self.start()).error(kind, cause))
    }

    fn blame(&self, key: &'static str, error: Error) -> Error {
        error.at_key(key).or_unopened_file(self.os_error)
    }

    pub(super) fn refuse_keys(&self, keys: &[&'static str], owner: &str) -> Result<(), Error> {
        match keys.iter().find(|key| self.has(key)) {
            Some(key) => {
                Err(self.refuse(key, ErrorKind::Key, &format_args!("the key `{key}` belongs to {owner}")))
            }
            None => Ok(()),
        }
    }

    fn value(&self, key: &str) -> Option<Cursor<'_>> {
        self.pairs.get(self.start(), key)
    }
}

/// `runs/q=2/code` or `n=7,k=3.toml`. No value has a slash or ends in such a suffix.
fn looks_like_a_path(text: &str) -> bool {
    let is_suffix = |end: &str| (2..=5).contains(&end.len()) && end.chars().all(|c| c.is_ascii_alphabetic());
    let has_suffix = text.rsplit_once('.').is_some_and(|(_, end)| is_suffix(end));
    let has_folder = text.split(['/', '\\']).skip(1).any(|part| part.starts_with(char::is_alphabetic));
    let is_bare = !text.contains(['\n', '#', '"', '\'']) && !text.contains("//");
    is_bare && (has_suffix || has_folder)
}

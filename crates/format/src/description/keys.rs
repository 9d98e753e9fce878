//! The text of a description, and where the value of each key is.

use std::{fmt::Display, path::Path};

use crate::{
    Error, ErrorKind,
    codes::Key,
    scan::{
        cursor::Cursor,
        pairs::Pairs,
        source::{Source, into_text},
    },
};

const TEXT_LIMIT: usize = 48 << 20;

const FIELD_KEYS: [&str; 4] = ["q", "m", "modulus", "twist"];
/// What [`Summary`](crate::Summary) adds. These are accepted if they are right, so that its output is a description too.
pub(super) const DERIVED_KEYS: [&str; 5] = ["distance", "radius", "list_radius", "johnson_radius", "region"];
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
        match path.to_str().filter(|text| (text.contains('=') || text.starts_with('{')) && !path.exists()) {
            Some(inline) => Self::parse(inline, "description"),
            None => Self::read(Source::open(path)?),
        }
    }

    /// The keys that describe a code, in the order of a [`Summary`](crate::Summary).
    #[doc(hidden)]
    pub fn code_keys() -> Vec<&'static str> {
        let others = Key::ALL.iter().filter(|&&key| key != Key::Family).map(|key| key.name());
        [Key::Family.name()].into_iter().chain(FIELD_KEYS).chain(others).collect()
    }

    fn read(mut source: Source<'_>) -> Result<Self, Error> {
        let mut bytes = Vec::new();
        while source.read_line(&mut bytes, TEXT_LIMIT)? {}
        let (text, name) = (into_text(bytes), source.name);
        let keys = [&Self::code_keys()[..], &PROBLEM_KEYS, &DERIVED_KEYS].concat();
        let pairs = Cursor::new(&text, &name, 1).whole(|cursor| Pairs::read(cursor, &keys))?;
        Ok(Self { text, name, pairs })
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
        self.value(key).map(read).transpose().map_err(|error| error.at_key(key))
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
        self.value(key).unwrap_or_else(|| self.start()).error(kind, cause).at_key(key)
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

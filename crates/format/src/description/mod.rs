//! Descriptions of codes and of interpolation problems.

mod field;
mod summary;

use std::path::Path;

pub use summary::Summary;

use crate::{
    Error, ErrorKind,
    codes::{
        self, Code, Family,
        field::{Elem, Field, Matrix},
        interp::Problem,
        poly::SkewRing,
    },
    cursor::Cursor,
    element::{Elements, Setting},
    number::LIST_LIMIT,
    pairs::{Pairs, nearest},
    read::{rows::RowReader, shape::Expected},
    source::{Source, into_text},
};

const TEXT_LIMIT: usize = 48 << 20;
const WEIGHT_COUNT_LIMIT: usize = 1025;

const FIELD_KEYS: [&str; 6] = ["q", "m", "modulus", "twist", "derivation", "points"];
const CODE_KEYS: [&str; 9] =
    ["family", "n", "blocks", "k", "interleaving", "classes", "folding", "lifted", "padding"];
/// What [`Summary`] adds. These are accepted if they are right, so that its output is a description too.
const DERIVED_KEYS: [&str; 5] = ["distance", "radius", "list_radius", "johnson_radius", "region"];
const PROBLEM_KEYS: [&str; 3] = ["evaluation", "weights", "parameters"];

/// A code or an interpolation problem in TOML, in JSON, or inline as `family=gabidulin,q=2,m=64,n=64,k=32`.
///
/// Its [field](Description::field) comes first, since that decides the type of everything else.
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

    fn read(mut source: Source<'_>) -> Result<Self, Error> {
        let mut bytes = Vec::new();
        while source.read_line(&mut bytes, TEXT_LIMIT)? {}
        let (text, name) = (into_text(bytes), source.name);
        let keys = [&CODE_KEYS[..], &FIELD_KEYS, &PROBLEM_KEYS, &DERIVED_KEYS].concat();
        let pairs = Cursor::new(&text, &name, 1).whole(|cursor| Pairs::read(cursor, &keys))?;
        Ok(Self { text, name, pairs })
    }

    /// The code, over the description's own [field](Description::field).
    ///
    /// # Errors
    /// If a key is missing or belongs to a problem, a value cannot be read, or no such code exists.
    pub fn code<const W: usize>(&self, field: &Field<W>) -> Result<Code<W>, Error> {
        self.refuse_keys(&PROBLEM_KEYS, "an interpolation problem, not to a code")?;
        let elements = &mut Elements::new(field, Setting::BesideModulus);
        let mut builder = Code::builder(self.family()?, &self.ring(elements)?);
        builder = match self.required("k")? {
            k if k.rest().starts_with(['[', '(']) => builder.k_per_row(&k.integers()?),
            k => builder.k(k.whole(Cursor::count)?),
        };
        type Setter<const W: usize> = fn(codes::CodeBuilder<W>, usize) -> codes::CodeBuilder<W>;
        let counts: [(_, Setter<W>); 4] = [
            ("n", codes::CodeBuilder::n),
            ("interleaving", codes::CodeBuilder::interleaving),
            ("folding", codes::CodeBuilder::folding),
            ("padding", codes::CodeBuilder::padding),
        ];
        for (key, set) in counts {
            if let Some(count) = self.count(key)? {
                builder = set(builder, count);
            }
        }
        if let Some(blocks) = self.value("blocks") {
            builder = builder.blocks(&blocks.integers()?);
        }
        if let Some(points) = self.value("points") {
            builder = builder.points(&list(elements, points)?);
        }
        if let Some(classes) = self.value("classes") {
            builder = builder.classes(&list(elements, classes)?);
        }
        if let Some(lifted) = self.value("lifted") {
            builder = builder.lifted(choice(lifted, &["false", "true", "no", "yes", "0", "1"])? % 2 == 1);
        }
        elements.check_generator(self.start())?;
        let code = builder.build().map_err(|cause| self.refuse(key_at_fault(&cause), cause))?;
        self.check_derived(&code).map(|()| code)
    }

    /// The interpolation problem, over the description's own [field](Description::field).
    ///
    /// # Errors
    /// If a key is missing or belongs to a code, or a value cannot be read or does not fit the others.
    pub fn problem<const W: usize>(&self, field: &Field<W>) -> Result<Problem<W>, Error> {
        self.refuse_keys(
            &[&CODE_KEYS[..], &DERIVED_KEYS].concat(),
            "a code, not to an interpolation problem",
        )?;
        let elements = &mut Elements::new(field, Setting::BesideModulus);
        let (ring, weights) = (self.ring(elements)?, self.required("weights")?.integers::<i64>()?);
        if weights.len() > WEIGHT_COUNT_LIMIT {
            return Err(self.refuse(
                "weights",
                format_args!("the number of weights is past the limit of {WEIGHT_COUNT_LIMIT}"),
            ));
        }
        let expected = Expected::any_rows("point", weights.len());
        let points: Matrix<W> = RowReader::matrix(elements, self.required("points")?, expected)?;
        elements.end_value();
        let problem = if choice(self.required("evaluation")?, &["operator", "remainder"])? == 0 {
            let parameters = self.value("parameters").map(|value| list(elements, value)).transpose()?;
            Problem::operator(
                &ring,
                &weights,
                &points,
                &parameters.unwrap_or_else(|| vec![Elem::ONE; points.rows()]),
            )
        } else {
            self.refuse_keys(&["parameters"], "operator evaluation, not to remainder evaluation")?;
            Problem::remainder(&ring, &weights, &points)
        };
        elements.check_generator(self.start())?;
        problem.map_err(|cause| {
            self.refuse(if cause.to_string().contains("weight") { "weights" } else { "parameters" }, cause)
        })
    }

    fn family(&self) -> Result<Family, Error> {
        let value = self.required("family")?;
        let name = value.rest().trim_matches(|c| "\"'“”‘’".contains(c));
        name.parse().map_err(|_| {
            unknown_choice(value, name, &["gabidulin", "linearized-rs", "skew-rs", "reed-solomon"])
        })
    }

    fn ring<const W: usize>(&self, elements: &mut Elements<'_, W>) -> Result<SkewRing<W>, Error> {
        let b = self
            .value("derivation")
            .map_or(Ok(Elem::ZERO), |value| value.whole(|cursor| elements.element(cursor)))?;
        elements.end_value();
        SkewRing::with_derivation(elements.field, b).map_err(|cause| self.refuse("derivation", cause))
    }

    fn check_derived<const W: usize>(&self, code: &Code<W>) -> Result<(), Error> {
        let actual =
            [Some(code.distance()), Some(code.radius()), Some(code.list_radius()), code.johnson_radius()];
        for (key, actual) in DERIVED_KEYS.into_iter().zip(actual) {
            if self.count(key)?.is_some_and(|given| Some(given) != actual) {
                let actual = actual.map_or("none".to_owned(), |value| value.to_string());
                return Err(self.refuse(
                    key,
                    format_args!("`{key}` follows from the other keys, which give {actual}; leave it out"),
                ));
            }
        }
        Ok(())
    }

    fn start(&self) -> Cursor<'_> {
        Cursor::new(&self.text, &self.name, 1)
    }

    fn value(&self, key: &str) -> Option<Cursor<'_>> {
        self.pairs.get(self.start(), key)
    }

    fn required(&self, key: &str) -> Result<Cursor<'_>, Error> {
        self.value(key)
            .ok_or_else(|| self.start().error(ErrorKind::Key, format_args!("the key `{key}` is missing")))
    }

    fn count(&self, key: &str) -> Result<Option<usize>, Error> {
        self.value(key).map(|value| value.whole(Cursor::count)).transpose()
    }

    fn refuse(&self, key: &str, cause: impl std::fmt::Display) -> Error {
        self.value(key).unwrap_or_else(|| self.start()).refuse(cause)
    }

    fn refuse_keys(&self, keys: &[&str], owner: &str) -> Result<(), Error> {
        let found = keys.iter().find_map(|key| Some((key, self.value(key)?)));
        found.map_or(Ok(()), |(key, value)| {
            Err(value.error(ErrorKind::Key, format_args!("the key `{key}` belongs to {owner}")))
        })
    }
}

/// The key whose value an error should point at.
fn key_at_fault(cause: &codes::Error) -> &'static str {
    use codes::Error::*;
    let subject = match cause {
        DependentPoint(_) => "points",
        ConjugateClasses(..) | ZeroClass(_) => "classes",
        Folding { .. } => "folding",
        Conflict(what, _) | Range { what, .. } | Limit { what, .. } | Count { what, .. } => what,
        _ => "",
    };
    let clues = [("dimension", "k"), ("classes", "classes"), ("block", "blocks"), ("length", "n")];
    let by_name =
        || CODE_KEYS.into_iter().chain(FIELD_KEYS).find(|key| key.len() > 1 && subject.contains(key));
    clues
        .into_iter()
        .find(|(clue, _)| subject.contains(clue))
        .map(|(_, key)| key)
        .or_else(by_name)
        .unwrap_or("family")
}

fn list<const W: usize>(elements: &mut Elements<'_, W>, value: Cursor<'_>) -> Result<Vec<Elem<W>>, Error> {
    let list = RowReader::vector(elements, value, LIST_LIMIT)?;
    elements.end_value();
    Ok(list)
}

/// The index of the value among the choices, in any letter case.
fn choice(value: Cursor<'_>, choices: &[&str]) -> Result<usize, Error> {
    let name =
        value.whole(|cursor| cursor.maybe_quoted(|cursor| Ok(cursor.take_while(char::is_alphanumeric))))?;
    choices
        .iter()
        .position(|choice| choice.eq_ignore_ascii_case(name))
        .ok_or_else(|| unknown_choice(value, name, choices))
}

fn unknown_choice(value: Cursor<'_>, name: &str, choices: &[&str]) -> Error {
    let near = nearest(&name.chars().take(64).collect::<String>().to_lowercase(), choices);
    let hint = near.map_or(String::new(), |near| format!("; did you mean `{near}`?"));
    value.refuse(format_args!(
        "expected one of {}, found {}{hint}",
        choices.join(", "),
        crate::error::quoted(name)
    ))
}

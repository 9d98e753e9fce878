//! What a name stands for. Mostly it is the generator, but tools reserve some, and a slip of the hand makes others.

use super::gap::conway_root;
use crate::{
    Error, ErrorKind, Note,
    codes::field::dynamic::{DynElem, DynField},
    error::HEXADECIMAL_HINT,
    scan::cursor::Cursor,
};

/// GAP shows the elements of larger fields as `1+z+z5`, where `z5` is a power.
const GAP_SMALL_FIELD: u64 = 1 << 16;

const GREEK: [&str; 24] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu",
    "nu", "xi", "omicron", "pi", "rho", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];

/// The Latin letters that people give to a generator, and not to a gap or a hexadecimal digit; but for `a`, ours.
const USUAL_LETTERS: [&str; 6] = ["a", "g", "t", "u", "w", "z"];

/// What spreadsheets and data frames put in a cell that has no number.
const MISSING_VALUES: [&str; 8] = ["nan", "na", "nat", "inf", "true", "false", "null", "none"];

/// Where the elements stand.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Origin {
    /// In a description, whose own modulus says what the generator is.
    BesideModulus,
    /// In a text that may have been written for another modulus.
    Apart,
}

pub(super) enum Meaning {
    Generator,
    Other(DynElem),
}

/// The meaning of the name at `start`.
pub(super) fn meaning(
    field: &dyn DynField,
    origin: Origin,
    name: &str,
    start: Cursor<'_>,
) -> Result<Meaning, Error> {
    let refuse = |kind, why: &str| Err(start.refuse_span(start.at..start.at + name.len(), kind, why));
    if is_missing_value(last_part(name)) {
        return refuse(ErrorKind::Value, "is not a field element; write `?` for an erasure");
    }
    if is_numbered_generator(name) {
        // Both Magma and SageMath take 1 for the generator of a prime field.
        return Ok(if field.degree() == 1 { Meaning::Other(DynElem::ONE) } else { Meaning::Generator });
    }
    if name.starts_with('_') || name.contains('.') {
        return refuse(ErrorKind::Syntax, "is not a field element, or the name of a generator");
    }
    if name == "α" && !field.is_generator_primitive() {
        let why = "is ambiguous: galois means a primitive element, and the root of this modulus is not one; \
            write integers, or `a` for the root";
        return refuse(ErrorKind::Ambiguous, why);
    }
    let Some(k) = name.strip_prefix('z').and_then(|digits| digits.parse::<usize>().ok()) else {
        return Ok(Meaning::Generator);
    };
    let is_under_other_modulus = !field.is_conway() && field.conway_modulus().is_some();
    let is_small = field.order().is_some_and(|order| order <= GAP_SMALL_FIELD);
    let is_subfield = k > 1 && field.degree().is_multiple_of(k);
    if k == field.degree() && !(is_under_other_modulus && origin == Origin::Apart) {
        Ok(Meaning::Generator)
    } else if is_subfield && is_small && field.is_conway() {
        Ok(Meaning::Other(conway_root(field, k)))
    } else if k == field.degree() || is_subfield && is_small {
        let why = "is ambiguous: SageMath means a root of the Conway polynomial, and this field has another modulus";
        refuse(ErrorKind::Ambiguous, why)
    } else {
        let why = format!(
            "is ambiguous in {field}: SageMath means the generator of GF({}^{k}), and GAP a power; \
             in GAP use Print, and in SageMath convert to the whole field",
            field.characteristic()
        );
        refuse(ErrorKind::Ambiguous, &why)
    }
}

/// How clearly a text shows that a name is a variable.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Usage {
    Alone,
    InFormula,
    Raised,
}

/// The name that a text gives to the generator.
pub(crate) struct Generator {
    pub(super) name: String,
    /// Where it first stands.
    at: usize,
    pub(super) usage: Usage,
}

impl Generator {
    pub(super) fn new(name: &str, at: usize) -> Self {
        Self { name: name.to_owned(), at, usage: Usage::Alone }
    }

    /// Adds what an earlier part of the file showed.
    pub(crate) fn follow(&mut self, earlier: &Self, text: Cursor<'_>) -> Result<(), Error> {
        if earlier.name != self.name {
            return Err(text.back_at(self.at).two_names(&earlier.name, &self.name));
        }
        self.usage = self.usage.max(earlier.usage);
        Ok(())
    }

    /// Refuses a name that may as well be hexadecimal or a slip. A usual letter among integers only gets a note.
    pub(crate) fn check(
        &self,
        text: Cursor<'_>,
        degree: usize,
        among_integers: bool,
    ) -> Result<Option<Note>, Error> {
        let name = self.name.as_str();
        let span = self.at..self.at + name.len();
        let hint = if is_hexadecimal(name) { HEXADECIMAL_HINT } else { "an erasure is `?`" };
        if USUAL_LETTERS.contains(&name) {
            let is_doubtful = among_integers && self.usage == Usage::Alone;
            let why = format_args!("stands alone among integers, and is read as the generator; {hint}");
            return Ok(is_doubtful.then(|| text.note_on(span, why)));
        }
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let suffix = &name[stem.len()..];
        let needed =
            if is_greek(name) || is_numbered_generator(name) || name == "gen" || name == format!("z{degree}")
            {
                Usage::Alone
            } else if !suffix.is_empty() && suffix != degree.to_string() {
                // Even in `a3 + 1`, the digits may be an exponent that has lost its caret.
                Usage::Raised
            } else if name.chars().count() > 1 || among_integers {
                Usage::InFormula
            } else {
                Usage::Alone
            };
        if self.usage >= needed {
            return Ok(None);
        }
        let why =
            format_args!("is ambiguous: nothing shows that it names the generator, which is `a`; {hint}");
        Err(text.refuse_span(span, ErrorKind::Ambiguous, why))
    }
}

/// Hexadecimal digits, with a letter among them.
pub(crate) fn is_hexadecimal(token: &str) -> bool {
    token.chars().all(|c| c.is_ascii_hexdigit()) && token.contains(char::is_alphabetic)
}

/// Whether these letters are prose, and no part of a row.
pub(crate) fn is_ordinary_word(letters: &str) -> bool {
    let is_notation =
        is_greek(letters) || is_missing_value(letters) || ["gen", "ZmodpZObj"].contains(&letters);
    letters.chars().count() >= 3 && !is_notation
}

/// A type that holds integers exactly, such as `np.uint64`; a double is checked by its digits.
pub(crate) fn is_exact_type(name: &str) -> bool {
    let kind = last_part(name);
    let stem = kind.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    let stem = stem.strip_prefix('u').unwrap_or(stem);
    ["int", "intc", "intp", "long", "longlong", "short", "byte"].contains(&stem)
        || ["float64", "double"].contains(&kind)
}

/// Magma's `F.1` and SageMath's `F.0`.
fn is_numbered_generator(name: &str) -> bool {
    name.ends_with(".1") || name.ends_with(".0")
}

fn is_greek(name: &str) -> bool {
    let is_letter = name.chars().count() == 1 && name.starts_with(|c| ('Α'..='ω').contains(&c));
    is_letter || GREEK.iter().any(|letter| letter.eq_ignore_ascii_case(name))
}

fn is_missing_value(name: &str) -> bool {
    MISSING_VALUES.iter().any(|word| word.eq_ignore_ascii_case(name))
}

fn last_part(name: &str) -> &str {
    name.rsplit('.').next().unwrap_or(name)
}

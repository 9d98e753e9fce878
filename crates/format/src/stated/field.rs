//! Orders and moduli in calls. The same integers mean other elements under another modulus, so it must be ours.

use std::ops::Range;

use num_bigint::BigUint;

use super::modulus;
use crate::{Error, ErrorKind, codes::field::dynamic::DynField, scan::cursor::Cursor};

/// The moduli that MATLAB and Octave take for GF(2^m) if none is given, from m = 1 to their limit.
pub(crate) const MATLAB_MODULI: [u64; 16] =
    [3, 7, 11, 19, 37, 67, 137, 285, 529, 1033, 2053, 4179, 8219, 17475, 32771, 69643];

const FIELD_CALLS: [&str; 3] = ["GF", "FiniteField", "GaloisField"];
const RESIDUE_CALLS: [&str; 5] = ["Zmod", "Integers", "IntegerModRing", "ResidueClassRing", "ZmodnZ"];

/// Keywords of a field's constructor that leave its elements as they are.
const HARMLESS_KEYWORDS: [&str; 11] = [
    "name",
    "names",
    "prefix",
    "repr",
    "impl",
    "implementation",
    "compile",
    "verify",
    "proof",
    "elem_cache",
    "check_irreducible",
];

/// The field of the code.
pub(crate) struct OurField<'a> {
    p: u64,
    modulus: &'a [u64],
    /// There is a Conway polynomial, and it is not the modulus.
    departs_from_conway: bool,
}

/// A call such as `GF(16, "a", modulus=x^4 + x + 1)`.
pub(crate) struct StatedField {
    span: Range<usize>,
    order: BigUint,
    modulus: StatedModulus,
}

enum StatedModulus {
    /// None is given, so it is Conway's.
    Default,
    Written(Vec<u64>),
    /// It is in a variable, so the text does not say.
    Elsewhere,
    /// It is chosen by a rule or a keyword that we cannot follow.
    Unknown,
}

impl<'a> OurField<'a> {
    pub(crate) fn of(field: &'a dyn DynField) -> Self {
        let departs_from_conway = !field.is_conway() && field.conway_modulus().is_some();
        Self { p: field.characteristic(), modulus: field.modulus(), departs_from_conway }
    }

    /// Passes over an argument of a call, and checks any field, order or modulus in it.
    pub(crate) fn argument(&self, cursor: &mut Cursor<'_>) -> Result<(), Error> {
        let start = cursor.at;
        let mut ahead = cursor.probe();
        let keyword = ahead.keyword();
        if keyword == Some("order")
            && let Ok(order) = ahead.arithmetic()
        {
            self.check_order(&order, cursor, start..start + ahead.at)?;
        }
        if let Some(listed) = keyword.and_then(Coefficients::of_keyword)
            && let Ok(value) = ahead.argument_text()
        {
            self.check_stated(&self.stated_modulus(value, listed), cursor, start..start + value.text.len())?;
        }
        while !matches!(cursor.peek(), None | Some(',' | ')' | ']' | '}')) {
            if let Some(stated) = self.field_call(cursor) {
                self.check(&stated, cursor)?;
            } else if cursor.rest().starts_with(['(', '[', '{']) {
                cursor.list(|cursor| self.argument(cursor))?;
            } else if cursor.name().is_empty() {
                cursor.at += cursor.peek().map_or(0, char::len_utf8);
            }
        }
        if cursor.at > start { Ok(()) } else { Err(cursor.expected("an argument")) }
    }

    /// Takes a call that makes a field of a stated order, if one comes next.
    pub(crate) fn field_call(&self, cursor: &mut Cursor<'_>) -> Option<StatedField> {
        let mut ahead = cursor.probe();
        let name = ahead.name().rsplit('.').next()?;
        if !(FIELD_CALLS.contains(&name) || RESIDUE_CALLS.contains(&name)) || ahead.peek() != Some('(') {
            return None;
        }
        let closer = ahead.open().ok()?;
        let mut order = stated_order(&mut ahead)?;
        let mut modulus = StatedModulus::Default;
        let mut position = 0;
        while ahead.eat_after_space(&[","]) {
            ahead.skip_space();
            position += 1;
            let keyword = ahead.keyword();
            let value = ahead.argument_text().ok()?;
            match (keyword, keyword.and_then(Coefficients::of_keyword)) {
                (_, Some(listed)) => modulus = self.stated_modulus(value, listed),
                (Some(other), _) if HARMLESS_KEYWORDS.contains(&other) => {}
                // SageMath takes a name and then a modulus.
                (None, _) if position == 1 && value.rest().starts_with(['"', '\'']) => {}
                (None, _) if position == 2 => modulus = self.stated_modulus(value, Coefficients::LowestFirst),
                _ => modulus = StatedModulus::Unknown,
            }
        }
        ahead.close(closer).ok()?;
        if RESIDUE_CALLS.contains(&name) && self.degree() > 1 {
            // The integers modulo p^d are no field.
            order = BigUint::ZERO;
        }
        let span = cursor.at..cursor.at + ahead.at;
        cursor.at = span.end;
        Some(StatedField { span, order, modulus })
    }

    pub(crate) fn check(&self, stated: &StatedField, text: &Cursor<'_>) -> Result<(), Error> {
        self.check_order(&stated.order, text, stated.span.clone())?;
        self.check_stated(&stated.modulus, text, stated.span.clone())
    }

    /// The last argument of MATLAB's `gf(x, m, modulus)`.
    pub(crate) fn check_matlab_modulus(&self, value: Cursor<'_>) -> Result<(), Error> {
        let stated = self.stated_modulus(value, Coefficients::HighestFirst);
        self.check_stated(&stated, &value, value.at..value.text.len())
    }

    fn check_stated(
        &self,
        modulus: &StatedModulus,
        text: &Cursor<'_>,
        span: Range<usize>,
    ) -> Result<(), Error> {
        match modulus {
            _ if self.degree() == 1 => Ok(()),
            StatedModulus::Written(modulus) => self.check_modulus(modulus, text, span),
            StatedModulus::Default if self.departs_from_conway => {
                let why = format!("has Conway's modulus, but the code's is {}", modulus::text(self.modulus));
                Err(text.refuse_span(span, ErrorKind::Value, why))
            }
            StatedModulus::Default | StatedModulus::Elsewhere => Ok(()),
            StatedModulus::Unknown => {
                let why =
                    "is ambiguous: its modulus cannot be compared with the code's; write the polynomial out";
                Err(text.refuse_span(span, ErrorKind::Ambiguous, why))
            }
        }
    }

    /// A title may speak of a subfield, and of our field without meaning any modulus.
    pub(crate) fn check_mention(&self, stated: &StatedField, text: &Cursor<'_>) -> Result<(), Error> {
        let names_ours =
            stated.order == self.order(self.degree()) && matches!(stated.modulus, StatedModulus::Default);
        if names_ours || self.is_subfield(stated) { Ok(()) } else { self.check(stated, text) }
    }

    pub(crate) fn is_subfield(&self, stated: &StatedField) -> bool {
        (1..self.degree()).any(|k| self.degree().is_multiple_of(k) && self.order(k) == stated.order)
    }

    /// MATLAB's GF(2^m), with the integer of its modulus if that is known.
    pub(crate) fn check_matlab(
        &self,
        m: usize,
        modulus: Option<u64>,
        text: &Cursor<'_>,
        span: Range<usize>,
    ) -> Result<(), Error> {
        if (self.p, self.degree()) != (2, m) {
            return Err(self.another_field(text, span));
        }
        let stated = modulus.map(|integer| StatedModulus::Written(modulus::digits(integer.into(), 2)));
        self.check_stated(&stated.unwrap_or(StatedModulus::Elsewhere), text, span)
    }

    fn check_order(&self, order: &BigUint, text: &Cursor<'_>, span: Range<usize>) -> Result<(), Error> {
        if *order == self.order(self.degree()) { Ok(()) } else { Err(self.another_field(text, span)) }
    }

    fn check_modulus(&self, stated: &[u64], text: &Cursor<'_>, span: Range<usize>) -> Result<(), Error> {
        // Ours is monic, and any multiple of it has the same root.
        let leading = u128::from(stated.last().copied().unwrap_or(0));
        let multiple = self.modulus.iter().map(|&c| (u128::from(c) * leading % u128::from(self.p)) as u64);
        if multiple.eq(stated.iter().copied()) {
            return Ok(());
        }
        let [stated, ours] = [stated, self.modulus].map(modulus::text);
        let why = format_args!(
            "has the modulus {stated}, which is another modulus than the code's, {ours}; set the key `modulus`"
        );
        Err(text.refuse_span(span, ErrorKind::Value, why))
    }

    fn stated_modulus(&self, value: Cursor<'_>, listed: Coefficients) -> StatedModulus {
        let text = value.rest();
        if text.trim_matches(['"', '\'']) == "conway" || text == "None" {
            return StatedModulus::Default;
        }
        if value.is_name() {
            return StatedModulus::Elsewhere;
        }
        match modulus::read(value, self.p) {
            // A rule such as "primitive" parses as a variable.
            Ok(coefficients) if coefficients == [0, 1] => StatedModulus::Unknown,
            Ok(mut coefficients) => {
                if text.starts_with('[') && listed == Coefficients::HighestFirst {
                    coefficients.reverse();
                }
                StatedModulus::Written(coefficients)
            }
            Err(_) => StatedModulus::Unknown,
        }
    }

    fn another_field(&self, text: &Cursor<'_>, span: Range<usize>) -> Error {
        let power = if self.degree() > 1 { format!("^{}", self.degree()) } else { String::new() };
        text.refuse_span(
            span,
            ErrorKind::Value,
            format_args!("is another field than the code's, GF({}{power})", self.p),
        )
    }

    /// The bits of the largest integer.
    pub(crate) fn bits(&self) -> u64 {
        (self.order(self.degree()) - 1u8).bits()
    }

    pub(crate) fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    fn order(&self, degree: usize) -> BigUint {
        BigUint::from(self.p).pow(degree as u32)
    }
}

#[derive(PartialEq)]
enum Coefficients {
    LowestFirst,
    HighestFirst,
}

impl Coefficients {
    /// How the tool that has this keyword for a modulus lists one.
    fn of_keyword(keyword: &str) -> Option<Self> {
        match keyword {
            "modulus" => Some(Self::LowestFirst),
            "irreducible_poly" | "prim_poly" => Some(Self::HighestFirst),
            _ => None,
        }
    }
}

/// `16`, `order=2^4`, Magma's `2, 4` or SageMath's `(2, 4)`.
fn stated_order(cursor: &mut Cursor<'_>) -> Option<BigUint> {
    cursor.keyword();
    let mut pair = *cursor;
    let closer = if pair.peek() == Some('(') { pair.open().ok() } else { None };
    if let Ok(base) = pair.arithmetic()
        && pair.eat_after_space(&[","])
        && let Ok(order) = pair.raise(base, cursor.at)
        && closer.is_none_or(|closer| pair.close(closer).is_ok())
    {
        *cursor = pair;
        return Some(order);
    }
    cursor.arithmetic().ok()
}

//! Sums of products of powers.

use std::ops::Range;

use num_bigint::BigUint;

use super::{
    Elements, gap,
    names::{self, Generator, Meaning, Usage},
};
use crate::{
    Error, ErrorKind,
    codes::field::dynamic::{DynElem, DynField},
    error::HEXADECIMAL_HINT,
    scan::cursor::Cursor,
    stated::OurField,
};

/// An integer alone stands for the element with those digits, but in arithmetic for one of the prime field.
pub(super) enum Value {
    Integer(BigUint, Range<usize>),
    Element(DynElem),
}

/// A call that gives one element.
enum ScalarCall {
    /// `Z(9)`
    GapRoot,
    /// `ZmodpZObj(5, 65537)`
    GapResidue,
    /// `np.uint64(28)`
    Cast,
    /// `GF(28, order=2^8)`
    Galois,
}

impl ScalarCall {
    /// The call with this name, if its arguments come next.
    fn of(name: &str, arguments: &str) -> Option<Self> {
        let inside = arguments.strip_prefix('(')?.trim_start();
        match name {
            _ if inside.starts_with('[') => None,
            "Z" => Some(Self::GapRoot),
            "ZmodpZObj" => Some(Self::GapResidue),
            "GF" if inside.split(')').next()?.contains("order=") => Some(Self::Galois),
            _ => names::is_exact_type(name).then_some(Self::Cast),
        }
    }
}

pub(crate) fn starts_scalar_call(mut cursor: Cursor<'_>) -> bool {
    ScalarCall::of(cursor.name(), cursor.rest()).is_some()
}

impl Elements<'_> {
    pub(super) fn formula(&mut self, cursor: &mut Cursor<'_>) -> Result<Value, Error> {
        let start = cursor.at;
        let value = self.sum(cursor)?;
        if self.seen.last_name >= Some(start)
            && cursor.text[start..cursor.at].contains(['+', '-', '−', '*', '·'])
        {
            self.see_usage(Usage::InFormula);
        }
        Ok(value)
    }

    fn sum(&mut self, cursor: &mut Cursor<'_>) -> Result<Value, Error> {
        let leads_with_sign = cursor.rest().starts_with(['-', '−']);
        cursor.eat("+");
        let mut total = if leads_with_sign { Value::Element(DynElem::ZERO) } else { self.product(cursor)? };
        loop {
            let operation = if cursor.eat_after_space(&["+"]) {
                DynField::add
            } else if cursor.eat_after_space(&["-", "−"]) {
                DynField::sub
            } else {
                return Ok(total);
            };
            cursor.skip_space();
            let term = self.product(cursor)?;
            total = Value::Element(operation(
                self.field,
                self.operand(cursor, total)?,
                self.operand(cursor, term)?,
            ));
        }
    }

    fn product(&mut self, cursor: &mut Cursor<'_>) -> Result<Value, Error> {
        let mut total = self.power(cursor)?;
        while self.is_implied_product(&total, cursor) || cursor.eat_after_space(&["*", "·"]) {
            cursor.skip_space();
            let factor = self.power(cursor)?;
            total =
                Value::Element(self.field.mul(self.operand(cursor, total)?, self.operand(cursor, factor)?));
        }
        Ok(total)
    }

    /// `2α`. No tool writes a factor 0 or 1, or such a product in a prime field, so `1a` is more likely hexadecimal.
    fn is_implied_product(&self, left: &Value, cursor: &Cursor<'_>) -> bool {
        let is_coefficient = matches!(left, Value::Integer(integer, _) if integer.bits() > 1);
        let starts_name = |c: char| c.is_alphabetic() && (self.field.degree() > 1 || !c.is_ascii_hexdigit());
        is_coefficient && cursor.peek().is_some_and(starts_name)
    }

    fn power(&mut self, cursor: &mut Cursor<'_>) -> Result<Value, Error> {
        let (start, field) = (cursor.at, self.field);
        if cursor.peek().is_some_and(|c| c.is_ascii_digit()) {
            return Ok(Value::Integer(cursor.natural()?, start..cursor.at));
        }
        let base = self.atom(cursor)?;
        if !cursor.eat_after_space(&["^", "**"]) {
            return Ok(base);
        }
        if self.seen.last_name >= Some(start) {
            self.see_usage(Usage::Raised);
        }
        let mut base = self.operand(cursor, base)?;
        let (negative, exponent) = exponent(cursor)?;
        if negative {
            if base.is_zero() {
                return Err(cursor.refuse_since(start, ErrorKind::Value, "divides by zero"));
            }
            base = field.inv_or_zero(base);
        }
        if let Ok(i) = usize::try_from(&exponent)
            && i < field.degree()
            && base == field.generator()
        {
            if self.powers.is_empty() {
                let powers = std::iter::successors(Some(DynElem::ONE), |&power| Some(field.mul(power, base)));
                self.powers.extend(powers.take(field.degree()));
            }
            return Ok(Value::Element(self.powers[i]));
        }
        Ok(Value::Element(field.pow_limbs(base, &exponent.to_u64_digits())))
    }

    fn atom(&mut self, cursor: &mut Cursor<'_>) -> Result<Value, Error> {
        let start = cursor.at;
        let name = cursor.name();
        match ScalarCall::of(name, cursor.rest()) {
            Some(ScalarCall::GapRoot) => gap::root(self.field, cursor, start).map(Value::Element),
            Some(ScalarCall::GapResidue) => gap::residue(self.field, cursor, start).map(Value::Element),
            Some(ScalarCall::Galois) => self.galois_scalar(cursor),
            Some(ScalarCall::Cast) => self.in_parentheses(cursor),
            None if !name.is_empty() => self.named(name, cursor.back_at(start)).map(Value::Element),
            None if cursor.peek() == Some('(') => self.in_parentheses(cursor),
            None => Err(cursor.expected("a field element")),
        }
    }

    fn in_parentheses(&mut self, cursor: &mut Cursor<'_>) -> Result<Value, Error> {
        let closer = cursor.open()?;
        let value = self.sum(cursor)?;
        cursor.close(closer)?;
        Ok(value)
    }

    fn galois_scalar(&mut self, cursor: &mut Cursor<'_>) -> Result<Value, Error> {
        let closer = cursor.open()?;
        let value = self.sum(cursor)?;
        cursor.expect(",")?;
        cursor.skip_space();
        OurField::of(self.field).argument(cursor)?;
        cursor.close(closer)?;
        Ok(value)
    }

    fn named(&mut self, name: &str, start: Cursor<'_>) -> Result<DynElem, Error> {
        self.seen.last_name = Some(start.at);
        if self.seen.generator.as_ref().is_some_and(|known| known.name == name) {
            return Ok(self.field.generator());
        }
        if let Meaning::Other(element) = names::meaning(self.field, self.origin, name, start)? {
            return Ok(element);
        }
        if let Some(known) = &self.seen.generator {
            return Err(start.two_names(&known.name, name));
        }
        self.seen.generator = Some(Generator::new(name, start.at));
        Ok(self.field.generator())
    }

    fn see_usage(&mut self, usage: Usage) {
        if let Some(generator) = &mut self.seen.generator {
            generator.usage = generator.usage.max(usage);
        }
    }

    fn operand(&self, cursor: &Cursor<'_>, value: Value) -> Result<DynElem, Error> {
        let (integer, text) = match value {
            Value::Element(element) => return Ok(element),
            Value::Integer(integer, text) => (integer, text),
        };
        let p = self.field.characteristic();
        if integer >= p.into() && self.field.degree() > 1 {
            let why = format_args!(
                "is ambiguous in a formula, where coefficients are below {p}; {HEXADECIMAL_HINT}"
            );
            return Err(cursor.refuse_span(text, ErrorKind::Ambiguous, why));
        }
        self.field.element_from_limbs(&(integer % p).to_u64_digits()).map_err(|cause| cursor.refuse(cause))
    }
}

/// `5`, `-5`, `(-5)` or `{5}`: whether it is negative, and its size.
fn exponent(cursor: &mut Cursor<'_>) -> Result<(bool, BigUint), Error> {
    cursor.skip_space();
    let closer = if cursor.rest().starts_with(['(', '{']) { Some(cursor.open()?) } else { None };
    let exponent = (cursor.eat("-") || cursor.eat("−"), cursor.natural()?);
    closer.map_or(Ok(()), |closer| cursor.close(closer)).map(|()| exponent)
}

//! Field elements in the notations of SageMath, Magma, GAP, MATLAB and `galois`.

use std::ops::Range;

use num_bigint::BigUint;

use crate::{
    Error, ErrorKind,
    codes::field::{Elem, Field},
    cursor::{Cursor, ends_entry},
    error::quoted,
};

/// Reads one element, such as `77`, `0x4d`, `z6^5 + 2*z6`, `F.1^77`, `Z(3^6)^5` or `2α + 1`.
///
/// # Errors
/// If the text is in no known notation, is ambiguous, or is not an element of this field.
pub fn parse_element<const W: usize>(field: &Field<W>, text: &str) -> Result<Elem<W>, Error> {
    Cursor::new(text, "element", 1).whole(|cursor| Elements::new(field).element(cursor))
}

/// Reads the elements of one text, and sees that they use one name for the generator.
pub(crate) struct Elements<'a, const W: usize> {
    pub(crate) field: &'a Field<W>,
    /// The generator's name, and where it first stands.
    pub(crate) generator: Option<(String, usize)>,
    /// 1, a, …, a^(d − 1), once a polynomial has come up.
    powers: Vec<Elem<W>>,
}

/// An integer alone stands for the element with those digits, but in arithmetic for one of the prime field.
enum Value<const W: usize> {
    Integer(BigUint, Range<usize>),
    Element(Elem<W>),
}

impl<'a, const W: usize> Elements<'a, W> {
    pub(crate) fn new(field: &'a Field<W>) -> Self {
        Self { field, generator: None, powers: Vec::new() }
    }

    /// An element, or none for an erasure.
    #[inline]
    pub(crate) fn entry(&mut self, cursor: &mut Cursor<'_>) -> Result<Option<Elem<W>>, Error> {
        let start = cursor.at;
        let entry = cursor.maybe_quoted(|cursor| {
            let mut ahead = *cursor;
            if let Some(element) =
                ahead.plain_decimal::<W>().and_then(|limbs| self.field.element_from_limbs(&limbs).ok())
            {
                *cursor = ahead;
                return Ok(Some(element));
            }
            self.written_out(cursor)
        })?;
        match cursor.peek() {
            Some(c) if !ends_entry(c) && c != '%' && !cursor.rest().starts_with("//") => {
                cursor.take_while(|c| !ends_entry(c));
                Err(cursor.refuse_since(
                    start,
                    ErrorKind::Syntax,
                    "is not a field element in any known notation",
                ))
            }
            _ => Ok(entry),
        }
    }

    pub(crate) fn element(&mut self, cursor: &mut Cursor<'_>) -> Result<Elem<W>, Error> {
        let start = *cursor;
        self.entry(cursor)?.ok_or_else(|| start.expected("a field element"))
    }

    fn written_out(&mut self, cursor: &mut Cursor<'_>) -> Result<Option<Elem<W>>, Error> {
        let mut ahead = *cursor;
        if ahead.eat("?") || matches!(ahead.name(), "null" | "None") {
            *cursor = ahead;
            return Ok(None);
        }
        match self.sum(cursor)? {
            Value::Element(element) => Ok(Some(element)),
            Value::Integer(integer, text) => {
                self.field.element_from_limbs(&integer.to_u64_digits()).map(Some).map_err(|_| {
                    let why = format_args!(
                        "is not an element of {}: its integers are below the field's order",
                        self.field
                    );
                    cursor.back_at(text.end).refuse_since(text.start, ErrorKind::Value, why)
                })
            }
        }
    }

    fn sum(&mut self, cursor: &mut Cursor<'_>) -> Result<Value<W>, Error> {
        let leads_with_sign = cursor.rest().starts_with(['-', '−']);
        cursor.eat("+");
        let mut total = if leads_with_sign { Value::Element(Elem::ZERO) } else { self.product(cursor)? };
        loop {
            let operation = match () {
                () if cursor.eat_after_space(&["+"]) => Field::add,
                () if cursor.eat_after_space(&["-", "−"]) => Field::sub,
                () => return Ok(total),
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

    fn product(&mut self, cursor: &mut Cursor<'_>) -> Result<Value<W>, Error> {
        let mut total = self.power(cursor)?;
        loop {
            // No tool writes a factor 0 or 1, so `1a` is more likely hexadecimal without its prefix.
            let is_coefficient = matches!(&total, Value::Integer(integer, _) if integer.bits() > 1);
            if !(is_coefficient && cursor.peek().is_some_and(char::is_alphabetic)
                || cursor.eat_after_space(&["*", "·"]))
            {
                return Ok(total);
            }
            cursor.skip_space();
            let factor = self.power(cursor)?;
            total =
                Value::Element(self.field.mul(self.operand(cursor, total)?, self.operand(cursor, factor)?));
        }
    }

    fn power(&mut self, cursor: &mut Cursor<'_>) -> Result<Value<W>, Error> {
        let (start, field) = (cursor.at, self.field);
        if cursor.peek().is_some_and(|c| c.is_ascii_digit()) {
            return Ok(Value::Integer(cursor.natural()?, start..cursor.at));
        }
        let base = self.atom(cursor)?;
        if !cursor.eat_after_space(&["^", "**"]) {
            return Ok(base);
        }
        let (mut base, (negative, exponent)) = (self.operand(cursor, base)?, exponent(cursor)?);
        if negative {
            base = field
                .inv(base)
                .map_err(|_| cursor.refuse_since(start, ErrorKind::Value, "divides by zero"))?;
        }
        if let Some(i) =
            usize::try_from(&exponent).ok().filter(|&i| i < field.degree() && base == field.generator())
        {
            if self.powers.is_empty() {
                self.powers.extend(field.powers(base).take(field.degree()));
            }
            return Ok(Value::Element(self.powers[i]));
        }
        Ok(Value::Element(field.pow_limbs(base, &exponent.to_u64_digits())))
    }

    fn atom(&mut self, cursor: &mut Cursor<'_>) -> Result<Value<W>, Error> {
        let start = cursor.at;
        if cursor.peek() == Some('(') {
            let closer = cursor.open()?;
            let value = self.sum(cursor)?;
            return cursor.close(closer).map(|()| value);
        }
        match cursor.name() {
            "" => Err(cursor.expected("a field element")),
            "Z" | "ZmodpZObj" if cursor.peek() == Some('(') => {
                self.gap_element(cursor, start).map(Value::Element)
            }
            name if is_missing_value(name) => Err(cursor.refuse_since(
                start,
                ErrorKind::Value,
                "is not a field element; write `?` for an erasure",
            )),
            name => {
                let (first, _) = self.generator.get_or_insert_with(|| (name.to_owned(), start));
                if first == name {
                    Ok(Value::Element(self.field.generator()))
                } else {
                    Err(two_names(&cursor.back_at(start), first, name))
                }
            }
        }
    }

    /// `Z(q)`, `Z(p^k)` or `Z(p, k)`: the root of Conway's polynomial for that subfield. Also `ZmodpZObj(c, p)`.
    fn gap_element(&mut self, cursor: &mut Cursor<'_>, start: usize) -> Result<Elem<W>, Error> {
        let (field, is_residue, mut arguments) = (self.field, cursor.at - start > 1, Vec::new());
        cursor.list(|cursor| {
            arguments.push(cursor.natural()?);
            if arguments.len() > 2 { Err(cursor.expected("`)`")) } else { Ok(()) }
        })?;
        let (p, d) = (BigUint::from(field.characteristic()), field.degree() as u32);
        let foreign = || cursor.refuse_since(start, ErrorKind::Value, format_args!("is not in {field}"));
        let is_named = |&k: &u32| match &arguments[..] {
            [order] => *order == p.pow(k),
            [prime, degree] => *prime == p && *degree == k.into(),
            _ => false,
        };
        match (is_residue, &arguments[..]) {
            (true, [residue, prime]) if *prime == p && *residue < p => {
                field.element_from_limbs(&residue.to_u64_digits()).map_err(|_| foreign())
            }
            (true, _) => Err(foreign()),
            (false, _) => match (1..=d).filter(|k| d % k == 0).find(is_named).ok_or_else(foreign)? {
                k if field.is_conway() || d == 1 => Ok(field
                    .pow_limbs(field.generator(), &((p.pow(d) - 1u8) / (p.pow(k) - 1u8)).to_u64_digits())),
                1 => {
                    let prime_field =
                        Field::<1>::new(field.characteristic(), 1).map_err(|cause| cursor.refuse(cause))?;
                    field
                        .element_from_limbs(&prime_field.to_limbs(prime_field.generator()))
                        .map_err(|_| foreign())
                }
                _ => {
                    let why = "is ambiguous: GAP's Z is a root of the Conway polynomial, \
                        and this field has another modulus";
                    Err(cursor.refuse_since(start, ErrorKind::Ambiguous, why))
                }
            },
        }
    }

    fn operand(&self, cursor: &Cursor<'_>, value: Value<W>) -> Result<Elem<W>, Error> {
        let (integer, text) = match value {
            Value::Element(element) => return Ok(element),
            Value::Integer(integer, text) => (integer, text),
        };
        let p = self.field.characteristic();
        if integer >= p.into() && self.field.degree() > 1 {
            let why = format_args!(
                "is ambiguous in a formula, where coefficients are below {p}; hexadecimal needs `0x`"
            );
            return Err(cursor.back_at(text.end).refuse_since(text.start, ErrorKind::Ambiguous, why));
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

/// What spreadsheets and data frames put in a cell that has no number.
fn is_missing_value(name: &str) -> bool {
    ["nan", "na", "inf", "true", "false", "null", "none"].iter().any(|word| word.eq_ignore_ascii_case(name))
}

pub(crate) fn two_names(cursor: &Cursor<'_>, first: &str, second: &str) -> Error {
    let (first, second) = (quoted(first), quoted(second));
    cursor.error(
        ErrorKind::Ambiguous,
        format_args!("two generator names in one file, {first} and {second}, are ambiguous"),
    )
}

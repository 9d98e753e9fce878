//! Integers of any size, as people and their tools write them.

use std::fmt::Display;

use num_bigint::BigUint;

use crate::{
    Error, ErrorKind,
    scan::{cursor::Cursor, plain},
};

/// Far above the order of any field.
const BIT_LIMIT: u64 = 4096;

/// The most items in a list of a description.
pub(crate) const LIST_LIMIT: usize = 1 << 20;

/// One number below 2^64, also as a float in which every digit is written.
///
/// # Errors
/// [`ErrorKind::Ambiguous`] if it may have been rounded.
pub fn parse_count(text: &str) -> Result<u64, Error> {
    let cursor = Cursor::new(text, "number", 1);
    let number = cursor.whole(Cursor::literal)?;
    number
        .try_into()
        .map_err(|_| cursor.refuse_span(0..text.len(), ErrorKind::Limit, "is past the limit of 2^64"))
}

impl Cursor<'_> {
    /// Decimal, `0x`, `0o` or `0b` digits, or a floating-point number that is exactly an integer.
    pub(crate) fn literal(&mut self) -> Result<BigUint, Error> {
        let start = self.at;
        let prefixes = [("0x", 16), ("0X", 16), ("0o", 8), ("0O", 8), ("0b", 2), ("0B", 2)];
        let radix = prefixes.into_iter().find(|(prefix, _)| self.eat(prefix)).map_or(10, |(_, radix)| radix);
        let is_digit = |c: char| c.is_digit(radix);
        if !self.peek().is_some_and(is_digit) {
            return Err(self.back_at(start).expected("an integer"));
        }
        let mut digits = self.take_while(is_digit).to_owned();
        while self.rest().strip_prefix('_').is_some_and(|after| after.starts_with(is_digit)) {
            self.at += 1;
            digits += self.take_while(is_digit);
        }
        if radix != 10 {
            // MATLAB's suffix for the type.
            ["u8", "u16", "u32", "u64"].into_iter().any(|suffix| self.eat(suffix));
        }
        if radix == 10 && (self.peek() == Some('.') || self.has_exponent()) {
            return self.exact_float(start, &digits);
        }
        let digits = digits.trim_start_matches('0');
        if digits.len() as u64 > BIT_LIMIT {
            return Err(self.past_bit_limit(start, format_args!("{} digits", digits.len())));
        }
        let number = BigUint::parse_bytes(digits.as_bytes(), radix).unwrap_or_default();
        self.check_bits(start, &number).map(|()| number)
    }

    /// A literal, or a power such as `2^16`.
    pub(crate) fn natural(&mut self) -> Result<BigUint, Error> {
        let start = self.at;
        let base = self.literal()?;
        if self.eat_after_space(&["^", "**"]) { self.raise(base, start) } else { Ok(base) }
    }

    /// The base to the power that comes next. Its text begins at `start`.
    pub(crate) fn raise(&mut self, base: BigUint, start: usize) -> Result<BigUint, Error> {
        self.skip_space();
        let Ok(exponent) = u32::try_from(self.literal()?) else {
            return Err(self.refuse_since(start, ErrorKind::Limit, "has an exponent past the limit of 2^32"));
        };
        let lower_bits = u64::from(exponent) * base.bits().saturating_sub(1);
        if lower_bits > BIT_LIMIT {
            return Err(self.past_bit_limit(start, format_args!("more than {lower_bits} bits")));
        }
        Ok(base.pow(exponent))
    }

    /// Sums, differences, products and powers of literals, such as `2^61 - 1` or `(15*2^27 + 1)^2`.
    pub(crate) fn arithmetic(&mut self) -> Result<BigUint, Error> {
        let start = self.at;
        let mut added = self.term()?;
        let mut subtracted = BigUint::ZERO;
        loop {
            let sum = if self.eat_after_space(&["+"]) {
                &mut added
            } else if self.eat_after_space(&["-", "−"]) {
                &mut subtracted
            } else {
                break;
            };
            self.skip_space();
            *sum += self.term()?;
        }
        if subtracted > added {
            return Err(self.refuse_since(start, ErrorKind::Value, "must not be negative"));
        }
        Ok(added - subtracted)
    }

    fn term(&mut self) -> Result<BigUint, Error> {
        let start = self.at;
        let mut product = self.factor()?;
        while self.eat_after_space(&["*", "·"]) {
            self.skip_space();
            product *= self.factor()?;
            self.check_bits(start, &product)?;
        }
        Ok(product)
    }

    fn factor(&mut self) -> Result<BigUint, Error> {
        let start = self.at;
        if self.peek() != Some('(') {
            return self.natural();
        }
        let closer = self.open()?;
        let base = self.arithmetic()?;
        self.close(closer)?;
        if self.eat_after_space(&["^", "**"]) { self.raise(base, start) } else { Ok(base) }
    }

    /// The value of a key such as `n`, which may be arithmetic. In a list, `0 -1` are two integers instead.
    pub(crate) fn count(&mut self) -> Result<usize, Error> {
        self.signed(Self::arithmetic)
    }

    /// A whole value that is a list of integers, or a single one.
    pub(crate) fn integers<T: TryFrom<i128>>(self) -> Result<Vec<T>, Error> {
        let mut list = Vec::new();
        let mut length = 0;
        let mut item = |cursor: &mut Self| {
            let integer = cursor.integer()?;
            length += 1;
            if length <= LIST_LIMIT {
                list.push(integer);
            }
            Ok(())
        };
        self.whole(
            |cursor| if cursor.rest().starts_with(['[', '(']) { cursor.list(item) } else { item(cursor) },
        )?;
        if length > LIST_LIMIT {
            let cause = format!("the list has {length} entries, past the limit of {LIST_LIMIT}");
            return Err(self.error(ErrorKind::Limit, cause));
        }
        Ok(list)
    }

    /// An integer that fits the type, perhaps signed, perhaps in quotes.
    pub(crate) fn integer<T: TryFrom<i128>>(&mut self) -> Result<T, Error> {
        let start = self.at;
        let integer = self.signed(Self::natural)?;
        // In `[2^8-1]` the sign belongs to no next integer.
        if self.rest().starts_with(['-', '−', '+']) {
            return Err(self.back_at(start).expected("a plain integer"));
        }
        Ok(integer)
    }

    fn signed<T: TryFrom<i128>>(
        &mut self,
        size: fn(&mut Self) -> Result<BigUint, Error>,
    ) -> Result<T, Error> {
        self.maybe_quoted(|cursor| {
            let start = cursor.at;
            let negative = !cursor.eat("+") && (cursor.eat("-") || cursor.eat("−"));
            let size = i64::try_from(size(cursor)?).map(i128::from);
            let size =
                size.map_err(|_| cursor.refuse_since(start, ErrorKind::Limit, "is past the limit of 2^63"))?;
            let value = T::try_from(if negative { -size } else { size });
            value.map_err(|_| cursor.refuse_since(start, ErrorKind::Value, "must not be negative"))
        })
    }

    #[inline]
    pub(crate) fn maybe_quoted<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let Some(closer) = self.open_quote() else { return read(self) };
        self.skip_space();
        let value = read(self)?;
        self.expect(closer)?;
        Ok(value)
    }

    /// Takes a plain decimal number that is a whole entry and fits in the limbs, which are zero. Nearly all input is
    /// that. On any other text it stays, and may leave anything in the limbs.
    #[inline]
    pub(crate) fn plain_decimal(&mut self, limbs: &mut [u64]) -> Option<()> {
        let bytes = self.rest().as_bytes();
        let rest = &bytes[plain::decimal(bytes, limbs)?..];
        let is_whole =
            matches!(rest, [] | [b',' | b';' | b']' | b'"', ..] | [b' ' | b'\t' | b'\n', b'0'..=b'9', ..]);
        is_whole.then(|| self.at = self.text.len() - rest.len())
    }

    fn has_exponent(&self) -> bool {
        matches!(
            self.rest().as_bytes(),
            [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..]
        )
    }

    /// Takes `182.0` and `1.82e+02`, in which every digit is written and a double can hold them all.
    fn exact_float(&mut self, start: usize, whole: &str) -> Result<BigUint, Error> {
        let fraction = if self.eat(".") { self.take_while(|c| c.is_ascii_digit()) } else { "" };
        let mut exponent = None;
        if self.has_exponent() {
            self.at += 1;
            let sign = if self.eat("-") { -1 } else { 1 };
            self.eat("+");
            exponent =
                Some(sign * i64::from(self.take_while(|c| c.is_ascii_digit()).parse().unwrap_or(u32::MAX)));
        }
        let (digits, point) =
            (format!("{whole}{fraction}"), (whole.len() as i64 + exponent.unwrap_or(0)).max(0) as usize);
        let ambiguous = |why| Err(self.refuse_since(start, ErrorKind::Ambiguous, why));
        let rounded =
            "is a rounded floating-point number, and may have lost digits; export the column as text";
        match digits.split_at_checked(point) {
            _ if exponent.is_none() && fraction.len() == 3 && whole.len() <= 3 => {
                ambiguous("is ambiguous: the point may separate thousands; write the integer without it")
            }
            None => ambiguous(rounded),
            Some((_, after)) if after.contains(|c| c != '0') => {
                Err(self.refuse_since(start, ErrorKind::Value, "is not an integer"))
            }
            Some((before, _)) if before.trim_start_matches('0').len() > 15 => ambiguous(rounded),
            Some((before, _)) => Ok(before.parse::<u64>().unwrap_or(0).into()),
        }
    }

    fn check_bits(&self, start: usize, number: &BigUint) -> Result<(), Error> {
        match number.bits() {
            0..=BIT_LIMIT => Ok(()),
            bits => Err(self.past_bit_limit(start, format_args!("{bits} bits"))),
        }
    }

    fn past_bit_limit(&self, start: usize, size: impl Display) -> Error {
        self.refuse_since(
            start,
            ErrorKind::Limit,
            format_args!("has {size}, past the limit of {BIT_LIMIT} bits"),
        )
    }
}

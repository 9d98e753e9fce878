//! The keys that describe the field.

use num_bigint::BigUint;

use super::{Description, integers};
use crate::{
    Error, ErrorKind,
    codes::field::{self, AnyField, FieldBuilder},
    cursor::Cursor,
    element::two_names,
};

/// The largest degree of any field.
const DEGREE_LIMIT: usize = 1024;

impl Description {
    /// The field of the keys `q`, `m`, `modulus` and `twist`.
    ///
    /// # Errors
    /// If `q` is missing, a value cannot be read, or no such field exists within the limits.
    pub fn field(&self) -> Result<AnyField, Error> {
        let q = self.required("q")?.whole(|cursor| cursor.maybe_quoted(Cursor::natural))?;
        let (base, exponent) = as_power(&q).ok_or_else(|| {
            self.refuse("q", format_args!("q = {q} is not a power of a prime below the limit of 2^64"))
        })?;
        let builder = FieldBuilder::with_power(base, exponent, self.count("m")?.unwrap_or(1));
        let mut builder = builder.twist(self.count("twist")?.unwrap_or(1));
        let p = builder.characteristic().map_err(|cause| self.refuse_field(cause))?;
        if let Some(value) = self.value("modulus") {
            builder = builder.modulus(&modulus(value, p)?);
        }
        builder.build_any().map_err(|cause| self.refuse_field(cause))
    }

    fn refuse_field(&self, cause: field::Error) -> Error {
        match cause {
            field::Error::Simd { .. } => {
                Error::new(ErrorKind::Value, format_args!("SKEWKIT_SIMD: {cause}"), None)
            }
            field::Error::Twist { .. } => self.refuse("twist", cause),
            field::Error::Reducible(_) | field::Error::ModulusDegree { .. } => self.refuse("modulus", cause),
            field::Error::ZeroDegree | field::Error::TooLarge(_) if self.value("m").is_some() => {
                self.refuse("m", cause)
            }
            _ => self.refuse("q", cause),
        }
    }
}

/// A base below 2^64 and an exponent that give q. If q itself is above that, the base is the least.
fn as_power(q: &BigUint) -> Option<(u64, usize)> {
    let mut roots = (2..=q.bits() as u32).rev().map(|e| (q.nth_root(e), e));
    let (base, exponent) =
        if q.bits() <= 64 { (q.clone(), 1) } else { roots.find(|(root, e)| root.pow(*e) == *q)? };
    Some((base.try_into().ok()?, exponent as usize))
}

/// A polynomial in any one variable, its integer, or a list of its coefficients from the lowest up.
fn modulus(value: Cursor<'_>, p: u64) -> Result<Vec<u64>, Error> {
    if value.rest().starts_with('[') {
        return Ok(integers::<i64>(value)?
            .into_iter()
            .map(|c| i128::from(c).rem_euclid(p.into()) as u64)
            .collect());
    }
    if let Ok(integer) = value.whole(|cursor| cursor.maybe_quoted(Cursor::natural)) {
        let quotients = std::iter::successors(Some(integer), |rest| Some(rest / p));
        return Ok(quotients
            .take_while(|rest| rest.bits() > 0)
            .map(|rest| (rest % p).iter_u64_digits().sum())
            .collect());
    }
    value.whole(|cursor| cursor.maybe_quoted(|cursor| polynomial(cursor, p)))
}

fn polynomial(cursor: &mut Cursor<'_>, p: u64) -> Result<Vec<u64>, Error> {
    let (mut coefficients, mut variable, mut negative) = (vec![0; DEGREE_LIMIT + 1], None, cursor.eat("-"));
    loop {
        cursor.skip_space();
        let has_factor = cursor.peek().is_some_and(|c| c.is_ascii_digit());
        let factor = if has_factor { (cursor.natural()? % p).iter_u64_digits().sum() } else { 1 };
        let starred = has_factor && cursor.eat_after_space(&["*"]);
        if starred {
            cursor.skip_space();
        }
        let (start, name) = (*cursor, cursor.name());
        let degree = match name {
            "" if has_factor && !starred => 0,
            "" => return Err(cursor.expected("a term of a polynomial")),
            _ if *variable.get_or_insert(name) != name => {
                return Err(two_names(&start, variable.unwrap_or(name), name));
            }
            _ if cursor.eat_after_space(&["^", "**"]) => {
                cursor.skip_space();
                cursor.integer()?
            }
            _ => 1,
        };
        let Some(sum) = coefficients.get_mut::<usize>(degree) else {
            let why = format_args!("is past the limit of degree {DEGREE_LIMIT}");
            return Err(cursor.refuse_since(start.at, ErrorKind::Limit, why));
        };
        *sum = ((u128::from(*sum) + u128::from(if negative { p - factor } else { factor })) % u128::from(p))
            as u64;
        negative = cursor.eat_after_space(&["-", "−"]);
        if !negative && !cursor.eat_after_space(&["+"]) {
            return Ok(coefficients);
        }
    }
}

//! Polynomials over GF(p), as their coefficients from the lowest up.

use num_bigint::BigUint;

use crate::{
    Error, ErrorKind,
    codes::field::{excerpt, polynomial_text},
    scan::cursor::Cursor,
};

/// The largest degree of any field.
const DEGREE_LIMIT: usize = 1024;

/// A polynomial in any one variable, its integer, or a list of its coefficients.
pub(crate) fn read(value: Cursor<'_>, p: u64) -> Result<Vec<u64>, Error> {
    if value.rest().starts_with('[') {
        let reduced = |c: i64| i128::from(c).rem_euclid(p.into()) as u64;
        return Ok(value.integers()?.into_iter().map(reduced).collect());
    }
    if let Ok(integer) = value.probe().whole(|cursor| cursor.maybe_quoted(Cursor::arithmetic)) {
        return Ok(digits(integer, p));
    }
    value.whole(|cursor| cursor.maybe_quoted(|cursor| polynomial(cursor, p)))
}

pub(crate) fn digits(integer: BigUint, p: u64) -> Vec<u64> {
    let quotients = std::iter::successors(Some(integer), |rest| Some(rest / p));
    quotients.take_while(|rest| rest.bits() > 0).map(|rest| (rest % p).iter_u64_digits().sum()).collect()
}

pub(crate) fn in_full(coefficients: &[u64]) -> String {
    polynomial_text(coefficients, "x")
}

/// For a message, which shortens a long one.
pub(crate) fn text(coefficients: &[u64]) -> String {
    excerpt(&in_full(coefficients))
}

fn polynomial(cursor: &mut Cursor<'_>, p: u64) -> Result<Vec<u64>, Error> {
    let mut coefficients = vec![0; DEGREE_LIMIT + 1];
    let mut variable = None;
    let mut is_negative = cursor.eat("-");
    loop {
        cursor.skip_space();
        let (factor, degree) = term(cursor, p, &mut variable)?;
        let signed = if is_negative { p - factor } else { factor };
        coefficients[degree] =
            ((u128::from(coefficients[degree]) + u128::from(signed)) % u128::from(p)) as u64;
        is_negative = cursor.eat_after_space(&["-", "−"]);
        if !is_negative && !cursor.eat_after_space(&["+"]) {
            coefficients.truncate(coefficients.iter().rposition(|&c| c != 0).map_or(0, |degree| degree + 1));
            return Ok(coefficients);
        }
    }
}

/// The coefficient modulo p and the degree of `3`, `x`, `3x^2` or `3*x**2`. The first name becomes the variable.
fn term<'a>(cursor: &mut Cursor<'a>, p: u64, variable: &mut Option<&'a str>) -> Result<(u64, usize), Error> {
    let has_factor = cursor.peek().is_some_and(|c| c.is_ascii_digit());
    let factor = if has_factor { (cursor.natural()? % p).iter_u64_digits().sum() } else { 1 };
    let is_starred = has_factor && cursor.eat_after_space(&["*"]);
    if is_starred {
        cursor.skip_space();
    }
    let start = *cursor;
    let name = cursor.name();
    if name.is_empty() {
        return if has_factor && !is_starred {
            Ok((factor, 0))
        } else {
            Err(cursor.expected("a term of a polynomial"))
        };
    }
    let first_name = *variable.get_or_insert(name);
    if first_name != name {
        return Err(start.two_names(first_name, name));
    }
    if !cursor.eat_after_space(&["^", "**"]) {
        return Ok((factor, 1));
    }
    cursor.skip_space();
    match usize::try_from(cursor.natural()?) {
        Ok(degree) if degree <= DEGREE_LIMIT => Ok((factor, degree)),
        _ => Err(cursor.refuse_since(
            start.at,
            ErrorKind::Limit,
            format_args!("is past the limit of degree {DEGREE_LIMIT}"),
        )),
    }
}

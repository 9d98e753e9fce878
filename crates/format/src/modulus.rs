//! Polynomials over GF(p), as their coefficients from the lowest up.

use num_bigint::BigUint;

use crate::{Error, ErrorKind, codes::field::polynomial_text, cursor::Cursor};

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

pub(crate) fn text(coefficients: &[u64]) -> String {
    polynomial_text(coefficients, "x")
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
                return Err(start.two_names(variable.unwrap_or(name), name));
            }
            _ if cursor.eat_after_space(&["^", "**"]) => {
                cursor.skip_space();
                usize::try_from(cursor.natural()?).unwrap_or(usize::MAX)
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
            coefficients.truncate(coefficients.iter().rposition(|&c| c != 0).map_or(0, |degree| degree + 1));
            return Ok(coefficients);
        }
    }
}

//! Arithmetic modulo a 64-bit integer, and primality.

use num_bigint::BigUint;
use num_integer::Roots;
use num_traits::One;

const WITNESSES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

pub(crate) fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64
}

pub(super) fn pow_mod(base: u64, exponent: u64, modulus: u64) -> u64 {
    (0..64 - exponent.leading_zeros()).rev().fold(1, |power, bit| {
        let square = mul_mod(power, power, modulus);
        if exponent >> bit & 1 == 1 { mul_mod(square, base, modulus) } else { square }
    })
}

/// 1/a modulo a prime that does not divide a.
pub(crate) fn inverse_mod(a: u64, p: u64) -> u64 {
    // Euclid's cofactors alternate in sign, so their sizes are enough.
    let (mut remainders, mut cofactors, mut negative) = ((p, a), (0, 1), false);
    while remainders.1 > 1 {
        cofactors = (cofactors.1, cofactors.0 + remainders.0 / remainders.1 * cofactors.1);
        remainders = (remainders.1, remainders.0 % remainders.1);
        negative = !negative;
    }
    if negative { p - cofactors.1 } else { cofactors.1 }
}

/// 1/n modulo 2^64, for an odd n.
#[inline]
pub fn limb_inverse(n: u64) -> u64 {
    // An odd n is its own inverse modulo 8, and each of Newton's steps doubles the bits that are right.
    (0..5).fold(n, |x, _| x.wrapping_mul(2u64.wrapping_sub(n.wrapping_mul(x))))
}

/// Miller and Rabin's test, which these witnesses make exact below 2^64.
pub(crate) fn is_prime(n: u64) -> bool {
    if n < 2 || WITNESSES.iter().any(|&witness| n.is_multiple_of(witness)) {
        return WITNESSES.contains(&n);
    }
    let twos = (n - 1).trailing_zeros() as usize;
    WITNESSES.iter().all(|&witness| {
        let start = pow_mod(witness, (n - 1) >> twos, n);
        start == 1
            || std::iter::successors(Some(start), |&x| Some(mul_mod(x, x, n))).take(twos).any(|x| x == n - 1)
    })
}

/// The same test on a larger odd number, for which it is not proved exact.
pub(super) fn is_probable_prime(n: &BigUint) -> bool {
    let minus_one = n - 1u8;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    WITNESSES.iter().all(|&witness| {
        let start = BigUint::from(witness).modpow(&(&minus_one >> twos), n);
        start.is_one()
            || std::iter::successors(Some(start), |x| Some(x * x % n))
                .take(twos as usize)
                .any(|x| x == minus_one)
    })
}

/// (p, e) with p^e = q.
pub(crate) fn as_prime_power(q: u64) -> Option<(u64, usize)> {
    (1..64)
        .map(|e| (q.nth_root(e), e))
        .find(|&(p, e)| p.pow(e) == q && is_prime(p))
        .map(|(p, e)| (p, e as usize))
}

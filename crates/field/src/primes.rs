//! Primality and factoring, as far as primitive roots, conjugacy classes and orders need them.

use num_bigint::BigUint;
use num_integer::{Integer, Roots};
use num_traits::{One, ToPrimitive, Zero};

const WITNESSES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Steps of Pollard's rho on a number above 2^64. They find nearly every factor below 2^32.
const RHO_STEPS: u64 = 1 << 18;

pub(crate) fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64
}

fn pow_mod(base: u64, exponent: u64, modulus: u64) -> u64 {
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

/// (p, e) with p^e = q.
pub(crate) fn as_prime_power(q: u64) -> Option<(u64, usize)> {
    (1..64)
        .map(|e| (q.nth_root(e), e))
        .find(|&(p, e)| p.pow(e) == q && is_prime(p))
        .map(|(p, e)| (p, e as usize))
}

pub(crate) fn least_primitive_root(p: u64) -> u64 {
    let factors = factors(p - 1);
    (1..p).find(|&g| factors.iter().all(|r| pow_mod(g, (p - 1) / r, p) != 1)).unwrap_or(1)
}

/// The distinct prime factors of n > 0.
pub(crate) fn factors(n: u64) -> Vec<u64> {
    split_all(vec![n.into()]).iter().filter_map(BigUint::to_u64).collect()
}

/// (p^e − 1)/r for each prime factor r, in 64-bit limbs.
pub(crate) fn cofactors_of_group_order(p: u64, e: usize) -> Vec<Vec<u64>> {
    let order = BigUint::from(p).pow(e as u32) - 1u8;
    factors_of_group_order(p, e).iter().map(|r| (&order / r).to_u64_digits()).collect()
}

/// The distinct prime factors of p^e − 1. A part above 2^64 that resists factoring is listed whole.
fn factors_of_group_order(p: u64, e: usize) -> Vec<BigUint> {
    // p^e − 1 is the product of the cyclotomic values Φ_d(p) for d dividing e.
    let mut cyclotomic: Vec<(usize, BigUint)> = Vec::new();
    for d in (1..=e).filter(|&d| e.is_multiple_of(d)) {
        let lower = cyclotomic.iter().filter(|(divisor, _)| d % divisor == 0).map(|(_, value)| value);
        cyclotomic.push((d, (BigUint::from(p).pow(d as u32) - 1u8) / lower.product::<BigUint>()));
    }
    split_all(cyclotomic.into_iter().map(|(_, value)| value).collect())
}

fn split_all(mut pending: Vec<BigUint>) -> Vec<BigUint> {
    let mut found = Vec::new();
    while let Some(n) = pending.pop() {
        match proper_factor(&n) {
            Some(factor) => pending.extend([&n / &factor, factor]),
            None if n.is_one() || found.contains(&n) => {}
            None => found.push(n),
        }
    }
    found
}

fn proper_factor(n: &BigUint) -> Option<BigUint> {
    if let Some(small) = (2..256u32).find(|&d| (n % d).is_zero() && *n != d.into()) {
        return Some(small.into());
    }
    match n.to_u64() {
        Some(small) if small == 1 || is_prime(small) => None,
        Some(_) => (1..).find_map(|increment| rho(n, increment, u64::MAX)),
        None if BigUint::from(43u8).modpow(&(n - 1u8), n).is_one() => None,
        None => rho(n, 1, RHO_STEPS),
    }
}

/// Pollard's rho with Brent's cycle search on x ↦ x² + increment.
fn rho(n: &BigUint, increment: u32, steps: u64) -> Option<BigUint> {
    let (mut walker, mut anchor, mut product) = (BigUint::from(2u8), BigUint::zero(), BigUint::one());
    // A gcd after every step would cost more than the walk; small numbers need it, or all factors come at once.
    let batch = if n.bits() > 40 { 32 } else { 1 };
    for step in 1..steps {
        if step.is_power_of_two() {
            anchor.clone_from(&walker);
        }
        walker = (&walker * &walker + increment) % n;
        product = product * (n + &walker - &anchor) % n;
        if step % batch == 0 && !product.gcd(n).is_one() {
            return Some(product.gcd(n)).filter(|factor| factor != n);
        }
    }
    None
}

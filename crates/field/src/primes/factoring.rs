use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::{
    curves,
    primality::{is_prime, is_probable_prime, pow_mod},
};

/// Steps of Pollard's rho on a number above 2^64. They find nearly every factor below 2^32. The default classes of a
/// code depend on what is found, so this cannot change.
const RHO_STEPS: u64 = 1 << 18;

/// The distinct factors of p^e − 1, after a search that takes seconds at most.
#[derive(Default)]
pub(crate) struct GroupFactors {
    pub(crate) primes: Vec<BigUint>,
    pub(crate) composites: Vec<BigUint>,
}

impl GroupFactors {
    pub(crate) fn search(p: u64, e: usize) -> Self {
        let mut found = Self::default();
        let mut pending = factors_of_group_order(p, e);
        while let Some(n) = pending.pop() {
            if n.bits() <= 64 {
                found.primes.extend(split_all(vec![n]));
            } else if is_probable_prime(&n) {
                found.primes.push(n);
            } else if let Some(factor) = curves::proper_factor(&n) {
                pending.extend([&n / &factor, factor]);
            } else {
                found.composites.push(n);
            }
        }
        found
    }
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

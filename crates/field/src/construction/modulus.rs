//! Default moduli, and the test for irreducibility. A modulus is its coefficients, low degree first.

use crate::{
    Elem,
    arch::Token,
    kernel::{self, Kernels},
    primes,
};

const CONWAY: &str = include_str!("../../data/conway.txt");

/// The Conway polynomial, if Lübeck's table has it.
pub(crate) fn conway(p: u64, degree: usize) -> Option<Vec<u64>> {
    if degree == 1 {
        return Some(vec![p - primes::least_primitive_root(p), 1]);
    }
    // The lines `p degree c_0 c_1 …` are sorted, so this is a binary search.
    let mut lines = CONWAY;
    while !lines.is_empty() {
        let start = lines[..lines.len() / 2].rfind('\n').map_or(0, |newline| newline + 1);
        let (line, after) = lines[start..].split_once('\n')?;
        let mut numbers = line.split_whitespace().filter_map(|number| number.parse::<u64>().ok());
        lines = match (numbers.next()?, numbers.next()?).cmp(&(p, degree as u64)) {
            std::cmp::Ordering::Less => after,
            std::cmp::Ordering::Greater => &lines[..start],
            std::cmp::Ordering::Equal => {
                return Some(numbers.chain(std::iter::repeat(0)).take(degree).chain([1]).collect());
            }
        };
    }
    None
}

/// The monic irreducible polynomial whose largest coefficient is least, and among those the one with the
/// least integer. Stored elements depend on this rule, so it never changes.
pub(crate) fn least_irreducible<const W: usize>(p: u64, degree: usize, token: Token) -> Vec<u64> {
    let mut candidate = vec![0; degree + 1];
    candidate[degree] = 1;
    let mut height = 1;
    loop {
        // Counts up in base height + 1. Lower heights are done, so only candidates that reach it are tested.
        let carries = candidate[..degree].iter().take_while(|&&c| c == height).count();
        candidate[..carries].fill(0);
        if carries == degree {
            height += 1;
            continue;
        }
        candidate[carries] += 1;
        if candidate.contains(&height) && is_irreducible::<W>(p, &candidate, token) {
            return candidate;
        }
    }
}

/// Rabin's test for a monic polynomial of degree d: x^(p^d) = x, and x^(p^(d/r)) − x is coprime to the
/// polynomial for every prime r dividing d.
pub(crate) fn is_irreducible<const W: usize>(p: u64, modulus: &[u64], token: Token) -> bool {
    let degree = modulus.len() - 1;
    if degree == 1 || modulus[0] == 0 {
        return degree == 1;
    }
    let ring = kernel::direct::<W>(p, modulus, token);
    let x = kernel::variable(&*ring);
    // Most polynomials have a small factor. Where powers cost more than a gcd, looking for it first pays.
    let early = if p == 2 { 0 } else { degree / 16 + 1 };
    let (mut power, mut checkpoints) = (x, Vec::new());
    for i in 1..=degree {
        power = kernel::pow(&*ring, power, &[p]);
        if i <= early && !is_unit(&*ring, ring.sub(power, x), p, modulus) {
            return false;
        }
        if degree.is_multiple_of(i) && primes::is_prime((degree / i) as u64) {
            checkpoints.push(ring.sub(power, x));
        }
    }
    power == x && checkpoints.into_iter().all(|element| is_unit(&*ring, element, p, modulus))
}

/// Whether the element is coprime to the modulus, by Euclid's algorithm.
fn is_unit<const W: usize>(ring: &dyn Kernels<W>, element: Elem<W>, p: u64, modulus: &[u64]) -> bool {
    let (mut dividend, mut divisor) = (modulus.to_vec(), vec![0; modulus.len()]);
    ring.layout().unpack(&[element], &mut divisor, modulus.len());
    while let Some(degree) = divisor.iter().rposition(|&c| c != 0) {
        divisor.truncate(degree + 1);
        let inverse = primes::inverse_mod(divisor[degree], p);
        for shift in (0..dividend.len() - degree).rev() {
            let factor = primes::mul_mod(dividend[shift + degree], inverse, p);
            if factor == 0 {
                continue;
            }
            for (c, &d) in dividend[shift..].iter_mut().zip(&divisor).filter(|&(_, &d)| d != 0) {
                let term = primes::mul_mod(factor, d, p);
                *c = if *c >= term { *c - term } else { *c + (p - term) };
            }
        }
        dividend.truncate(degree);
        std::mem::swap(&mut dividend, &mut divisor);
    }
    dividend.len() == 1
}

/// Writes Σ c_i·variable^i as SageMath does.
pub fn polynomial_text(coefficients: &[u64], variable: &str) -> String {
    let term = |(i, &c): (usize, &u64)| match (c, i) {
        (_, 0) => c.to_string(),
        (1, 1) => variable.to_owned(),
        (1, _) => format!("{variable}^{i}"),
        (_, 1) => format!("{c}*{variable}"),
        _ => format!("{c}*{variable}^{i}"),
    };
    let terms: Vec<_> = coefficients.iter().enumerate().rev().filter(|&(_, &c)| c != 0).map(term).collect();
    if terms.is_empty() { "0".to_owned() } else { terms.join(" + ") }
}

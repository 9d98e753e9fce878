//! Lenstra's factoring by elliptic curves, in Montgomery's form and with Suyama's parameters.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use super::primality::{is_prime, limb_inverse};

/// The bound of the first stage, and the curves tried with it on up to 256 bits. They find most factors of 20 digits.
const ROUNDS: [(u64, usize); 2] = [(2_000, 32), (11_000, 256)];

/// The second stage goes this many times as far, in giant steps of 2·3·5·7·11.
const SECOND_STAGE: u64 = 50;
const GIANT_STEP: u64 = 2310;

/// A factor of an odd composite of up to 1024 bits, if one is found.
pub(super) fn proper_factor(n: &BigUint) -> Option<BigUint> {
    match n.bits() {
        ..256 => search::<4>(n),
        256..512 => search::<8>(n),
        _ => search::<17>(n),
    }
}

fn search<const N: usize>(n: &BigUint) -> Option<BigUint> {
    let modulus = Modulus::<N>::new(n);
    let mut parameters = 6..;
    for (bound, curves) in ROUNDS {
        // A longer number gets fewer curves, so that the search takes about the same time.
        for parameter in parameters.by_ref().take(curves * 16 / (N * N)) {
            let (curve, point) = Curve::suyama(&modulus, n, parameter);
            let factor = big(&curve.second_stage(curve.first_stage(point, bound), bound)).gcd(n);
            if !factor.is_one() && factor != *n {
                return Some(factor);
            }
        }
    }
    None
}

/// c·2^(64·N) modulo n.
type Residue<const N: usize> = [u64; N];

fn limbs<const N: usize>(value: &BigUint) -> [u64; N] {
    let digits = value.to_u64_digits();
    std::array::from_fn(|i| digits.get(i).copied().unwrap_or(0))
}

fn big(limbs: &[u64]) -> BigUint {
    limbs.iter().rfold(BigUint::ZERO, |value, &limb| (value << 64u8) + limb)
}

/// Montgomery's arithmetic modulo an odd n below 2^(64·N − 1).
struct Modulus<const N: usize> {
    n: [u64; N],
    /// −1/n modulo 2^64.
    inverse: u64,
}

impl<const N: usize> Modulus<N> {
    fn new(n: &BigUint) -> Self {
        let n = limbs(n);
        Self { n, inverse: limb_inverse(n[0]).wrapping_neg() }
    }

    fn add(&self, a: Residue<N>, b: Residue<N>) -> Residue<N> {
        self.sub(wrapping_add(a, b), self.n)
    }

    fn sub(&self, a: Residue<N>, b: Residue<N>) -> Residue<N> {
        let mut difference = a;
        let mut borrow = 0;
        for (limb, other) in difference.iter_mut().zip(b) {
            let wide = i128::from(*limb) - i128::from(other) + borrow;
            (*limb, borrow) = (wide as u64, wide >> 64);
        }
        if borrow < 0 { wrapping_add(difference, self.n) } else { difference }
    }

    fn mul(&self, a: Residue<N>, b: Residue<N>) -> Residue<N> {
        let wide = |x: u64, y: u64| u128::from(x) * u128::from(y);
        let mut sum = [0; N];
        for factor in a {
            // sum = (sum + factor·b + multiple·n)/2^64, which stays below 2n.
            let mut term = wide(factor, b[0]) + u128::from(sum[0]);
            let multiple = (term as u64).wrapping_mul(self.inverse);
            let mut total = wide(multiple, self.n[0]) + u128::from(term as u64);
            for j in 1..N {
                term = wide(factor, b[j]) + u128::from(sum[j]) + (term >> 64);
                total = wide(multiple, self.n[j]) + u128::from(term as u64) + (total >> 64);
                sum[j - 1] = total as u64;
            }
            sum[N - 1] = ((term >> 64) + (total >> 64)) as u64;
        }
        self.sub(sum, self.n)
    }

    fn square(&self, a: Residue<N>) -> Residue<N> {
        self.mul(a, a)
    }
}

fn wrapping_add<const N: usize>(mut a: [u64; N], b: [u64; N]) -> [u64; N] {
    let mut carry = 0;
    for (limb, other) in a.iter_mut().zip(b) {
        let wide = u128::from(*limb) + u128::from(other) + carry;
        (*limb, carry) = (wide as u64, wide >> 64);
    }
    a
}

/// A point up to its sign, as x/z.
#[derive(Clone, Copy)]
struct Point<const N: usize> {
    x: Residue<N>,
    z: Residue<N>,
}

/// B·y² = x³ + A·x² + x, where (A + 2)/4 = numerator/denominator.
struct Curve<'a, const N: usize> {
    modulus: &'a Modulus<N>,
    numerator: Residue<N>,
    denominator: Residue<N>,
}

impl<'a, const N: usize> Curve<'a, N> {
    /// A curve whose order modulo any prime is a multiple of 12, and a point on it. The parameter is at least 6.
    fn suyama(modulus: &'a Modulus<N>, n: &BigUint, parameter: u64) -> (Self, Point<N>) {
        let residue = |value: BigUint| limbs(&((value << (64 * N)) % n));
        let u = BigUint::from(parameter * parameter - 5);
        let v = BigUint::from(4 * parameter);
        let numerator = modulus.sub([0; N], residue((&u - &v).pow(3) * (3u8 * &u + &v)));
        let denominator = residue(16u8 * u.pow(3) * &v);
        (Self { modulus, numerator, denominator }, Point { x: residue(u.pow(3)), z: residue(v.pow(3)) })
    }

    fn double(&self, Point { x, z }: Point<N>) -> Point<N> {
        let n = self.modulus;
        let of_sum = n.square(n.add(x, z));
        let of_difference = n.square(n.sub(x, z));
        let four_xz = n.sub(of_sum, of_difference);
        let scaled = n.mul(of_difference, self.denominator);
        Point { x: n.mul(of_sum, scaled), z: n.mul(four_xz, n.add(scaled, n.mul(self.numerator, four_xz))) }
    }

    /// a + b, given a − b.
    fn sum(&self, a: Point<N>, b: Point<N>, difference: Point<N>) -> Point<N> {
        let n = self.modulus;
        let first = n.mul(n.sub(a.x, a.z), n.add(b.x, b.z));
        let second = n.mul(n.add(a.x, a.z), n.sub(b.x, b.z));
        Point {
            x: n.mul(difference.z, n.square(n.add(first, second))),
            z: n.mul(difference.x, n.square(n.sub(first, second))),
        }
    }

    /// Montgomery's ladder, on which the upper point is always the lower one plus `point`.
    fn multiple(&self, point: Point<N>, factor: u64) -> Point<N> {
        let (mut lower, mut upper) = (point, self.double(point));
        for bit in (0..factor.ilog2()).rev() {
            let middle = self.sum(upper, lower, point);
            (lower, upper) = if factor >> bit & 1 == 1 {
                (middle, self.double(upper))
            } else {
                (self.double(lower), middle)
            };
        }
        lower
    }

    /// The point times every prime power up to the bound.
    fn first_stage(&self, point: Point<N>, bound: u64) -> Point<N> {
        let primes = (2..bound).filter(|&r| is_prime(r));
        primes.fold(point, |point, r| self.multiple(point, r.pow(bound.ilog(r))))
    }

    /// A multiple of each prime modulo which the point's order is some giant step plus or minus a baby step.
    fn second_stage(&self, point: Point<N>, bound: u64) -> Residue<N> {
        let n = self.modulus;
        let steps = (1..GIANT_STEP / 2).filter(|step| step.gcd(&GIANT_STEP) == 1);
        let babies: Vec<_> = steps.map(|step| self.multiple(point, step)).collect();
        let stride = self.multiple(point, GIANT_STEP);
        let (mut giant, mut next) = (stride, self.double(stride));
        let mut product = point.z;
        for _ in 0..SECOND_STAGE * bound / GIANT_STEP {
            for baby in &babies {
                product = n.mul(product, n.sub(n.mul(giant.x, baby.z), n.mul(baby.x, giant.z)));
            }
            (giant, next) = (next, self.sum(next, stride, giant));
        }
        product
    }
}

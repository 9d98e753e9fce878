//! Fields of up to 2^16 elements by tables of logarithms. An element is stored as its integer.

use std::sync::Arc;

use crate::{
    Elem,
    arch::Portable,
    kernel::interface::{Addition, Arithmetic, DigitLayout, Kernels, pow},
    primes,
};

#[derive(Clone)]
pub(crate) struct Logarithms<const BINARY: bool> {
    p: u64,
    degree: usize,
    /// The number of nonzero elements.
    period: usize,
    /// Zero has the logarithm 2·period, which sends every product into the zeros of `powers`.
    logarithms: Arc<[u32]>,
    /// Two periods of powers of a primitive element g, then zeros.
    powers: Arc<[u16]>,
    /// Zech's logarithms log(1 + g^i), for odd p.
    successors: Arc<[u32]>,
}

impl<const BINARY: bool> Logarithms<BINARY> {
    /// Tabulates the field that `direct` computes in.
    pub(crate) fn new(direct: &dyn Kernels<1>, p: u64, degree: usize) -> Self {
        let period = p.pow(degree as u32) as usize - 1;
        let mut digits = vec![0; degree];
        let elements = powers_of(direct, least_primitive_element(direct, p, degree), period);
        let mut logarithms = vec![2 * period as u32; period + 1];
        let mut powers = vec![0; 4 * period + 1];
        for (i, &element) in elements.iter().enumerate() {
            direct.layout().unpack(&[element], &mut digits, degree);
            let integer = join(&digits, p);
            logarithms[integer as usize] = i as u32;
            (powers[i], powers[period + i]) = (integer as u16, integer as u16);
        }
        let plus_one = |c: u64| if c % p == p - 1 { c + 1 - p } else { c + 1 };
        let successors = powers[..if BINARY { 0 } else { 2 * period }]
            .iter()
            .map(|&c| logarithms[plus_one(c.into()) as usize])
            .collect();
        Self { p, degree, period, logarithms: logarithms.into(), powers: powers.into(), successors }
    }

    #[inline(always)]
    fn log(&self, element: Elem) -> usize {
        self.logarithms[element.0[0] as usize] as usize
    }

    #[inline(always)]
    fn exp(&self, logarithm: usize) -> Elem {
        Elem([self.powers[logarithm].into()])
    }
}

fn least_primitive_element(direct: &dyn Kernels<1>, p: u64, degree: usize) -> Elem {
    let period = p.pow(degree as u32) - 1;
    let factors = primes::factors(period);
    let mut digits = vec![0; degree];
    let mut candidates = (1..=period).map(|integer| {
        let mut element = [Elem::ZERO];
        split(integer, p, &mut digits);
        direct.layout().pack(&digits, degree, degree, &mut element);
        element[0]
    });
    let is_primitive = |&g: &Elem| factors.iter().all(|r| pow(direct, g, &[period / r]) != Elem::ONE);
    candidates.find(is_primitive).expect("a field has a primitive element")
}

/// g^i for i < count, doubling the list with each call of the kernel.
fn powers_of(direct: &dyn Kernels<1>, g: Elem, count: usize) -> Vec<Elem> {
    let mut powers = vec![Elem::ONE];
    while powers.len() < count {
        let known = powers.len();
        let factor = direct.mul(powers[known - 1], g);
        powers.extend_from_within(..known.min(count - known));
        direct.scale(&mut powers[known..], factor);
    }
    powers
}

fn split(mut integer: u64, p: u64, digits: &mut [u64]) {
    for digit in digits {
        (integer, *digit) = (integer / p, integer % p);
    }
}

fn join(digits: &[u64], p: u64) -> u64 {
    digits.iter().rev().fold(0, |integer, digit| integer * p + digit)
}

impl<const BINARY: bool> DigitLayout<1> for Logarithms<BINARY> {
    fn unpack(&self, elements: &[Elem], digits: &mut [u64], stride: usize) {
        for (element, digits) in elements.iter().zip(digits.chunks_mut(stride)) {
            split(element.0[0], self.p, &mut digits[..self.degree]);
        }
    }

    fn pack(&self, digits: &[u64], stride: usize, count: usize, elements: &mut [Elem]) {
        for (element, digits) in elements.iter_mut().zip(digits.chunks(stride)) {
            *element = Elem([join(&digits[..count], self.p)]);
        }
    }

    fn are_valid(&self, elements: &[Elem]) -> bool {
        if BINARY {
            return Elem::union(elements).0[0] <= self.period as u64;
        }
        elements.iter().all(|element| element.0[0] <= self.period as u64)
    }
}

impl<const BINARY: bool> Addition<1> for Logarithms<BINARY> {
    #[inline(always)]
    fn add(&self, a: Elem, b: Elem) -> Elem {
        if BINARY || a.is_zero() || b.is_zero() {
            return a.xor(b);
        }
        // a + b = a·(1 + b/a)
        self.exp(self.log(a) + self.successors[self.period + self.log(b) - self.log(a)] as usize)
    }

    #[inline(always)]
    fn sub(&self, a: Elem, b: Elem) -> Elem {
        self.add(a, if BINARY { b } else { self.exp(self.log(b) + self.period / 2) })
    }
}

impl<const BINARY: bool> Arithmetic<1> for Logarithms<BINARY> {
    const BINARY: bool = BINARY;
    const SLOW_SUMS: bool = !BINARY;
    type Lanes = Portable;
    type Layout = Self;
    /// A logarithm.
    type Operand = usize;
    type Sum = Elem;
    /// The image of every element.
    type Map = Vec<u16>;

    #[inline(always)]
    fn lanes(&self) -> Portable {
        Portable
    }

    #[inline(always)]
    fn layout(&self) -> &Self {
        self
    }

    fn tabulated_inverse(&self, a: Elem) -> Option<Elem> {
        Some(self.exp(self.period - self.log(a)))
    }

    #[inline(always)]
    fn load(&self, elements: &[Elem]) -> usize {
        self.log(elements[0])
    }

    #[inline(always)]
    fn splat(&self, element: Elem) -> usize {
        self.log(element)
    }

    #[inline(always)]
    fn zero(&self) -> Elem {
        Elem::ZERO
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut Elem, a: &usize, b: &usize) {
        *sum = self.add(*sum, self.exp(a + b));
    }

    #[inline(always)]
    fn finish(&self, sum: &mut Elem, elements: &mut [Elem], accumulate: bool) {
        elements[0] = if accumulate { self.add(elements[0], *sum) } else { *sum };
    }

    fn map(&self, power: usize, _: &[Elem]) -> Vec<u16> {
        let factor = self.p.pow(power as u32);
        let image = |&log: &u32| self.powers[(u64::from(log) * factor % self.period as u64) as usize];
        std::iter::once(0).chain(self.logarithms[1..].iter().map(image)).collect()
    }

    #[inline(always)]
    fn apply(&self, map: &Vec<u16>, elements: &mut [Elem]) {
        elements[0] = Elem([map[elements[0].0[0] as usize].into()]);
    }
}

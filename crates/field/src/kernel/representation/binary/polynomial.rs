//! GF(2^d) by carry-less products. Bit i of an element is the coefficient of a^i.

use crate::{
    Elem,
    arch::{BitMap, CarrylessLanes, call, load_limbs, store_limbs},
    kernel::interface::{Addition, Arithmetic, DigitLayout},
};

/// The modulus z^d + tail, prepared for reduction a limb at a time.
#[derive(Clone, Copy)]
pub(crate) struct BinaryModulus<const W: usize> {
    degree: usize,
    tail: [u64; W],
    /// ⌊z^(d + 64) / modulus⌋ − z^64, Barrett's constant.
    reciprocal: u64,
    /// The tail is one limb, and so far below z^d that the reciprocal is zero.
    sparse: bool,
    /// The k of a sparse trinomial z^d + z^k + 1.
    middle: Option<u32>,
    /// The bits that an element may have.
    allowed: [u64; W],
}

impl<const W: usize> BinaryModulus<W> {
    pub(crate) fn new(coefficients: &[u64]) -> Self {
        let degree = coefficients.len() - 1;
        let mut tail = [0; W];
        let mut allowed = [0; W];
        // The 64 coefficients below z^d.
        let mut leading = 0;
        for (i, &bit) in coefficients[..degree].iter().enumerate() {
            tail[i / 64] |= bit << (i % 64);
            allowed[i / 64] |= 1 << (i % 64);
            leading = leading >> 1 | bit << 63;
        }
        // Long division, in which only those coefficients reach the quotient.
        let mut reciprocal = 0;
        let mut remainder = leading;
        for _ in 0..64 {
            let bit = remainder >> 63;
            reciprocal = reciprocal << 1 | bit;
            remainder = (remainder << 1) ^ (bit * leading);
        }
        let sparse = leading == 0 && tail[1..].iter().all(|&limb| limb == 0);
        let is_trinomial = sparse && tail[0] & 1 == 1 && tail[0].count_ones() == 2;
        let middle = is_trinomial.then(|| tail[0].ilog2());
        Self { degree, tail, reciprocal, sparse, middle, allowed }
    }
}

impl<const W: usize> DigitLayout<W> for BinaryModulus<W> {
    fn unpack(&self, elements: &[Elem<W>], digits: &mut [u64], stride: usize) {
        for (element, digits) in elements.iter().zip(digits.chunks_mut(stride)) {
            for (i, digit) in digits[..self.degree].iter_mut().enumerate() {
                *digit = element.bit(i);
            }
        }
    }

    fn pack(&self, digits: &[u64], stride: usize, count: usize, elements: &mut [Elem<W>]) {
        for (element, digits) in elements.iter_mut().zip(digits.chunks(stride)) {
            *element = Elem::ZERO;
            for (i, digit) in digits[..count].iter().enumerate() {
                element.0[i / 64] |= digit << (i % 64);
            }
        }
    }

    fn are_valid(&self, elements: &[Elem<W>]) -> bool {
        Elem::union(elements).0.iter().zip(self.allowed).all(|(limb, allowed)| limb & !allowed == 0)
    }
}

impl<const W: usize> Addition<W> for BinaryModulus<W> {
    #[inline(always)]
    fn add(&self, a: Elem<W>, b: Elem<W>) -> Elem<W> {
        a.xor(b)
    }

    #[inline(always)]
    fn sub(&self, a: Elem<W>, b: Elem<W>) -> Elem<W> {
        a.xor(b)
    }
}

/// Up to this many limbs, `MAX_LIMBS` is the number in use and every loop unrolls.
const UNROLLED: usize = 8;

/// An element has at most `MAX_LIMBS` limbs in use.
pub(crate) struct Binary<L, const W: usize, const MAX_LIMBS: usize> {
    pub(super) lanes: L,
    modulus: BinaryModulus<W>,
}

impl<L: CarrylessLanes, const W: usize, const MAX_LIMBS: usize> Binary<L, W, MAX_LIMBS> {
    pub(crate) fn new(lanes: L, modulus: BinaryModulus<W>) -> Self {
        Self { lanes, modulus }
    }

    /// Runs a step in line, or for wide elements by a call: it is then long, and is compiled once for all kernels.
    #[inline(always)]
    pub(super) fn step(&self, step: impl FnOnce(&Self)) {
        if const { W <= 4 } { step(self) } else { call(self.lanes, self, step) }
    }

    #[inline(always)]
    fn limbs(&self) -> usize {
        if MAX_LIMBS <= UNROLLED { MAX_LIMBS } else { self.modulus.degree.div_ceil(64).min(MAX_LIMBS) }
    }

    #[inline(always)]
    fn add_operands(
        &self,
        mut a: [L::Vector; MAX_LIMBS],
        b: &[L::Vector; MAX_LIMBS],
    ) -> [L::Vector; MAX_LIMBS] {
        for i in 0..self.limbs() {
            a[i] = self.lanes.xor(a[i], b[i]);
        }
        a
    }

    #[inline(always)]
    fn times_sparse_tail(&self, limb: L::Vector) -> [L::Vector; 2] {
        let l = self.lanes;
        if L::PREFERS_SHIFTS
            && let Some(k) = self.modulus.middle
        {
            return [l.xor(limb, l.shift_left(limb, k)), l.shift_right(limb, 64 - k)];
        }
        let product = l.clmul(limb, l.splat(self.modulus.tail[0]));
        [l.low(product), l.high(product)]
    }

    /// Karatsuba on every pair of limbs: a_i·b_j + a_j·b_i = (a_i + a_j)(b_i + b_j) + a_i·b_i + a_j·b_j.
    #[inline(always)]
    fn multiply(&self, sum: &mut [L::Product], a: &[L::Vector; MAX_LIMBS], b: &[L::Vector; MAX_LIMBS]) {
        let l = self.lanes;
        let mut diagonal = [l.zero_product(); MAX_LIMBS];
        for i in 0..self.limbs() {
            diagonal[i] = l.clmul(a[i], b[i]);
            sum[2 * i] = l.xor_products(sum[2 * i], diagonal[i]);
            for j in 0..i {
                let crossed = l.clmul(l.xor(a[i], a[j]), l.xor(b[i], b[j]));
                let both = l.xor_products(diagonal[i], diagonal[j]);
                sum[i + j] = l.xor_products(sum[i + j], l.xor_products(crossed, both));
            }
        }
    }

    /// The limbs in use of the sum's remainder. The others are not cleared.
    #[inline(always)]
    pub(super) fn remainder(&self, sum: &[L::Product]) -> [L::Vector; MAX_LIMBS] {
        let (l, n) = (self.lanes, self.limbs());
        let mut halves = [[l.splat(0); MAX_LIMBS]; 2];
        let product = halves.as_flattened_mut();
        for k in 0..2 * n - 1 {
            product[k] = l.xor(product[k], l.low(sum[k]));
            product[k + 1] = l.high(sum[k]);
        }
        self.reduce(product);
        halves[0]
    }

    #[inline(always)]
    fn write_reduced(&self, sum: &[L::Product], elements: &mut [Elem<W>], accumulate: bool) {
        let mut limbs = self.remainder(sum);
        if accumulate {
            limbs = self.add_operands(limbs, &self.load(elements));
        }
        store_limbs(self.lanes, &limbs[..self.limbs()], elements);
    }

    /// Clears the product's bits from z^d up, 64 at a time from the highest.
    #[inline(always)]
    fn reduce(&self, product: &mut [L::Vector]) {
        let (l, n, modulus) = (self.lanes, self.limbs(), &self.modulus);
        let spare_bits = (64 * n - modulus.degree) as u32 % 64;
        for i in (0..n).rev() {
            let mut quotient = l.shift_in(product[n + i], product[n + i - 1], spare_bits);
            if W > 1 && modulus.sparse {
                let [low, high] = self.times_sparse_tail(quotient);
                product[i] = l.xor(product[i], low);
                product[i + 1] = l.xor(product[i + 1], high);
                continue;
            }
            // Barrett: the exact quotient of these 64 bits is the upper half of their product with z^64 + reciprocal.
            quotient = l.xor(quotient, l.high(l.clmul(quotient, l.splat(modulus.reciprocal))));
            for j in 0..n {
                let fold = l.clmul(quotient, l.splat(modulus.tail[j]));
                product[i + j] = l.xor(product[i + j], l.low(fold));
                product[i + j + 1] = l.xor(product[i + j + 1], l.high(fold));
            }
        }
        product[n - 1] = l.and(product[n - 1], l.splat(modulus.allowed[n - 1]));
    }
}

impl<L: CarrylessLanes, const W: usize, const MAX_LIMBS: usize> Arithmetic<W> for Binary<L, W, MAX_LIMBS> {
    const BINARY: bool = true;
    const PIPELINED: bool = L::COUNT > 1 && W <= 4;
    const LIGHT: bool = W <= 4;
    type Lanes = L;
    type Layout = BinaryModulus<W>;
    type Operand = [L::Vector; MAX_LIMBS];
    /// Flattened, entry k is Σ a_i·b_j over the limbs with i + j = k.
    type Sum = [[L::Product; MAX_LIMBS]; 2];
    type Map = L::Map<W>;

    #[inline(always)]
    fn lanes(&self) -> L {
        self.lanes
    }

    #[inline(always)]
    fn layout(&self) -> &BinaryModulus<W> {
        &self.modulus
    }

    #[inline(always)]
    fn load(&self, elements: &[Elem<W>]) -> Self::Operand {
        let mut limbs = [self.lanes.splat(0); MAX_LIMBS];
        self.step(
            #[inline(always)]
            |this| load_limbs(this.lanes, elements, &mut limbs[..this.limbs()]),
        );
        limbs
    }

    #[inline(always)]
    fn splat(&self, element: Elem<W>) -> Self::Operand {
        let mut limbs = [self.lanes.splat(0); MAX_LIMBS];
        for (lanes, limb) in limbs.iter_mut().zip(element.0) {
            *lanes = self.lanes.splat(limb);
        }
        limbs
    }

    #[inline(always)]
    fn zero(&self) -> Self::Sum {
        [[self.lanes.zero_product(); MAX_LIMBS]; 2]
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Operand, b: &Self::Operand) {
        self.step(
            #[inline(always)]
            |this| this.multiply(sum.as_flattened_mut(), a, b),
        );
    }

    #[inline(always)]
    fn add_square(&self, sum: &mut Self::Sum, a: &Self::Operand) {
        let (l, sum) = (self.lanes, sum.as_flattened_mut());
        self.step(
            #[inline(always)]
            |this| {
                for i in 0..this.limbs() {
                    sum[2 * i] = l.xor_products(sum[2 * i], l.square(a[i]));
                }
            },
        );
    }

    #[inline(always)]
    fn add_times_sum(&self, sum: &mut Self::Sum, a: &Self::Operand, b: &Self::Operand) {
        self.add_product(sum, a, &self.add_operands(*a, b));
    }

    #[inline(always)]
    fn finish(&self, sum: &mut Self::Sum, elements: &mut [Elem<W>], accumulate: bool) {
        self.step(
            #[inline(always)]
            |this| this.write_reduced(sum.as_flattened(), elements, accumulate),
        );
    }

    fn map(&self, _: usize, images: &[Elem<W>]) -> Self::Map {
        BitMap::new(images)
    }

    #[inline(always)]
    fn apply(&self, map: &Self::Map, elements: &mut [Elem<W>]) {
        map.apply(self.lanes, elements);
    }
}

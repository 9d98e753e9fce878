//! GF(2^d) by carry-less products. Bit i of an element is the coefficient of a^i.

use crate::{
    Elem,
    arch::{BitMap, CarrylessLanes, call, load_words, splat_words, store_words},
    kernel::interface::{Addition, Arithmetic, Encoding},
};

/// The modulus z^d + tail, prepared for reduction a word at a time.
#[derive(Clone, Copy)]
pub(crate) struct BinaryModulus<const W: usize> {
    degree: usize,
    tail: [u64; W],
    /// ⌊z^(d + 64) / modulus⌋ − z^64, Barrett's constant.
    reciprocal: u64,
    /// The tail is one word, and so far below z^d that the reciprocal is zero.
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
        let mut top = 0;
        for (i, &bit) in coefficients[..degree].iter().enumerate() {
            tail[i / 64] |= bit << (i % 64);
            allowed[i / 64] |= 1 << (i % 64);
            top = top >> 1 | bit << 63;
        }
        // Long division, in which only those coefficients reach the quotient.
        let mut reciprocal = 0;
        let mut remainder = top;
        for _ in 0..64 {
            let bit = remainder >> 63;
            reciprocal = reciprocal << 1 | bit;
            remainder = (remainder << 1) ^ (bit * top);
        }
        let sparse = top == 0 && tail[1..].iter().all(|&word| word == 0);
        let is_trinomial = sparse && tail[0] & 1 == 1 && tail[0].count_ones() == 2;
        let middle = is_trinomial.then(|| tail[0].ilog2());
        Self { degree, tail, reciprocal, sparse, middle, allowed }
    }
}

impl<const W: usize> Encoding<W> for BinaryModulus<W> {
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

    fn is_valid(&self, element: Elem<W>) -> bool {
        element.0.iter().zip(self.allowed).all(|(word, allowed)| word & !allowed == 0)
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

/// Up to this many words, `ROOM` is the number in use and every loop unrolls.
const UNROLLED: usize = 8;

/// An element has at most `ROOM` words in use.
pub(crate) struct Binary<L, const W: usize, const ROOM: usize> {
    pub(super) lanes: L,
    modulus: BinaryModulus<W>,
}

impl<L: CarrylessLanes, const W: usize, const ROOM: usize> Binary<L, W, ROOM> {
    pub(crate) fn new(lanes: L, modulus: BinaryModulus<W>) -> Self {
        Self { lanes, modulus }
    }

    /// Runs a step in line, or for wide elements by a call: it is then long, and is compiled once for all kernels.
    #[inline(always)]
    pub(super) fn step(&self, step: impl FnOnce(&Self)) {
        if const { W <= 4 } { step(self) } else { call(self.lanes, self, step) }
    }

    #[inline(always)]
    fn words(&self) -> usize {
        if ROOM <= UNROLLED { ROOM } else { self.modulus.degree.div_ceil(64).min(ROOM) }
    }

    #[inline(always)]
    fn add_operands(&self, mut a: [L::Word; ROOM], b: &[L::Word; ROOM]) -> [L::Word; ROOM] {
        for i in 0..self.words() {
            a[i] = self.lanes.xor(a[i], b[i]);
        }
        a
    }

    #[inline(always)]
    fn times_sparse_tail(&self, word: L::Word) -> [L::Word; 2] {
        let l = self.lanes;
        if L::PREFERS_SHIFTS
            && let Some(k) = self.modulus.middle
        {
            return [l.xor(word, l.shift_left(word, k)), l.shift_right(word, 64 - k)];
        }
        let product = l.clmul(word, l.splat(self.modulus.tail[0]));
        [l.low(product), l.high(product)]
    }

    /// Karatsuba on every pair of words: a_i·b_j + a_j·b_i = (a_i + a_j)(b_i + b_j) + a_i·b_i + a_j·b_j.
    #[inline(always)]
    fn multiply(&self, sum: &mut [L::Product], a: &[L::Word; ROOM], b: &[L::Word; ROOM]) {
        let l = self.lanes;
        let mut diagonal = [l.zero_product(); ROOM];
        for i in 0..self.words() {
            diagonal[i] = l.clmul(a[i], b[i]);
            sum[2 * i] = l.xor_products(sum[2 * i], diagonal[i]);
            for j in 0..i {
                let crossed = l.clmul(l.xor(a[i], a[j]), l.xor(b[i], b[j]));
                let both = l.xor_products(diagonal[i], diagonal[j]);
                sum[i + j] = l.xor_products(sum[i + j], l.xor_products(crossed, both));
            }
        }
    }

    /// The words in use of the sum's remainder. The others are not cleared.
    #[inline(always)]
    pub(super) fn remainder(&self, sum: &[L::Product]) -> [L::Word; ROOM] {
        let (l, n) = (self.lanes, self.words());
        let mut halves = [[l.splat(0); ROOM]; 2];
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
        let mut words = self.remainder(sum);
        if accumulate {
            words = self.add_operands(words, &self.load(elements));
        }
        store_words(self.lanes, &words[..self.words()], elements);
    }

    /// Clears the product's bits from z^d up, 64 at a time from the top.
    #[inline(always)]
    fn reduce(&self, product: &mut [L::Word]) {
        let (l, n, modulus) = (self.lanes, self.words(), &self.modulus);
        let spare_bits = (64 * n - modulus.degree) as u32 % 64;
        for i in (0..n).rev() {
            let mut quotient = l.shift_in(product[n + i], product[n + i - 1], spare_bits);
            if W > 1 && modulus.sparse {
                let [low, high] = self.times_sparse_tail(quotient);
                product[i] = l.xor(product[i], low);
                product[i + 1] = l.xor(product[i + 1], high);
                continue;
            }
            // Barrett: the exact quotient of these 64 bits is the top half of their product with z^64 + reciprocal.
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

impl<L: CarrylessLanes, const W: usize, const ROOM: usize> Arithmetic<W> for Binary<L, W, ROOM> {
    const BINARY: bool = true;
    const PIPELINED: bool = L::COUNT > 1 && W <= 4;
    const LIGHT: bool = W <= 4;
    type Lanes = L;
    type Layout = BinaryModulus<W>;
    type Operand = [L::Word; ROOM];
    /// Flattened, entry k is Σ a_i·b_j over the words with i + j = k.
    type Sum = [[L::Product; ROOM]; 2];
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
        let mut words = [self.lanes.splat(0); ROOM];
        self.step(
            #[inline(always)]
            |this| load_words(this.lanes, elements, &mut words[..this.words()]),
        );
        words
    }

    #[inline(always)]
    fn splat(&self, element: Elem<W>) -> Self::Operand {
        splat_words(self.lanes, element)
    }

    #[inline(always)]
    fn zero(&self) -> Self::Sum {
        [[self.lanes.zero_product(); ROOM]; 2]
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
                for i in 0..this.words() {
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

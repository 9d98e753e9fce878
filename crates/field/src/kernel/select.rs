//! Chooses the kernels for a modulus. Nothing generic leaves this file, so they are compiled once.

use std::{any::Any, sync::Arc};

use super::{
    Kernels,
    bytes::{ByteKernels, ByteTables, Pack, PackedRows},
    loops::Loops,
    modular::{Narrow, Wide, narrow_capacity},
    representation::{
        ANY_LIMBS, Binary, BinaryModulus, DigitPerLane, Logarithms, Packing, SLOTTED_PRIME_BOUND, Slotted,
    },
};
use crate::{
    Elem,
    arch::{CarrylessLanes, IntegerLanes, OnLanes, Portable, Token},
};

type Shared<const W: usize> = Arc<dyn Kernels<W>>;

/// The `W` of `Field<W>` for GF(p^degree).
pub(crate) fn limbs_per_element(p: u64, degree: usize) -> usize {
    match if p == 2 { degree.div_ceil(64) } else { Packing::new(p, degree).limbs() } {
        3 if p != 2 => 4,
        limbs @ ..=4 => limbs,
        _ => 16,
    }
}

/// Kernels for any monic modulus, irreducible or not. `W` is [`limbs_per_element`].
pub(crate) fn direct<const W: usize>(p: u64, modulus: &[u64], token: Token) -> Shared<W> {
    with_width(direct_of_any_width(p, modulus, token))
}

/// A matrix over GF(2^degree) for a degree of at most 16, if the back end has vectors of bytes.
pub(crate) fn pack_rows(
    kernels: &dyn Kernels<1>,
    degree: usize,
    token: Token,
    entries: &[u64],
    columns: usize,
) -> Option<Box<dyn PackedRows>> {
    token.run_on_bytes(Pack { kernels, degree, entries, columns })
}

/// The kernels for rows of bytes, if the back end has vectors of them.
pub(crate) fn byte_kernels(tables: &ByteTables, token: Token) -> Option<Box<dyn ByteKernels>> {
    token.run_on_bytes(tables)
}

/// Slices shorter than this go faster by tables than by vectors.
const SHORT: usize = 24;

/// The fastest kernels for a field, for short and for long slices. Both store elements alike.
#[derive(Clone)]
pub(crate) struct Dispatch<const W: usize> {
    /// For single elements and short slices.
    pub(crate) short: Shared<W>,
    long: Shared<W>,
    /// The number of lanes of `long`, which is a power of two.
    pub(crate) lanes: usize,
    pub(crate) token: Token,
    bytes: Option<Arc<ByteTables>>,
}

impl<const W: usize> Dispatch<W> {
    /// For an irreducible modulus. `W` is [`limbs_per_element`].
    pub(crate) fn new(p: u64, modulus: &[u64], token: Token) -> Self {
        let Some(tables) = tabulated(p, modulus, token).map(with_width::<W>) else {
            let kernels = direct(p, modulus, token);
            return Self {
                short: kernels.clone(),
                lanes: kernels.lanes(),
                long: kernels,
                bytes: None,
                token,
            };
        };
        let vectors = (p == 2).then(|| direct(p, modulus, token)).filter(|kernels| kernels.lanes() > 1);
        let degree = modulus.len() - 1;
        let bytes = (p == 2 && degree <= 8).then(|| Arc::new(ByteTables::new(&*tables, degree)));
        let long = vectors.unwrap_or_else(|| tables.clone());
        Self { short: tables, lanes: long.lanes(), long, bytes, token }
    }

    /// The byte tables, if the field has them and they are fastest for this many elements.
    #[inline(always)]
    pub(crate) fn bytes(&self, count: usize) -> Option<&ByteTables> {
        self.bytes.as_deref().filter(|_| W == 1 && count < SHORT)
    }

    #[inline]
    pub(crate) fn for_slice(&self, slice: &[Elem<W>]) -> &dyn Kernels<W> {
        if W == 1 && slice.len() < SHORT { &*self.short } else { &*self.long }
    }

    #[inline]
    pub(crate) fn for_long_work(&self) -> &dyn Kernels<W> {
        &*self.long
    }
}

fn with_width<const W: usize>(kernels: Box<dyn Any>) -> Shared<W> {
    *kernels.downcast().expect("the builder has checked the width")
}

fn tabulated(p: u64, modulus: &[u64], token: Token) -> Option<Box<dyn Any>> {
    fn tables<const BINARY: bool>(direct: &dyn Kernels<1>, p: u64, degree: usize) -> Box<dyn Any> {
        let tables = Logarithms::<BINARY>::new(direct, p, degree);
        Box::new(Arc::new(Loops::new(tables.clone(), tables, p, degree)) as Shared<1>)
    }
    let degree = modulus.len() - 1;
    // Vectors of a few digits beat tables that leave the first-level cache.
    let largest = match (p, degree) {
        (3.., 1) => 0,
        (3.., 2..=3) => 1 << 12,
        _ => 1 << 16,
    };
    let is_small = p.checked_pow(degree as u32).is_some_and(|order| order <= largest);
    let build = if p == 2 { tables::<true> } else { tables::<false> };
    is_small.then(|| build(&*direct(p, modulus, token), p, degree))
}

fn direct_of_any_width(p: u64, modulus: &[u64], token: Token) -> Box<dyn Any> {
    token.run(Modulo { p, modulus, token })
}

/// Below this degree, a lane for each digit is faster even for a small p.
const LEAST_SLOTTED_DEGREE: usize = 5;

/// Builds the kernels modulo a polynomial over GF(p).
struct Modulo<'a> {
    p: u64,
    modulus: &'a [u64],
    token: Token,
}

impl OnLanes for Modulo<'_> {
    type Output = Box<dyn Any>;

    fn on<V: CarrylessLanes, S: CarrylessLanes, I: IntegerLanes>(
        self,
        vector: V,
        single: S,
        integer: I,
    ) -> Box<dyn Any> {
        let Self { p, modulus, token } = self;
        let degree = modulus.len() - 1;
        // A digit's sum must take the terms of two products and of one reduction, `degree` for each.
        let sums_fit_in_a_limb = narrow_capacity(p) / degree >= 3;
        if p == 2 {
            any_binary(vector, single, modulus)
        } else if p < SLOTTED_PRIME_BOUND && degree >= LEAST_SLOTTED_DEGREE {
            any_slotted(integer, p, modulus)
        } else if sums_fit_in_a_limb {
            any_narrow(integer, p, modulus)
        } else {
            any_wide(p, modulus, token)
        }
    }
}

fn any_binary(vector: impl CarrylessLanes, single: impl CarrylessLanes, modulus: &[u64]) -> Box<dyn Any> {
    match (modulus.len() - 1).div_ceil(64) {
        1 => Box::new(binary::<1, 1>(vector, single, modulus)),
        2 => Box::new(binary::<2, 2>(vector, single, modulus)),
        3 => Box::new(binary::<3, 3>(vector, single, modulus)),
        4 => Box::new(binary::<4, 4>(vector, single, modulus)),
        5 => Box::new(binary::<16, 5>(vector, single, modulus)),
        6 => Box::new(binary::<16, 6>(vector, single, modulus)),
        7 => Box::new(binary::<16, 7>(vector, single, modulus)),
        8 => Box::new(binary::<16, 8>(vector, single, modulus)),
        _ => Box::new(binary::<16, 16>(vector, single, modulus)),
    }
}

/// The second parameter is the slots in a limb, and the third the limbs of slots in an element.
fn any_slotted(lanes: impl IntegerLanes, p: u64, modulus: &[u64]) -> Box<dyn Any> {
    let degree = modulus.len() - 1;
    match (limbs_per_element(p, degree), p, degree) {
        (1, 3, 9..=16) => Box::new(slotted::<1, 8, 2>(lanes, p, modulus)),
        (1, 3, _) => Box::new(slotted::<1, 8, ANY_LIMBS>(lanes, p, modulus)),
        (2, 3, _) => Box::new(slotted::<2, 8, ANY_LIMBS>(lanes, p, modulus)),
        (4, 3, _) => Box::new(slotted::<4, 8, ANY_LIMBS>(lanes, p, modulus)),
        (_, 3, _) => Box::new(slotted::<16, 8, ANY_LIMBS>(lanes, p, modulus)),
        (1, _, 5..=8) => Box::new(slotted::<1, 4, 2>(lanes, p, modulus)),
        (1, ..) => Box::new(slotted::<1, 4, ANY_LIMBS>(lanes, p, modulus)),
        (2, ..) => Box::new(slotted::<2, 4, ANY_LIMBS>(lanes, p, modulus)),
        (4, ..) => Box::new(slotted::<4, 4, ANY_LIMBS>(lanes, p, modulus)),
        _ => Box::new(slotted::<16, 4, ANY_LIMBS>(lanes, p, modulus)),
    }
}

/// The second parameter is the degree if that is small, and else the largest degree of that width: p = 131 has 7
/// digits in a limb, and 72 in the largest field.
fn any_narrow(lanes: impl IntegerLanes, p: u64, modulus: &[u64]) -> Box<dyn Any> {
    let degree = modulus.len() - 1;
    match (limbs_per_element(p, degree), degree) {
        (1, 1) => Box::new(odd_narrow::<1, 1>(lanes, p, modulus)),
        (1, 2) => Box::new(odd_narrow::<1, 2>(lanes, p, modulus)),
        (1, 3) => Box::new(odd_narrow::<1, 3>(lanes, p, modulus)),
        (1, 4) => Box::new(odd_narrow::<1, 4>(lanes, p, modulus)),
        (1, 5) => Box::new(odd_narrow::<1, 5>(lanes, p, modulus)),
        (1, _) => Box::new(odd_narrow::<1, 7>(lanes, p, modulus)),
        (2, 4) => Box::new(odd_narrow::<2, 4>(lanes, p, modulus)),
        (2, _) => Box::new(odd_narrow::<2, 14>(lanes, p, modulus)),
        (4, _) => Box::new(odd_narrow::<4, 28>(lanes, p, modulus)),
        _ => Box::new(odd_narrow::<16, 72>(lanes, p, modulus)),
    }
}

/// The same for a p so large that a limb holds at most two digits. A bound that may exceed the degree must be above
/// `UNROLLED`, since unrolled loops take it for the degree.
fn any_wide(p: u64, modulus: &[u64], token: Token) -> Box<dyn Any> {
    let degree = modulus.len() - 1;
    match (limbs_per_element(p, degree), degree) {
        (1, 1) => Box::new(odd_wide::<1, 1>(p, modulus, token)),
        (1, _) => Box::new(odd_wide::<1, 2>(p, modulus, token)),
        (2, 2) => Box::new(odd_wide::<2, 2>(p, modulus, token)),
        (2, _) => Box::new(odd_wide::<2, 6>(p, modulus, token)),
        (4, _) => Box::new(odd_wide::<4, 8>(p, modulus, token)),
        _ => Box::new(odd_wide::<16, 32>(p, modulus, token)),
    }
}

fn binary<const W: usize, const MAX_LIMBS: usize>(
    vector: impl CarrylessLanes,
    single: impl CarrylessLanes,
    coefficients: &[u64],
) -> Shared<W> {
    let modulus = BinaryModulus::new(coefficients);
    Arc::new(Loops::new(
        Binary::<_, W, MAX_LIMBS>::new(vector, modulus),
        Binary::<_, W, MAX_LIMBS>::new(single, modulus),
        2,
        coefficients.len() - 1,
    ))
}

fn slotted<const W: usize, const SLOTS: usize, const LIMBS: usize>(
    lanes: impl IntegerLanes,
    p: u64,
    modulus: &[u64],
) -> Shared<W> {
    let packing = Packing::new(p, modulus.len() - 1);
    let vector = Slotted::<_, W, SLOTS, LIMBS>::new(lanes, packing, modulus);
    let single = Slotted::<_, W, SLOTS, LIMBS>::new(Portable, packing, modulus);
    Arc::new(Loops::new(vector, single, p, packing.degree))
}

fn odd_narrow<const W: usize, const MAX_DIGITS: usize>(
    lanes: impl IntegerLanes,
    p: u64,
    modulus: &[u64],
) -> Shared<W> {
    let packing = Packing::new(p, modulus.len() - 1);
    let vector = DigitPerLane::<_, W, MAX_DIGITS>::new(Narrow::new(lanes, p), packing, modulus);
    let single = DigitPerLane::<_, W, MAX_DIGITS>::new(Narrow::new(Portable, p), packing, modulus);
    Arc::new(Loops::new(vector, single, p, packing.degree))
}

fn odd_wide<const W: usize, const MAX_DIGITS: usize>(p: u64, modulus: &[u64], token: Token) -> Shared<W> {
    let packing = Packing::new(p, modulus.len() - 1);
    let arithmetic = || DigitPerLane::<_, W, MAX_DIGITS>::new(Wide::new(p, token), packing, modulus);
    Arc::new(Loops::new(arithmetic(), arithmetic(), p, packing.degree))
}

//! Chooses the kernels for a modulus. Nothing generic leaves this file, so they are compiled once.

use std::{any::Any, sync::Arc};

use super::{
    Kernels,
    binary::{Binary, BinaryModulus},
    bytes::ByteTables,
    logarithms::Logarithms,
    loops::Loops,
    odd::Odd,
    packing::Packing,
    residues::{Narrow, Wide, narrow_capacity},
};
use crate::{
    Elem,
    arch::{BitMap, CarrylessLanes, IntegerLanes, LookupTables, Portable, Token},
};

type Shared<const W: usize> = Arc<dyn Kernels<W>>;

/// The `W` of `Field<W>` for GF(p^degree).
pub(crate) fn words_per_element(p: u64, degree: usize) -> usize {
    match if p == 2 { degree.div_ceil(64) } else { Packing::new(p, degree).words() } {
        3 if p != 2 => 4,
        words @ ..=4 => words,
        _ => 16,
    }
}

/// Kernels for any monic modulus, irreducible or not. `W` is [`words_per_element`].
pub(crate) fn direct<const W: usize>(p: u64, modulus: &[u64], token: Token) -> Shared<W> {
    with_width(direct_of_any_width(p, modulus, token))
}

/// Slices shorter than this go faster by tables than by vectors.
const SHORT: usize = 24;

/// The fastest kernels for a field. Both store elements alike.
#[derive(Clone)]
pub(crate) struct Dispatch<const W: usize> {
    /// For single elements and short slices.
    pub(crate) short: Shared<W>,
    long: Shared<W>,
    bytes: Option<Arc<ByteTables>>,
}

impl<const W: usize> Dispatch<W> {
    /// For an irreducible modulus. `W` is [`words_per_element`].
    pub(crate) fn new(p: u64, modulus: &[u64], token: Token) -> Self {
        let Some(tables) = tabulated(p, modulus, token).map(with_width::<W>) else {
            let kernels = direct(p, modulus, token);
            return Self { short: kernels.clone(), long: kernels, bytes: None };
        };
        let has_vectors = p == 2 && token.has_vectors();
        let degree = modulus.len() - 1;
        let bytes = (p == 2 && degree <= 8).then(|| Arc::new(ByteTables::new(&*tables, degree)));
        Self {
            long: if has_vectors { direct(p, modulus, token) } else { tables.clone() },
            short: tables,
            bytes,
        }
    }

    /// The tables that serve this many elements best, if any do.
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
    let is_small = p.checked_pow(degree as u32).is_some_and(|order| order <= 1 << 16);
    let build = if p == 2 { tables::<true> } else { tables::<false> };
    (is_small && (p == 2 || degree > 1)).then(|| build(&*direct(p, modulus, token), p, degree))
}

fn direct_of_any_width(p: u64, modulus: &[u64], token: Token) -> Box<dyn Any> {
    let degree = modulus.len() - 1;
    let narrow = narrow_capacity(p) / degree >= 3;
    // The second parameter is the most digits that the words can hold, or the exact number if that is small.
    match (words_per_element(p, degree), degree) {
        (1, _) if p == 2 => Box::new(binary::<1>(modulus, token)),
        (2, _) if p == 2 => Box::new(binary::<2>(modulus, token)),
        (3, _) if p == 2 => Box::new(binary::<3>(modulus, token)),
        (4, _) if p == 2 => Box::new(binary::<4>(modulus, token)),
        _ if p == 2 => Box::new(binary::<16>(modulus, token)),
        (1, 1) if narrow => Box::new(odd_narrow::<1, 1>(p, modulus, token)),
        (1, 2) if narrow => Box::new(odd_narrow::<1, 2>(p, modulus, token)),
        (1, 3) if narrow => Box::new(odd_narrow::<1, 3>(p, modulus, token)),
        (1, _) if narrow => Box::new(odd_narrow::<1, 21>(p, modulus, token)),
        (2, _) if narrow => Box::new(odd_narrow::<2, 42>(p, modulus, token)),
        (4, _) if narrow => Box::new(odd_narrow::<4, 84>(p, modulus, token)),
        _ if narrow => Box::new(odd_narrow::<16, 323>(p, modulus, token)),
        (1, 1) => Box::new(odd_wide::<1, 1>(p, modulus)),
        (1, _) => Box::new(odd_wide::<1, 2>(p, modulus)),
        (2, 2) => Box::new(odd_wide::<2, 2>(p, modulus)),
        (2, _) => Box::new(odd_wide::<2, 4>(p, modulus)),
        (4, _) => Box::new(odd_wide::<4, 8>(p, modulus)),
        _ => Box::new(odd_wide::<16, 32>(p, modulus)),
    }
}

fn binary<const W: usize>(coefficients: &[u64], token: Token) -> Shared<W> {
    fn on<V: CarrylessLanes, M: BitMap<V, W>, const W: usize>(
        vector: V,
        single: impl CarrylessLanes,
        coefficients: &[u64],
    ) -> Shared<W> {
        let modulus = BinaryModulus::new(coefficients);
        let single = Binary::<_, LookupTables<W>, W>::new(single, modulus);
        Arc::new(Loops::new(Binary::<V, M, W>::new(vector, modulus), single, 2, coefficients.len() - 1))
    }
    match token {
        Token::Portable => on::<_, LookupTables<W>, W>(Portable, Portable, coefficients),
        #[cfg(target_arch = "x86_64")]
        Token::Pclmul(single) => on::<_, LookupTables<W>, W>(single, single, coefficients),
        #[cfg(target_arch = "x86_64")]
        Token::Avx2(vector, single) => on::<_, LookupTables<W>, W>(vector, single, coefficients),
        #[cfg(target_arch = "x86_64")]
        Token::Avx512(vector, single) => {
            on::<_, crate::arch::AffineBlocks<W>, W>(vector, single, coefficients)
        }
    }
}

fn odd_narrow<const W: usize, const ROOM: usize>(p: u64, modulus: &[u64], token: Token) -> Shared<W> {
    fn on<const W: usize, const ROOM: usize>(lanes: impl IntegerLanes, p: u64, modulus: &[u64]) -> Shared<W> {
        let packing = Packing::new(p, modulus.len() - 1);
        let vector = Odd::<_, W, ROOM>::new(Narrow::new(lanes, p), packing, modulus);
        let single = Odd::<_, W, ROOM>::new(Narrow::new(Portable, p), packing, modulus);
        Arc::new(Loops::new(vector, single, p, packing.degree))
    }
    match token {
        #[cfg(target_arch = "x86_64")]
        Token::Avx512(lanes, _) => on::<W, ROOM>(lanes, p, modulus),
        #[cfg(target_arch = "x86_64")]
        Token::Avx2(lanes, _) => on::<W, ROOM>(lanes, p, modulus),
        _ => on::<W, ROOM>(Portable, p, modulus),
    }
}

fn odd_wide<const W: usize, const ROOM: usize>(p: u64, modulus: &[u64]) -> Shared<W> {
    let packing = Packing::new(p, modulus.len() - 1);
    let arithmetic = || Odd::<_, W, ROOM>::new(Wide::new(p), packing, modulus);
    Arc::new(Loops::new(arithmetic(), arithmetic(), p, packing.degree))
}

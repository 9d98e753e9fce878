use std::{fmt, str::FromStr, sync::OnceLock};

#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
use super::neon::Neon;
use super::{ByteLanes, CarrylessLanes, IntegerLanes, Portable};
#[cfg(target_arch = "x86_64")]
use super::{
    Lanes,
    avx2::{Avx2, CarrylessAvx2},
    avx512::Avx512,
    pclmul::Pclmul,
};
use crate::Error;

/// A SIMD back end. Every back end gives the same results.
///
/// A field takes the best one that the processor has, unless the environment variable `SKEWKIT_SIMD` or
/// [`FieldBuilder::simd`](crate::FieldBuilder::simd) names another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Simd {
    /// `portable`: plain Rust, on any processor.
    Portable,
    /// `pclmul`: 128-bit carry-less products, and AVX2 for other work if the processor has it.
    Pclmul,
    /// `avx2`: 256-bit vectors with VPCLMULQDQ.
    Avx2,
    /// `avx512`: 512-bit vectors with VPCLMULQDQ and GFNI.
    Avx512,
    /// `neon`: ARM's 128-bit vectors with PMULL.
    Neon,
}

/// Proof that the processor has a back end.
#[derive(Clone, Copy)]
pub(crate) enum Token {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Pclmul(Pclmul, Option<Avx2>),
    #[cfg(target_arch = "x86_64")]
    Avx2(CarrylessAvx2, Pclmul, Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512, Pclmul),
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
    Neon(Neon<2>, Neon<1>),
}

/// Work that is written once for every back end.
pub(crate) trait OnLanes {
    type Output;

    /// In characteristic 2, `vector` serves slices and `single` one element. `integer` serves odd characteristic.
    fn on<V: CarrylessLanes, S: CarrylessLanes, I: IntegerLanes>(
        self,
        vector: V,
        single: S,
        integer: I,
    ) -> Self::Output;
}

/// Work that is written once for every back end with vectors of bytes.
pub(crate) trait OnBytes {
    type Output;

    fn on(self, lanes: impl ByteLanes) -> Self::Output;
}

impl Token {
    pub(crate) fn run<T: OnLanes>(self, work: T) -> T::Output {
        match self {
            Self::Portable => work.on(Portable, Portable, Portable),
            #[cfg(target_arch = "x86_64")]
            Self::Pclmul(single, None) => work.on(single, single, Portable),
            #[cfg(target_arch = "x86_64")]
            Self::Pclmul(single, Some(integer)) => work.on(single, single, integer),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(vector, single, integer) => work.on(vector, single, integer),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(vector, single) => work.on(vector, single, vector),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Self::Neon(vector, single) => work.on(vector, single, vector),
        }
    }

    pub(crate) fn run_on_bytes<T: OnBytes>(self, work: T) -> Option<T::Output> {
        match self {
            Self::Portable => None,
            #[cfg(target_arch = "x86_64")]
            Self::Pclmul(_, lanes) => Some(work.on(lanes?)),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(.., lanes) => Some(work.on(lanes)),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(lanes, _) => Some(work.on(lanes)),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Self::Neon(lanes, _) => Some(work.on(lanes)),
        }
    }
}

impl Simd {
    const ALL: [Self; 5] = [Self::Portable, Self::Pclmul, Self::Avx2, Self::Avx512, Self::Neon];

    /// The back ends that this processor has, slowest first.
    #[inline]
    pub fn available() -> Vec<Self> {
        Self::ALL.into_iter().filter(|simd| simd.detect().is_some()).collect()
    }

    /// The back end that `SKEWKIT_SIMD` names, or else the best. It is one that the processor has.
    #[doc(hidden)]
    pub fn preferred() -> Result<Self, Error> {
        static CHOICE: OnceLock<Result<Simd, Error>> = OnceLock::new();
        let choose = || Self::from_environment().map_err(|name| Self::unavailable(&name));
        CHOICE.get_or_init(choose).clone()
    }

    /// [`Simd::preferred`] with no cache, and with the refused name as its error. It is inline for the reason that
    /// [`carryless`](crate::carryless) gives, and so is all that it calls.
    #[doc(hidden)]
    #[inline]
    pub fn from_environment() -> Result<Self, String> {
        let name = std::env::var("SKEWKIT_SIMD").unwrap_or_default();
        if name.is_empty() {
            return Ok(Self::available().pop().unwrap_or(Self::Portable));
        }
        let simd = Self::named(&name).ok_or(name)?;
        simd.detect().map(|_| simd).ok_or_else(|| simd.name().to_owned())
    }

    #[inline]
    pub(crate) fn detect(self) -> Option<Token> {
        match self {
            Self::Portable => Some(Token::Portable),
            #[cfg(target_arch = "x86_64")]
            Self::Pclmul => Some(Token::Pclmul(Pclmul::detect()?, Avx2::detect())),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => Some(Token::Avx2(Avx2::detect()?, Pclmul::detect()?, Avx2::detect()?)),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => Some(Token::Avx512(Avx512::detect()?, Pclmul::detect()?)),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Self::Neon => Some(Token::Neon(Neon::detect()?, Neon::detect()?)),
            _ => None,
        }
    }

    /// Keeps the detection out of the many copies of [`Simd::vectorize`].
    #[inline(never)]
    fn detect_out_of_line(self) -> Option<Token> {
        self.detect()
    }

    pub(crate) fn token(self) -> Result<Token, Error> {
        self.detect().ok_or_else(|| Self::unavailable(self.name()))
    }

    fn unavailable(name: &str) -> Error {
        let names: Vec<_> = Self::available().into_iter().map(Self::name).collect();
        Error::Simd { name: name.to_owned(), available: names.join(", ") }
    }

    #[inline]
    fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|simd| simd.name().eq_ignore_ascii_case(name))
    }

    #[inline]
    fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Pclmul => "pclmul",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
            Self::Neon => "neon",
        }
    }

    /// Compiles an `#[inline(always)]` closure once per instruction set, so that its loops vectorise.
    #[doc(hidden)]
    #[inline(always)]
    pub fn vectorize<R>(self, work: impl FnOnce() -> R) -> R {
        let work = {
            #[inline(always)]
            move |_: &()| work()
        };
        match self.detect_out_of_line() {
            #[cfg(target_arch = "x86_64")]
            Some(Token::Avx512(lanes, _)) => lanes.run(&(), work),
            #[cfg(target_arch = "x86_64")]
            Some(Token::Avx2(.., lanes) | Token::Pclmul(_, Some(lanes))) => lanes.run(&(), work),
            _ => work(&()),
        }
    }
}

impl fmt::Display for Simd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Simd {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::named(name).ok_or_else(|| Self::unavailable(name))
    }
}

//! The choice of instruction set.

use std::fmt;
use std::sync::OnceLock;

#[cfg(neon)]
use crate::simd::Neon;
#[cfg(simd128)]
use crate::simd::Simd128;
#[cfg(target_arch = "x86_64")]
use crate::simd::{Avx2, Avx512, Simd};

/// An instruction set that the kernels run on. Results never depend on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Isa {
    /// Plain Rust, left to the compiler's vectorizer.
    Portable,
    /// AVX2 with FMA.
    Avx2,
    /// AVX-512 with IFMA, as on Ice Lake, Zen 4 and later.
    Avx512,
    /// NEON, on 64-bit ARM.
    Neon,
    /// SIMD128, in WebAssembly that is compiled with `-C target-feature=+simd128`.
    Simd128,
}

impl Isa {
    /// The best set that this CPU offers, capped by the environment variable `POLYSTAIR_ISA`.
    ///
    /// The variable is read once. It holds `portable`, `avx2`, `avx512`, `neon` or `simd128`, in either case; other
    /// values cap nothing.
    pub fn detect() -> Self {
        static DETECTED: OnceLock<Isa> = OnceLock::new();
        *DETECTED.get_or_init(|| {
            let offered = || Self::BEST_FIRST.into_iter().find(|&isa| isa.supported() == isa);
            cap().map(Self::supported).or_else(offered).unwrap_or(Self::Portable)
        })
    }

    const BEST_FIRST: [Self; 5] = [Self::Avx512, Self::Avx2, Self::Neon, Self::Simd128, Self::Portable];

    /// Whether a cap at this set allows the instructions of another.
    fn allows(self, other: Self) -> bool {
        self == other || matches!((self, other), (Self::Avx512, Self::Avx2) | (_, Self::Portable))
    }

    fn from_name(name: &str) -> Option<Self> {
        Self::BEST_FIRST.into_iter().find(|isa| name.trim().eq_ignore_ascii_case(isa.name()))
    }

    fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
            Self::Neon => "neon",
            Self::Simd128 => "simd128",
        }
    }

    /// The best set that this one allows and the CPU offers.
    pub(crate) fn supported(self) -> Self {
        match self.token() {
            Token::Portable => Self::Portable,
            #[cfg(target_arch = "x86_64")]
            Token::Avx2(_) => Self::Avx2,
            #[cfg(target_arch = "x86_64")]
            Token::Avx512(_) => Self::Avx512,
            #[cfg(neon)]
            Token::Neon(_) => Self::Neon,
            #[cfg(simd128)]
            Token::Simd128(_) => Self::Simd128,
        }
    }

    pub(crate) fn token(self) -> Token {
        #[cfg(target_arch = "x86_64")]
        {
            if let Some(simd) = Avx512::detect().filter(|_| self.allows(Self::Avx512)) {
                return Token::Avx512(simd);
            }
            if let Some(simd) = Avx2::detect().filter(|_| self.allows(Self::Avx2)) {
                return Token::Avx2(simd);
            }
        }
        #[cfg(neon)]
        if self.allows(Self::Neon) {
            return Token::Neon(Neon);
        }
        #[cfg(simd128)]
        if self.allows(Self::Simd128) {
            return Token::Simd128(Simd128);
        }
        Token::Portable
    }
}

/// Prints the name that `POLYSTAIR_ISA` takes.
impl fmt::Display for Isa {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// What `POLYSTAIR_ISA` held when it was first asked for.
pub(crate) fn cap() -> Option<Isa> {
    static CAP: OnceLock<Option<Isa>> = OnceLock::new();
    *CAP.get_or_init(|| std::env::var("POLYSTAIR_ISA").ok().and_then(|name| Isa::from_name(&name)))
}

/// The sets that this CPU offers and `POLYSTAIR_ISA` allows, the best last.
pub fn instruction_sets() -> impl Iterator<Item = Isa> {
    Isa::BEST_FIRST.into_iter().rev().filter(|&isa| Isa::detect().allows(isa) && isa.supported() == isa)
}

/// Lets the compiler vectorize plain loops in `work`, which must be `#[inline(always)]`, for the best set up to `isa`.
#[inline(always)]
pub fn vectorize<R>(isa: Isa, work: impl FnOnce() -> R) -> R {
    isa.token().vectorize(work)
}

/// Proof that the CPU offers an instruction set.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Token {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
    #[cfg(neon)]
    Neon(Neon),
    #[cfg(simd128)]
    Simd128(Simd128),
}

impl Token {
    /// Proof of products of 52 bits, if the set has them.
    #[cfg(target_arch = "x86_64")]
    pub(crate) fn ifma(self) -> Option<Avx512> {
        if let Self::Avx512(simd) = self { Some(simd) } else { None }
    }

    /// Lets the compiler vectorize plain loops in `work`, which must be `#[inline(always)]`, for this set.
    #[inline(always)]
    pub(crate) fn vectorize<R>(self, work: impl FnOnce() -> R) -> R {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(simd) => simd.vectorize(work),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(simd) => simd.vectorize(work),
            // The whole program is compiled for any other.
            _ => work(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Isa;

    #[test]
    fn names_are_read_as_people_type_them() {
        assert_eq!(Isa::from_name("portable"), Some(Isa::Portable));
        assert_eq!(Isa::from_name(" AVX2\r\n"), Some(Isa::Avx2));
        assert_eq!(Isa::from_name(&Isa::Avx512.to_string()), Some(Isa::Avx512));
        assert_eq!(Isa::from_name(""), None);
    }

    #[test]
    fn a_cap_never_raises_the_level() {
        assert_eq!(Isa::Portable.supported(), Isa::Portable);
        assert!(Isa::Avx2.allows(Isa::Avx2.supported()) && !Isa::Avx2.allows(Isa::Avx512));
        assert_eq!(super::instruction_sets().last(), Some(Isa::detect()));
    }
}

//! How a ring computes. Nothing here changes a result.

use crate::isa::Isa;

/// The instruction set and the cut-offs of a ring.
#[derive(Clone, Copy, Debug)]
pub struct Config {
    /// A cap on the instruction set.
    pub isa: Isa,
    /// Which cut-offs apply.
    pub profile: Profile,
}

impl Default for Config {
    fn default() -> Self {
        Self { isa: Isa::detect(), profile: Profile::Measured }
    }
}

impl Config {
    /// The best instruction set, with [`Profile::Shrunk`].
    pub fn shrunk() -> Self {
        Self { profile: Profile::Shrunk, ..Self::default() }
    }
}

/// Which of its two sets of cut-offs each crate uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Profile {
    /// The values that measure best.
    Measured,
    /// Values at which small inputs reach every algorithm and every recursion.
    Shrunk,
}

impl Profile {
    /// The one of two values that goes with the profile.
    pub fn pick<T>(self, measured: T, shrunk: T) -> T {
        match self {
            Self::Measured => measured,
            Self::Shrunk => shrunk,
        }
    }
}

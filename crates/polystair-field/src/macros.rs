//! Inlining and unrolling that the kernels depend on.

/// Marks functions `#[inline(always)]`. Intrinsics become instructions only inside the function that enables their
/// feature, so everything between the two has to be inlined.
macro_rules! inline_always {
    ($($function:item)*) => { $(#[inline(always)] $function)* };
}

/// A loop over a constant range, written out so that arrays indexed by it stay in registers. The compiler would
/// unroll most by itself, but only after inlining, and slowly. It has at most 4 steps, or 14 if it is marked `long`.
macro_rules! unrolled {
    ($index:ident < $count:expr, $body:block) => {
        unrolled!($index, $count, $body; 0 1 2 3; 4)
    };
    (long $index:ident < $count:expr, $body:block) => {
        unrolled!($index, $count, $body; 0 1 2 3 4 5 6 7 8 9 10 11 12 13; 14)
    };
    ($index:ident, $count:expr, $body:block; $($step:literal)*; $most:literal) => {{
        const { assert!($count <= $most) };
        $(if const { $count > $step } {
            let $index: usize = $step;
            $body
        })*
    }};
}

/// Marks a function whose code, with all the kernels that it names, is compiled only by a crate that calls it. The
/// feature `prebuilt-limbs` compiles it here instead.
macro_rules! on_demand {
    ($function:item) => {
        #[cfg_attr(not(feature = "prebuilt-limbs"), inline)]
        #[cfg_attr(feature = "prebuilt-limbs", inline(never))]
        $function
    };
}

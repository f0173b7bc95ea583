//! Registers as plain arrays: the portable instruction set, and the definition that the others are tested against.

use super::{Fma, Ifma, Simd};

/// Registers of `L` 32-bit lanes or `H = L / 2` 64-bit lanes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Model<const L: usize, const H: usize>;

/// `std::array::from_fn` without its drop guards, which would be compiled again at each of thousands of uses.
#[inline(always)]
fn from_fn<T: Copy, const N: usize>(lane: impl Fn(usize) -> T) -> [T; N] {
    let (mut lanes, mut index) = ([lane(0); N], 1);
    while index < N {
        lanes[index] = lane(index);
        index += 1;
    }
    lanes
}

/// Not `inline(always)`, so that the compiler unrolls each loop over the lanes once, and not at every use. The long
/// models of the unit tests compile faster still as calls.
macro_rules! inline_unless_tested {
    ($($function:item)*) => { $(#[cfg_attr(not(test), inline)] #[cfg_attr(test, inline(never))] $function)* };
}

macro_rules! lanewise {
    ($(fn $name:ident($($argument:ident),*) -> $register:ty = $body:expr;)*) => {
        inline_unless_tested! {$(
            fn $name(self, $($argument: $register),*) -> $register {
                from_fn(|lane| {
                    $(let $argument = $argument[lane];)*
                    $body
                })
            }
        )*}
    };
}

#[inline(always)]
fn zip<T: Copy, const N: usize>(pair: [[T; N]; 2]) -> [[T; N]; 2] {
    from_fn(|half| from_fn(|lane| pair[lane % 2][half * N / 2 + lane / 2]))
}

#[inline(always)]
fn unzip<T: Copy, const N: usize>(pair: [[T; N]; 2]) -> [[T; N]; 2] {
    from_fn(|parity| from_fn(|lane| pair.as_flattened()[2 * lane + parity]))
}

#[inline(always)]
fn float(bits: u64) -> f64 {
    f64::from_bits(bits)
}

impl<const L: usize, const H: usize> Simd for Model<L, H> {
    type U32 = [u32; L];
    type U64 = [u64; H];
    const LANES: usize = L;

    #[cfg_attr(not(test), inline(always))]
    #[cfg_attr(test, inline(never))]
    fn vectorize<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    lanewise! {
        fn add32(a, b) -> [u32; L] = a.wrapping_add(b);
        fn sub32(a, b) -> [u32; L] = a.wrapping_sub(b);
        fn min32(a, b) -> [u32; L] = a.min(b);
        fn mul32_low(a, b) -> [u32; L] = a.wrapping_mul(b);
        fn add64(a, b) -> [u64; H] = a.wrapping_add(b);
        fn sub64(a, b) -> [u64; H] = a.wrapping_sub(b);
        fn and64(a, b) -> [u64; H] = a & b;
        fn or64(a, b) -> [u64; H] = a | b;
        fn mul64_halves(a, b) -> [u64; H] = u64::from(a as u32) * u64::from(b as u32);
        fn if_negative(sign, a, b) -> [u64; H] = if (sign as i64) < 0 { a } else { b };
        fn add64_if_less(a, b, to, c) -> [u64; H] = if a < b { to.wrapping_add(c) } else { to };
        fn add_f64(a, b) -> [u64; H] = (float(a) + float(b)).to_bits();
        fn sub_f64(a, b) -> [u64; H] = (float(a) - float(b)).to_bits();
        fn mul_f64(a, b) -> [u64; H] = (float(a) * float(b)).to_bits();
    }

    inline_unless_tested! {
        fn splat32(self, x: u32) -> [u32; L] {
            [x; L]
        }

        fn load32(self, from: &[u32]) -> [u32; L] {
            *from.first_chunk().expect("a whole register")
        }

        fn store32(self, a: [u32; L], to: &mut [u32]) {
            to[..L].copy_from_slice(&a);
        }

        fn load32_partial(self, from: &[u32]) -> [u32; L] {
            from_fn(|lane| from.get(lane).copied().unwrap_or(0))
        }

        fn store32_partial(self, a: [u32; L], to: &mut [u32]) {
            to.copy_from_slice(&a[..to.len()]);
        }

        fn load32_repeated(self, from: &[u32]) -> [u32; L] {
            from_fn(|lane| from[lane % from.len()])
        }

        fn zip32(self, a: [u32; L], b: [u32; L]) -> [[u32; L]; 2] {
            zip([a, b])
        }

        fn unzip32(self, a: [u32; L], b: [u32; L]) -> [[u32; L]; 2] {
            unzip([a, b])
        }

        fn mul32_widening(self, a: [u32; L], b: [u32; L]) -> [[u64; H]; 2] {
            from_fn(|half| from_fn(|lane| u64::from(a[half * H + lane]) * u64::from(b[half * H + lane])))
        }

        fn mul32_widening_splat(self, a: [u32; L], b: [u32; L]) -> [[u64; H]; 2] {
            self.mul32_widening(a, b)
        }

        fn mul32_widening_sliding(self, a: [u32; L], _next: [u32; L], b: [u32; L]) -> [[u64; H]; 2] {
            self.mul32_widening(a, b)
        }

        fn low_halves(self, products: [[u64; H]; 2]) -> [u32; L] {
            from_fn(|lane| products.as_flattened()[lane] as u32)
        }

        fn high_halves(self, products: [[u64; H]; 2]) -> [u32; L] {
            from_fn(|lane| (products.as_flattened()[lane] >> 32) as u32)
        }

        fn fold_high(self, a: [u64; H], bound: u32) -> [u64; H] {
            from_fn(|lane| a[lane].min(a[lane].wrapping_sub(u64::from(bound) << 32)))
        }

        fn splat64(self, x: u64) -> [u64; H] {
            [x; H]
        }

        fn load64(self, from: &[u64]) -> [u64; H] {
            *from.first_chunk().expect("a whole register")
        }

        fn store64(self, a: [u64; H], to: &mut [u64]) {
            to[..H].copy_from_slice(&a);
        }

        fn load64_partial(self, from: &[u64]) -> [u64; H] {
            from_fn(|lane| from.get(lane).copied().unwrap_or(0))
        }

        fn store64_partial(self, a: [u64; H], to: &mut [u64]) {
            to.copy_from_slice(&a[..to.len()]);
        }

        fn load64_repeated(self, from: &[u64]) -> [u64; H] {
            from_fn(|lane| from[lane % from.len()])
        }

        fn load64_widening(self, from: &[u32]) -> [u64; H] {
            from_fn(|lane| from[lane].into())
        }

        fn shl64(self, a: [u64; H], bits: u32) -> [u64; H] {
            a.map(|x| x << bits)
        }

        fn shr64(self, a: [u64; H], bits: u32) -> [u64; H] {
            a.map(|x| x >> bits)
        }

        fn zip64(self, a: [u64; H], b: [u64; H]) -> [[u64; H]; 2] {
            zip([a, b])
        }

        fn unzip64(self, a: [u64; H], b: [u64; H]) -> [[u64; H]; 2] {
            unzip([a, b])
        }
    }
}

const LOW_52: u64 = (1 << 52) - 1;

fn mul52(a: u64, b: u64) -> u128 {
    u128::from(a & LOW_52) * u128::from(b & LOW_52)
}

impl<const L: usize, const H: usize> Ifma for Model<L, H> {
    lanewise! {
        fn min64(a, b) -> [u64; H] = a.min(b);
        fn mul52_add_low(sum, a, b) -> [u64; H] = sum.wrapping_add(mul52(a, b) as u64 & LOW_52);
        fn mul52_add_high(sum, a, b) -> [u64; H] = sum.wrapping_add((mul52(a, b) >> 52) as u64);
    }
}

impl<const L: usize, const H: usize> Fma for Model<L, H> {
    lanewise! {
        fn mul_add_f64(a, b, c) -> [u64; H] = float(a).mul_add(float(b), float(c)).to_bits();
        fn mul_sub_f64(a, b, c) -> [u64; H] = float(a).mul_add(float(b), -float(c)).to_bits();
    }
}

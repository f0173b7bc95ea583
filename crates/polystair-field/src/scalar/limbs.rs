//! Steps on integers of a few limbs of 64 bits.

#[inline(always)]
pub(super) fn add_limbs<const N: usize>(mut a: [u64; N], b: [u64; N]) -> ([u64; N], bool) {
    let mut carry = 0;
    for (a, b) in a.iter_mut().zip(b) {
        (*a, carry) = split(u128::from(*a) + u128::from(b) + u128::from(carry));
    }
    (a, carry != 0)
}

#[inline(always)]
pub(super) fn sub_limbs<const N: usize>(mut a: [u64; N], b: [u64; N]) -> ([u64; N], bool) {
    let mut borrow = 0;
    for (a, b) in a.iter_mut().zip(b) {
        (*a, borrow) = split(u128::from(*a).wrapping_sub(u128::from(b) + u128::from(borrow & 1)));
    }
    (a, borrow != 0)
}

#[inline(always)]
pub(super) fn split(x: u128) -> (u64, u64) {
    (x as u64, (x >> 64) as u64)
}

/// The low and high limbs of a·b + c + d.
#[inline(always)]
pub(super) fn mul_add(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    split(u128::from(a) * u128::from(b) + u128::from(c) + u128::from(d))
}

/// a + b + `carry`, and its carry. From plain Rust, LLVM gathers the carries of a loop in vector registers, which takes
/// twice as long.
#[inline(always)]
#[cfg_attr(target_arch = "x86_64", allow(unsafe_code, unused_unsafe))]
fn carrying_add(a: u64, b: u64, carry: u8) -> (u64, u8) {
    #[cfg(target_arch = "x86_64")]
    {
        let mut sum = 0;
        // SAFETY: every x86-64 CPU has the instruction.
        let carry = unsafe { std::arch::x86_64::_addcarry_u64(carry, a, b, &mut sum) };
        (sum, carry)
    }
    #[cfg(not(target_arch = "x86_64"))]
    {
        let (sum, carry) = split(u128::from(a) + u128::from(b) + u128::from(carry));
        (sum, carry as u8)
    }
}

/// A sum of products of limbs, in three limbs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Accumulator {
    pub(super) low: u128,
    pub(super) carries: u64,
}

impl Accumulator {
    inline_always! {
        pub(super) const fn new(limb: u64) -> Self {
            Self { low: limb as u128, carries: 0 }
        }

        pub(super) fn plus(self, a: u64, b: u64) -> Self {
            let ((low, high), product) = (split(self.low), split(u128::from(a) * u128::from(b)));
            let (low, carry) = carrying_add(low, product.0, 0);
            let (high, carry) = carrying_add(high, product.1, carry);
            Self { low: u128::from(high) << 64 | u128::from(low), carries: carrying_add(self.carries, 0, carry).0 }
        }

        /// Takes the lowest limb away, and moves the others down.
        pub(super) fn pop(&mut self) -> u64 {
            let (limb, next) = split(self.low);
            *self = Self { low: u128::from(self.carries) << 64 | u128::from(next), carries: 0 };
            limb
        }
    }
}

//! Kernels that treat each index by itself.

use super::steps;
use crate::vector::Arithmetic;

/// Replaces each vector of `to` by `map` of it and of the vectors at the same place in `from`.
#[inline(always)]
fn update<A: Arithmetic, const K: usize>(
    a: &A,
    to: &mut [A::Word],
    from: [&[A::Word]; K],
    map: impl Fn(A::Vector, [A::Vector; K]) -> A::Vector,
) {
    assert!(from.iter().all(|from| from.len() == to.len()), "operands of equal length");
    let whole = to.len() - to.len() % A::LANES;
    let (head, tail) = to.split_at_mut(whole);
    for (index, to) in head.chunks_exact_mut(A::LANES).enumerate() {
        let old = a.load(to);
        let mut operands = [old; K];
        for (operand, from) in operands.iter_mut().zip(from) {
            *operand = a.load(&from[index * A::LANES..]);
        }
        a.store(map(old, operands), to);
    }
    if !tail.is_empty() {
        let old = a.load_partial(tail);
        let mut operands = [old; K];
        for (operand, from) in operands.iter_mut().zip(from) {
            *operand = a.load_partial(&from[whole..]);
        }
        a.store_partial(map(old, operands), tail);
    }
}

/// Defines kernels by the new value of `$x`, a vector of their first slice. A `factor` is prepared once.
macro_rules! elementwise {
    ($a:ident; $(fn $name:ident($x:ident $(, $operand:ident)* $(; $factor:ident)?) = $value:expr;)*) => {$(
        #[inline(always)]
        pub(super) fn $name<A: Arithmetic>($a: &A, to: &mut [A::Word] $(, $operand: &[A::Word])* $(, $factor: A::Word)?) {
            $(let $factor = $a.prepare($factor);)?
            update($a, to, [$($operand),*], #[inline(always)] |$x, [$($operand),*]| $value);
        }
    )*};
}

elementwise! { a;
    fn add_assign(x, y) = a.add(x, y);
    fn sub_assign(x, y) = a.sub(x, y);
    fn mul_assign(x, y) = a.mont(a.mul_raw(x, y));
    fn mul_raw_assign(x, y) = a.mul_raw(x, y);
    fn add_raw_product(x, y, z) = a.add(x, a.mul_raw(y, z));
    fn scale(x; factor) = steps::mul_constant(a, x, factor);
    fn assign_scaled(_x, y; factor) = steps::mul_constant(a, y, factor);
    fn add_scaled(x, y; factor) = a.add(x, steps::mul_constant(a, y, factor));
    fn make_mont(x) = a.mont(x);
    fn store_companions(x) = a.companion(x);
}

#[inline(always)]
pub(super) fn make_companions<A: Arithmetic>(a: &A, words: &mut [A::Word]) {
    store_companions(a, words);
    words.iter_mut().for_each(|word| *word = a.tabulated(*word));
}

//! The longer steps of an arithmetic, as functions of their own.
//!
//! LLVM copies an `#[inline(always)]` body into each caller before it simplifies any. Behind `vectorize` a step is
//! simplified once, and inlined after that. The machine code is the same, and takes a third less time to compile.

use crate::vector::Arithmetic;

/// Runs `work` as such a function. A step on several limbs would be too long to be inlined again, so it is copied,
/// except in the unit tests, whose speed does not count.
#[inline(always)]
pub(super) fn simplified_first<A: Arithmetic, R>(a: &A, work: impl FnOnce() -> R) -> R {
    if const { size_of::<A::Word>() > 8 && !cfg!(test) } { work() } else { a.vectorize(work) }
}

macro_rules! steps {
    ($(fn $name:ident($($argument:ident: $type:ident),*) -> $result:ident;)*) => {$(
        #[inline(always)]
        pub(super) fn $name<A: Arithmetic>(a: &A, $($argument: A::$type),*) -> A::$result {
            simplified_first(a, #[inline(always)] move || a.$name($($argument),*))
        }
    )*};
}

steps! {
    fn mul_constant(x: Vector, c: Constant) -> Vector;
    fn settle(x: Vector) -> Vector;
    fn sum_add(sum: Sum, x: Vector, y: Vector) -> Sum;
    fn sum_fold(sum: Sum) -> Sum;
    fn sum_finish(sum: Sum) -> Vector;
}

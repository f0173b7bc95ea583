//! Scalar arithmetic as vectors of one lane, so that every ring runs the same kernels.

use super::Arithmetic;
use crate::scalar::RawScalar;

#[derive(Clone, Copy, Debug)]
pub(crate) struct OneLane<S>(pub(crate) S);

impl<S: RawScalar> Arithmetic for OneLane<S> {
    type Word = S::Value;
    type Vector = S::Value;
    /// c and its companion.
    type Constant = [S::Value; 2];
    type Sum = S::Sum;

    const LANES: usize = 1;
    const ROW_VECTORS: usize = 2;
    const CAPACITY: usize = 1 << 30;
    const IS_SLOW: bool = true;
    const IS_BINARY: bool = S::IS_BINARY;

    inline_always! {
        fn vectorize<R>(&self, work: impl FnOnce() -> R) -> R {
            work()
        }

        fn splat(&self, word: S::Value) -> S::Value {
            word
        }

        fn load(&self, from: &[S::Value]) -> S::Value {
            from[0]
        }

        fn store(&self, a: S::Value, to: &mut [S::Value]) {
            to[0] = a;
        }

        fn zip(&self, a: S::Value, b: S::Value) -> [S::Value; 2] {
            [a, b]
        }

        fn unzip(&self, a: S::Value, b: S::Value) -> [S::Value; 2] {
            [a, b]
        }

        fn add(&self, a: S::Value, b: S::Value) -> S::Value {
            self.0.add(a, b)
        }

        fn sub(&self, a: S::Value, b: S::Value) -> S::Value {
            self.0.sub(a, b)
        }

        fn mul_raw(&self, a: S::Value, b: S::Value) -> S::Value {
            self.0.mul_raw(a, b)
        }

        fn mont(&self, a: S::Value) -> S::Value {
            self.0.mont(a)
        }

        fn companion(&self, value: S::Value) -> S::Value {
            self.0.companion(value)
        }

        fn constant(&self, value: S::Value, companion: S::Value) -> Self::Constant {
            [value, companion]
        }

        fn mul_constant(&self, a: S::Value, c: Self::Constant) -> S::Value {
            self.0.mul_constant(a, c)
        }

        fn sum_empty(&self) -> S::Sum {
            S::EMPTY_SUM
        }

        fn sum_add(&self, sum: S::Sum, a: S::Value, b: S::Value) -> S::Sum {
            self.0.sum_add(sum, a, b)
        }

        fn sum_add_small(&self, sum: S::Sum, small: &[u32], b: S::Value) -> S::Sum {
            self.0.sum_add(sum, self.0.integer(small[0].into()), b)
        }

        fn sum_fold(&self, sum: S::Sum) -> S::Sum {
            sum
        }

        fn sum_finish(&self, sum: S::Sum) -> S::Value {
            self.0.sum_finish(sum)
        }
    }
}

//! Scalar arithmetic as vectors of one lane, so that every ring runs the same kernels.

use super::Arithmetic;
use crate::scalar::Scalar;

#[derive(Clone, Copy, Debug)]
pub(crate) struct OneLane<S>(pub(crate) S);

impl<S: Scalar> Arithmetic for OneLane<S> {
    type Word = S::Word;
    type Vector = S::Word;
    /// The weight c·R.
    type Constant = S::Word;
    type Sum = S::Sum;

    const LANES: usize = 1;
    const STRIP: usize = 2;
    const CAPACITY: usize = 1 << 30;
    const COST: f64 = S::COST;

    inline_always! {
        fn vectorize<R>(&self, work: impl FnOnce() -> R) -> R {
            work()
        }

        fn splat(&self, word: S::Word) -> S::Word {
            word
        }

        fn load(&self, from: &[S::Word]) -> S::Word {
            from[0]
        }

        fn store(&self, a: S::Word, to: &mut [S::Word]) {
            to[0] = a;
        }

        fn zip(&self, a: S::Word, b: S::Word) -> [S::Word; 2] {
            [a, b]
        }

        fn unzip(&self, a: S::Word, b: S::Word) -> [S::Word; 2] {
            [a, b]
        }

        fn add(&self, a: S::Word, b: S::Word) -> S::Word {
            self.0.add(a, b)
        }

        fn sub(&self, a: S::Word, b: S::Word) -> S::Word {
            self.0.sub(a, b)
        }

        fn mul_raw(&self, a: S::Word, b: S::Word) -> S::Word {
            self.0.mul_raw(a, b)
        }

        fn weight(&self, a: S::Word) -> S::Word {
            self.0.weight(a)
        }

        fn companion(&self, value: S::Word) -> S::Word {
            self.0.weight(value)
        }

        fn constant(&self, _value: S::Word, companion: S::Word) -> S::Word {
            companion
        }

        fn mul_constant(&self, a: S::Word, c: S::Word) -> S::Word {
            self.0.mul_raw(a, c)
        }

        fn sum_empty(&self) -> S::Sum {
            S::EMPTY_SUM
        }

        fn sum_add(&self, sum: S::Sum, a: S::Word, b: S::Word) -> S::Sum {
            self.0.sum_add(sum, a, b)
        }

        fn sum_add_small(&self, sum: S::Sum, small: &[u32], b: S::Word) -> S::Sum {
            self.0.sum_add(sum, self.0.integer(small[0].into()), b)
        }

        fn sum_fold(&self, sum: S::Sum) -> S::Sum {
            sum
        }

        fn sum_finish(&self, sum: S::Sum) -> S::Word {
            self.0.sum_finish(sum)
        }
    }
}

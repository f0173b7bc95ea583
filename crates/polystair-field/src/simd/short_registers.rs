//! What the instruction sets with registers of 128 bits share.

/// Defines the methods of [`Simd`](super::Simd) that follow from the others, for registers of these two types. Such a set
/// has no masked moves, and the whole program is compiled for it.
macro_rules! short_register_operations {
    ($words:ty, $longs:ty) => {
        inline_always! {
            fn vectorize<R>(self, work: impl FnOnce() -> R) -> R {
                work()
            }

            fn load32_partial(self, from: &[u32]) -> $words {
                self.load32(&[0, 1, 2, 3].map(|lane| from.get(lane).copied().unwrap_or(0)))
            }

            fn store32_partial(self, a: $words, to: &mut [u32]) {
                let mut lanes = [0; 4];
                self.store32(a, &mut lanes);
                to.iter_mut().zip(lanes).for_each(|(to, lane)| *to = lane);
            }

            fn load32_repeated(self, from: &[u32]) -> $words {
                if let &[low, high] = from { self.load32(&[low, high, low, high]) } else { self.load32(from) }
            }

            fn mul32_widening_splat(self, a: $words, b: $words) -> [$longs; 2] {
                self.mul32_widening(a, b)
            }

            fn mul32_widening_sliding(self, a: $words, _next: $words, b: $words) -> [$longs; 2] {
                self.mul32_widening(a, b)
            }

            fn load64_partial(self, from: &[u64]) -> $longs {
                self.load64(&[from.first().copied().unwrap_or(0), 0])
            }

            fn store64_partial(self, a: $longs, to: &mut [u64]) {
                let mut lanes = [0; 2];
                self.store64(a, &mut lanes);
                to.iter_mut().zip(lanes).for_each(|(to, lane)| *to = lane);
            }

            fn load64_repeated(self, from: &[u64]) -> $longs {
                self.load64(from)
            }

            fn load64_widening(self, from: &[u32]) -> $longs {
                self.load64(&[from[0].into(), from[1].into()])
            }

            fn unzip64(self, a: $longs, b: $longs) -> [$longs; 2] {
                self.zip64(a, b)
            }
        }
    };
}
pub(super) use short_register_operations;

//! What a way to multiply is expected to take, in time and in memory.

use polystair_field::internal::Word;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Estimate {
    /// The time of one product, in the unit of the table of costs.
    pub(super) cost: f64,
    /// The tables that stay, and what it takes to build them.
    pub(super) plan_bytes: f64,
    /// What a product on one thread holds at once, beside its factors and its result.
    pub(super) product_bytes: f64,
}

impl Estimate {
    pub(super) fn bytes(self) -> f64 {
        self.plan_bytes + self.product_bytes
    }

    /// For two pieces, which multiply one after the other.
    pub(super) fn then(self, next: Self) -> Self {
        Self {
            cost: self.cost + next.cost,
            plan_bytes: self.plan_bytes + next.plan_bytes,
            product_bytes: self.product_bytes.max(next.product_bytes),
        }
    }
}

/// The bytes in `count` values of a type.
pub(super) fn bytes<T>(count: f64) -> f64 {
    count * size_of::<T>() as f64
}

/// The time of moving a word, relative to that for one of up to 8 bytes.
pub(super) fn move_factor<W: Word>() -> f64 {
    (bytes::<W>(1.0) / 8.0).max(1.0)
}

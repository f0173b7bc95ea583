//! Where the integers up to the degree of the result are units.
//!
//! For a composed product the power sums multiply term by term, and for a composed sum their exponential generating
//! series do.

use polystair_core::Result;
use polystair_field::internal::{Buffer, Word, WordRing};
use polystair_univariate::internal::{from_power_sums, integers, mul_range, multiply, running_products};

use super::Operation;
use super::extension::Extension;

/// The `len` terms of the result, from two reversals.
pub(super) fn compose<W: Word>(
    k: &WordRing<W>,
    operation: Operation,
    [f, g]: [&[W]; 2],
    len: usize,
) -> Result<Buffer<W>> {
    let ring = Extension::trivial(k);
    let (mut sums, mut other) = (ring.power_sums(f, len)?, ring.power_sums(g, len)?);
    match operation {
        Operation::Product => multiply(k, &mut sums, &other),
        Operation::Sum => {
            let factorials = running_products(k, &integers(k, 1, len)?)?;
            let inverses = k.inverses(&factorials)?.expect("the integers are units");
            multiply(k, &mut sums, &inverses);
            multiply(k, &mut other, &inverses);
            sums = mul_range(k, &sums, &other, 0..len)?;
            multiply(k, &mut sums, &factorials);
        }
    }
    drop(other);
    from_power_sums(k, &sums)
}

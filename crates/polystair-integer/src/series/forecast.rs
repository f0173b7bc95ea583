//! The size of a function of a series, from that of its first terms.
//!
//! The operands do not tell 1/(1 − x − x²), whose bits are linear in the degree, from the partition numbers, whose bits
//! follow its square root. So a power law is fitted to the last three doublings of the degree in a sample.

use polystair_core::Result;
use polystair_core::internal::memory::{collect, grow};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::marked_closure;

use super::{Function, Support, apply};
use crate::context::Context;
use crate::cutoffs::{LEAST_SAMPLED_DEGREES, SAMPLE_RATIO};
use crate::limits::check_size;
use crate::number::Number;
use crate::shapes::{cloned, restrict};
use crate::sizes::largest;

/// Refuses a result whose first terms grow so fast that it would pass the limits. The operands are those of [`apply`].
pub(super) fn check<N: Number>(
    context: Context<'_>,
    (shape, degrees): (&LowerSet, &[u32]),
    support: Support,
    function: Function,
    [f, start]: [&[N]; 2],
) -> Result<()> {
    let sampled = (support.span / SAMPLE_RATIO).max(LEAST_SAMPLED_DEGREES);
    if support.span < 8 * sampled {
        return Ok(());
    }
    let low = marked_closure(shape, |index| degrees[index] <= support.order + sampled)?;
    let mut low_start = cloned(start)?;
    if start.len() > 1 {
        grow(&mut low_start, shape.len(), N::default())?;
        low_start = restrict((shape, &low_start), &low)?;
    }
    let sample = apply(context.part(0.0), &low, function, &restrict((shape, f), &low)?, &low_start)?;

    // The later terms of operands that are as long as the sample may cancel its growth.
    let height = |numbers: &[N]| largest(numbers.iter().map(N::log_height));
    let dividend = if function == Function::Quotient { start } else { &[] };
    if height(&sample) < 2.0 * height(f).max(height(dividend)) {
        return Ok(());
    }
    let steps = collect(restrict((shape, degrees), &low)?.into_iter().map(|n| n.saturating_sub(support.order)))?;
    let averages = [sampled / 4, sampled / 2, sampled].map(|end| {
        let band = sample.iter().zip(&steps).filter(|term| (end / 2 + 1..=end).contains(term.1));
        let (count, bits) =
            band.fold((0.0, 0.0), |(count, bits), term| (count + 1.0, bits + term.0.log_height().max(0.0)));
        bits / f64::max(count, 1.0)
    });
    let (earlier, later) = (averages[1] - averages[0], averages[2] - averages[1]);
    if earlier <= 0.0 || later <= 0.0 {
        return Ok(());
    }
    // Each doubling adds `ratio` times as much as the one before: 2 for linear growth, and 1 for logarithmic.
    let (ratio, middle) = ((later / earlier).clamp(1.001, 2.0), 0.75 * f64::from(sampled));
    let size = |step: f64| averages[2] + later * ratio * ((step / middle).powf(ratio.log2()) - 1.0) / (ratio - 1.0);
    let total = support.steps(degrees).filter(|&step| step > sampled).map(|step| size(step.into())).sum();
    check_size(size(support.span.into()), total)
}

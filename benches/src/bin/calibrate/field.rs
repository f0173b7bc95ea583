//! The costs of `polystair-field`.

use polystair::Result;

use crate::meter::{Meter, Sample, fit, narrow_ring, report};

pub(crate) fn measure(meter: &Meter) -> Result<()> {
    let k = narrow_ring(998_244_353)?;
    let sample = |terms: usize| {
        let (rows, mut sums) = (vec![1; 64 * terms], [0; 64]);
        let cost = meter.cost(|| {
            k.combine(&mut sums, &rows, 64, &rows[..terms]);
            Ok(())
        })?;
        Ok(Sample { counts: [1.0, 64.0 * terms as f64], cost })
    };
    let [_, term] = fit(&[sample(4)?, sample(16)?, sample(64)?]);
    report("term", k.term_cost(), term);
    Ok(())
}

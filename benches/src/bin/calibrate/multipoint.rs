//! The costs of `polystair-multipoint`.

mod point_sets;

use polystair::{Form, LowerSet, Result};
use polystair_multipoint::internal::{GRID_MOVE, GRID_PASS, GRID_PASS_BUTTERFLIES, GridWork, Schedules, WordGrid};

use crate::meter::{Meter, Sample, fit, narrow_ring, report};

pub(crate) fn measure(meter: &Meter) -> Result<()> {
    measure_grids(meter)?;
    point_sets::measure(meter)
}

/// Fits the costs to conversions on shapes of bounded total degree.
fn measure_grids(meter: &Meter) -> Result<()> {
    // The smallest shapes show what a pass costs by itself. Without roots of unity, large matrices take long fibres,
    // which tells arithmetic from moves.
    let (fourier, geometric) = (narrow_ring(998_244_353)?, narrow_ring(1_000_000_007)?);
    let sizes = [(2, 3), (3, 4), (2, 15), (4, 8), (2, 200), (3, 40), (6, 12), (2, 1000), (4, 60), (10, 10)];
    let cases = sizes.map(|size| (&fourier, size)).into_iter().chain([(&geometric, (2, 200)), (&geometric, (2, 380))]);
    let (mut samples, mut least_per_term) = (Vec::new(), f64::INFINITY);
    for (k, (vars, degree)) in cases {
        let shape = LowerSet::total_degree(vars, degree)?;
        let grid = WordGrid::auto(k, &shape, &mut Schedules::default())?;
        // Zeros would be skipped. The conversion is invertible, so the words never become zeros.
        let mut words = k.progression(1, 3, shape.len())?;
        let cost = meter.cost(|| grid.convert(Form::Newton, Form::Values, &mut words))?;
        let GridWork { arithmetic, moves, passes } = GridWork::new(k, &shape).expect("a large field");
        samples.push(Sample { counts: [arithmetic, moves, passes], cost });
        least_per_term = least_per_term.min(cost / passes / shape.len() as f64);
    }
    let [arithmetic, moves, passes] = fit(&samples);
    report("grid arithmetic over its estimate", 1.0, arithmetic);
    report("GRID_MOVE", GRID_MOVE, moves);
    report("GRID_PASS", GRID_PASS, passes);
    report("GRID_PASS_BUTTERFLIES", GRID_PASS_BUTTERFLIES as f64, least_per_term / fourier.cost());
    Ok(())
}

//! The costs of `polystair-multipoint`.

mod boolean;
mod point_sets;

use polystair::{Form, LowerSet, Result, Zmod};
use polystair_field::internal::{AnyEngine, Internals, Word, WordRing};
use polystair_multipoint::internal::{self as listed, GridWork, Schedules, WordGrid};

use crate::meter::{Meter, Sample, fit, narrow_ring, report};

/// Variables and total degrees. The smallest shapes show what a pass costs by itself.
const SIZES: [(usize, u32); 10] =
    [(2, 3), (3, 4), (2, 15), (4, 8), (2, 200), (3, 40), (6, 12), (2, 1000), (4, 60), (10, 10)];
/// Without roots of unity, large matrices take these long fibres, which tells arithmetic from moves.
const LONG_FIBRES: [(usize, u32); 2] = [(2, 200), (2, 380)];

pub(crate) fn measure(meter: &Meter) -> Result<()> {
    measure_grids(meter)?;
    boolean::measure(meter)?;
    point_sets::measure(meter)
}

/// Fits the costs to conversions on shapes of bounded total degree.
fn measure_grids(meter: &Meter) -> Result<()> {
    let (fourier, geometric) = (narrow_ring(998_244_353)?, narrow_ring(1_000_000_007)?);
    let mut samples = conversions(meter, &fourier, &SIZES)?;
    samples.extend(conversions(meter, &geometric, &LONG_FIBRES)?);
    let [arithmetic, moves, passes] = fit(&samples);
    report("grid arithmetic over its estimate", 1.0, arithmetic);
    report("GRID_MOVE", listed::GRID_MOVE, moves);
    report("GRID_PASS", listed::GRID_PASS, passes);
    let per_move = samples.iter().map(|sample| sample.cost / sample.counts[1]).fold(f64::INFINITY, f64::min);
    report("GRID_PASS_BUTTERFLIES", listed::GRID_PASS_BUTTERFLIES as f64, per_move / fourier.cost());

    let ring = Zmod::new(63 << 44 | 1)?;
    let AnyEngine::Bits64(engine) = ring.engine() else { unreachable!("the prime has 50 bits") };
    // Long words leave the arithmetic as estimated, so that a move takes up all the rest.
    let beyond_arithmetic = |Sample { counts: [arithmetic, moves, passes], cost }| Sample {
        counts: [moves, passes],
        cost: cost - arithmetic,
    };
    let samples: Vec<Sample<2>> =
        conversions(meter, engine.ring(), &SIZES)?.into_iter().map(beyond_arithmetic).collect();
    report("GRID_LIMB_MOVE", listed::GRID_LIMB_MOVE, fit(&samples)[0]);
    Ok(())
}

fn conversions<W: Word>(meter: &Meter, k: &WordRing<W>, sizes: &[(usize, u32)]) -> Result<Vec<Sample<3>>> {
    let sample = |&(vars, degree): &(usize, u32)| {
        let shape = LowerSet::total_degree(vars, degree)?;
        let grid = WordGrid::auto(k, &shape, &mut Schedules::default())?;
        // Zeros would be skipped. The conversion is invertible, so the words never become zeros.
        let mut words = k.progression(W::ONE, k.integer(3), shape.len())?;
        let cost = meter.cost(|| grid.convert(Form::Newton, Form::Values, &mut words))?;
        let GridWork { arithmetic, moves, passes } = GridWork::new(k, &shape).expect("a large field");
        Ok(Sample { counts: [arithmetic, moves, passes], cost })
    };
    sizes.iter().map(sample).collect()
}

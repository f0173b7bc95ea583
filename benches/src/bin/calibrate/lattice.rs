//! The costs of `polystair-lattice`.

use polystair::{LowerSet, Result};
use polystair_benches::shapes::{irregular, products_of_pairs};
use polystair_lattice::internal::costs::{CORNERS_OF_RUN, IRREGULAR_RUN_PAIR, REGULAR_RUN_PAIR, ROW_PAIR, RUN_OF_SUM};
use polystair_lattice::internal::{SumCounts, multiple_within, sum_by_blocks, sum_by_corners};

use crate::meter::{Meter, Sample, fit, report};

/// Sums on which neither way is hopeless, since only there the costs decide anything.
fn operands() -> Result<Vec<[LowerSet; 2]>> {
    let mut operands = Vec::new();
    for (vars, max) in [(2, 10_000), (3, 500), (4, 200), (6, 40)] {
        operands.push([LowerSet::hyperbolic_cross(vars, max)?, LowerSet::hyperbolic_cross(vars, max + max / 4)?]);
    }
    for weights in [&[1, 2, 3, 4, 5][..], &[2, 2, 3, 3]] {
        operands.push([LowerSet::weighted_degree(weights, 44)?, LowerSet::weighted_degree(weights, 48)?]);
    }
    for (vars, degree, count) in [(3, 100, 200), (4, 20, 100), (6, 8, 100), (8, 6, 200), (40, 2, 200)] {
        operands.push([irregular(vars, degree, count, 1), irregular(vars, degree, count, 2)]);
    }
    let powers = [(3, 30, 30, 8), (4, 10, 20, 6), (6, 5, 20, 4), (10, 4, 20, 3), (12, 3, 30, 3), (20, 2, 30, 3)];
    let powers = powers.map(|(vars, degree, count, copies)| (irregular(vars, degree, count, 1), copies));
    for (base, copies) in powers.into_iter().chain([(products_of_pairs(12), 4)]) {
        operands.push([multiple_within(&base, copies, usize::MAX)?, base]);
    }
    Ok(operands)
}

pub(crate) fn measure(meter: &Meter) -> Result<()> {
    let mut samples = Vec::new();
    for [a, b] in &operands()? {
        let counts = SumCounts::of(a, b)?;
        let SumCounts { regular_run_pairs, irregular_run_pairs, row_pairs, operand_runs, sum_runs, .. } = counts;
        let by_blocks = [0.0, regular_run_pairs, irregular_run_pairs, row_pairs, 0.0, sum_runs];
        let by_corners = [counts.corner_pairs, 0.0, 0.0, 0.0, operand_runs, sum_runs];
        let finding_corners = || Ok(a.maximal_exponents()?.len() + b.maximal_exponents()?.len());
        samples.extend([
            Sample { counts: by_blocks, cost: meter.cost(|| sum_by_blocks(a, b))? },
            Sample { counts: by_corners, cost: meter.cost(|| sum_by_corners(a, b))? },
            Sample { counts: [0.0, 0.0, 0.0, 0.0, operand_runs, 0.0], cost: meter.cost(finding_corners)? },
        ]);
    }
    let [corner_pair, regular_run_pair, irregular_run_pair, row_pair, corners_of_run, run_of_sum] = fit(&samples);
    report("REGULAR_RUN_PAIR", REGULAR_RUN_PAIR, regular_run_pair / corner_pair);
    report("IRREGULAR_RUN_PAIR", IRREGULAR_RUN_PAIR, irregular_run_pair / corner_pair);
    report("ROW_PAIR", ROW_PAIR, row_pair / corner_pair);
    report("CORNERS_OF_RUN", CORNERS_OF_RUN, corners_of_run / corner_pair);
    report("RUN_OF_SUM", RUN_OF_SUM, run_of_sum / corner_pair);
    Ok(())
}

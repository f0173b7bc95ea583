//! The costs of Boolean grids.

use polystair::{LowerSet, Result};
use polystair_multipoint::internal::{self as listed, probe_boolean_grid};

use crate::meter::{Meter, Sample, fit, report};

/// Variables and degrees. The smallest shapes show what a call costs by itself.
const SIZES: [(usize, u32); 6] = [(8, 2), (12, 3), (16, 4), (24, 6), (40, 4), (100, 3)];

pub(super) fn measure(meter: &Meter) -> Result<()> {
    let (mut matrices, mut spines) = (Vec::new(), Vec::new());
    for (vars, degree) in SIZES {
        let shape = LowerSet::trimmed(vars, 1, degree)?;
        for sixths in 2..=4 {
            matrices.push(sample(meter, &shape, Some(vars * sixths / 6))?);
        }
        spines.push(sample(meter, &shape, None)?);
    }
    let [call, row, row_word, column] = fit(&matrices);
    report("BOOLEAN_MATRIX_CALL", listed::BOOLEAN_MATRIX_CALL, call);
    report("BOOLEAN_ROW", listed::BOOLEAN_ROW, row);
    report("BOOLEAN_ROW_WORD", listed::BOOLEAN_ROW_WORD, row_word);
    report("BOOLEAN_COLUMN", listed::BOOLEAN_COLUMN, column);
    let [block, bit] = fit(&spines);
    report("BOOLEAN_SPINE_BLOCK", listed::BOOLEAN_SPINE_BLOCK, block);
    report("BOOLEAN_GATHERED_BIT", listed::BOOLEAN_GATHERED_BIT, bit);
    Ok(())
}

fn sample<const N: usize>(meter: &Meter, shape: &LowerSet, cut: Option<usize>) -> Result<Sample<N>> {
    let (grid, counts) = probe_boolean_grid(shape, cut)?;
    let mut bits = vec![1; grid.words()];
    Ok(Sample { counts: std::array::from_fn(|index| counts[index]), cost: meter.cost(|| grid.convert(&mut bits))? })
}

//! The costs of `polystair-series`.
//!
//! Each method is forced on several shapes, and its entries are fitted to the times. How often a product pays an entry
//! is read off the crate's own estimate, by varying that entry.

use polystair::{LowerSet, Product, ProductMethod, Result, SeriesMethod, SeriesRing, Zmod};
use polystair_series::internal::{Costs, product_cost, series_cost};

use crate::meter::{Meter, Sample, fit, narrow_ring, report};

/// A prime with roots of unity, and one whose grids are lifted.
const P30: u64 = 998_244_353;
const SMALL_PRIME: u64 = 3;

/// An entry of the table.
struct Entry {
    name: &'static str,
    of: fn(&mut Costs) -> &mut f64,
}

macro_rules! entries {
    ($($name:ident),*) => {
        [$(Entry { name: stringify!($name), of: |costs| &mut costs.$name }),*]
    };
}

type Estimator = dyn Fn(&Costs) -> Result<f64>;

/// One product: what it took, and what a table makes of it.
struct Trial {
    cost: f64,
    estimate: Box<Estimator>,
}

impl Trial {
    /// The part of the cost that is not put down to other entries or other crates, and the counts of these entries.
    fn sample<const N: usize>(&self, entries: &[Entry; N]) -> Result<Sample<N>> {
        // Small enough to leave the recipe as it is.
        const CHANGE: f64 = 1e-6;
        let listed = (self.estimate)(&Costs::LISTED)?;
        let (mut counts, mut others) = ([0.0; N], listed);
        for (count, entry) in counts.iter_mut().zip(entries) {
            let mut costs = Costs::LISTED;
            let value = *(entry.of)(&mut costs);
            *(entry.of)(&mut costs) += CHANGE * value;
            *count = ((self.estimate)(&costs)? - listed) / (CHANGE * value);
            others -= *count * value;
        }
        // Where the other parts are overestimated, little or nothing is left. A floor keeps such a trial from ruling
        // a fit of relative errors.
        Ok(Sample { counts, cost: (self.cost - others).max(0.1 * self.cost) })
    }
}

fn fit_entries<const N: usize>(entries: [Entry; N], trials: &[Trial]) -> Result<()> {
    let samples = trials.iter().map(|trial| trial.sample(&entries)).collect::<Result<Vec<_>>>()?;
    for (entry, measured) in entries.iter().zip(fit(&samples)) {
        report(entry.name, *(entry.of)(&mut { Costs::LISTED }), measured);
    }
    Ok(())
}

/// Coefficients without a zero, the first of which is 1.
fn dense(shape: &LowerSet) -> Vec<u64> {
    (0..shape.len() as u64).map(|index| 1 + index % 2).collect()
}

/// Converting one series to words or back, which no estimate includes.
fn conversion_cost(meter: &Meter, k: &Zmod, shape: &LowerSet) -> Result<f64> {
    let line = LowerSet::total_degree(1, shape.len() as u32 - 1)?;
    let (ring, a) = (SeriesRing::new(k, &line)?, dense(shape));
    Ok(meter.cost(|| ring.add(&a, &a))? / 3.0)
}

fn full(meter: &Meter, modulus: u64, method: ProductMethod, shapes: Vec<LowerSet>) -> Result<Vec<Trial>> {
    let trial = |shape: LowerSet| {
        let (k, words) = (Zmod::new(modulus)?, narrow_ring(modulus)?);
        let (plan, a, b) = (Product::with_method(&k, &shape, &shape, method)?, dense(&shape), dense(&shape));
        let conversions = 2.0 * conversion_cost(meter, &k, &shape)? + conversion_cost(meter, &k, plan.shape())?;
        let cost = meter.cost(|| plan.mul(&a, &b))? - conversions;
        Ok(Trial { cost, estimate: Box::new(move |costs| product_cost(&words, [&shape; 2], method, costs)) })
    };
    shapes.into_iter().map(trial).collect()
}

fn truncated(meter: &Meter, modulus: u64, method: SeriesMethod, shapes: Vec<LowerSet>) -> Result<Vec<Trial>> {
    let trial = |shape: LowerSet| {
        let (k, words) = (Zmod::new(modulus)?, narrow_ring(modulus)?);
        let (ring, a, b) = (SeriesRing::with_method(&k, &shape, method)?, dense(&shape), dense(&shape));
        let cost = meter.cost(|| ring.mul(&a, &b))? - 3.0 * conversion_cost(meter, &k, &shape)?;
        Ok(Trial { cost, estimate: Box::new(move |costs| series_cost(&words, &shape, method, costs)) })
    };
    shapes.into_iter().map(trial).collect()
}

fn simplices(sizes: &[(usize, u32)]) -> Result<Vec<LowerSet>> {
    sizes.iter().map(|&(vars, degree)| LowerSet::total_degree(vars, degree)).collect()
}

fn cubes(sizes: &[(usize, u32)]) -> Result<Vec<LowerSet>> {
    sizes.iter().map(|&(vars, degree)| LowerSet::partial_degrees(&vec![degree; vars])).collect()
}

fn crosses(sizes: &[(usize, u32)]) -> Result<Vec<LowerSet>> {
    sizes.iter().map(|&(vars, size)| LowerSet::hyperbolic_cross(vars, size)).collect()
}

fn full_products(meter: &Meter) -> Result<()> {
    use ProductMethod::{EvaluationInterpolation, Kronecker, Schoolbook};
    let cached = simplices(&[(1, 8), (1, 500), (2, 3), (2, 12), (2, 60), (3, 3), (3, 10), (4, 4)])?;
    let entries = entries!(product_kronecker_call, product_kronecker_row, product_kronecker_byte);
    fit_entries(entries, &full(meter, P30, Kronecker, cached)?)?;
    let uncached = simplices(&[(2, 400), (3, 40), (4, 14)])?;
    fit_entries(entries!(product_kronecker_uncached), &full(meter, P30, Kronecker, uncached)?)?;

    let shapes = simplices(&[(2, 40), (3, 12), (4, 10), (6, 5)])?;
    let direct = full(meter, P30, EvaluationInterpolation, shapes.clone())?;
    fit_entries(entries!(evaluation_term), &direct)?;
    let lifted = full(meter, SMALL_PRIME, EvaluationInterpolation, shapes.clone())?;
    fit_entries(entries!(evaluation_lifted_term), &lifted)?;
    let (mut least, butterfly) = (f64::INFINITY, narrow_ring(P30)?.cost());
    for (trial, shape) in direct.iter().zip(&shapes) {
        least = least.min(trial.cost / butterfly / shape.sum(shape)?.len() as f64);
    }
    report("evaluation_least_term", Costs::LISTED.evaluation_least_term, least);

    let tabled = simplices(&[(2, 2), (3, 3), (4, 4), (10, 2), (5, 5)])?;
    fit_entries(entries!(ranked_pair, ranked_line), &full(meter, P30, Schoolbook, tabled)?)?;
    // These two are always paid together, so each is fitted with the other as listed.
    let by_rows = full(meter, P30, Schoolbook, simplices(&[(2, 40), (3, 14), (4, 9)])?)?;
    fit_entries(entries!(shifted_row), &by_rows)?;
    fit_entries(entries!(shifted_row_lane), &by_rows)
}

fn packed_products(meter: &Meter) -> Result<()> {
    use SeriesMethod::{Boxes, Kronecker};
    let shapes = simplices(&[(1, 8), (1, 500), (2, 3), (2, 12), (2, 60), (3, 3), (3, 10), (4, 4)])?;
    fit_entries(entries!(kronecker_call, kronecker_row, kronecker_byte), &truncated(meter, P30, Kronecker, shapes)?)?;
    let boxes = cubes(&[(2, 3), (2, 15), (2, 127), (3, 3), (3, 15), (4, 7), (6, 1), (12, 1)])?;
    fit_entries(entries!(twist_term, twist_variable), &truncated(meter, P30, Boxes, boxes)?)?;
    let covered = crosses(&[(2, 100), (2, 3000), (3, 60), (3, 400)])?;
    fit_entries(entries!(piece_term, piece_call), &truncated(meter, P30, Boxes, covered)?)?;
    let lifted = truncated(meter, SMALL_PRIME, Boxes, cubes(&[(3, 1), (3, 3), (3, 15), (4, 7), (8, 2)])?)?;
    fit_entries(entries!(lift_term, lift_call), &lifted)?;
    fit_entries(entries!(lift_term_prime), &lifted)
}

fn products_by_pairs(meter: &Meter) -> Result<()> {
    use SeriesMethod::{Fibres, Schoolbook};
    let shapes = [
        simplices(&[(2, 4), (2, 20), (3, 12), (4, 16), (6, 8), (10, 5), (30, 2), (100, 1)])?,
        crosses(&[(2, 300), (3, 200), (4, 300), (8, 30)])?,
    ]
    .concat();
    let entries = entries!(tile_ranks, tile_word, tile_call, schoolbook_term);
    fit_entries(entries, &truncated(meter, P30, Schoolbook, shapes.clone())?)?;
    fit_entries(entries!(tile_uncached), &truncated(meter, P30, Schoolbook, simplices(&[(1, 1500), (1, 3000)])?)?)?;
    fit_entries(entries!(fibre_term, fibre_divisor, fibre_word, fibre_pair), &truncated(meter, P30, Fibres, shapes)?)
}

fn layered_products(meter: &Meter) -> Result<()> {
    use SeriesMethod::{Deformation, Graded};
    let low = truncated(meter, P30, Deformation, simplices(&[(2, 6), (2, 24), (3, 12), (4, 8), (8, 4), (20, 3)])?)?;
    fit_entries(entries!(layer_term, layer_call, layer_sheet_move), &low)?;
    let graded = truncated(meter, P30, Graded, simplices(&[(3, 20), (3, 50), (4, 16), (5, 12), (6, 10)])?)?;
    fit_entries(entries!(graded_half_conversions), &graded)?;

    let lines = truncated(meter, P30, Graded, simplices(&[(2, 7), (2, 15), (2, 30), (2, 60), (2, 100)])?)?;
    fit_entries(entries!(line_transforms, line_call, line_short_word), &lines)?;
    fit_entries(entries!(line_point), &lines)?;
    fit_entries(entries!(column_pair, column_coefficient), &lines)?;
    let degrees = [255, 500, 1000];
    let long_lines = truncated(meter, P30, Graded, simplices(&degrees.map(|degree| (2, degree)))?)?;
    fit_entries(entries!(column_level, column_value), &long_lines)?;
    let thin = [LowerSet::weighted_degree(&[1, 1000], 2000)?, LowerSet::weighted_degree(&[1, 2000], 6000)?];
    fit_entries(entries!(column_transposition), &truncated(meter, P30, Graded, thin.to_vec())?)?;

    // A product makes four passes over its values: for each factor, down the columns, and back.
    let butterfly = narrow_ring(P30)?.cost();
    let passes = long_lines.iter().zip(degrees).map(|(trial, degree)| trial.cost / (4.0 * f64::from(degree).powi(2)));
    report("pass_value", Costs::LISTED.pass_value, passes.fold(f64::INFINITY, f64::min) / butterfly);
    Ok(())
}

/// A logarithm and an exponential, in products.
fn exp_log(meter: &Meter, shape: &LowerSet, method: SeriesMethod) -> Result<f64> {
    let (ring, a, b) = (SeriesRing::with_method(&Zmod::new(P30)?, shape, method)?, dense(shape), dense(shape));
    Ok(meter.cost(|| ring.exp(&ring.log(&a)?))? / meter.cost(|| ring.mul(&a, &b))?)
}

pub(crate) fn measure(meter: &Meter) -> Result<()> {
    full_products(meter)?;
    packed_products(meter)?;
    products_by_pairs(meter)?;
    layered_products(meter)?;
    let by_recurrence = exp_log(meter, &LowerSet::total_degree(6, 10)?, SeriesMethod::Schoolbook)?;
    report("exp_log_by_recurrence", Costs::LISTED.exp_log_by_recurrence, by_recurrence);
    let by_newton = exp_log(meter, &LowerSet::partial_degrees(&[31; 3])?, SeriesMethod::Boxes)?;
    report("exp_log_by_newton", Costs::LISTED.exp_log_by_newton, by_newton);
    Ok(())
}

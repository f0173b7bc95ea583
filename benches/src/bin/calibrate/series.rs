//! The costs of `polystair-series`.
//!
//! Each method is forced on several shapes, and its entries are fitted to the times. How often a product pays an entry
//! is read off the crate's own estimate, by varying that entry. An entry that is a small part of every time comes out
//! only roughly.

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

/// The most entries in one fit, with that for the other parts.
const UNKNOWNS: usize = 10;

impl Trial {
    /// How often the product pays each entry, and then what the estimate puts down to other entries and other crates.
    fn sample(&self, entries: &[Entry]) -> Result<Sample<UNKNOWNS>> {
        // Small enough to leave the recipe as it is.
        const CHANGE: f64 = 1e-6;
        let listed = (self.estimate)(&Costs::LISTED)?;
        let (mut counts, mut others) = ([0.0; UNKNOWNS], listed);
        for (count, entry) in counts.iter_mut().zip(entries) {
            let mut costs = Costs::LISTED;
            let value = *(entry.of)(&mut costs);
            *(entry.of)(&mut costs) += CHANGE * value;
            *count = ((self.estimate)(&costs)? - listed) / (CHANGE * value);
            others -= *count * value;
        }
        // Where the entries make up the whole estimate, what is left is a rounding error.
        counts[entries.len()] = if others > 1e-3 * listed { others } else { 0.0 };
        Ok(Sample { counts, cost: self.cost })
    }
}

/// Fits entries that add up, together with a factor on the other parts, so that an error there is not put down to them.
fn fit_entries<const N: usize>(entries: [Entry; N], trials: &[Trial]) -> Result<()> {
    let mut samples = trials.iter().map(|trial| trial.sample(&entries)).collect::<Result<Vec<_>>>()?;
    // The other parts grow much as some entries do. These samples keep the factor near 1 unless the times insist.
    let counts = std::array::from_fn(|unknown| if unknown == N { 1.0 } else { 0.0 });
    samples.extend(trials.iter().map(|_| Sample { counts, cost: 1.0 }));
    let fitted = fit(&samples);
    for (entry, measured) in entries.iter().zip(fitted) {
        report(entry.name, *(entry.of)(&mut { Costs::LISTED }), measured);
    }
    report("  the factor on the other parts", 1.0, fitted[N]);
    Ok(())
}

/// The value of one entry at which the estimates add up to the times, with all others as listed. This suits an entry
/// that multiplies another, or is always paid with it.
fn solve_entry([entry]: [Entry; 1], trials: &[Trial]) -> Result<()> {
    let (mut left_over, mut count) = (0.0, 0.0);
    for trial in trials {
        let Sample { counts: [paid, others, ..], cost } = trial.sample(std::slice::from_ref(&entry))?;
        (left_over, count) = (left_over + 1.0 - others / cost, count + paid / cost);
    }
    report(entry.name, *(entry.of)(&mut { Costs::LISTED }), f64::max(left_over / count, 0.0));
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
    solve_entry(entries!(product_kronecker_uncached), &full(meter, P30, Kronecker, uncached)?)?;

    let shapes = simplices(&[(2, 40), (3, 12), (4, 10), (6, 5)])?;
    let direct = full(meter, P30, EvaluationInterpolation, shapes.clone())?;
    solve_entry(entries!(evaluation_term), &direct)?;
    let (mut least, butterfly) = (f64::INFINITY, narrow_ring(P30)?.cost());
    for (trial, shape) in direct.iter().zip(&shapes) {
        least = least.min(trial.cost / butterfly / shape.sum(shape)?.len() as f64);
    }
    report("evaluation_least_term", Costs::LISTED.evaluation_least_term, least);

    let boxed = simplices(&[(2, 2), (3, 3), (4, 4), (2, 8), (4, 7)])?;
    fit_entries(entries!(scattered_pair, scattered_term), &full(meter, P30, Schoolbook, boxed)?)?;
    let tabled = simplices(&[(9, 1), (20, 1), (8, 2), (10, 2), (8, 3)])?;
    fit_entries(entries!(ranked_pair, ranked_line), &full(meter, P30, Schoolbook, tabled)?)?;
    let by_rows = full(meter, P30, Schoolbook, simplices(&[(2, 40), (3, 14), (4, 9)])?)?;
    solve_entry(entries!(shifted_row), &by_rows)?;
    solve_entry(entries!(shifted_row_lane), &by_rows)
}

fn packed_products(meter: &Meter) -> Result<()> {
    use SeriesMethod::{Boxes, Kronecker};
    let shapes = simplices(&[(1, 8), (1, 500), (2, 3), (2, 12), (2, 60), (3, 3), (3, 10), (4, 4)])?;
    fit_entries(entries!(kronecker_call, kronecker_row, kronecker_byte), &truncated(meter, P30, Kronecker, shapes)?)?;
    let boxes = cubes(&[(2, 3), (2, 15), (2, 127), (3, 3), (3, 15), (4, 7), (6, 1), (12, 1)])?;
    fit_entries(entries!(twist_term, twist_variable), &truncated(meter, P30, Boxes, boxes)?)?;
    let covered = crosses(&[(2, 100), (2, 600), (2, 3000), (3, 60), (3, 400), (3, 2000)])?;
    fit_entries(entries!(piece_term, piece_call), &truncated(meter, P30, Boxes, covered)?)?;
    let lifted = truncated(meter, SMALL_PRIME, Boxes, cubes(&[(3, 1), (3, 3), (3, 15), (4, 7), (8, 2)])?)?;
    solve_entry(entries!(lift_call), &lifted)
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
    let uncached = simplices(&[(1, 1500), (1, 3000)])?;
    solve_entry(entries!(tile_uncached), &truncated(meter, P30, Schoolbook, uncached)?)?;
    let longer = [shapes, cubes(&[(1, 2000), (2, 30), (2, 100), (3, 24)])?, crosses(&[(3, 2000), (4, 1500)])?].concat();
    fit_entries(entries!(fibre_term, fibre_divisor, fibre_word, fibre_pair), &truncated(meter, P30, Fibres, longer)?)
}

fn layered_products(meter: &Meter) -> Result<()> {
    use SeriesMethod::{Deformation, Graded};
    let shapes = simplices(&[(2, 6), (2, 24), (2, 60), (3, 12), (3, 24), (4, 8), (8, 4), (20, 3), (60, 2)])?;
    let deformed = truncated(meter, P30, Deformation, shapes)?;
    fit_entries(entries!(layer_term, layer_call, layer_sheet_move), &deformed)?;
    let graded = truncated(meter, P30, Graded, simplices(&[(3, 20), (3, 50), (4, 16), (5, 12), (6, 10)])?)?;
    solve_entry(entries!(graded_half_conversions), &graded)?;

    // In two variables the columns take about half of the time: by schoolbook, by transforms, and one by one.
    let lines = truncated(meter, P30, Graded, simplices(&[7, 15, 24, 30, 45, 60, 80, 100].map(|degree| (2, degree)))?)?;
    fit_entries(entries!(line_call, line_short_word), &lines)?;
    solve_entry(entries!(line_transforms), &lines)?;
    solve_entry(entries!(line_point), &lines)?;
    solve_entry(entries!(column_pair), &lines)?;
    solve_entry(entries!(column_coefficient), &lines)?;
    let degrees = [255, 500, 1000];
    let long_lines = truncated(meter, P30, Graded, simplices(&degrees.map(|degree| (2, degree)))?)?;
    solve_entry(entries!(column_level), &long_lines)?;
    solve_entry(entries!(column_value), &long_lines)?;
    report("column_transposition", Costs::LISTED.column_transposition, transposition(meter)?);

    // A product makes four passes over its values: for each factor, down the columns, and back.
    let butterfly = narrow_ring(P30)?.cost();
    let passes = long_lines.iter().zip(degrees).map(|(trial, degree)| trial.cost / (4.0 * f64::from(degree).powi(2)));
    report("pass_value", Costs::LISTED.pass_value, passes.fold(f64::INFINITY, f64::min) / butterfly);
    Ok(())
}

/// Copying a word out of a row of its own, which a product of one column does three times for each coefficient.
fn transposition(meter: &Meter) -> Result<f64> {
    const ROWS: usize = 2000;
    let (rows, mut column) = (vec![vec![1u32; 64]; ROWS], vec![0; ROWS]);
    let cost = meter.cost(|| {
        let width = std::hint::black_box(1);
        column.chunks_exact_mut(width).zip(&rows).for_each(|(to, row)| to.copy_from_slice(&row[..width]));
        Ok(column[ROWS - 1])
    })?;
    Ok(3.0 * cost / ROWS as f64)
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

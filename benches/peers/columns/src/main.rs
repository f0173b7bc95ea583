//! Extends the columns of a matrix from a subgroup to a coset of twice its size, in bit-reversed order.
//!
//! `cargo run --release -- [LOG_ROWS [COLUMNS]]`

#[path = "../../src/clock.rs"]
mod clock;

use anyhow::{Result, ensure};
use ark_bn254::Fr;
use ark_ff::FftField;
use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
use p3_baby_bear::BabyBear;
use p3_dft::{Radix2Bowers, Radix2DFTSmallBatch, Radix2Dit, Radix2DitParallel, TwoAdicSubgroupDft};
use p3_field::{PrimeField64, TwoAdicField};
use p3_goldilocks::Goldilocks;
use p3_matrix::Matrix;
use p3_matrix::dense::RowMajorMatrix;
use p3_monty_31::dft::RecursiveDft;
use polystair_univariate::{Ark, Ntt, Order, Ring, Zmod};
use std::time::Instant;

/// The libraries take turns this often, so that a slow spell of the machine meets them all.
const ROUNDS: usize = 3;

/// The seconds for one extension of a matrix, and the result.
type Extension<'a, E> = &'a dyn Fn(&[E]) -> (f64, Vec<E>);

#[derive(Clone, Copy)]
struct Size {
    log_rows: usize,
    columns: usize,
}

fn main() -> Result<()> {
    clock::prepare_process()?;
    let argument = |index: usize, default: usize| std::env::args().nth(index).map_or(Ok(default), |text| text.parse());
    let size = Size { log_rows: argument(1, 18)?, columns: argument(2, 32)? };
    println!("| field | polystair, ms | peer | its time, ms | times faster |\n| --- | --: | --- | --: | --: |");
    let recursive = RecursiveDft::<BabyBear>::new(2 << size.log_rows);
    beside_plonky3::<BabyBear>("BabyBear", size, &[&|values| by_plonky3(&recursive, values, size)])?;
    beside_plonky3::<Goldilocks>("Goldilocks", size, &[])?;
    beside_ark_poly(size)
}

fn beside_plonky3<F: TwoAdicField + PrimeField64>(name: &str, size: Size, own: &[Extension<'_, u64>]) -> Result<()> {
    let (k, mut rng) = (Zmod::new(F::ORDER_U64)?, fastrand::Rng::with_seed(1));
    let values: Vec<u64> = (0..size.columns << size.log_rows).map(|_| rng.u64(..F::ORDER_U64)).collect();
    let subgroup = |log: usize| Ntt::with_root(&k, 1 << log, F::two_adic_generator(log).as_canonical_u64());
    let plans = [subgroup(size.log_rows)?, subgroup(size.log_rows + 1)?.coset(F::GENERATOR.as_canonical_u64())?];
    let (batch, dit, parallel) = (
        Radix2DFTSmallBatch::<F>::new(2 << size.log_rows),
        Radix2Dit::<F>::default(),
        Radix2DitParallel::<F>::default(),
    );
    let general: [Extension<'_, u64>; 4] = [
        &|values| by_plonky3(&batch, values, size),
        &|values| by_plonky3(&dit, values, size),
        &|values| by_plonky3::<F>(&Radix2Bowers, values, size),
        &|values| by_plonky3(&parallel, values, size),
    ];
    race([name, "Plonky3"], plans, &values, size, &[own, &general].concat())
}

/// Plonky3 works on its own elements, and may keep its input and leave its rows in either order. None of that is timed.
fn by_plonky3<F: TwoAdicField + PrimeField64>(
    dft: &impl TwoAdicSubgroupDft<F>,
    values: &[u64],
    size: Size,
) -> (f64, Vec<u64>) {
    let matrix = RowMajorMatrix::new(values.iter().map(|&value| F::from_u64(value)).collect(), size.columns);
    let start = Instant::now();
    let extended = dft.coset_lde_batch(matrix, 1, F::GENERATOR);
    let seconds = start.elapsed().as_secs_f64();
    let extended = extended.to_row_major_matrix().values;
    (seconds, bit_reversed(size, |row, column| extended[row * size.columns + column].as_canonical_u64()))
}

/// ark-poly has one column at a time, in natural order. Transposing and reordering are not timed.
fn beside_ark_poly(size: Size) -> Result<()> {
    let (k, rows, mut rng) = (Ark::<Fr>::new()?, 1 << size.log_rows, fastrand::Rng::with_seed(1));
    let values: Vec<Fr> = (0..size.columns * rows).map(|_| Fr::from(rng.u128(..)) * Fr::from(rng.u128(..))).collect();
    let subgroup = |len: usize| Radix2EvaluationDomain::<Fr>::new(len).expect("the field has the roots");
    let (from, to) = (subgroup(rows), subgroup(2 * rows).get_coset(Fr::GENERATOR).expect("the offset is a unit"));
    let by_ark_poly = |values: &[Fr]| {
        let column = |column: usize| values[column..].iter().step_by(size.columns).copied().collect();
        let (mut columns, start): (Vec<Vec<Fr>>, _) = ((0..size.columns).map(column).collect(), Instant::now());
        for column in &mut columns {
            from.ifft_in_place(column);
            to.fft_in_place(column);
        }
        (start.elapsed().as_secs_f64(), bit_reversed(size, |row, column| columns[column][row]))
    };
    let plans = [Ntt::new(&k, rows)?, Ntt::new(&k, 2 * rows)?.coset(Fr::GENERATOR)?];
    race(["BN254", "ark-poly"], plans, &values, size, &[&by_ark_poly])
}

/// The extended matrix with its rows in bit-reversed order, from its entries in natural order.
fn bit_reversed<E>(size: Size, entry: impl Fn(usize, usize) -> E) -> Vec<E> {
    let rows = (0..2usize << size.log_rows).map(|row| row.reverse_bits() >> (usize::BITS as usize - 1 - size.log_rows));
    rows.flat_map(|row| (0..size.columns).map(move |column| (row, column)))
        .map(|(row, column)| entry(row, column))
        .collect()
}

/// Prints a row of the table, with the best of the peer's variants.
fn race<K: Ring>(
    [field, peer]: [&str; 2],
    [from, to]: [Ntt<K>; 2],
    values: &[K::Elem],
    size: Size,
    variants: &[Extension<'_, K::Elem>],
) -> Result<()> {
    let (to, mut ours, mut times) =
        (to.with_order(Order::BitReversed), f64::INFINITY, vec![f64::INFINITY; variants.len()]);
    for round in 0..ROUNDS {
        let (seconds, extended) = clock::time(|| from.extend(&to, values, size.columns));
        let (extended, best) = (extended?, times.iter().copied().fold(f64::INFINITY, f64::min));
        ours = ours.min(seconds);
        // The first run builds tables. After the second, a variant that takes twice as long as the best is dropped.
        for (variant, time) in variants.iter().zip(&mut times).filter(|(_, time)| round < 2 || **time < 2.0 * best) {
            let (seconds, theirs) = variant(values);
            ensure!(theirs == extended, "{peer} has another result over {field}");
            *time = time.min(seconds);
        }
    }
    let theirs = times.into_iter().fold(f64::INFINITY, f64::min);
    println!("| {field} | {:.1} | {peer} | {:.1} | {:.2} |", 1e3 * ours, 1e3 * theirs, theirs / ours);
    Ok(())
}

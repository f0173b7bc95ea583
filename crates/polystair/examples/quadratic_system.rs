//! Solves a random system of quadratic equations over F_2 by the polynomial method, as Dinur gives it in "Cryptanalytic
//! applications of the polynomial method for solving multivariate equation systems over GF(2)".
//!
//! The variables are a few z and many y. A round takes one more random sum of the equations than there are z. The
//! indicator of their common zeros has low degree, and its sum over all z has a lower one still. So that sum is known
//! from its values on a trimmed grid of y, and one conversion then gives it for every y. If a solution is the only
//! common zero with its y, which happens in at least half of the rounds, such sums spell out its z.
//!
//! With the best number of z, the method takes about n²·2^(0.815·n) operations on bits for n variables, and exhaustive
//! search a small multiple of 2^n. That is a gain only for many more variables than here. At this size the polynomial
//! method is a few times slower, as the printed times show.

use std::time::Instant;

use fastrand::Rng;
use polystair::{BooleanGrid, LowerSet, Result};

/// There are as many equations as variables. The first few variables are the z.
const VARS: usize = 22;
const Z_VARS: usize = 3;
const Y_VARS: usize = VARS - Z_VARS;
/// The degree of the indicator is 2·(Z_VARS + 1), and each z that is summed over takes one away. Some sums leave one
/// out.
const DEGREE: u32 = Z_VARS as u32 + 3;
/// They miss a solution with a chance below 2^−26.
const MOST_ROUNDS: usize = 32;

/// All equations side by side: bit j of a coefficient or a value belongs to equation j. Bit i of a point is variable i.
struct System {
    constant: u64,
    /// Entry (i, j) goes with x_i·x_j, for j ≤ i. Since x² = x, the diagonal is the linear part.
    products: [[u64; VARS]; VARS],
}

impl System {
    /// With at least one solution.
    fn random(rng: &mut Rng) -> Self {
        let products = [(); VARS].map(|()| [(); VARS].map(|()| rng.u64(..1 << VARS)));
        Self { constant: Self { constant: 0, products }.value(rng.usize(..1 << VARS)), products }
    }

    fn value(&self, point: usize) -> u64 {
        let ones = |count: usize| (0..count).filter(move |variable| point >> variable & 1 == 1);
        ones(VARS).fold(self.constant, |sum, i| ones(i + 1).fold(sum, |sum, j| sum ^ self.products[i][j]))
    }

    /// Tries every point, in the order of a Gray code. A step flips one variable and adds the derivative in it, which
    /// has changed by one coefficient since that variable was last flipped (Bouillaguet and others).
    fn exhaustive_search(&self) -> Vec<usize> {
        let first_derivative = |i: usize| self.products[i][i] ^ if i > 0 { self.products[i][i - 1] } else { 0 };
        let (mut derivatives, mut value): ([u64; VARS], _) = (std::array::from_fn(first_derivative), self.constant);
        let mut solutions = Vec::from_iter((value == 0).then_some(0));
        for step in 1..1usize << VARS {
            let (flipped, higher) = (step.trailing_zeros() as usize, step & (step - 1));
            if higher != 0 {
                derivatives[flipped] ^= self.products[higher.trailing_zeros() as usize][flipped];
            }
            value ^= derivatives[flipped];
            if value == 0 {
                solutions.push(step ^ step >> 1);
            }
        }
        solutions
    }
}

struct Solver {
    /// The y with few ones, and all y.
    trimmed: BooleanGrid,
    cube: BooleanGrid,
    /// For each point of the trimmed grid, the values of the system at every z.
    values: Vec<u64>,
}

impl Solver {
    fn new(system: &System) -> Result<Self> {
        let trimmed = BooleanGrid::new(&LowerSet::trimmed(Y_VARS, 1, DEGREE)?)?;
        // With z fixed, the system is quadratic in y. Each z gets a word of each term, and one call evaluates all.
        let mut values = vec![0; trimmed.shape().len() << Z_VARS];
        let pairs = (0..VARS).flat_map(|i| (0..=i).map(move |j| (vec![i, j], system.products[i][j])));
        for (term, coefficient) in pairs.chain([(vec![], system.constant)]) {
            let in_y = Vec::from_iter(term.iter().filter_map(|variable| variable.checked_sub(Z_VARS)));
            let index = trimmed.index_of(&in_y).expect("the degree is at least 2");
            for z in (0..1 << Z_VARS).filter(|z| term.iter().all(|&i| i >= Z_VARS || z >> i & 1 == 1)) {
                values[index << Z_VARS | z] ^= coefficient;
            }
        }
        trimmed.convert_sliced(&mut values, 1 << Z_VARS)?;
        Ok(Self { trimmed, cube: BooleanGrid::new(&LowerSet::partial_degrees(&[1; Y_VARS])?)?, values })
    }

    /// Packed vectors with a bit for every y. Number i counts, modulo 2, the common zeros of some random sums of the
    /// equations in which z_i is 1. The last counts them all.
    fn round(&self, rng: &mut Rng) -> Result<Vec<Vec<u64>>> {
        let sums = [(); Z_VARS + 1].map(|()| rng.u64(..));
        let is_common_zero = |value: u64| sums.iter().fold(0, |any, sum| any | (sum & value).count_ones()) % 2 == 0;
        let counts = Vec::from_iter(self.values.chunks(1 << Z_VARS).map(|values| {
            (0..)
                .zip(values)
                .fold(0, |counts, (z, &value)| counts ^ ((z | 1 << Z_VARS) * u8::from(is_common_zero(value))))
        }));
        let for_every_y = |bit: usize| {
            let mut few = self.trimmed.pack(counts.iter().map(|counts| counts >> bit & 1 == 1))?;
            self.trimmed.convert(&mut few)?;
            let mut all = self.trimmed.reshape(&few, self.cube.shape())?;
            self.cube.convert(&mut all).map(|()| all)
        };
        (0..=Z_VARS).map(for_every_y).collect()
    }

    /// A solution and the number of rounds. A point is tried once two rounds have spelled it out.
    fn solve(&self, system: &System, rng: &mut Rng) -> Result<Option<(usize, usize)>> {
        let mut rounds: Vec<Vec<Vec<u64>>> = Vec::new();
        while rounds.len() < MOST_ROUNDS {
            let new = self.round(rng)?;
            for old in &rounds {
                let agree = |word: usize| {
                    (0..Z_VARS)
                        .fold(old[Z_VARS][word] & new[Z_VARS][word], |all, i| all & !(old[i][word] ^ new[i][word]))
                };
                let twice = Vec::from_iter((0..self.cube.words()).map(agree));
                let point = |y: usize| {
                    (0..Z_VARS).fold(y << Z_VARS, |x, i| x | ((new[i][y / 64] >> (y % 64) & 1) << i) as usize)
                };
                if let Some(solution) = self.cube.ones(&twice)?.map(point).find(|&x| system.value(x) == 0) {
                    return Ok(Some((solution, rounds.len() + 1)));
                }
            }
            rounds.push(new);
        }
        Ok(None)
    }
}

fn main() -> Result<()> {
    let rng = &mut Rng::with_seed(1);
    let system = System::random(rng);

    let start = Instant::now();
    let solver = Solver::new(&system)?;
    let (solution, rounds) = solver.solve(&system, rng)?.expect("a solution was planted");
    let by_polynomials = start.elapsed();
    println!("{VARS} quadratic equations in {VARS} variables have the solution {solution:0VARS$b}");
    println!("polynomial method: {rounds} rounds on {} points, {by_polynomials:.1?}", solver.values.len());

    let start = Instant::now();
    let solutions = system.exhaustive_search();
    let by_search = start.elapsed();
    println!("exhaustive search: all {} solutions among {} points, {by_search:.1?}", solutions.len(), 1 << VARS);
    println!("the polynomial method took {:.1} times as long", by_polynomials.div_duration_f64(by_search));
    assert!(solutions.contains(&solution) && solutions.iter().all(|&point| system.value(point) == 0));
    Ok(())
}

//! Division by the generators of a spiroid: Algorithm 2 of the paper, on top of the iteration of its Lemma 16.
//!
//! It solves W = A_0 + Σ A_ε·(F_ε + E_ε). Since the E_ε are small, the next digit of Σ A_ε·E_ε depends only on the
//! digits of the A_ε that are known, and what it leaves of W is divided by the F_ε with additions alone. That is one
//! step of the lemma. Algorithm 2 finds the first half of the digits recursively, takes their product with the E_ε off
//! W by one fast multiplication, and finds the second half from what is left.
//!
//! The products stay transformed from one half to the next, so each digit is transformed once along the variables.

use std::ops::Range;

use polystair_core::Result;
use polystair_core::internal::memory::reserve;
use polystair_field::internal::vectorize;

use super::TreeLevel;
use crate::cutoffs;
use crate::digits::{ColumnSums, DigitSeries, MatrixProduct, Numbers, Packet, Plane, TermBlock, power_of_two};

/// `dividend(row, j, plane)` writes digit j of a W to a clear plane, in multiples of ½ and at most a few times B from
/// j = 1 on.
pub(super) type Dividends<'a> = dyn Fn(usize, usize, &mut Plane) + 'a;

/// Divisions of several W by the same generators, under way. Each W has a *row*.
#[derive(Debug)]
pub(super) struct DigitDivision<'a> {
    level: TreeLevel<'a>,
    digits: usize,
    /// The E_ε, magnified.
    divisors: Vec<DigitSeries>,
    /// Whether the E_ε are the remainders, and so are found along with the quotients.
    finds_divisors: bool,
    /// The A_ε other than A_0, row after row.
    quotients: Vec<DigitSeries>,
    remainders: Vec<Numbers>,
    /// What is left of the digits and columns seen so far, in units of the last digit found. Its parts are at most ½.
    residuals: Vec<Plane>,
    /// The columns of Σ A_ε·E_ε and of the other products to subtract.
    columns: ColumnSums,
    /// The load of those other products.
    other_load: f64,
    /// The digit of all A_ε that the current step finds.
    found: Plane,
}

/// The result of divisions. Sizes are sums of the moduli of coefficients, and bounds hold for each row.
#[derive(Debug)]
pub(super) struct Remainders {
    pub(super) polynomials: Vec<Numbers>,
    /// A bound on the size of W − A_0 − Σ A_ε·G_ε, in ulps.
    pub(super) residual: f64,
    /// A bound on the sizes of the other A_ε together.
    pub(super) quotients: f64,
}

impl<'a> DigitDivision<'a> {
    /// The division of one W by the generators with these perturbations.
    pub(super) fn by(level: TreeLevel<'a>, perturbations: &[Numbers], digits: usize) -> Result<Self> {
        let terms = digits.min(level.format().perturbation_digits());
        let divisors = perturbations.iter().map(|perturbation| level.series(perturbation, terms));
        Self::new(level, 1, digits, divisors.collect::<Result<_>>()?, false)
    }

    /// The division of a W for each generator, where the E_ε are the remainders themselves. From the dividends it
    /// subtracts the product `other`, which is magnified as the E_ε are.
    pub(super) fn by_remainders(level: TreeLevel<'a>, other: MatrixProduct<'_>) -> Result<Self> {
        let (rows, digits) = (level.shape().subsets().len(), level.format().perturbation_digits());
        let mut division = Self::new(level, rows, digits, empty_series(level, rows, digits)?, true)?;
        division.other_load = other.load();
        let block = TermBlock { matrix_terms: 0..digits, vector_terms: 0..digits, columns: 0..digits - 1 };
        division.columns.add(other, block)?;
        Ok(division)
    }

    fn new(
        level: TreeLevel<'a>,
        rows: usize,
        digits: usize,
        divisors: Vec<DigitSeries>,
        finds_divisors: bool,
    ) -> Result<Self> {
        let (shape, radix, len) = (level.shape(), level.format().radix, level.doubled().len());
        Ok(Self {
            level,
            digits,
            quotients: empty_series(level, rows * divisors.len(), digits)?,
            divisors,
            finds_divisors,
            remainders: (0..rows).map(|_| Numbers::zeros(radix, shape.size(), digits)).collect::<Result<_>>()?,
            residuals: (0..rows).map(|_| Plane::zeros(len)).collect::<Result<_>>()?,
            columns: ColumnSums::new(radix, len, rows, digits)?,
            other_load: 0.0,
            found: Plane::zeros(len)?,
        })
    }

    /// Gives up unless all columns were exact, which they are not if the iteration diverged.
    pub(super) fn run(mut self, dividends: &Dividends<'_>) -> Result<Remainders> {
        self.find(0..self.digits, dividends)?;
        let (format, size, divisors) = (self.level.format(), self.level.shape().size(), Vec::from_iter(&self.divisors));
        let load = MatrixProduct { matrix: &self.quotients, vector: &divisors }.load() + self.other_load;
        self.columns.certify(load)?;
        // By Cauchy and Schwarz a column has a size of at most `size`·`load`. Those left out fall by B each.
        let left_out = 1.1 * size as f64 * load * power_of_two(-i64::from(format.magnification()));
        let size_of =
            |row: &[DigitSeries]| row.iter().map(|series| 1.01 * series.size(size, format.radix.base())).sum();
        Ok(Remainders {
            polynomials: self.remainders.into_iter().map(Numbers::carried).collect(),
            residual: 0.71 * self.level.doubled().len() as f64 + left_out,
            quotients: self.quotients.chunks(divisors.len().max(1)).map(size_of).fold(0.0, f64::max),
        })
    }

    /// Algorithm 2: finds these digits of every A_ε, once the products of all earlier digits are subtracted.
    fn find(&mut self, digits: Range<usize>, dividends: &Dividends<'_>) -> Result<()> {
        if digits.len() <= cutoffs::digit_loop_len(self.level.format().radix.profile) {
            for digit in digits.clone() {
                self.subtract_products(digits.start..digit, digit + 1)?;
                (0..self.remainders.len()).for_each(|row| self.step(row, digit, dividends));
            }
            return Ok(());
        }
        // A first half of a power of two fills its transforms.
        let middle = digits.start + digits.len().next_power_of_two() / 2;
        self.find(digits.start..middle, dividends)?;
        self.subtract_products(digits.start..middle, digits.end)?;
        self.find(middle..digits.end, dividends)
    }

    /// Subtracts the products that the digits just `found` have made known, for the digits from there to `end`.
    fn subtract_products(&mut self, found: Range<usize>, end: usize) -> Result<()> {
        if found.is_empty() || self.divisors.is_empty() {
            return Ok(());
        }
        // The E_ε are so small that column c first matters to digit c + 1.
        let (columns, known) = (found.end - 1..end - 1, 0..self.divisors[0].len());
        let product = MatrixProduct { matrix: &self.quotients, vector: &Vec::from_iter(&self.divisors) };
        let new_quotients = TermBlock { matrix_terms: found.clone(), vector_terms: known, columns: columns.clone() };
        self.columns.add(product, new_quotients)?;
        if self.finds_divisors {
            self.columns.add(product, TermBlock { matrix_terms: 0..found.start, vector_terms: found, columns })?;
        }
        Ok(())
    }

    /// A step of Lemma 16: finds the next digit of every A_ε of a row.
    fn step(&mut self, row: usize, digit: usize, dividends: &Dividends<'_>) {
        self.round_residual(row, digit, dividends);
        let (doubled, fft, found) = (self.level.doubled(), self.level.fft(), &mut self.found);
        doubled.split(|from, to| found.add(to, found.get(from)));
        let (places, generators) = (&doubled.places, self.divisors.len());
        for (index, &place) in places.iter().enumerate() {
            self.remainders[row].set_digit(index, digit, found.get(place));
        }
        for (quotient, corner) in self.quotients[row * generators..].iter_mut().zip(&doubled.corners[1..]) {
            quotient.push(places, |index| found.get(corner + places[index]), fft);
        }
        if self.finds_divisors {
            self.divisors[row].push(places, |index| found.get(places[index]), fft);
        }
    }

    /// Brings the next digit of W and the next column into the residual, and moves its integer part to `found`.
    fn round_residual(&mut self, row: usize, digit: usize, dividends: &Dividends<'_>) {
        let (format, residual) = (self.level.format(), &mut self.residuals[row]);
        let (base, column_unit) = (format.radix.base(), power_of_two(-i64::from(format.headroom + format.radix.bits)));
        self.found.clear();
        if digit + 1 < self.digits {
            dividends(row, digit + 1, &mut self.found);
        }
        if digit == 0 {
            dividends(row, 0, residual);
        }
        let column = digit.checked_sub(1).map(|column| self.columns.complete(row, column, self.level.fft()));
        vectorize(
            format.radix.isa,
            #[inline(always)]
            || {
                for (index, (residual, next)) in residual.packets.iter_mut().zip(&mut self.found.packets).enumerate() {
                    let (whole, known) = match column {
                        // The integer part of W may be long, and stays out of the residual, whose sums must be exact.
                        None => (residual.round(), *residual - residual.round()),
                        Some(column) => (Packet::ZERO, residual.scale(base) - column[index].scale(column_unit)),
                    };
                    let sum = known + next.scale(1.0 / base);
                    next.store(whole + sum.round());
                    residual.store(sum - sum.round());
                }
            },
        );
    }
}

fn empty_series(level: TreeLevel<'_>, count: usize, terms: usize) -> Result<Vec<DigitSeries>> {
    let mut series = reserve(count)?;
    for _ in 0..count {
        series.push(DigitSeries::empty(level.doubled().len(), terms)?);
    }
    Ok(series)
}

//! Expansion by minors, each found once (Gentleman and Johnson). It never divides, and follows the non-zero terms.
//!
//! A polynomial is here a sorted list of terms. An exponent is packed into a few words with room for every sum, so a
//! product of monomials is a sum of words, and keeps the order.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use polystair_core::Result;
use polystair_core::internal::check_limit;
use polystair_core::internal::memory::{collect, filled, push, reserve, try_collect};
use polystair_core::limits::MAX_TERMS;
use polystair_field::internal::{Word, WordRing};
use polystair_lattice::internal::for_each_exponent;

use super::matrix::{Entry, SparseMatrix};
use crate::arithmetic::WordAlgebra;
use crate::poly::WordPoly;
use crate::shapes::{checked_power, occurring};

/// Where the power of each variable lies in a packed exponent.
struct Packing {
    /// For each variable, its word, its first bit and its number of bits.
    fields: Vec<(usize, u32, u32)>,
    words: usize,
}

impl Packing {
    fn new(degrees: &[u64]) -> Result<Self> {
        let (mut word, mut used) = (0, 0);
        let fields = collect(degrees.iter().map(|degree| {
            let bits = u64::BITS - degree.leading_zeros();
            if used + bits >= u64::BITS {
                (word, used) = (word + 1, 0);
            }
            used += bits;
            (word, used - bits, bits)
        }))?;
        Ok(Self { fields, words: word + 1 })
    }
}

struct Terms<W> {
    /// In ascending order.
    exponents: Vec<u64>,
    coefficients: Vec<W>,
}

impl<W: Word> Terms<W> {
    /// Those of an entry, in any order.
    fn of(k: &WordRing<W>, packing: &Packing, entry: &Entry<'_, W>) -> Result<Self> {
        let Some(f) = entry.input else { return Ok(Self::constant(packing, entry.factor)) };
        let count = f.term_count();
        let mut terms = Self { exponents: filled(count * packing.words, 0)?, coefficients: reserve(count)? };
        for_each_exponent(&f.shape, |index, monomial| {
            if f.words[index] != W::ZERO {
                let exponent = &mut terms.exponents[terms.coefficients.len() * packing.words..];
                for (&(word, start, _), power) in monomial.iter().map(|entry| (&packing.fields[entry.0], entry.1)) {
                    exponent[word] |= u64::from(power) << start;
                }
                terms.coefficients.push(k.mul(f.words[index], entry.factor));
            }
        });
        Ok(terms)
    }

    fn constant(packing: &Packing, value: W) -> Self {
        Self { exponents: vec![0; packing.words], coefficients: vec![value] }
    }

    fn times_term(&self, k: &WordRing<W>, exponent: &[u64], coefficient: W) -> Result<Self> {
        let mut exponents = reserve(self.exponents.len())?;
        exponents.extend(self.exponents.iter().zip(exponent.iter().cycle()).map(|(a, b)| a + b));
        let mut coefficients = filled(self.coefficients.len(), W::ZERO)?;
        k.assign_scaled(&mut coefficients, &self.coefficients, coefficient);
        Ok(Self { exponents, coefficients })
    }

    fn plus(&self, k: &WordRing<W>, other: &Self, words: usize) -> Result<Self> {
        let len = self.coefficients.len() + other.coefficients.len();
        check_limit("terms", len, MAX_TERMS)?;
        let (mut exponents, mut coefficients, mut left, mut right) = (reserve(len * words)?, reserve(len)?, 0, 0);
        while left < self.coefficients.len() && right < other.coefficients.len() {
            let (a, b) = (&self.exponents[left * words..][..words], &other.exponents[right * words..][..words]);
            let order = a.cmp(b);
            let (exponent, coefficient) = match order {
                Ordering::Less => (a, self.coefficients[left]),
                Ordering::Equal => (a, k.add(self.coefficients[left], other.coefficients[right])),
                Ordering::Greater => (b, other.coefficients[right]),
            };
            if coefficient != W::ZERO {
                exponent.iter().for_each(|&word| exponents.push(word));
                coefficients.push(coefficient);
            }
            (left, right) = (left + usize::from(order.is_le()), right + usize::from(order.is_ge()));
        }
        for (rest, start) in [(self, left), (other, right)] {
            exponents.extend_from_slice(&rest.exponents[start * words..]);
            coefficients.extend_from_slice(&rest.coefficients[start..]);
        }
        Ok(Self { exponents, coefficients })
    }
}

/// Merges the last two lists while they have about the same length, or until there is one if `is_final`.
fn merge<W: Word>(k: &WordRing<W>, lists: &mut Vec<Terms<W>>, words: usize, is_final: bool) -> Result<()> {
    while let [.., earlier, last] = &lists[..]
        && (is_final || earlier.coefficients.len() <= 2 * last.coefficients.len())
    {
        let sum = earlier.plus(k, last, words)?;
        lists.splice(lists.len() - 2.., [sum]);
    }
    Ok(())
}

/// The binomial coefficient, or infinity if it is huge.
fn binomial(all: f64, some: f64) -> f64 {
    let some = some.min(all - some);
    if some > 200.0 {
        f64::INFINITY
    } else {
        (1..=some as i32).map(|step| (all + 1.0) / f64::from(step) - 1.0).product()
    }
}

impl<W: Word> SparseMatrix<'_, W> {
    /// For each column, its last row. A minor of the rows up to there is of no use unless it has that column.
    fn last_rows(&self) -> Result<Vec<usize>> {
        let mut last = filled(self.rows.len(), 0)?;
        self.rows.iter().enumerate().for_each(|(index, row)| row.iter().for_each(|entry| last[entry.column] = index));
        Ok(last)
    }

    /// An estimate of the products of two terms, where no minor has more than `most_terms`.
    pub(super) fn term_products(&self, most_terms: f64) -> Result<f64> {
        let (last_rows, mut is_open, mut occurs) =
            (self.last_rows()?, filled(self.rows.len(), false)?, filled(self.vars, false)?);
        let (mut open, mut closed, mut vars, mut degree) = (0.0, 0.0, 0.0, 0.0);
        let (mut minors, mut terms, mut products) = (1.0, 1.0, 0.0);
        for (index, row) in self.rows.iter().enumerate() {
            let inputs = row.iter().filter_map(|entry| entry.input);
            let first_time = |seen: &mut bool| f64::from(!std::mem::replace(seen, true));
            open += row.iter().map(|entry| first_time(&mut is_open[entry.column])).sum::<f64>();
            vars += inputs
                .clone()
                .flat_map(|f| occurring(&f.shape))
                .map(|variable| first_time(&mut occurs[variable]))
                .sum::<f64>();
            degree += inputs.map(WordPoly::degree).max().unwrap_or(0) as f64;
            // A minor has taken some of the columns that are open, and its entries there are left out.
            let free = ((open - index as f64) / (open - closed).max(1.0)).clamp(0.0, 1.0);
            let own =
                terms * free * row.iter().map(|entry| entry.input.map_or(1, WordPoly::term_count) as f64).sum::<f64>();
            closed += row.iter().filter(|entry| last_rows[entry.column] == index).count() as f64;
            minors = binomial(open - closed, index as f64 + 1.0 - closed).min(minors * row.len() as f64);
            // Each list of terms takes about as long to start as a few terms do.
            (terms, products) =
                (own.min(minors * most_terms.min(binomial(vars + degree, vars))), products + own + 8.0 * minors);
        }
        Ok(products)
    }

    fn packing(&self) -> Result<Packing> {
        let in_row = |row: &[Entry<'_, W>], variable| {
            row.iter().filter_map(|entry| Some(entry.input?.degree_in(variable))).max()
        };
        let degree = |variable| self.rows.iter().map(|row| in_row(row, variable).unwrap_or(0) as u64).sum();
        Packing::new(&collect((0..self.vars).map(degree))?)
    }

    /// The determinant.
    pub(super) fn expand(&self, algebra: WordAlgebra<'_, W>) -> Result<WordPoly<W>> {
        let (k, packing, last_rows) = (algebra.k, self.packing()?, self.last_rows()?);
        let sign = |is_negated: bool, word: W| if is_negated { k.neg(word) } else { word };
        // The minors of the rows so far, by their columns in order.
        let mut minors = BTreeMap::from([(Vec::new(), vec![Terms::constant(&packing, sign(self.is_negated, W::ONE))])]);
        for (index, row) in self.rows.iter().enumerate() {
            let entries = try_collect(row.iter().map(|entry| Terms::of(k, &packing, entry)))?;
            let closing = collect(row.iter().map(|entry| entry.column).filter(|&column| last_rows[column] == index))?;
            let (mut larger, share) = (BTreeMap::new(), 1.0 / (self.rows.len() * minors.len()) as f64);
            for (columns, mut lists) in minors {
                merge(k, &mut lists, packing.words, true)?;
                for (entry, terms) in row.iter().zip(&entries).filter(|_| !lists[0].coefficients.is_empty()) {
                    let Err(place) = columns.binary_search(&entry.column) else { continue };
                    if closing.iter().any(|&column| column != entry.column && columns.binary_search(&column).is_err()) {
                        continue;
                    }
                    let key =
                        collect(columns[..place].iter().chain([&entry.column]).chain(&columns[place..]).copied())?;
                    let sum: &mut Vec<_> = larger.entry(key).or_default();
                    for (exponent, &coefficient) in terms.exponents.chunks(packing.words).zip(&terms.coefficients) {
                        push(sum, lists[0].times_term(k, exponent, sign((index - place) % 2 == 1, coefficient))?)?;
                        merge(k, sum, packing.words, false)?;
                    }
                }
                algebra.progress.part(share).done()?;
            }
            minors = larger;
        }
        let Some((_, mut lists)) = minors.pop_first() else { return WordPoly::zero(self.vars) };
        merge(k, &mut lists, packing.words, true)?;
        let unpack = |(exponent, &coefficient): (&[u64], &W)| {
            let powers = packing.fields.iter().map(|&(word, start, bits)| exponent[word] >> start & ((1 << bits) - 1));
            let entries = powers.enumerate().filter(|entry| entry.1 > 0);
            Ok((
                try_collect(entries.map(|(variable, power)| Ok((variable, checked_power(variable, power)?))))?,
                coefficient,
            ))
        };
        let terms = lists[0].exponents.chunks(packing.words).zip(&lists[0].coefficients);
        WordPoly::from_terms(k, self.vars, &try_collect(terms.filter(|term| *term.1 != W::ZERO).map(unpack))?)
    }
}

//! The value at one point, without a plan.

use polystair_core::Result;
use polystair_core::internal::check_len;
use polystair_core::internal::memory::try_collect;
use polystair_field::Ring;
use polystair_field::internal::{Buffer, Engine, Mont, Word, WordRing, with_engine};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{Block, Run, root};

use super::points::fit_one_word;
use crate::cutoffs::SCALAR_TERMS;

/// The value at one point of the polynomial with these coefficients, in the order of the shape.
///
/// Costs O(1) operations for each term and each variable. At more than a few points a [`PointSet`](super::PointSet) is
/// faster.
///
/// # Errors
///
/// `LengthMismatch` unless there is one coefficient for each term and one coordinate for each variable.
///
/// ```
/// # use {polystair_field::Zmod, polystair_lattice::LowerSet, polystair_multipoint::evaluate_at};
/// let shape = LowerSet::total_degree(2, 2)?; // 1, x, x², y, xy, y²
/// assert_eq!(evaluate_at(&Zmod::new(101)?, &shape, &[1, 0, 1, 0, 5, 0], &[2, 3])?, 35);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn evaluate_at<K: Ring>(k: &K, shape: &LowerSet, coefficients: &[K::Elem], point: &[K::Elem]) -> Result<K::Elem> {
    check_len("coefficients", shape.len(), coefficients.len())?;
    check_len("coordinates", shape.vars(), point.len())?;
    let in_prime_field = with_engine!(K, k.prime_engine(), |engine| fit_one_word(engine, point));
    let engine = if in_prime_field { k.prime_engine() } else { k.engine() };
    with_engine!(K, engine, |engine| on_engine(engine, shape, coefficients, point))
}

fn on_engine<E: Copy + Default + Send + Sync, W: Word>(
    engine: &Engine<E, W>,
    shape: &LowerSet,
    coefficients: &[E],
    point: &[E],
) -> Result<E> {
    let Some(block) = root(shape) else { return Ok(E::default()) };
    let (point, planes) =
        (Powers::new(engine.ring(), shape, &engine.encode(point)?)?, engine.linear().encode(coefficients)?);
    let value = planes.chunks(shape.len()).map(|plane| point.value(block, plane)).collect::<Result<Vec<W>>>()?;
    Ok(engine.linear().decode(&value)?[0])
}

/// The powers of each coordinate of a point, as words and in Montgomery form.
struct Powers<'a, W> {
    k: &'a WordRing<W>,
    words: Vec<Buffer<W>>,
    montgomery: Vec<Buffer<Mont<W>>>,
}

impl<'a, W: Word> Powers<'a, W> {
    fn new(k: &'a WordRing<W>, shape: &LowerSet, point: &[W]) -> Result<Self> {
        let words = try_collect(shape.sides().iter().zip(point).map(|(&side, &x)| k.progression(W::ONE, x, side)))?;
        Ok(Self { k, montgomery: try_collect(words.iter().map(|powers| k.mont_copy(powers)))?, words })
    }

    fn value(&self, mut block: Block<'_>, coefficients: &[W]) -> Result<W> {
        let mut sum = W::ZERO;
        while let Some(variable) = block.variable() {
            let mut runs = block.runs().peekable();
            // Looping on a lone first slice keeps the recursion shallow, however many variables there are.
            let lone = runs.next_if(|first| first.count == 1);
            for run in runs {
                sum = self.k.add(sum, self.run_value(variable, run, &coefficients[run.offset..])?);
            }
            let Some(first) = lone else { return Ok(sum) };
            block = first.slice;
        }
        Ok(self.k.add(sum, coefficients[0]))
    }

    fn run_value(&self, variable: usize, run: Run<'_>, coefficients: &[W]) -> Result<W> {
        let (k, terms, powers) = (self.k, run.slice.terms(), run.exponent..run.exponent + run.count);
        if run.count == 1 || run.count * terms <= SCALAR_TERMS {
            let mut slices = self.words[variable][powers].iter().zip(coefficients.chunks(terms));
            return slices
                .try_fold(W::ZERO, |sum, (&power, slice)| Ok(k.add(sum, k.mul(power, self.value(run.slice, slice)?))));
        }
        let factors = &self.montgomery[variable][powers];
        if terms == 1 {
            return Ok(k.dot(&coefficients[..run.count], factors));
        }
        let mut merged = k.scratch::<W>(terms)?;
        k.combine(&mut merged, coefficients, terms, factors);
        self.value(run.slice, &merged)
    }
}

//! Black boxes.

use polystair_core::Result;
use polystair_core::internal::memory::{collect, try_collect};
use polystair_core::internal::{check_len, check_limit};
use polystair_core::limits::{MAX_TERMS, MAX_VARS};
use polystair_field::Ring;
use polystair_field::internal::with_engine;

use super::{Algebra, Polynomial, export};
use crate::black_box::{Goal, Source, reconstruct};

/// A numerator and a denominator.
type Fraction<E> = (Polynomial<E>, Polynomial<E>);

/// Gives the value at each point, or declines it.
type BlackBox<'a, E> = dyn FnMut(&[Vec<E>]) -> Vec<Option<E>> + 'a;

/// Black boxes, over a field. No shape is given: it grows from the values.
///
/// `values` gets a batch of points, which it may share between threads, and returns the value at each, or `None` to
/// decline it. The points are the same in every run.
///
/// On a box or a simplex it is asked for about one value for each term, and a few for each variable. On any other least
/// shape, a polynomial takes up to about 1.5 for each term, and one for each minimal monomial outside the shape: the
/// squares of n variables take n²/2 values to rule out their products. Thin shapes take more for a fraction, after
/// declined points, and in a field with fewer than 1000 elements for each term.
///
/// The result is checked at further points, and cannot be proved. If the function has total degree D in a field of q
/// elements, does not depend on our points, and declines few, a wrong result has a chance of at most 8·(2D/q)^r, where r
/// checks make (d/q)^r less than 2^−64 for the degree d of the result.
///
/// # Errors
///
/// `TooLarge` if the least shape has more than `max_terms` terms, zero or not; `Declined` after 256 declined points in a
/// row; `Inconsistent` if the values are not those of such a function; `CompositeModulus`; `LengthMismatch` for the
/// wrong number of values. `FieldTooSmall` if a degree comes near q, or if q is below both 256 and 4·(`max_terms` + 2).
impl<K: Ring> Algebra<'_, K> {
    /// The polynomial in `vars` variables with these values.
    pub fn reconstruct(
        &self,
        vars: usize,
        max_terms: usize,
        mut values: impl FnMut(&[Vec<K::Elem>]) -> Vec<Option<K::Elem>>,
    ) -> Result<Polynomial<K::Elem>> {
        Ok(self.open(vars, Goal { is_fraction: false, max_terms: max_terms.min(MAX_TERMS) }, &mut values)?.0)
    }

    /// The numerator and the denominator with these values. They are coprime, each has at most `max_terms` terms in its
    /// shape, and the second is scaled as a [`gcd`](Self::gcd) is.
    pub fn reconstruct_fraction(
        &self,
        vars: usize,
        max_terms: usize,
        mut values: impl FnMut(&[Vec<K::Elem>]) -> Vec<Option<K::Elem>>,
    ) -> Result<Fraction<K::Elem>> {
        self.open(vars, Goal { is_fraction: true, max_terms: max_terms.min(MAX_TERMS) }, &mut values)
    }

    fn open(&self, vars: usize, goal: Goal, values: &mut BlackBox<'_, K::Elem>) -> Result<Fraction<K::Elem>> {
        check_limit("variables", vars, MAX_VARS)?;
        with_engine!(K, self.base.engine(), |engine| self.run(engine, |algebra| {
            let mut ask = |words: &[_], count: usize| {
                let found =
                    values(&try_collect((0..count).map(|point| engine.decode(&words[point * vars..][..vars])))?);
                check_len("values from the black box", count, found.len())?;
                algebra.progress.part(0.0).done()?;
                collect(found.into_iter().map(|value| value.map(|value| engine.coordinate(value, 0))))
            };
            let [numerator, denominator] = reconstruct(&mut Source::new(algebra.k, vars, &mut ask), goal)?;
            Ok((export(engine, &numerator)?, export(engine, &denominator)?))
        }))
    }
}

//! The long calls over a field, with their checks, their progress and the order of their results.

use std::fmt;
use std::ops::ControlFlow;

use polystair_core::internal::memory::{collect, extend, push, reserve, try_collect};
use polystair_core::internal::{Callback, Progress};
use polystair_core::{Error, Result};
use polystair_field::Ring;
use polystair_field::internal::{Buffer, Element, Elements, Engine, Word, with_engine};

use super::factoring::Factorization;
use super::{check_terms, encode};
use crate::factor::{self, FiniteField, Part};
use crate::gcd::make_monic;
use crate::words::trim;

/// Root finding and factoring under a callback, which hears of their progress and can cancel them.
///
/// Each method is the function of the same name. The callback receives the estimated fraction done: 0 first, 1 last,
/// and never less than before. Calls may come from any thread, one at a time. Once it returns `Break` it is not called
/// again, and the method fails with `Cancelled`.
///
/// ```
/// use std::ops::ControlFlow;
/// use std::time::{Duration, Instant};
///
/// let k = polystair_field::Zmod::new(101)?;
/// let deadline = Instant::now() + Duration::from_secs(3600);
/// let in_time = |_| if Instant::now() < deadline { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
/// let found = polystair_univariate::WithProgress::new(&k, &in_time).factor(&[1, 0, 0, 0, 1])?;
/// assert_eq!(found.factors().len(), 2);
/// # Ok::<(), polystair_core::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct WithProgress<'a, K> {
    ring: &'a K,
    callback: Option<Callback<'a>>,
}

/// Evaluates `$body` on the engine, the field and the whole of the progress.
macro_rules! watch {
    ($calls:ident, $operation:expr, |$engine:ident, $field:ident, $share:ident| $body:expr) => {
        with_engine!(K, $calls.ring.engine(), |$engine| {
            let $field = &FiniteField::new($engine.ring(), $operation)?;
            let progress = Progress::start($calls.callback)?;
            let $share = progress.whole();
            let result = $body;
            progress.finish().map(|()| result)
        })
    };
}

impl<'a, K: Ring> WithProgress<'a, K> {
    /// For calls over this field.
    pub fn new(k: &'a K, progress: &'a (dyn Fn(f64) -> ControlFlow<()> + Sync)) -> Self {
        Self { ring: k, callback: Some(progress) }
    }

    pub(super) fn unwatched(k: &'a K) -> Self {
        Self { ring: k, callback: None }
    }

    /// As [`roots`](crate::roots).
    pub fn roots(&self, f: &[K::Elem]) -> Result<Vec<(K::Elem, usize)>> {
        const OPERATION: &str = "root finding";
        watch!(self, OPERATION, |engine, field, share| {
            let roots = factor::roots(field, &monic(engine, f, OPERATION)?.0, share)?;
            let roots = collect(roots.into_iter().map(|(root, multiplicity)| (engine.element(root), multiplicity)))?;
            self.sorted(roots, |(root, _)| std::slice::from_ref(root))?
        })
    }

    /// As [`factor`](crate::factor()).
    pub fn factor(&self, f: &[K::Elem]) -> Result<Factorization<K::Elem>> {
        watch!(self, FACTORING, |engine, field, share| {
            let ((f, unit), mut factors) = (monic(engine, f, FACTORING)?, Vec::new());
            for group in factor::factor(field, &f, share)? {
                for lower_terms in engine.decode(&group.words)?.chunks(group.degree) {
                    push(&mut factors, (self.with_leading_one(lower_terms)?, group.multiplicity))?;
                }
            }
            Factorization { unit, factors: self.sorted(factors, |(factor, _)| factor)? }
        })
    }

    /// As [`square_free_factors`](crate::square_free_factors).
    pub fn square_free_factors(&self, f: &[K::Elem]) -> Result<Factorization<K::Elem>> {
        watch!(self, FACTORING, |engine, field, share| {
            let (f, unit) = monic(engine, f, FACTORING)?;
            Factorization { unit, factors: decode_parts(engine, factor::square_free(field, &f, share)?)? }
        })
    }

    /// As [`distinct_degree_factors`](crate::distinct_degree_factors).
    pub fn distinct_degree_factors(&self, f: &[K::Elem]) -> Result<Vec<(Vec<K::Elem>, usize)>> {
        watch!(self, FACTORING, |engine, field, share| {
            decode_parts(engine, factor::checked_distinct_degree(field, &monic(engine, f, FACTORING)?.0, share)?)?
        })
    }

    /// As [`equal_degree_factors`](crate::equal_degree_factors).
    pub fn equal_degree_factors(&self, f: &[K::Elem], degree: usize) -> Result<Vec<Vec<K::Elem>>> {
        watch!(self, FACTORING, |engine, field, share| {
            let words = factor::checked_equal_degree(field, &monic(engine, f, FACTORING)?.0, degree, share)?;
            let factors = try_collect(engine.decode(&words)?.chunks(degree).map(|terms| self.with_leading_one(terms)))?;
            self.sorted(factors, |factor| factor)?
        })
    }

    /// As [`is_irreducible`](crate::is_irreducible).
    pub fn is_irreducible(&self, f: &[K::Elem]) -> Result<bool> {
        const OPERATION: &str = "a test of irreducibility";
        watch!(self, OPERATION, |engine, field, share| {
            factor::is_irreducible(field, &monic(engine, f, OPERATION)?.0, share)?
        })
    }

    /// As [`random_irreducible`](crate::random_irreducible).
    pub fn random_irreducible(&self, degree: usize, seed: u64) -> Result<Vec<K::Elem>> {
        check_terms(degree.saturating_add(1))?;
        watch!(self, "a search for an irreducible polynomial", |engine, field, share| {
            engine.decode(&factor::random_irreducible(field, degree, seed, share)?)?
        })
    }

    /// As [`minimal_polynomial`](crate::minimal_polynomial).
    pub fn minimal_polynomial(&self, a: &[K::Elem], r: &[K::Elem]) -> Result<Vec<K::Elem>> {
        watch!(self, "a minimal polynomial", |engine, field, share| {
            engine.decode(&factor::minimal_polynomial(
                field,
                &encode(engine, a)?,
                &monic_modulus(engine, r)?,
                share,
            )?)?
        })
    }

    /// As [`characteristic_polynomial`](crate::characteristic_polynomial).
    pub fn characteristic_polynomial(&self, a: &[K::Elem], r: &[K::Elem]) -> Result<Vec<K::Elem>> {
        watch!(self, "a characteristic polynomial", |engine, field, share| {
            let (a, r) = (encode(engine, a)?, monic_modulus(engine, r)?);
            engine.decode(&factor::characteristic_polynomial(field, &a, &r, share)?)?
        })
    }

    fn with_leading_one(&self, lower_terms: &[K::Elem]) -> Result<Vec<K::Elem>> {
        collect(lower_terms.iter().copied().chain([self.ring.one()]))
    }

    /// The items by the number of their elements, and then by those elements from the last one down.
    fn sorted<T>(&self, items: Vec<T>, elements: impl Fn(&T) -> &[K::Elem]) -> Result<Vec<T>> {
        // Polynomials of different degrees need no key, and most factors have a degree of their own.
        let mut keyed = collect(items.into_iter().map(|item| (0..0, item)))?;
        keyed.sort_unstable_by_key(|(_, item)| elements(item).len());
        for peers in
            keyed.chunk_by_mut(|a, b| elements(&a.1).len() == elements(&b.1).len()).filter(|peers| peers.len() > 1)
        {
            let mut limbs = reserve(peers.len())?;
            for (key, item) in peers.iter_mut() {
                key.start = limbs.len();
                for &element in elements(item).iter().rev() {
                    extend(&mut limbs, self.ring.elements().limbs(element).into_iter().rev())?;
                }
                key.end = limbs.len();
            }
            peers.sort_unstable_by_key(|(key, _)| &limbs[key.clone()]);
        }
        collect(keyed.into_iter().map(|(_, item)| item))
    }
}

impl<K: fmt::Debug> fmt::Debug for WithProgress<'_, K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("WithProgress").field("ring", self.ring).finish_non_exhaustive()
    }
}

const FACTORING: &str = "factoring";

/// f over its leading coefficient, and that coefficient.
fn monic<E: Element, W: Word>(engine: &Engine<E, W>, f: &[E], operation: &'static str) -> Result<(Buffer<W>, E)> {
    let f = trim(encode(engine, f)?);
    let leading = engine.element(*f.last().ok_or(Error::ZeroPolynomial { operation })?);
    Ok((make_monic(engine.ring(), f)?, leading))
}

fn monic_modulus<E: Element, W: Word>(engine: &Engine<E, W>, r: &[E]) -> Result<Buffer<W>> {
    let r = trim(encode(engine, r)?);
    if r.is_empty() { Err(Error::DivisionByZero) } else { make_monic(engine.ring(), r) }
}

fn decode_parts<E: Element, W: Word>(engine: &Engine<E, W>, parts: Vec<Part<W>>) -> Result<Vec<(Vec<E>, usize)>> {
    try_collect(parts.into_iter().map(|(part, number)| Ok((engine.decode(&part)?, number))))
}

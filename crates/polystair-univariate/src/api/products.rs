//! Products.

use std::ops::Range;

use polystair_core::Result;
use polystair_core::internal::check_limit;
use polystair_core::internal::memory::reserve;
use polystair_core::limits::MAX_TERMS;
use polystair_field::Ring;
use polystair_field::internal::{Cyclic, Engine, Word, with_engine};

use super::short;
use super::{Element, check_terms, encode, normalized, significant};
use crate::convolution::Demand;
use crate::convolution::single::Task;
use crate::product::{self as words, ProductRecipe};
use crate::words::{head, trim, trimmed};
use crate::{packed, sparse};

#[inline]
fn check_product(len: usize) -> Result<()> {
    check_limit("coefficients in a product", len, MAX_TERMS)
}

/// The product a·b, constant term first and without zeros on top. Costs O(n log m) over every ring, for factors of
/// lengths n ≥ m, and O(n·t) if one of them has only t non-zero terms.
///
/// # Errors
///
/// `TooLarge` if the product would have more than 2^30 coefficients.
///
/// ```
/// let k = polystair_field::Zmod::new(7)?;
/// assert_eq!(polystair_univariate::mul(&k, &[1, 1], &[6, 1])?, [6, 0, 1]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn mul<K: Ring>(k: &K, a: &[K::Elem], b: &[K::Elem]) -> Result<Vec<K::Elem>> {
    if std::ptr::eq(a, b) {
        return square(k, a);
    }
    check_product((a.len() + b.len()).saturating_sub(1))?;
    let (a, b) = (significant(k, a), significant(k, b));
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if short.is_empty() {
        return Ok(Vec::new());
    }
    if let Some(product) = short::mul(k, a, b, 0..a.len() + b.len() - 1) {
        return normalized(k, Ok(product));
    }
    normalized(k, with_engine!(K, k.engine(), |engine| mul_on(engine, long, short, k.zero())))
}

/// The whole product of two factors that are not empty.
fn mul_on<E: Element + Eq, W: Word>(engine: &Engine<E, W>, long: &[E], short: &[E], zero: E) -> Result<Vec<E>> {
    let (k, linear, demand) = (engine.ring(), engine.linear(), Demand::full(long.len(), short.len()));
    if let Some(k) = packed::modulo_two(k).filter(|_| packed::pays_for([long, short], zero)) {
        return super::bits::mul(engine, k, [long, short]);
    }
    let recipe = ProductRecipe::choose(k, &demand);
    let is_sparse = |factor: &[E]| sparse::has_at_most(factor, zero, recipe.sparse_terms(k, long.len()));
    let is_long_sparse = is_sparse(long);
    if let Some(size) = recipe.own_transform().filter(|_| !is_long_sparse && !is_sparse(short)) {
        // The long factor is converted straight into the room of its transform, and the result out of it.
        let (cyclic, mut words) = (Cyclic::new(k, size)?, linear.encode_within(long, 0, size.len)?);
        let right = engine.with_words(short, |short| cyclic.right_factor(short))?;
        cyclic.multiply(&mut words, right, [long.len(), short.len()])?;
        return linear.decode(&words[demand.wanted]);
    }
    // Only one factor has to be converted, and a sparse one costs next to nothing.
    let (for_long, for_short) = if is_long_sparse { (engine, linear) } else { (linear, engine) };
    for_long.with_words(long, |long| {
        for_short.with_words(short, |short| {
            linear.produce(demand.wanted.end, |out| recipe.run(k, Task { long, short, start: 0, out }))
        })
    })
}

/// a², without zeros on top, in two thirds of the time of a product.
///
/// # Errors
///
/// `TooLarge` if the square would have more than 2^30 coefficients.
pub fn square<K: Ring>(k: &K, a: &[K::Elem]) -> Result<Vec<K::Elem>> {
    check_product((2 * a.len()).saturating_sub(1))?;
    let a = significant(k, a);
    if let Some(square) = short::mul(k, a, a, 0..(2 * a.len()).saturating_sub(1)) {
        return normalized(k, Ok(square));
    }
    normalized(k, on_words!(K, |k, a| words::mul_into(k, a, a, 0, out) => out[(2 * a.len()).saturating_sub(1)]))
}

/// a·b modulo x^`len`, as exactly `len` coefficients. Costs at most a product of that length.
///
/// # Errors
///
/// `TooLarge` if `len` is past 2^30.
pub fn mul_truncated<K: Ring>(k: &K, a: &[K::Elem], b: &[K::Elem], len: usize) -> Result<Vec<K::Elem>> {
    mul_middle(k, a, b, 0..len)
}

/// The coefficients of a·b whose degrees are in `range`, which may reach past the product.
///
/// The n + 1 coefficients in the middle of a product of 2n by n cost as much as a product of n by n (Hanrot, Quercia
/// and Zimmermann).
///
/// # Errors
///
/// `TooLarge` if the range or a factor is longer than 2^30.
///
/// ```
/// let k = polystair_field::Zmod::new(101)?;
/// // (1 + 2x + 3x²)(1 + x) = 1 + 3x + 5x² + 3x³
/// assert_eq!(polystair_univariate::mul_middle(&k, &[1, 2, 3], &[1, 1], 1..3)?, [3, 5]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn mul_middle<K: Ring>(k: &K, a: &[K::Elem], b: &[K::Elem], range: Range<usize>) -> Result<Vec<K::Elem>> {
    check_terms(range.len())?;
    let (a, b) = (head(a, range.end), head(b, range.end));
    if let Some(product) = short::mul(k, a, b, range.clone()) {
        return Ok(product);
    }
    on_words!(K, |k, linear a, b| words::mul_into(k, trimmed(a), trimmed(b), range.start, out) => out[range.len()])
}

/// The product of all factors, without zeros on top; 1 if there are none. Costs O(log m) products of the length of the
/// result, for m factors.
///
/// # Errors
///
/// `TooLarge` if the product would have more than 2^30 coefficients.
///
/// ```
/// let k = polystair_field::Zmod::new(101)?;
/// assert_eq!(polystair_univariate::product(&k, &[[1, 1]; 3])?, [1, 3, 3, 1]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn product<K: Ring>(k: &K, factors: &[impl AsRef<[K::Elem]>]) -> Result<Vec<K::Elem>> {
    let degrees = factors.iter().map(|factor| factor.as_ref().len().saturating_sub(1));
    check_product(degrees.fold(1, usize::saturating_add))?;
    with_engine!(K, k.engine(), |engine| {
        let mut encoded = reserve(factors.len())?;
        for factor in factors {
            encoded.push(trim(encode(engine, factor.as_ref())?));
        }
        engine.decode(&words::mul_all(engine.ring(), &mut encoded)?)
    })
}

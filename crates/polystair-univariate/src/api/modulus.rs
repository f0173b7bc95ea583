//! The plan for arithmetic modulo a polynomial.

use std::fmt::Debug;
use std::sync::Arc;

use polystair_core::Result;
use polystair_field::Ring;
use polystair_field::internal::{Engine, Word, with_engine};

use super::{Element, encode};
use crate::division::Reducer;
use crate::words::trimmed;

/// Arithmetic modulo a fixed polynomial, whose reciprocal and transforms are computed once.
///
/// Operands may have any degree. Results have a lower degree than the modulus, and no zeros on top. Every method
/// refuses an operand of more than 2^30 coefficients with `TooLarge`.
///
/// ```
/// use polystair_field::Zmod;
/// use polystair_univariate::Modulus;
///
/// // Modulo x² − x − 1, the powers of x hold the Fibonacci numbers.
/// let modulus = Modulus::new(&Zmod::new(1000)?, &[999, 999, 1])?;
/// assert_eq!(modulus.pow(&[0, 1], &[10])?, [34, 55]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Modulus<K: Ring> {
    polynomial: Arc<Vec<K::Elem>>,
    plan: Arc<dyn Residues<K::Elem>>,
}

trait Residues<E>: Debug + Send + Sync {
    fn reduce(&self, a: &[E]) -> Result<Vec<E>>;
    fn mul(&self, a: &[E], b: &[E]) -> Result<Vec<E>>;
    fn pow(&self, base: &[E], exponent: &[u64]) -> Result<Vec<E>>;
    fn inverse(&self, a: &[E]) -> Result<Vec<E>>;
}

impl<E: Element, W: Word> Residues<E> for (Engine<E, W>, Reducer<W>) {
    fn reduce(&self, a: &[E]) -> Result<Vec<E>> {
        self.0.decode(trimmed(&self.1.reduce(&encode(&self.0, a)?)?))
    }

    fn mul(&self, a: &[E], b: &[E]) -> Result<Vec<E>> {
        self.0.decode(trimmed(&self.1.mul(&encode(&self.0, a)?, &encode(&self.0, b)?)?))
    }

    fn pow(&self, base: &[E], exponent: &[u64]) -> Result<Vec<E>> {
        self.0.decode(trimmed(&self.1.pow(&encode(&self.0, base)?, exponent)?))
    }

    fn inverse(&self, a: &[E]) -> Result<Vec<E>> {
        self.0.decode(trimmed(&self.1.inverse(&encode(&self.0, a)?)?))
    }
}

impl<K: Ring> Modulus<K> {
    /// A plan for this modulus. Costs about two products of its length.
    ///
    /// # Errors
    ///
    /// `DivisionByZero`; `NotUnit` for the leading coefficient; `TooLarge` past 2^30 coefficients.
    pub fn new(k: &K, modulus: &[K::Elem]) -> Result<Self> {
        with_engine!(K, k.engine(), |engine| {
            let reducer = Reducer::new(engine.ring(), &encode(engine, modulus)?)?;
            let polynomial = Arc::new(engine.decode(reducer.modulus())?);
            Ok(Self { polynomial, plan: Arc::new((engine.clone(), reducer)) })
        })
    }

    /// The modulus, reduced and without zeros on top.
    pub fn polynomial(&self) -> &[K::Elem] {
        &self.polynomial
    }

    /// The degree of the modulus.
    pub fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }

    /// The remainder of a. Costs one product of the length of the modulus, for each such length by which a is longer.
    pub fn reduce(&self, a: &[K::Elem]) -> Result<Vec<K::Elem>> {
        self.plan.reduce(a)
    }

    /// The remainder of a·b. Costs two products.
    pub fn mul(&self, a: &[K::Elem], b: &[K::Elem]) -> Result<Vec<K::Elem>> {
        self.plan.mul(a, b)
    }

    /// The remainder of a power. The exponent is in 64-bit limbs, least significant first, as in arkworks. Costs at
    /// most two modular products for each bit.
    pub fn pow(&self, base: &[K::Elem], exponent: &[u64]) -> Result<Vec<K::Elem>> {
        self.plan.pow(base, exponent)
    }

    /// The residue whose product with a is 1. Costs an [`xgcd`](crate::xgcd).
    ///
    /// # Errors
    ///
    /// `NotUnit` if a has a common factor with the modulus, and the errors of [`gcd`](crate::gcd).
    pub fn inverse(&self, a: &[K::Elem]) -> Result<Vec<K::Elem>> {
        self.plan.inverse(a)
    }
}

//! The plan for arithmetic modulo a polynomial.

use std::sync::Arc;

use polystair_core::Result;
use polystair_field::Ring;
use polystair_field::internal::{Plan, family, new_plan, with_plan};

use super::encode;
use crate::division::Reducer;
use crate::gcd::inverse_modulo;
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
    plan: Plan<K, Reducers>,
}

family!(Reducers: Reducer);

/// Takes the named operands to words, and the residue that `$body` gives back to elements.
macro_rules! residue {
    ($modulus:ident, |$reducer:ident $(, $operand:ident)*| $body:expr) => {
        with_plan!(K, &$modulus.plan, |engine, $reducer| {
            $(let $operand = encode(engine, $operand)?;)*
            engine.decode(trimmed(&$body?))
        })
    };
}

impl<K: Ring> Modulus<K> {
    /// A plan for this modulus. Costs about two products of its length.
    ///
    /// # Errors
    ///
    /// `DivisionByZero`; `NotUnit` for the leading coefficient; `TooLarge` past 2^30 coefficients.
    pub fn new(k: &K, modulus: &[K::Elem]) -> Result<Self> {
        let plan: Plan<K, Reducers> =
            new_plan!(K, k.engine(), |engine| Reducer::new(engine.ring(), &encode(engine, modulus)?)?);
        let polynomial = with_plan!(K, &plan, |engine, reducer| engine.decode(reducer.modulus())?);
        Ok(Self { polynomial: Arc::new(polynomial), plan })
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
        residue!(self, |reducer, a| reducer.reduce(&a))
    }

    /// The remainder of a·b. Costs two products.
    pub fn mul(&self, a: &[K::Elem], b: &[K::Elem]) -> Result<Vec<K::Elem>> {
        residue!(self, |reducer, a, b| reducer.mul(&a, &b))
    }

    /// The remainder of a power. The exponent is in 64-bit limbs, least significant first, as in arkworks. Costs at
    /// most two modular products for each bit.
    pub fn pow(&self, base: &[K::Elem], exponent: &[u64]) -> Result<Vec<K::Elem>> {
        residue!(self, |reducer, base| reducer.pow(&base, exponent))
    }

    /// The residue whose product with a is 1, over every ring. Costs an [`xgcd`](crate::xgcd). Modulo a composite number
    /// it may cost one for each prime factor, and up to 23 modular products to lift them (Hensel). A modulus of
    /// several limbs is not factored: Euclid's divisions find a factor, in quadratic time at worst.
    ///
    /// # Errors
    ///
    /// `NotUnit` if there is no such residue.
    ///
    /// ```
    /// use polystair_field::Zmod;
    /// use polystair_univariate::Modulus;
    ///
    /// // Modulo 16 and x⁵ − 1.
    /// let modulus = Modulus::new(&Zmod::new(16)?, &[15, 0, 0, 0, 0, 1])?;
    /// assert_eq!(modulus.inverse(&[15, 0, 7, 10, 3])?, [14, 8, 13, 3, 5]);
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn inverse(&self, a: &[K::Elem]) -> Result<Vec<K::Elem>> {
        residue!(self, |reducer, a| inverse_modulo(reducer, &a))
    }
}

//! Greatest common divisors.

use polystair_core::Result;
use polystair_core::internal::memory::try_collect;
use polystair_field::Ring;
use polystair_field::internal::with_engine;

use super::{Algebra, Operand, Polynomial, check_operands, export, import};
use crate::gcd::{gcd, square_free};

/// A constant, and factors with their multiplicities.
type Decomposition<E> = (E, Vec<(Polynomial<E>, usize)>);

impl<K: Ring> Algebra<'_, K> {
    /// The greatest common divisor over a field, or zero if a and b are. Among its terms of the highest total degree,
    /// the one with the highest power of variable 0, then of variable 1, and so on, has the coefficient 1.
    ///
    /// It is Brown's method on a lower set, and is proved by two exact divisions. That costs about ten products, and a
    /// small part of one if the operands are coprime. A field with fewer than six elements for each point is extended.
    ///
    /// # Errors
    ///
    /// `CompositeModulus`.
    pub fn gcd(&self, a: Operand<'_, K::Elem>, b: Operand<'_, K::Elem>) -> Result<Polynomial<K::Elem>> {
        check_operands(&[a, b])?;
        with_engine!(K, self.base.engine(), |engine| self.run(engine, |algebra| {
            export(engine, &gcd(algebra, &import(engine.linear(), a)?, &import(engine.linear(), b)?)?[0])
        }))
    }

    /// The [`gcd`](Self::gcd) g, a/g and b/g, at the same cost. All are zero if a and b are.
    pub fn gcd_with_cofactors(
        &self,
        a: Operand<'_, K::Elem>,
        b: Operand<'_, K::Elem>,
    ) -> Result<[Polynomial<K::Elem>; 3]> {
        check_operands(&[a, b])?;
        with_engine!(K, self.base.engine(), |engine| self.run(engine, |algebra| {
            let [divisor, left, right] = gcd(algebra, &import(engine.linear(), a)?, &import(engine.linear(), b)?)?;
            Ok([export(engine, &divisor)?, export(engine.linear(), &left)?, export(engine.linear(), &right)?])
        }))
    }

    /// The constant c and the pairs (g, m) with f = c·∏ g^m, by ascending m, over a field. The factors are square-free,
    /// pairwise coprime, not constant, and scaled as a [`gcd`](Self::gcd) is. Zero has c = 0 and no factors.
    ///
    /// It is Musser's algorithm, and costs a GCD for each variable and for each number up to the highest multiplicity.
    ///
    /// # Errors
    ///
    /// `CompositeModulus`.
    pub fn square_free(&self, f: Operand<'_, K::Elem>) -> Result<Decomposition<K::Elem>> {
        check_operands(&[f])?;
        with_engine!(K, self.base.engine(), |engine| self.run(engine, |algebra| {
            let f = import(engine, f)?;
            let factors = square_free(algebra, &f)?
                .into_iter()
                .map(|(factor, multiplicity)| Ok((export(engine, &factor)?, multiplicity)));
            Ok((engine.element(f.first_printed()), try_collect(factors)?))
        }))
    }
}

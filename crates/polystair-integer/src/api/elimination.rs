//! Resultants and determinants.

use polystair_algebra::internal::{check_operands, check_variable, matrix_entries};
use polystair_algebra::{Operand, Polynomial};
use polystair_core::{Error, Result};

use super::NumberAlgebra;
use crate::elimination::{determinant, discriminant, resultant};
use crate::number::Number;

/// Elimination. A result keeps all variables, and is on its least shape. Hadamard's bound gives the number of primes.
impl<N: Number> NumberAlgebra<'_, N> {
    /// The determinant of Sylvester's matrix, for the true degrees of a and b in `variable`. It is 0 if either is zero,
    /// and 1 if neither has that variable.
    pub fn resultant(&self, a: Operand<'_, N>, b: Operand<'_, N>, variable: usize) -> Result<Polynomial<N>> {
        check_operands(&[a, b])?;
        check_variable(a.0, variable)?;
        self.run(|context| resultant(context, [a, b], variable))
    }

    /// The discriminant for the true degree m of f in `variable`: (−1)^(m(m − 1)/2) times the resultant with the
    /// derivative, over the leading coefficient. It is 1 for m = 1, and 0 for m = 0.
    pub fn discriminant(&self, f: Operand<'_, N>, variable: usize) -> Result<Polynomial<N>> {
        check_operands(&[f])?;
        check_variable(f.0, variable)?;
        self.run(|context| discriminant(context, f, variable))
    }

    /// The determinant of a matrix of polynomials in `vars` variables. That of no rows is 1.
    ///
    /// # Errors
    ///
    /// `NotSquareMatrix`.
    pub fn determinant<'a>(&self, vars: usize, rows: &[impl AsRef<[Operand<'a, N>]>]) -> Result<Polynomial<N>> {
        let entries = matrix_entries(vars, rows)?;
        self.run(|context| determinant(context, (vars, rows.len()), &entries, None))
    }

    /// The determinant of t·I − M, where t is `variable`.
    ///
    /// # Errors
    ///
    /// `NotSquareMatrix`.
    pub fn characteristic_polynomial<'a>(
        &self,
        vars: usize,
        rows: &[impl AsRef<[Operand<'a, N>]>],
        variable: usize,
    ) -> Result<Polynomial<N>> {
        if variable >= vars {
            return Err(Error::NoSuchVariable { variable, vars });
        }
        let entries = matrix_entries(vars, rows)?;
        self.run(|context| determinant(context, (vars, rows.len()), &entries, Some(variable)))
    }
}

//! Resultants and determinants.

use polystair_core::internal::check_limit;
use polystair_core::internal::memory::collect;
use polystair_core::limits::MAX_VARS;
use polystair_core::{Error, Result};
use polystair_field::Ring;
use polystair_field::internal::with_engine;

use super::{Algebra, Operand, Polynomial, check_operands, check_variable, export, import, import_all};
use crate::elimination::{characteristic_polynomial, determinant, discriminant, resultant};

/// The entries of a square matrix in `vars` variables, row by row.
pub fn matrix_entries<'a, E>(vars: usize, rows: &[impl AsRef<[Operand<'a, E>]>]) -> Result<Vec<Operand<'a, E>>> {
    check_limit("variables", vars, MAX_VARS)?;
    if let Some(row) = rows.iter().position(|row| row.as_ref().len() != rows.len()) {
        return Err(Error::NotSquareMatrix { row, rows: rows.len(), found: rows[row].as_ref().len() });
    }
    let entries = collect(rows.iter().flat_map(|row| row.as_ref().iter().copied()))?;
    match entries.first().map(|entry| entry.0.vars()) {
        Some(right) if right != vars => Err(Error::VariableMismatch { left: vars, right }),
        _ => check_operands(&entries).map(|()| entries),
    }
}

/// Elimination, over every ring. A result keeps all variables, and one past the limits is refused at once.
///
/// The degrees of the result are bounded, and it is interpolated from its values on that shape, so the time is that of
/// the small problem for each term. Very sparse input is expanded by minors. Modulo a composite or a small prime the
/// work is done over the integers, and a composite one is refused as `TooLarge` if those need over 14,000 bits.
impl<K: Ring> Algebra<'_, K> {
    /// The determinant of Sylvester's matrix, for the true degrees of a and b in `variable`. It is 0 if either is zero,
    /// and 1 if neither has that variable.
    pub fn resultant(
        &self,
        a: Operand<'_, K::Elem>,
        b: Operand<'_, K::Elem>,
        variable: usize,
    ) -> Result<Polynomial<K::Elem>> {
        check_operands(&[a, b])?;
        check_variable(a.0, variable)?;
        with_engine!(K, self.base.engine(), |engine| self.run(engine, |algebra| {
            export(engine, &resultant(algebra, [&import(engine, a)?, &import(engine, b)?], variable)?)
        }))
    }

    /// The discriminant for the true degree m of f in `variable`: (−1)^(m(m − 1)/2) times the resultant with the
    /// derivative, which counts as of degree m − 1, over the leading coefficient. It is 1 for m = 1, and 0 for m = 0.
    pub fn discriminant(&self, f: Operand<'_, K::Elem>, variable: usize) -> Result<Polynomial<K::Elem>> {
        check_operands(&[f])?;
        check_variable(f.0, variable)?;
        with_engine!(K, self.base.engine(), |engine| self
            .run(engine, |algebra| { export(engine, &discriminant(algebra, &import(engine, f)?, variable)?) }))
    }

    /// The determinant of a matrix of polynomials in `vars` variables. That of no rows is 1.
    ///
    /// # Errors
    ///
    /// `NotSquareMatrix`.
    pub fn determinant<'a>(
        &self,
        vars: usize,
        rows: &[impl AsRef<[Operand<'a, K::Elem>]>],
    ) -> Result<Polynomial<K::Elem>> {
        self.of_matrix(vars, rows.len(), &matrix_entries(vars, rows)?, None)
    }

    /// The determinant of t·I − M, where t is `variable`.
    ///
    /// # Errors
    ///
    /// `NotSquareMatrix`.
    pub fn characteristic_polynomial<'a>(
        &self,
        vars: usize,
        rows: &[impl AsRef<[Operand<'a, K::Elem>]>],
        variable: usize,
    ) -> Result<Polynomial<K::Elem>> {
        if variable >= vars {
            return Err(Error::NoSuchVariable { variable, vars });
        }
        self.of_matrix(vars, rows.len(), &matrix_entries(vars, rows)?, Some(variable))
    }

    /// The characteristic polynomial in a variable, or without one the determinant.
    fn of_matrix(
        &self,
        vars: usize,
        size: usize,
        entries: &[Operand<'_, K::Elem>],
        variable: Option<usize>,
    ) -> Result<Polynomial<K::Elem>> {
        with_engine!(K, self.base.engine(), |engine| self.run(engine, |algebra| {
            let entries = import_all(engine, entries)?;
            export(
                engine,
                &match variable {
                    Some(variable) => characteristic_polynomial(algebra, (vars, variable), size, entries)?,
                    None => determinant(algebra, vars, size, &entries)?,
                },
            )
        }))
    }
}

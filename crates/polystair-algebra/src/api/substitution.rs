//! Substitution.

use polystair_core::internal::memory::{collect, copy, try_collect};
use polystair_core::internal::{check_len, check_limit};
use polystair_core::limits::MAX_VARS;
use polystair_core::{Error, Result};
use polystair_field::Ring;
use polystair_field::internal::with_engine;
use polystair_lattice::LowerSet;
use polystair_series::SeriesRing;

use super::{Algebra, Operand, Polynomial, check_operands, check_variable, export, import, import_all};
use crate::poly::{WordPoly, reshape};
use crate::substitution::{
    Term, image_shape, known_terms, map_monomials, shift, specialize, substitute, substitute_simply,
};

impl<K: Ring> Algebra<'_, K> {
    /// f at one image for each of its variables. The result has the variables of the images.
    ///
    /// The time is quasi-linear in f and the result if each image is a constant, a term plus a constant, or of degree 1.
    /// Otherwise it is at most about a product of words for each pair of a term of f and one of the result.
    ///
    /// # Errors
    ///
    /// `LengthMismatch` for the wrong number of images. A result past the limits is refused before any product.
    pub fn substitute(&self, f: Operand<'_, K::Elem>, images: &[Operand<'_, K::Elem>]) -> Result<Polynomial<K::Elem>> {
        check_operands(&[f])?;
        check_len("images", f.0.vars(), images.len())?;
        check_operands(images)?;
        let vars = images.first().map_or(0, |image| image.0.vars());
        with_engine!(K, self.base.engine(), |engine| self.run(engine, |algebra| {
            let (f, images) = (import(engine.linear(), f)?, import_all(engine, images)?);
            export(engine.linear(), &substitute(algebra, &f, &collect(&images)?, vars)?)
        }))
    }

    /// f with a value for each of some variables, in linear time. The result keeps all variables.
    ///
    /// # Errors
    ///
    /// `RepeatedVariable`.
    pub fn specialize(&self, f: Operand<'_, K::Elem>, values: &[(usize, K::Elem)]) -> Result<Polynomial<K::Elem>> {
        check_operands(&[f])?;
        values.iter().try_for_each(|value| check_variable(f.0, value.0))?;
        let mut values = copy(values)?;
        values.sort_unstable_by_key(|value| value.0);
        if let Some(pair) = values.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(Error::RepeatedVariable { variable: pair[0].0 });
        }
        with_engine!(K, self.base.engine(), |engine| self.run(engine, |algebra| {
            let values = collect(values.iter().map(|&(variable, value)| (variable, engine.coordinate(value, 0))))?;
            export(
                engine.linear(),
                &engine.linear().with_words(f.1, |words| specialize(algebra.k, f.0, words, &values))?,
            )
        }))
    }

    /// f among `vars` variables, of which its own variable `i` becomes number `places[i]`. Variables with the same place
    /// become one. The place of a variable that does not occur is not read. The time is quasi-linear.
    ///
    /// # Errors
    ///
    /// `LengthMismatch` unless there is a place for each variable.
    pub fn move_variables(
        &self,
        f: Operand<'_, K::Elem>,
        places: &[usize],
        vars: usize,
    ) -> Result<Polynomial<K::Elem>> {
        check_operands(&[f])?;
        check_len("places", f.0.vars(), places.len())?;
        check_limit("variables", vars, MAX_VARS)?;
        with_engine!(K, self.base.engine(), |engine| self.run(engine, |algebra| {
            let f = import(engine.linear(), f)?;
            let term = |(variable, &place): (usize, &usize)| match place < vars || f.degree_in(variable) == 0 {
                true => Ok(Term::variable(place, algebra.k.integer(1))),
                false => Err(Error::NoSuchVariable { variable: place, vars }),
            };
            let terms = try_collect(places.iter().enumerate().map(term))?;
            export(engine.linear(), &map_monomials(algebra.k, &f, &terms, &image_shape(&f.shape, &terms, vars)?)?)
        }))
    }

    /// The terms on `shape` of the polynomial f at one series on that shape for each of its variables. The series may
    /// have constant terms.
    ///
    /// The time is quasi-linear if each series is a term plus a constant, or if all have degree 1 and the shape is that
    /// of a total degree. Otherwise it is that of [`SeriesRing::substitute`].
    ///
    /// # Errors
    ///
    /// `LengthMismatch` for the wrong number of series.
    pub fn substitute_truncated(
        &self,
        f: Operand<'_, K::Elem>,
        shape: &LowerSet,
        series: &[&[K::Elem]],
    ) -> Result<Vec<K::Elem>> {
        let images = collect(series.iter().map(|&series| (shape, series)))?;
        check_operands(&[f])?;
        check_len("images", f.0.vars(), images.len())?;
        check_operands(&images)?;
        with_engine!(K, self.base.engine(), |engine| self.run(engine, |algebra| {
            let (k, mut images) = (algebra.k, import_all(engine, &images)?);
            let f = shift(k, &import(engine, f)?, &|variable| images[variable].constant_term())?;
            for image in images.iter_mut().filter(|image| !image.is_zero()) {
                image.words[0] = k.integer(0);
                *image = WordPoly::new(k, &image.shape, std::mem::take(&mut image.words))?;
            }
            let on_shape = |f: &WordPoly<_>| engine.decode(&reshape(k, &f.shape, &f.words, shape, 1)?);
            if let Some(result) = substitute_simply(algebra, &f, &collect(&images)?, shape)? {
                return on_shape(&result);
            }
            let ring = self.plans.get_or_build(&[shape], || Ok((SeriesRing::new(&self.base, shape)?, shape.len())))?;
            ring.substitute(&f.shape, &engine.decode(&f.words)?, &try_collect(images.iter().map(on_shape))?)
        }))
    }

    /// The series f, of which only the terms on its shape are known, at one series on `shape` for each of its variables.
    ///
    /// The result is on the part of `shape` that is known. A monomial is unknown if it is a multiple of a product of
    /// terms of the images that an unknown term of f would give. The cost is that of
    /// [`substitute_truncated`](Self::substitute_truncated).
    ///
    /// # Errors
    ///
    /// `LengthMismatch` for the wrong number of series; `WrongConstantTerm` unless each starts with 0.
    pub fn substitute_series(
        &self,
        f: Operand<'_, K::Elem>,
        shape: &LowerSet,
        series: &[&[K::Elem]],
    ) -> Result<(LowerSet, Vec<K::Elem>)> {
        check_len("images", f.0.vars(), series.len())?;
        check_operands(&collect(series.iter().map(|&series| (shape, series)))?)?;
        let k = &self.base;
        let is_term = |variable: usize, index: usize| k.add(series[variable][index], k.zero()) != k.zero();
        if !shape.is_empty() && (0..series.len()).any(|variable| is_term(variable, 0)) {
            return Err(Error::WrongConstantTerm { operation: "a series to substitute into a series", expected: 0 });
        }
        let known = known_terms(f.0, shape, &is_term)?;
        let cut = |series: &&[K::Elem]| {
            with_engine!(K, k.engine(), |engine| engine.decode(&reshape(
                engine.ring(),
                shape,
                &engine.encode(series)?,
                &known,
                1
            )?))
        };
        let series = try_collect(series.iter().map(cut))?;
        let result = self.substitute_truncated(f, &known, &collect(series.iter().map(Vec::as_slice))?)?;
        Ok((known, result))
    }
}

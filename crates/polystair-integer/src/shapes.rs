//! Shapes, and the ways to move coefficients between them.

use std::borrow::Cow;

use polystair_algebra::{Operand, Polynomial};
use polystair_core::Result;
use polystair_core::internal::check_limit;
use polystair_core::internal::memory::{collect, reserve};
use polystair_core::limits::MAX_TERMS;
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{
    DegreeOrder, for_each_row, for_each_stretch, from_sparse_maximal, marked_closure, try_for_each_graded,
};

use crate::context::zeros;
use crate::number::Number;

/// The first `len` powers of a single variable.
pub(crate) fn line(len: usize) -> Result<LowerSet> {
    check_limit("terms", len, MAX_TERMS)?;
    len.checked_sub(1).map_or_else(|| from_sparse_maximal(1, Vec::new()), |top| LowerSet::total_degree(1, top as u32))
}

/// The powers of one variable among `vars`, up to a degree.
pub(crate) fn axis(vars: usize, variable: usize, degree: usize) -> Result<LowerSet> {
    from_sparse_maximal(vars, vec![if degree == 0 { Vec::new() } else { vec![(variable, degree as u32)] }])
}

/// Whether at most one variable occurs. The index of a term is then its degree.
pub(crate) fn is_line(shape: &LowerSet) -> bool {
    shape.len() == degree(shape) + 1 || shape.is_empty()
}

/// The total degree, which is 0 for the empty shape too.
pub(crate) fn degree(shape: &LowerSet) -> usize {
    shape.degree().unwrap_or(0) as usize
}

/// The degree in a variable, likewise.
pub(crate) fn degree_in(shape: &LowerSet, variable: usize) -> usize {
    shape.sides()[variable].saturating_sub(1)
}

/// The total degree of each term.
pub(crate) fn term_degrees(shape: &LowerSet) -> Result<Vec<u32>> {
    let mut degrees = reserve(shape.len())?;
    for_each_row(shape, |_, len, row| degrees.extend((row.iter().map(|entry| entry.1).sum::<u32>()..).take(len)));
    Ok(degrees)
}

/// The index of the term that is printed first, in a shape that is not empty. The order is that of a monomial order.
pub(crate) fn first_printed(shape: &LowerSet) -> usize {
    if is_line(shape) {
        return shape.len() - 1;
    }
    try_for_each_graded(shape, DegreeOrder::Descending, |_| true, |index, _| Err(index)).expect_err("there is a term")
}

pub(crate) fn constant<N: Number>(vars: usize, value: N) -> Result<Polynomial<N>> {
    if value.vanishes() {
        Ok((from_sparse_maximal(vars, Vec::new())?, Vec::new()))
    } else {
        Ok((LowerSet::total_degree(vars, 0)?, vec![value]))
    }
}

/// The least shape that holds a polynomial.
pub(crate) fn least_shape<N: Number>((shape, f): Operand<'_, N>) -> Result<LowerSet> {
    let is_least = if is_line(shape) { &f[f.len().saturating_sub(1)..] } else { f }.iter().all(|c| !c.vanishes());
    if is_least { Ok(shape.clone()) } else { marked_closure(shape, |index| !f[index].vanishes()) }
}

/// A polynomial on its least shape, copied only if it has to be.
pub(crate) fn least<'a, N: Number>((shape, f): Operand<'a, N>) -> Result<(LowerSet, Cow<'a, [N]>)> {
    let least = least_shape((shape, f))?;
    if least.len() == shape.len() || is_line(shape) {
        let len = least.len();
        return Ok((least, Cow::Borrowed(&f[..len])));
    }
    restrict((shape, f), &least).map(|f| (least, Cow::Owned(f)))
}

/// The coefficients of the terms in a subset of the shape.
pub(crate) fn restrict<N: Clone>((shape, f): Operand<'_, N>, subset: &LowerSet) -> Result<Vec<N>> {
    let mut kept = reserve(subset.len())?;
    for_each_stretch(subset, shape, |start, len| kept.extend_from_slice(&f[start..start + len]));
    Ok(kept)
}

/// A result on its least shape.
pub(crate) fn trimmed<N: Number>((shape, mut f): Polynomial<N>) -> Result<Polynomial<N>> {
    let least = least_shape((&shape, &f))?;
    if least.len() < shape.len() {
        let mut done = 0;
        for_each_stretch(&least, &shape, |start, len| {
            (0..len).for_each(|offset| f.swap(done + offset, start + offset));
            done += len;
        });
        f.truncate(done);
    }
    Ok((least, f))
}

/// The coefficients on a shape that contains their own.
pub(crate) fn embed<N: Clone + Default>((shape, f): Polynomial<N>, outer: &LowerSet) -> Result<Vec<N>> {
    if shape.len() == outer.len() {
        return Ok(f);
    }
    let (mut embedded, mut rest) = (zeros(outer.len())?, f.into_iter());
    for_each_stretch(&shape, outer, |start, len| {
        embedded[start..start + len].iter_mut().zip(&mut rest).for_each(|(to, from)| *to = from);
    });
    Ok(embedded)
}

/// A copy that reports a lack of memory.
pub(crate) fn cloned<N: Clone>(numbers: &[N]) -> Result<Vec<N>> {
    collect(numbers.iter().cloned())
}

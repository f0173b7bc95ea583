//! Where a series at series is known.
//!
//! An image lies in the ideal of its terms, known or not. So an unknown term of the outer series may change the
//! monomials in a product of these ideals, and no others. An ideal is a mark for each term of the images' shape.

use polystair_core::Result;
use polystair_core::internal::memory::{collect, filled, push, reserve, try_collect};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{Block, for_each_exponent, index_of_sparse, marked_closure};

use crate::shapes::{NO_TERM, distinct_blocks, empty, occurring, predecessors};

/// The ideal of one image, as the table of each generator: for each term, the index of its quotient by that.
#[derive(PartialEq, Eq)]
struct Ideal(Vec<Vec<u32>>);

impl Ideal {
    /// `below` has the predecessors for each variable that occurs.
    fn new(shape: &LowerSet, below: &[(usize, Vec<u32>)], is_term: &dyn Fn(usize) -> bool) -> Result<Self> {
        let (mut is_member, mut generators) = (filled(shape.len(), false)?, Vec::new());
        for_each_exponent(shape, |index, monomial| {
            let table = |variable| &below[below.partition_point(|entry| entry.0 < variable)].1;
            let is_multiple = monomial.iter().any(|entry| is_member[table(entry.0)[index] as usize]);
            is_member[index] = is_multiple || is_term(index);
            if is_member[index] && !is_multiple {
                generators.push(index);
            }
        });
        let quotients = |&generator: &usize| {
            let exponent = shape.exponent(generator).expect("a term");
            let (mut table, mut quotient) = (filled(shape.len(), NO_TERM)?, Vec::new());
            let entries = exponent.iter().filter(|&&power| power > 0).count();
            for_each_exponent(shape, |index, monomial| {
                if monomial.iter().filter(|entry| (1..=entry.1).contains(&exponent[entry.0])).count() == entries {
                    quotient.clear();
                    quotient.extend(
                        monomial.iter().map(|entry| (entry.0, entry.1 - exponent[entry.0])).filter(|entry| entry.1 > 0),
                    );
                    table[index] = index_of_sparse(shape, &quotient).expect("the set is lower") as u32;
                }
            });
            Ok(table)
        };
        try_collect(generators.iter().map(quotients)).map(Self)
    }

    /// The product of a power of this ideal with another.
    fn times(&self, power: usize, mut marks: Vec<bool>) -> Result<Vec<bool>> {
        for _ in 0..power {
            if !marks.contains(&true) {
                break;
            }
            let is_marked = |index: usize| self.0.iter().any(|table| marks.get(table[index] as usize) == Some(&true));
            marks = collect((0..marks.len()).map(is_marked))?;
        }
        Ok(marks)
    }
}

/// The part of `shape` that no term outside `source` can change, where `is_term(variable, index)` tells the non-zero
/// terms of the image of each variable. No image has a constant term.
pub fn known_terms(source: &LowerSet, shape: &LowerSet, is_term: &dyn Fn(usize, usize) -> bool) -> Result<LowerSet> {
    if source.is_empty() || shape.is_empty() {
        return empty(shape.vars());
    }
    let below = try_collect(occurring(shape).map(|variable| Ok((variable, predecessors(shape, variable)?))))?;
    // Dense images have equal ideals, which are kept once.
    let (mut ideals, mut ideal_of) = (Vec::new(), reserve(source.vars())?);
    for variable in 0..source.vars() {
        let ideal = Ideal::new(shape, &below, &|index| is_term(variable, index))?;
        ideal_of.push(ideals.iter().position(|other| *other == ideal).unwrap_or(ideals.len()));
        if ideal_of[variable] == ideals.len() {
            push(&mut ideals, ideal)?;
        }
    }
    let unknown = match &ideals[..] {
        [ideal] => {
            let degrees = source.sparse_ideal_generators().map(|monomial| monomial.iter().map(|entry| entry.1).sum());
            ideal.times(degrees.min().unwrap_or(0_u32) as usize, filled(shape.len(), true)?)?
        }
        _ => unknown_by_blocks(source, shape.len(), &collect(ideal_of.iter().map(|&index| &ideals[index]))?)?,
    };
    marked_closure(shape, |index| !unknown[index])
}

/// The image of the ideal outside `source`, by Horner's rule on each distinct block. The marks have `len` entries.
fn unknown_by_blocks(source: &LowerSet, len: usize, ideals: &[&Ideal]) -> Result<Vec<bool>> {
    let unite =
        |marks: &mut [bool], other: &[bool]| marks.iter_mut().zip(other).for_each(|(mark, other)| *mark |= other);
    let first_powers = try_collect(ideals.iter().map(|ideal| ideal.times(1, filled(len, true)?)))?;
    let (blocks, mut unknown) = (distinct_blocks(source)?, Vec::<Vec<bool>>::new());
    // Adds the image of what lies outside a block, among the variables before `end`.
    let include = |marks: &mut [bool], unknown: &[Vec<bool>], block: Block<'_>, end: usize| {
        unite(marks, &unknown[block.id()]);
        first_powers[block.variable().map_or(0, |own| own + 1)..end].iter().for_each(|lacking| unite(marks, lacking));
    };
    for block in &blocks {
        let mut marks = filled(len, block.variable().is_some())?;
        for (run, variable) in block.runs().rev().filter_map(|run| Some((run, block.variable()?))) {
            marks = ideals[variable].times(run.count, marks)?;
            include(&mut marks, &unknown, run.slice, variable);
        }
        push(&mut unknown, marks)?;
    }
    let mut marks = filled(len, false)?;
    include(&mut marks, &unknown, blocks[blocks.len() - 1], source.vars());
    Ok(marks)
}

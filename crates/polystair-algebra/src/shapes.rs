//! Small shapes, and tables with an entry for each term of a shape. Nothing here depends on the ring.

use polystair_core::internal::memory::{collect, filled, push, reserve};
use polystair_core::limits::MAX_TERMS;
use polystair_core::{Error, Result};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{
    Block, capped_degree, for_each_block_stretch, for_each_row, for_each_stretch, from_sparse_maximal, root,
};

/// The non-zero entries (variable, power) of an exponent, by ascending variable.
pub(crate) type Monomial = Vec<(usize, u32)>;

/// Stands for an index where there is no term.
pub(crate) const NO_TERM: u32 = u32::MAX;

/// The shape of zero.
pub(crate) fn empty(vars: usize) -> Result<LowerSet> {
    from_sparse_maximal(vars, Vec::new())
}

/// The powers of one variable up to `degree`.
pub(crate) fn axis(vars: usize, variable: usize, degree: usize) -> Result<LowerSet> {
    let power = checked_power(variable, degree as u64)?;
    from_sparse_maximal(vars, vec![if power == 0 { Vec::new() } else { vec![(variable, power)] }])
}

/// Refuses a power that no shape can hold.
pub(crate) fn checked_power(variable: usize, exponent: u64) -> Result<u32> {
    let limit = MAX_TERMS as u64 - 1;
    if exponent <= limit { Ok(exponent as u32) } else { Err(Error::ExponentOverflow { variable, exponent, limit }) }
}

/// `None` in place of the refusal of a shape that is past the limits.
pub(crate) fn if_within_limits<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(Error::TooLarge { .. } | Error::ExponentOverflow { .. }) => Ok(None),
        other => other.map(Some),
    }
}

/// The variables that occur in a shape, in order.
pub(crate) fn occurring(shape: &LowerSet) -> impl DoubleEndedIterator<Item = usize> + Clone {
    (0..shape.vars()).filter(|&variable| shape.sides()[variable] > 1)
}

/// The union of one shape or more. Equal neighbours, as dense inputs are, cost nothing.
pub(crate) fn union_of(shapes: &[&LowerSet]) -> Result<LowerSet> {
    match collect(shapes.chunk_by(|a, b| a == b).map(|equal| equal[0]))?[..] {
        [shape] => Ok(shape.clone()),
        [a, b] => a.union(b),
        ref distinct => polystair_lattice::internal::union_of(distinct),
    }
}

/// Upper bounds on the degree in each variable and on the total degree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Degrees {
    pub(crate) partial: Vec<u64>,
    pub(crate) total: u64,
}

impl Degrees {
    /// Those of a shape, which are 0 for the empty one.
    pub(crate) fn of(shape: &LowerSet) -> Result<Self> {
        let partial = collect(shape.sides().iter().map(|&side| side.saturating_sub(1) as u64))?;
        Ok(Self { partial, total: shape.degree().unwrap_or(0).into() })
    }

    /// Whether all terms of a shape are within the bounds.
    pub(crate) fn allow(&self, shape: &LowerSet) -> bool {
        let mut sides = shape.sides().iter().zip(&self.partial);
        u64::from(shape.degree().unwrap_or(0)) <= self.total && sides.all(|(&side, &degree)| side as u64 <= degree + 1)
    }

    /// All exponents within the bounds.
    pub(crate) fn shape(&self) -> Result<LowerSet> {
        let caps = self.partial.iter().enumerate().map(|(variable, &cap)| checked_power(variable, cap.min(self.total)));
        capped_degree(&caps.collect::<Result<Vec<_>>>()?, self.total.min(u32::MAX.into()) as u32)
    }
}

/// Visits (index in `inner`, index in `outer`, length) of each stretch of terms that are consecutive in a set and in a
/// superset.
pub(crate) fn for_each_common_stretch(inner: &LowerSet, outer: &LowerSet, visit: &mut dyn FnMut(usize, usize, usize)) {
    if inner.len() == outer.len() {
        return visit(0, 0, inner.len());
    }
    let mut done = 0;
    for_each_stretch(inner, outer, |start, len| {
        visit(done, start, len);
        done += len;
    });
}

/// Consecutive copies of one block within a shape.
#[derive(Clone, Copy)]
pub(crate) struct BlockCopies<'a> {
    /// The index of the first term.
    pub(crate) start: usize,
    pub(crate) block: Block<'a>,
    pub(crate) count: usize,
}

/// Visits, in order, the classes of the terms that agree in all variables after `variable`.
pub(crate) fn for_each_block<'a>(
    shape: &'a LowerSet,
    variable: usize,
    visit: &mut dyn FnMut(BlockCopies<'a>) -> Result<()>,
) -> Result<()> {
    let mut waiting = Vec::from_iter(root(shape).map(|block| BlockCopies { start: 0, block, count: 1 }));
    while let Some(copies @ BlockCopies { start, block, count }) = waiting.pop() {
        if block.variable().is_none_or(|own| own <= variable) {
            visit(copies)?;
            continue;
        }
        // The slices of a prism are all equal, so those of all its copies form one run.
        let merged = if block.runs().len() == 1 { count } else { 1 };
        if merged < count {
            push(&mut waiting, BlockCopies { start: start + block.terms(), block, count: count - 1 })?;
        }
        for run in block.runs().rev() {
            push(&mut waiting, BlockCopies { start: start + run.offset, block: run.slice, count: run.count * merged })?;
        }
    }
    Ok(())
}

/// The (power, offset, block) of each slice of a block, in order.
pub(crate) fn slices(block: Block<'_>) -> impl Iterator<Item = (usize, usize, Block<'_>)> {
    block.runs().flat_map(|run| {
        (0..run.count).map(move |copy| (run.exponent + copy, run.offset + copy * run.slice.terms(), run.slice))
    })
}

/// Visits (power, start, length) of each stretch of terms with one power of `variable`, in order.
pub(crate) fn for_each_power_stretch(
    shape: &LowerSet,
    variable: usize,
    mut visit: impl FnMut(usize, usize, usize),
) -> Result<()> {
    for_each_block(shape, variable, &mut |BlockCopies { start, block, count }| {
        if block.variable() != Some(variable) {
            visit(0, start, count * block.terms());
            return Ok(());
        }
        for first in (start..).step_by(block.terms()).take(count) {
            slices(block).for_each(|(power, offset, slice)| visit(power, first + offset, slice.terms()));
        }
        Ok(())
    })
}

/// For each term, the index of its quotient by `variable`, or [`NO_TERM`].
pub(crate) fn predecessors(shape: &LowerSet, variable: usize) -> Result<Vec<u32>> {
    let mut table = filled(shape.len(), NO_TERM)?;
    for_each_block(shape, variable, &mut |BlockCopies { start, block, count }| {
        if block.variable() != Some(variable) {
            return Ok(());
        }
        for first in (start..).step_by(block.terms()).take(count) {
            for ((_, below, outer), (_, offset, inner)) in slices(block).zip(slices(block).skip(1)) {
                let mut entries = table[first + offset..].iter_mut();
                let mut write = |start: usize, len: usize| {
                    let start = first + below + start;
                    (start..start + len).zip(&mut entries).for_each(|(index, entry)| *entry = index as u32);
                };
                if variable == 0 { write(0, 1) } else { for_each_block_stretch(inner, outer, write) }
            }
        }
        Ok(())
    })?;
    Ok(table)
}

/// The inverse of a table of indices in which no index repeats.
pub(crate) fn inverted(table: &[u32]) -> Result<Vec<u32>> {
    let mut inverse = filled(table.len(), NO_TERM)?;
    (0..).zip(table).filter(|entry| *entry.1 != NO_TERM).for_each(|(index, &image)| inverse[image as usize] = index);
    Ok(inverse)
}

/// For each term, its degree where each variable has the given weight. No degree may pass 32 bits.
pub(crate) fn weighted_degrees(shape: &LowerSet, weight: &dyn Fn(usize) -> u32) -> Result<Vec<u32>> {
    let weights = collect((0..shape.vars().max(1)).map(weight))?;
    let mut degrees = reserve(shape.len())?;
    for_each_row(shape, |_, len, row| {
        let first: u32 = row.iter().map(|&(variable, power)| weights[variable] * power).sum();
        degrees.extend((0..len as u32).map(|power| first + power * weights[0]));
    });
    Ok(degrees)
}

/// The indices of `keys` by ascending key, and in order where keys are equal. No key passes `largest`.
pub(crate) fn sorted_by_key(keys: &[u32], largest: usize) -> Result<Vec<u32>> {
    let (mut next, mut order) = (filled(largest + 2, 0_u32)?, filled(keys.len(), 0)?);
    keys.iter().for_each(|&key| next[key as usize + 1] += 1);
    (1..next.len()).for_each(|key| next[key] += next[key - 1]);
    for (index, &key) in (0..).zip(keys) {
        order[next[key as usize] as usize] = index;
        next[key as usize] += 1;
    }
    Ok(order)
}

/// The distinct blocks of a shape, by their ids. Slices come before the blocks that they are cut from.
pub(crate) fn distinct_blocks(shape: &LowerSet) -> Result<Vec<Block<'_>>> {
    let Some(whole) = root(shape) else { return Ok(Vec::new()) };
    let mut blocks = filled(whole.id() + 1, whole)?;
    for id in (0..blocks.len()).rev() {
        blocks[id].runs().for_each(|run| blocks[run.slice.id()] = run.slice);
    }
    Ok(blocks)
}

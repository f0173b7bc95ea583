//! A lower set as a straight-line program that evaluates its polynomials.
//!
//! The terms are cut into runs of consecutive coefficients. Each run is a monomial times a sum over a small table of
//! monomials that all runs share, and Horner's rule joins the sums.

use std::ops::Range;

use polystair_core::Result;
use polystair_core::internal::memory::{insert, push, reserve_entries, reserve_more};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{Block, root};
use rustc_hash::FxHashMap;

use crate::point_set::points::occurring;

/// The row of the table that holds the monomial 1. The variables that occur come next, and then the products.
const ONE: u32 = 0;

/// The coefficients from `start` on, times the rows in a part of the lists.
#[derive(Debug)]
pub(super) struct Sum {
    pub(super) start: u32,
    list: Range<u32>,
}

/// An instruction for a stack of values.
#[derive(Clone, Debug)]
pub(super) enum Instruction {
    /// Pushes the next sum.
    Push,
    /// Exchanges the top two values.
    Swap,
    /// Pops a value, and adds its product with this row to the new top.
    AddProduct(u32),
}

#[derive(Debug, Default)]
pub(super) struct Program {
    pub(super) terms: usize,
    /// The variables that occur.
    pub(super) variables: Vec<usize>,
    /// The further rows of the table, each as the product of two earlier ones.
    pub(super) products: Vec<[u32; 2]>,
    lists: Vec<u32>,
    pub(super) sums: Vec<Sum>,
    pub(super) instructions: Vec<Instruction>,
}

impl Program {
    /// Sums have up to `sum_terms` terms, or enough to take in all variables.
    pub(super) fn new(shape: &LowerSet, sum_terms: usize) -> Result<Self> {
        let variables = occurring(shape);
        // A row of the table and a step of Horner's rule each cost a product, so their numbers should be alike.
        let sum_terms = sum_terms.min(3 * shape.len().isqrt() / 2);
        let mut monomials = FxHashMap::default();
        reserve_entries(&mut monomials, variables.len())?;
        monomials.extend((1..).zip(&variables).map(|(row, &variable)| ((ONE, variable, 1), row)));
        let mut compiler = Compiler {
            sum_terms: sum_terms.max(variables.len() + 1),
            monomials,
            lists: FxHashMap::default(),
            program: Self { terms: shape.len(), variables, ..Self::default() },
        };
        root(shape).map_or(Ok(()), |block| compiler.block(block, 0))?;
        Ok(compiler.program)
    }

    pub(super) fn table_rows(&self) -> usize {
        1 + self.variables.len() + self.products.len()
    }

    pub(super) fn rows(&self, sum: &Sum) -> &[u32] {
        &self.lists[sum.list.start as usize..sum.list.end as usize]
    }

    pub(super) fn longest_sum(&self) -> usize {
        self.sums.iter().map(|sum| sum.list.len()).max().unwrap_or(1)
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.products)
            + size_of_val(&*self.lists)
            + size_of_val(&*self.sums)
            + size_of_val(&*self.instructions)
    }
}

/// Consecutive equal slices of a block: few enough for one sum, or else a single one.
#[derive(Clone, Copy)]
struct Piece<'a> {
    slice: Block<'a>,
    variable: usize,
    count: usize,
    offset: usize,
}

struct Compiler {
    sum_terms: usize,
    /// The row of a monomial, by the row of its earlier variables, its last variable and the power of that.
    monomials: FxHashMap<(u32, usize, usize), u32>,
    /// The list of a piece, by its slice, variable and count.
    lists: FxHashMap<(usize, usize, usize), Range<u32>>,
    program: Program,
}

impl Compiler {
    /// Pushes the value of a block whose coefficients begin at `start`.
    fn block(&mut self, block: Block<'_>, start: usize) -> Result<()> {
        let (outer, core) = spine(block, self.sum_terms)?;
        self.sum(Piece { slice: core, variable: 0, count: 1, offset: 0 }, start)?;
        for block in outer.into_iter().rev() {
            // The first slice is on the stack. Horner's rule takes the others from the last one down.
            let mut pieces = pieces(block, self.sum_terms).rev();
            let last = pieces.next().expect("a block has two slices or more");
            self.piece(last, start)?;
            for piece in pieces {
                self.piece(piece, start)?;
                self.emit(Instruction::Swap)?;
                self.add_product(piece.variable, piece.count)?;
            }
            self.add_product(last.variable, 1)?;
        }
        Ok(())
    }

    fn piece(&mut self, piece: Piece<'_>, start: usize) -> Result<()> {
        if piece.slice.terms() > self.sum_terms {
            self.block(piece.slice, start + piece.offset)
        } else {
            self.sum(piece, start)
        }
    }

    fn sum(&mut self, piece: Piece<'_>, start: usize) -> Result<()> {
        let list = self.list(piece)?;
        push(&mut self.program.sums, Sum { start: (start + piece.offset) as u32, list })?;
        self.emit(Instruction::Push)
    }

    fn add_product(&mut self, variable: usize, power: usize) -> Result<()> {
        let row = self.monomial(ONE, variable, power)?;
        self.emit(Instruction::AddProduct(row))
    }

    fn emit(&mut self, instruction: Instruction) -> Result<()> {
        push(&mut self.program.instructions, instruction)
    }

    fn list(&mut self, Piece { slice, variable, count, .. }: Piece<'_>) -> Result<Range<u32>> {
        let key = (slice.id(), if count > 1 { variable } else { 0 }, count);
        if let Some(list) = self.lists.get(&key) {
            return Ok(list.clone());
        }
        let (rows, start) = (self.rows(slice)?, self.program.lists.len() as u32);
        reserve_more(&mut self.program.lists, count * rows.len())?;
        for power in 0..count {
            for &row in &rows {
                let row = self.monomial(row, variable, power)?;
                self.program.lists.push(row);
            }
        }
        let list = start..self.program.lists.len() as u32;
        insert(&mut self.lists, key, list.clone())?;
        Ok(list)
    }

    /// The rows of the terms of a block, in order.
    fn rows(&mut self, block: Block<'_>) -> Result<Vec<u32>> {
        let mut rows = vec![ONE];
        for block in spine(block, 1)?.0.into_iter().rev() {
            let variable = block.variable().expect("a block of several terms");
            for run in block.runs().filter(|run| run.exponent + run.count > 1) {
                let inner = self.rows(run.slice)?;
                for power in run.exponent.max(1)..run.exponent + run.count {
                    inner.iter().try_for_each(|&row| push(&mut rows, self.monomial(row, variable, power)?))?;
                }
            }
        }
        Ok(rows)
    }

    /// The row of `inner` times a power of a later variable. Powers are halved, so that few products wait for others.
    fn monomial(&mut self, inner: u32, variable: usize, power: usize) -> Result<u32> {
        if power == 0 {
            return Ok(inner);
        }
        if let Some(&row) = self.monomials.get(&(inner, variable, power)) {
            return Ok(row);
        }
        let low = if inner == ONE { power / 2 } else { 0 };
        let factors = [self.monomial(inner, variable, low)?, self.monomial(ONE, variable, power - low)?];
        let row = self.program.table_rows() as u32;
        push(&mut self.program.products, factors)?;
        insert(&mut self.monomials, (inner, variable, power), row)?;
        Ok(row)
    }
}

/// Follows first slices down to a block of at most `terms` terms. Returns the blocks on the way, and that one.
///
/// Such a chain can be as long as there are variables, whereas other slices nest at most 30 deep.
fn spine(mut block: Block<'_>, terms: usize) -> Result<(Vec<Block<'_>>, Block<'_>)> {
    let mut outer = Vec::new();
    while let Some(first) = block.runs().next().filter(|_| block.terms() > terms) {
        push(&mut outer, block)?;
        block = first.slice;
    }
    Ok((outer, block))
}

/// All slices but the first, by ascending exponent.
fn pieces(block: Block<'_>, sum_terms: usize) -> impl DoubleEndedIterator<Item = Piece<'_>> {
    let variable = block.variable().expect("a block of several terms");
    block.runs().flat_map(move |run| {
        let (skipped, terms) = (usize::from(run.exponent == 0), run.slice.terms());
        let most = (sum_terms / terms).max(1);
        let even = run.count.div_ceil(run.count.div_ceil(most));
        (skipped..run.count).step_by(even).map(move |first| Piece {
            slice: run.slice,
            variable,
            count: even.min(run.count - first),
            offset: run.offset + first * terms,
        })
    })
}

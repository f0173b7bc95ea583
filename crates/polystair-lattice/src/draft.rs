//! The storage of the blocks of a set under construction.
//!
//! A union reads blocks all over memory and makes many that the result will not use, so its time goes to cache misses.
//! A draft therefore keeps less than a [`Diagram`], and keeps it together: each block is one header followed by its
//! runs. A *row*, a block in variable 0 alone, is not stored at all. Its number is its largest exponent.

use std::iter::once;
use std::ops::Range;

use polystair_core::Result;
use polystair_core::internal::check_limit;
use polystair_core::internal::memory::{filled, push, reserve_more};
use polystair_core::limits::MAX_TERMS;

use crate::cutoffs::TABULATED_ROWS;
use crate::diagram::{Diagram, Id, RunEnd, TERMINAL};
use crate::memo::Memo;

/// The numbers below this are rows. Any other is this plus the place of a header.
const FIRST_STORED: Id = MAX_TERMS as Id;

/// The row of the first `terms` powers of variable 0, for 1 to [`MAX_TERMS`] terms.
#[inline]
pub(crate) fn row(terms: u32) -> Id {
    terms - 1
}

/// Whether a block of a draft is a row, which the terminal is too. Of two rows, the longer has the larger number.
#[inline]
pub(crate) fn is_row(block: Id) -> bool {
    block < FIRST_STORED
}

/// What precedes the runs of a block, in the room of one run.
#[derive(Clone, Copy)]
struct Header {
    terms: u32,
    level: u16,
    runs: u16,
}

impl Header {
    #[inline]
    fn pack(self) -> RunEnd {
        RunEnd { end: self.terms, slice: u32::from(self.level) << 16 | u32::from(self.runs) }
    }

    #[inline]
    fn unpack(cell: RunEnd) -> Self {
        Self { terms: cell.end, level: (cell.slice >> 16) as u16, runs: cell.slice as u16 }
    }
}

/// Blocks that share their slices. Their numbers are not those of any diagram, but for the terminal.
#[derive(Default)]
pub(crate) struct Draft {
    cells: Vec<RunEnd>,
}

impl Draft {
    /// Appends a block of level 2 or more and side 2 or more, unless it has more than `limit` terms.
    pub(crate) fn push(&mut self, level: usize, runs: &[RunEnd], limit: usize) -> Result<Id> {
        let (mut start, mut terms) = (0, 0_usize);
        for run in runs {
            terms = terms.saturating_add(self.terms(run.slice).saturating_mul((run.end - start) as usize));
            start = run.end;
        }
        check_limit("terms", terms, limit)?;
        check_limit("runs of slices", self.cells.len(), (Id::MAX - FIRST_STORED) as usize)?;
        reserve_more(&mut self.cells, runs.len() + 1)?;
        let block = FIRST_STORED + self.cells.len() as Id;
        self.cells.push(Header { terms: terms as u32, level: level as u16, runs: runs.len() as u16 }.pack());
        self.cells.extend_from_slice(runs);
        Ok(block)
    }

    #[inline]
    fn header(&self, stored: Id) -> Header {
        Header::unpack(self.cells[(stored - FIRST_STORED) as usize])
    }

    #[inline]
    pub(crate) fn level(&self, block: Id) -> usize {
        if is_row(block) { usize::from(block != TERMINAL) } else { self.header(block).level.into() }
    }

    #[inline]
    pub(crate) fn terms(&self, block: Id) -> usize {
        if is_row(block) { block as usize + 1 } else { self.header(block).terms as usize }
    }

    /// The runs of a block that is no row.
    #[inline]
    pub(crate) fn stored_runs(&self, block: Id) -> &[RunEnd] {
        &self.cells[(block - FIRST_STORED) as usize + 1..][..self.header(block).runs.into()]
    }

    /// The first run of `block` when it is cut at `level`, which is its own or a higher one.
    #[inline]
    pub(crate) fn cursor(&self, block: Id, level: usize) -> RunCursor {
        if level == 1 {
            RunCursor { run: RunEnd { end: block + 1, slice: TERMINAL }, later: 0..0 }
        } else if self.level(block) == level {
            let first = (block - FIRST_STORED) as usize + 1;
            RunCursor { run: self.cells[first], later: first + 1..first + usize::from(self.header(block).runs) }
        } else {
            RunCursor { run: RunEnd { end: 1, slice: block }, later: 0..0 }
        }
    }

    /// All runs of that cut.
    #[inline]
    pub(crate) fn runs(&self, block: Id, level: usize) -> impl Iterator<Item = RunEnd> {
        let RunCursor { run, later } = self.cursor(block, level);
        once(run).chain(self.cells[later].iter().copied())
    }

    /// The slice at exponent 0 of that cut.
    #[inline]
    pub(crate) fn first_slice(&self, block: Id, level: usize) -> Id {
        self.cursor(block, level).run.slice
    }

    /// Whether `block` has exactly these runs at this level, which is 2 or more.
    #[inline]
    pub(crate) fn has_runs(&self, block: Id, level: usize, runs: &[RunEnd]) -> bool {
        self.level(block) == level && self.stored_runs(block) == runs
    }

    /// The blocks at and below `root`, numbered in depth-first post-order, which depends on the set alone.
    pub(crate) fn into_diagram(self, root: Id) -> Result<Diagram> {
        let short_rows = filled(self.cells.len().min(TABULATED_ROWS), TERMINAL)?;
        let mut export = Export { draft: self, diagram: Diagram::new(), short_rows, long_rows: Memo::default() };
        let (mut path, mut runs) = (Vec::new(), Vec::new());
        if export.number(root)?.is_none() {
            path.push((root, 0));
        }
        // The runs that are renumbered so far lie on a stack, as their blocks do on the path.
        while let Some(&mut (block, ref mut done)) = path.last_mut() {
            match export.draft.stored_runs(block).get(*done).copied() {
                Some(RunEnd { end, slice }) => match export.number(slice)? {
                    Some(slice) => {
                        push(&mut runs, RunEnd { end, slice })?;
                        *done += 1;
                    }
                    None => push(&mut path, (slice, 0))?,
                },
                None => {
                    let base = runs.len() - *done;
                    export.store(block, &runs[base..])?;
                    runs.truncate(base);
                    path.pop();
                }
            }
        }
        export.diagram.shrink_to_fit();
        Ok(export.diagram)
    }
}

/// A run of a block. It does not borrow the draft, which may grow meanwhile.
pub(crate) struct RunCursor {
    pub(crate) run: RunEnd,
    /// The cells of the runs after it.
    later: Range<usize>,
}

impl RunCursor {
    /// Goes to the next run, and tells whether there is one.
    #[inline]
    pub(crate) fn advance(&mut self, draft: &Draft) -> bool {
        self.later.next().map(|cell| self.run = draft.cells[cell]).is_some()
    }
}

/// A draft on its way into a diagram. The header of a block that is there has level 0, and its new number as terms.
struct Export {
    draft: Draft,
    diagram: Diagram,
    /// The new numbers of rows. The terminal stands for none yet.
    short_rows: Vec<Id>,
    long_rows: Memo<Id, Id>,
}

impl Export {
    /// The number of a block in the diagram, if it is there. A row is put there at once.
    #[inline]
    fn number(&mut self, block: Id) -> Result<Option<Id>> {
        if !is_row(block) {
            let header = self.draft.header(block);
            return Ok((header.level == 0).then_some(header.terms));
        }
        match self.short_rows.get(block as usize).copied().or_else(|| self.long_rows.get(block)) {
            None | Some(TERMINAL) if block != TERMINAL => self.store_row(block).map(Some),
            number => Ok(number.or(Some(TERMINAL))),
        }
    }

    fn store_row(&mut self, row: Id) -> Result<Id> {
        let number = self.diagram.push(1, &[RunEnd { end: row + 1, slice: TERMINAL }])?;
        let Some(entry) = self.short_rows.get_mut(row as usize) else { return self.long_rows.insert(row, number) };
        *entry = number;
        Ok(number)
    }

    fn store(&mut self, block: Id, renumbered: &[RunEnd]) -> Result<()> {
        let number = self.diagram.push(self.draft.level(block), renumbered)?;
        self.draft.cells[(block - FIRST_STORED) as usize] = Header { terms: number, level: 0, runs: 0 }.pack();
        Ok(())
    }
}

//! The exponents in the variables of a stage, and the classes of sheets that have the same ones.
//!
//! An *axis* is the place of a variable in the stage. A *row* is the place of an exponent in a sheet.

use polystair_core::Result;
use polystair_core::internal::memory::{grow, reserve_entries, reserve_more};
use rustc_hash::FxHashMap;

/// The number of an exponent. Zero is the exponent zero.
pub(super) type ExponentId = u16;

/// The fibres of more than one term along one variable, in the sheets of a class.
#[derive(Debug)]
pub(in crate::grid) struct SheetFibres {
    pub(in crate::grid) variable: usize,
    /// Each as its length and then its rows. The shortest come first.
    list: Vec<u16>,
    /// Entry i is where those of more than i terms start.
    longer_than: Vec<u32>,
}

impl SheetFibres {
    /// Those of up to `len` terms and the others, as the kernels take them.
    pub(in crate::grid) fn split_at_len(&self, len: usize) -> (&[u16], &[u16]) {
        self.list.split_at(self.longer_than.get(len).map_or(self.list.len(), |&start| start as usize))
    }
}

/// The exponent that is one lower than another on an axis.
#[derive(Clone, Copy)]
struct Lower {
    axis: usize,
    exponent: ExponentId,
}

pub(super) struct SheetClasses<'a> {
    variables: &'a [usize],
    /// At `exponent·variables + axis`, the exponent that is one higher on that axis, or 0 if it has no number yet.
    above: Vec<ExponentId>,
    /// For each exponent, an entry for each axis on which it is not zero.
    below: Vec<Vec<Lower>>,
    class_of: FxHashMap<Vec<ExponentId>, u32>,
    /// For each class.
    pub(super) fibres: Vec<Vec<SheetFibres>>,
}

impl<'a> SheetClasses<'a> {
    pub(super) fn new(variables: &'a [usize]) -> Self {
        let above = vec![0; variables.len()];
        Self { variables, above, below: vec![Vec::new()], class_of: FxHashMap::default(), fibres: Vec::new() }
    }

    /// That of a variable, unless it belongs to an earlier stage.
    pub(super) fn axis(&self, variable: usize) -> Option<usize> {
        self.variables.binary_search(&variable).ok()
    }

    /// The exponent that is one higher on an axis. `exponent` is zero on all earlier axes, and those below the result
    /// have their numbers, as they do when a block is visited in order.
    pub(super) fn raise(&mut self, exponent: ExponentId, axis: usize) -> Result<ExponentId> {
        let place = |exponent: ExponentId| usize::from(exponent) * self.variables.len() + axis;
        if self.above[place(exponent)] == 0 {
            let others = self.below[usize::from(exponent)].iter().filter(|lower| lower.axis != axis);
            let raised = others.map(|lower| Lower { axis: lower.axis, exponent: self.above[place(lower.exponent)] });
            let below = raised.chain([Lower { axis, exponent }]).collect();
            self.above[place(exponent)] = self.below.len() as ExponentId;
            reserve_more(&mut self.below, 1)?;
            self.below.push(below);
            grow(&mut self.above, self.below.len() * self.variables.len(), 0)?;
        }
        Ok(self.above[place(exponent)])
    }

    /// The class of the sheets with these exponents, which are in order.
    pub(super) fn class(&mut self, exponents: Vec<ExponentId>) -> Result<u32> {
        if let Some(&class) = self.class_of.get(&exponents) {
            return Ok(class);
        }
        let class = self.fibres.len() as u32;
        reserve_more(&mut self.fibres, 1)?;
        reserve_entries(&mut self.class_of, 1)?;
        self.fibres.push(self.fibres_of(&exponents));
        self.class_of.insert(exponents, class);
        Ok(class)
    }

    fn fibres_of(&self, exponents: &[ExponentId]) -> Vec<SheetFibres> {
        let mut row_of = vec![0; self.below.len()];
        (0..).zip(exponents).for_each(|(row, &exponent): (u16, _)| row_of[usize::from(exponent)] = row);
        let mut chains = vec![Chains { next: vec![0; exponents.len()], firsts: Vec::new() }; self.variables.len()];
        for (row, &exponent) in (0..).zip(exponents) {
            for &Lower { axis, exponent } in &self.below[usize::from(exponent)] {
                let lower_row = row_of[usize::from(exponent)];
                chains[axis].next[usize::from(lower_row)] = row;
                if self.below[usize::from(exponent)].iter().all(|lower| lower.axis != axis) {
                    chains[axis].firsts.push(lower_row);
                }
            }
        }
        let occurring = self.variables.iter().zip(&chains).filter(|(_, chains)| !chains.firsts.is_empty());
        occurring.map(|(&variable, chains)| chains.listed(variable)).collect()
    }
}

/// The fibres along one axis of a sheet, as linked lists of rows.
#[derive(Clone)]
struct Chains {
    /// For each row, the next one in its fibre, or 0.
    next: Vec<u16>,
    /// The rows that start a fibre of more than one term.
    firsts: Vec<u16>,
}

impl Chains {
    fn rows(&self, first: u16) -> impl Iterator<Item = u16> {
        std::iter::successors(Some(first), |&row| Some(self.next[usize::from(row)]).filter(|&row| row != 0))
    }

    fn listed(&self, variable: usize) -> SheetFibres {
        // Fibres of equal length in a row keep the branches in the kernel predictable.
        let mut fibres: Vec<_> = self.firsts.iter().map(|&first| (self.rows(first).count() as u16, first)).collect();
        fibres.sort_unstable();
        let (mut list, mut longer_than) = (Vec::new(), Vec::new());
        for (len, first) in fibres {
            longer_than.resize(len.into(), list.len() as u32);
            list.extend(std::iter::once(len).chain(self.rows(first)));
        }
        SheetFibres { variable, list, longer_than }
    }
}

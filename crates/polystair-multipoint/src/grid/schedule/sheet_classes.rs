//! The exponents in the variables of a stage, and the classes of sheets that have the same ones.

use rustc_hash::FxHashMap;

use super::SheetFibres;

/// The number of an exponent. Zero is the exponent zero.
pub(super) type Cell = u16;

pub(super) struct SheetClasses<'a> {
    variables: &'a [usize],
    /// At `cell·variables + axis`, the cell that is one higher on that axis, or 0 if it has no number yet.
    above: Vec<Cell>,
    /// For each cell, its non-zero axes, each with the cell that is one lower on it.
    below: Vec<Vec<(usize, Cell)>>,
    numbers: FxHashMap<Vec<Cell>, u32>,
    pub(super) fibres: Vec<SheetFibres>,
}

impl<'a> SheetClasses<'a> {
    pub(super) fn new(variables: &'a [usize]) -> Self {
        let above = vec![0; variables.len()];
        Self { variables, above, below: vec![Vec::new()], numbers: FxHashMap::default(), fibres: Vec::new() }
    }

    /// The place of a variable in the stage, unless it belongs to an earlier one.
    pub(super) fn axis(&self, variable: usize) -> Option<usize> {
        self.variables.binary_search(&variable).ok()
    }

    /// The cell that is one higher on an axis. `cell` is zero on all earlier axes, and the cells below the result have
    /// their numbers, as they do when a block is visited in order.
    pub(super) fn step(&mut self, cell: Cell, axis: usize) -> Cell {
        let place = |cell: Cell| usize::from(cell) * self.variables.len() + axis;
        if self.above[place(cell)] == 0 {
            let others = self.below[usize::from(cell)].iter().filter(|&&(other, _)| other != axis);
            let below = others.map(|&(other, lower)| (other, self.above[place(lower)])).chain([(axis, cell)]).collect();
            self.above[place(cell)] = self.below.len() as Cell;
            self.below.push(below);
            self.above.resize(self.below.len() * self.variables.len(), 0);
        }
        self.above[place(cell)]
    }

    /// The class of the sheets with these cells, which are in order.
    pub(super) fn class(&mut self, cells: Vec<Cell>) -> u32 {
        if let Some(&class) = self.numbers.get(&cells) {
            return class;
        }
        self.fibres.push(self.fibres_of(&cells));
        self.numbers.insert(cells, self.fibres.len() as u32 - 1);
        self.fibres.len() as u32 - 1
    }

    fn fibres_of(&self, cells: &[Cell]) -> SheetFibres {
        let mut row_of = vec![0; self.below.len()];
        (0..).zip(cells).for_each(|(row, &cell): (u16, _)| row_of[usize::from(cell)] = row);
        // For each axis, the row after each row in its fibre, or 0, and the rows that start a fibre.
        let mut axes = vec![(vec![0; cells.len()], Vec::new()); self.variables.len()];
        for (row, &cell) in (0..).zip(cells) {
            for &(axis, lower) in &self.below[usize::from(cell)] {
                axes[axis].0[usize::from(row_of[usize::from(lower)])] = row;
                if self.below[usize::from(lower)].iter().all(|&(other, _)| other != axis) {
                    axes[axis].1.push(row_of[usize::from(lower)]);
                }
            }
        }
        let list = |(next, starts): (Vec<u16>, Vec<u16>)| {
            let rows = |start: u16| {
                std::iter::successors(Some(start), |&row| Some(next[usize::from(row)]).filter(|&row| row != 0))
            };
            // Fibres of equal length in a row keep the branches in the kernel predictable.
            let mut fibres: Vec<(u16, u16)> =
                starts.into_iter().map(|start| (rows(start).count() as u16, start)).collect();
            fibres.sort_unstable();
            fibres.into_iter().flat_map(|(len, start)| std::iter::once(len).chain(rows(start))).collect::<Vec<u16>>()
        };
        self.variables.iter().copied().zip(axes.into_iter().map(list)).filter(|(_, list)| !list.is_empty()).collect()
    }
}

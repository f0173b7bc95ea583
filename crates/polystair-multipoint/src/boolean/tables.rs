//! What the [walk](super::blocks) would find again and again in the small blocks of a shape, which recur.

use std::ops::Range;

use polystair_core::Result;
use polystair_core::internal::memory::{extend, filled, push};
use polystair_field::internal::Config;
use polystair_lattice::LowerSet;
use polystair_lattice::internal::Block;

use super::bits::WORD;
use super::blocks::{all_blocks, corner_of_cube, halves, level_with};
use crate::cutoffs::BooleanCutoffs;

/// A way to transform a whole block without entering it.
#[derive(Clone, Debug, Default)]
pub(super) enum Shortcut {
    #[default]
    None,
    /// It has degree 1. After the `constant` first terms, each `step` terms get the first `step` added.
    Linear { constant: u32, step: u32 },
    /// Its additions are in this part of [`Tables::additions`].
    Listed(Range<u32>),
}

/// Where some terms of one block lie in another.
pub(super) enum Places<'a> {
    /// So many in a row.
    Stretch(usize),
    /// At these distances from the first.
    Listed(&'a [u32]),
}

#[derive(Clone, Debug, Default)]
struct Entry {
    shortcut: Shortcut,
    /// The id of a block that contains this one, and the number of a list that starts with the places in it.
    places: Option<(u32, u32)>,
}

/// The tables for one shape.
#[derive(Debug)]
pub(super) struct Tables {
    pub(super) config: Config,
    /// The variables before it are left alone.
    pub(super) first_variable: usize,
    /// By the id of the block, for as many as there was room.
    entries: Vec<Entry>,
    /// The index of a sum, and that of its summand.
    additions: Vec<[u8; 2]>,
    /// The places of a block begin with those of its first half, so the two share a list.
    lists: Vec<Vec<u32>>,
}

impl Tables {
    /// Tables of at most `bytes` and one block's additions, for the smallest blocks first.
    pub(super) fn new(shape: &LowerSet, first_variable: usize, bytes: usize, config: Config) -> Result<Self> {
        let (cutoffs, mut blocks) = (BooleanCutoffs::of(config), all_blocks(shape)?);
        blocks.truncate(bytes / 2 / size_of::<Entry>());
        blocks.sort_unstable_by_key(|block| (block.terms(), block.id()));
        let entries = filled(blocks.len(), Entry::default())?;
        let mut room = bytes - size_of_val(&*entries);
        let mut tables = Self { config, first_variable, entries, additions: Vec::new(), lists: Vec::new() };
        for block in blocks {
            let Some([low, high]) = halves(block, first_variable) else { continue };
            let known = tables.additions.len();
            tables.entries[block.id()].shortcut = match tables.linear([low, high]) {
                Some(linear) => linear,
                None if block.terms() <= cutoffs.listed_terms && room > 0 => tables.list_additions(block)?,
                None => Shortcut::None,
            };
            room = room.saturating_sub(size_of_val(&tables.additions[known..]));
            if high.terms() <= cutoffs.indexed_terms {
                room -= tables.list_places(high, level_with(high, low), room)?;
            }
        }
        tables.additions.shrink_to_fit();
        tables.lists.shrink_to_fit();
        tables.lists.iter_mut().for_each(Vec::shrink_to_fit);
        Ok(tables)
    }

    fn linear(&self, [low, high]: [Block<'_>; 2]) -> Option<Shortcut> {
        let is_constant = |block| halves(block, self.first_variable).is_none();
        let step = is_constant(high).then_some(high.terms() as u32)?;
        match *self.shortcut(low) {
            Shortcut::Linear { constant, step: own } if own == step => Some(Shortcut::Linear { constant, step }),
            _ => is_constant(low).then_some(Shortcut::Linear { constant: low.terms() as u32, step }),
        }
    }

    fn list_additions(&mut self, block: Block<'_>) -> Result<Shortcut> {
        if block.terms() >= WORD && corner_of_cube(block, self.first_variable).is_some() {
            return Ok(Shortcut::None);
        }
        let (start, mut found) = (self.additions.len() as u32, Vec::new());
        self.find_additions(block, 0, &mut found);
        extend(&mut self.additions, found)?;
        Ok(Shortcut::Listed(start..self.additions.len() as u32))
    }

    fn find_additions(&self, block: Block<'_>, start: u8, found: &mut Vec<[u8; 2]>) {
        if let Shortcut::Listed(range) = self.shortcut(block) {
            found.extend(self.additions(range).iter().map(|pair| pair.map(|index| start + index)));
        } else if let Some([low, high]) = halves(block, self.first_variable) {
            let second = start + low.terms() as u8;
            self.for_each_place(high, low, |index, place| found.push([second + index as u8, start + place as u8]));
            self.find_additions(high, second, found);
            self.find_additions(low, start, found);
        }
    }

    /// Lists the places of `inner` in `outer` if that helps and takes at most `room` bytes. Returns the bytes.
    fn list_places(&mut self, inner: Block<'_>, outer: Block<'_>, room: usize) -> Result<usize> {
        let is_new = self.entries[inner.id()].places.is_none() && inner.id() != outer.id();
        let (true, Some([low, high]), Some([outer_low, outer_high])) = (is_new, halves(inner, 1), halves(outer, 1))
        else {
            return Ok(0);
        };
        let shared =
            self.list_of(low, level_with(low, outer_low)).filter(|&list| self.lists[list].len() == low.terms());
        let new_bytes = if shared.is_some() { 0 } else { size_of::<Vec<u32>>() + size_of::<u32>() * low.terms() };
        let bytes = new_bytes + size_of::<u32>() * high.terms();
        if bytes > room {
            return Ok(0);
        }
        if shared.is_none() {
            let first = self.places(low, outer_low, 0)?;
            push(&mut self.lists, first)?;
        }
        let (list, second) =
            (shared.unwrap_or(self.lists.len() - 1), self.places(high, outer_high, outer_low.terms())?);
        extend(&mut self.lists[list], second)?;
        self.entries[inner.id()].places = Some((outer.id() as u32, list as u32));
        Ok(bytes)
    }

    fn places(&self, inner: Block<'_>, outer: Block<'_>, offset: usize) -> Result<Vec<u32>> {
        let mut places = filled(inner.terms(), 0)?;
        self.for_each_place(inner, outer, |index, place| places[index] = (offset + place) as u32);
        Ok(places)
    }

    #[inline]
    fn list_of(&self, inner: Block<'_>, outer: Block<'_>) -> Option<usize> {
        let (listed_outer, list) = self.entries.get(inner.id())?.places?;
        (listed_outer as usize == outer.id()).then_some(list as usize)
    }

    #[inline]
    pub(super) fn shortcut(&self, block: Block<'_>) -> &Shortcut {
        self.entries.get(block.id()).map_or(&Shortcut::None, |entry| &entry.shortcut)
    }

    /// For each addition, the index of the sum and that of its summand.
    #[inline]
    pub(super) fn additions(&self, range: &Range<u32>) -> &[[u8; 2]] {
        &self.additions[range.start as usize..range.end as usize]
    }

    /// Calls `visit(index, place, places)` for pieces that make up `inner`, in no set order. A piece begins with the
    /// term that has this index in `inner` and this place in `outer`, which contains it. Both count
    /// from the two numbers given.
    pub(super) fn for_each_piece(
        &self,
        [mut inner, mut outer]: [Block<'_>; 2],
        [index, place]: [usize; 2],
        visit: &mut impl FnMut(usize, usize, Places<'_>),
    ) {
        loop {
            outer = level_with(inner, outer);
            if let Some(list) = self.list_of(inner, outer) {
                return visit(index, place, Places::Listed(&self.lists[list][..inner.terms()]));
            }
            let (false, Some([low, high]), Some([outer_low, outer_high])) =
                (inner.id() == outer.id(), halves(inner, 1), halves(outer, 1))
            else {
                return visit(index, place, Places::Stretch(inner.terms()));
            };
            self.for_each_piece([high, outer_high], [index + low.terms(), place + outer_low.terms()], visit);
            (inner, outer) = (low, outer_low);
        }
    }

    /// Calls `visit(index, place)` for each term of `inner`.
    fn for_each_place(&self, inner: Block<'_>, outer: Block<'_>, mut visit: impl FnMut(usize, usize)) {
        self.for_each_piece([inner, outer], [0, 0], &mut |index, place, places| match places {
            Places::Stretch(len) => (0..len).for_each(|step| visit(index + step, place + step)),
            Places::Listed(list) => (index..).zip(list).for_each(|(index, &step)| visit(index, place + step as usize)),
        });
    }
}

//! The tiles of a stage with one variable.

use polystair_core::Result;
use polystair_core::internal::reserve_more;
use polystair_field::internal::{Strips, TilingBuilder};
use polystair_lattice::internal::{Block, for_each_block_stretch};
use rustc_hash::FxHashMap;

use super::window::Window;
use super::{Job, Layout, Placed, Reach, Waiting, get_or_insert};
use crate::cutoffs::MIN_STRIP_FILL;

/// Where a fibre of more than one term starts within its block, and its length.
#[derive(Clone, Copy)]
struct Fibre {
    start: u32,
    len: u32,
}

/// The fibres of a block along its last variable, in order.
fn fibres_of(block: Block<'_>) -> Result<Vec<Fibre>> {
    let mut later_runs = block.runs().filter(|run| run.exponent + run.count > 1).peekable();
    let (Some(first), Some(&second)) = (block.runs().next(), later_runs.peek()) else { return Ok(Vec::new()) };
    let mut fibres = Vec::new();
    reserve_more(&mut fibres, second.slice.terms())?;
    for_each_block_stretch(second.slice, first.slice, |start, len| {
        fibres.extend((start..start + len).map(|start| Fibre { start: start as u32, len: 0 }));
    });
    for run in later_runs {
        for_each_block_stretch(run.slice, second.slice, |start, len| {
            fibres[start..start + len].iter_mut().for_each(|fibre| fibre.len = (run.exponent + run.count) as u32);
        });
    }
    Ok(fibres)
}

/// How many of the first fibres make a wide strip, if any do. In each slice they are consecutive.
fn wide_strip(fibres: &[Fibre], lanes: usize) -> Option<usize> {
    let neighbours = fibres.windows(2).take(lanes - 1);
    let count =
        1 + neighbours.take_while(|pair| pair[1].start == pair[0].start + 1 && pair[1].len <= pair[0].len).count();
    let terms: f64 = fibres[..count].iter().map(|fibre| f64::from(fibre.len)).sum();
    (count > 1 && terms >= MIN_STRIP_FILL * lanes as f64 * f64::from(fibres[0].len)).then_some(count)
}

pub(super) fn tile<'a>(
    blocks: &[Placed<'a>],
    reach: Reach,
    layout: &Layout,
    builder: &mut TilingBuilder<Job>,
    waiting: &mut Waiting<'a>,
) -> Result<()> {
    let [mut consecutive, mut listed, mut wide] =
        [Strips::Consecutive, Strips::Listed, Strips::Adjacent].map(|kind| Window::new(kind, layout, reach));
    let lanes = if usize::from(layout.width) >= layout.strip_lanes { layout.strip_lanes } else { 1 };
    let (mut known, mut cursors, mut counts) = (FxHashMap::default(), Vec::new(), Vec::new());
    for &(start, block) in blocks {
        if block.side() == block.terms() {
            consecutive.push_consecutive(builder, start, block.side() as u32)?;
            continue;
        }
        // Each slice holds its fibres in the same order, so the next term of every slice belongs to the next fibre
        // that reaches it.
        cursors.clear();
        reserve_more(&mut cursors, block.side())?;
        for run in block.runs() {
            waiting.push(start + run.offset as u32, run.slice, run.count)?;
            cursors.extend((0..run.count).map(|copy| start + (run.offset + copy * run.slice.terms()) as u32));
        }
        let mut rest = &get_or_insert(&mut known, block.id(), || fibres_of(block))?[..];
        while let Some(first) = rest.first() {
            let cursors = &mut cursors[..first.len as usize];
            let count = wide_strip(rest, lanes).filter(|_| cursors.len() <= reach.longest_tiled());
            let (strip, others) = rest.split_at(count.unwrap_or(1));
            let full_rows =
                if count.is_none() || strip.len() == lanes { strip[strip.len() - 1].len as usize } else { 0 };
            counts.clear();
            for (lane, fibre) in strip.iter().enumerate().rev() {
                counts.resize(fibre.len as usize - full_rows, lane as u32 + 1);
            }
            cursors[0] = start + first.start;
            if count.is_some() { &mut wide } else { &mut listed }.push_listed(builder, cursors, &counts)?;
            cursors[..full_rows].iter_mut().for_each(|cursor| *cursor += strip.len() as u32);
            cursors[full_rows..].iter_mut().zip(&counts).for_each(|(cursor, count)| *cursor += count);
            rest = others;
        }
    }
    [consecutive, listed, wide].iter_mut().try_for_each(|window| window.flush(builder))
}

//! Newton's forward differences: between values at 0, 1, 2, … and Newton coefficients, by additions and a scaling.
//!
//! The Newton basis of these nodes is i!·C(x, i), so its matrix of values is Pascal's triangle times a diagonal. Along
//! all variables of a family of sets, that is Yates's zeta transform, and its inverse is the Möbius transform.

use super::sums::tile_width;
use super::{Fibres, Twiddles, steps};
use crate::vector::Arithmetic;
use crate::word::Storable;

/// What the kernel does to a fibre.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DifferenceStep {
    /// From Newton coefficients to those of the binomials C(x, i).
    ToBinomials,
    /// From those to values.
    Sums,
    /// Both.
    ToValues,
    /// From values to Newton coefficients.
    ToNewton,
}

/// Entry i of `scales` is i! on the way to values, and its inverse on the way back.
#[inline(always)]
pub(super) fn differences<A: Arithmetic>(
    a: &A,
    tile: &mut [A::Word],
    fibres: Fibres<'_>,
    scales: Twiddles<'_, A::Word>,
    step: DifferenceStep,
) {
    match fibres {
        Fibres::Whole { .. } => convert_fibre(a, tile, tile.len() / tile_width::<A>(), |row| row, scales, step),
        Fibres::Listed(mut list) => {
            while let Some((&len, rest)) = list.split_first() {
                let rows;
                (rows, list) = rest.split_at(len.into());
                convert_fibre(a, tile, rows.len(), |row| rows[row].into(), scales, step);
            }
        }
    }
}

#[inline(always)]
fn convert_fibre<A: Arithmetic>(
    a: &A,
    tile: &mut [A::Word],
    len: usize,
    place: impl Fn(usize) -> usize,
    scales: Twiddles<'_, A::Word>,
    step: DifferenceStep,
) {
    let width = tile_width::<A>();
    if step == DifferenceStep::ToNewton {
        sweep(
            a,
            tile,
            len,
            &place,
            #[inline(always)]
            |own, below| a.sub(own, below),
        );
    }
    if step != DifferenceStep::Sums {
        for row in 2..len {
            let c = scales.splat(a, row);
            for words in tile[place(row) * width..][..width].chunks_exact_mut(A::LANES) {
                a.store(steps::mul_constant(a, a.load(words), c), words);
            }
        }
    }
    if matches!(step, DifferenceStep::Sums | DifferenceStep::ToValues) {
        sweep(
            a,
            tile,
            len,
            &place,
            #[inline(always)]
            |own, below| a.add(own, below),
        );
    }
}

/// For each first row from 1 on, joins every row from there with the one below it, as that was before.
#[inline(always)]
fn sweep<A: Arithmetic>(
    a: &A,
    tile: &mut [A::Word],
    len: usize,
    place: &impl Fn(usize) -> usize,
    join: impl Fn(A::Vector, A::Vector) -> A::Vector,
) {
    let (width, mut below) = (tile_width::<A>(), [a.splat(Storable::ZERO); 4]);
    for first in 1..len {
        let words = &tile[place(first - 1) * width..][..width];
        unrolled!(vector < A::ROW_VECTORS, { below[vector] = a.load(&words[vector * A::LANES..]) });
        for row in first..len {
            let words = &mut tile[place(row) * width..][..width];
            unrolled!(vector < A::ROW_VECTORS, {
                let own = a.load(&words[vector * A::LANES..]);
                a.store(join(own, below[vector]), &mut words[vector * A::LANES..]);
                below[vector] = own;
            });
        }
    }
}

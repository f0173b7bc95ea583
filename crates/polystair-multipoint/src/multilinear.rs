//! Multilinear polynomials, as tables of their values on {0, 1}^n.
//!
//! Bit `i` of an index is the value of variable `i`. That is the order of a [`Grid`](crate::Grid) on this cube, which
//! converts between a table and coefficients, and of ark-poly's `DenseMultilinearExtension`.

use polystair_core::internal::memory;
use polystair_core::{Error, Result};
use polystair_field::internal::{Element, Engine, Word, WordRing, build_vec, with_engine};
use polystair_field::{Isa, Ring};

use crate::cutoffs::FIXING_TILE_BYTES;

/// The table in which one variable has a given value. It is half as long, and the later variables move down by one.
///
/// Costs one product for each entry of the result.
///
/// # Errors
///
/// `TableLength` unless the table has 2^n values, and `NoSuchVariable` unless `variable` is below n.
///
/// ```
/// use polystair_multipoint::{Zmod, multilinear::fix_variable};
///
/// // 1 + 2x + 10y at y = 3.
/// assert_eq!(fix_variable(&Zmod::new(101)?, &[1, 3, 11, 13], 1, 3)?, [31, 33]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn fix_variable<K: Ring>(k: &K, table: &[K::Elem], variable: usize, value: K::Elem) -> Result<Vec<K::Elem>> {
    check_variable(table.len(), variable)?;
    with_engine!(K, k.engine(), |engine| match kernels_pay(engine.ring()) {
        true => fix_on_words(engine, table, variable, value),
        false => fix_on_elements(k, table, variable, value),
    })
}

/// The table in which the first variables have the given values. With a value for every variable, its one entry is the
/// value of the polynomial at that point.
///
/// Costs less than one product for each entry of the given table.
///
/// # Errors
///
/// `TableLength` unless the table has 2^n values, and `NoSuchVariable` for more than n values.
///
/// ```
/// use polystair_multipoint::{Zmod, multilinear::fix_variables};
///
/// let (k, table) = (Zmod::new(101)?, [1, 3, 11, 13]); // 1 + 2x + 10y
/// assert_eq!(fix_variables(&k, &table, &[5])?, [11, 21]);
/// assert_eq!(fix_variables(&k, &table, &[5, 3])?, [41]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
pub fn fix_variables<K: Ring>(k: &K, table: &[K::Elem], values: &[K::Elem]) -> Result<Vec<K::Elem>> {
    let Some((&first, later)) = values.split_first() else {
        count_variables(table.len())?;
        return memory::collect(table.iter().map(|&entry| k.add(entry, k.zero())));
    };
    check_variable(table.len(), later.len())?;
    later.iter().try_fold(fix_variable(k, table, 0, first)?, |table, &value| fix_variable(k, &table, 0, value))
}

fn count_variables(len: usize) -> Result<usize> {
    if len.is_power_of_two() { Ok(len.ilog2() as usize) } else { Err(Error::TableLength { len }) }
}

fn check_variable(len: usize, variable: usize) -> Result<()> {
    let vars = count_variables(len)?;
    if variable < vars { Ok(()) } else { Err(Error::NoSuchVariable { variable, vars }) }
}

/// Kernels split a long word into limbs and join it again. For a single product that pays only with IFMA.
fn kernels_pay<W: Word>(k: &WordRing<W>) -> bool {
    size_of::<W>() <= size_of::<u64>() || k.config().isa == Isa::Avx512
}

fn fix_on_elements<K: Ring>(k: &K, table: &[K::Elem], variable: usize, value: K::Elem) -> Result<Vec<K::Elem>> {
    let distance = 1 << variable;
    build_vec(table.len() / 2, k.zero(), |start, piece| {
        for (index, fixed) in (start..).zip(piece) {
            let place = 2 * index - (index & (distance - 1));
            let (low, high) = (table[place], table[place + distance]);
            *fixed = k.add(low, k.mul(value, k.sub(high, low)));
        }
    })
}

/// Goes from elements to words and back one tile at a time, so that memory is traversed once.
fn fix_on_words<E: Element, W: Word>(engine: &Engine<E, W>, table: &[E], variable: usize, value: E) -> Result<Vec<E>> {
    let (k, linear, value) = (engine.ring(), engine.linear(), engine.coordinate(value, 0));
    let (distance, longest_tile) = (1 << variable, (FIXING_TILE_BYTES / size_of::<W>() + 1).next_power_of_two() / 2);
    // Pieces and tiles have powers of two as lengths, so a tile holds whole stretches of `distance`, or lies in one.
    build_vec(table.len() / 2, E::default(), |start, piece| {
        let tile = longest_tile.clamp(1, piece.len());
        let mut words = vec![W::ZERO; 4 * tile];
        let (halves, mixed) = words.split_at_mut(2 * tile);
        let (low, high) = halves.split_at_mut(tile);
        for (start, fixed) in (start..).step_by(tile).zip(piece.chunks_exact_mut(tile)) {
            let source = &table[2 * start - start % distance..];
            if distance >= tile {
                linear.encode_into(&source[..tile], low);
                linear.encode_into(&source[distance..][..tile], high);
            } else {
                linear.encode_into(&source[..2 * tile], mixed);
                separate(mixed, distance, low, high);
            }
            k.sub_assign(high, low);
            k.add_scaled(low, high, value);
            linear.decode_planes(low, tile, fixed);
        }
    })
}

/// Deals stretches of `len` words to `low` and `high` in turn.
fn separate<W: Word>(mixed: &[W], len: usize, low: &mut [W], high: &mut [W]) {
    #[inline(always)]
    fn deal<W: Word>(mixed: &[W], len: usize, low: &mut [W], high: &mut [W]) {
        for (pair, (low, high)) in
            mixed.chunks_exact(2 * len).zip(low.chunks_exact_mut(len).zip(high.chunks_exact_mut(len)))
        {
            low.copy_from_slice(&pair[..len]);
            high.copy_from_slice(&pair[len..]);
        }
    }
    // Short copies are fast only if their length is known.
    match len {
        1 => deal(mixed, 1, low, high),
        2 => deal(mixed, 2, low, high),
        4 => deal(mixed, 4, low, high),
        _ => deal(mixed, len, low, high),
    }
}

//! The choice and the check of nodes.

use polystair_core::internal::check_len;
use polystair_core::internal::memory::try_collect;
use polystair_core::{Error, Result};
use polystair_field::internal::{Buffer, Engine, Word, WordRing};
use polystair_lattice::LowerSet;
use polystair_univariate::NodeKind;
use polystair_univariate::internal::{find_clash, fourier_nodes};

use super::domains::Domain;
use super::recipe::most_counted;
use crate::cutoffs::Cutoffs;

/// Part of the rule of [`Nodes::Auto`], which is fixed for good: not a tuning constant.
const MOST_COUNTING_NODES: usize = 16;

/// The coordinates that the points of a [`Grid`](super::Grid) take in each variable.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Nodes<E> {
    /// The fastest nodes that the ring has. They depend on the ring and the shape alone, and never change between
    /// releases.
    ///
    /// In characteristic p, a variable with d exponents gets the first of these that applies:
    ///
    /// 1. If d ≤ 16, d ≥ p or p is composite: 0, 1, …, d − 1. In an extension field, the digits of these numbers in
    ///    base p are the coordinates, least significant first. So over a
    ///    [`Gf2k`](polystair_field::Gf2k) the nodes are always the `u64` from 0 to d − 1.
    /// 2. If 2^k divides p − 1, for the least 2^k ≥ d: the powers ζ^r(0), ζ^r(1), …, where r reverses k bits,
    ///    ζ = g^((p − 1)/2^k) and g is the least non-square modulo p.
    /// 3. 1, q, q², …, for the least integer q ≥ 2 that makes them distinct.
    #[default]
    Auto,
    /// A list for each variable, whose differences are units. Nodes past the variable's last exponent are ignored.
    ///
    /// Fourier nodes, geometric progressions and subspaces of binary fields are recognized, and are faster. So is a box on which each list is a
    /// whole *domain*: a, aω, aω², …, for a root of unity ω whose order is the side, a power of two. Evaluation and
    /// interpolation are then one transform along each variable.
    Custom(Vec<Vec<E>>),
}

impl<E: Copy + Default + Send + Sync> Nodes<E> {
    /// The nodes that the shape needs, reduced and checked.
    pub(super) fn resolve<W: Word>(self, engine: &Engine<E, W>, shape: &LowerSet) -> Result<Vec<Vec<E>>> {
        let (k, sides) = (engine.ring(), shape.sides().iter().copied().enumerate());
        let Self::Custom(lists) = self else {
            sides.clone().try_for_each(|(variable, side)| check_room(k, variable, side))?;
            return try_collect(sides.map(|(variable, side)| engine.decode(&auto_nodes(k, variable, side)?)));
        };
        check_len("lists of nodes", shape.vars(), lists.len())?;
        let checked = |((variable, needed), list): ((usize, usize), &Vec<E>)| {
            let words = engine.encode(list.get(..needed).ok_or(Error::TooFewNodes {
                variable,
                needed,
                found: list.len(),
            })?)?;
            // The search would take longer than the rest of a plan on domains, which have no clash.
            let clash = if Domain::recognize(k, &words)?.is_some() { None } else { find_clash(k, &words)? };
            clash.map_or_else(|| engine.decode(&words), |clash| Err(clash.into_error(variable)))
        };
        try_collect(sides.zip(&lists).map(checked))
    }
}

/// Whether all coordinates of the nodes but the first are zero.
pub(super) fn have_one_coordinate<E: Copy + Default + Send + Sync, W: Word>(
    engine: &Engine<E, W>,
    nodes: &[Vec<E>],
) -> bool {
    (1..engine.coordinates()).all(|index| nodes.iter().flatten().all(|&node| engine.coordinate(node, index) == W::ZERO))
}

/// Refuses a ring with fewer than `needed` elements whose differences are units.
pub(super) fn check_room<W: Word>(k: &WordRing<W>, variable: usize, needed: usize) -> Result<()> {
    match k.least_non_unit_below(needed).map(|prime| prime.saturating_pow(k.basis().len() as u32)) {
        Some(available) if available < needed => Err(Error::RingTooSmall { variable, needed, available }),
        _ => Ok(()),
    }
}

/// What the nodes of [`Nodes::Auto`] are for a side. Counting gives arbitrary ones, or a subspace.
pub(super) fn auto_kind<W: Word>(k: &WordRing<W>, len: usize) -> NodeKind {
    if len > 2 && k.binary().is_some() {
        NodeKind::Subspace
    } else if len <= MOST_COUNTING_NODES || k.small_characteristic().is_some_and(|p| len as u64 >= p) || !k.is_field() {
        NodeKind::Arbitrary
    } else if len.next_power_of_two().ilog2() <= k.two_adicity() {
        NodeKind::Fourier
    } else {
        NodeKind::Geometric
    }
}

/// Whether 0, 1, 2, … are faster than those, where nobody sees the nodes.
pub(super) fn prefers_counting<W: Word>(k: &WordRing<W>, len: usize) -> bool {
    let cutoffs = &Cutoffs::of(k).grid;
    let is_fourier = auto_kind(k, len) == NodeKind::Fourier;
    auto_kind(k, len) != NodeKind::Subspace
        && len
            <= most_counted::<W>().min(if is_fourier { cutoffs.counted_side } else { cutoffs.matrix_fibre_geometric })
}

/// The `len` nodes on which a variable is converted fastest.
pub(super) fn fastest_nodes<W: Word>(k: &WordRing<W>, variable: usize, len: usize) -> Result<Buffer<W>> {
    check_room(k, variable, len)?;
    if prefers_counting(k, len) { counting_nodes(k, len) } else { auto_nodes(k, variable, len) }
}

/// The `len` nodes that [`Nodes::Auto`] gives a variable.
pub fn auto_nodes<W: Word>(k: &WordRing<W>, variable: usize, len: usize) -> Result<Buffer<W>> {
    check_room(k, variable, len)?;
    match auto_kind(k, len) {
        NodeKind::Fourier => fourier_nodes(k, len),
        // It ends at a generator at the latest, since `len` is below the characteristic.
        NodeKind::Geometric => (2..)
            .map(|ratio| k.progression(W::ONE, k.integer(ratio), len))
            .find(|powers| !powers.as_ref().is_ok_and(|powers| powers[1..].contains(&W::ONE)))
            .expect("an endless range"),
        _ => counting_nodes(k, len),
    }
}

fn counting_nodes<W: Word>(k: &WordRing<W>, len: usize) -> Result<Buffer<W>> {
    Buffer::build(len, |start, nodes| {
        (start as u64..).zip(nodes).for_each(|(index, node)| *node = counting_node(k, index));
    })
}

fn counting_node<W: Word>(k: &WordRing<W>, mut index: u64) -> W {
    if k.binary().is_some() {
        return W::from_bits(index);
    }
    let Some(base) = k.small_characteristic().filter(|&base| index >= base) else { return k.integer(index) };
    k.basis().iter().fold(W::ZERO, |sum, &element| {
        let digit = k.integer(index % base);
        index /= base;
        k.add(sum, k.mul(digit, element))
    })
}

//! Nodes in a binary field that run through a subspace: node i is a + Σ β_j over the bits j of i.
//!
//! Let q_j vanish on the span of the first j of the β, and be 1 at the next. The products of the q_j over the bits of i
//! are the novel basis of Lin, Chung and Han, from which one network leads to values and another to Newton's basis.
//! Monomials reach it by the steps of Gao and Mateer: scale the variable, and expand in powers of x² + x.

use std::sync::OnceLock;

use polystair_core::Result;
use polystair_core::internal::memory::{collect, push};
use polystair_field::internal::{Backend, Binary, Buffer, Network, SUBSPACE_GRANULE, Word};

use super::Form;
use crate::lazy::get_or_build;

/// The tables for the nodes of a subspace.
#[derive(Debug)]
pub struct Subspace {
    ring: Backend<u64>,
    levels: Vec<Level>,
    /// For each element of Newton's basis, the inverse of the leading coefficient of that of the novel basis; and that
    /// coefficient.
    newton_scales: [OnceLock<Buffer<u64>>; 2],
}

/// What belongs to one q_j, which is (q_(j−1)² + q_(j−1))/γ, or x/γ for j = 0.
#[derive(Debug)]
struct Level {
    /// γ, and its inverse.
    gamma: [u64; 2],
    /// The powers of each of them.
    twists: [OnceLock<Buffer<u64>>; 2],
    /// The value of q_j at the first node of each block of 2^(j+1).
    twiddles: Buffer<u64>,
}

/// Whether each node is the first plus the differences from it of the nodes 2^j, over the bits j of its index.
pub fn is_subspace<W: Word>(k: &Backend<W>, nodes: &[W]) -> bool {
    let follows = |nodes: &[u64], index: usize| {
        let top = 1 << index.ilog2();
        nodes[index] == nodes[0] ^ nodes[top] ^ nodes[index - top]
    };
    k.binary().is_some() && (1..nodes.len()).all(|index| follows(W::bits(nodes), index))
}

/// A table with an entry for each subset of the steps: `first`, after `apply(to, from, step)` for each of its steps.
fn by_doubling(first: u64, steps: &[u64], apply: impl Fn(&mut [u64], &[u64], u64)) -> Result<Buffer<u64>> {
    let mut table = Buffer::padded(&[first], SUBSPACE_GRANULE.max(1 << steps.len()))?;
    for (bit, &step) in steps.iter().enumerate() {
        let (known, rest) = table.split_at_mut(1 << bit);
        apply(&mut rest[..known.len()], known, step);
    }
    Ok(table)
}

impl Subspace {
    /// For distinct nodes that pass [`is_subspace`].
    pub(super) fn of_nodes(k: Binary<'_>, nodes: &[u64]) -> Result<Self> {
        let bits = nodes.len().next_power_of_two().ilog2() as usize;
        Self::new(k, nodes[0], collect((0..bits).map(|bit| nodes[1 << bit] ^ nodes[0]))?, bits)
    }

    /// For polynomials of up to 2^`bits` terms, which is no more than there are nodes.
    pub(crate) fn new(k: Binary<'_>, mut offset: u64, mut basis: Vec<u64>, bits: usize) -> Result<Self> {
        let mut levels = Vec::new();
        for level in 0..bits {
            let (gamma, later) = (basis[level], &mut basis[level + 1..]);
            let inverse = k.inverse(gamma).expect("the nodes are distinct");
            later.iter_mut().chain([&mut offset]).for_each(|point| *point = k.mul(*point, inverse));
            let twiddles = by_doubling(offset, later, |to, from, step| {
                to.fill(step);
                k.add_assign(to, from);
            })?;
            later.iter_mut().chain([&mut offset]).for_each(|point| *point ^= k.mul(*point, *point));
            push(&mut levels, Level { gamma: [gamma, inverse], twists: Default::default(), twiddles })?;
        }
        Ok(Self { ring: (*k).clone(), levels, newton_scales: Default::default() })
    }

    fn field(&self) -> Binary<'_> {
        self.ring.binary().expect("a subspace lies in a binary field")
    }

    fn products(&self, factors: &[u64]) -> Result<Buffer<u64>> {
        by_doubling(1, factors, |to, from, factor| self.ring.assign_scaled(to, from, factor))
    }

    /// The rows that [`convert`](Self::convert) needs room for, in one column.
    pub(crate) fn room(len: usize) -> usize {
        len.next_power_of_two().max(SUBSPACE_GRANULE)
    }

    /// Converts the columns of the first `len` rows. There is one column, or a multiple of the lanes. The rows up to the next
    /// power of two are scratch.
    pub fn convert(&self, from: Form, to: Form, data: &mut [u64], width: usize, len: usize) -> Result<()> {
        let room = if width == 1 { Self::room(len) } else { len.next_power_of_two() * width };
        let mut rows = Rows { subspace: self, data: &mut data[..room], width, len };
        rows.clear_padding();
        match from {
            Form::Monomial => rows.monomial_to_novel()?,
            Form::Newton => {
                rows.scale_newton(false)?;
                rows.network(Network::FromNewton);
            }
            Form::Values => rows.network(Network::Inverse),
        }
        if (from, to) == (Form::Values, Form::Monomial) && !len.is_power_of_two() {
            // The values that are missing spoil only the Newton coefficients in their own places.
            rows.network(Network::ToNewton);
            rows.clear_padding();
            rows.network(Network::FromNewton);
        }
        match to {
            Form::Monomial => rows.novel_to_monomial()?,
            Form::Newton => {
                rows.network(Network::ToNewton);
                rows.scale_newton(true)?;
            }
            Form::Values => rows.network(Network::Forward),
        }
        Ok(())
    }

    /// Converts one polynomial, which has no room after it.
    pub(super) fn convert_one(&self, from: Form, to: Form, data: &mut [u64]) -> Result<()> {
        if data.len() == Self::room(data.len()) {
            return self.convert(from, to, data, 1, data.len());
        }
        let mut padded = self.ring.padded(data, Self::room(data.len()))?;
        self.convert(from, to, &mut padded, 1, data.len())?;
        data.copy_from_slice(&padded[..data.len()]);
        Ok(())
    }

    /// From a polynomial at the start of `data`, with zeros after it, to the values at all nodes. There are at least
    /// [`SUBSPACE_GRANULE`] words.
    pub(crate) fn evaluate(&self, data: &mut [u64]) -> Result<()> {
        let (k, len) = (self.field(), 1 << self.levels.len());
        Rows { subspace: self, data, width: 1, len }.monomial_to_novel()?;
        (len..data.len()).step_by(len).for_each(|start| data.copy_within(..len, start));
        for (bit, level) in self.levels.iter().enumerate().rev() {
            k.additive_level(Network::Forward, data, 1 << bit, &level.twiddles);
        }
        Ok(())
    }
}

/// Polynomials of `len` terms in the columns of a matrix.
struct Rows<'a> {
    subspace: &'a Subspace,
    data: &'a mut [u64],
    width: usize,
    len: usize,
}

impl<'a> Rows<'a> {
    fn clear_padding(&mut self) {
        self.data[self.len * self.width..].fill(0);
    }

    fn levels(&self) -> &'a [Level] {
        &self.subspace.levels[..self.len.next_power_of_two().ilog2() as usize]
    }

    /// The blocks of so many rows that hold terms.
    fn blocks(&mut self, rows: usize) -> &mut [u64] {
        let rows = if self.width == 1 { rows.max(SUBSPACE_GRANULE) } else { rows };
        &mut self.data[..self.len.next_multiple_of(rows) * self.width]
    }

    fn network(&mut self, kind: Network) {
        let (k, levels, width) = (self.subspace.field(), self.levels(), self.width);
        for step in 0..levels.len() {
            let bit = if matches!(kind, Network::Forward | Network::ToNewton) { levels.len() - 1 - step } else { step };
            k.additive_level(kind, self.blocks(2 << bit), width << bit, &levels[bit].twiddles);
        }
    }

    fn scale_newton(&mut self, is_undone: bool) -> Result<()> {
        let (subspace, k, side, width) = (self.subspace, self.subspace.field(), usize::from(is_undone), self.width);
        let scales = get_or_build(&subspace.newton_scales[side], || {
            let mut scale = 1;
            subspace.products(&collect(subspace.levels.iter().map(|level| {
                scale = k.mul(k.mul(scale, scale), level.gamma[side]);
                scale
            }))?)
        })?;
        k.scale_rows(self.blocks(1), width, scales);
        Ok(())
    }

    /// Scales the variable of the 2^`bit` polynomials whose terms alternate.
    fn twist(&mut self, bit: usize, is_undone: bool) -> Result<()> {
        let (subspace, k, side, width) = (self.subspace, self.subspace.field(), usize::from(is_undone), self.width);
        let (level, count) = (&subspace.levels[bit], subspace.levels.len() - bit);
        if level.gamma[side] != 1 {
            let squares = std::iter::successors(Some(level.gamma[side]), |&x| Some(k.mul(x, x)));
            let powers = get_or_build(&level.twists[side], || subspace.products(&collect(squares.take(count))?))?;
            k.scale_rows(self.blocks(1), width << bit, powers);
        }
        Ok(())
    }

    /// Divides their blocks of 2^(`step` + 2) terms by (x² + x)^(2^`step`).
    fn divide(&mut self, bit: usize, step: usize, is_undone: bool) {
        let shift = self.width << (bit + step);
        self.subspace.field().divide_blocks(self.blocks(1), [2 * shift, shift], is_undone);
    }

    fn monomial_to_novel(&mut self) -> Result<()> {
        let bits = self.levels().len();
        for bit in 0..bits {
            self.twist(bit, false)?;
            (0..bits - bit - 1).rev().for_each(|step| self.divide(bit, step, false));
        }
        Ok(())
    }

    fn novel_to_monomial(&mut self) -> Result<()> {
        let bits = self.levels().len();
        for bit in (0..bits).rev() {
            (0..bits - bit - 1).for_each(|step| self.divide(bit, step, true));
            self.twist(bit, true)?;
        }
        Ok(())
    }
}

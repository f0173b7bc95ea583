//! A remainder, a quotient or a divisor as a polynomial on a lower set.

use polystair_core::Result;
use polystair_core::internal::memory::{collect, filled, try_collect};
use polystair_field::internal::{Buffer, Word};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{from_sparse_maximal, index_of_sparse};

/// A polynomial whose coefficients lie in an array that goes by the numbers of some monomials.
#[derive(Debug)]
pub(super) struct Part {
    pub(super) shape: LowerSet,
    /// For each term of the shape, its number unless it is always zero.
    numbers: Vec<Option<u32>>,
}

impl Part {
    /// On the least shape that holds the `members`, each of which divides one of the `corners`. `entries` gives the
    /// pairs (variable, power) of a member, by ascending variable.
    pub(super) fn new<I: Iterator<Item = (usize, u32)>>(
        vars: usize,
        members: &[u32],
        corners: &[u32],
        entries: impl Fn(u32) -> I,
    ) -> Result<Self> {
        let sparse = |&member: &u32| collect(entries(member).filter(|&(_, power)| power > 0));
        let shape = from_sparse_maximal(vars, try_collect(corners.iter().map(sparse))?)?;
        let mut numbers = filled(shape.len(), None)?;
        for member in members {
            numbers[index_of_sparse(&shape, &sparse(member)?).expect("the shape holds it")] = Some(*member);
        }
        Ok(Self { shape, numbers })
    }

    /// The coefficients in the order of the shape.
    pub(super) fn read<W: Word>(&self, by_number: &[W]) -> Result<Buffer<W>> {
        Buffer::build(self.numbers.len(), |start, piece| {
            for (to, number) in piece.iter_mut().zip(&self.numbers[start..]) {
                *to = number.map_or(W::ZERO, |number| by_number[number as usize]);
            }
        })
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.numbers)
    }
}

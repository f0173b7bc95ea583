//! Transforms between coefficients and the values on a coset of a subgroup of order 2^k, or on part of one.

mod bit_reversal;
mod blocks;
mod extension;
mod folding;
mod order;

pub(crate) use extension::{extend, fills_lanes};
pub(crate) use folding::value_at;
pub use order::Order;
use polystair_core::{Error, Result};
use polystair_field::internal::{Backend, Buffer, Mont, Transform, Word, WordRing, bit_reversed_powers};

use crate::convolution::fold;
use crate::words::{multiply, scale, zip_with};

/// The points offset·root^e, for the first `len` exponents e in bit-reversed order.
#[derive(Debug)]
pub(crate) struct Domain<W> {
    transform: Transform<W>,
    root: W,
    len: usize,
    /// `None` on the subgroup itself.
    coset: Option<Coset<W>>,
}

#[derive(Debug)]
struct Coset<W> {
    offset: W,
    /// offset^i, and offset^−i over the order of the subgroup.
    powers: Buffer<Mont<W>>,
    inverse_powers: Buffer<Mont<W>>,
}

impl<W: Word> Domain<W> {
    /// For `len ≥ 1`, and a root whose order has to be the least power of two from there on.
    pub(crate) fn new(k: &WordRing<W>, len: usize, root: W, offset: W) -> Result<Self> {
        let order = len.next_power_of_two();
        let is_principal = match order {
            1 => root == W::ONE,
            _ => k.least_non_unit_below(3).is_none() && k.pow(root, &[order as u64 / 2]) == k.neg(W::ONE),
        };
        if !is_principal {
            return Err(Error::NotRootOfUnity { order });
        }
        let transform = match k.root_of_unity(order.ilog2()) == Some(root) {
            true => Transform::new(k, order)?,
            false => Transform::with_root(k, root, order.ilog2())?,
        };
        let coset = (offset != W::ONE).then(|| {
            let inverse = k.inverse(offset).ok_or(Error::NotUnit { what: "the offset" })?;
            let powers = k.progression(k.mont(W::ONE), offset, len)?;
            Ok(Coset {
                offset,
                powers,
                inverse_powers: k.progression(k.mont(transform.inverse_of(order)), inverse, len)?,
            })
        });
        Ok(Self { coset: coset.transpose()?, transform, root, len })
    }

    fn ring(&self) -> &Backend<W> {
        self.transform.ring()
    }

    fn offset(&self) -> W {
        self.coset.as_ref().map_or(W::ONE, |coset| coset.offset)
    }

    /// The order of the subgroup, and the length of the data of a transform.
    pub(crate) fn room(&self) -> usize {
        self.len.next_power_of_two()
    }

    /// The points.
    pub(crate) fn points(&self, order: Order) -> Result<Buffer<W>> {
        let mut points = bit_reversed_powers(self.ring(), self.root, self.room().ilog2(), self.room())?;
        self.coset.iter().for_each(|coset| scale(self.ring(), &mut points, coset.offset));
        order.to_listed(self.ring(), points, self.len)
    }

    /// The values of the polynomial in the first `live` words. There are no fewer words than [`room`](Self::room),
    /// and more only if all are live.
    pub(crate) fn forward(&self, mut words: Buffer<W>, live: usize, order: Order) -> Result<Buffer<W>> {
        let (k, room) = (self.ring(), self.room());
        match &self.coset {
            Some(coset) if live <= self.len => {
                zip_with(&mut words[..live], &coset.powers, |to, from| k.mul_mont_assign(to, from));
            }
            Some(coset) => multiply(k, &mut words[..live], &k.progression(W::ONE, coset.offset, live)?),
            None => {}
        }
        if words.len() > room {
            words = fold(k, &words, room)?;
        }
        self.transform.forward(&mut words, 1, live.min(room), self.len);
        order.to_listed(k, words, self.len)
    }

    /// The coefficients of the polynomial with the values in the first `len` of [`room`](Self::room) words.
    pub(crate) fn inverse(&self, words: Buffer<W>, order: Order) -> Result<Buffer<W>> {
        let k = self.ring();
        let mut words = order.to_working(k, words, self.len)?;
        self.transform.inverse(&mut words, 1, self.len);
        words.truncate(self.len);
        match &self.coset {
            Some(coset) => zip_with(&mut words, &coset.inverse_powers, |to, from| k.mul_mont_assign(to, from)),
            None => scale(k, &mut words, self.transform.inverse_of(self.room())),
        }
        Ok(words)
    }
}

//! Cyclic products in any ring, by transforms modulo the primes of a lift.

use polystair_core::Result;
use polystair_field::internal::{
    Cyclic, CyclicSize, Family, Operands, Primes, Residues, Storable, Uncorrected, Word, family,
};

use crate::cutoffs::SELF_SHARING_PARTS;

family!(pub(super) Cyclics: Cyclic);

/// Primes with the transforms of one size.
pub(super) type Transforms<W, P> = Primes<W, P, Cyclics>;

/// Whether transforms of length `len`, on so many words for each prime, are worth sharing between threads.
fn worth_threads<W: Word, P: Word>(primes: &Primes<W, P, impl Family>, len: usize, words: usize) -> bool {
    let planes = primes.count() * primes.degree();
    primes.fields()[0].worth_threads(words.saturating_mul(planes * len.ilog2() as usize) / 2)
}

/// Writes the coefficients of one cyclic product from number `start` on.
pub(super) fn multiply<W: Word, P: Word>(
    primes: &Primes<W, P>,
    size: CyclicSize,
    factors: [&[W]; 2],
    start: usize,
    out: &mut [W],
) -> Result<()> {
    let work = |prime: usize, mut operands: Operands<'_, P>| {
        let cyclic = Cyclic::new(&primes.fields()[prime], size)?;
        if primes.degree() > 1 {
            return multiply_coordinates(&cyclic, primes, operands);
        }
        let right = operands.right_len.map(|_| cyclic.right_factor(operands.right(0))).transpose()?;
        let left = &mut operands.planes.plane_mut(0)[..size.len];
        match right.zip(operands.right_len) {
            Some((right, right_len)) => cyclic.multiply(left, right, [operands.left_len, right_len]),
            None => cyclic.square(left, operands.left_len),
        }
    };
    let shares_itself = worth_threads(primes, size.len, size.len / SELF_SHARING_PARTS / primes.count());
    primes.multiply(factors, (size.len, worth_threads(primes, size.len, size.len) && !shares_itself), &work, start, out)
}

/// In an extension, each coordinate is transformed once, and so is each group's sum.
fn multiply_coordinates<W: Word, P: Word>(
    cyclic: &Cyclic<P>,
    primes: &Primes<W, P>,
    mut operands: Operands<'_, P>,
) -> Result<()> {
    let (field, len, degree) = (cyclic.field(), cyclic.len(), primes.degree());
    let first_right = if operands.right_len.is_some() { degree } else { 0 };
    let mut transforms = field.scratch((first_right + degree).saturating_mul(len))?;
    for (index, words) in transforms.chunks_mut(len).enumerate() {
        let coefficients = if index < degree { operands.left(index) } else { operands.right(index - degree) };
        words[..coefficients.len()].copy_from_slice(coefficients);
        cyclic.forward(words, coefficients.len());
    }
    let transform = |index: usize| &transforms[index * len..][..len];
    for (group, pairs) in primes.groups().iter().enumerate() {
        let mut sum = field.zeros(len)?;
        pairs.iter().try_for_each(|&(i, j)| cyclic.add_product(&mut sum, transform(i), transform(first_right + j)))?;
        cyclic.inverse(&mut sum);
        cyclic.read(&sum, &mut operands.planes.plane_mut(group)[..cyclic.points()]);
    }
    Ok(())
}

fn shares_planes<W: Word, P: Word>(primes: &Transforms<W, P>, words: usize) -> bool {
    worth_threads(primes, primes.plans()[0].len(), words)
}

/// The transforms of equally long items.
pub(super) fn forward<W: Word, P: Word>(primes: &Transforms<W, P>, items: &[&[W]]) -> Result<Residues> {
    let mut residues = primes.split(items, primes.plans()[0].len())?;
    let split = shares_planes(primes, residues.plane_len());
    primes.for_each_plane(&mut residues, split, |prime, _, plane| {
        primes.plans()[prime].forward(plane, items[0].len());
        Ok(())
    })?;
    Ok(residues)
}

/// The product of two transforms, in the memory of the first unless the ring is an extension.
pub(super) fn product<W: Word, P: Word>(
    primes: &Transforms<W, P>,
    left: Residues,
    right: &Residues,
) -> Result<Residues<Uncorrected>> {
    let (len, split) = (left.plane_len(), shares_planes(primes, left.plane_len()));
    if primes.degree() == 1 {
        let right = |prime: usize| primes.plane(right, prime, 0);
        return primes.map_planes(left, split, |prime, plane| primes.plans()[prime].product(plane, right(prime)));
    }
    let mut sum = primes.scratch::<Uncorrected>(primes.groups().len(), len)?;
    primes.for_each_plane(&mut sum, split, |_, _, plane| {
        plane.fill(Storable::ZERO);
        Ok(())
    })?;
    add_product(primes, &mut sum, &left, right).map(|()| sum)
}

pub(super) fn add_product<W: Word, P: Word>(
    primes: &Transforms<W, P>,
    sum: &mut Residues<Uncorrected>,
    left: &Residues,
    right: &Residues,
) -> Result<()> {
    primes.for_each_plane(sum, shares_planes(primes, left.plane_len()), |prime, group, plane| {
        primes.groups()[group].iter().try_for_each(|&(i, j)| {
            primes.plans()[prime].add_product(plane, primes.plane(left, prime, i), primes.plane(right, prime, j))
        })
    })
}

pub(super) fn inverse<W: Word, P: Word>(primes: &Transforms<W, P>, sum: &mut Residues<Uncorrected>) -> Result<()> {
    let split = shares_planes(primes, sum.plane_len());
    primes.for_each_plane(sum, split, |prime, _, plane| {
        primes.plans()[prime].inverse(plane);
        Ok(())
    })
}

/// Recovers the coefficients of each item from number `start` on, after the inverse transform.
pub(super) fn read<W: Word, P: Word>(
    primes: &Transforms<W, P>,
    sum: &Residues<Uncorrected>,
    start: usize,
    items: &mut [&mut [W]],
) -> Result<()> {
    primes.join(sum, (start, primes.plans()[0].len()), |prime| primes.plans()[prime].scale(), items)
}

//! Trees of products of moduli, which make conversions quasi-linear (Borodin and Moenck). A leaf is a group of moduli.

use dashu_int::IBig;
use dashu_int::ops::RemEuclid;
use polystair_core::Result;
use polystair_core::internal::memory::{collect, filled, push, reserve};
use polystair_field::Isa;
use polystair_field::internal::IntegerCrt;

use crate::context::build_numbers;
use crate::costs::{CONVERTED_LIMB, INTEGER_PAIR, JOINED_LIMB_PAIR};
use crate::cutoffs::MANY_INTEGERS;
use crate::number::Integer;
use crate::number::limbs::{from_signed_limbs, overwrite_zero};

#[derive(Debug)]
pub(super) struct ModulusTree {
    /// The number of moduli in each group but the last.
    pub(super) group_len: usize,
    /// The product of each group, then of each pair of those, and so on up to that of all.
    levels: Vec<Vec<IBig>>,
}

impl ModulusTree {
    /// For one modulus or more, in groups of at most `most`.
    pub(super) fn new(moduli: &[u64], most: usize) -> Result<Self> {
        let group_len = moduli.len().div_ceil(moduli.len().div_ceil(most).next_power_of_two());
        let product = |group: &[u64]| group.iter().fold(IBig::ONE, |product, &modulus| product * modulus);
        let mut levels = vec![collect(moduli.chunks(group_len).map(product))?];
        while let Some(level) = levels.last().filter(|level| level.len() > 1) {
            levels.push(collect(level.chunks(2).map(|pair| pair.iter().product()))?);
        }
        Ok(Self { group_len, levels })
    }

    fn product(&self) -> &IBig {
        &self.levels[self.levels.len() - 1][0]
    }

    /// Takes a number down to each group, by `step(number, level, index)` at each vertex.
    fn descend(&self, top: &IBig, step: impl Fn(&IBig, &[IBig], usize) -> IBig) -> Result<Vec<IBig>> {
        self.levels.iter().rev().try_fold(vec![top.clone()], |above, level| {
            collect((0..level.len()).map(|index| step(&above[index / 2], level, index)))
        })
    }

    /// The remainder modulo each group, with the sign of the integer.
    pub(super) fn remainders(&self, integer: &IBig) -> Result<Vec<IBig>> {
        self.descend(integer, |above, level, index| above % &level[index])
    }

    /// For each group, the product of the others modulo its own.
    fn cofactors(&self) -> Result<Vec<IBig>> {
        self.descend(&IBig::ONE, |above, level, index| match level.get(index ^ 1) {
            Some(sibling) => above % &level[index] * sibling % &level[index],
            None => above.clone(),
        })
    }

    /// The sum over the groups of a number times the product of the other groups. The numbers are used up.
    fn combine(&self, numbers: &mut [IBig]) -> IBig {
        for level in &self.levels[..self.levels.len() - 1] {
            for (index, pair) in level.chunks(2).enumerate() {
                numbers[index] = match pair {
                    [left, right] => &numbers[2 * index] * right + &numbers[2 * index + 1] * left,
                    _ => std::mem::take(&mut numbers[2 * index]),
                };
            }
        }
        std::mem::take(&mut numbers[0])
    }
}

/// The way back from any number of coprime moduli of one word.
#[derive(Debug)]
pub(crate) struct CrtTree {
    moduli: ModulusTree,
    groups: Vec<IntegerCrt>,
}

impl CrtTree {
    /// For one modulus or more, in groups of at most `most`. `None` unless they are coprime.
    pub(super) fn new(isa: Isa, moduli: &[u64], most: usize) -> Result<Option<Self>> {
        let (tree, mut groups) = (ModulusTree::new(moduli, most)?, Vec::new());
        for (group, cofactor) in moduli.chunks(tree.group_len).zip(tree.cofactors()?) {
            let Some(crt) = IntegerCrt::new(isa, group, &Integer(cofactor).to_limbs())? else { return Ok(None) };
            push(&mut groups, crt)?;
        }
        Ok(Some(Self { moduli: tree, groups }))
    }

    /// The product M of the moduli.
    pub(crate) fn modulus(&self) -> &IBig {
        self.moduli.product()
    }

    /// The conversion of all moduli, if they form one group.
    pub(crate) fn only_group(&self) -> Option<&IntegerCrt> {
        if let [group] = &self.groups[..] { Some(group) } else { None }
    }

    /// The integer above −M/2 and up to M/2 that is congruent to this one.
    pub(crate) fn centred(&self, integer: &IBig) -> IBig {
        let remainder = IBig::from(integer.rem_euclid(self.modulus()));
        if &remainder << 1 > *self.modulus() { remainder - self.modulus() } else { remainder }
    }

    /// The integers with the first `len` residues of each plane. One may be off by M unless it is within the margin.
    pub(crate) fn join<R: Copy + Into<u64> + Sync>(
        &self,
        planes: &[&[R]],
        len: usize,
        job: usize,
    ) -> Result<Vec<Integer>> {
        let (count, job) =
            (planes.len() as f64, (job / planes.len()).next_multiple_of(2 * MANY_INTEGERS).max(2 * MANY_INTEGERS));
        let cost = len as f64 * (INTEGER_PAIR / 8.0 + count * (CONVERTED_LIMB + count * JOINED_LIMB_PAIR));
        build_numbers((len, job), cost, (0..).step_by(job), |start, integers: &mut [Integer]| {
            let Some(group) = self.only_group() else { return self.join_groups(planes, start, integers) };
            let (columns, mut rest) = (start..start + integers.len(), integers.iter_mut());
            group.join(
                planes,
                columns,
                #[inline(always)]
                |is_negative, limbs| {
                    overwrite_zero(&mut rest.next().expect("one for each column").0, is_negative, limbs)
                },
            )
        })
    }

    fn join_groups<R: Copy + Into<u64>>(&self, planes: &[&[R]], start: usize, integers: &mut [Integer]) -> Result<()> {
        let mut parts = reserve(integers.len())?;
        for _ in 0..integers.len() {
            parts.push(filled(self.groups.len(), IBig::ZERO)?);
        }
        for (index, (group, planes)) in self.groups.iter().zip(planes.chunks(self.moduli.group_len)).enumerate() {
            let mut rest = parts.iter_mut();
            group.join(planes, start..start + integers.len(), |is_negative, limbs| {
                rest.next().expect("one for each column")[index] = from_signed_limbs(is_negative, limbs);
            })?;
        }
        for (integer, mut parts) in integers.iter_mut().zip(parts) {
            if !parts.iter().all(IBig::is_zero) {
                integer.0 = self.centred(&self.moduli.combine(&mut parts));
            }
        }
        Ok(())
    }
}

//! A binary field and its residues: each bit goes the way of F_2.

use polystair_core::Result;

use super::Crt;
use crate::backend::Backend;
use crate::cutoffs::CRT_BATCH;
use crate::memory::{Planes, PlanesMut};

pub(super) struct BitsCrt {
    pub(super) field: Backend<u64>,
    /// For the elements 0 and 1.
    pub(super) prime_crt: Box<dyn Crt<u64, u32>>,
}

impl BitsCrt {
    fn degree(&self) -> usize {
        self.field.basis().len()
    }
}

impl Crt<u64, u32> for BitsCrt {
    /// Group g has the product t^g.
    fn groups(&self) -> Vec<Vec<(usize, usize)>> {
        let bits = |sum: usize| (sum + 1).saturating_sub(self.degree())..self.degree().min(sum + 1);
        (0..2 * self.degree() - 1).map(|sum| bits(sum).map(|bit| (bit, sum - bit)).collect()).collect()
    }

    fn split(&self, words: &[u64], mut planes: PlanesMut<'_, u32>) -> Result<()> {
        let mut scratch = self.field.scratch(words.len().min(CRT_BATCH))?;
        for (start, words) in (0..).step_by(CRT_BATCH).zip(words.chunks(CRT_BATCH)) {
            let (bits, mut planes) = (&mut scratch[..words.len()], planes.columns(start..start + words.len()));
            for index in 0..self.degree() {
                bits.iter_mut().zip(words).for_each(|(bit, word)| *bit = word >> index & 1);
                self.prime_crt.split(bits, planes.every(index, self.degree()))?;
            }
        }
        Ok(())
    }

    fn join(&self, planes: Planes<'_, u32>, factors: &[u32], is_signed: bool, words: &mut [u64]) -> Result<()> {
        let (k, groups) = (&self.field, 2 * self.degree() - 1);
        for (start, words) in (0..).step_by(CRT_BATCH).zip(words.chunks_mut(CRT_BATCH)) {
            let (mut bits, planes) = (k.scratch(words.len())?, planes.columns(start..start + words.len()));
            words.fill(0);
            for group in (0..groups).rev() {
                self.prime_crt.join(planes.every(group, groups), factors, is_signed, &mut bits)?;
                k.scale(words, k.basis()[1]);
                k.add_assign(words, &bits);
            }
        }
        Ok(())
    }
}

//! The way back to the integers themselves, in quadratic time for each.

use polystair_core::Result;

use super::{Primes, Residues, Scaling};
use crate::crt::rounding_offset;
use crate::family::Family;
use crate::multiples::Multiple;
use crate::word::{Integer, Word};

/// `sum += number·factor`, modulo the size of `sum`.
fn add_multiple(sum: &mut [u64], number: &[u64], factor: u64) {
    let mut carry = 0;
    for (sum, &limb) in sum.iter_mut().zip(number) {
        let total = u128::from(*sum) + u128::from(limb) * u128::from(factor) + carry;
        (*sum, carry) = (total as u64, total >> 64);
    }
}

#[expect(private_bounds, reason = "the words of all primes are integers")]
impl<W: Word, P: Integer, F: Family> Primes<W, P, F> {
    /// The limbs of 64 bits that hold any integer within the bound, with its sign.
    pub fn integer_limbs(&self) -> usize {
        (self.fields().iter().map(|field| field.characteristic_bits()).sum::<usize>() + 1).div_ceil(64)
    }

    /// Writes the integers in the first plane of each prime, each in two's complement and in
    /// [`integer_limbs`](Self::integer_limbs) limbs, least significant first. The bound has to be signed.
    pub fn join_integers<S: Scaling>(&self, sums: &Residues<S>, out: &mut [u64]) -> Result<()> {
        assert!(self.is_signed);
        let (fields, limbs) = (self.fields(), self.integer_limbs());
        let (planes, factors) = (sums.planes::<P>(), self.join_factors(S::Of::<P>::POWER, &|_| P::ONE)?);
        // Each M/p_i, and then −M.
        let mut cofactors = self.system.ring.zeros::<u64>((fields.len() + 1) * limbs)?;
        let mut product = vec![0; limbs];
        for (index, cofactor) in cofactors.chunks_mut(limbs).enumerate() {
            if index < fields.len() {
                cofactor[0] = 1
            } else {
                cofactor.fill(u64::MAX)
            }
            for (_, field) in fields.iter().enumerate().filter(|&(other, _)| other != index) {
                product.fill(0);
                add_multiple(&mut product, cofactor, field.characteristic()[0]);
                cofactor.copy_from_slice(&product);
            }
        }
        for (column, integer) in out.chunks_exact_mut(limbs).enumerate() {
            integer.fill(0);
            let mut quotient = rounding_offset(true);
            for (prime, (field, cofactor)) in fields.iter().zip(cofactors.chunks(limbs)).enumerate() {
                let y = field.mul(planes.plane(prime * sums.per_prime)[column], factors[prime]).limb(0);
                quotient += y as f64 / field.characteristic()[0] as f64;
                add_multiple(integer, cofactor, y);
            }
            add_multiple(integer, &cofactors[fields.len() * limbs..], quotient as u64);
        }
        Ok(())
    }
}

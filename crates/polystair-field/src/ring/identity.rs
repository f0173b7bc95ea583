//! Two rings of one type are the same if their whole moduli are.

use num_bigint::BigUint;
use polystair_core::{Error, Result};

use super::{Elements, Ring, RingName};

/// Refuses rings of one type whose moduli differ.
pub fn check_same_ring<K: Ring>(left: &K, right: &K) -> Result<()> {
    if left.elements().binary_modulus() != right.elements().binary_modulus() {
        let [left, right] = [left, right].map(|k| RingName::of(k).to_string().into());
        return Err(Error::RingMismatch { left, right });
    }
    check_same_modulus(left.elements().characteristic(), right.elements().characteristic())
}

fn check_same_modulus(left: &[u64], right: &[u64]) -> Result<()> {
    match (left, right) {
        _ if left.iter().eq(right) => Ok(()),
        (&[left], &[right]) => Err(Error::ModulusMismatch { left, right }),
        _ => {
            let [left, right] = [left, right].map(|limbs| format!("modulo {}", big_integer(limbs)).into());
            Err(Error::RingMismatch { left, right })
        }
    }
}

/// The integer with these limbs, least significant first.
pub fn big_integer(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

#[cfg(test)]
mod tests {
    use super::check_same_modulus;

    #[test]
    fn every_limb_of_a_modulus_counts() {
        assert_eq!(check_same_modulus(&[7, 1], &[7, 1]), Ok(()));
        assert_eq!(
            check_same_modulus(&[7, 1], &[7, 0]).unwrap_err().to_string(),
            "the left operand is modulo 18446744073709551623 and the right operand is modulo 7"
        );
    }
}

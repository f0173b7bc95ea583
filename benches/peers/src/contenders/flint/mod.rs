//! FLINT: `nmod` for word-size moduli, and `mpn_mod` or `fmpz_mod` for the others. Conversions are never timed.

pub mod algebra;
pub mod evaluation;
pub mod factoring;
mod mpoly;
pub mod product;
pub mod series;
pub mod univariate;

use flint3_sys::{fmpz, fmpz_clear, fmpz_get_ui_array, fmpz_set_ui_array, nmod_init, nmod_t, slong};

/// The most memory that a Kronecker substitution is tried with, in coefficients.
const LARGEST_BOX: usize = 1 << 26;

fn word_modulus(word: u64) -> nmod_t {
    let mut modulus = nmod_t { n: 0, ninv: 0, norm: 0 };
    // SAFETY: the pointer is to a live value, and the word is not zero.
    unsafe { nmod_init(&mut modulus, word) };
    modulus
}

/// A non-negative integer.
#[derive(Default)]
struct Integer(fmpz);

impl Integer {
    fn new(limbs: &[u64]) -> Self {
        let mut integer = Self::default();
        // SAFETY: zero is an initialized `fmpz`, and the slice has that many limbs.
        unsafe { fmpz_set_ui_array(&mut integer.0, limbs.as_ptr(), limbs.len() as slong) };
        integer
    }

    /// For an integer that fits the limbs.
    fn write(&self, limbs: &mut [u64]) {
        // SAFETY: the integer is initialized, and no more limbs are written than the slice has.
        unsafe { fmpz_get_ui_array(limbs.as_mut_ptr(), limbs.len() as slong, &self.0) };
    }
}

impl Drop for Integer {
    fn drop(&mut self) {
        // SAFETY: the integer is initialized, and is not used again.
        unsafe { fmpz_clear(&mut self.0) };
    }
}

//! Fields of arkworks 0.5, on the same code as those of 0.6. Needs the feature `ark05`.
#![expect(clippy::duplicate_mod, reason = "one source serves both releases")]

macro_rules! release {
    () => {
        "0.5"
    };
}

mod codecs;
mod elements;
mod montgomery_form;
mod native;
mod ring;
mod self_test;

pub use ring::Ark;
use {ark_ff05 as ark_ff, ark_std05 as ark_std};

#[cfg(test)]
mod tests {
    use ark_bls12_381_05::Fr;

    use super::ark_ff::Field;
    use super::montgomery_form::is_in_montgomery_form;
    use crate::scalar::Montgomery;
    use crate::word::Integer;

    /// Otherwise every conversion would go through integers.
    #[test]
    fn the_stored_limbs_are_reached() {
        assert!(is_in_montgomery_form::<Fr, 4>(&Montgomery::new(Integer::from_limbs(Fr::characteristic()))));
    }
}

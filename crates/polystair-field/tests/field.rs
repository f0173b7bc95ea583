//! Rings refuse what is no ring, and tilings what would be unsound.
#![allow(missing_docs, missing_debug_implementations, unexpected_cfgs, reason = "the arkworks macros")]

use ark_ff::{Field, Fp, Fp2, Fp2Config, MontBackend, MontConfig, MontFp, define_field};
use polystair_core::Error;
use polystair_field::internal::{AnyEngine, Internals, Strips, TilingBuilder};
use polystair_field::{Ark, Zmod};

define_field!(modulus = "12289", generator = "11", name = SmallAndBroken);
define_field!(modulus = "4294967291", generator = "2", name = FullAndBroken);
define_field!(modulus = "2013265921", generator = "31", name = SmallAndSound);

#[derive(MontConfig)]
#[modulus = "15"]
#[generator = "2"]
pub struct Fifteen;

/// (2^61 − 1)·(2^31 − 1)
#[derive(MontConfig)]
#[modulus = "4951760154835678088235319297"]
#[generator = "3"]
pub struct LongComposite;

#[derive(MontConfig)]
#[modulus = "7"]
#[generator = "3"]
pub struct Seven;
type F7 = Fp<MontBackend<Seven, 1>, 1>;

/// 2 is a square modulo 7.
pub struct Reducible;
impl Fp2Config for Reducible {
    type Fp = F7;
    const NONRESIDUE: F7 = MontFp!("2");
    const FROBENIUS_COEFF_FP2_C1: &[F7] = &[MontFp!("1"), MontFp!("1")];
}

fn reason<F: Field>() -> Option<&'static str> {
    Ark::<F>::new().err().map(|error| match error {
        Error::BrokenField { reason, .. } => reason,
        other => panic!("{other}"),
    })
}

#[test]
fn broken_fields_are_refused() {
    assert_eq!(reason::<Fp<MontBackend<Fifteen, 1>, 1>>(), Some("the modulus is not prime"));
    assert_eq!(reason::<Fp<MontBackend<LongComposite, 2>, 2>>(), Some("the modulus is not prime, or powers are wrong"));
    assert_eq!(reason::<Fp2<Reducible>>(), Some("the defining polynomial is reducible"));
    assert!(reason::<SmallAndBroken>().is_some());
    assert!(reason::<FullAndBroken>().is_some());
}

#[test]
fn sound_fields_are_accepted() {
    assert_eq!((reason::<SmallAndSound>(), reason::<F7>()), (None, None));
    assert_eq!(reason::<ark_bls12_381::Fq6>(), None);
}

/// A release of arkworks or of Rust that changes the name of the type would cost speed, silently.
#[test]
fn the_montgomery_form_of_the_usual_fields_is_recognized() {
    let k = Ark::<ark_bls12_381::Fr>::new().unwrap();
    let AnyEngine::Bits256(engine) = k.engine() else { panic!("a prime of 255 bits") };
    assert_eq!(engine.linear().coordinate(Field::ONE, 0), ark_bls12_381::Fr::ONE.0.0);
}

#[test]
fn moduli_start_at_two() {
    assert_eq!(Zmod::new(0), Err(Error::InvalidModulus { modulus: 0 }));
    assert_eq!(Zmod::new(1), Err(Error::InvalidModulus { modulus: 1 }));
    assert!(Zmod::new(2).unwrap().is_field() && !Zmod::new(u64::MAX).unwrap().is_field());
}

#[test]
fn a_tiling_takes_only_free_indices_that_fit() {
    type Push = fn(&mut TilingBuilder<()>) -> Result<(), Error>;
    let accepts = |kind: Strips, width: u16, push: Push| {
        let mut builder = TilingBuilder::new(100, 8).unwrap();
        builder.begin_tile(Strips::Consecutive, 1, ()).unwrap();
        builder.push_consecutive(60..70).unwrap();
        builder.begin_tile(kind, width, ()).unwrap();
        std::panic::catch_unwind(move || push(&mut builder).unwrap()).is_ok()
    };
    assert!(accepts(Strips::Consecutive, 1, |builder| builder.push_consecutive(70..100)));
    assert!(!accepts(Strips::Consecutive, 1, |builder| builder.push_consecutive(69..100)));
    assert!(!accepts(Strips::Consecutive, 1, |builder| builder.push_consecutive(70..101)));
    assert!(accepts(Strips::Listed, 1, |builder| builder.push_listed_tile(2, (), &[&[0, 99], &[1]])));
    assert!(!accepts(Strips::Listed, 1, |builder| builder.push_listed_tile(2, (), &[&[5], &[5]])));
    assert!(!accepts(Strips::Listed, 1, |builder| builder.push_listed_tile(2, (), &[&[100]])));
    assert!(accepts(Strips::Adjacent, 8, |builder| builder.push_adjacent(&[52, 97], &[3])));
    assert!(!accepts(Strips::Adjacent, 8, |builder| builder.push_adjacent(&[53, 97], &[3])));
    assert!(!accepts(Strips::Adjacent, 8, |builder| builder.push_adjacent(&[52, 97], &[4])));
    assert!(!accepts(Strips::Adjacent, 4, |builder| builder.push_adjacent(&[52], &[])));
}

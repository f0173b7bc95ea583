//! Rings compute with elements and refuse what is no ring. Tilings refuse what would be unsound.
#![allow(missing_docs, missing_debug_implementations, unexpected_cfgs, reason = "the arkworks macros")]

use ark_ff::{Field, Fp, Fp2, Fp2Config, MontBackend, MontConfig, MontFp, define_field};
use polystair_core::Error;
use polystair_field::internal::{AnyEngine, Config, Gathered, Internals, Strips, TilingBuilder};
use polystair_field::{Ark, Isa, Ring, Zmod};
use polystair_testkit::{Reference, Rng, for_each_ring, inputs};

#[path = "field/big_zmod.rs"]
mod big_zmod;

define_field!(modulus = "12289", generator = "11", name = SmallAndBroken);
define_field!(modulus = "4294967291", generator = "2", name = FullAndBroken);
// The sum in their reduction overflows for one pair in 8,000, and for about one in 10^16.
define_field!(modulus = "2717908993", generator = "5", name = RarelyBroken);
define_field!(modulus = "2654441323", generator = "2", name = HardlyEverBroken);
define_field!(modulus = "2654435761", generator = "7", name = LargestSound);
define_field!(modulus = "65521", generator = "17", name = FullShortAndSound);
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
    assert!(reason::<RarelyBroken>().is_some());
    assert!(reason::<HardlyEverBroken>().is_some());
}

#[test]
fn sound_fields_are_accepted() {
    assert_eq!((reason::<SmallAndSound>(), reason::<F7>()), (None, None));
    assert_eq!((reason::<LargestSound>(), reason::<FullShortAndSound>()), (None, None));
    assert_eq!(reason::<ark_bls12_381::Fq6>(), None);
}

/// A release of arkworks that hashes or samples in another way would cost speed, silently.
#[test]
fn the_montgomery_form_of_the_usual_fields_is_recognized() {
    let k = Ark::<ark_bls12_381::Fr>::new().unwrap();
    let AnyEngine::Bits256(engine) = k.engine() else { panic!("a prime of 255 bits") };
    assert_eq!(engine.linear().coordinate(Field::ONE, 0), ark_bls12_381::Fr::ONE.0.0);
    let k = Ark::<ark_bls12_381::Fq2>::new().unwrap();
    let AnyEngine::Bits384(engine) = k.prime_engine() else { panic!("a prime of 381 bits") };
    assert_eq!(engine.linear().coordinate(Field::ONE, 0), ark_bls12_381::Fq::ONE.0.0);
}

#[test]
fn another_representation_is_converted_through_integers() {
    let (k, x) = (Ark::<SmallAndSound>::new().unwrap(), SmallAndSound::from(12_345u64));
    let AnyEngine::Bits32(engine) = k.engine() else { panic!("a prime of 31 bits") };
    assert_eq!((engine.linear().coordinate(x, 0), engine.linear().element(12_345)), (12_345, x));
}

#[test]
fn elements_compute_as_the_references_do() {
    fn check<K: Reference>(k: &K) {
        let rng = &mut Rng::with_seed(1);
        let elements = [inputs::awkward(k, rng, 20), vec![k.one(), k.zero()]].concat();
        for (&a, &b) in elements.iter().zip(elements.iter().rev()) {
            assert_eq!([k.add(a, b), k.sub(a, b), k.mul(a, b)], [k.plus(a, b), k.minus(a, b), k.times(a, b)], "{k:?}");
            assert_eq!((k.neg(a), k.inverse(a).ok()), (k.negated(a), k.reciprocal(a)), "{k:?}");
            assert_eq!([k.pow(a, 0), k.pow(a, 11)], [0, 11].map(|n| (0..n).fold(k.natural(1), |x, _| k.times(x, a))));
        }
        assert_eq!([k.zero(), k.one(), k.integer(i64::MAX)], [0, 1, i64::MAX as u64].map(|x| k.natural(x)));
        assert_eq!([k.integer(-1), k.integer(i64::MIN)], [1, 1 << 63].map(|x| k.negated(k.natural(x))));

        let (units, inverses): (Vec<_>, Vec<_>) = elements.iter().filter_map(|&a| Some((a, k.reciprocal(a)?))).unzip();
        let index = elements.iter().position(|&a| k.reciprocal(a).is_none()).unwrap();
        assert_eq!((k.inverses(&units), k.inverses(&[])), (Ok(inverses), Ok(Vec::new())), "{k:?}");
        assert_eq!(k.inverses(&elements), Err(Error::ElementNotUnit { index }), "{k:?}");
    }
    for_each_ring!(check);
    let k = Zmod::new(7).unwrap();
    assert_eq!([k.add(u64::MAX, u64::MAX), k.neg(14), k.pow(u64::MAX - 5, 2), k.inverse(9).unwrap()], [2, 0, 2, 4]);
}

/// The variable is read once in a process, so the test starts itself again for each value.
#[test]
fn the_environment_caps_the_instruction_set() {
    const NAME: &str = "the_environment_caps_the_instruction_set";
    if std::env::var_os(NAME).is_some() {
        return println!("<{}>", Zmod::new(101).unwrap().isa());
    }
    let on = |isa: Isa| Zmod::with_config(101, Config { isa, ..Config::default() }).unwrap().isa();
    for (value, cap) in [("portable", Isa::Portable), ("AVX2", Isa::Avx2), ("avx512", Isa::Avx512), ("?", Isa::Avx512)]
    {
        let mut child = std::process::Command::new(std::env::current_exe().unwrap());
        let output = child.args([NAME, "--nocapture"]).env(NAME, "1").env("POLYSTAIR_ISA", value).output().unwrap();
        assert!(String::from_utf8_lossy(&output.stdout).contains(&format!("<{}>", on(cap))), "{value}: {output:?}");
    }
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

#[test]
fn live_rows_reach_the_last_word_at_any_width() {
    let ring = Zmod::new(101).unwrap();
    let AnyEngine::Bits32(engine) = ring.engine() else { panic!("the modulus is narrow") };
    for (width, last) in [1, 4, 12, 24, 48].into_iter().flat_map(|width| (0..20).map(move |last| (width, last))) {
        let (mut builder, mut data) = (TilingBuilder::new(20, 8).unwrap(), [0; 20]);
        builder.begin_tile(Strips::Consecutive, width, ()).and_then(|()| builder.push_consecutive(0..20)).unwrap();
        data[last] = 1;
        let check = |(): &(), tile: &mut Gathered<'_, u32>| {
            assert!(tile.live_rows() > last, "row {last} at width {width}");
            Ok(false)
        };
        builder.finish().update(engine.ring(), &mut data, false, &check).unwrap();
    }
}

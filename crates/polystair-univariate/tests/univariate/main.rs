//! Every operation against its schoolbook twin.

mod binary;
mod compose;
mod division;
mod errors;
mod euclid;
mod factor;
mod newton;
mod ntt;
mod points;
mod product;
mod series;
mod short;

use polystair_univariate::Zmod;
use proptest::prelude::Strategy;

/// `on_fields!(check)` calls `check(&ring, &mut rng)` a few times on a prime field of several limbs and on extensions,
/// and once on each binary field.
/// The property tests cover the moduli of one word.
#[macro_export]
macro_rules! on_fields {
    ($check:ident) => {{
        let rng = &mut polystair_testkit::Rng::with_seed(1);
        polystair_testkit::for_each_ring!(|k| (0..3).for_each(|_| $check(k, rng)); Bls BabyBearSquared);
        polystair_testkit::binary_fields().for_each(|k| $check(&k, rng));
        polystair_testkit::big_rings::<4>().filter(|k| k.is_field()).for_each(|k| $check(&k, rng));
    }};
}

/// `on_rings!(check)` calls it on composite moduli of several limbs too.
#[macro_export]
macro_rules! on_rings {
    ($check:ident) => {{
        $crate::on_fields!($check);
        let rng = &mut polystair_testkit::Rng::with_seed(2);
        polystair_testkit::big_rings::<4>().filter(|k| !k.is_field()).for_each(|k| $check(&k, rng));
    }};
}

/// The test kit's rings of one word that are fields, and a few more small ones.
fn word_fields() -> impl Iterator<Item = Zmod> {
    let small = |config| [5, 7, 97].map(|prime| Zmod::with_config(prime, config).unwrap());
    polystair_testkit::word_rings()
        .filter(Zmod::is_field)
        .chain(polystair_testkit::configs().into_iter().flat_map(small))
}

/// Any of them.
fn word_field() -> impl Strategy<Value = Zmod> {
    proptest::sample::select(word_fields().collect::<Vec<_>>())
}

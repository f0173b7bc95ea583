//! Every operation against its schoolbook twin.

mod compose;
mod division;
mod errors;
mod newton;
mod ntt;
mod points;
mod product;
mod series;

/// `on_fields!(check)` calls `check(&ring, &mut rng)` a few times on a prime field of several limbs and on extensions.
/// The property tests cover the moduli of one word.
#[macro_export]
macro_rules! on_fields {
    ($check:ident) => {{
        let rng = &mut polystair_testkit::Rng::with_seed(1);
        polystair_testkit::for_each_ring!(|k| (0..3).for_each(|_| $check(k, rng)); Bls BabyBearSquared);
    }};
}

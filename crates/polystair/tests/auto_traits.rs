//! Generic programs rely on the bounds of auto traits, which a new private field can narrow unseen.

use std::panic::{RefUnwindSafe, UnwindSafe};

use polystair::{Domain, Grid, Integers, MultiPoly, PointSet, Poly, PolyRing, Rationals, Ring, Series, Zmod};

fn is_unpin<T: Unpin>() {}

/// The compiler checks this for every ring.
#[test]
fn plans_are_unpin_in_generic_code() {
    fn plans<K: Ring>() {
        is_unpin::<(Grid<K>, PointSet<K>)>();
    }
    plans::<Zmod>();
}

type Values<K> = (Poly<K>, MultiPoly<K>, Series<K>, PolyRing<K>);

#[test]
fn values_keep_their_traits_in_generic_code() {
    fn is_shared<T: Send + Sync>() {}
    fn is_unwind_safe<T: UnwindSafe + RefUnwindSafe>() {}
    fn over_rings<K: Ring<Elem: Unpin> + Unpin>() {
        is_unpin::<Values<K>>();
    }
    fn over_domains<K: Domain>() {
        is_shared::<Values<K>>();
    }
    over_rings::<Zmod>();
    over_domains::<Integers>();
    is_unpin::<Values<Rationals>>();
    is_unwind_safe::<Values<Rationals>>();
}

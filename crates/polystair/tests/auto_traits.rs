//! Generic programs rely on the bounds of auto traits, which a new private field can narrow unseen.

use polystair::{Grid, PointSet, Ring, Zmod};

fn is_unpin<T: Unpin>() {}

/// The compiler checks this for every ring.
#[test]
fn plans_are_unpin_in_generic_code() {
    fn plans<K: Ring>() {
        is_unpin::<(Grid<K>, PointSet<K>)>();
    }
    plans::<Zmod>();
}

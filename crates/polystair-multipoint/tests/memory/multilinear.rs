use polystair_multipoint::Zmod;
use polystair_multipoint::multilinear::fix_variables;
use polystair_testkit::memory::{exclusive, fail_each_large_allocation};

use crate::ALLOCATOR;

#[test]
fn fixing_variables() {
    let _turn = exclusive();
    let table = Vec::from_iter(0..1 << 15);
    for values in [&[][..], &[2, 3, 5]] {
        let fix = |k: &Zmod| fix_variables(k, &table, values);
        fail_each_large_allocation(&ALLOCATOR, "fix_variables", || Zmod::new(101).unwrap(), fix);
    }
}

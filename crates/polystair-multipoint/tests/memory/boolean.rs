use fastrand::Rng;
use polystair_multipoint::{BooleanGrid, LowerSet};
use polystair_testkit::memory::{exclusive, fail_each_large_allocation};

use crate::ALLOCATOR;

#[test]
fn each_allocation_may_fail() {
    let _turn = exclusive();
    let shape = LowerSet::trimmed(20, 1, 10).unwrap();
    let (grid, larger) = (BooleanGrid::new(&shape).unwrap(), LowerSet::trimmed(20, 1, 11).unwrap());
    let bits = Vec::from_iter(0..grid.words() as u64);
    let new = |(): &()| BooleanGrid::new(&shape).map(|grid| grid.words());
    fail_each_large_allocation(&ALLOCATOR, "BooleanGrid::new", || (), new);
    fail_each_large_allocation(&ALLOCATOR, "mul", || (), |()| grid.mul(&bits, &bits));
    fail_each_large_allocation(&ALLOCATOR, "reshape", || (), |()| grid.reshape(&bits, &larger));
    fail_each_large_allocation(&ALLOCATOR, "pack", || (), |()| grid.pack(std::iter::repeat_n(true, shape.len())));
    fail_each_large_allocation(&ALLOCATOR, "pack_terms", || (), |()| grid.pack_terms([[1, 2]]));
    let mut kept = bits.clone();
    assert!(ALLOCATOR.count(1 << 16, Some(0), || grid.convert(&mut kept)).0.is_err() && kept == bits);
}

#[test]
fn a_plan_is_smaller_than_four_vectors_or_a_megabyte() {
    let _turn = exclusive();
    let mut rng = Rng::with_seed(1);
    let sets = Vec::from_iter((0..3000).map(|_| Vec::from_iter((0..60).map(|_| u32::from(rng.u8(..10) == 0)))));
    let regular = [(23, 23), (33, 7), (200, 3), (4096, 2)].map(|(vars, max)| LowerSet::trimmed(vars, 1, max));
    for shape in regular.into_iter().chain([LowerSet::from_maximal(60, &sets)]).map(Result::unwrap) {
        let before = ALLOCATOR.bytes_in_use();
        let grid = BooleanGrid::new(&shape).unwrap();
        let bytes = ALLOCATOR.bytes_in_use().saturating_sub(before);
        assert!(bytes < (4 * 8 * grid.words()).max(1_000_000), "{bytes} bytes for {shape:?}");
    }
}

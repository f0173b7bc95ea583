//! No operation aborts when a large allocation fails. Those that cannot report it make none.

use std::fmt::Debug;

use polystair_core::internal::RandomWords;
use polystair_core::limits::{MAX_TERMS, MAX_VARS};
use polystair_lattice::internal::{self, DegreeOrder};
use polystair_lattice::{LowerSet, Result};
use polystair_testkit::memory::{FailingAllocator, LARGE_BYTES, exclusive, fail_each_large_allocation};

#[global_allocator]
static ALLOCATOR: FailingAllocator = FailingAllocator::new();

#[track_caller]
fn survives<R: Debug + PartialEq>(name: &str, operation: impl Fn() -> Result<R>) {
    fail_each_large_allocation(&ALLOCATOR, name, || (), |()| operation());
}

/// The result of `work`, which may make no large allocation.
#[track_caller]
fn in_little_memory<R>(work: impl FnOnce() -> R) -> R {
    let (result, requests) = ALLOCATOR.count(LARGE_BYTES, None, work);
    assert_eq!(requests, 0, "large allocations");
    result
}

/// `count` random exponents of this degree.
fn corners(vars: usize, degree: u32, count: usize, seed: u64) -> Vec<Vec<u32>> {
    let mut words = RandomWords::new(seed);
    let mut corners = vec![vec![0; vars]; count];
    for corner in &mut corners {
        (0..degree).for_each(|_| corner[(words.word() % vars as u64) as usize] += 1);
    }
    corners
}

/// The first power of each of `linear` variables, times at most `degree` of the `others` that follow them.
fn long_spines(linear: usize, others: usize, degree: u32) -> Result<LowerSet> {
    let vars = linear + others;
    let first = internal::from_sparse_maximal(vars, (0..linear).map(|variable| vec![(variable, 1)]).collect())?;
    let last = internal::from_sparse_maximal(vars, (linear..vars).map(|variable| vec![(variable, 1)]).collect())?;
    first.sum(&internal::multiple_within(&last, degree.into(), MAX_TERMS)?)
}

#[test]
fn constructors() -> Result<()> {
    let _turn = exclusive();
    survives("total_degree", || LowerSet::total_degree(2, 20_000));
    survives("total_degree in many variables", || LowerSet::total_degree(MAX_VARS, 2));
    survives("trimmed", || LowerSet::trimmed(3, 150, 300));
    survives("hyperbolic_cross", || LowerSet::hyperbolic_cross(3, 100_000));
    survives("weighted_degree", || LowerSet::weighted_degree(&[1, 2], 60_000));
    survives("weighted_degree in many variables", || LowerSet::weighted_degree(&[2; MAX_VARS], 3));
    let maximal = corners(10, 8, 3000, 1);
    survives("from_maximal", || LowerSet::from_maximal(10, &maximal));
    let generators = Vec::from_iter(LowerSet::from_maximal(10, &maximal[..150])?.ideal_generators());
    survives("from_ideal", || LowerSet::from_ideal(10, &generators));
    Ok(())
}

#[test]
fn refusals_of_the_most_variables_do_not_abort() {
    let _turn = exclusive();
    let ones = [1; MAX_VARS];
    for refused in 0..3 {
        let refuses =
            |build: &dyn Fn() -> Result<LowerSet>| ALLOCATOR.count(LARGE_BYTES, Some(refused), build).0.is_err();
        assert!(refuses(&|| LowerSet::partial_degrees(&ones)));
        assert!(refuses(&|| LowerSet::trimmed(MAX_VARS, 1, u32::MAX)));
        assert!(refuses(&|| LowerSet::from_maximal(MAX_VARS, &[ones])));
    }
}

#[test]
fn operations() -> Result<()> {
    let _turn = exclusive();
    let irregular = |seed| LowerSet::from_maximal(12, &corners(12, 10, 400, seed));
    for (a, b) in [(irregular(1)?, irregular(2)?), (long_spines(4090, 6, 1)?, LowerSet::total_degree(MAX_VARS, 1)?)] {
        let union = a.union(&b)?.union(&LowerSet::total_degree(a.vars(), 2)?)?;
        survives("union", || a.union(&b));
        survives("intersection", || a.intersection(&b));
        survives("is_subset", || a.is_subset(&union));
        survives("section", || a.section(a.vars() - 1, 1));
        survives("projection", || a.projection(3));
        survives("fibres", || Ok(a.fibres(3)?.map(Iterator::sum::<usize>).max()));
        survives("maximal_exponents", || Ok(a.maximal_exponents()?.take(100).max()));
        survives("sparse_maximal_exponents", || Ok(a.sparse_maximal_exponents()?.max()));
        survives("marked_closure", || internal::marked_closure(&a, |index| index % 3 == 0));
    }
    for set in [LowerSet::total_degree(2, 20_000)?, LowerSet::total_degree(MAX_VARS, 1)?] {
        survives("fibre_counts", || internal::fibre_counts(&set));
    }
    Ok(())
}

#[test]
fn sums() -> Result<()> {
    let _turn = exclusive();
    let irregular = |degree, count| LowerSet::from_maximal(10, &corners(10, degree, count, count as u64));
    for (name, a, b) in [
        ("simplices", LowerSet::total_degree(2, 9000)?, LowerSet::total_degree(2, 9001)?),
        ("blocks", LowerSet::hyperbolic_cross(4, 100)?, LowerSet::hyperbolic_cross(4, 120)?),
        ("rows", LowerSet::weighted_degree(&[1, 2], 40_000)?, LowerSet::partial_degrees(&[3, 1])?),
        ("corners", irregular(6, 20)?, irregular(6, 21)?),
        ("long spines", long_spines(4090, 6, 0)?, LowerSet::total_degree(MAX_VARS, 1)?),
    ] {
        survives(&format!("a sum of {name}"), || a.sum(&b));
    }
    let base = irregular(4, 10)?;
    survives("multiple_within", || internal::multiple_within(&base, 4, 1 << 20));
    Ok(())
}

#[test]
fn walks_need_little_memory() -> Result<()> {
    let _turn = exclusive();
    for set in [LowerSet::total_degree(MAX_VARS, 1)?, long_spines(MAX_VARS - 5, 5, 2)?, long_spines(3000, 6, 1)?] {
        let (maximal, inner) =
            (set.sparse_maximal_exponents()?, internal::marked_closure(&set, |index| index % 2 == 0)?);
        let (mut terms, mut inner_terms, mut rows) = (0, 0, 0);
        in_little_memory(|| {
            assert_eq!(set.exponents().take(50).count(), 50);
            assert_eq!(set.sparse_exponents().clone().max(), set.sparse_exponents().max());
            assert_eq!(maximal.clone().map(|corner| corner.len()).max(), set.degree().map(|d| d as usize));
            assert!(set.sparse_ideal_generators().take(20_000).all(|generator| generator.len() <= 3));
            internal::for_each_exponent(&set, |_, _| terms += 1);
            internal::for_each_row(&set, |_, _, _| rows += 1);
            internal::for_each_stretch(&inner, &set, |_, len| inner_terms += len);
            assert_eq!((terms, inner_terms, rows), (set.len(), inner.len(), internal::row_count(&set)));
        });
    }
    Ok(())
}

#[test]
fn marked_terms_of_a_large_set_need_little_memory() -> Result<()> {
    let _turn = exclusive();
    let (cube, low) = (LowerSet::partial_degrees(&[1; 20])?, LowerSet::trimmed(20, 1, 9)?);
    let is_marked = |index: usize| index.count_ones() == 9;
    in_little_memory(|| {
        assert_eq!(internal::marked_degree(&cube, is_marked), Some(9));
        assert_eq!(internal::marked_partial_degrees(&cube, is_marked), Some(vec![1; 20]));
        assert_eq!(internal::marked_closure(&cube, |index| index.count_ones() <= 9), Ok(low));
    });
    let square = LowerSet::partial_degrees(&[300, 300])?;
    survives("try_for_each_graded", || {
        let mut digest = 0_usize;
        internal::try_for_each_graded(
            &square,
            DegreeOrder::Descending,
            |_| true,
            |index, _| {
                digest = digest.wrapping_mul(31).wrapping_add(index);
                Ok(())
            },
        )
        .map(|()| digest)
    });
    Ok(())
}

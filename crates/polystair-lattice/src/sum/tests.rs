//! Each way of adding, at the limit and just past it, and the choice between them.

use polystair_core::Error;
use polystair_core::internal::RandomWords;

use super::*;

/// The set below `count` exponents of this degree.
fn irregular(vars: usize, degree: u32, count: usize, seed: u64) -> LowerSet {
    let mut words = RandomWords::new(seed);
    let mut corners = vec![vec![0; vars]; count];
    for corner in &mut corners {
        (0..degree).for_each(|_| corner[(words.word() % vars as u64) as usize] += 1);
    }
    LowerSet::from_maximal(vars, &corners).unwrap()
}

fn sum_of_corners(a: &LowerSet, b: &LowerSet) -> Result<LowerSet> {
    let mut corners = Vec::new();
    for left in a.maximal_exponents()? {
        corners.extend(b.maximal_exponents()?.map(|right| Vec::from_iter(left.iter().zip(right).map(|(a, b)| a + b))));
    }
    LowerSet::from_maximal(a.vars(), &corners)
}

/// Checks that `operation` gives `expected` at exactly its number of terms, and refuses it below.
#[track_caller]
fn assert_within(expected: &LowerSet, operation: impl Fn(usize) -> Result<LowerSet>) {
    assert_eq!(operation(expected.len()).as_ref(), Ok(expected));
    for limit in [expected.len() - 1, expected.len() / 3, 0] {
        assert_eq!(operation(limit), Err(Error::TooLarge { what: "terms", limit }));
    }
}

fn samples(vars: usize) -> Result<Vec<LowerSet>> {
    let regular = [LowerSet::total_degree(vars, 1)?, LowerSet::hyperbolic_cross(vars, if vars > 9 { 3 } else { 6 })?];
    let kinds = [(3, 1), (2, 4), (4, 3), (5, 9)].map(|(degree, count)| irregular(vars, degree, count, count as u64));
    let mixed = kinds[3].union(&irregular(vars, 3, 12, 1))?;
    Ok(regular.into_iter().chain(kinds).chain([mixed]).collect())
}

#[test]
fn each_way_gives_the_sum_exactly_up_to_the_limit() -> Result<()> {
    for vars in [1, 2, 3, 4, 6, 40] {
        let sets = samples(vars)?;
        for (a, b) in sets.iter().flat_map(|a| sets.iter().map(move |b| (a, b))).step_by(if vars > 9 { 4 } else { 1 }) {
            let (expected, interiors) = (sum_of_corners(a, b)?, [a.interior()?, b.interior()?]);
            assert_within(&expected, |limit| add_blocks(a, b, limit));
            assert_within(&expected, |limit| add_corners([a, b], &interiors, limit));
            assert_within(&expected, |limit| sum_within(a, b, limit));
        }
    }
    Ok(())
}

#[test]
fn multiples_are_repeated_sums_exactly_up_to_the_limit() -> Result<()> {
    // These multiples grow a copy at a time from the fourth on.
    let base = irregular(6, 5, 20, 1);
    let half = multiple_within(&base, 4, MAX_TERMS)?;
    assert!(multiple::is_cheaper_by_copies(&half, 4, &base, choose(&half, &half)?.1)?);
    assert_within(&half.sum(&half)?, |limit| multiple_within(&base, 8, limit));

    for (vars, most_copies) in [(1, 9), (2, 13), (3, 12), (5, 4)] {
        for set in samples(vars)? {
            let mut expected = LowerSet::total_degree(vars, 0)?;
            for copies in 0..=most_copies {
                assert_within(&expected, |limit| multiple_within(&set, copies, limit));
                expected = expected.sum(&set)?;
            }
        }
    }
    let (empty, constant) = (LowerSet::empty(2), LowerSet::total_degree(2, 0)?);
    assert_eq!(multiple_within(&empty, u64::MAX, 0)?, empty);
    assert_eq!(multiple_within(&empty, 0, 1)?, constant);
    assert_eq!(multiple_within(&constant, u64::MAX, 1)?, constant);
    Ok(())
}

#[test]
fn huge_multiples_are_refused() -> Result<()> {
    let products = Vec::from_iter((0..12).map(|i| Vec::from_iter((0..24).map(|j| u32::from(j % 12 == i)))));
    for set in [irregular(10, 4, 20, 1), LowerSet::from_maximal(24, &products)?] {
        for (copies, limit) in [(8, 1 << 24), (20, MAX_TERMS), (1000, MAX_TERMS), (u64::MAX, MAX_TERMS)] {
            assert_eq!(multiple_within(&set, copies, limit), Err(Error::TooLarge { what: "terms", limit }));
        }
    }
    Ok(())
}

#[test]
fn irregular_sets_are_added_by_corners_and_regular_ones_are_not() -> Result<()> {
    let recipe = |a: &LowerSet, b: &LowerSet| choose(a, b).unwrap().0;
    assert!(matches!(recipe(&irregular(10, 12, 200, 1), &irregular(10, 12, 200, 2)), SumRecipe::Corners { .. }));
    let (base, quadratic) = (irregular(6, 5, 20, 1), LowerSet::total_degree(4, 2)?);
    assert!(matches!(recipe(&multiple_within(&base, 4, MAX_TERMS)?, &base), SumRecipe::Corners { .. }));
    assert_eq!(recipe(&LowerSet::hyperbolic_cross(4, 500)?, &quadratic), SumRecipe::Blocks);
    for (set, expected) in [
        (LowerSet::partial_degrees(&[3, 0, 9])?, SumRecipe::Box),
        (LowerSet::total_degree(5, 9)?, SumRecipe::Simplex { degree: 18 }),
        (LowerSet::weighted_degree(&[1, 2, 3, 4, 5], 60)?, SumRecipe::Blocks),
        (LowerSet::hyperbolic_cross(10, 64)?, SumRecipe::Blocks),
        (LowerSet::trimmed(200, 1, 2)?, SumRecipe::Blocks),
    ] {
        assert_eq!(recipe(&set, &set), expected);
    }
    Ok(())
}

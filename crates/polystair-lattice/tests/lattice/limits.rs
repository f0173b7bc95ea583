//! Sets at the limits, and arguments past them.

use std::thread;

use polystair_core::limits::{MAX_TERMS, MAX_VARS};
use polystair_core::{Error, Result};
use polystair_lattice::{LowerSet, internal};

use crate::model::with;

const TOO_MANY_TERMS: Result<LowerSet> = Err(Error::TooLarge { what: "terms", limit: MAX_TERMS });
const LARGEST: u32 = MAX_TERMS as u32 - 1;

fn overflow(variable: usize, exponent: u32) -> Result<LowerSet> {
    Err(Error::ExponentOverflow { variable, exponent: exponent.into(), limit: LARGEST.into() })
}

#[test]
fn exactly_the_most_terms_are_allowed() -> Result<()> {
    let line = LowerSet::partial_degrees(&[LARGEST])?;
    assert_eq!((line.len(), line.index_of(&[LARGEST])), (MAX_TERMS, Some(MAX_TERMS - 1)));
    assert_eq!(LowerSet::total_degree(1, LARGEST)?, line);
    assert_eq!(LowerSet::weighted_degree(&[4], u32::MAX)?, line);
    assert_eq!(LowerSet::hyperbolic_cross(1, LARGEST + 1)?, line);
    assert_eq!(LowerSet::from_ideal(1, &[[LARGEST + 1]])?, line);
    assert_eq!(LowerSet::total_degree(1, LARGEST - 5)?.sum(&LowerSet::total_degree(1, 5)?)?, line);
    assert!(line.ideal_generators().eq([[LARGEST + 1]]));
    assert_eq!(line.fibres(0)?.next().map(|fibre| fibre.len()), Some(MAX_TERMS));

    let cube = LowerSet::trimmed(30, 1, 30)?;
    assert_eq!(cube.exponent(MAX_TERMS - 1), Some(vec![1; 30]));
    assert!(cube.maximal_exponents()?.eq([[1; 30]]));
    assert_eq!(cube.ideal_generators().count(), 30);
    assert_eq!(LowerSet::trimmed(31, 1, 15)?.len(), MAX_TERMS);
    assert_eq!(LowerSet::trimmed(31, 1, 16), TOO_MANY_TERMS);

    let hook = |y: u32| LowerSet::from_maximal(2, &[[LARGEST - 1, 0], [0, y]]);
    assert_eq!(hook(1)?.len(), MAX_TERMS);
    assert_eq!(hook(2), TOO_MANY_TERMS);
    Ok(())
}

#[test]
fn too_many_variables_are_refused() {
    let refusal = Err(Error::TooLarge { what: "variables", limit: MAX_VARS });
    let none: [[u32; 0]; 0] = [];
    for vars in [MAX_VARS + 1, usize::MAX] {
        assert_eq!(LowerSet::total_degree(vars, 0), refusal);
        assert_eq!(LowerSet::hyperbolic_cross(vars, 0), refusal);
        assert_eq!(LowerSet::from_maximal(vars, &none), refusal);
        assert_eq!(LowerSet::from_ideal(vars, &none), refusal);
    }
    assert_eq!(LowerSet::partial_degrees(&[0; MAX_VARS + 1]), refusal);
    assert_eq!(LowerSet::weighted_degree(&[1; MAX_VARS + 1], 0), refusal);
}

#[test]
fn overflowing_exponents_are_refused() -> Result<()> {
    assert_eq!(LowerSet::total_degree(3, u32::MAX), overflow(0, u32::MAX));
    assert_eq!(LowerSet::partial_degrees(&[1, LARGEST + 1]), overflow(1, LARGEST + 1));
    assert_eq!(LowerSet::weighted_degree(&[9, 1], u32::MAX), overflow(1, u32::MAX));
    assert_eq!(LowerSet::hyperbolic_cross(2, u32::MAX), overflow(0, u32::MAX - 1));
    assert_eq!(LowerSet::from_maximal(2, &[[0, u32::MAX]]), overflow(1, u32::MAX));
    assert_eq!(LowerSet::from_ideal(2, &[[1, 0], [0, u32::MAX]]), overflow(1, u32::MAX - 1));
    let line = LowerSet::partial_degrees(&[0, LARGEST])?;
    assert_eq!(line.sum(&line), overflow(1, 2 * LARGEST));
    assert_eq!(LowerSet::total_degree(0, u32::MAX)?.len(), 1);
    assert_eq!(LowerSet::trimmed(3, u32::MAX, 2), LowerSet::total_degree(3, 2));
    assert_eq!(LowerSet::trimmed(3, 2, u32::MAX), LowerSet::partial_degrees(&[2; 3]));
    Ok(())
}

#[test]
fn too_many_terms_are_refused() {
    for (vars, max) in [(2, 46_340), (2, LARGEST), (3, 2000), (10, 1000), (100, 40), (MAX_VARS, 3), (MAX_VARS, 9000)] {
        assert_eq!(LowerSet::total_degree(vars, max), TOO_MANY_TERMS);
        assert_eq!(LowerSet::partial_degrees(&vec![max; vars]), TOO_MANY_TERMS);
        assert_eq!(LowerSet::weighted_degree(&vec![1; vars], max), TOO_MANY_TERMS);
    }
    for (vars, max) in [(2, LARGEST), (5, 1 << 24), (MAX_VARS, 8), (MAX_VARS, LARGEST)] {
        assert_eq!(LowerSet::hyperbolic_cross(vars, max), TOO_MANY_TERMS);
    }
    assert_eq!(LowerSet::from_ideal(2, &[[LARGEST, 0], [1, 1], [0, LARGEST]]), TOO_MANY_TERMS);
}

#[test]
fn huge_unions_and_sums_are_refused() -> Result<()> {
    let (x, y) = (LowerSet::partial_degrees(&[LARGEST, 0])?, LowerSet::partial_degrees(&[0, LARGEST])?);
    assert_eq!(x.union(&y), TOO_MANY_TERMS);
    assert_eq!(x.sum(&y), TOO_MANY_TERMS);
    for set in [
        LowerSet::total_degree(MAX_VARS, 2)?,
        LowerSet::hyperbolic_cross(MAX_VARS, 4)?,
        LowerSet::hyperbolic_cross(2, 1 << 20)?,
        LowerSet::weighted_degree(&[1, 2], 40_000)?,
        LowerSet::weighted_degree(&[1, 2, 3], 2000)?,
    ] {
        assert_eq!(set.sum(&set), TOO_MANY_TERMS);
    }
    Ok(())
}

#[test]
fn infinite_shapes_and_ragged_lists_are_refused() {
    assert_eq!(LowerSet::weighted_degree(&[1, 0, 0], 5), Err(Error::InfiniteShape { variable: 1 }));
    assert_eq!(LowerSet::from_ideal(2, &[[2, 0], [1, 1]]), Err(Error::InfiniteShape { variable: 1 }));
    let (ragged, refusal) = ([vec![1, 1], vec![1]], Err(Error::ExponentLength { index: 1, vars: 2, found: 1 }));
    assert_eq!(LowerSet::from_maximal(2, &ragged), refusal);
    assert_eq!(LowerSet::from_ideal(2, &ragged), refusal);
}

fn use_the_most_variables() -> Result<()> {
    let (linear, quadratic) = (LowerSet::total_degree(MAX_VARS, 1)?, LowerSet::total_degree(MAX_VARS, 2)?);
    let multilinear = LowerSet::trimmed(MAX_VARS, 1, 2)?;
    let squares = LowerSet::hyperbolic_cross(MAX_VARS, 3)?;
    assert_eq!(LowerSet::weighted_degree(&[3; MAX_VARS], 8)?, quadratic);
    assert_eq!(multilinear.union(&squares)?, quadratic);
    assert_eq!(multilinear.intersection(&squares)?, linear);
    assert!(squares.is_subset(&quadratic)? && !squares.is_subset(&multilinear)?);
    assert_eq!(quadratic.section(7, 1)?, linear.projection(0)?);
    assert_eq!(quadratic.sparse_maximal_exponents()?.len(), quadratic.len() - linear.len());
    assert_eq!(quadratic.sparse_ideal_generators().nth(3), Some(vec![(1, 3)]));
    assert_eq!(squares.fibres(100)?.map(Iterator::count).sum::<usize>(), squares.len());
    assert_eq!(LowerSet::from_maximal(MAX_VARS, &Vec::from_iter(squares.maximal_exponents()?))?, squares);

    let corner = with(&[0; MAX_VARS], 9, 2);
    let sum = squares.sum(&LowerSet::from_maximal(MAX_VARS, &[corner])?)?;
    assert_eq!(sum.len(), 3 * (squares.len() - 3) + 5);

    let mut terms = 0;
    internal::for_each_stretch(&squares, &quadratic, |_, len| terms += len);
    assert_eq!(terms, squares.len());
    Ok(())
}

#[test]
fn the_most_variables_need_little_stack() -> Result<()> {
    thread::Builder::new().stack_size(128 << 10).spawn(use_the_most_variables).unwrap().join().unwrap()
}

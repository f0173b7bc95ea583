//! The choices that a grid makes. Right values alone would not show them.

use polystair_field::Zmod;
use polystair_field::internal::{AnyEngine, Internals, WordRing};
use polystair_lattice::LowerSet;
use polystair_univariate::NodeKind;
use polystair_univariate::internal::{Converter, fourier_nodes};

use super::domains::LaneRecipe;
use super::recipe::{AxisRecipe, GridRecipe, MatrixLimits};
use super::schedule::ScheduleRecipe;
use super::{GridMethod, auto_nodes};
use crate::cutoffs::GridCutoffs;

const PRIME: u64 = 998_244_353;

fn ring(modulus: u64) -> WordRing<u32> {
    let k = Zmod::new(modulus).unwrap();
    let AnyEngine::Bits32(engine) = k.engine() else { unreachable!("an odd modulus below 2^31") };
    engine.ring().clone()
}

fn simplex(vars: usize, degree: u32) -> LowerSet {
    LowerSet::total_degree(vars, degree).unwrap()
}

fn axis(k: &WordRing<u32>, shape: &LowerSet, nodes: &[u32], method: GridMethod) -> AxisRecipe {
    AxisRecipe::choose(k, nodes, MatrixLimits::new(k, shape, method)).unwrap()
}

fn auto_axis(k: &WordRing<u32>, shape: &LowerSet, variable: usize, method: GridMethod) -> AxisRecipe {
    axis(k, shape, &auto_nodes(k, variable, shape.sides()[variable]).unwrap(), method)
}

fn stages(shape: &LowerSet, method: GridMethod) -> Vec<Vec<usize>> {
    let k = &ring(PRIME);
    let recipe = ScheduleRecipe::choose(k, shape, &|variable| auto_axis(k, shape, variable, method)).unwrap();
    recipe.stages.into_iter().map(|stage| stage.variables).collect()
}

#[test]
fn faster_nodes_leave_the_matrices_sooner() {
    let (k, shape, cutoffs) = (&ring(PRIME), simplex(2, 2999), GridCutoffs::MEASURED);
    let lists = [
        (fourier_nodes(k, 3000).unwrap().to_vec(), NodeKind::Fourier, cutoffs.matrix_fibre_fourier),
        (k.progression(5, 3, 3000).unwrap().to_vec(), NodeKind::Geometric, cutoffs.matrix_fibre_geometric),
        (Vec::from_iter(1..=3000), NodeKind::Arbitrary, cutoffs.matrix_fibre_arbitrary),
    ];
    for (nodes, kind, matrix_size) in lists {
        let expected = AxisRecipe { matrix_size, long_fibres: Some(kind), counted: 0 };
        assert_eq!(axis(k, &shape, &nodes, GridMethod::Auto), expected);
        assert_eq!(axis(k, &shape, &nodes[..matrix_size], GridMethod::Auto).long_fibres, None);
    }
}

#[test]
fn a_recipe_foresees_the_kind_of_its_converter() {
    let (k, shape) = (&ring(PRIME), simplex(1, 40));
    let lists = [fourier_nodes(k, 41), k.progression(1, 3, 41), k.progression(7, 5, 41), auto_nodes(k, 0, 16)];
    for list in lists.map(Result::unwrap) {
        for len in 2..=list.len() {
            let mut spoiled = list[..len].to_vec();
            spoiled[len - 1] = 123_456;
            for nodes in [&list[..len], &spoiled] {
                let kind = Converter::new(k, nodes).unwrap().kind();
                assert_eq!(axis(k, &shape, nodes, GridMethod::Newton).long_fibres, Some(kind), "{nodes:?}");
            }
        }
    }
}

#[test]
fn matrices_stay_as_small_as_the_data_unless_forced() {
    let (k, line) = (&ring(PRIME), simplex(1, 1799));
    let size = |method| axis(k, &line, &Vec::from_iter(0..1800), method).matrix_size;
    assert_eq!([GridMethod::Auto, GridMethod::Newton, GridMethod::Trimmed].map(size), [60, 1, 1800]);
}

#[test]
fn families_of_sets_take_additions_only() {
    let (k, family) = (&ring(PRIME), LowerSet::trimmed(20, 1, 5).unwrap());
    let additions = AxisRecipe { matrix_size: 2, long_fibres: None, counted: 2 };
    assert!((0..20).all(|variable| auto_axis(k, &family, variable, GridMethod::Auto) == additions));
    assert_eq!(auto_axis(k, &family, 0, GridMethod::Newton).counted, 1);
    assert_eq!(axis(k, &simplex(2, 4), &[0, 1, 2, 4, 3], GridMethod::Auto).counted, 3);
    assert!([[1, 0], [0, 2]].iter().all(|nodes| axis(k, &family, nodes, GridMethod::Auto).counted < 2));
}

#[test]
fn short_sides_share_a_stage() {
    let cube = LowerSet::partial_degrees(&[1; 20]).unwrap();
    assert_eq!(stages(&cube, GridMethod::Auto), [Vec::from_iter(0..10), Vec::from_iter(10..20)]);
    assert_eq!(stages(&cube, GridMethod::Newton).len(), 20);
    assert_eq!(stages(&simplex(2, 1000), GridMethod::Auto), [[0], [1]]);
    // A long side parts its neighbours, and a variable that does not occur has no stage.
    let mixed = LowerSet::partial_degrees(&[1, 0, 2, 999, 1, 1]).unwrap();
    assert_eq!(stages(&mixed, GridMethod::Auto), [vec![0, 2], vec![3], vec![4, 5]]);
}

#[test]
fn only_a_box_of_whole_domains_takes_transforms() {
    let k = &ring(PRIME);
    let domain = |offset, bits: u32| k.progression(offset, k.root_of_unity(bits).unwrap(), 1 << bits).unwrap();
    let takes_transforms = |shape: &LowerSet, nodes: [&[u32]; 3], method| matches!(GridRecipe::choose(k, shape, &nodes, method).unwrap(), GridRecipe::Transforms(all) if all.len() == 2);
    let (shape, subgroup, coset) = (LowerSet::partial_degrees(&[7, 0, 7]).unwrap(), domain(1, 3), domain(5, 3));
    assert!(takes_transforms(&shape, [&subgroup, &[0], &coset], GridMethod::Auto));
    assert!(!takes_transforms(&shape, [&subgroup, &[0], &coset], GridMethod::Newton));
    assert!(!takes_transforms(&shape, [&subgroup, &[0], &domain(1, 4)[..8]], GridMethod::Auto));
    assert!(!takes_transforms(&shape, [&subgroup, &[0], &fourier_nodes(k, 8).unwrap()], GridMethod::Auto));
    let triangle = LowerSet::weighted_degree(&[1, 8, 1], 7).unwrap();
    assert!(!takes_transforms(&triangle, [&subgroup, &[0], &coset], GridMethod::Auto));
}

#[test]
fn domains_move_only_to_fill_the_lanes() {
    use LaneRecipe::{AlongColumns, AlongRows, InPlace};
    let recipes = |sides: &[usize]| LaneRecipe::choose(sides, 16, &GridCutoffs::MEASURED);
    assert_eq!(recipes(&[1024, 2, 512]), [InPlace; 3]);
    assert_eq!(recipes(&[8, 8, 8]), [AlongColumns, AlongColumns, InPlace]);
    assert_eq!(recipes(&[2, 1024, 2]), [AlongColumns, AlongRows, InPlace]);
}

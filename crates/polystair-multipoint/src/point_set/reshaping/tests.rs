//! The stages that are planned, and that their tables do the work: right values alone could come from strays.

use polystair_field::internal::Config;
use polystair_testkit::Rng;

use super::outline::Outline;
use super::*;
use crate::point_set::direct::DirectRecipe;
use crate::point_set::fixture::{Fixture, PRIME, random_columns};
use crate::point_set::options::PointSetOptions;
use crate::point_set::request::Request;

/// With the measured cut-offs, but for the rows that the last stage takes.
fn fixture(reshaped_rows: usize, sides: &[u32], columns: &[Vec<u64>]) -> Fixture {
    let mut fixture = Fixture::new(PRIME, Config::default(), sides, columns);
    fixture.cutoffs.reshaped_rows = reshaped_rows;
    fixture
}

fn recipe(request: &Request<'_, u32>) -> ReshapingRecipe {
    let direct = DirectRecipe::new(request.k, request.shape, request.points.len()).unwrap();
    ReshapingRecipe::forced(request, &direct).unwrap()
}

fn outline(fixture: &Fixture, options: PointSetOptions<'_>) -> Outline {
    fixture.with_request(options, recipe).outline.unwrap()
}

/// A plan whose values have been compared with direct ones.
fn checked_plan(fixture: &Fixture, options: PointSetOptions<'_>) -> Reshaping<u32> {
    let (Fixture { k, shape, points, .. }, mut rng) = (fixture, Rng::with_seed(1));
    let plan = fixture.with_request(options, |request| recipe(request).build(request).unwrap());
    let f: Vec<u32> = (0..shape.len()).map(|_| rng.u32(..PRIME as u32)).collect();
    let (mut found, mut expected) = (vec![0; points.len()], vec![0; points.len()]);
    plan.evaluate(&f, &mut found).unwrap();
    Direct::new(k, shape, points).unwrap().evaluate(&f, &mut expected).unwrap();
    assert_eq!(found, expected);
    plan
}

#[test]
fn each_planned_stage_has_room_for_its_products_and_its_points() {
    for sides in [&[256, 256][..], &[2000, 30], &[40, 40, 40]] {
        let chain = outline(&fixture(16, sides, &random_columns(sides.len(), 20_000)), PointSetOptions::new()).chain;
        let (mut length, mut rows) = (sides[0] as usize, sides[1..].iter().product::<u32>() as usize);
        for stage in chain.stages() {
            let rows_out = stage.boxes.product().iter().product::<usize>();
            length += stage.multiplier_length - 1;
            assert!(rows_out < rows && rows_out * length <= stage.cyclic_len, "{stage:?}");
            assert!(stage.points <= stage.boxes.multiplier.iter().product::<usize>() * stage.multiplier_length);
            rows = rows_out;
        }
        assert!(chain.stages().count() > 1 && rows == 1, "{chain:?}");
    }
}

#[test]
fn the_recipe_trades_online_time_for_setup_and_memory() {
    let (fixture, many) = (fixture(4096, &[256, 256], &random_columns(2, 20_000)), PointSetOptions::new());
    let free = outline(&fixture, many.polynomials(1_000_000)).chain.costs;
    let hasty = outline(&fixture, many.polynomials(1)).chain.costs;
    let lean = outline(&fixture, many.polynomials(1_000_000).memory_limit(free.bytes as usize)).chain.costs;
    assert!(hasty.setup < free.setup && hasty.online > free.online, "{free:?} {hasty:?}");
    assert!(lean.bytes < free.bytes && lean.online > free.online, "{free:?} {lean:?}");
}

#[test]
fn rows_run_along_a_variable_that_tells_the_points_apart() {
    let columns = [vec![7; 500], random_columns(1, 500).remove(0)];
    assert_eq!(outline(&fixture(4096, &[100, 20], &columns), PointSetOptions::new()).x, 1);
}

#[test]
fn generic_points_go_through_every_stage() {
    for sides in [&[30, 30][..], &[12, 12, 12], &[7, 7, 7, 7]] {
        let shrunk = Fixture::new(PRIME, Config::shrunk(), sides, &random_columns(sides.len(), 700));
        let plan = checked_plan(&shrunk, PointSetOptions::new());
        assert!(plan.levels.len() > 1 && plan.members == 700, "{sides:?}");
    }
    let plan = checked_plan(&fixture(2, &[48, 48, 48], &random_columns(3, 6000)), PointSetOptions::new());
    assert_eq!((plan.levels.len(), plan.members), (3, 6000));
}

#[test]
fn a_grid_leaves_no_strays() {
    let grid = [(0..1600).map(|index| index % 40).collect(), (0..1600).map(|index| index / 40).collect()];
    assert_eq!(checked_plan(&fixture(4096, &[64, 64], &grid), PointSetOptions::new()).members, 1600);
}

#[test]
fn a_curve_takes_further_groups_as_far_as_memory_allows() {
    let (generic, options) = (random_columns(2, 3000), PointSetOptions::new());
    let curve = [generic[0].clone(), generic[0].iter().map(|x| (0..20).fold(1, |y, _| y * x % PRIME)).collect()];
    let limit = 3 * checked_plan(&fixture(32, &[100, 100], &generic), options).bytes / 2;
    let curve = fixture(32, &[100, 100], &curve);
    let (free, capped) = (checked_plan(&curve, options), checked_plan(&curve, options.memory_limit(limit)));
    assert!(capped.bytes <= limit && limit < free.bytes, "{} {limit} {}", capped.bytes, free.bytes);
    assert!(0 < capped.members && capped.members < free.members);
}

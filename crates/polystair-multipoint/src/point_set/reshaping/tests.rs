//! That the tables do the work: right values alone could come from strays.

use polystair_field::Zmod;
use polystair_field::internal::{AnyEngine, Config, Internals};
use polystair_lattice::LowerSet;
use polystair_testkit::{Rng, inputs};

use super::*;
use crate::cutoffs::{Cutoffs, PointSetCutoffs};
use crate::point_set::monitor::Monitor;
use crate::point_set::options::PointSetOptions;
use crate::point_set::points::Points;

const PRIME: u64 = 998_244_353;

/// A plan for a box, whose values have been compared with direct ones.
fn checked_plan(
    config: Config,
    reshaped_rows: usize,
    sides: &[u32],
    columns: &[Vec<u64>],
    options: PointSetOptions<'_>,
) -> Reshaping<u32> {
    let k = Zmod::with_config(PRIME, config).unwrap();
    let AnyEngine::Bits32(engine) = k.engine() else { unreachable!("the prime has 30 bits") };
    let shape = LowerSet::partial_degrees(&sides.iter().map(|side| side - 1).collect::<Vec<_>>()).unwrap();
    let points = Points::encode(engine, columns[0].len(), &columns.concat()).unwrap();
    let direct = Direct::new(engine.ring(), &shape, &points).unwrap();
    let cutoffs = PointSetCutoffs { reshaped_rows, ..Cutoffs::of(engine.ring()).point_set };
    let monitor = Monitor::start(&options).unwrap();
    let plan = Task { direct: &direct, shape: &shape, points: &points, options: &options, monitor: &monitor, cutoffs }
        .plan()
        .unwrap();
    let f = engine.encode(&inputs::uniform(&k, &mut Rng::with_seed(1), shape.len())).unwrap();
    let (mut found, mut expected) = (vec![0; points.len()], vec![0; points.len()]);
    plan.evaluate(&f, &mut found).unwrap();
    direct.evaluate(&f, &mut expected).unwrap();
    assert_eq!(found, expected);
    plan
}

fn random(vars: usize, len: usize) -> Vec<Vec<u64>> {
    let mut rng = Rng::with_seed(2);
    (0..vars).map(|_| (0..len).map(|_| rng.u64(..PRIME)).collect()).collect()
}

#[test]
fn generic_points_go_through_every_stage() {
    for sides in [&[30, 30][..], &[12, 12, 12], &[7, 7, 7, 7]] {
        let plan = checked_plan(Config::shrunk(), 2, sides, &random(sides.len(), 700), PointSetOptions::new());
        assert!(plan.levels.len() > 1 && plan.members == 700, "{sides:?}");
    }
    let plan = checked_plan(Config::default(), 2, &[48, 48, 48], &random(3, 6000), PointSetOptions::new());
    assert_eq!((plan.levels.len(), plan.members), (3, 6000));
}

#[test]
fn a_grid_leaves_no_strays() {
    let grid = [(0..1600).map(|index| index % 40).collect(), (0..1600).map(|index| index / 40).collect()];
    assert_eq!(
        checked_plan(
            Config::default(),
            PointSetCutoffs::MEASURED.reshaped_rows,
            &[64, 64],
            &grid,
            PointSetOptions::new()
        )
        .members,
        1600
    );
}

#[test]
fn a_curve_takes_further_groups_as_far_as_memory_allows() {
    let generic = random(2, 3000);
    let curve = [generic[0].clone(), generic[0].iter().map(|x| (0..20).fold(1, |y, _| y * x % PRIME)).collect()];
    let limit = 3 * checked_plan(Config::default(), 32, &[100, 100], &generic, PointSetOptions::new()).bytes / 2;
    let free = checked_plan(Config::default(), 32, &[100, 100], &curve, PointSetOptions::new());
    let capped = checked_plan(Config::default(), 32, &[100, 100], &curve, PointSetOptions::new().memory_limit(limit));
    assert!(capped.bytes <= limit && limit < free.bytes, "{} {limit} {}", capped.bytes, free.bytes);
    assert!(0 < capped.members && capped.members < free.members);
}

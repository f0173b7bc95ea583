//! Requests for the unit tests.

use polystair_field::Zmod;
use polystair_field::internal::{AnyEngine, Config, Internals, WordRing};
use polystair_lattice::LowerSet;
use polystair_testkit::Rng;

use super::monitor::Monitor;
use super::options::PointSetOptions;
use super::points::Points;
use super::request::Request;
use crate::cutoffs::{Cutoffs, PointSetCutoffs};

pub(super) const PRIME: u64 = 998_244_353;

/// A box and some points, modulo an odd number below 2^31.
pub(super) struct Fixture {
    pub(super) k: WordRing<u32>,
    pub(super) shape: LowerSet,
    pub(super) points: Points<u32>,
    pub(super) cutoffs: PointSetCutoffs,
}

impl Fixture {
    /// `columns` has the coordinates of each variable.
    pub(super) fn new(modulus: u64, config: Config, sides: &[u32], columns: &[Vec<u64>]) -> Self {
        let ring = Zmod::with_config(modulus, config).unwrap();
        let AnyEngine::Bits32(engine) = ring.engine() else { unreachable!("the modulus is odd and below 2^31") };
        Self {
            k: engine.ring().clone(),
            shape: LowerSet::partial_degrees(&sides.iter().map(|side| side - 1).collect::<Vec<_>>()).unwrap(),
            points: Points::encode(engine, columns[0].len(), &columns.concat()).unwrap(),
            cutoffs: Cutoffs::of(engine.ring()).point_set,
        }
    }

    pub(super) fn with_request<R>(&self, options: PointSetOptions<'_>, work: impl Fn(&Request<'_, u32>) -> R) -> R {
        let (Self { k, shape, points, cutoffs }, monitor) = (self, &Monitor::start(&options).unwrap());
        work(&Request { k, shape, points, options: &options, monitor, cutoffs: *cutoffs })
    }
}

pub(super) fn random_columns(vars: usize, len: usize) -> Vec<Vec<u64>> {
    let mut rng = Rng::with_seed(2);
    (0..vars).map(|_| (0..len).map(|_| rng.u64(..PRIME)).collect()).collect()
}

//! What a plan is asked for.

use polystair_field::internal::WordRing;
use polystair_lattice::LowerSet;

use super::monitor::Monitor;
use super::options::PointSetOptions;
use super::points::Points;
use crate::cutoffs::PointSetCutoffs;

/// The arguments of a plan as words, which both the choice of a method and its construction read.
pub(super) struct Request<'a, W> {
    pub(super) k: &'a WordRing<W>,
    pub(super) shape: &'a LowerSet,
    pub(super) points: &'a Points<W>,
    pub(super) options: &'a PointSetOptions<'a>,
    pub(super) monitor: &'a Monitor<'a>,
    pub(super) cutoffs: PointSetCutoffs,
}

//! The choice of a method.

use polystair_core::{Error, Result};
use polystair_field::internal::{Word, WordRing};
use polystair_lattice::LowerSet;

use super::Evaluator;
use super::direct::Direct;
use super::monitor::Monitor;
use super::options::{PointSetMethod, PointSetOptions};
use super::points::Points;
use super::quasi::QuasiTree;
use super::reshaping::Task;
use crate::cutoffs::Cutoffs;

/// An evaluator, and the method that it follows.
pub(super) type Chosen<W> = (PointSetMethod, Box<dyn Evaluator<W>>);

pub(super) fn build<W: Word>(
    k: &WordRing<W>,
    shape: &LowerSet,
    points: &Points<W>,
    options: &PointSetOptions<'_>,
) -> Result<Chosen<W>> {
    let (monitor, cutoffs) = (Monitor::start(options)?, Cutoffs::of(k).point_set);
    let chosen: Chosen<W> = match options.method {
        PointSetMethod::Auto => {
            let direct = Direct::new(k, shape, points)?;
            let task = Task { direct: &direct, shape, points, options, monitor: &monitor, cutoffs };
            match task.plan_if_faster() {
                Ok(Some(reshaping)) => (PointSetMethod::Reshaping, Box::new(reshaping)),
                Ok(None) | Err(Error::MemoryLimit { .. } | Error::OutOfMemory { .. }) => {
                    (PointSetMethod::Direct, Box::new(direct))
                }
                Err(error) => return Err(error),
            }
        }
        method @ PointSetMethod::Direct => {
            let direct = Direct::new(k, shape, points)?;
            monitor.claim(direct.bytes())?;
            (method, Box::new(direct))
        }
        method @ PointSetMethod::QuasiReduction => {
            check_field(k, "quasi-reduction")?;
            (method, Box::new(QuasiTree::new(k, shape, points, &monitor)?))
        }
        method @ PointSetMethod::Reshaping => {
            check_field(k, "reshaping")?;
            let direct = &Direct::new(k, shape, points)?;
            (method, Box::new(Task { direct, shape, points, options, monitor: &monitor, cutoffs }.plan()?))
        }
    };
    monitor.progress.finish().map(|()| chosen)
}

pub(super) fn check_field<W: Word>(k: &WordRing<W>, operation: &'static str) -> Result<()> {
    if k.is_field() { Ok(()) } else { Err(Error::CompositeModulus { operation }) }
}

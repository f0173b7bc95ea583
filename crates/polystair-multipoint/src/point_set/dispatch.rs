//! The choice of a method.

use polystair_core::Result;
use polystair_field::internal::{Backend, Word};
use polystair_lattice::LowerSet;

use super::Evaluator;
use super::direct::Direct;
use super::monitor::Monitor;
use super::options::{PointSetMethod, PointSetOptions};
use super::points::Points;

/// An evaluator, and the method that it follows.
pub(super) type Chosen<W> = (PointSetMethod, Box<dyn Evaluator<W>>);

pub(super) fn build<W: Word>(
    k: &Backend<W>,
    shape: &LowerSet,
    points: &Points<W>,
    options: &PointSetOptions<'_>,
) -> Result<Chosen<W>> {
    let monitor = Monitor::start(options)?;
    let direct = Direct::new(k, shape, points)?;
    if options.method == PointSetMethod::Direct {
        monitor.claim(direct.bytes())?;
    }
    monitor.finish()?;
    Ok((PointSetMethod::Direct, Box::new(direct)))
}

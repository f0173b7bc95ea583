//! Where each term lies on the grid. None of this depends on the ring.
//!
//! In the graded method a low degree needs only a small simplex. A few nested simplices, the *rungs*, serve all layers.

use std::sync::OnceLock;

use polystair_core::Result;
use polystair_field::internal::Buffer;
use polystair_lattice::LowerSet;
use polystair_lattice::internal::{for_each_exponent, root};
use polystair_univariate::Form;
use polystair_univariate::internal::get_or_build;

use super::Points;
use crate::cutoffs;
use crate::indices::{gather, indices_in};
use crate::truncated::{Grading, degrees};

#[derive(Debug)]
pub(super) struct Rung {
    /// The highest layer that it serves.
    degree: usize,
    pub(super) shape: LowerSet,
}

/// The indices of one rung in a higher one, unless they are the first.
type Embedding = Option<Buffer<u32>>;

#[derive(Debug)]
pub(in crate::truncated) struct Ladder {
    pub(super) grading: Grading,
    /// How the coefficients of a layer are read.
    pub(super) form: Form,
    /// Among the variables of the grid.
    pub(super) least_weight: usize,
    /// From the lowest to the whole grid.
    pub(super) rungs: Vec<Rung>,
    /// For each position, its index in the rung of its layer.
    pub(super) slots: Buffer<u32>,
    embeddings: Vec<OnceLock<Vec<Embedding>>>,
}

fn rungs(points: &Points) -> Result<Vec<Rung>> {
    let mut rungs = vec![Rung { degree: points.layers() - 1, shape: points.shape.clone() }];
    let ratio = cutoffs::RUNG_SHARE.powf(1.0 / points.dimension() as f64);
    while let (Some(dropped), Some(last)) =
        (points.dropped, rungs.last().filter(|last| last.shape.len() > cutoffs::RUNG_POINTS))
    {
        let degree = (last.degree as f64 * ratio) as usize;
        rungs.push(Rung { degree, shape: points.weights.simplex(dropped, degree as u32)? });
    }
    rungs.reverse();
    Ok(rungs)
}

impl Ladder {
    /// The ladder, and for each position the index of its term.
    pub(in crate::truncated) fn new(shape: &LowerSet, points: &Points) -> Result<(Self, Buffer<u32>)> {
        let degrees = degrees(shape, |variable| points.weights.of_variables[variable])?;
        let ((grading, order), rungs) = (Grading::sort(&degrees)?, rungs(points)?);
        let form = if points.dropped.is_some() { Form::Monomial } else { Form::Newton };
        let embeddings = rungs.iter().map(|_| OnceLock::new()).collect();
        let least_weight = points.weights.least_without(points.dropped) as usize;
        let mut ladder = Self { grading, form, least_weight, rungs, slots: Buffer::zeros(shape.len())?, embeddings };
        let mut slots = degrees;
        for_each_exponent(shape, |index, exponent| {
            let rung = root(&ladder.rungs[ladder.rung(slots[index] as usize)].shape).expect("a rung is not empty");
            slots[index] = rung.index(exponent.iter().copied().filter(|entry| Some(entry.0) != points.dropped)) as u32;
        });
        gather(&slots, &order, &mut ladder.slots);
        Ok((ladder, order))
    }

    /// The lowest rung that serves a degree.
    pub(super) fn rung(&self, degree: usize) -> usize {
        self.rungs.partition_point(|rung| rung.degree < degree)
    }

    /// Those of the rungs up to `top` in that one.
    pub(super) fn embeddings(&self, top: usize) -> Result<&[Embedding]> {
        let embed = |rung: &Rung| {
            let indices = indices_in(&rung.shape, &self.rungs[top].shape)?;
            Ok(Some(indices).filter(|indices| indices[indices.len() - 1] as usize >= indices.len()))
        };
        Ok(get_or_build(&self.embeddings[top], || self.rungs[..=top].iter().map(embed).collect())?)
    }
}

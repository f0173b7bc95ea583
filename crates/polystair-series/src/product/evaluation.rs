//! Products by evaluation and interpolation, in the ring itself or modulo several primes.
//!
//! A factor has the same support in the Newton basis, so it gets there on its own, smaller shape.

use std::sync::Arc;

use polystair_core::Result;
use polystair_field::internal::{Buffer, Crt, Word, WordRing, parallel};
use polystair_lattice::LowerSet;
use polystair_multipoint::internal::{Schedules, WordGrid, grid_cost};
use polystair_univariate::Form;

use super::Shapes;
use crate::costs::Costs;
use crate::embedding::Embedding;

#[derive(Debug)]
pub(super) struct Evaluation<W> {
    /// Of the left and the right shape in their sum.
    embeddings: [Embedding; 2],
    grids: GridsByRing<W>,
}

#[derive(Debug)]
enum GridsByRing<W> {
    Direct(Grids<W>),
    Lifted(Arc<dyn Crt<W>>, Vec<Grids<u32>>),
}

/// The grids of the two factors and of the product, in one ring.
#[derive(Debug)]
struct Grids<W> {
    factors: [WordGrid<W>; 2],
    sum: WordGrid<W>,
}

/// The most products of two coefficients in one of the result.
fn terms(shapes: &Shapes) -> usize {
    shapes.left.len().min(shapes.right.len())
}

/// The estimated time on one grid, where each term costs `term` butterflies beside the conversions.
fn cost_on_grid<W: Word>(k: &WordRing<W>, shapes: &Shapes, term: f64) -> f64 {
    // Two half evaluations and a whole interpolation on the sum, and the other halves on the factors.
    let passes = 4.0 + (shapes.left.len() + shapes.right.len()) as f64 / shapes.sum.len().max(1) as f64;
    grid_cost(k, &shapes.sum).map_or(f64::INFINITY, |half| passes * half + term * k.cost() * shapes.sum.len() as f64)
}

/// The estimated time in the ring itself, which is infinite if that has too few nodes.
pub(super) fn direct_cost<W: Word>(k: &WordRing<W>, shapes: &Shapes, costs: &Costs) -> f64 {
    cost_on_grid(k, shapes, costs.evaluation_term)
}

/// The estimated time modulo several primes.
pub(super) fn lifted_cost<W: Word>(k: &WordRing<W>, shapes: &Shapes, costs: &Costs) -> f64 {
    let crt = k.lift(terms(shapes));
    let (primes, last) = (crt.primes().len(), &crt.primes()[crt.primes().len() - 1]);
    let planes = (primes * (crt.degree() + crt.groups().len())) as f64 / 2.0;
    planes * cost_on_grid(last, shapes, costs.evaluation_lifted_term)
}

impl<W: Word> Grids<W> {
    fn new(k: &WordRing<W>, shapes: &Shapes, schedules: &mut Schedules) -> Result<Self> {
        let sum = WordGrid::auto(k, &shapes.sum, schedules)?;
        Ok(Self { factors: [sum.restrict(&shapes.left, schedules)?, sum.restrict(&shapes.right, schedules)?], sum })
    }

    /// The values of factor `side` on the grid of the product.
    fn values(&self, embeddings: &[Embedding; 2], side: usize, coefficients: &[W]) -> Result<Buffer<W>> {
        let mut newton = Buffer::padded(coefficients, coefficients.len())?;
        self.factors[side].convert(Form::Monomial, Form::Newton, &mut newton)?;
        let mut values = embeddings[side].extend(&newton)?;
        self.sum.convert(Form::Newton, Form::Values, &mut values)?;
        Ok(values)
    }

    fn mul(&self, embeddings: &[Embedding; 2], a: &[W], b: &[W]) -> Result<Buffer<W>> {
        let is_square = std::ptr::eq(a, b) && self.factors[0].shape() == self.factors[1].shape();
        let mut left = self.values(embeddings, 0, a)?;
        let right = if is_square { left.try_clone() } else { self.values(embeddings, 1, b) }?;
        parallel::for_each_piece(&mut left, |start, piece| {
            self.sum.ring().mul_assign(piece, &right[start..][..piece.len()])
        });
        drop(right);
        self.sum.convert(Form::Values, Form::Monomial, &mut left)?;
        Ok(left)
    }

    /// For each group, the sum of the products of its pairs of coordinates.
    fn mul_coordinates(
        &self,
        embeddings: &[Embedding; 2],
        groups: &[Vec<(usize, usize)>],
        factors: [&[Buffer<W>]; 2],
    ) -> Result<Vec<Buffer<W>>> {
        if let [[a], [b]] = factors {
            return Ok(vec![self.mul(embeddings, a, b)?]);
        }
        let values = |side: usize| {
            factors[side].iter().map(|plane| self.values(embeddings, side, plane)).collect::<Result<Vec<_>>>()
        };
        let (k, left, right) = (self.sum.ring(), values(0)?, values(1)?);
        let sum_of_products = |pairs: &Vec<(usize, usize)>| {
            let mut sum = Buffer::build(self.sum.shape().len(), |start, piece| {
                let range = start..start + piece.len();
                pairs
                    .iter()
                    .for_each(|&(i, j)| k.add_raw_product(piece, &left[i][range.clone()], &right[j][range.clone()]));
                k.make_weights(piece);
            })?;
            self.sum.convert(Form::Values, Form::Monomial, &mut sum)?;
            Ok(sum)
        };
        groups.iter().map(sum_of_products).collect()
    }
}

impl<W: Word> Evaluation<W> {
    pub(super) fn new(k: &WordRing<W>, shapes: &Shapes, is_lifted: bool) -> Result<Self> {
        // An empty factor leaves nothing to evaluate the other one on.
        let within = |shape: &LowerSet| shape.intersection(&shapes.sum);
        let shapes = &Shapes { left: within(&shapes.left)?, right: within(&shapes.right)?, sum: shapes.sum.clone() };
        let schedules = &mut Schedules::default();
        let grids = if !is_lifted {
            GridsByRing::Direct(Grids::new(k, shapes, schedules)?)
        } else {
            let crt = k.lift(terms(shapes));
            let grids = crt.primes().iter().map(|prime| Grids::new(prime, shapes, schedules)).collect::<Result<_>>()?;
            GridsByRing::Lifted(crt, grids)
        };
        Ok(Self {
            embeddings: [Embedding::new(&shapes.left, &shapes.sum)?, Embedding::new(&shapes.right, &shapes.sum)?],
            grids,
        })
    }

    pub(super) fn mul(&self, a: &[W], b: &[W]) -> Result<Buffer<W>> {
        let (crt, grids) = match &self.grids {
            GridsByRing::Direct(grids) => return grids.mul(&self.embeddings, a, b),
            GridsByRing::Lifted(crt, grids) => (crt, grids),
        };
        let residues = |words: &[W]| {
            let mut planes =
                (0..grids.len() * crt.degree()).map(|_| Buffer::zeros(words.len())).collect::<Result<Vec<_>>>()?;
            crt.split(&[words], &mut planes, 0).map(|()| planes)
        };
        let (left, right) = (residues(a)?, if std::ptr::eq(a, b) { None } else { Some(residues(b)?) });
        let factors = left.chunks(crt.degree()).zip(right.as_ref().unwrap_or(&left).chunks(crt.degree()));
        let (len, mut products) = (grids[0].sum.shape().len(), grids.iter().map(|_| Vec::new()).collect::<Vec<_>>());
        let prime = grids[0].sum.ring();
        let butterflies = Costs::LISTED.evaluation_least_term * len as f64 * grids.len() as f64;
        let split = prime.worth_threads_at(butterflies * prime.cost());
        parallel::try_for_each(split, grids.iter().zip(factors).zip(&mut products), |((grids, (a, b)), product)| {
            grids.mul_coordinates(&self.embeddings, crt.groups(), [a, b]).map(|planes| *product = planes)
        })?;
        let (planes, mut product): (Vec<&[u32]>, _) =
            (products.iter().flatten().map(|plane| &**plane).collect(), Buffer::zeros(len)?);
        crt.join(&planes, 0, &vec![1; grids.len()], &mut [&mut product])?;
        Ok(product)
    }
}

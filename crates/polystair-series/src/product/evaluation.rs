//! Products by evaluation and interpolation, in the ring itself or modulo several primes.
//!
//! A factor has the same support in the Newton basis, so it gets there on its own, smaller shape.

use polystair_core::Result;
use polystair_core::internal::memory::try_collect;
use polystair_field::internal::{
    Bound, Buffer, Lift, Operands, Primes, Raw, Word, WordRing, family, parallel, plan_primes, with_primes,
};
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
    Lifted(Lift<W, PrimeGrids>),
}

/// The grids of the two factors and of the product, in one ring.
#[derive(Debug)]
struct Grids<W> {
    factors: [WordGrid<W>; 2],
    sum: WordGrid<W>,
}

family!(PrimeGrids: Grids);

/// The lifts that may serve a product, always in the same order.
pub(super) fn lifts<W: Word>(k: &WordRing<W>, shapes: &Shapes) -> impl Iterator<Item = Lift<W>> {
    let bound = Bound::sum_of_products(k, shapes.left.len().min(shapes.right.len()));
    Lift::candidates(k, bound, shapes.sum.sides().iter().copied().max().unwrap_or(1))
}

/// The estimated time in the ring itself, which is infinite if that has too few nodes.
pub(super) fn direct_cost<W: Word>(k: &WordRing<W>, shapes: &Shapes, costs: &Costs) -> f64 {
    // A half conversion goes to or from the Newton basis. The sum takes four, and each factor one on its own shape.
    let half_conversions = 4.0 + (shapes.left.len() + shapes.right.len()) as f64 / shapes.sum.len().max(1) as f64;
    let products = costs.evaluation_term * k.cost() * shapes.sum.len() as f64;
    grid_cost(k, &shapes.sum).map_or(f64::INFINITY, |half| half_conversions * half + products)
}

/// The estimated time modulo the primes of a lift.
pub(super) fn lifted_cost<W: Word>(lift: &Lift<W>, shapes: &Shapes, costs: &Costs) -> f64 {
    with_primes!(lift, |primes| {
        let planes = (primes.degree() + primes.groups().len()) as f64 / 2.0;
        let work = planes * direct_cost(&primes.poorest_ring(), shapes, costs);
        primes.cost((shapes.left.len() + shapes.right.len()) as f64, work, shapes.sum.len() as f64)
    })
}

impl<W: Word> Grids<W> {
    fn new(k: &WordRing<W>, shapes: &Shapes, schedules: &mut Schedules) -> Result<Self> {
        let sum = WordGrid::fastest(k, &shapes.sum, schedules)?;
        Ok(Self { factors: [sum.restrict(&shapes.left, schedules)?, sum.restrict(&shapes.right, schedules)?], sum })
    }

    /// Factor 0 or 1, as far as it is converted on its own shape.
    fn prepared(&self, factor: usize, coefficients: &[W]) -> Result<Buffer<W>> {
        let mut prepared = self.sum.ring().copy(coefficients)?;
        self.sum.prepare(&self.factors[factor], &mut prepared).map(|()| prepared)
    }

    /// Writes the values of a factor on the grid of the product, from its prepared coefficients.
    fn evaluate(&self, embedding: &Embedding, prepared: &[W], values: &mut [W]) -> Result<()> {
        embedding.extend(prepared, values);
        self.sum.evaluate_prepared(values)
    }

    /// The values of factor 0 or 1 on the grid of the product.
    fn values(&self, embeddings: &[Embedding; 2], factor: usize, coefficients: &[W]) -> Result<Buffer<W>> {
        let prepared = self.prepared(factor, coefficients)?;
        self.sum.ring().written(self.sum.shape().len(), |values| self.evaluate(&embeddings[factor], &prepared, values))
    }

    /// The prepared coefficients of a, and the values of b unless the product is a square. The factors are not needed
    /// after this, so the product may take their place.
    fn prepare(&self, embeddings: &[Embedding; 2], a: &[W], b: &[W]) -> Result<(Buffer<W>, Option<Buffer<W>>)> {
        let is_square = std::ptr::eq(a, b) && self.factors[0].shape() == self.factors[1].shape();
        let right = (!is_square).then(|| self.values(embeddings, 1, b)).transpose()?;
        Ok((self.prepared(0, a)?, right))
    }

    /// Writes the product of [prepared](Self::prepare) factors.
    fn mul(
        &self,
        embeddings: &[Embedding; 2],
        (left, right): (Buffer<W>, Option<Buffer<W>>),
        out: &mut [W],
    ) -> Result<()> {
        let k = self.sum.ring();
        self.evaluate(&embeddings[0], &left, out)?;
        let right = right.map_or_else(|| k.copy(out), Ok)?;
        parallel::for_each_piece(out, |start, piece| k.mul_assign(piece, &right[start..][..piece.len()]));
        drop((left, right));
        self.sum.convert(Form::Values, Form::Monomial, out)
    }
}

impl<W: Word> Evaluation<W> {
    /// In the ring itself, or modulo the primes of a lift.
    pub(super) fn new(k: &WordRing<W>, shapes: &Shapes, lift: Option<Lift<W>>) -> Result<Self> {
        // An empty factor leaves nothing to evaluate the other one on.
        let within = |shape: &LowerSet| shape.intersection(&shapes.sum);
        let shapes = &Shapes { left: within(&shapes.left)?, right: within(&shapes.right)?, sum: shapes.sum.clone() };
        let schedules = &mut Schedules::default();
        let grids = match lift {
            None => GridsByRing::Direct(Grids::new(k, shapes, schedules)?),
            Some(lift) => GridsByRing::Lifted(plan_primes!(&lift, |field| Grids::new(field, shapes, schedules))?),
        };
        Ok(Self {
            embeddings: [Embedding::new(&shapes.left, &shapes.sum)?, Embedding::new(&shapes.right, &shapes.sum)?],
            grids,
        })
    }

    pub(super) fn mul(&self, a: &[W], b: &[W], out: &mut [W]) -> Result<()> {
        match &self.grids {
            GridsByRing::Direct(grids) => grids.mul(&self.embeddings, grids.prepare(&self.embeddings, a, b)?, out),
            GridsByRing::Lifted(lift) => with_primes!(lift, |primes| self.mul_lifted(primes, [a, b], out)),
        }
    }

    fn mul_lifted<P: Word>(&self, primes: &Primes<W, P, PrimeGrids>, factors: [&[W]; 2], out: &mut [W]) -> Result<()> {
        let (len, field) = (out.len(), &primes.fields()[0]);
        let work = |prime: usize, mut operands: Operands<'_, P>| {
            let grids = &primes.plans()[prime];
            if primes.degree() > 1 {
                return self.mul_coordinates(primes, grids, operands);
            }
            let prepared = grids.prepare(&self.embeddings, operands.left(0), operands.right(0))?;
            grids.mul(&self.embeddings, prepared, &mut operands.planes.plane_mut(0)[..len])
        };
        let butterflies = Costs::LISTED.evaluation_least_term * len as f64 * primes.count() as f64;
        let across_threads = field.worth_threads_at(butterflies * field.cost());
        // Each plane needs room for the whole product, which is wanted from entry 0.
        primes.multiply(factors, (len, across_threads), &work, 0, out)
    }

    /// In an extension, each coordinate is evaluated once, and each group's sum of products is interpolated once.
    fn mul_coordinates<P: Word>(
        &self,
        primes: &Primes<W, P, PrimeGrids>,
        grids: &Grids<P>,
        mut operands: Operands<'_, P>,
    ) -> Result<()> {
        let (k, len, coordinates) = (grids.sum.ring(), grids.sum.shape().len(), 0..primes.degree());
        let left = try_collect(coordinates.clone().map(|i| grids.values(&self.embeddings, 0, operands.left(i))))?;
        let right = try_collect(coordinates.map(|j| grids.values(&self.embeddings, 1, operands.right(j))))?;
        for (group, pairs) in primes.groups().iter().enumerate() {
            let sum: Buffer<Raw<P>> = k.build(len, |start, piece| {
                let range = start..start + piece.len();
                pairs
                    .iter()
                    .for_each(|&(i, j)| k.add_product(piece, &left[i][range.clone()], &right[j][range.clone()]));
            })?;
            let out = &mut operands.planes.plane_mut(group)[..len];
            k.assign_converted(out, &sum, P::ONE);
            grids.sum.convert(Form::Values, Form::Monomial, out)?;
        }
        Ok(())
    }
}

//! Values at a point, at many points, and on the plans for those.

use polystair_core::internal::memory::collect;
use polystair_core::{Error, Result};
use polystair_field::internal::{RingName, check_same_ring};
use polystair_field::{Domain, Ring};
use polystair_lattice::LowerSet;
use polystair_multipoint::{Grid, PointSet};

use super::MultiPoly;
use crate::{PolyRing, dispatch, monomial};

/// Evaluation.
impl<K: Domain> MultiPoly<K> {
    /// The value at a point, in time linear in the shape.
    ///
    /// # Errors
    ///
    /// `LengthMismatch` unless the point has one coordinate for each variable.
    pub fn evaluate(&self, point: &[K::Coefficient]) -> Result<K::Coefficient> {
        dispatch::evaluate(self, point)
    }

    /// The values at any points. For many polynomials at the same points of a finite ring, keep a [`PointSet`] and call
    /// [`evaluate_on_points`](Self::evaluate_on_points).
    ///
    /// # Errors
    ///
    /// `PointLength`, and the others of [`PointSet::new`].
    pub fn evaluate_many(&self, points: &[impl AsRef<[K::Coefficient]>]) -> Result<Vec<K::Coefficient>> {
        dispatch::evaluate_many(self, &collect(points.iter().map(AsRef::as_ref))?)
    }

    /// The polynomial on `shape` that has these values, in the shape's order. The value for the exponent (i, j, …) is that
    /// at (`nodes[0][i]`, `nodes[1][j]`, …). Over a finite ring, a [`Grid`] does this for many polynomials.
    ///
    /// # Errors
    ///
    /// Those of [`Grid::new`] and [`interpolate`](Self::interpolate). Over the integers, `NotInteger` if that polynomial
    /// has fractions.
    ///
    /// ```
    /// # use polystair_value::{LowerSet, MultiPoly, PolyRing, Rational, Rationals};
    /// let (ring, shape) = (PolyRing::new(&Rationals, &["x", "y"])?, LowerSet::total_degree(2, 1)?);
    /// let nodes = [[0, 2], [0, 3]].map(|nodes| nodes.map(Rational::from));
    /// let f = MultiPoly::interpolate_at_nodes(&ring, &shape, &nodes, &[0, 1, 1].map(Rational::from))?;
    /// assert_eq!(f.to_string(), "1/2*x + 1/3*y");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn interpolate_at_nodes(
        ring: &PolyRing<K>,
        shape: &LowerSet,
        nodes: &[impl AsRef<[K::Coefficient]>],
        values: &[K::Coefficient],
    ) -> Result<Self> {
        let nodes = collect(nodes.iter().map(AsRef::as_ref))?;
        Self::new(ring, shape, dispatch::interpolate(ring.base(), shape, &nodes, values)?)
    }
}

/// Evaluation and interpolation by the plans of a finite ring.
impl<K: Ring> MultiPoly<K> {
    /// The values at the points of a grid, in its order. The polynomial may be stored on any shape.
    ///
    /// # Errors
    ///
    /// `TermOutsideShape` for a non-zero term that the grid's shape lacks, `VariableMismatch`, and `WrongRing` for a
    /// grid over another ring of coefficients.
    ///
    /// ```
    /// # use polystair_multipoint::{Grid, Nodes};
    /// # use polystair_value::{LowerSet, MultiPoly, PolyRing, Zmod};
    /// let ring = PolyRing::new(&Zmod::new(101)?, &["x", "y"])?;
    /// let square = Grid::new(ring.base(), &LowerSet::partial_degrees(&[1, 1])?, Nodes::Auto)?;
    /// let f = MultiPoly::parse(&ring, "x + 10y")?;
    /// assert_eq!(f.evaluate_on_grid(&square)?, [0, 1, 10, 11]);
    /// assert_eq!(MultiPoly::interpolate(&ring, &square, &[0, 1, 10, 11])?, f);
    ///
    /// let error = MultiPoly::parse(&ring, "x^3")?.evaluate_on_grid(&square).unwrap_err();
    /// assert_eq!(error.to_string(), "the term with exponent [3, 0] lies outside the shape of the plan");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn evaluate_on_grid(&self, grid: &Grid<K>) -> Result<Vec<K::Elem>> {
        check_plan_ring(&self.ring, grid.base())?;
        self.with_coefficients_on(grid.shape(), |coefficients| grid.evaluate(coefficients))
    }

    /// The values at the points of a plan, with the errors of [`evaluate_on_grid`](Self::evaluate_on_grid).
    pub fn evaluate_on_points(&self, points: &PointSet<K>) -> Result<Vec<K::Elem>> {
        check_plan_ring(&self.ring, points.base())?;
        self.with_coefficients_on(points.shape(), |coefficients| points.evaluate(coefficients))
    }

    /// The polynomial on the shape of a grid that has these values at its points.
    ///
    /// # Errors
    ///
    /// `LengthMismatch` for the number of values or of variables, and `WrongRing`.
    pub fn interpolate(ring: &PolyRing<K>, grid: &Grid<K>, values: &[K::Elem]) -> Result<Self> {
        check_plan_ring(ring, grid.base())?;
        Self::new(ring, grid.shape(), grid.interpolate(values)?)
    }

    fn with_coefficients_on<T>(&self, shape: &LowerSet, work: impl FnOnce(&[K::Elem]) -> Result<T>) -> Result<T> {
        if self.dense()?.shape == *shape {
            return work(self.coefficients());
        }
        let moved = self.reshape(shape)?;
        if moved.term_count() == self.term_count() {
            return work(moved.coefficients());
        }
        let outside = self.sparse_terms().find(|(term, _)| monomial::index_of_product(shape, term, &[]).is_none());
        let exponent = monomial::to_dense(self.ring.vars(), &outside.expect("a term has been dropped").0);
        Err(Error::TermOutsideShape { exponent: exponent.into() })
    }
}

fn check_plan_ring<K: Ring>(ring: &PolyRing<K>, of_plan: &K) -> Result<()> {
    check_same_ring(ring.base(), of_plan).map_err(|_| {
        let [expected, found] = [ring.base(), of_plan].map(|k| RingName::of(k).to_string().into());
        Error::WrongRing { what: "the plan", expected, found }
    })
}

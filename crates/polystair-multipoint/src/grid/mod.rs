//! The public plan for evaluation and interpolation on a lower set.

mod axis;
mod cost;
mod dispatch;
mod domains;
mod matrices;
mod nodes;
mod passes;
mod recipe;
mod schedule;
#[cfg(test)]
mod tests;

use std::fmt::{self, Debug};
use std::sync::Arc;

pub use cost::{GridWork, grid_cost};
use dispatch::Conversions;
pub use nodes::{Nodes, auto_nodes};
pub use passes::WordGrid;
use polystair_core::internal::check_len;
use polystair_core::internal::memory::{reserve, try_collect};
use polystair_core::{Error, Result};
use polystair_field::Ring;
use polystair_field::internal::{Plan, family, new_plan, with_engine, with_plan};
use polystair_lattice::LowerSet;
use polystair_lattice::internal::for_each_exponent;
use polystair_univariate::Form;
pub use schedule::Schedules;

/// How a [`Grid`] converts a fibre: the terms that differ in one variable alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GridMethod {
    /// Whichever is faster for each length of fibre.
    #[default]
    Auto,
    /// The quasi-linear conversions of van der Hoeven and Schost. Made for long fibres, and slow on short ones unless
    /// the nodes are Fourier nodes.
    Newton,
    /// The triangular factors of the Vandermonde matrix, after Fischer, Kallmayer and Wennmann. Quadratic in the
    /// length of a fibre, and limited to [`MAX_TRIMMED_NODES`](polystair_core::limits::MAX_TRIMMED_NODES).
    Trimmed,
}

/// Evaluation and interpolation of the polynomials on a lower set, at as many points as it has terms.
///
/// The point at index `i` is `(nodes[0][e_0], nodes[1][e_1], …)`, where `e` is exponent number `i`. Every vector has
/// one entry for each term, in the order of the shape. A conversion costs O(log d) operations for each non-zero
/// exponent on Fourier and geometric nodes and O(log² d) on others, where d is the largest side.
///
/// On a shape with no exponent above 1, which is a family of sets, [`Nodes::Auto`] gives the nodes 0 and 1. Evaluation
/// is then the zeta transform, the sum over all subsets of each set, and interpolation is the Möbius transform. Both
/// take one addition or subtraction for each element of each set, and no product.
///
/// ```
/// use polystair_field::Zmod;
/// use polystair_lattice::LowerSet;
/// use polystair_multipoint::{Grid, Nodes};
///
/// let shape = LowerSet::total_degree(2, 2)?; // 1, x, x², y, xy, y²
/// let grid = Grid::new(&Zmod::new(101)?, &shape, Nodes::Auto)?;
/// let values = grid.evaluate(&[1, 0, 1, 0, 5, 0])?;
/// assert_eq!((grid.point(4), values[4]), (Some(vec![1, 1]), 7));
/// assert_eq!(grid.interpolate(&values)?, [1, 0, 1, 0, 5, 0]);
/// # Ok::<(), polystair_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Grid<K: Ring> {
    base: K,
    shape: LowerSet,
    nodes: Arc<Vec<Vec<K::Elem>>>,
    plan: Plan<K, ConversionPlans>,
}

// Nothing here is pinned. The field `base` would otherwise ask `K: Unpin` of generic programs.
impl<K: Ring> Unpin for Grid<K> {}

family!(ConversionPlans: Conversions);

impl<K: Ring> Grid<K> {
    /// A plan by [`GridMethod::Auto`]. It costs a few conversions, and keeps up to four bytes for each term and each
    /// variable that occurs in it. On a box of cosets of domains it keeps two elements for each term.
    ///
    /// # Errors
    ///
    /// `RingTooSmall` for [`Nodes::Auto`]. For [`Nodes::Custom`], `LengthMismatch` unless there is one list for each
    /// variable, `TooFewNodes`, `RepeatedNode` and `NodeDifferenceNotUnit`.
    pub fn new(k: &K, shape: &LowerSet, nodes: Nodes<K::Elem>) -> Result<Self> {
        Self::with_method(k, shape, nodes, GridMethod::Auto)
    }

    /// A plan by the given method. The nodes and the results are the same for all.
    ///
    /// # Errors
    ///
    /// Those of [`new`](Self::new), and `TooLarge` for [`GridMethod::Trimmed`] past its limit.
    pub fn with_method(k: &K, shape: &LowerSet, nodes: Nodes<K::Elem>, method: GridMethod) -> Result<Self> {
        recipe::check_method(shape, method)?;
        let nodes = with_engine!(K, k.engine(), |engine| nodes.resolve(engine, shape))?;
        // With nodes in the prime field, the coordinates of an extension go through its kernels one by one.
        let in_prime_field = with_engine!(K, k.prime_engine(), |engine| nodes::have_one_coordinate(engine, &nodes));
        let engine = if in_prime_field { k.prime_engine() } else { k.engine() };
        let plan = new_plan!(K, engine, |engine| {
            // Of the nodes, only the first coordinate counts.
            let words = try_collect(nodes.iter().map(|nodes| engine.encode(nodes)))?;
            let nodes = try_collect(words.iter().zip(&nodes).map(|(words, nodes)| Ok(&words[..nodes.len()])))?;
            Conversions::new(engine.ring(), shape, &nodes, method)?
        });
        Ok(Self { base: k.clone(), shape: shape.clone(), nodes: Arc::new(nodes), plan })
    }

    /// The ring of coefficients.
    pub fn base(&self) -> &K {
        &self.base
    }

    /// The shape.
    pub fn shape(&self) -> &LowerSet {
        &self.shape
    }

    /// For each variable, its nodes: reduced, and one for each of its exponents.
    pub fn nodes(&self) -> &[Vec<K::Elem>] {
        &self.nodes
    }

    /// The method that all fibres take, or [`GridMethod::Auto`] if short and long ones differ. A box of domains
    /// reports that too, since it takes transforms.
    pub fn method(&self) -> GridMethod {
        with_plan!(K, &self.plan, |_, conversions| conversions.method())
    }

    /// The point at an index, or `None` past the last.
    pub fn point(&self, index: usize) -> Option<Vec<K::Elem>> {
        Some(
            self.shape.exponent(index)?.iter().zip(self.nodes()).map(|(&power, nodes)| nodes[power as usize]).collect(),
        )
    }

    /// From monomial coefficients to the values at the points.
    ///
    /// # Errors
    ///
    /// `LengthMismatch` unless there is one entry for each term. The same holds for every conversion below.
    pub fn evaluate(&self, coefficients: &[K::Elem]) -> Result<Vec<K::Elem>> {
        self.convert(Form::Monomial, Form::Values, coefficients)
    }

    /// From values at the points to the monomial coefficients of the one polynomial on the shape that takes them.
    pub fn interpolate(&self, values: &[K::Elem]) -> Result<Vec<K::Elem>> {
        self.convert(Form::Values, Form::Monomial, values)
    }

    /// As [`evaluate`](Self::evaluate), into the same slice. An error leaves it unchanged, so one working copy is made.
    pub fn evaluate_in_place(&self, data: &mut [K::Elem]) -> Result<()> {
        self.convert_in_place(Form::Monomial, Form::Values, data)
    }

    /// As [`interpolate`](Self::interpolate), into the same slice.
    pub fn interpolate_in_place(&self, data: &mut [K::Elem]) -> Result<()> {
        self.convert_in_place(Form::Values, Form::Monomial, data)
    }

    /// Interpolates the values of a function, which is called once for each point, in order.
    ///
    /// ```
    /// # use {polystair_field::Zmod, polystair_lattice::LowerSet, polystair_multipoint::{Grid, Nodes}};
    /// let grid = Grid::new(&Zmod::new(101)?, &LowerSet::total_degree(2, 2)?, Nodes::Auto)?;
    /// assert_eq!(grid.interpolate_fn(|p| (p[0] + p[1]).pow(2))?, [0, 0, 1, 0, 2, 1]);
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn interpolate_fn(&self, mut function: impl FnMut(&[K::Elem]) -> K::Elem) -> Result<Vec<K::Elem>> {
        let (mut values, mut point) = (reserve(self.shape.len())?, reserve(self.shape.vars())?);
        point.extend(self.nodes.iter().filter_map(|nodes| nodes.first().copied()));
        for_each_exponent(&self.shape, |_, exponent| {
            exponent.iter().for_each(|&(variable, power)| point[variable] = self.nodes[variable][power as usize]);
            values.push(function(&point));
            exponent.iter().for_each(|&(variable, _)| point[variable] = self.nodes[variable][0]);
        });
        self.interpolate_in_place(&mut values)?;
        Ok(values)
    }

    /// Between any two forms. The Newton basis element of an exponent `e` is the product, over all variables `v` and
    /// all `j < e_v`, of `x_v − nodes[v][j]`.
    ///
    /// ```
    /// # use {polystair_field::Zmod, polystair_lattice::LowerSet, polystair_multipoint::{Grid, Nodes}};
    /// # use polystair_univariate::Form;
    /// let nodes = Nodes::Custom(vec![vec![2, 3], vec![5, 7]]);
    /// let grid = Grid::new(&Zmod::new(101)?, &LowerSet::partial_degrees(&[1, 1])?, nodes)?;
    /// // (x − 2)(y − 5) = 10 − 5x − 2y + xy
    /// assert_eq!(grid.convert(Form::Newton, Form::Monomial, &[0, 0, 0, 1])?, [10, 96, 99, 1]);
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    pub fn convert(&self, from: Form, to: Form, data: &[K::Elem]) -> Result<Vec<K::Elem>> {
        self.check_len(from, data)?;
        with_plan!(K, &self.plan, |engine, conversions| {
            engine.linear().decode(&conversions.convert(from, to, engine.linear().encode(data)?)?)
        })
    }

    /// As [`convert`](Self::convert), into the same slice.
    pub fn convert_in_place(&self, from: Form, to: Form, data: &mut [K::Elem]) -> Result<()> {
        self.check_len(from, data)?;
        with_plan!(K, &self.plan, |engine, conversions| {
            let words = conversions.convert(from, to, engine.linear().encode(data)?)?;
            engine.linear().decode_into(&words, data);
            Ok(())
        })
    }

    /// Changes the basis of one variable between monomials and Newton's, in place. Each other variable may be in either
    /// basis, and stays in it. So calls for different variables commute, and one for each makes a
    /// [`convert`](Self::convert). Costs O(log² d) operations for each term at most, where d is the variable's side.
    ///
    /// ```
    /// # use polystair_multipoint::{Form, Grid, LowerSet, Nodes, Zmod};
    /// let nodes = Nodes::Custom(vec![vec![2, 3], vec![5, 7]]);
    /// let grid = Grid::new(&Zmod::new(101)?, &LowerSet::partial_degrees(&[1, 1])?, nodes)?;
    /// // xy = 5x + x(y − 5)
    /// let mut f = [0, 0, 0, 1];
    /// grid.convert_variable(1, Form::Monomial, Form::Newton, &mut f)?;
    /// assert_eq!(f, [0, 5, 0, 1]);
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `NoSuchVariable`; `ValuesOfOneVariable` if either form is [`Form::Values`]; `LengthMismatch`.
    pub fn convert_variable(&self, variable: usize, from: Form, to: Form, data: &mut [K::Elem]) -> Result<()> {
        if variable >= self.shape.vars() {
            return Err(Error::NoSuchVariable { variable, vars: self.shape.vars() });
        }
        if from == Form::Values || to == Form::Values {
            return Err(Error::ValuesOfOneVariable { variable });
        }
        self.check_len(from, data)?;
        with_plan!(K, &self.plan, |engine, conversions| {
            let words = conversions.convert_variable(variable, from, to, engine.linear().encode(data)?)?;
            engine.linear().decode_into(&words, data);
            Ok(())
        })
    }

    fn check_len(&self, form: Form, data: &[K::Elem]) -> Result<()> {
        check_len(if form == Form::Values { "values" } else { "coefficients" }, self.shape.len(), data.len())
    }
}

impl<K: Ring> Debug for Grid<K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Grid")
            .field("shape", &self.shape)
            .field("method", &self.method())
            .finish_non_exhaustive()
    }
}

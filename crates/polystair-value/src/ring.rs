//! Named variables over a ring of coefficients.

use std::fmt;
use std::sync::Arc;

use polystair_algebra::Algebra;
use polystair_algebra::internal::{PlanCache, algebra_with_plans};
use polystair_core::Result;
use polystair_core::internal::check_len;
use polystair_core::internal::memory;
use polystair_field::internal::CoefficientArithmetic;
use polystair_field::{Domain, Ring};
use polystair_lattice::LowerSet;
use polystair_series::{Product, SeriesRing};

use crate::dispatch::check_same_ring;
use crate::multi_poly::SumPlan;
use crate::text::{Names, write_names};
use crate::{MultiPoly, coefficients};

/// Named variables over a ring of coefficients: the home of each [`MultiPoly`] and [`Series`](crate::Series).
///
/// It keeps the plans of its latest products, so that a loop on the same shapes plans once: up to 32 plans with 2^24
/// terms between their results, and always the last. Clones share them, and they are freed with the last value.
///
/// Rings are equal, and their values mix, when they have the same modulus and the same variables in the same order.
///
/// ```
/// use polystair_value::{PolyRing, Zmod};
///
/// let ring = PolyRing::new(&Zmod::new(101)?, &["x", "y"])?;
/// let [x, y] = ring.variables()?;
/// assert_eq!(((&x + &y) * (&x - &y)).to_string(), "x^2 - y^2");
/// # Ok::<(), polystair_value::Error>(())
/// ```
#[derive(Clone)]
pub struct PolyRing<K: Domain>(Arc<Shared<K>>);

struct Shared<K: Domain> {
    base: K,
    names: Names,
    constants: Vec<K::Coefficient>,
    constant_shape: LowerSet,
    text_limit: Option<usize>,
    plans: PlanCache,
    /// What is cheap to find again stays apart, so that it never displaces a plan.
    shapes: PlanCache,
}

impl<K: Domain> PolyRing<K> {
    /// The polynomials over `k` in these variables. A name is a letter of any script or `_`, followed by letters,
    /// digits and `_`.
    ///
    /// # Errors
    ///
    /// `InvalidName` for a name that is malformed, repeated, longer than 64 characters, or `O`. `TooLarge` past 4096
    /// variables.
    pub fn new(k: &K, variables: &[impl AsRef<str>]) -> Result<Self> {
        Self::from_parts(k, Names::new(&mut variables.iter().map(|name| name.as_ref().into()))?, Vec::new(), None)
    }

    /// As [`new`](Self::new), with the variables `x0`, `x1`, … for the prefix `x`.
    pub fn numbered(k: &K, prefix: &str, vars: usize) -> Result<Self> {
        let names = Names::new(&mut (0..vars).map(|index| format!("{prefix}{index}").into()))?;
        Self::from_parts(k, names, Vec::new(), None)
    }

    /// An equal ring whose parser reads `name` as `value`. Other systems print the elements of an extension field with
    /// such a name for its generator.
    ///
    /// # Errors
    ///
    /// `InvalidName`, as for a variable.
    ///
    /// ```
    /// # use polystair_value::{MultiPoly, PolyRing, Zmod};
    /// let ring = PolyRing::new(&Zmod::new(101)?, &["x"])?.with_constant("i", 10)?;
    /// assert_eq!(MultiPoly::parse(&ring, "(x + i)(x - i)")?.to_string(), "x^2 + 1");
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn with_constant(&self, name: &str, value: K::Coefficient) -> Result<Self> {
        let (mut names, mut constants) = (self.0.names.try_clone()?, coefficients::copy(&self.0.constants)?);
        names.push_constant(name)?;
        memory::push(&mut constants, self.base().coefficient_arithmetic().reduce(value))?;
        Self::from_parts(self.base(), names, constants, self.0.text_limit)
    }

    /// An equal ring whose parser allows this many terms in the lower set of a text, in place of
    /// [`MAX_TEXT_TERMS`](polystair_core::limits::MAX_TEXT_TERMS). Its products may have four times as many in all.
    ///
    /// Raise the limit for texts that you trust, or lower it for those that you do not. It is at least 1 and at most
    /// 2^30. To read a [`Poly`](crate::Poly) under it, convert a [`MultiPoly`] in one variable.
    ///
    /// # Errors
    ///
    /// Only `OutOfMemory`.
    ///
    /// ```
    /// # use polystair_value::{MultiPoly, PolyRing, Zmod};
    /// let ring = PolyRing::new(&Zmod::new(101)?, &["x", "y"])?;
    /// assert!(MultiPoly::parse(&ring, "x^4096*y^4096").is_err());
    /// assert_eq!(MultiPoly::parse(&ring.with_text_limit(1 << 25)?, "x^4096*y^4096")?.shape().len(), 4097 * 4097);
    /// # Ok::<(), polystair_value::Error>(())
    /// ```
    pub fn with_text_limit(&self, terms: usize) -> Result<Self> {
        Self::from_parts(self.base(), self.0.names.try_clone()?, coefficients::copy(&self.0.constants)?, Some(terms))
    }

    /// The same variables over another ring of coefficients, with the same limit on texts and no named constants.
    ///
    /// # Errors
    ///
    /// Only `OutOfMemory`.
    pub fn with_base<L: Domain>(&self, k: &L) -> Result<PolyRing<L>> {
        PolyRing::from_parts(
            k,
            Names::new(&mut self.0.names.variables().iter().cloned())?,
            Vec::new(),
            self.0.text_limit,
        )
    }

    fn from_parts(k: &K, names: Names, constants: Vec<K::Coefficient>, text_limit: Option<usize>) -> Result<Self> {
        let constant_shape = LowerSet::total_degree(names.variables().len(), 0)?;
        Ok(Self(Arc::new(Shared {
            base: k.clone(),
            names,
            constants,
            constant_shape,
            text_limit,
            plans: PlanCache::default(),
            shapes: PlanCache::default(),
        })))
    }

    /// The ring of coefficients.
    pub fn base(&self) -> &K {
        &self.0.base
    }

    /// The number of variables.
    pub fn vars(&self) -> usize {
        self.0.names.variables().len()
    }

    /// The names of the variables, in order.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.0.names.variables().iter().map(|name| &**name)
    }

    /// The variable of this name, as a polynomial.
    ///
    /// # Errors
    ///
    /// `InvalidName` if there is none.
    pub fn variable(&self, name: &str) -> Result<MultiPoly<K>> {
        self.variable_at(self.0.names.index_of(name)?)
    }

    /// All variables as polynomials, for `let [x, y] = ring.variables()?`.
    ///
    /// # Errors
    ///
    /// `LengthMismatch` unless there are `N`.
    pub fn variables<const N: usize>(&self) -> Result<[MultiPoly<K>; N]> {
        check_len("variables", self.vars(), N)?;
        let variables = (0..N).map(|index| self.variable_at(index)).collect::<Result<Vec<_>>>()?;
        Ok(variables.try_into().unwrap_or_else(|_| unreachable!("there are N variables")))
    }

    pub(crate) fn variable_at(&self, index: usize) -> Result<MultiPoly<K>> {
        MultiPoly::from_sparse_terms(self, vec![vec![(index, 1)]], &[self.base().coefficient(1)])
    }

    pub(crate) fn symbols(&self) -> &Names {
        &self.0.names
    }

    pub(crate) fn constants(&self) -> &[K::Coefficient] {
        &self.0.constants
    }

    pub(crate) fn text_limit(&self) -> Option<usize> {
        self.0.text_limit
    }

    pub(crate) fn constant_shape(&self) -> &LowerSet {
        &self.0.constant_shape
    }

    pub(crate) fn plans(&self) -> &PlanCache {
        &self.0.plans
    }

    pub(crate) fn check_same(&self, other: &Self) -> Result<()> {
        if Arc::ptr_eq(&self.0, &other.0) {
            return Ok(());
        }
        check_same_ring(self.base(), other.base())?;
        self.0.names.check_same(&other.0.names)
    }

    /// The sum of two shapes, for a product that may need no plan.
    pub(crate) fn product_shape(&self, left: &LowerSet, right: &LowerSet) -> Result<LowerSet> {
        let build = || left.sum(right).map(|sum| (sum.clone(), sum.len()));
        self.0.shapes.get_or_build(&[left, right], build).map(Arc::unwrap_or_clone)
    }

    /// Whether the sum of these shapes has been asked for lately.
    pub(crate) fn has_product_shape(&self, left: &LowerSet, right: &LowerSet) -> bool {
        self.0.shapes.kept::<LowerSet>(&[left, right]).is_some()
    }

    pub(crate) fn sum_plan(&self, left: &LowerSet, right: &LowerSet) -> Result<Arc<SumPlan>> {
        self.0.shapes.get_or_build(&[left, right], || Ok((SumPlan::new(left, right)?, left.len() + right.len())))
    }
}

impl<K: Ring> PolyRing<K> {
    /// The operations on slices, which keep their plans in this ring.
    pub(crate) fn algebra<'a>(&self) -> Algebra<'a, K> {
        algebra_with_plans(self.base(), &self.0.plans)
    }

    pub(crate) fn kept_product_plan(&self, left: &LowerSet, right: &LowerSet) -> Option<Arc<Product<K>>> {
        self.0.plans.kept(&[left, right])
    }

    pub(crate) fn product_plan(&self, left: &LowerSet, right: &LowerSet) -> Result<Arc<Product<K>>> {
        self.0.plans.get_or_build(&[left, right], || {
            let plan = Product::new(self.base(), left, right)?;
            let terms = plan.shape().len();
            Ok((plan, terms))
        })
    }

    pub(crate) fn series_plan(&self, shape: &LowerSet) -> Result<Arc<SeriesRing<K>>> {
        self.0.plans.get_or_build(&[shape], || Ok((SeriesRing::new(self.base(), shape)?, shape.len())))
    }
}

impl<K: Domain> PartialEq for PolyRing<K> {
    fn eq(&self, other: &Self) -> bool {
        self.check_same(other).is_ok()
    }
}

impl<K: Domain> Eq for PolyRing<K> {}

impl<K: Domain> fmt::Debug for PolyRing<K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:?}[", self.base())?;
        write_names(formatter, self.0.names.variables())?;
        formatter.write_str("]")
    }
}

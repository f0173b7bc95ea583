//! The type [`LowerSet`]: its measures, ranking and unranking.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::sync::Arc;

use polystair_core::internal::memory::filled;
use polystair_core::{Error, Result};
use rustc_hash::FxHasher;

use crate::diagram::{Diagram, Id, TERMINAL};
use crate::exponent::{non_zero, to_dense};

/// A finite set of exponents that holds, with each exponent, all those below it.
///
/// The elements are called *terms*. They are numbered from 0 with **the first variable fastest**: 1, x, x², y, xy, y².
/// A set may be empty, and may have no variables. It has at most [`MAX_TERMS`](polystair_core::limits::MAX_TERMS) terms
/// and [`MAX_VARS`](polystair_core::limits::MAX_VARS) variables.
///
/// An exponent is given either *dense*, with an entry for each variable, or *sparse*, as the pairs (variable, power) of
/// its non-zero entries by ascending variable. A term has at most 30 of those.
///
/// # Cost
///
/// The terms are not stored. A set is cut along its last variable into slices, these are cut in turn, and equal slices
/// are stored once. The *size* of a set is the number of distinct pairs of such a piece and a slice of it. That is at
/// most `n` for a box in `n` variables, about `n·D²/2` for total degree `D`, and never more than twice the number of
/// terms. Memory is proportional to the size plus the number of variables.
///
/// Cloning and hashing take constant time. Sets are equal when they have the same number of variables and the same
/// terms, however they were built; comparing them is at worst linear in the size.
///
/// Any call that returns a set may also fail with [`Error::OutOfMemory`].
///
/// # Example
///
/// ```
/// use polystair_lattice::LowerSet;
///
/// let cubics = LowerSet::total_degree(200, 3)?;
/// assert_eq!(cubics.len(), 1_373_701);
/// assert_eq!(LowerSet::hyperbolic_cross(2, 2)?, LowerSet::total_degree(2, 1)?);
/// # Ok::<(), polystair_core::Error>(())
/// ```
#[derive(Clone)]
pub struct LowerSet(Arc<Shared>);

/// The fields are compared in order, so the fingerprint tells most sets apart at once.
#[derive(PartialEq, Eq)]
struct Shared {
    fingerprint: u64,
    /// `None` marks the empty set.
    degree: Option<u32>,
    /// The number of fibres along variable 0.
    rows: u32,
    sides: Vec<usize>,
    /// Canonically numbered, with the root last.
    diagram: Diagram,
}

/// What a set keeps of its root, and finds for each block on the way there.
#[derive(Clone, Copy)]
struct Measures {
    degree: u32,
    rows: u32,
}

impl LowerSet {
    pub(crate) fn empty(vars: usize) -> Self {
        Self(Arc::new(Shared { fingerprint: 0, degree: None, rows: 0, sides: vec![0; vars], diagram: Diagram::new() }))
    }

    /// The last block of a canonically numbered diagram.
    pub(crate) fn from_canonical(vars: usize, diagram: Diagram) -> Result<Self> {
        let mut hasher = FxHasher::default();
        let mut sides = vec![1; vars];
        let mut measures = filled(diagram.block_count(), Measures { degree: 0, rows: 1 })?;
        for block in TERMINAL + 1..=diagram.last() {
            let variable = diagram.level(block) - 1;
            sides[variable] = sides[variable].max(diagram.side(block) as usize);
            hasher.write_usize(variable);
            let (mut degree, mut rows) = (0, 0);
            for edge in diagram.edges(block) {
                let slice = measures[edge.slice as usize];
                degree = degree.max(edge.end - 1 + slice.degree);
                rows += (edge.end - edge.start) * slice.rows;
                edge.run_end().hash(&mut hasher);
            }
            measures[block as usize] = Measures { degree, rows: if variable == 0 { 1 } else { rows } };
        }
        let Measures { degree, rows } = measures[diagram.last() as usize];
        Ok(Self(Arc::new(Shared { fingerprint: hasher.finish(), degree: Some(degree), rows, sides, diagram })))
    }

    #[inline]
    pub(crate) fn diagram(&self) -> &Diagram {
        &self.0.diagram
    }

    /// The whole set as a block, unless it is empty.
    #[inline]
    pub(crate) fn root(&self) -> Option<Id> {
        (!self.is_empty()).then(|| self.diagram().last())
    }

    /// The number of terms, in constant time.
    #[inline]
    pub fn len(&self) -> usize {
        self.root().map_or(0, |root| self.diagram().terms(root))
    }

    /// Whether there are no terms, not even the constant one.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.degree.is_none()
    }

    /// The number of variables, whether they occur in a term or not.
    #[inline]
    pub fn vars(&self) -> usize {
        self.0.sides.len()
    }

    /// For each variable, one more than its largest exponent; all 0 for the empty set. Takes constant time.
    ///
    /// ```
    /// # use polystair_lattice::LowerSet;
    /// assert_eq!(LowerSet::weighted_degree(&[1, 2, 5], 4)?.sides(), [5, 3, 1]);
    /// # Ok::<(), polystair_core::Error>(())
    /// ```
    #[inline]
    pub fn sides(&self) -> &[usize] {
        &self.0.sides
    }

    /// The largest total degree of a term, or `None` for the empty set. Takes constant time.
    #[inline]
    pub fn degree(&self) -> Option<u32> {
        self.0.degree
    }

    /// The index of a term, or `None` if `exponent` is no term or does not have one entry for each variable.
    ///
    /// Reads the exponent once, and makes a logarithmic search for each non-zero entry.
    pub fn index_of(&self, exponent: &[u32]) -> Option<usize> {
        if exponent.len() != self.vars() {
            return None;
        }
        self.diagram().rank(self.root()?, non_zero(exponent).rev())
    }

    /// Whether `exponent` is a term, that is, whether [`index_of`](Self::index_of) finds it.
    pub fn contains(&self, exponent: &[u32]) -> bool {
        self.index_of(exponent).is_some()
    }

    /// The exponent of the term at `index`, or `None` from [`len`](Self::len) on.
    ///
    /// Fills the exponent once, and makes a logarithmic search for each non-zero entry.
    pub fn exponent(&self, index: usize) -> Option<Vec<u32>> {
        let root = self.root().filter(|_| index < self.len())?;
        Some(to_dense(self.vars(), self.diagram().unrank(root, index)))
    }

    /// Refuses an operand with another number of variables.
    pub(crate) fn check_same_vars(&self, other: &Self) -> Result<()> {
        let (left, right) = (self.vars(), other.vars());
        if left == right { Ok(()) } else { Err(Error::VariableMismatch { left, right }) }
    }
}

/// The number of fibres along variable 0, as `for_each_row` visits them, in constant time.
#[inline]
pub fn row_count(set: &LowerSet) -> usize {
    set.0.rows as usize
}

/// As [`LowerSet::index_of`], for a sparse exponent with ascending variables that the set has.
pub fn index_of_sparse(set: &LowerSet, exponent: &[(usize, u32)]) -> Option<usize> {
    set.diagram().rank(set.root()?, exponent.iter().rev().copied())
}

/// The indices of a term, given as for [`index_of_sparse`], and of its multiples by the powers of variable 0.
pub fn rest_of_row(set: &LowerSet, exponent: &[(usize, u32)]) -> Option<Range<usize>> {
    let (column, row) = if let [(0, power), row @ ..] = exponent { (*power as usize, row) } else { (0, exponent) };
    let (block, start) = set.diagram().descend(set.root()?, row.iter().rev().copied())?;
    let len = set.diagram().terms(set.diagram().restrict(block, 1));
    (column < len).then(|| start + column..start + len)
}

impl PartialEq for LowerSet {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

impl Eq for LowerSet {}

impl Hash for LowerSet {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.vars(), self.len(), self.0.fingerprint).hash(state);
    }
}

/// Shows the measures of the set and not its terms, which may be very many.
impl fmt::Debug for LowerSet {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("LowerSet")
            .field("vars", &self.vars())
            .field("len", &self.len())
            .field("degree", &self.degree())
            .field("sides", &self.sides())
            .finish_non_exhaustive()
    }
}
